package dev.barkport.wav.riff;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.Set;

/** The ids and sizes of RIFF, and tests on the bytes of chunks. */
public final class Riff {
    public static final String RIFF = "RIFF";
    public static final String RF64 = "RF64";
    public static final String WAVE = "WAVE";
    public static final String DS64 = "ds64";
    public static final String FORMAT = "fmt ";
    public static final String FACT = "fact";
    public static final String DATA = "data";
    public static final String CUE = "cue ";
    public static final String JUNK = "JUNK";
    public static final String LIST = "LIST";

    /** The forms whose sizes are in a {@code ds64} chunk. */
    public static final Set<String> LARGE_FORMS = Set.of(RF64, "BW64");

    public static final int ID_BYTES = 4;
    public static final int FILE_HEADER_BYTES = 12;
    public static final int CHUNK_HEADER_BYTES = 8;

    /** The sizes of the file and of the samples, the number of frames, and the length of an empty table. */
    public static final int DS64_BYTES = 28;

    /** The largest size that a header can state. */
    public static final long MAX_SIZE = 0xffffffffL;

    /** Real files have a few dozen chunks at most. This bounds the time spent on a damaged one. */
    public static final int MAX_CHUNKS = 10_000;

    /** Zeros after the last chunk are taken for the rest of a disk block, if there are no more than this. */
    static final int MAX_ZERO_TRAILER = 4096;

    private static final int ID3V1_BYTES = 128;

    private Riff() {}

    public static boolean isId(String id) {
        return id.length() == ID_BYTES && id.chars().allMatch(c -> c >= ' ' && c <= '~');
    }

    /** Whether these bytes are known to follow the last chunk of files: an ID3 or APE tag, or a few zeros. */
    public static boolean isTrailer(ByteBuffer bytes) {
        // With a space, "ID3 " begins an ordinary chunk.
        return (startsWith(bytes, "ID3") && !startsWith(bytes, "ID3 "))
                || startsWith(bytes, "APETAGEX")
                || (startsWith(bytes, "TAG") && bytes.limit() == ID3V1_BYTES)
                || (bytes.limit() <= MAX_ZERO_TRAILER && isZeros(bytes));
    }

    public static boolean isZeros(ByteBuffer bytes) {
        return bytes.equals(ByteBuffer.allocate(bytes.limit()));
    }

    public static boolean startsWith(ByteBuffer bytes, String prefix) {
        return text(bytes, Math.min(prefix.length(), bytes.limit())).equals(prefix);
    }

    /** The first bytes of a buffer, with a character for each. */
    public static String text(ByteBuffer bytes, int count) {
        byte[] characters = new byte[count];
        bytes.get(0, characters);
        return new String(characters, ISO_8859_1);
    }

    /** The content of a {@code fact} chunk. */
    public static ByteBuffer factContent(long frames) {
        return ByteBuffer.allocate(Integer.BYTES).order(LITTLE_ENDIAN).putInt(0, (int) Math.min(frames, MAX_SIZE));
    }
}
