package dev.barkport.hdf5.read.header;

import dev.barkport.hdf5.base.LinkMessage;
import dev.barkport.hdf5.base.MessageType;
import dev.barkport.hdf5.read.file.Hdf5Fault;
import dev.barkport.hdf5.read.file.Hdf5Input;
import dev.barkport.hdf5.read.file.MetadataCursor;
import dev.barkport.hdf5.read.infrastructure.BTree2;
import dev.barkport.hdf5.read.infrastructure.FractalHeap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Lists the links of a group. They are link messages (section IV.A.2.g), in the header or in a fractal heap (IV.A.2.c),
 * or else a symbol table. jHDF reads link targets as ASCII, and loses the order.
 */
public final class GroupLinks {
    /** HDF5 sorts names by their UTF-8 bytes, which is by code point. */
    public static final Comparator<String> BY_NAME = GroupLinks::compareNames;

    /** A record of the index by name is a hash and then a heap id. */
    private static final int NAME_HASH_BYTES = 4;

    /** A hard link has an address, and the others have a target. The order is 0 where it is not tracked. */
    public record Link(String name, long order, long address, String target, String file) implements Comparable<Link> {
        public boolean isHard() {
            return target.isEmpty();
        }

        @Override
        public int compareTo(Link other) {
            return order != other.order ? Long.compare(order, other.order) : compareNames(name, other.name);
        }
    }

    private GroupLinks() {}

    public static List<Link> of(Hdf5Input input, ObjectHeader header) throws IOException {
        List<Link> links = header.has(MessageType.LINK_INFO)
                ? fromMessages(input, header)
                : SymbolTable.links(input, header.require(MessageType.SYMBOL_TABLE));
        Set<String> names = new HashSet<>();
        for (Link link : links) {
            if (link.name().isEmpty() || !names.add(link.name())) {
                throw Hdf5Fault.damaged("a group has an empty or repeated name '" + link.name() + "'");
            }
        }
        links.sort(null);
        return links;
    }

    private static List<Link> fromMessages(Hdf5Input input, ObjectHeader header) throws IOException {
        List<Link> links = new ArrayList<>();
        MetadataCursor info = header.require(MessageType.LINK_INFO);
        boolean tracked = (info.skip(1).u8() & 1) != 0;
        // Past the highest creation order, which is there if the order is tracked.
        long heapAddress = info.skip(tracked ? 8 : 0).address();
        if (heapAddress == Hdf5Input.UNDEFINED) {
            for (ObjectHeader.Message message : header.all(MessageType.LINK)) {
                links.add(parse(header.content(message)));
            }
            return links;
        }
        FractalHeap heap = new FractalHeap(input, heapAddress);
        List<MetadataCursor> records = new BTree2(input, info.address()).records();
        // In the order of the heap, so that each of its blocks is read once.
        records.sort(Comparator.comparingLong(record -> heap.offsetOf(record.seek(NAME_HASH_BYTES))));
        for (MetadataCursor record : records) {
            links.add(parse(heap.get(record.seek(NAME_HASH_BYTES))));
        }
        return links;
    }

    private static Link parse(MetadataCursor message) {
        if (message.u8() != LinkMessage.VERSION) {
            throw message.damaged("is no link");
        }
        int flags = message.u8();
        int type = (flags & LinkMessage.HAS_TYPE) == 0 ? LinkMessage.HARD : message.u8();
        long order = (flags & LinkMessage.HAS_ORDER) == 0 ? 0 : message.unsigned(8);
        message.skip((flags & LinkMessage.HAS_CHARSET) == 0 ? 0 : 1);
        String name = message.take(message.unsigned(1 << (flags & LinkMessage.NAME_LENGTH_WIDTH)))
                .name();
        if (type == LinkMessage.HARD) {
            return new Link(name, order, message.address(), "", "");
        } else if (type != LinkMessage.SOFT && type != LinkMessage.EXTERNAL) {
            throw Hdf5Fault.unsupported("the link '" + name + "' is of the user-defined type " + type);
        }
        MetadataCursor value = message.take(message.u16());
        // An external link's value is a byte of flags, a file name and a path.
        String file = type == LinkMessage.EXTERNAL ? value.skip(1).name() : "";
        return new Link(name, order, Hdf5Input.UNDEFINED, value.name(), file);
    }

    private static int compareNames(String one, String other) {
        int at = Arrays.mismatch(one.toCharArray(), other.toCharArray());
        if (at < 0 || at == one.length() || at == other.length()) {
            return one.length() - other.length();
        }
        return one.codePointAt(at) - other.codePointAt(at);
    }
}
