package dev.barkport.hdf5.read.header;

import dev.barkport.hdf5.read.file.Hdf5Input;
import dev.barkport.hdf5.read.file.Hdf5Limits;
import dev.barkport.hdf5.read.file.MetadataCursor;
import io.jhdf.object.message.DataSpace;
import java.util.ArrayList;
import java.util.List;

/**
 * The shape of a dataset or attribute, from its dataspace message (section IV.A.2.b).
 *
 * @param maxShape how far each axis may grow, or {@link #UNLIMITED}
 * @param count the number of elements
 * @param isNull whether it has no elements and no shape either
 */
public record Dataspace(List<Long> shape, List<Long> maxShape, long count, boolean isNull) {
    public static final long UNLIMITED = -1;
    private static final int NULL = 2;

    public static Dataspace parse(Hdf5Input input, MetadataCursor message) {
        DataSpace space = DataSpace.readDataSpace(message.rest(), input.superblock());
        long[] extents = space.getDimensionsAsLong();
        long[] limits = space.getMaxSizes();
        Hdf5Limits.check(extents.length, Hdf5Limits.RANK, "axes");
        // An unlimited axis has all bits set, in however many bytes a length has.
        long allOnes = -1L >>> (64 - 8 * input.lengthSize());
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
        return new Dataspace(List.copyOf(shape), List.copyOf(maxShape), count, space.getType() == NULL);
    }
}
