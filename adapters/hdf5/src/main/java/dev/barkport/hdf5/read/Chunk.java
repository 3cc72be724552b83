package dev.barkport.hdf5.read;

/**
 * A chunk in the file.
 *
 * @param size in bytes, as stored
 * @param skippedFilters has a bit for each filter of the pipeline that this chunk did not pass through
 */
record Chunk(long address, long size, int skippedFilters) {
    /** A chunk that was never written. */
    static final Chunk MISSING = new Chunk(Source.UNDEFINED, 0, 0);

    /** Reads an address, and then, if that leaves some of the entry's bytes, a size and a filter mask. */
    static Chunk parse(Block entry, int entryBytes, long unfilteredSize) {
        int end = entry.position() + entryBytes;
        long address = entry.address();
        int sizeWidth = end - entry.position() - Integer.BYTES;
        return sizeWidth <= 0
                ? new Chunk(address, unfilteredSize, 0)
                : new Chunk(address, entry.unsigned(sizeWidth), (int) entry.u32());
    }

    boolean isMissing() {
        return address == Source.UNDEFINED;
    }
}
