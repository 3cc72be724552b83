package dev.barkport.wav;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.barkport.format.BarkportException;
import dev.barkport.model.ElementType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The content of a {@code fmt} chunk, which is kept whole so that it can be written back as it was. */
record Encoding(ByteBuffer bytes) {
    static final int MAX_FRAME_BYTES = 0xffff;

    private static final int PCM = 1;
    private static final int FLOAT = 3;
    private static final int EXTENSIBLE = 0xfffe;

    private static final int CHANNELS = 2;
    private static final int RATE = 4;
    private static final int BYTE_RATE = 8;
    private static final int FRAME_BYTES = 12;
    private static final int BITS = 14;
    private static final int EXTRA_BYTES = 16;
    private static final int VALID_BITS = 18;
    private static final int CHANNEL_MASK = 20;
    private static final int SUBFORMAT = 24;

    private static final int PLAIN_SIZE = 16;
    private static final int FLOAT_SIZE = 18;
    private static final int EXTENSIBLE_SIZE = 40;
    private static final int MAX_SIZE = FLOAT_SIZE + 0xffff;

    /** What follows the format's tag in the GUID of a subformat: the ordinary one, and ambisonic B-format. */
    private static final List<ByteBuffer> GUID_ENDS = List.of(
            ByteBuffer.wrap(HexFormat.of().parseHex("000000001000800000aa00389b71")),
            ByteBuffer.wrap(HexFormat.of().parseHex("00002107d3118644c8c1ca000000")));

    /** The encoding as the file states it, if it can be read once it is {@link #mended}. */
    static Encoding read(Riff riff) throws IOException {
        Riff.Chunk chunk = riff.first(Riff.FORMAT)
                .orElseThrow(
                        () -> riff.damaged(Riff.FILE_HEADER_BYTES, "there is no fmt chunk to describe the samples"));
        Encoding encoding = new Encoding(riff.read(chunk, MAX_SIZE));
        if (encoding.isWhole() && encoding.tag() != PCM && encoding.tag() != FLOAT) {
            throw new BarkportException(
                    "wav-unsupported",
                    riff.place(chunk),
                    "the samples are neither PCM nor floating point, but of format " + encoding.tag(),
                    "decode them with 'sox IN -e signed OUT'");
        } else if (encoding.isWhole() && encoding.hasOddDepth()) {
            throw new BarkportException(
                    "wav-unsupported",
                    riff.place(chunk),
                    "samples of " + encoding.bits() + " bits in " + encoding.sampleBytes() + " bytes are not read",
                    "rewrite them in 64 bits with python3 -c \"from scipy.io import wavfile as w;"
                            + " w.write('OUT', *w.read('IN'))\"");
        } else if (!encoding.isWhole() || !encoding.mended().isSound()) {
            throw riff.damaged(
                    chunk.start() - Riff.CHUNK_HEADER_BYTES,
                    !encoding.isWhole()
                            ? "the fmt chunk is too short"
                            : "there cannot be " + encoding.channels() + " channels of " + encoding.bits()
                                    + " bits in frames of " + encoding.frameBytes() + " bytes at " + encoding.rate()
                                    + " Hz");
        }
        return encoding;
    }

