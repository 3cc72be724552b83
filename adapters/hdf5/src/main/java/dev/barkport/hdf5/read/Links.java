package dev.barkport.hdf5.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Lists the links of a group in any of its three forms. jHDF reads link targets as ASCII, and loses the order. */
final class Links {
    /** HDF5 sorts names by their UTF-8 bytes, which is by code point. */
    static final Comparator<String> BY_NAME = Links::compareNames;

    private static final int HARD = 0;
    private static final int SOFT = 1;
    private static final int EXTERNAL = 64;

    private static final int HAS_ORDER = 0x04;
    private static final int HAS_TYPE = 0x08;
    private static final int HAS_CHARSET = 0x10;
    private static final int NAME_HASH_BYTES = 4;

    /** A hard link has an address, and the others have a target. The order is 0 where it is not tracked. */
    record Link(String name, long order, long address, String target, String file) implements Comparable<Link> {
        boolean isHard() {
            return target.isEmpty();
        }

        @Override
        public int compareTo(Link other) {
            return order != other.order ? Long.compare(order, other.order) : compareNames(name, other.name);
        }
    }

    private Links() {}

    static List<Link> of(Source source, Header header) throws IOException {
        List<Link> links = header.has(Header.LINK_INFO)
                ? fromMessages(source, header)
                : SymbolTable.links(source, header.require(Header.SYMBOL_TABLE));
        Set<String> names = new HashSet<>();
        for (Link link : links) {
            if (link.name().isEmpty() || !names.add(link.name())) {
                throw Fault.damaged("a group has an empty or repeated name '" + link.name() + "'");
            }
        }
        links.sort(null);
        return links;
    }

    private static List<Link> fromMessages(Source source, Header header) throws IOException {
        List<Link> links = new ArrayList<>();
        Block info = header.require(Header.LINK_INFO);
        boolean tracked = (info.skip(1).u8() & 1) != 0;
        long heapAddress = info.skip(tracked ? 8 : 0).address();
        if (heapAddress == Source.UNDEFINED) {
            for (Header.Message message : header.all(Header.LINK)) {
                links.add(parse(header.content(message)));
            }
            return links;
        }
        FractalHeap heap = new FractalHeap(source, heapAddress);
        List<Block> records = new BTree2(source, info.address()).records();
        // In the order of the heap, so that each of its blocks is read once.
        records.sort(Comparator.comparingLong(record -> heap.offsetOf(record.seek(NAME_HASH_BYTES))));
        for (Block record : records) {
            links.add(parse(heap.get(record.seek(NAME_HASH_BYTES))));
        }
        return links;
    }

    private static Link parse(Block message) {
        if (message.u8() != 1) {
            throw message.damaged("is no link");
        }
        int flags = message.u8();
        int type = (flags & HAS_TYPE) == 0 ? HARD : message.u8();
        long order = (flags & HAS_ORDER) == 0 ? 0 : message.unsigned(8);
        message.skip((flags & HAS_CHARSET) == 0 ? 0 : 1);
        String name = message.take(message.unsigned(1 << (flags & 3))).name();
        if (type == HARD) {
            return new Link(name, order, message.address(), "", "");
        } else if (type != SOFT && type != EXTERNAL) {
            throw Fault.unsupported("the link '" + name + "' is of the user-defined type " + type);
        }
        Block value = message.take(message.u16());
        String file = type == EXTERNAL ? value.skip(1).name() : "";
        return new Link(name, order, Source.UNDEFINED, value.name(), file);
    }

    private static int compareNames(String one, String other) {
        int at = Arrays.mismatch(one.toCharArray(), other.toCharArray());
        return at < 0 || at == one.length() || at == other.length()
                ? one.length() - other.length()
                : one.codePointAt(at) - other.codePointAt(at);
    }
}
