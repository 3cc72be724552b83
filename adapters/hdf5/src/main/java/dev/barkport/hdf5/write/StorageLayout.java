package dev.barkport.hdf5.write;

/**
 * How a dataset lies in the file. A scalar is always contiguous.
 *
 * @param growable whether it is cut into chunks, so that its first axis can be extended later
 * @param gzipLevel 1 to 9, or 0 for no compression
 */
public record StorageLayout(boolean growable, int gzipLevel) {
    /** One run of bytes, which can be memory-mapped. Rows with variable-length cells are chunked all the same. */
    public static final StorageLayout CONTIGUOUS = new StorageLayout(false, 0);

    public static final StorageLayout GROWABLE = new StorageLayout(true, 0);

    public StorageLayout {
        if (gzipLevel < 0 || gzipLevel > (growable ? 9 : 0)) {
            throw new IllegalArgumentException("this storage cannot have the gzip level " + gzipLevel);
        }
    }

    /** Growable, with each chunk compressed. */
    public static StorageLayout gzip(int level) {
        return new StorageLayout(true, level);
    }
}
