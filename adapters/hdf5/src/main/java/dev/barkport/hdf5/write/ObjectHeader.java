package dev.barkport.hdf5.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.model.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;

/** Collects the messages of a group or a dataset. Links and attributes move to dense storage if they outgrow it. */
final class ObjectHeader {
    static final int DATASPACE = 0x01;
    static final int DATATYPE = 0x03;
    static final int FILL_VALUE = 0x05;
    static final int LAYOUT = 0x08;
    static final int FILTERS = 0x0b;

    private static final int LINK_INFO = 0x02;
    private static final int LINK = 0x06;
    private static final int GROUP_INFO = 0x0a;
    private static final int ATTRIBUTE = 0x0c;
    private static final int ATTRIBUTE_INFO = 0x15;

    /** The library's own limits for messages in a header, and ours. A header that needs ours states them. */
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

    private final Output out;
    private final Encoder messages = new Encoder();
    private boolean manyAttributes;

    /** The message of a link or an attribute. */
    record Named(String name, Encoder message) {}

    /** An entry of an index by name, which sorts by hash and then by the name's bytes. */
    private record NameKey(int hash, String name, int position) implements Comparable<NameKey> {
        @Override
        public int compareTo(NameKey other) {
            return hash == other.hash
                    ? Arrays.compareUnsigned(name.getBytes(UTF_8), other.name.getBytes(UTF_8))
                    : Integer.compareUnsigned(hash, other.hash);
        }
    }

    ObjectHeader(Output out) {
        this.out = out;
    }

    void add(int type, byte[] message) {
        messages.u8(type).u16(message.length).u8(0).bytes(message);
    }

    void add(int type, Encoder message) {
        add(type, message.toArray());
    }

    /** Makes this a group with the given links, in their order of creation. */
    void addLinks(List<Named> links) throws IOException {
        Encoder info = new Encoder().u8(0).u8(ORDER_TRACKED_AND_INDEXED).u64(links.size());
        boolean compact = isCompact(links);
        if (compact) {
            info.u64(Encoder.UNDEFINED).u64(Encoder.UNDEFINED).u64(Encoder.UNDEFINED);
        } else {
            List<byte[]> ids = storeInHeap(links, LINK_ID_BYTES, info);
            info.u64(indexByName(
                    links,
                    ids,
                    BTree.LINK_NAMES,
                    (hash, id) -> new Encoder().u32(hash).bytes(id)));
            List<byte[]> byOrder = new ArrayList<>();
            ids.forEach(id ->
                    byOrder.add(new Encoder().u64(byOrder.size()).bytes(id).toArray()));
            info.u64(BTree.write(out, BTree.LINK_ORDER, byOrder));
        }
        add(LINK_INFO, info);
        Encoder group = new Encoder().u8(0);
        add(
                GROUP_INFO,
                compact && links.size() > DEFAULT_MAX_COMPACT ? withLimits(group.u8(STATES_LINK_LIMITS)) : group.u8(0));
        if (compact) {
            links.forEach(link -> add(LINK, link.message));
        }
    }

    /** Their order of creation is not tracked, since h5py 3.7 fails to replace attributes in dense storage if it is. */
    void addAttributes(Map<String, Value> values, GlobalHeap heap) throws IOException {
        if (values.isEmpty()) {
            return;
        }
        List<Named> attributes = new ArrayList<>();
        for (Map.Entry<String, Value> value : new TreeMap<>(values).entrySet()) {
            String name = value.getKey();
            AttributeValue stored = AttributeValue.of(value.getValue())
                    .filter(any -> Storable.name(name))
                    .orElseThrow(() -> new IllegalArgumentException("HDF5 cannot hold the attribute '" + name + "'"));
            attributes.add(new Named(name, stored.message(name, heap)));
        }
        Encoder info = new Encoder().u8(0).u8(0);
        if (isCompact(attributes)) {
            manyAttributes = attributes.size() > DEFAULT_MAX_COMPACT;
            add(ATTRIBUTE_INFO, info.u64(Encoder.UNDEFINED).u64(Encoder.UNDEFINED));
            attributes.forEach(attribute -> add(ATTRIBUTE, attribute.message));
        } else {
            List<byte[]> ids = storeInHeap(attributes, ATTRIBUTE_ID_BYTES, info);
            info.u64(indexByName(
                    attributes,
                    ids,
                    BTree.ATTRIBUTE_NAMES,
                    (hash, id) -> new Encoder().bytes(id).u8(0).u32(0).u32(hash)));
            add(ATTRIBUTE_INFO, info);
        }
    }

    /** Returns the address of the object. */
    long write() throws IOException {
        return out.write(encode());
    }

    /** Writes a spare copy, its length, and then the header. Nothing refers to the copy, so libhdf5 leaves it alone. */
    long writeAfterCopy() throws IOException {
        Encoder header = encode();
        out.write(header);
        out.write(new Encoder().u64(header.size()));
        return out.write(header);
    }

    private Encoder encode() {
        Encoder header = new Encoder().text("OHDR").u8(2);
        if (manyAttributes) {
            withLimits(header.u8(SIZE_IN_FOUR_BYTES | STATES_ATTRIBUTE_LIMITS));
        } else {
            header.u8(SIZE_IN_FOUR_BYTES);
        }
        return header.u32(messages.size()).bytes(messages.toArray()).checksum();
    }

    private static Encoder withLimits(Encoder structure) {
        return structure.u16(MAX_COMPACT).u16(DEFAULT_MIN_DENSE);
    }

    private static boolean isCompact(List<Named> all) {
        for (Named named : all) {
            if (named.message.size() > MAX_MESSAGE_BYTES) {
                return false;
            }
        }
        return all.size() <= MAX_COMPACT;
    }

    /** Writes a heap of the messages, appends its address to {@code info}, and returns their ids. */
    private List<byte[]> storeInHeap(List<Named> all, int idBytes, Encoder info) throws IOException {
        FractalHeap heap = new FractalHeap(out, idBytes);
        List<byte[]> ids = new ArrayList<>();
        for (Named named : all) {
            ids.add(heap.add(named.message.toArray()));
        }
        info.u64(heap.write());
        return ids;
    }

    private long indexByName(
            List<Named> all, List<byte[]> ids, int treeType, BiFunction<Integer, byte[], Encoder> record)
            throws IOException {
        List<NameKey> keys = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            String name = all.get(i).name;
            keys.add(new NameKey(Encoder.hash(name.getBytes(UTF_8)), name, i));
        }
        return BTree.write(
                out,
                treeType,
                keys.stream()
                        .sorted()
                        .map(key ->
                                record.apply(key.hash, ids.get(key.position)).toArray())
                        .toList());
    }
}
