package dev.barkport.wav;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.barkport.common.Values;
import dev.barkport.model.Attributes;
import dev.barkport.model.Value;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes a file's chunks from a dataset's attributes, in the order and spelling that {@link Metadata} noted. Both may have
 * been edited, so it makes only what gives a sound file. An attribute that gets no chunk is left to the hint.
 */
final class Assembly {
    static final int MAX_INFO_ITEMS = 256;

    /** The chunks that an attribute gets even if no origin lists them: they hold for any part of the samples. */
    private static final List<String> KNOWN = List.of("guan", "iXML", "axml", "_PMX", "id3 ", "ID3 ");

    private static final Set<String> RESERVED = Set.of(Riff.FORMAT, Riff.DATA, Riff.SIZES, Riff.RIFF);

    private final Map<String, Value> attributes;
    private final List<Part> parts = new ArrayList<>();

    /** The spelling of INFO items that the origin does not list, until a list has taken them. */
    private final List<Value> newItems = new ArrayList<>();

    /** The bytes that the reader would still carry. */
    private int left = Origin.MAX_BYTES;

    private Assembly(Attributes attributes) {
        this.attributes = new TreeMap<>(attributes.values());
    }

    /** The chunks in order, with one {@code fmt} somewhere before one {@code data}. */
    static List<Part> parts(List<Value> spelling, Attributes attributes, Encoding encoding) {
        List<Value> chunks = new ArrayList<>(spelling);
        Value format = Metadata.chunk(Riff.FORMAT);
        Value data = Metadata.chunk(Riff.DATA);
        if (!chunks.contains(format) || !chunks.contains(data)) {
            chunks = new ArrayList<>(
                    encoding.type().isFloat()
                            ? List.of(format, Metadata.chunk(Riff.FACT), data)
                            : List.of(format, data));
        } else if (chunks.indexOf(format) > chunks.indexOf(data)) {
            chunks.add(0, format);
        }
        Assembly assembly = new Assembly(attributes);
        chunks.addAll(chunks.indexOf(data), assembly.unlisted(chunks));
        chunks.forEach(chunk -> assembly.add(Values.mapping(chunk)));
        return assembly.parts;
    }

    /** What follows the last chunk: the attribute's tag if there is room for it, or else the zeros of the origin. */
    static ByteBuffer trailer(long zeros, Attributes attributes, List<Part> parts) {
        int room = Origin.MAX_BYTES - parts.stream().mapToInt(Part::size).sum();
        return Payload.bytesOf(attributes.get(Metadata.TRAILER))
                .or(() -> Optional.of(new byte[zeros > 0 && zeros <= room ? (int) zeros : 0]))
                .map(ByteBuffer::wrap)
                .filter(trailer -> trailer.limit() <= room && Riff.isTrailer(trailer))
                .orElse(ByteBuffer.allocate(0));
    }

    static Part infoList(List<Part> items) {
        return new Part(Riff.LIST, Part.join(Metadata.INFO_TYPE.getBytes(US_ASCII), items));
    }

    /** The spelling of chunks for the attributes that these chunks do not account for. */
    private List<Value> unlisted(List<Value> chunks) {
        Set<String> listed = chunks.stream()
                .flatMap(chunk -> Stream.concat(
                        Stream.of(chunk), Values.items(Values.mapping(chunk).get(Metadata.INFO)).stream()))
                .map(chunk -> Values.text(Values.mapping(chunk).get(Metadata.ATTRIBUTE), ""))
                .collect(Collectors.toSet());
        for (String name : attributes.keySet()) {
            if (name.startsWith(Metadata.INFO_PREFIX) && !listed.contains(name)) {
                newItems.add(spelling(name.substring(Metadata.INFO_PREFIX.length()), name)
                        .with(Metadata.ZEROS, Value.of(1)));
            }
        }
        List<Value> more = new ArrayList<>();
        if (noneHas(chunks, Metadata.FIELDS)) {
            more.add(Metadata.chunk(Broadcast.ID).with(Metadata.FIELDS, Value.of(true)));
        }
        if (noneHas(chunks, Metadata.INFO) && !newItems.isEmpty()) {
            more.add(Metadata.chunk(Riff.LIST).with(Metadata.INFO, Value.of(newItems)));
            newItems.clear();
        }
        for (String id : KNOWN) {
            String name = Metadata.PREFIX + id.strip();
            if (!listed.contains(name)) {
                more.add(spelling(id, name));
            }
        }
        return more;
    }

    private static boolean noneHas(List<Value> chunks, String key) {
        return chunks.stream().allMatch(chunk -> Values.mapping(chunk).get(key) == null);
    }

    private static Value.Mapping spelling(String id, String attribute) {
        return Metadata.chunk(id).with(Metadata.ATTRIBUTE, Value.of(attribute));
    }

    private void add(Value.Mapping chunk) {
        Part made = new Part(Values.text(chunk.get(Metadata.ID), ""), null);
        if (chunk.entries().size() == 1) {
            if (Part.MADE.contains(made) && !parts.contains(made)) {
                parts.add(made);
            }
        } else if (parts.size() < Riff.MAX_CHUNKS - Part.MADE.size() - 2) {
            (chunk.get(Metadata.INFO) == null ? part(chunk) : info(Values.items(chunk.get(Metadata.INFO))))
                    .filter(part -> part.size() <= left && !RESERVED.contains(part.id()) && !WavHint.isIn(part))
                    .ifPresent(part -> {
                        parts.add(part);
                        left -= part.size();
                    });
        }
    }

    /** A list is left out once all of its items are deleted. */
    private Optional<Part> info(List<Value> listed) {
        List<Part> items = Stream.concat(listed.stream(), newItems.stream())
                .limit(MAX_INFO_ITEMS)
                .flatMap(item -> part(Values.mapping(item)).stream())
                .toList();
        newItems.clear();
        return items.isEmpty() && !listed.isEmpty() ? Optional.empty() : Optional.of(infoList(items));
    }

    private Optional<Part> part(Value.Mapping chunk) {
        String id = Values.text(chunk.get(Metadata.ID), "");
        long zeros = Values.integer(chunk.get(Metadata.ZEROS), 0);
        if (!Riff.isId(id) || zeros < 0 || zeros > left) {
            return Optional.empty();
        } else if (chunk.get(Metadata.FIELDS) != null) {
            return Broadcast.content(attributes, (int) zeros).map(content -> new Part(id, content));
        }
        Value value = chunk.get(Metadata.ATTRIBUTE) instanceof Value.Text name
                ? attributes.remove(name.value())
                : chunk.entries().getOrDefault(Metadata.BYTES, Value.of(""));
        return Payload.bytesOf(value)
                .map(bytes -> new Part(id, ByteBuffer.wrap(Arrays.copyOf(bytes, bytes.length + (int) zeros))));
    }
}
