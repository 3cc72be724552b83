package dev.barkport.model;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An array of numbers that is read by ranges of its first axis, the frames. Bytes are little-endian and row-major. */
public final class Samples implements Content {
    /** Fits a core's cache, and is large enough to hide the cost of a system call. */
    private static final int BLOCK_BYTES = 512 << 10;

    /** Bounds the memory of a block where the source decodes very many frames at once. */
    private static final int MAX_BLOCK_BYTES = 24 << 20;

    /** A frame must fit one buffer. */
    private static final int MAX_FRAME_BYTES = 1 << 30;

    private final ElementType type;
    private final long length;
    private final List<Integer> frameShape;
    private final int frameBytes;
    private final long granule;
    private final Reader reader;
    private final @Nullable FramePart framePart;

    /** Where samples lie in each frame of wider ones: from the value at {@code firstValue} on. */
    public record FramePart(Samples whole, int firstValue) {}

    /** Supplies frames. It is called from several threads at once. */
    @FunctionalInterface
    public interface Reader {
        /**
         * Fills {@code into} from index 0 to its limit with the frames from {@code firstFrame} on. The buffer is
         * little-endian, may be direct, and has room for a whole number of frames, at least one, all of which exist. Its
         * position afterwards does not matter.
         */
        void read(long firstFrame, ByteBuffer into) throws IOException;
    }

    /** Samples whose frames have the given further axes: none for a single channel, one for several channels. */
    public Samples(ElementType type, long length, List<Integer> frameShape, Reader reader) {
        this(type, length, frameShape, 1, reader);
    }

    private Samples(ElementType type, long length, List<Integer> frameShape, long granule, Reader reader) {
        this(type, length, frameShape, granule, reader, null);
    }

    private Samples(
            ElementType type,
            long length,
            List<Integer> frameShape,
            long granule,
            Reader reader,
            @Nullable FramePart framePart) {
        long values = Shapes.product(frameShape);
        if (values > MAX_FRAME_BYTES / type.size()
                || length < 0
                || length > Long.MAX_VALUE / Math.max(1, values * type.size())) {
            throw new IllegalArgumentException("there cannot be " + length + " frames of " + type + frameShape);
        }
        this.type = type;
        this.length = length;
        this.frameShape = List.copyOf(frameShape);
        this.frameBytes = (int) values * type.size();
        this.granule = Math.max(1, granule);
        this.reader = reader;
        this.framePart = framePart;
    }

    /** The remaining bytes of a little-endian buffer, not copied, as one channel. See {@link #reshape} for more. */
    public static Samples of(ElementType type, ByteBuffer bytes) {
        ByteBuffer data = bytes.slice();
        if (data.remaining() % type.size() != 0) {
            throw new IllegalArgumentException(data.remaining() + " bytes are no whole number of " + type + " values");
        }
        return new Samples(
                type,
                data.remaining() / type.size(),
                List.of(),
                (first, into) -> into.put(0, data, (int) first * type.size(), into.limit()));
    }

    /** A copy of the values, as one channel. */
    public static Samples of(short... values) {
        ByteBuffer bytes = Cells.allocate(values.length, Short.BYTES);
        bytes.asShortBuffer().put(values);
        return of(ElementType.INT16, bytes);
    }

    /** A copy of the values, as one channel. */
    public static Samples of(int... values) {
        ByteBuffer bytes = Cells.allocate(values.length, Integer.BYTES);
        bytes.asIntBuffer().put(values);
        return of(ElementType.INT32, bytes);
    }

    /** A copy of the values, as one channel. */
    public static Samples of(float... values) {
        ByteBuffer bytes = Cells.allocate(values.length, Float.BYTES);
        bytes.asFloatBuffer().put(values);
        return of(ElementType.FLOAT32, bytes);
    }

    /** A copy of the values, as one channel. */
    public static Samples of(double... values) {
        return of(ElementType.FLOAT64, Cells.of(values).bytes());
    }

    /** The parts side by side, as frames x channels. They must share their type and length. */
    public static Samples interleave(List<Samples> parts) {
        return InterleavingReader.of(parts);
    }

    /** The parts one after another. They must share their type and frame shape. */
    public static Samples concatenate(List<Samples> parts) {
        return ConcatenatingReader.of(parts);
    }

    public ElementType type() {
        return type;
    }

    /** The number of frames. */
    @Override
    public long length() {
        return length;
    }

    /** The axes after the first. */
    public List<Integer> frameShape() {
        return frameShape;
    }

    /** Every axis, beginning with the frames. */
    public List<Long> shape() {
        List<Long> shape = new ArrayList<>(List.of(length));
        frameShape.forEach(extent -> shape.add(extent.longValue()));
        return List.copyOf(shape);
    }

