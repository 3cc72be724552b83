package dev.barkport.wav.metadata;

import dev.barkport.model.Attributes;
import dev.barkport.model.Value;
import dev.barkport.wav.riff.Chunk;
import dev.barkport.wav.riff.Riff;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * The chunks of a file in their order, without its hint and its {@code ds64}.
 *
 * @param trailer what follows the last chunk
 */
public record FileChunks(List<Chunk> list, ByteBuffer trailer) {
    /** The content of chunks is held in memory as attributes, up to this many bytes for a file. */
    public static final int MAX_BYTES = 1 << 20;

    /** About what the objects that describe one chunk take. */
    private static final long BYTES_PER_CHUNK = 256;

    public Attributes attributes() {
        return new ChunkAttributes(list, trailer).attributes();
    }

    /** A {@link ChunkSpelling} for each chunk. */
    List<Value> spelling() {
        return new ChunkAttributes(list, trailer).spelling();
    }

    /** About how much memory the attributes and the spelling take. Of a chunk of zeros only the size is kept. */
    public long memoryBytes() {
        long bytes = trailer.limit();
        for (Chunk chunk : list) {
            bytes += BYTES_PER_CHUNK + (Riff.isZeros(chunk.bytes()) ? 0 : chunk.size());
        }
        return bytes;
    }

    public FileChunks withChunks(List<Chunk> replacement) {
        return new FileChunks(replacement, trailer);
    }
}
