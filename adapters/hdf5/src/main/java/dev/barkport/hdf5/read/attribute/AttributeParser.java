package dev.barkport.hdf5.read.attribute;

import dev.barkport.hdf5.base.MessageType;
import dev.barkport.hdf5.read.datatype.DatatypeParser;
import dev.barkport.hdf5.read.datatype.StoredType;
import dev.barkport.hdf5.read.file.Hdf5Fault;
import dev.barkport.hdf5.read.file.Hdf5Input;
import dev.barkport.hdf5.read.file.Hdf5Limits;
import dev.barkport.hdf5.read.file.MetadataCursor;
import dev.barkport.hdf5.read.header.Dataspace;
import dev.barkport.hdf5.read.header.GroupLinks;
import dev.barkport.hdf5.read.header.ObjectHeader;
import dev.barkport.hdf5.read.header.SharedMessages;
import dev.barkport.hdf5.read.infrastructure.BTree2;
import dev.barkport.hdf5.read.infrastructure.FractalHeap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Reads the attribute messages (section IV.A.2.m) of one object, from its header and from dense storage (IV.A.2.v).
 * jHDF trims their names, and drops their order.
 */
public final class AttributeParser {
    private static final int SHARED_TYPE = 0x01;
    private static final int SHARED_SPACE = 0x02;
    private static final int HEAP_ID_BYTES = 8;

    private record Ordered(long order, ParsedAttribute attribute) implements Comparable<Ordered> {
        @Override
        public int compareTo(Ordered other) {
            return order != other.order
                    ? Long.compare(order, other.order)
                    : GroupLinks.BY_NAME.compare(attribute.name(), other.attribute.name());
        }
    }

    private final Hdf5Input input;
    private final boolean tracked;
    private final AttributeValueDecoder values;
    private final List<Ordered> found = new ArrayList<>();
    private long bytes;

    private AttributeParser(Hdf5Input input, boolean tracked) {
        this.input = input;
        this.tracked = tracked;
        this.values = new AttributeValueDecoder(input);
    }

    public static List<ParsedAttribute> read(Hdf5Input input, ObjectHeader header) throws IOException {
        AttributeParser messages = new AttributeParser(input, header.tracksAttributeOrder());
        for (ObjectHeader.Message message : header.all(MessageType.ATTRIBUTE)) {
            messages.add(message.order(), header.content(message));
        }
        if (header.has(MessageType.ATTRIBUTE_INFO)) {
            messages.addDense(header.require(MessageType.ATTRIBUTE_INFO));
        }
        return messages.sorted();
    }

    private void addDense(MetadataCursor info) throws IOException {
        boolean hasMaxOrder = (info.skip(1).u8() & 1) != 0;
        long heapAddress = info.skip(hasMaxOrder ? 2 : 0).address();
        if (heapAddress == Hdf5Input.UNDEFINED) {
            return;
        }
        FractalHeap heap = new FractalHeap(input, heapAddress);
        for (MetadataCursor record : new BTree2(input, info.address()).records()) {
            // A record is a heap id, the flags of the message, and its creation order.
            MetadataCursor id = record.take(HEAP_ID_BYTES);
            boolean shared = (record.u8() & ObjectHeader.SHARED) != 0;
            add(record.u32(), shared ? SharedMessages.inTable(input, MessageType.ATTRIBUTE, id) : heap.get(id));
        }
    }

    private void add(long order, MetadataCursor message) throws IOException {
        bytes += message.remaining();
        Hdf5Limits.check(bytes, Hdf5Limits.METADATA_BYTES, "bytes of attributes");
        int version = message.u8();
        if (version < 1 || version > 3) {
            throw message.damaged("is no attribute");
        }
        // Version 1 has a reserved byte instead of flags, and version 3 a character set before the name.
        int flags = message.u8() & (version == 1 ? 0 : 0xff);
        int nameBytes = message.u16();
        int typeBytes = message.u16();
        int spaceBytes = message.u16();
        // The same few names recur in every entry, and callers keep them.
        String name = field(message.skip(version == 3 ? 1 : 0), nameBytes, version)
                .name()
                .intern();
        MetadataCursor typeField = field(message, typeBytes, version);
        MetadataCursor spaceField = field(message, spaceBytes, version);
        if ((flags & SHARED_TYPE) != 0) {
            typeField = SharedMessages.resolve(input, MessageType.DATATYPE, typeField);
        }
        if ((flags & SHARED_SPACE) != 0) {
            spaceField = SharedMessages.resolve(input, MessageType.DATASPACE, spaceField);
        }
        StoredType type = DatatypeParser.parse(input, typeField);
        Dataspace space = Dataspace.parse(input, spaceField);
        MetadataCursor data = message.take(Math.multiplyExact(space.count(), type.size()));
        found.add(new Ordered(
                tracked ? order : 0,
                new ParsedAttribute(name, type, space.shape(), data.bytes(), values.of(type, space, data))));
    }

    private static MetadataCursor field(MetadataCursor message, int size, int version) {
        MetadataCursor field = message.take(size);
        // Version 1 pads each field to a multiple of 8 bytes.
        message.skip(version == 1 ? -size & 7 : 0);
        return field;
    }

    private List<ParsedAttribute> sorted() {
        found.sort(null);
        Set<String> names = new HashSet<>();
        List<ParsedAttribute> attributes = new ArrayList<>();
        for (Ordered ordered : found) {
            if (!names.add(ordered.attribute().name())) {
                throw Hdf5Fault.damaged(
                        "two attributes are named '" + ordered.attribute().name() + "'");
            }
            attributes.add(ordered.attribute());
        }
        return attributes;
    }
}
