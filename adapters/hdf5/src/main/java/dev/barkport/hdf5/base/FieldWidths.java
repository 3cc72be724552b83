package dev.barkport.hdf5.base;

/** The arithmetic by which HDF5 sizes its fields of variable width. */
public final class FieldWidths {
    private FieldWidths() {}

    /** The fewest bytes that hold numbers up to this one. */
    public static int bytesFor(long largest) {
        return log2(largest | 1) / Byte.SIZE + 1;
    }

    /** The logarithm to base 2, rounded down; -1 for 0. */
    public static int log2(long value) {
        return Long.SIZE - 1 - Long.numberOfLeadingZeros(value);
    }
}
