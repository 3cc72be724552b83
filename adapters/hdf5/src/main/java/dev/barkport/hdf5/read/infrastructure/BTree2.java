package dev.barkport.hdf5.read.infrastructure;

import dev.barkport.hdf5.base.FieldWidths;
import dev.barkport.hdf5.read.file.Hdf5Input;
import dev.barkport.hdf5.read.file.Hdf5Limits;
import dev.barkport.hdf5.read.file.MetadataCursor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** A version 2 B-tree (section III.A.2). jHDF's guesses the width of its pointers, and can only load a whole tree. */
public final class BTree2 {
    /** A node's signature, version and type. */
    private static final int PREFIX_BYTES = 6;

    private static final int OVERHEAD = PREFIX_BYTES + MetadataCursor.CHECKSUM_BYTES;

    private record Node(long address, int depth, int count) {}

    private final Hdf5Input input;
    private final int recordBytes;
    private final int countWidth;
    private final Node root;

    /** By depth, the bytes of a pointer to a child. */
    private final int[] pointerBytes;

    public BTree2(Hdf5Input input, long address) throws IOException {
        this.input = input;
        MetadataCursor header = input.cachedMetadata(
                address, 22L + input.addressSize() + input.lengthSize(), MetadataCursor::verifyChecksum);
        // After the signature come a version and a type.
        long nodeBytes = header.expect("BTHD").skip(2).u32();
        recordBytes = header.u16();
        int depth = Hdf5Limits.check(header.u16(), Long.SIZE, "levels of a B-tree");
        // Past the percentages at which nodes split and merge.
        root = new Node(header.skip(2).address(), depth, header.u16());

        // The widths of the counts in a child pointer are not stored: they follow from how many records the child can
        // hold.
        long capacity = (nodeBytes - OVERHEAD) / recordBytes;
        countWidth = FieldWidths.bytesFor(capacity);
        pointerBytes = new int[depth + 1];
        for (int level = 1; level <= depth; level++) {
            pointerBytes[level] = input.addressSize() + countWidth + (level > 1 ? FieldWidths.bytesFor(capacity) : 0);
            long records = (nodeBytes - OVERHEAD - pointerBytes[level]) / (recordBytes + pointerBytes[level]);
            capacity = (records + 1) * capacity + records;
        }
    }

    public int recordBytes() {
        return recordBytes;
    }

    /** Every record, in no particular order. */
    public List<MetadataCursor> records() throws IOException {
        List<MetadataCursor> records = new ArrayList<>();
        if (root.address() != Hdf5Input.UNDEFINED) {
            collect(root, records, new HashSet<>());
        }
        return records;
    }

    private void collect(Node node, List<MetadataCursor> records, Set<Long> seen) throws IOException {
        MetadataCursor block = read(node);
        if (!seen.add(node.address())) {
            throw block.damaged("leads in a circle");
        }
        Hdf5Limits.check((long) records.size() + node.count(), Hdf5Limits.MEMBERS, "links or attributes");
        for (int i = 0; i < node.count(); i++) {
            records.add(record(block, i));
        }
        for (int i = 0; node.depth() > 0 && i <= node.count(); i++) {
            collect(child(node, block, i), records, seen);
        }
    }

    /** The record that {@code comparison} gives 0 for; it is negative for those that come before. */
    @Nullable
    public MetadataCursor find(ToIntFunction<MetadataCursor> comparison) throws IOException {
        Node node = root;
        while (node.address() != Hdf5Input.UNDEFINED) {
            MetadataCursor block = read(node);
            int low = 0;
            for (int high = node.count(); low < high; ) {
                int middle = (low + high) >>> 1;
                MetadataCursor record = record(block, middle);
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

    private MetadataCursor read(Node node) throws IOException {
        long size = OVERHEAD + (long) node.count() * recordBytes + (node.count() + 1L) * pointerBytes[node.depth()];
        return input.cachedMetadata(node.address(), size, MetadataCursor::verifyChecksum)
                .expect(node.depth() == 0 ? "BTLF" : "BTIN");
    }

    private MetadataCursor record(MetadataCursor node, int index) {
        return node.seek(PREFIX_BYTES + (long) index * recordBytes).take(recordBytes);
    }

    private Node child(Node node, MetadataCursor block, int index) {
        block.seek(PREFIX_BYTES + (long) node.count() * recordBytes + (long) index * pointerBytes[node.depth()]);
        return new Node(block.address(), node.depth() - 1, Math.toIntExact(block.unsigned(countWidth)));
    }
}
