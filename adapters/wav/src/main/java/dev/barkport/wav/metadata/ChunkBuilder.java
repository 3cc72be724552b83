package dev.barkport.wav.metadata;

import dev.barkport.common.Values;
import dev.barkport.model.Attributes;
import dev.barkport.model.Value;
import dev.barkport.wav.encoding.FormatChunk;
import dev.barkport.wav.riff.Chunk;
import dev.barkport.wav.riff.Riff;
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
 * Makes a file's chunks from a dataset's attributes, in the order and spelling that {@link ChunkAttributes} noted. Both may
 * have been edited, so it makes only chunks that give a valid file. An attribute that gets no chunk is left to the hint.
 */
final class ChunkBuilder {
    /** The chunks that an attribute gets even if no origin lists them, since they do not count frames. */
    private static final List<String> ALWAYS_MADE = List.of("guan", "iXML", "axml", "_PMX", "id3 ", "ID3 ");

    /** The ids that give a file its structure, which no attribute may take. */
    private static final Set<String> RESERVED = Set.of(Riff.FORMAT, Riff.DATA, Riff.DS64, Riff.RIFF);

    /** Leaves room for the generated chunks, the ds64 chunk and the hint. */
    private static final int MAX_CHUNKS = Riff.MAX_CHUNKS - Chunk.GENERATED.size() - 2;

    /** The attributes, of which each is removed once it has its chunk. */
    private final Map<String, Value> attributes;

    private final List<Chunk> chunks = new ArrayList<>();

    /** The spelling of INFO items that the origin does not list, until a list has taken them. */
    private final List<Value> newInfoItems = new ArrayList<>();

    /** The bytes that the reader would still carry. */
    private int bytesLeft = FileChunks.MAX_BYTES;

    private ChunkBuilder(Attributes attributes) {
        this.attributes = new TreeMap<>(attributes.values());
    }

    /** The chunks in order, with one {@code fmt} somewhere before one {@code data}. */
    static List<Chunk> build(List<Value> originSpelling, Attributes attributes, FormatChunk format) {
        List<Value> spelling = new ArrayList<>(originSpelling);
        Value fmt = ChunkSpelling.of(Riff.FORMAT);
        Value data = ChunkSpelling.of(Riff.DATA);
        if (!spelling.contains(fmt) || !spelling.contains(data)) {
            spelling = new ArrayList<>(List.of(fmt, data));
            if (format.type().isFloat()) {
                // Every format but PCM needs a fact chunk.
                spelling.add(1, ChunkSpelling.of(Riff.FACT));
            }
        } else if (spelling.indexOf(fmt) > spelling.indexOf(data)) {
            spelling.add(0, fmt);
        }
        ChunkBuilder builder = new ChunkBuilder(attributes);
        if (!attributes.values().isEmpty()) {
            spelling.addAll(spelling.indexOf(data), builder.spellNewChunks(spelling));
        }
        spelling.forEach(chunk -> builder.add(Values.mapping(chunk)));
        return builder.chunks;
    }

    /** What follows the last chunk: the attribute's tag, or else the zeros of the origin, if the reader would carry it. */
    static ByteBuffer trailer(long zeros, Attributes attributes, List<Chunk> chunks) {
        int room = FileChunks.MAX_BYTES - chunks.stream().mapToInt(Chunk::size).sum();
        int zeroCount = zeros > 0 && zeros <= room ? (int) zeros : 0;
        ByteBuffer trailer = ByteBuffer.wrap(
                ChunkValue.bytesOf(attributes.get(ChunkAttributes.TRAILER)).orElse(new byte[zeroCount]));
        return trailer.limit() <= room && Riff.isTrailer(trailer) ? trailer : ByteBuffer.allocate(0);
    }

