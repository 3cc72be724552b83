package dev.barkport.wav.encoding;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.barkport.format.BarkportException;
import dev.barkport.model.ElementType;
import dev.barkport.wav.riff.ChunkLocation;
import dev.barkport.wav.riff.Riff;
import dev.barkport.wav.riff.RiffFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The content of a {@code fmt} chunk, which is kept whole so that it can be written back as it was. */
public record FormatChunk(ByteBuffer bytes) {
    /** The block align has 16 bits. */
    public static final int MAX_FRAME_BYTES = 0xffff;

    // The format tags that are read.
    private static final int PCM = 1;
    private static final int FLOAT = 3;
    private static final int EXTENSIBLE = 0xfffe;

    // The positions of the fields of WAVEFORMATEXTENSIBLE. The format tag is at 0.
    private static final int CHANNELS = 2;
    private static final int RATE = 4;
    private static final int BYTE_RATE = 8;
    private static final int FRAME_BYTES = 12;
    private static final int BITS = 14;
    private static final int EXTRA_BYTES = 16;
    private static final int VALID_BITS = 18;
    private static final int CHANNEL_MASK = 20;
    private static final int SUBFORMAT = 24;

    // The sizes of PCMWAVEFORMAT, WAVEFORMATEX and WAVEFORMATEXTENSIBLE.
    private static final int PLAIN_SIZE = 16;
    private static final int FLOAT_SIZE = 18;
    private static final int EXTENSIBLE_SIZE = 40;
    private static final int MAX_SIZE = FLOAT_SIZE + 0xffff;

    /** What follows the format's tag in the GUID of a subformat: the ordinary one, and ambisonic B-format. */
    private static final List<ByteBuffer> GUID_ENDS = List.of(
            ByteBuffer.wrap(HexFormat.of().parseHex("000000001000800000aa00389b71")),
            ByteBuffer.wrap(HexFormat.of().parseHex("00002107d3118644c8c1ca000000")));

    /** The chunk as the file has it, if it can be read once it is {@link #mended}. */
    public static FormatChunk read(RiffFile riff) throws IOException {
        ChunkLocation chunk = riff.first(Riff.FORMAT)
                .orElseThrow(
                        () -> riff.damaged(Riff.FILE_HEADER_BYTES, "there is no fmt chunk to describe the samples"));
        FormatChunk format = new FormatChunk(riff.read(chunk, MAX_SIZE));
        long header = chunk.start() - Riff.CHUNK_HEADER_BYTES;
        if (!format.hasAllFields()) {
            throw riff.damaged(header, "the fmt chunk is too short");
        } else if (format.tag() != PCM && format.tag() != FLOAT) {
            throw new BarkportException(
                    "wav-unsupported",
                    riff.place(chunk),
                    "the samples are neither PCM nor floating point, but of format " + format.tag(),
                    "decode them with 'sox IN -e signed OUT'");
        } else if (format.hasOddDepth()) {
            throw new BarkportException(
                    "wav-unsupported",
                    riff.place(chunk),
                    "samples of " + format.bits() + " bits in " + format.sampleBytes() + " bytes are not read",
                    "rewrite them in 64 bits with python3 -c \"from scipy.io import wavfile as w;"
                            + " w.write('OUT', *w.read('IN'))\"");
        } else if (!format.mended().isValid()) {
            throw riff.damaged(
                    header,
                    "there cannot be " + format.channels() + " channels of " + format.bits() + " bits in frames of "
                            + format.frameBytes() + " bytes at " + format.rate() + " Hz");
        }
        return format;
    }

