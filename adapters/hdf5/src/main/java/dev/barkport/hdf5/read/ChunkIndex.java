package dev.barkport.hdf5.read;

import java.io.IOException;

/**
 * Finds chunks, for one thread. An index is searched where it lies, through the file's cache, so a dataset takes no
 * memory for its chunks. jHDF's indexes make several objects per chunk, and misplace those that follow a gap.
 */
@FunctionalInterface
interface ChunkIndex {
    Chunk find(long[] cell) throws IOException;

    /** Where an index is. */
    @FunctionalInterface
    interface Opener {
        ChunkIndex open(ChunkGrid grid) throws IOException;
    }

    static Opener single(Chunk chunk) {
        return grid -> cell -> grid.number(cell) == 0 ? chunk : Chunk.MISSING;
    }

    /** Unfiltered chunks that were all allocated at once. */
    static Opener implicit(long address) {
        return grid -> cell ->
                new Chunk(address + Math.multiplyExact(grid.number(cell), grid.chunkBytes()), grid.chunkBytes(), 0);
    }

    /** Each record is an entry and then its cell. */
    static Opener bTree2(Source source, long address) {
        return grid -> {
            BTree2 tree = new BTree2(source, address);
            int entryBytes = tree.recordBytes() - Long.BYTES * grid.rank();
            return cell -> {
                Block record = tree.find(candidate -> compare(candidate.skip(entryBytes), cell));
                return record == null ? Chunk.MISSING : Chunk.parse(record, entryBytes, grid.chunkBytes());
            };
        };
    }

    /** Compares the coordinates at a block's position with others, in row-major order. */
    static int compare(Block key, long[] coordinates) {
        for (long coordinate : coordinates) {
            int order = Long.compareUnsigned(key.unsigned(Long.BYTES), coordinate);
            if (order != 0) {
                return order;
            }
        }
        return 0;
    }
}
