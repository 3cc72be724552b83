package dev.barkport.hdf5.read.chunk;

import dev.barkport.hdf5.read.file.Hdf5Input;
import dev.barkport.hdf5.read.file.MetadataCursor;

/**
 * Where a chunk lies in the file, as an index gives it.
 *
 * @param size in bytes, as stored
 * @param skippedFilters has a bit for each filter of the pipeline that this chunk did not pass through
 */
public record StoredChunk(long address, long size, int skippedFilters) {
    /** A chunk that was never written. */
    static final StoredChunk MISSING = new StoredChunk(Hdf5Input.UNDEFINED, 0, 0);

    /** Reads an address, and then, if that leaves some of the entry's bytes, a size and a filter mask. */
    static StoredChunk parse(MetadataCursor entry, int entryBytes, long unfilteredSize) {
        int end = entry.position() + entryBytes;
        long address = entry.address();
        int sizeWidth = end - entry.position() - Integer.BYTES;
        return sizeWidth <= 0
                ? new StoredChunk(address, unfilteredSize, 0)
                : new StoredChunk(address, entry.unsigned(sizeWidth), (int) entry.u32());
    }

    public boolean isMissing() {
        return address == Hdf5Input.UNDEFINED;
    }
}
