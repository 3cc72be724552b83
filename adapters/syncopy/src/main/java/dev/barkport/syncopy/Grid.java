package dev.barkport.syncopy;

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
record Grid(List<Long> shape, Samples values) {
    /** The largest frame that is read in one piece. */
    static final int MAX_FRAME_BYTES = 16 << 20;

    /** The most series that an array whose time is not its first axis may consist of. */
    private static final int MAX_SERIES = 1 << 18;

    static Grid of(Samples samples) {
        return new Grid(samples.shape(), samples);
    }

    static Grid of(Hdf5Dataset dataset, boolean byRows) throws IOException {
        boolean small = bytes(dataset.shape(), 1, dataset.values().type()) <= MAX_FRAME_BYTES;
        return new Grid(dataset.shape(), byRows && small ? (Samples) dataset.content() : dataset.values());
    }

    /** The array that {@link #along} takes apart into these frames. */
    static Grid withTimeAt(int axis, Samples frames, Context context) {
        List<Long> shape = new ArrayList<>(frames.shape());
        shape.add(axis, shape.remove(0));
        int series = (int) product(shape.subList(0, axis));
        return series == 1
                ? new Grid(shape, frames)
                : new Grid(
                        shape,
                        Samples.concatenate(
                                context.split(frames, Collections.nCopies(series, frames.valuesPerFrame() / series))));
    }

    ElementType type() {
        return values.type();
    }

    /** Whether {@link #along} this axis stays within the limits. */
    boolean hasFramesAlong(int axis) {
        List<Long> frame = new ArrayList<>(shape);
        frame.remove(axis);
        return !frame.contains(0L)
                && bytes(frame, 0, type()) <= MAX_FRAME_BYTES
                && product(shape.subList(0, axis)) <= MAX_SERIES;
    }

    /** The array with one axis moved to the front. */
    Samples along(int axis) {
        List<Long> frame = new ArrayList<>(shape);
        long length = frame.remove(axis);
        if (length == 0) {
            return new Samples(type(), 0, extents(frame), (first, into) -> {});
        } else if (product(shape.subList(0, axis)) == 1) {
            return values.reshape(extents(frame));
        }
        long run = product(shape.subList(axis, shape.size())) / values.valuesPerFrame();
        List<Samples> series = new ArrayList<>();
        for (long first = 0; first < values.length(); first += run) {
            series.add(values.slice(first, run).reshape(extents(frame.subList(axis, frame.size()))));
        }
        return Samples.interleave(series).reshape(extents(frame));
    }

    /** The array with as many of its first axes joined as it takes to make the frames small. */
    Samples inSmallFrames() {
        if (values.byteCount() == 0) {
            return new Samples(type(), 0, List.of(), (first, into) -> {});
        }
        int joined = 1;
        while (bytes(shape, joined, type()) > MAX_FRAME_BYTES) {
            joined++;
        }
        return values.reshape(extents(shape.subList(joined, shape.size())));
    }

    /** A double, so that declared extents cannot overflow it. */
    static double size(List<Long> shape) {
        return shape.stream().mapToDouble(Long::doubleValue).reduce(1, (a, b) -> a * b);
    }

    private static double bytes(List<Long> shape, int firstAxis, ElementType type) {
        return size(shape.stream().skip(firstAxis).toList()) * type.size();
    }

    private static long product(List<Long> shape) {
        return (long) size(shape);
    }

    private static List<Integer> extents(List<Long> shape) {
        return shape.stream().map(Math::toIntExact).toList();
    }
}
