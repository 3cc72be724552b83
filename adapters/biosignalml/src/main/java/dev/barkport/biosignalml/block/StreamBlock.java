package dev.barkport.biosignalml.block;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.barkport.common.Json;
import dev.barkport.format.BarkportException;
import dev.barkport.model.Value;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * One block of a stream, without its content (specification, "Block"). Positions count from the start of the stream.
 *
 * @param stream names the stream in messages
 * @param header the JSON, not yet parsed
 * @param checksum in hex, or empty if the block has none
 */
public record StreamBlock(
        String stream,
        long position,
        char type,
        String header,
        long contentPosition,
        long contentLength,
        String checksum) {
    public static final char REQUEST = 'd';
    public static final char DATA = 'D';
    public static final char ERROR = 'E';

    static final int VERSION = 1;
    static final int CHECKSUM_DIGITS = 40;

    private static final String CONTENT_END = "##";

    /**
     * A whole block in three parts, so that the content is not copied: what comes before it, itself, and what follows.
     */
    public static ByteBuffer[] encode(char type, Value.Mapping header, ByteBuffer content) {
        // The JSON is ASCII, so its length in characters is that in bytes.
        String json = Json.write(header);
        ByteBuffer preamble = ascii("#" + type + VERSION + "V" + json.length() + json + content.remaining() + "\n");
        MessageDigest digest = newDigest();
        digest.update(preamble.duplicate());
        digest.update(content.duplicate());
        digest.update(ascii(CONTENT_END));
        return new ByteBuffer[] {
            preamble, content, ascii(CONTENT_END + HexFormat.of().formatHex(digest.digest()) + "\n")
        };
    }

    private static ByteBuffer ascii(String text) {
        return ByteBuffer.wrap(text.getBytes(US_ASCII));
    }

    public static MessageDigest newDigest() {
        try {
            return MessageDigest.getInstance("SHA-1");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("every Java platform has SHA-1", impossible);
        }
    }

    public String place() {
        return stream + ", byte " + position;
    }

    public HeaderFields parseHeader() throws BarkportException {
        return HeaderFields.parse(header, place());
    }

    /** Where the checksum starts. It covers every byte of the block before that. */
    public long checksumPosition() {
        return contentPosition + contentLength + CONTENT_END.length();
    }

    /** The position after the line feed that ends the block. */
    public long end() {
        return checksumPosition() + checksum.length() + 1;
    }

    /** Whether the checksum, if there is one, is that of the bytes which the digest was given. */
    public boolean checksumMatches(MessageDigest digest) {
        return checksum.isEmpty() || checksum.equalsIgnoreCase(HexFormat.of().formatHex(digest.digest()));
    }

    public BarkportException badChecksum() {
        return new BarkportException(
                "bad-checksum", place(), "the block does not match its SHA-1 checksum", "get it again from its origin");
    }
}
