package dev.barkport.hdf5.write.infrastructure;

import dev.barkport.hdf5.base.FieldWidths;
import dev.barkport.hdf5.write.file.SequentialOutput;
import dev.barkport.hdf5.write.file.StructureBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Writes a version 2 B-tree (section III.A.2) from sorted records. */
public final class BTree2Writer {
    // The types of tree, which decide the form of a record.
    static final int HUGE_OBJECTS = 1;
    public static final int LINK_NAMES = 5;
    public static final int LINK_ORDER = 6;
    public static final int ATTRIBUTE_NAMES = 8;

    /** libhdf5's own size for these trees. */
    private static final int NODE_BYTES = 512;

    /** A node's signature, version, type and checksum. */
    private static final int FRAME_BYTES = 10;

    private static final int SPLIT_PERCENT = 100;
    private static final int MERGE_PERCENT = 40;

    private final SequentialOutput out;
    private final int type;

    /** By depth, the most records in a node and everything below it. */
    private final List<Long> capacities = new ArrayList<>();

    private record Subtree(long address, int ownRecords, long allRecords) {}

    private BTree2Writer(SequentialOutput out, int type) {
        this.out = out;
        this.type = type;
    }

    /** Writes at least one record, all of one size, and returns the address of the tree's header. */
    public static long write(SequentialOutput out, int type, List<byte[]> records) throws IOException {
        BTree2Writer tree = new BTree2Writer(out, type);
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

    /** The least depth that holds so many records. It fills in {@link #capacities} on the way. */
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
        return FieldWidths.bytesFor(capacities.get(0));
    }

    private int allCountBytes(int childDepth) {
        return childDepth == 0 ? 0 : FieldWidths.bytesFor(capacities.get(childDepth));
    }

    /** Spreads the records evenly over the fewest children that hold them. */
    private Subtree writeNode(List<byte[]> records, int depth) throws IOException {
        if (depth == 0) {
            StructureBuilder leaf = start("BTLF");
            records.forEach(leaf::bytes);
            return new Subtree(finish(leaf), records.size(), records.size());
        }
        // One record between each two children stays in this node, so each child is counted with one extra.
        long slots = records.size() + 1L;
        int children = (int) Math.max(2, (slots + capacities.get(depth - 1)) / (capacities.get(depth - 1) + 1));
        StructureBuilder node = start("BTIN");
        StructureBuilder pointers = new StructureBuilder();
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

    private StructureBuilder start(String signature) {
        return new StructureBuilder().text(signature).u8(0).u8(type);
    }

    private long finish(StructureBuilder node) throws IOException {
        return out.write(node.checksum().padTo(NODE_BYTES));
    }
}
