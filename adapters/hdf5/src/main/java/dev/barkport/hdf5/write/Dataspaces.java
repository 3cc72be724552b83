package dev.barkport.hdf5.write;

import java.util.List;

/** Encodes dataspace messages. */
final class Dataspaces {
    private static final int VERSION = 2;
    private static final int HAS_MAXIMUM = 1;
    private static final int SCALAR = 0;
    private static final int SIMPLE = 1;
    private static final int NULL = 2;

    private Dataspaces() {}

    /** A space with no elements and no shape. */
    static Encoder none() {
        return new Encoder().u8(VERSION).u8(0).u8(0).u8(NULL);
    }

    static Encoder fixed(List<Long> shape) {
        return extents(shape, 0);
    }

    /** The first axis is unlimited. So is any empty axis, which could not otherwise be as long as a chunk. */
    static Encoder growable(List<Long> shape) {
        Encoder space = extents(shape, HAS_MAXIMUM);
        for (int axis = 0; axis < shape.size(); axis++) {
            space.u64(axis == 0 || shape.get(axis) == 0 ? Encoder.UNDEFINED : shape.get(axis));
        }
        return space;
    }

    private static Encoder extents(List<Long> shape, int flags) {
        Encoder space = new Encoder().u8(VERSION).u8(shape.size()).u8(flags).u8(shape.isEmpty() ? SCALAR : SIMPLE);
        shape.forEach(space::u64);
        return space;
    }
}
