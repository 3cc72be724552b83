package dev.barkport.hdf5.write.header;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.hdf5.base.MessageType;
import dev.barkport.hdf5.write.file.SequentialOutput;
import dev.barkport.hdf5.write.file.StructureBuilder;
import dev.barkport.hdf5.write.infrastructure.BTree2Writer;
import dev.barkport.hdf5.write.infrastructure.FractalHeapWriter;
import dev.barkport.hdf5.write.infrastructure.GlobalHeapWriter;
import dev.barkport.model.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;

/**
 * Collects the messages of a group or a dataset, and writes them as a version 2 object header (section IV.A.1.b). Links
 * and attributes move to dense storage (IV.A.2.c and v) if they outgrow it.
 */
public final class ObjectHeaderWriter {

    /**
     * libhdf5 keeps up to 8 links or attributes in a header, and moves them back there below 6. Up to 64 are kept here,
     * which makes smaller files; a header with more than 8 must then state its limits.
     */
    private static final int DEFAULT_MAX_COMPACT = 8;

    private static final int DEFAULT_MIN_DENSE = 6;
    private static final int MAX_COMPACT = 64;
    private static final int MAX_MESSAGE_BYTES = 0xffff;

    private static final int SIZE_IN_FOUR_BYTES = 0x02;
    private static final int STATES_ATTRIBUTE_LIMITS = 0x10;
    private static final int STATES_LINK_LIMITS = 0x01;
    private static final int ORDER_TRACKED_AND_INDEXED = 0x03;
    private static final int LINK_ID_BYTES = 7;
    private static final int ATTRIBUTE_ID_BYTES = 8;

    private final SequentialOutput out;
    private final StructureBuilder messages = new StructureBuilder();
    private boolean exceedsDefaultAttributeLimit;

    /** The message of a link or an attribute. */
    public record NamedMessage(String name, StructureBuilder message) {}

    /** An entry of an index by name, which sorts by hash and then by the name's bytes. */
    private record NameKey(int hash, String name, int position) implements Comparable<NameKey> {
        @Override
        public int compareTo(NameKey other) {
            return hash == other.hash
                    ? Arrays.compareUnsigned(name.getBytes(UTF_8), other.name.getBytes(UTF_8))
                    : Integer.compareUnsigned(hash, other.hash);
        }
    }

    public ObjectHeaderWriter(SequentialOutput out) {
        this.out = out;
    }

    public void add(int type, byte[] message) {
        messages.u8(type).u16(message.length).u8(0).bytes(message);
    }

    public void add(int type, StructureBuilder message) {
        add(type, message.toArray());
    }

    /** Makes this a group with the given links, in their order of creation. */
    public void addLinks(List<NamedMessage> links) throws IOException {
        StructureBuilder info =
                new StructureBuilder().u8(0).u8(ORDER_TRACKED_AND_INDEXED).u64(links.size());
        boolean compact = isCompact(links);
        if (compact) {
            // No heap, no index by name, and no index by order.
            info.u64(StructureBuilder.UNDEFINED).u64(StructureBuilder.UNDEFINED).u64(StructureBuilder.UNDEFINED);
        } else {
            List<byte[]> ids = storeInHeap(links, LINK_ID_BYTES, info);
            info.u64(indexByName(
                    links,
                    ids,
                    BTree2Writer.LINK_NAMES,
                    (hash, id) -> new StructureBuilder().u32(hash).bytes(id)));
            List<byte[]> byOrder = new ArrayList<>();
            ids.forEach(id -> byOrder.add(
                    new StructureBuilder().u64(byOrder.size()).bytes(id).toArray()));
            info.u64(BTree2Writer.write(out, BTree2Writer.LINK_ORDER, byOrder));
        }
        add(MessageType.LINK_INFO, info);
        StructureBuilder groupInfo = new StructureBuilder().u8(0);
        if (compact && links.size() > DEFAULT_MAX_COMPACT) {
            withLimits(groupInfo.u8(STATES_LINK_LIMITS));
        } else {
            groupInfo.u8(0);
        }
        add(MessageType.GROUP_INFO, groupInfo);
        if (compact) {
            links.forEach(link -> add(MessageType.LINK, link.message));
        }
    }

