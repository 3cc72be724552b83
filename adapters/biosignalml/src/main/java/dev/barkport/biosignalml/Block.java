package dev.barkport.biosignalml;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.barkport.common.Json;
import dev.barkport.format.BarkportException;
import dev.barkport.model.Value;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * One block of a stream, without its content. Positions count from the start of the stream.
 *
 * @param header the JSON, not yet parsed
 * @param checksum in hex, or empty
 */
record Block(
        String stream, long position, char type, String header, long contentPosition, long length, String checksum) {
    static final char REQUEST = 'd';
    static final char DATA = 'D';
    static final char ERROR = 'E';
    static final int VERSION = 1;
    static final int CHECKSUM_DIGITS = 40;

    private static final String END = "##";

    /** The preamble, the content itself and the checksum that make up a block. */
    static ByteBuffer[] encode(char type, Value.Mapping header, ByteBuffer content) {
        String json = Json.write(header);
        ByteBuffer preamble = ascii("#" + type + VERSION + "V" + json.length() + json + content.remaining() + "\n");
        MessageDigest digest = newDigest();
        digest.update(preamble.duplicate());
        digest.update(content.duplicate());
        digest.update(ascii(END));
        return new ByteBuffer[] {preamble, content, ascii(END + HexFormat.of().formatHex(digest.digest()) + "\n")};
    }

    private static ByteBuffer ascii(String text) {
        return ByteBuffer.wrap(text.getBytes(US_ASCII));
    }

    static MessageDigest newDigest() {
        try {
            return MessageDigest.getInstance("SHA-1");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("every Java platform has SHA-1", impossible);
        }
    }

    String place() {
        return stream + ", byte " + position;
    }

    Fields fields() throws BarkportException {
        return Fields.parse(header, place());
    }

    /** Where the bytes that the checksum covers end. */
    long signedEnd() {
        return contentPosition + length + END.length();
    }

    /** Whether the checksum, if there is one, is that of the bytes which the digest was given. */
    boolean matches(MessageDigest digest) {
        return checksum.isEmpty() || checksum.equalsIgnoreCase(HexFormat.of().formatHex(digest.digest()));
    }

    BarkportException badChecksum() {
        return new BarkportException(
                "bad-checksum", place(), "the block does not match its SHA-1 checksum", "get it again from its origin");
    }

    BarkportException fault(String problem) {
        return new BarkportException("bad-header", place(), problem, Fields.REMEDY);
    }
}
