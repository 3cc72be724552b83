package dev.barkport.wav.metadata;

import dev.barkport.internal.names.UniqueNames;
import dev.barkport.model.Attributes;
import dev.barkport.model.Value;
import dev.barkport.wav.riff.Chunk;
import dev.barkport.wav.riff.Riff;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Takes a file's chunks apart into their content, which becomes attributes, and their {@link ChunkSpelling}, which goes
 * into the origin. {@link ChunkBuilder} puts them together again.
 */
public final class ChunkAttributes {
    public static final String PREFIX = "wav_";
    public static final String INFO_PREFIX = PREFIX + InfoList.TYPE + "_";
    public static final String GUANO = PREFIX + "guan";
    static final String TRAILER = PREFIX + "trailer";

    private final Map<String, Value> attributes = new LinkedHashMap<>();
    private final UniqueNames names = new UniqueNames("_", List.of());
    private final List<Value> spelling = new ArrayList<>();
    private boolean hasBextFields;

    ChunkAttributes(List<Chunk> chunks, ByteBuffer trailer) {
        chunks.forEach(chunk -> spelling.add(takeApart(chunk)));
        if (!Riff.isZeros(trailer)) {
            attributes.put(TRAILER, ChunkValue.opaque(trailer));
        }
    }

    Attributes attributes() {
        return Attributes.of(attributes);
    }

    /** A mapping for each chunk. */
    List<Value> spelling() {
        return spelling;
    }

    /** Adds the chunk's attributes, and returns its spelling. */
    private Value takeApart(Chunk chunk) {
        Value.Mapping idAlone = ChunkSpelling.of(chunk.id());
        ByteBuffer content = chunk.bytes();
        if (chunk.content() == null) {
            return idAlone;
        } else if (Riff.isZeros(content)) {
            return idAlone.with(ChunkSpelling.ZEROS, Value.of(chunk.size()));
        } else if (chunk.id().equals(Riff.FACT)) {
            return idAlone.with(ChunkSpelling.BYTES, ChunkValue.bytes(content));
        } else if (chunk.id().equals(BextChunk.ID) && chunk.size() >= BextChunk.FIXED_BYTES && !hasBextFields) {
            hasBextFields = true;
            attributes.putAll(BextChunk.attributes(content));
            return withZeros(idAlone.with(ChunkSpelling.FIELDS, Value.of(true)), BextChunk.history(content));
        }
        Optional<List<Chunk>> infoItems = InfoList.items(chunk);
        if (infoItems.isEmpty()) {
            return addAttribute(PREFIX, chunk);
        }
        List<Value> items = new ArrayList<>();
        infoItems.get().forEach(item -> items.add(addAttribute(INFO_PREFIX, item)));
        return idAlone.with(ChunkSpelling.INFO, Value.of(items));
    }

    /** Makes one attribute of the chunk's whole content, and returns its spelling. */
    private Value addAttribute(String prefix, Chunk chunk) {
        String name = names.claim(prefix + chunk.id().stripTrailing());
        ChunkValue content = ChunkValue.of(chunk.bytes());
        attributes.put(name, content.value());
        return withZeros(ChunkSpelling.of(chunk.id(), name), content);
    }

    private static Value withZeros(Value.Mapping spelling, ChunkValue content) {
        return content.zeros() == 0 ? spelling : spelling.with(ChunkSpelling.ZEROS, Value.of(content.zeros()));
    }
}
