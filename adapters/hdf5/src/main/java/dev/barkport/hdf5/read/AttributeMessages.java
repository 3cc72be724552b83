package dev.barkport.hdf5.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads the attributes of one object. jHDF trims their names, and drops their order. */
final class AttributeMessages {
    private static final int SHARED_TYPE = 0x01;
    private static final int SHARED_SPACE = 0x02;
    private static final int HEAP_ID_BYTES = 8;

    private record Ordered(long order, Hdf5Attribute attribute) implements Comparable<Ordered> {
        @Override
        public int compareTo(Ordered other) {
            return order != other.order
                    ? Long.compare(order, other.order)
                    : Links.BY_NAME.compare(attribute.name(), other.attribute.name());
        }
    }

    private final Source source;
    private final boolean tracked;
    private final Values values;
    private final List<Ordered> found = new ArrayList<>();
    private long bytes;

    private AttributeMessages(Source source, boolean tracked) {
        this.source = source;
        this.tracked = tracked;
        this.values = new Values(source);
    }

    static List<Hdf5Attribute> read(Source source, Header header) throws IOException {
        AttributeMessages messages = new AttributeMessages(source, header.tracksAttributeOrder());
        for (Header.Message message : header.all(Header.ATTRIBUTE)) {
            messages.add(message.order(), header.content(message));
        }
        if (header.has(Header.ATTRIBUTE_INFO)) {
            messages.addDense(header.require(Header.ATTRIBUTE_INFO));
        }
        return messages.sorted();
    }

    private void addDense(Block info) throws IOException {
        boolean hasMaxOrder = (info.skip(1).u8() & 1) != 0;
        long heapAddress = info.skip(hasMaxOrder ? 2 : 0).address();
        if (heapAddress == Source.UNDEFINED) {
            return;
        }
        FractalHeap heap = new FractalHeap(source, heapAddress);
        for (Block record : new BTree2(source, info.address()).records()) {
            Block id = record.take(HEAP_ID_BYTES);
            boolean shared = (record.u8() & Header.SHARED) != 0;
            add(record.u32(), shared ? SharedMessages.inTable(source, Header.ATTRIBUTE, id) : heap.get(id));
        }
    }

    private void add(long order, Block message) throws IOException {
        bytes += message.remaining();
        Limits.check(bytes, Limits.BLOCK_BYTES, "bytes of attributes");
        int version = message.u8();
        if (version < 1 || version > 3) {
            throw message.damaged("is no attribute");
        }
        int flags = message.u8() & (version == 1 ? 0 : 0xff);
        int nameBytes = message.u16();
        int typeBytes = message.u16();
        int spaceBytes = message.u16();
        // The same few names recur in every entry, and callers keep them.
        String name = field(message.skip(version == 3 ? 1 : 0), nameBytes, version)
                .name()
                .intern();
        Block typeField = field(message, typeBytes, version);
        Block spaceField = field(message, spaceBytes, version);
        Hdf5Type type = TypeParser.parse(
                source,
                (flags & SHARED_TYPE) == 0 ? typeField : SharedMessages.resolve(source, Header.DATATYPE, typeField));
        Space space = Space.parse(
                source,
                (flags & SHARED_SPACE) == 0
                        ? spaceField
                        : SharedMessages.resolve(source, Header.DATASPACE, spaceField));
        Block data = message.take(Math.multiplyExact(space.count(), type.size()));
        found.add(new Ordered(
                tracked ? order : 0,
                new Hdf5Attribute(name, type, space.shape(), data.bytes(), values.of(type, space, data))));
    }

    private static Block field(Block message, int size, int version) {
        Block field = message.take(size);
        message.skip(version == 1 ? -size & 7 : 0);
        return field;
    }

    private List<Hdf5Attribute> sorted() {
        found.sort(null);
        Set<String> names = new HashSet<>();
        List<Hdf5Attribute> attributes = new ArrayList<>();
        for (Ordered ordered : found) {
            if (!names.add(ordered.attribute().name())) {
                throw Fault.damaged(
                        "two attributes are named '" + ordered.attribute().name() + "'");
            }
            attributes.add(ordered.attribute());
        }
        return attributes;
    }
}
