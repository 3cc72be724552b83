package dev.barkport.wav;

import dev.barkport.model.Attributes;
import dev.barkport.model.Value;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Takes a file's chunks apart into what they say, which becomes attributes, and how they spell it, which goes into the
 * origin. {@link Assembly} puts them together again.
 */
final class Metadata {
    static final String PREFIX = "wav_";
    static final String INFO_TYPE = "INFO";
    static final String INFO_PREFIX = PREFIX + INFO_TYPE + "_";
    static final String GUANO = PREFIX + "guan";
    static final String TRAILER = PREFIX + "trailer";

    // The keys of a chunk's spelling.
    static final String ID = "id";
    static final String ATTRIBUTE = "attribute";
    static final String ZEROS = "zeros";
    static final String INFO = "info";
    static final String FIELDS = "fields";
    static final String BYTES = "bytes";

    private final Map<String, Value> attributes = new LinkedHashMap<>();
    private final Map<String, Integer> repeats = new HashMap<>();
    private final List<Value> spelling = new ArrayList<>();
    private boolean broadcast;

    Metadata(List<Part> parts, ByteBuffer trailer) {
        parts.forEach(part -> spelling.add(take(part)));
        if (!Riff.isZeros(trailer)) {
            attributes.put(TRAILER, Payload.binary(trailer));
        }
    }

    Attributes attributes() {
        return Attributes.of(attributes);
    }

    /** A mapping for each chunk. */
    List<Value> spelling() {
        return spelling;
    }

    static Value.Mapping chunk(String id) {
        return Value.Mapping.EMPTY.with(ID, Value.of(id));
    }

    private Value take(Part part) {
        Value.Mapping chunk = chunk(part.id());
        ByteBuffer content = part.bytes();
        if (part.content() == null) {
            return chunk;
        } else if (Riff.isZeros(content)) {
            return chunk.with(ZEROS, Value.of(part.size()));
        } else if (part.id().equals(Riff.FACT)) {
            return chunk.with(BYTES, Payload.bytes(content));
        } else if (part.id().equals(Broadcast.ID) && part.size() >= Broadcast.FIXED_BYTES && !broadcast) {
            broadcast = true;
            attributes.putAll(Broadcast.attributes(content));
            return withZeros(chunk.with(FIELDS, Value.of(true)), Broadcast.history(content));
        }
        Optional<List<Part>> info = infoItems(part);
        if (info.isEmpty()) {
            return asAttribute(PREFIX, part);
        }
        List<Value> items = new ArrayList<>();
        info.get().forEach(item -> items.add(asAttribute(INFO_PREFIX, item)));
        return chunk.with(INFO, Value.of(items));
    }

    private Value asAttribute(String prefix, Part part) {
        String wanted = prefix + part.id().stripTrailing();
        String name = wanted;
        while (attributes.containsKey(name)) {
            name = wanted + "_" + (1 + repeats.merge(wanted, 1, Integer::sum));
        }
        Payload payload = Payload.of(part.bytes());
        attributes.put(name, payload.value());
        return withZeros(chunk(part.id()).with(ATTRIBUTE, Value.of(name)), payload);
    }

    private static Value withZeros(Value.Mapping chunk, Payload payload) {
        return payload.zeros() == 0 ? chunk : chunk.with(ZEROS, Value.of(payload.zeros()));
    }

    /** The items of an INFO list, unless joining them would give other bytes. */
    private static Optional<List<Part>> infoItems(Part list) {
        if (!list.isList(INFO_TYPE)) {
            return Optional.empty();
        }
        List<Part> items = new ArrayList<>();
        ByteBuffer content = list.bytes();
        int at = INFO_TYPE.length();
        while (at + Riff.CHUNK_HEADER_BYTES <= list.size() && items.size() < Assembly.MAX_INFO_ITEMS) {
            String id = Riff.text(content.slice(at, 4), 4);
            int size = content.getInt(at + 4);
            at += Riff.CHUNK_HEADER_BYTES;
            if (!Riff.isId(id) || size < 0 || size > list.size() - at) {
                return Optional.empty();
            }
            items.add(new Part(id, content.slice(at, size)));
            at += size + size % 2;
        }
        return Assembly.infoList(items).equals(list) ? Optional.of(items) : Optional.empty();
    }
}
