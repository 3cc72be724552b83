package dev.barkport.hdf5.read.header;

import dev.barkport.hdf5.read.file.Hdf5Input;
import dev.barkport.hdf5.read.file.Hdf5Limits;
import dev.barkport.hdf5.read.file.MetadataCursor;
import dev.barkport.hdf5.read.infrastructure.LocalHeap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The oldest form of a group: a version 1 B-tree (section III.A.1) of symbol table nodes (III.B), with the names in a
 * local heap. jHDF's follows a circle of nodes without end.
 */
final class SymbolTable {
    /** The cache type of an entry (III.C) whose scratch pad holds the offset of a link target. */
    private static final int SOFT_LINK = 2;
    /** Deeper than any real tree; it bounds the recursion. */
    private static final int MAX_LEVEL = 32;

    private final Hdf5Input input;
    private final MetadataCursor names;
    private final List<GroupLinks.Link> links = new ArrayList<>();
    private final Set<Long> seen = new HashSet<>();
    private long nameBytes;

    private SymbolTable(Hdf5Input input, long heapAddress) throws IOException {
        this.input = input;
        names = LocalHeap.data(input, heapAddress);
    }

    static List<GroupLinks.Link> links(Hdf5Input input, MetadataCursor message) throws IOException {
        long tree = message.address();
        SymbolTable table = new SymbolTable(input, message.address());
        table.readTree(tree, MAX_LEVEL);
        return table.links;
    }

    private void readTree(long address, int parentLevel) throws IOException {
        MetadataCursor start = input.metadata(address, 8).expect("TREE");
        int level = start.skip(1).u8();
        int count = start.u16();
        if (level >= parentLevel) {
            throw start.damaged("is at the wrong level of its tree");
        }
        // After the addresses of the two siblings, keys and children alternate.
        MetadataCursor children = input.metadata(
                address + 8 + 2L * input.addressSize(), (long) count * (input.lengthSize() + input.addressSize()));
        for (int i = 0; i < count; i++) {
            long child = children.skip(input.lengthSize()).address();
            if (!seen.add(child)) {
                throw start.damaged("leads in a circle");
            } else if (level == 0) {
                readSymbols(child);
            } else {
                readTree(child, level);
            }
        }
    }

    private void readSymbols(long address) throws IOException {
        int count = input.metadata(address, 8).expect("SNOD").skip(2).u16();
        Hdf5Limits.check((long) links.size() + count, Hdf5Limits.MEMBERS, "links in a group");
        // A name's offset, an address, a cache type, reserved bytes and a scratch pad.
        int entryBytes = input.lengthSize() + input.addressSize() + 24;
        MetadataCursor entries = input.metadata(address + 8, (long) count * entryBytes);
        for (int i = 0; i < count; i++) {
            MetadataCursor entry = entries.take(entryBytes);
            String name = nameAt(entry.length());
            long object = entry.address();
            String target = entry.u32() == SOFT_LINK ? nameAt(entry.skip(4).u32()) : "";
            links.add(new GroupLinks.Link(name, 0, object, target, ""));
        }
    }

    private String nameAt(long offset) {
        String name = names.seek(offset).name();
        // Names that overlap could take far more memory than the heap that holds them.
        nameBytes += name.length();
        if (nameBytes > names.bytes().limit()) {
            throw names.damaged("holds names that overlap");
        }
        return name;
    }
}
