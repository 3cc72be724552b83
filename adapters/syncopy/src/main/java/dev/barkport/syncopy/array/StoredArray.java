package dev.barkport.syncopy.array;

import dev.barkport.format.Context;
import dev.barkport.hdf5.read.Hdf5Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * An array as a data file holds it.
 *
 * @param values all of it in row-major order, in frames that may be smaller than its rows, which can take gigabytes
 */
public record StoredArray(List<Long> shape, Samples values) {
    /** The largest frame that is read in one piece; several are in memory at once. */
    public static final int MAX_FRAME_BYTES = 16 << 20;

    /** If time is not the first axis, each series along it is an object in memory. This bounds their number. */
    private static final int MAX_SERIES = 1 << 18;

    public static StoredArray of(Samples samples) {
        return new StoredArray(samples.shape(), samples);
    }

    /** The array of a dataset: a frame per row if that is asked for and rows are small, and else a frame per value. */
    public static StoredArray of(Hdf5Dataset dataset, boolean byRows) throws IOException {
        boolean small = bytes(dataset.shape(), 1, dataset.values().type()) <= MAX_FRAME_BYTES;
        return new StoredArray(dataset.shape(), byRows && small ? (Samples) dataset.content() : dataset.values());
    }

    /** The array that {@link #framesAlong} takes apart into these frames. */
    public static StoredArray withTimeAt(int axis, Samples frames, Context context) {
        List<Long> shape = new ArrayList<>(frames.shape());
        shape.add(axis, shape.remove(0));
        int series = (int) product(shape.subList(0, axis));
        if (series == 1) {
            return new StoredArray(shape, frames);
        }
        List<Integer> widths = Collections.nCopies(series, frames.valuesPerFrame() / series);
        return new StoredArray(shape, Samples.concatenate(context.split(frames, widths)));
    }

    public ElementType type() {
        return values.type();
    }

    /** Whether {@link #framesAlong} this axis stays within the limits. */
    public boolean hasFramesAlong(int axis) {
        List<Long> frame = new ArrayList<>(shape);
        frame.remove(axis);
        return !frame.contains(0L)
                && bytes(frame, 0, type()) <= MAX_FRAME_BYTES
                && product(shape.subList(0, axis)) <= MAX_SERIES;
    }

    /** The array with one axis moved to the front. */
    public Samples framesAlong(int axis) {
        List<Long> frame = new ArrayList<>(shape);
        long length = frame.remove(axis);
        if (length == 0) {
            return new Samples(type(), 0, extents(frame), (first, into) -> {});
        } else if (product(shape.subList(0, axis)) == 1) {
            return values.reshape(extents(frame));
        }
        // The file holds one whole series after another, and a frame takes its values from each of them.
        long seriesFrames = product(shape.subList(axis, shape.size())) / values.valuesPerFrame();
        List<Samples> series = new ArrayList<>();
        for (long first = 0; first < values.length(); first += seriesFrames) {
            series.add(values.slice(first, seriesFrames).reshape(extents(frame.subList(axis, frame.size()))));
        }
        return Samples.interleave(series).reshape(extents(frame));
    }

    /** The array with as many of its first axes joined as it takes to make the frames small. */
    public Samples inSmallFrames() {
        if (values.byteCount() == 0) {
            return new Samples(type(), 0, List.of(), (first, into) -> {});
        }
        int joinedAxes = 1;
        while (bytes(shape, joinedAxes, type()) > MAX_FRAME_BYTES) {
            joinedAxes++;
        }
        return values.reshape(extents(shape.subList(joinedAxes, shape.size())));
    }

    /** The same extents or axes in the opposite order. */
    public static <T> List<T> reversed(List<T> axes) {
        List<T> reversed = new ArrayList<>(axes);
        Collections.reverse(reversed);
        return reversed;
    }

    /** The number of values, as a double, so that declared extents cannot overflow it. */
    public static double valueCount(List<Long> shape) {
        return shape.stream().mapToDouble(Long::doubleValue).reduce(1, (a, b) -> a * b);
    }

    private static double bytes(List<Long> shape, int firstAxis, ElementType type) {
        return valueCount(shape.stream().skip(firstAxis).toList()) * type.size();
    }

    private static long product(List<Long> shape) {
        return (long) valueCount(shape);
    }

    private static List<Integer> extents(List<Long> shape) {
        return shape.stream().map(Math::toIntExact).toList();
    }
}
