package dev.barkport.hdf5.write.header;

import dev.barkport.hdf5.write.file.StructureBuilder;
import java.util.List;

/** Encodes dataspace messages (section IV.A.2.b). */
public final class DataspaceEncoder {
    private static final int VERSION = 2;
    private static final int HAS_MAXIMUM = 1;
    private static final int SCALAR = 0;
    private static final int SIMPLE = 1;
    private static final int NULL = 2;

    private DataspaceEncoder() {}

    /** A space with no elements and no shape. */
    public static StructureBuilder none() {
        return new StructureBuilder().u8(VERSION).u8(0).u8(0).u8(NULL);
    }

    public static StructureBuilder fixed(List<Long> shape) {
        return extents(shape, 0);
    }

    /** The first axis is unlimited. So is any empty axis, which could not otherwise be as long as a chunk. */
    public static StructureBuilder growable(List<Long> shape) {
        StructureBuilder space = extents(shape, HAS_MAXIMUM);
        for (int axis = 0; axis < shape.size(); axis++) {
            space.u64(axis == 0 || shape.get(axis) == 0 ? StructureBuilder.UNDEFINED : shape.get(axis));
        }
        return space;
    }

    private static StructureBuilder extents(List<Long> shape, int flags) {
        StructureBuilder space =
                new StructureBuilder().u8(VERSION).u8(shape.size()).u8(flags).u8(shape.isEmpty() ? SCALAR : SIMPLE);
        shape.forEach(space::u64);
        return space;
    }
}