    /** The second axis if there are exactly two, and else 1. */
    public int channelCount() {
        return frameShape.size() == 1 ? frameShape.get(0) : 1;
    }

    public int valuesPerFrame() {
        return frameBytes / type.size();
    }

    public int frameBytes() {
        return frameBytes;
    }

    public long byteCount() {
        return length * frameBytes;
    }

    /** How many frames to read at a time when going through all of them. */
    public int blockFrames() {
        int bytes = Math.max(1, frameBytes);
        long frames = Math.max(granule, BLOCK_BYTES / bytes / granule * granule);
        return (int) Math.max(1, Math.min(frames, MAX_BLOCK_BYTES / bytes));
    }

    long granule() {
        return granule;
    }

    /** Notes that the source decodes this many frames at once, so that {@link #blockFrames} becomes a multiple of it. */
    public Samples withGranule(long frames) {
        return new Samples(type, length, frameShape, frames, reader);
    }

    /** The same type, shape and granule, supplied by another reader. */
    public Samples withReader(Reader replacement) {
        return new Samples(type, length, frameShape, granule, replacement);
    }

    /**
     * The wider samples that these were cut from, if that is known. Whoever needs many parts of one whole may read it
     * once instead, which saves the scratch copy that reading them one after another needs. Views do not inherit this.
     */
    public Optional<FramePart> framePart() {
        return Optional.ofNullable(framePart);
    }

    /** Notes that each frame of these samples is the same as a part of that frame of {@code whole}. */
    public Samples asPartOf(Samples whole, int firstValue) {
        if (whole.type != type
                || whole.length != length
                || firstValue < 0
                || firstValue > whole.valuesPerFrame() - valuesPerFrame()) {
            throw new IllegalArgumentException(this + " cannot begin at value " + firstValue + " of " + whole);
        }
        return new Samples(type, length, frameShape, granule, reader, new FramePart(whole, firstValue));
    }

    /** Fills the rest of {@code into}, which must be a whole number of frames, and moves its position to its limit. */
    public void read(long firstFrame, ByteBuffer into) throws IOException {
        if (!into.hasRemaining()) {
            return;
        }
        if (frameBytes == 0 || into.remaining() % frameBytes != 0) {
            throw new IllegalArgumentException(
                    into.remaining() + " bytes are no whole number of frames of " + frameBytes);
        }
        Objects.checkFromIndexSize(firstFrame, into.remaining() / frameBytes, length);
        reader.read(firstFrame, into.slice().order(LITTLE_ENDIAN));
        into.position(into.limit());
    }

    /** Some frames in a new little-endian buffer, ready to be read; {@code asShortBuffer()} and the like type it. */
    public ByteBuffer read(long firstFrame, int frames) throws IOException {
        ByteBuffer bytes = Cells.allocate(frames, frameBytes);
        read(firstFrame, bytes);
        return bytes.flip();
    }

    /** Some frames of any type as the nearest doubles, channels interleaved; a complex value gives two. */
    public double[] readDoubles(long firstFrame, int frames) throws IOException {
        ByteBuffer bytes = read(firstFrame, frames);
        int step = type.part().size();
        double[] values = new double[bytes.limit() / step];
        Arrays.setAll(values, i -> type.getDouble(bytes, i * step));
        return values;
    }

    /** Some frames of an integer type, exactly, channels interleaved. */
    public long[] readLongs(long firstFrame, int frames) throws IOException {
        ByteBuffer bytes = read(firstFrame, frames);
        long[] values = new long[bytes.limit() / type.size()];
        Arrays.setAll(values, i -> type.getLong(bytes, i * type.size()));
        return values;
    }

    /** A view of {@code frames} frames. */
    public Samples slice(long firstFrame, long frames) {
        Objects.checkFromIndexSize(firstFrame, frames, length);
        return new Samples(type, frames, frameShape, granule, (first, into) -> reader.read(firstFrame + first, into));
    }

    /**
     * A view of the same values in frames of another shape, each made of a whole number of the present frames:
     * {@code Samples.of(values).reshape(List.of(2))} is stereo.
     */
    public Samples reshape(List<Integer> newFrameShape) {
        if (newFrameShape.equals(frameShape)) {
            return this;
        }
        long values = Shapes.product(newFrameShape);
        if (values == valuesPerFrame()) {
            return new Samples(type, length, newFrameShape, granule, reader);
        }
        long factor = frameBytes == 0 ? 0 : values / valuesPerFrame();
        if (factor == 0 || values % valuesPerFrame() != 0 || length % factor != 0) {
            throw new IllegalArgumentException(shape() + " cannot be cut into frames of " + newFrameShape);
        }
        return new Samples(type, length / factor, newFrameShape, (first, into) -> reader.read(first * factor, into));
    }

    @Override
    public String toString() {
        return type + " " + shape();
    }
}