    /** The chunk with this content, if that is valid. */
    public static Optional<FormatChunk> of(byte[] bytes) {
        return Optional.of(new FormatChunk(ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN)))
                .filter(FormatChunk::isValid);
    }

    /** The plainest form that the specification allows for samples of this type. */
    public static FormatChunk standard(ElementType type, int channels, long rate) {
        int tag = PCM;
        int size = PLAIN_SIZE;
        if (type.isFloat()) {
            tag = FLOAT;
            size = FLOAT_SIZE;
        } else if (channels > 2 || type.size() > 2) {
            tag = EXTENSIBLE;
            size = EXTENSIBLE_SIZE;
        }
        ByteBuffer bytes = ByteBuffer.allocate(size)
                .order(LITTLE_ENDIAN)
                .putShort(0, (short) tag)
                .putShort(BITS, (short) (8 * type.size()));
        if (tag == EXTENSIBLE) {
            bytes.putShort(EXTRA_BYTES, (short) (EXTENSIBLE_SIZE - FLOAT_SIZE))
                    .putShort(VALID_BITS, (short) (8 * type.size()))
                    .putShort(SUBFORMAT, (short) PCM)
                    .put(SUBFORMAT + 2, GUID_ENDS.get(0), 0, GUID_ENDS.get(0).limit());
        }
        return withFrames(bytes, type.size(), channels, rate);
    }

    /** The same kind of samples in other frames. The speaker positions are dropped if the number of channels changes. */
    public FormatChunk withChannelsAndRate(int channels, long rate) {
        if (channels == channels() && rate == rate()) {
            return this;
        }
        ByteBuffer changed = copyOfBytes();
        if (isExtensible() && channels != channels()) {
            changed.putInt(CHANNEL_MASK, 0);
        }
        return withFrames(changed, sampleBytes(), channels, rate);
    }

    private static FormatChunk withFrames(ByteBuffer bytes, int sampleBytes, int channels, long rate) {
        return new FormatChunk(bytes.putShort(CHANNELS, (short) channels)
                .putInt(RATE, (int) rate)
                .putInt(BYTE_RATE, (int) (rate * channels * sampleBytes))
                .putShort(FRAME_BYTES, (short) (channels * sampleBytes)));
    }

    /**
     * The chunk with the size of a frame that its channels and bits call for, unless the stated size makes sense. A size
     * that is too large makes sense only if the bytes per second do not contradict it.
     */
    public FormatChunk mended() {
        int sampleBytes = bytesForBits();
        long needed = (long) channels() * sampleBytes;
        if (isValid() || needed == 0 || needed > MAX_FRAME_BYTES) {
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
        return tag() == PCM
                && channels() > 0
                && bytesForBits() > Integer.BYTES
                && bytesForBits() < Long.BYTES
                && frameBytes() == channels() * bytesForBits();
    }

    private int bytesForBits() {
        return (bits() + 7) / 8;
    }

    private boolean hasAllFields() {
        return bytes.limit() >= PLAIN_SIZE && (!isExtensible() || bytes.limit() >= EXTENSIBLE_SIZE);
    }

    /**
     * Whether the samples can be read as stated. Programs disagree on what it means if samples take more bytes than their
     * bits need, so only ALSA's 24 bits in 4 bytes are accepted.
     */
    private boolean isValid() {
        return hasAllFields()
                && channels() > 0
                && rate() > 0
                && frameBytes() % channels() == 0
                && (bytesForBits() == sampleBytes() || (tag() == PCM && bits() == 24 && sampleBytes() == 4))
                && typeOrNull() != null;
    }

    public boolean isExtensible() {
        return bytes.getChar(0) == EXTENSIBLE;
    }

    /** The format tag, or in an extensible chunk that of a known subformat. */
    private int tag() {
        boolean known =
                isExtensible() && GUID_ENDS.contains(bytes.slice(SUBFORMAT + 2, EXTENSIBLE_SIZE - SUBFORMAT - 2));
        return bytes.getChar(known ? SUBFORMAT : 0);
    }

    /** The type of the samples in the model, in which 24 bits are an int32. */
    public ElementType type() {
        return Optional.ofNullable(typeOrNull()).orElseThrow();
    }

    private @Nullable ElementType typeOrNull() {
        if (tag() == FLOAT) {
            return switch (bits()) {
                case 32 -> ElementType.FLOAT32;
                case 64 -> ElementType.FLOAT64;
                default -> null;
            };
        } else if (tag() != PCM) {
            return null;
        }
        return switch (sampleBytes()) {
            case 1 -> ElementType.UINT8;
            case 2 -> ElementType.INT16;
            case 3, 4 -> ElementType.INT32;
            case 8 -> ElementType.INT64;
            default -> null;
        };
    }

    public int channels() {
        return bytes.getChar(CHANNELS);
    }

    public long rate() {
        return Integer.toUnsignedLong(bytes.getInt(RATE));
    }

    public long byteRate() {
        return Integer.toUnsignedLong(bytes.getInt(BYTE_RATE));
    }

    public int frameBytes() {
        return bytes.getChar(FRAME_BYTES);
    }

    public int sampleBytes() {
        return frameBytes() / channels();
    }

    public int bits() {
        return bytes.getChar(BITS);
    }

    public int validBits() {
        return isExtensible() ? bytes.getChar(VALID_BITS) : bits();
    }

    /** The size that the chunk gives itself, or must have at least. */
    public int declaredSize() {
        if (bytes.getChar(0) == PCM) {
            return PLAIN_SIZE;
        }
        return bytes.limit() < FLOAT_SIZE ? FLOAT_SIZE : FLOAT_SIZE + bytes.getChar(EXTRA_BYTES);
    }

    /** The shape of a frame in the model. */
    public List<Integer> frameShape() {
        return channels() == 1 ? List.of() : List.of(channels());
    }
}
