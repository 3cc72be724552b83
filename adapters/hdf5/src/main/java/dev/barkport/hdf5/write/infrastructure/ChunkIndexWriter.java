package dev.barkport.hdf5.write.infrastructure;

import dev.barkport.hdf5.write.file.SequentialOutput;
import dev.barkport.hdf5.write.file.StructureBuilder;
import java.io.IOException;
import java.util.Arrays;

/**
 * Writes the version 1 B-tree (section III.A.1) that finds a dataset's chunks. They are cut along the first two axes
 * at most, and none is missing.
 */
public final class ChunkIndexWriter {
    /** The library's default, which the superblock has no way to change. */
    private static final int NODE_ENTRIES = 64;

    private final int axes;
    private final int chunkFrames;
    private final int chunkChannels;
    private final int chunksPerRow;
    private final long[] addresses;
    private final int[] sizes;
    private int count;

    public ChunkIndexWriter(int axes, int chunkFrames, int chunkChannels, int chunksPerRow, int chunks) {
        this.axes = axes;
        this.chunkFrames = chunkFrames;
        this.chunkChannels = chunkChannels;
        this.chunksPerRow = chunksPerRow;
        this.addresses = new long[chunks];
        this.sizes = new int[chunks];
    }

    /** Notes where the next chunk lies. */
    public void add(long address, int bytes) {
        addresses[count] = address;
        sizes[count++] = bytes;
    }

    /** Writes the tree from its leaves up, and returns the address of the root. */
    public long write(SequentialOutput out) throws IOException {
        long[] children = addresses;
        long chunksPerChild = 1;
        int level = 0;
        do {
            children = writeLevel(out, level++, children, chunksPerChild);
            chunksPerChild *= NODE_ENTRIES;
        } while (children.length > 1);
        return children[0];
    }

    private long[] writeLevel(SequentialOutput out, int level, long[] children, long chunksPerChild)
            throws IOException {
        // A node has its full size however few entries it has, so that libhdf5 can add to it.
        int nodeBytes = 24 + NODE_ENTRIES * Long.BYTES + (NODE_ENTRIES + 1) * keyBytes();
        long start = out.position();
        long[] nodes = new long[(children.length + NODE_ENTRIES - 1) / NODE_ENTRIES];
        Arrays.setAll(nodes, i -> start + (long) i * nodeBytes);
        for (int i = 0; i < nodes.length; i++) {
            int first = i * NODE_ENTRIES;
            int end = Math.min(children.length, first + NODE_ENTRIES);
            StructureBuilder node =
                    new StructureBuilder().text("TREE").u8(1).u8(level).u16(end - first);
            // The left and the right sibling.
            node.u64(i > 0 ? nodes[i - 1] : StructureBuilder.UNDEFINED);
            node.u64(i + 1 < nodes.length ? nodes[i + 1] : StructureBuilder.UNDEFINED);
            for (int child = first; child < end; child++) {
                key(node, (int) (child * chunksPerChild)).u64(children[child]);
            }
            out.write(key(node, (int) Math.min(count, end * chunksPerChild)));
            out.zeros(nodeBytes - node.size());
        }
        return nodes;
    }

    /** A size, a filter mask, and an offset on each axis and within the element. The last key bounds the tree. */
    private StructureBuilder key(StructureBuilder node, int chunk) {
        int end = node.size() + keyBytes();
        return node.u32(chunk < count ? sizes[chunk] : 0)
                .u32(0)
                .u64((long) (chunk / chunksPerRow) * chunkFrames)
                .u64((long) (chunk % chunksPerRow) * chunkChannels)
                .padTo(end);
    }

    private int keyBytes() {
        return Long.BYTES * (axes + 2);
    }
}