    /**
     * Their order of creation is not tracked, since h5py 3.7 fails to replace attributes in dense storage if it is.
     *
     * @param references further attributes, each with the address of the object that it refers to
     */
    public void addAttributes(Map<String, Value> values, Map<String, Long> references, GlobalHeapWriter heap)
            throws IOException {
        if (values.isEmpty() && references.isEmpty()) {
            return;
        }
        List<NamedMessage> attributes = new ArrayList<>();
        for (Map.Entry<String, Value> value : new TreeMap<>(values).entrySet()) {
            String name = value.getKey();
            AttributeMessage stored = AttributeMessage.of(value.getValue())
                    .filter(any -> EncodingLimits.isName(name))
                    .orElseThrow(() -> new IllegalArgumentException("HDF5 cannot hold the attribute '" + name + "'"));
            attributes.add(new NamedMessage(name, stored.message(name, heap)));
        }
        new TreeMap<>(references).forEach((name, address) -> {
            if (!EncodingLimits.isName(name) || values.containsKey(name)) {
                throw new IllegalArgumentException("the attribute name '" + name + "' is illegal or taken");
            }
            attributes.add(new NamedMessage(name, AttributeMessage.reference(name, address)));
        });
        StructureBuilder info = new StructureBuilder().u8(0).u8(0);
        if (isCompact(attributes)) {
            exceedsDefaultAttributeLimit = attributes.size() > DEFAULT_MAX_COMPACT;
            add(MessageType.ATTRIBUTE_INFO, info.u64(StructureBuilder.UNDEFINED).u64(StructureBuilder.UNDEFINED));
            attributes.forEach(attribute -> add(MessageType.ATTRIBUTE, attribute.message));
        } else {
            List<byte[]> ids = storeInHeap(attributes, ATTRIBUTE_ID_BYTES, info);
            info.u64(indexByName(
                    attributes,
                    ids,
                    BTree2Writer.ATTRIBUTE_NAMES,
                    (hash, id) -> new StructureBuilder().bytes(id).u8(0).u32(0).u32(hash)));
            add(MessageType.ATTRIBUTE_INFO, info);
        }
    }

    /** Returns the address of the object. */
    public long write() throws IOException {
        return out.write(encode());
    }

    /** Writes a spare copy, its length, and then the header. Nothing refers to the copy, so libhdf5 leaves it alone. */
    public long writeAfterCopy() throws IOException {
        StructureBuilder header = encode();
        out.write(header);
        out.write(new StructureBuilder().u64(header.size()));
        return out.write(header);
    }

    private StructureBuilder encode() {
        StructureBuilder header = new StructureBuilder().text("OHDR").u8(2);
        if (exceedsDefaultAttributeLimit) {
            withLimits(header.u8(SIZE_IN_FOUR_BYTES | STATES_ATTRIBUTE_LIMITS));
        } else {
            header.u8(SIZE_IN_FOUR_BYTES);
        }
        return header.u32(messages.size()).bytes(messages.toArray()).checksum();
    }

    private static StructureBuilder withLimits(StructureBuilder structure) {
        return structure.u16(MAX_COMPACT).u16(DEFAULT_MIN_DENSE);
    }

    private static boolean isCompact(List<NamedMessage> all) {
        for (NamedMessage named : all) {
            if (named.message.size() > MAX_MESSAGE_BYTES) {
                return false;
            }
        }
        return all.size() <= MAX_COMPACT;
    }

    /** Writes a heap of the messages, appends its address to {@code info}, and returns their ids. */
    private List<byte[]> storeInHeap(List<NamedMessage> all, int idBytes, StructureBuilder info) throws IOException {
        FractalHeapWriter heap = new FractalHeapWriter(out, idBytes);
        List<byte[]> ids = new ArrayList<>();
        for (NamedMessage named : all) {
            ids.add(heap.add(named.message.toArray()));
        }
        info.u64(heap.write());
        return ids;
    }

    private long indexByName(
            List<NamedMessage> all,
            List<byte[]> ids,
            int treeType,
            BiFunction<Integer, byte[], StructureBuilder> record)
            throws IOException {
        List<NameKey> keys = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            String name = all.get(i).name;
            keys.add(new NameKey(StructureBuilder.hash(name.getBytes(UTF_8)), name, i));
        }
        return BTree2Writer.write(
                out,
                treeType,
                keys.stream()
                        .sorted()
                        .map(key ->
                                record.apply(key.hash, ids.get(key.position)).toArray())
                        .toList());
    }
}
