package dev.barkport.hdf5.read.file;

/** Bounds on what a file may declare. They lie well above real use, and are checked before anything is allocated. */
public final class Hdf5Limits {
    /** A filtered chunk once decoded, and one frame. Several buffers of this size must fit, so it follows the heap. */
    public static final int CHUNK_BYTES =
            (int) Math.max(32 << 20, Math.min(1 << 29, Runtime.getRuntime().maxMemory() / 8));

    /** One element, one piece of metadata, and the variable-length data of one batch of rows or one object's attributes. */
    public static final int METADATA_BYTES = 48 << 20;

    /** The links of one group, and the attributes or header messages of one object. */
    public static final int MEMBERS = 1 << 20;

    /** The numbers and strings in one object's attributes, each of which becomes an object in memory. */
    public static final int ATTRIBUTE_VALUES = 1 << 20;

    /** The parser recurses into nested types. */
    public static final int TYPE_DEPTH = 32;

    /** HDF5's own limit on axes. */
    public static final int RANK = 32;

    /** A dataset may be larger than its file by compression, and by this much that was never written. */
    public static final long UNWRITTEN_BYTES = 64L << 30;

    /** Twice what deflate can reach. */
    public static final int COMPRESSION_RATIO = 2048;

    private Hdf5Limits() {}

    /** The amount as an int, if it is within the limit. */
    public static int check(long amount, int limit, String what) {
        if (amount < 0 || amount > limit) {
            throw Hdf5Fault.tooLarge(Long.toUnsignedString(amount) + " " + what + " exceed the limit of " + limit);
        }
        return (int) amount;
    }
}
