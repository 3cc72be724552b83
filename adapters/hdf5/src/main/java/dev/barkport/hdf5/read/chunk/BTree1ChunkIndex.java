package dev.barkport.hdf5.read.chunk;

import dev.barkport.hdf5.read.file.Hdf5Input;
import dev.barkport.hdf5.read.file.MetadataCursor;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The version 1 B-tree (section III.A.1), which indexes the chunks of most files. It has no checksums, and a damaged
 * key would make a chunk seem unwritten, so the keys of each node are checked to be in order and on the grid.
 */
public final class BTree1ChunkIndex implements ChunkIndex {
    /** A key holds a chunk's size and filter mask, and then the coordinates of its first element. */
    private static final int COORDINATES = 8;

    /** Deeper than any real tree; it bounds the descent. */
    private static final int MAX_LEVEL = 32;

    public record Root(Hdf5Input input, long address) implements ChunkIndex.Opener {
        @Override
        public ChunkIndex open(ChunkGrid grid) {
            return new BTree1ChunkIndex(input, address, grid);
        }
    }

    private record Node(MetadataCursor block, int level, int count) {}

    private final Hdf5Input input;
    private final long root;
    private final ChunkGrid grid;
    private final int prefixBytes;
    private final int keyBytes;
    private final long[] corner;

    /** Chunks are mostly wanted in order, so the next one is likely in the same leaf. */
    private @Nullable Node leaf;

    private BTree1ChunkIndex(Hdf5Input input, long root, ChunkGrid grid) {
        this.input = input;
        this.root = root;
        this.grid = grid;
        // A signature, a type, a level, a count, and the addresses of two siblings.
        prefixBytes = 8 + 2 * input.addressSize();
        // A key has one more coordinate than the dataset has axes, which is always 0.
        keyBytes = COORDINATES + Long.BYTES * (grid.rank() + 1);
        corner = new long[grid.rank()];
    }

    @Override
    public StoredChunk find(long[] cell) throws IOException {
        for (int axis = 0; axis < corner.length; axis++) {
            corner[axis] = cell[axis] * grid.extent(axis);
        }
        Node node = leaf != null && covers(leaf) ? leaf : read(root, MAX_LEVEL);
        int index = floor(node);
        while (index >= 0 && node.level() > 0) {
            node = read(child(node, index), node.level());
            index = floor(node);
        }
        if (index < 0 || compare(node, index, corner) != 0) {
            return StoredChunk.MISSING;
        }
        leaf = node;
        MetadataCursor key = key(node, index);
        long size = key.u32();
        int mask = (int) key.u32();
        return new StoredChunk(child(node, index), size, mask);
    }

    private boolean covers(Node node) {
        return compare(node, 0, corner) <= 0 && compare(node, node.count() - 1, corner) >= 0;
    }

    /** The last key that is not beyond the corner, or -1. */
    private int floor(Node node) {
        int low = 0;
        for (int high = node.count(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (compare(node, middle, corner) <= 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low - 1;
    }

    private int compare(Node node, int index, long[] coordinates) {
        return ChunkIndex.compare(key(node, index).skip(COORDINATES), coordinates);
    }

    private MetadataCursor key(Node node, int index) {
        return node.block().seek(prefixBytes + (long) index * (keyBytes + input.addressSize()));
    }

    private long child(Node node, int index) {
        long address = key(node, index).skip(keyBytes).address();
        input.checkBounds(address, 1);
        return address;
    }

    private Node read(long address, int parentLevel) throws IOException {
        MetadataCursor start = input.metadata(address, 8).expect("TREE");
        boolean ofChunks = start.u8() == 1;
        int level = start.u8();
        int count = start.u16();
        if (!ofChunks || level >= parentLevel) {
            throw start.damaged("is at the wrong place in its tree");
        }
        long size = prefixBytes + (long) count * (keyBytes + input.addressSize());
        return new Node(
                input.cachedMetadata(address, size, block -> verify(new Node(block, level, count))), level, count);
    }

    private void verify(Node node) {
        long[] previous = new long[grid.rank()];
        for (int i = 0; i < node.count(); i++) {
            boolean sound = i == 0 || compare(node, i, previous) > 0;
            MetadataCursor key = key(node, i).skip(COORDINATES);
            for (int axis = 0; axis < previous.length; axis++) {
                previous[axis] = key.unsigned(Long.BYTES);
                sound &= previous[axis] % grid.extent(axis) == 0;
            }
            if (!sound) {
                throw key.damaged("lists chunks out of place");
            }
        }
    }
}