    /** The spelling of chunks for the attributes that the given spelling does not account for. */
    private List<Value> spellNewChunks(List<Value> spelling) {
        Set<String> listed = listedAttributes(spelling);
        for (String name : attributes.keySet()) {
            if (name.startsWith(ChunkAttributes.INFO_PREFIX) && !listed.contains(name)) {
                String id = name.substring(ChunkAttributes.INFO_PREFIX.length());
                // The text of an item ends with a null byte.
                newInfoItems.add(ChunkSpelling.of(id, name).with(ChunkSpelling.ZEROS, Value.of(1)));
            }
        }
        List<Value> added = new ArrayList<>();
        if (noneHas(spelling, ChunkSpelling.FIELDS)) {
            added.add(ChunkSpelling.of(BextChunk.ID).with(ChunkSpelling.FIELDS, Value.of(true)));
        }
        if (noneHas(spelling, ChunkSpelling.INFO) && !newInfoItems.isEmpty()) {
            added.add(ChunkSpelling.of(Riff.LIST).with(ChunkSpelling.INFO, Value.of(newInfoItems)));
            newInfoItems.clear();
        }
        for (String id : ALWAYS_MADE) {
            String name = ChunkAttributes.PREFIX + id.strip();
            if (!listed.contains(name)) {
                added.add(ChunkSpelling.of(id, name));
            }
        }
        return added;
    }

    private static Set<String> listedAttributes(List<Value> spelling) {
        List<Value> chunksAndItems = new ArrayList<>(spelling);
        spelling.forEach(chunk ->
                chunksAndItems.addAll(Values.items(Values.mapping(chunk).get(ChunkSpelling.INFO))));
        return chunksAndItems.stream()
                .map(chunk -> Values.text(Values.mapping(chunk).get(ChunkSpelling.ATTRIBUTE), ""))
                .collect(Collectors.toSet());
    }

    private static boolean noneHas(List<Value> spelling, String key) {
        return spelling.stream().allMatch(chunk -> Values.mapping(chunk).get(key) == null);
    }

    private void add(Value.Mapping spelling) {
        boolean hasIdAlone = spelling.entries().size() == 1;
        if (hasIdAlone) {
            Chunk generated = new Chunk(Values.text(spelling.get(ChunkSpelling.ID), ""), null);
            if (Chunk.GENERATED.contains(generated) && !chunks.contains(generated)) {
                chunks.add(generated);
            }
        } else if (chunks.size() < MAX_CHUNKS) {
            Value items = spelling.get(ChunkSpelling.INFO);
            Optional<Chunk> made = items == null ? makeChunk(spelling) : makeInfoList(Values.items(items));
            made.ifPresent(this::addIfReadBack);
        }
    }

    /** Adds a chunk, unless the reader would drop it or take it for something else. */
    private void addIfReadBack(Chunk chunk) {
        if (chunk.size() <= bytesLeft && !RESERVED.contains(chunk.id()) && !HintChunk.matches(chunk)) {
            chunks.add(chunk);
            bytesLeft -= chunk.size();
        }
    }

    /** A list is left out once all of its items are deleted. */
    private Optional<Chunk> makeInfoList(List<Value> listed) {
        List<Chunk> items = Stream.concat(listed.stream(), newInfoItems.stream())
                .limit(InfoList.MAX_ITEMS)
                .flatMap(item -> makeChunk(Values.mapping(item)).stream())
                .toList();
        newInfoItems.clear();
        return items.isEmpty() && !listed.isEmpty() ? Optional.empty() : Optional.of(InfoList.of(items));
    }

    private Optional<Chunk> makeChunk(Value.Mapping spelling) {
        String id = Values.text(spelling.get(ChunkSpelling.ID), "");
        long zeros = Values.integer(spelling.get(ChunkSpelling.ZEROS), 0);
        if (!Riff.isId(id) || zeros < 0 || zeros > bytesLeft) {
            return Optional.empty();
        } else if (spelling.get(ChunkSpelling.FIELDS) != null) {
            return BextChunk.content(attributes, (int) zeros).map(content -> new Chunk(id, content));
        }
        Value value = spelling.get(ChunkSpelling.ATTRIBUTE) instanceof Value.Text name
                ? attributes.remove(name.value())
                : spelling.entries().getOrDefault(ChunkSpelling.BYTES, Value.of(""));
        return ChunkValue.bytesOf(value)
                .map(bytes -> new Chunk(id, ByteBuffer.wrap(Arrays.copyOf(bytes, bytes.length + (int) zeros))));
    }
}
