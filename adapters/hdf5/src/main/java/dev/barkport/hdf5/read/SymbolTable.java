package dev.barkport.hdf5.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The oldest form of a group: a B-tree of symbol nodes, with the names in a local heap. jHDF's follows cycles. */
final class SymbolTable {
    private static final int SOFT_LINK = 2;
    private static final int MAX_LEVEL = 32;

    private final Source source;
    private final Block names;
    private final List<Links.Link> links = new ArrayList<>();
    private final Set<Long> seen = new HashSet<>();
    private long nameBytes;

    private SymbolTable(Source source, long heapAddress) throws IOException {
        this.source = source;
        names = LocalHeap.data(source, heapAddress);
    }

    static List<Links.Link> links(Source source, Block message) throws IOException {
        long tree = message.address();
        SymbolTable table = new SymbolTable(source, message.address());
        table.readTree(tree, MAX_LEVEL);
        return table.links;
    }

    private void readTree(long address, int parentLevel) throws IOException {
        Block start = source.block(address, 8).expect("TREE");
        int level = start.skip(1).u8();
        int count = start.u16();
        if (level >= parentLevel) {
            throw start.damaged("is at the wrong level of its tree");
        }
        Block children = source.block(
                address + 8 + 2L * source.addressSize(), (long) count * (source.lengthSize() + source.addressSize()));
        for (int i = 0; i < count; i++) {
            long child = children.skip(source.lengthSize()).address();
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
        int count = source.block(address, 8).expect("SNOD").skip(2).u16();
        Limits.check((long) links.size() + count, Limits.MEMBERS, "links in a group");
        int entryBytes = source.lengthSize() + source.addressSize() + 24;
        Block entries = source.block(address + 8, (long) count * entryBytes);
        for (int i = 0; i < count; i++) {
            Block entry = entries.take(entryBytes);
            String name = nameAt(entry.length());
            long object = entry.address();
            String target = entry.u32() == SOFT_LINK ? nameAt(entry.skip(4).u32()) : "";
            links.add(new Links.Link(name, 0, object, target, ""));
        }
    }

    private String nameAt(long offset) {
        String name = names.seek(offset).name();
        nameBytes += name.length();
        if (nameBytes > names.bytes().limit()) {
            throw names.damaged("holds names that overlap");
        }
        return name;
    }
}
