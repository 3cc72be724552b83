package dev.barkport.hdf5.read;

import io.jhdf.object.message.DataSpace;
import java.util.ArrayList;
import java.util.List;

/**
 * A dataspace.
 *
 * @param maxShape how far each axis may grow, or {@link #UNLIMITED}
 * @param count the number of elements
 * @param isNull whether it has no elements and no shape either
 */
record Space(List<Long> shape, List<Long> maxShape, long count, boolean isNull) {
    static final long UNLIMITED = -1;
    private static final int NULL = 2;

    static Space parse(Source source, Block message) {
        DataSpace space = DataSpace.readDataSpace(message.rest(), source.superblock());
        long[] extents = space.getDimensionsAsLong();
        long[] limits = space.getMaxSizes();
        Limits.check(extents.length, Limits.RANK, "axes");
        long allOnes = -1L >>> (64 - 8 * source.lengthSize());
        List<Long> shape = new ArrayList<>();
        List<Long> maxShape = new ArrayList<>();
        long count = space.getType() == NULL ? 0 : 1;
        for (int axis = 0; axis < extents.length; axis++) {
            if (extents[axis] < 0 || (limits[axis] != allOnes && extents[axis] > limits[axis])) {
                throw message.damaged("gives a shape beyond its own maximum");
            }
            shape.add(extents[axis]);
            maxShape.add(limits[axis] == allOnes ? UNLIMITED : limits[axis]);
            count = Math.multiplyExact(count, extents[axis]);
        }
        return new Space(List.copyOf(shape), List.copyOf(maxShape), count, space.getType() == NULL);
    }
}
