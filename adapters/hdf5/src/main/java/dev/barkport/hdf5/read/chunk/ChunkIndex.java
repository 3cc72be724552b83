package dev.barkport.hdf5.read.chunk;

import dev.barkport.hdf5.read.file.Hdf5Input;
import dev.barkport.hdf5.read.file.MetadataCursor;
import dev.barkport.hdf5.read.infrastructure.BTree2;
import java.io.IOException;

/**
 * Finds chunks, for one thread. An index is searched where it lies, through the file's cache, so a dataset takes no
 * memory for its chunks. jHDF's indexes make several objects per chunk, and misplace those that follow a gap.
 */
@FunctionalInterface
public interface ChunkIndex {
    StoredChunk find(long[] cell) throws IOException;

    /** Knows where an index is, and opens it for one thread. */
    @FunctionalInterface
    interface Opener {
        ChunkIndex open(ChunkGrid grid) throws IOException;
    }

    /** A dataset that is one chunk (VII.A). */
    static Opener single(StoredChunk chunk) {
        return grid -> cell -> grid.number(cell) == 0 ? chunk : StoredChunk.MISSING;
    }

    /** Unfiltered chunks that were all allocated at once, and lie in order (VII.B). */
    static Opener implicit(long address) {
        return grid -> cell -> new StoredChunk(
                address + Math.multiplyExact(grid.number(cell), grid.chunkBytes()), grid.chunkBytes(), 0);
    }

    /** For several unlimited axes (VII.E). A record is a chunk's location and then its cell. */
    static Opener bTree2(Hdf5Input input, long address) {
        return grid -> {
            BTree2 tree = new BTree2(input, address);
            int entryBytes = tree.recordBytes() - Long.BYTES * grid.rank();
            return cell -> {
                MetadataCursor record = tree.find(candidate -> compare(candidate.skip(entryBytes), cell));
                return record == null ? StoredChunk.MISSING : StoredChunk.parse(record, entryBytes, grid.chunkBytes());
            };
        };
    }

    /** Compares the coordinates at a block's position with others, in row-major order. */
    static int compare(MetadataCursor key, long[] coordinates) {
        for (long coordinate : coordinates) {
            int order = Long.compareUnsigned(key.unsigned(Long.BYTES), coordinate);
            if (order != 0) {
                return order;
            }
        }
        return 0;
    }
}