    /** The encoding that these bytes describe, if they do. */
    static Optional<Encoding> of(byte[] bytes) {
        return Optional.of(new Encoding(ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN)))
                .filter(Encoding::isSound);
    }

    /** The plainest form that the specification allows for samples of this type. */
    static Encoding standard(ElementType type, int channels, long rate) {
        boolean extensible = type.isInteger() && (channels > 2 || type.size() > 2);
        ByteBuffer bytes = ByteBuffer.allocate(extensible ? EXTENSIBLE_SIZE : type.isFloat() ? FLOAT_SIZE : PLAIN_SIZE)
                .order(LITTLE_ENDIAN)
                .putShort(0, (short) (extensible ? EXTENSIBLE : type.isFloat() ? FLOAT : PCM))
                .putShort(BITS, (short) (8 * type.size()));
        if (extensible) {
            bytes.putShort(EXTRA_BYTES, (short) (EXTENSIBLE_SIZE - FLOAT_SIZE))
                    .putShort(VALID_BITS, (short) (8 * type.size()))
                    .putShort(SUBFORMAT, (short) PCM)
                    .put(SUBFORMAT + 2, GUID_ENDS.get(0), 0, GUID_ENDS.get(0).limit());
        }
        return withFrames(bytes, type.size(), channels, rate);
    }

    /** The same kind of samples. Another number of channels has no speaker positions. */
    Encoding with(int channels, long rate) {
        if (channels == channels() && rate == rate()) {
            return this;
        }
        ByteBuffer changed = copyOfBytes();
        if (isExtensible() && channels != channels()) {
            changed.putInt(CHANNEL_MASK, 0);
        }
        return withFrames(changed, sampleBytes(), channels, rate);
    }

    private static Encoding withFrames(ByteBuffer bytes, int sampleBytes, int channels, long rate) {
        return new Encoding(bytes.putShort(CHANNELS, (short) channels)
                .putInt(RATE, (int) rate)
                .putInt(BYTE_RATE, (int) (rate * channels * sampleBytes))
                .putShort(FRAME_BYTES, (short) (channels * sampleBytes)));
    }

    /**
     * The encoding with the size of a frame that its channels and bits call for, unless the stated size makes sense. A size
     * that is too large makes sense only if the bytes per second do not contradict it.
     */
    Encoding mended() {
        int sampleBytes = (bits() + 7) / 8;
        long needed = (long) channels() * sampleBytes;
        if (isSound() || needed == 0 || needed > MAX_FRAME_BYTES) {
            return this;
        }
        boolean isWrong = frameBytes() < needed || frameBytes() % channels() != 0 || byteRate() == rate() * needed;
        return isWrong ? withFrames(copyOfBytes(), sampleBytes, channels(), rate()) : this;
    }

    private ByteBuffer copyOfBytes() {
        return ByteBuffer.allocate(bytes.limit()).order(LITTLE_ENDIAN).put(0, bytes, 0, bytes.limit());
    }

    /** Whether these are integers of 5 to 7 bytes, which the specification allows and few programs read. */
    private boolean hasOddDepth() {
        int sampleBytes = (bits() + 7) / 8;
        return tag() == PCM
                && channels() > 0
                && sampleBytes > Integer.BYTES
                && sampleBytes < Long.BYTES
                && frameBytes() == channels() * sampleBytes;
    }

    private boolean isWhole() {
        return bytes.limit() >= PLAIN_SIZE && (!isExtensible() || bytes.limit() >= EXTENSIBLE_SIZE);
    }

    /** Programs disagree on what other mixtures of sizes mean, so only ALSA's 24 bits in 4 bytes are let in. */
    private boolean isSound() {
        return isWhole()
                && channels() > 0
                && rate() > 0
                && frameBytes() % channels() == 0
                && ((bits() + 7) / 8 == sampleBytes() || (tag() == PCM && bits() == 24 && sampleBytes() == 4))
                && typeOrNull() != null;
    }

    boolean isExtensible() {
        return bytes.getChar(0) == EXTENSIBLE;
    }

    private int tag() {
        boolean known =
                isExtensible() && GUID_ENDS.contains(bytes.slice(SUBFORMAT + 2, EXTENSIBLE_SIZE - SUBFORMAT - 2));
        return bytes.getChar(known ? SUBFORMAT : 0);
    }

    /** The type of the samples in the model, in which 24 bits are an int32. */
    ElementType type() {
        return Optional.ofNullable(typeOrNull()).orElseThrow();
    }

    private @Nullable ElementType typeOrNull() {
        if (tag() != PCM) {
            boolean floating = tag() == FLOAT;
            return floating && bits() == 32
                    ? ElementType.FLOAT32
                    : floating && bits() == 64 ? ElementType.FLOAT64 : null;
        }
        return switch (sampleBytes()) {
            case 1 -> ElementType.UINT8;
            case 2 -> ElementType.INT16;
            case 3, 4 -> ElementType.INT32;
            case 8 -> ElementType.INT64;
            default -> null;
        };
    }

    int channels() {
        return bytes.getChar(CHANNELS);
    }

    long rate() {
        return Integer.toUnsignedLong(bytes.getInt(RATE));
    }

    long byteRate() {
        return Integer.toUnsignedLong(bytes.getInt(BYTE_RATE));
    }

    int frameBytes() {
        return bytes.getChar(FRAME_BYTES);
    }

    int sampleBytes() {
        return frameBytes() / channels();
    }

    int bits() {
        return bytes.getChar(BITS);
    }

    int validBits() {
        return isExtensible() ? bytes.getChar(VALID_BITS) : bits();
    }

    /** The size that the chunk gives itself, or must have at least. */
    int declaredSize() {
        return bytes.getChar(0) == PCM
                ? PLAIN_SIZE
                : FLOAT_SIZE + (bytes.limit() < FLOAT_SIZE ? 0 : bytes.getChar(EXTRA_BYTES));
    }

    /** The shape of a frame in the model. */
    List<Integer> frameShape() {
        return channels() == 1 ? List.of() : List.of(channels());
    }
}
