package dev.barkport.hdf5.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** A version 2 B-tree. jHDF's guesses the width of its pointers, and can only load a whole tree. */
final class BTree2 {
    private static final int PREFIX_BYTES = 6;
    private static final int OVERHEAD = PREFIX_BYTES + Block.CHECKSUM_BYTES;

    private record Node(long address, int depth, int count) {}

    private final Source source;
    private final int recordBytes;
    private final int countWidth;
    private final Node root;

    /** By depth, the bytes of a pointer to a child. */
    private final int[] pointerBytes;

    BTree2(Source source, long address) throws IOException {
        this.source = source;
        Block header = source.node(address, 22L + source.addressSize() + source.lengthSize(), Block::verify);
        long nodeBytes = header.expect("BTHD").skip(2).u32();
        recordBytes = header.u16();
        int depth = Limits.check(header.u16(), Long.SIZE, "levels of a B-tree");
        root = new Node(header.skip(2).address(), depth, header.u16());

        long capacity = (nodeBytes - OVERHEAD) / recordBytes;
        countWidth = Block.widthOf(capacity);
        pointerBytes = new int[depth + 1];
        for (int level = 1; level <= depth; level++) {
            pointerBytes[level] = source.addressSize() + countWidth + (level > 1 ? Block.widthOf(capacity) : 0);
            long records = (nodeBytes - OVERHEAD - pointerBytes[level]) / (recordBytes + pointerBytes[level]);
            capacity = (records + 1) * capacity + records;
        }
    }

    int recordBytes() {
        return recordBytes;
    }

    /** Every record, in no particular order. */
    List<Block> records() throws IOException {
        List<Block> records = new ArrayList<>();
        if (root.address() != Source.UNDEFINED) {
            collect(root, records, new HashSet<>());
        }
        return records;
    }

    private void collect(Node node, List<Block> records, Set<Long> seen) throws IOException {
        Block block = read(node);
        if (!seen.add(node.address())) {
            throw block.damaged("leads in a circle");
        }
        Limits.check((long) records.size() + node.count(), Limits.MEMBERS, "links or attributes");
        for (int i = 0; i < node.count(); i++) {
            records.add(record(block, i));
        }
        for (int i = 0; node.depth() > 0 && i <= node.count(); i++) {
            collect(child(node, block, i), records, seen);
        }
    }

    /** The record that {@code comparison} gives 0 for; it is negative for those that come before. */
    @Nullable
    Block find(ToIntFunction<Block> comparison) throws IOException {
        Node node = root;
        while (node.address() != Source.UNDEFINED) {
            Block block = read(node);
            int low = 0;
            for (int high = node.count(); low < high; ) {
                int middle = (low + high) >>> 1;
                Block record = record(block, middle);
                int order = comparison.applyAsInt(record);
                if (order == 0) {
                    return record.seek(0);
                } else if (order < 0) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            if (node.depth() == 0) {
                break;
            }
            node = child(node, block, low);
        }
        return null;
    }

    private Block read(Node node) throws IOException {
        long size = OVERHEAD + (long) node.count() * recordBytes + (node.count() + 1L) * pointerBytes[node.depth()];
        return source.node(node.address(), size, Block::verify).expect(node.depth() == 0 ? "BTLF" : "BTIN");
    }

    private Block record(Block node, int index) {
        return node.seek(PREFIX_BYTES + (long) index * recordBytes).take(recordBytes);
    }

    private Node child(Node node, Block block, int index) {
        block.seek(PREFIX_BYTES + (long) node.count() * recordBytes + (long) index * pointerBytes[node.depth()]);
        return new Node(block.address(), node.depth() - 1, Math.toIntExact(block.unsigned(countWidth)));
    }
}
