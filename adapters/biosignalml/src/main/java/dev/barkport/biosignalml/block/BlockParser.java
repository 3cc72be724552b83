package dev.barkport.biosignalml.block;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.format.BarkportException;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Finds the blocks in a stream that arrives in pieces of any size. It holds one header at most, and no content. The
 * grammar is that of the section "Block" of the specification:
 *
 * <pre>'#' type version 'V' header-length header content-length LF content '##' [checksum] LF</pre>
 */
public final class BlockParser {
    /** Bounds a run of leading zeros, which never makes a number too large. */
    private static final int MAX_DIGITS = 32;

    /** Far above every limit, and low enough that one more digit cannot overflow. */
    private static final long MAX_NUMBER = Long.MAX_VALUE / 100;

    /** The part of a block that the next byte belongs to. */
    private enum State {
        START,
        TYPE,
        VERSION,
        HEADER_LENGTH,
        HEADER,
        CONTENT_LENGTH,
        CONTENT,
        SECOND_HASH,
        CHECKSUM
    }

    private final String stream;
    private final long maxContent;
    private final ByteArrayOutputStream header = new ByteArrayOutputStream();
    private final StringBuilder checksum = new StringBuilder();
    private State state = State.START;
    private long position;
    private long blockPosition;
    private char type = StreamBlock.REQUEST;

    /** The version or length that is being read, and how many digits of it have come. */
    private long number;

    private int digits;

    private long headerLength;
    private long contentPosition;
    private long contentLength;

    /** {@code stream} names the stream in errors. */
    public BlockParser(String stream, long maxContent) {
        this.stream = stream;
        this.maxContent = maxContent;
    }

    /** Consumes bytes up to the end of the next block and returns that, or consumes them all and returns null. */
    public @Nullable StreamBlock next(ByteBuffer bytes) throws BarkportException {
        while (bytes.hasRemaining()) {
            int content = (int) Math.min(contentLeft(), bytes.remaining());
            if (content > 0) {
                bytes.position(bytes.position() + content);
                position += content;
            } else {
                state = consume(bytes.get());
                position++;
                if (state == State.START) {
                    return completedBlock();
                }
            }
        }
        return null;
    }

    /** Passes over the content that is due, and returns the position of the byte to supply next. */
    long skipContent() {
        position += contentLeft();
        return position;
    }

    /** The type of the latest block that has begun. */
    public char latestType() {
        return type;
    }

    /** Fails unless the stream, which has this many bytes, ends with a whole block. */
    public void finish(long size) throws BarkportException {
        if (state != State.START) {
            throw new BarkportException(
                    "truncated",
                    place(size),
                    "the stream ends within the block that starts at byte " + blockPosition,
                    "get it again from its origin");
        }
    }

    private long contentLeft() {
        return state == State.CONTENT ? contentPosition + contentLength - position : 0;
    }

    /** Takes one byte that is not content, and returns the next state. */
    private State consume(byte next) throws BarkportException {
        return switch (state) {
            case START -> start(next);
            case TYPE -> afterType(next);
            case VERSION -> addDigit(next) ? state : afterVersion(next);
            case HEADER_LENGTH -> addDigit(next) ? state : startHeader(next);
            case HEADER -> addToHeader(next);
            case CONTENT_LENGTH -> addDigit(next) ? state : startContent(next);
            // All of the content has been skipped by now, so this byte is the first of "##".
            case CONTENT -> afterHash(next, State.SECOND_HASH);
            case SECOND_HASH -> afterHash(next, State.CHECKSUM);
            case CHECKSUM -> addToChecksum(next);
        };
    }

    private State start(byte next) throws BarkportException {
        expect(next == '#', "the '#' that starts a block");
        blockPosition = position;
        header.reset();
        checksum.setLength(0);
        return State.TYPE;
    }

    private State afterType(byte next) throws BarkportException {
        expect(next > 0 && Character.isLetter(next), "the letter of a block type");
        type = (char) next;
        return State.VERSION;
    }

    private State afterVersion(byte next) throws BarkportException {
        expect(digits > 0 && next == 'V', "a version and 'V'");
        if (number != StreamBlock.VERSION) {
            throw new BarkportException(
                    "bad-version",
                    place(position - digits),
                    "the block has version " + number + ", and only version " + StreamBlock.VERSION + " is known",
                    "have it written as version " + StreamBlock.VERSION);
        }
        takeNumber();
        return State.HEADER_LENGTH;
    }

    private State startHeader(byte next) throws BarkportException {
        // The shortest header is "{}".
        expect(number >= 2 && next == '{', "the length of the header and '{'");
        headerLength = takeLength(BsmlLimits.HEADER_BYTES, "header");
        return addToHeader(next);
    }

    private State addToHeader(byte next) {
        header.write(next);
        return header.size() < headerLength ? State.HEADER : State.CONTENT_LENGTH;
    }

    private State startContent(byte next) throws BarkportException {
        expect(digits > 0 && next == '\n', "the length of the content and a line feed");
        contentLength = takeLength(maxContent, "content");
        contentPosition = position + 1;
        return State.CONTENT;
    }

    private State afterHash(byte next, State following) throws BarkportException {
        if (next != '#') {
            throw malformed("'##' after the declared length of " + contentLength + " bytes");
        }
        return following;
    }

    private State addToChecksum(byte next) throws BarkportException {
        boolean complete = checksum.isEmpty() || checksum.length() == StreamBlock.CHECKSUM_DIGITS;
        if (next == '\n' && complete) {
            return State.START;
        }
        expect(
                HexFormat.isHexDigit(next) && checksum.length() < StreamBlock.CHECKSUM_DIGITS,
                "a line feed, after a checksum of 40 hex digits or none");
        checksum.append((char) next);
        return State.CHECKSUM;
    }

    /** Adds the byte to the number that is being read, or returns false if it is no digit. */
    private boolean addDigit(byte next) throws BarkportException {
        if (next < '0' || next > '9') {
            return false;
        } else if (digits == MAX_DIGITS || number > MAX_NUMBER) {
            throw new BarkportException(
                    "limit", place(position - digits), "this number is past every limit", "check the stream's origin");
        }
        number = number * 10 + (next - '0');
        digits++;
        return true;
    }

    private long takeLength(long limit, String part) throws BarkportException {
        if (number > limit) {
            throw new BarkportException(
                    "limit",
                    place(position - digits),
                    "the block declares " + number + " bytes of " + part + ", and the limit is " + limit,
                    "have it written in smaller blocks");
        }
        return takeNumber();
    }

    private long takeNumber() {
        long taken = number;
        number = 0;
        digits = 0;
        return taken;
    }

    private StreamBlock completedBlock() throws BarkportException {
        try {
            String json = UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(header.toByteArray()))
                    .toString();
            return new StreamBlock(
                    stream, blockPosition, type, json, contentPosition, contentLength, checksum.toString());
        } catch (CharacterCodingException malformed) {
            throw new BarkportException(
                    "bad-header", place(blockPosition), "the header is not UTF-8", HeaderFields.REMEDY, malformed);
        }
    }

    private void expect(boolean found, String expected) throws BarkportException {
        if (!found) {
            throw malformed(expected);
        }
    }

    private BarkportException malformed(String expected) {
        return new BarkportException(
                "bad-block",
                place(position),
                "expected " + expected,
                "check that this is an undamaged BioSignalML block stream");
    }

    private String place(long at) {
        return stream + ", byte " + at;
    }
}
