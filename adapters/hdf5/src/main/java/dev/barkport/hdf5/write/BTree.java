package dev.barkport.hdf5.write;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Writes a version 2 B-tree from sorted records. */
final class BTree {
    static final int HUGE_OBJECTS = 1;
    static final int LINK_NAMES = 5;
    static final int LINK_ORDER = 6;
    static final int ATTRIBUTE_NAMES = 8;

    private static final int NODE_BYTES = 512;

    /** A node's signature, version, type and checksum. */
    private static final int FRAME_BYTES = 10;

    private static final int SPLIT_PERCENT = 100;
    private static final int MERGE_PERCENT = 40;

    private final Output out;
    private final int type;

    /** By depth, the most records in a node and everything below it. */
    private final List<Long> capacities = new ArrayList<>();

    private record Subtree(long address, int ownRecords, long allRecords) {}

    private BTree(Output out, int type) {
        this.out = out;
        this.type = type;
    }

    /** Writes at least one record, all of one size, and returns the address of the tree's header. */
    static long write(Output out, int type, List<byte[]> records) throws IOException {
        BTree tree = new BTree(out, type);
        int recordBytes = records.get(0).length;
        int depth = tree.depthFor(records.size(), recordBytes);
        Subtree root = tree.writeNode(records, depth);
        return out.write(tree.start("BTHD")
                .u32(NODE_BYTES)
                .u16(recordBytes)
                .u16(depth)
                .u8(SPLIT_PERCENT)
                .u8(MERGE_PERCENT)
                .u64(root.address)
                .u16(root.ownRecords)
                .u64(root.allRecords)
                .checksum());
    }

    private int depthFor(int records, int recordBytes) {
        capacities.add((long) (NODE_BYTES - FRAME_BYTES) / recordBytes);
        int depth = 0;
        while (capacities.get(depth) < records) {
            long pointerBytes = (long) Long.BYTES + ownCountBytes() + allCountBytes(depth);
            long own = (NODE_BYTES - FRAME_BYTES - pointerBytes) / (recordBytes + pointerBytes);
            capacities.add(own + (own + 1) * capacities.get(depth++));
        }
        return depth;
    }

    private int ownCountBytes() {
        return Encoder.widthOf(capacities.get(0));
    }

    private int allCountBytes(int childDepth) {
        return childDepth == 0 ? 0 : Encoder.widthOf(capacities.get(childDepth));
    }

    /** Spreads the records evenly over the fewest children that hold them. */
    private Subtree writeNode(List<byte[]> records, int depth) throws IOException {
        if (depth == 0) {
            Encoder leaf = start("BTLF");
            records.forEach(leaf::bytes);
            return new Subtree(finish(leaf), records.size(), records.size());
        }
        long slots = records.size() + 1L;
        int children = (int) Math.max(2, (slots + capacities.get(depth - 1)) / (capacities.get(depth - 1) + 1));
        Encoder node = start("BTIN");
        Encoder pointers = new Encoder();
        for (int i = 0; i < children; i++) {
            int end = (int) (slots * (i + 1) / children) - 1;
            Subtree child = writeNode(records.subList((int) (slots * i / children), end), depth - 1);
            pointers.u64(child.address)
                    .number(child.ownRecords, ownCountBytes())
                    .number(child.allRecords, allCountBytes(depth - 1));
            if (end < records.size()) {
                node.bytes(records.get(end));
            }
        }
        return new Subtree(finish(node.bytes(pointers.toArray())), children - 1, records.size());
    }

    private Encoder start(String signature) {
        return new Encoder().text(signature).u8(0).u8(type);
    }

    private long finish(Encoder node) throws IOException {
        return out.write(node.checksum().padTo(NODE_BYTES));
    }
}
