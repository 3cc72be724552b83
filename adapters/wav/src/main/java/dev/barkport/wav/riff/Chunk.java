package dev.barkport.wav.riff;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A chunk in memory.
 *
 * @param content null if the writer generates it from the samples
 */
public record Chunk(String id, @Nullable ByteBuffer content) {
    public static final Chunk FORMAT = new Chunk(Riff.FORMAT, null);
    public static final Chunk FACT = new Chunk(Riff.FACT, null);
    public static final Chunk DATA = new Chunk(Riff.DATA, null);

    /** The chunks whose content follows from the samples. */
    public static final List<Chunk> GENERATED = List.of(FORMAT, FACT, DATA);

    /** The chunks as they are stored, each with its header and its pad byte, after some leading bytes. */
    public static ByteBuffer join(byte[] leading, List<Chunk> chunks) {
        int room = chunks.stream()
                .mapToInt(chunk -> Riff.CHUNK_HEADER_BYTES + chunk.size() + 1)
                .sum();
        ByteBuffer bytes =
                ByteBuffer.allocate(leading.length + room).order(LITTLE_ENDIAN).put(leading);
        for (Chunk chunk : chunks) {
            putHeader(bytes, chunk.id, chunk.size()).put(chunk.bytes()).put(new byte[chunk.size() % 2]);
        }
        return bytes.flip();
    }

    public static ByteBuffer putHeader(ByteBuffer into, String id, long size) {
        return into.put(id.getBytes(US_ASCII)).putInt((int) size);
    }

    /** The size of the content. */
    public int size() {
        return content == null ? 0 : content.limit();
    }

    /** A view of the content, which is empty if there is none. */
    public ByteBuffer bytes() {
        return (content == null ? ByteBuffer.allocate(0) : content.duplicate()).order(LITTLE_ENDIAN);
    }

    /** Whether this is a {@code LIST} of a type such as {@code INFO}. */
    public boolean isList(String type) {
        return id.equals(Riff.LIST) && Riff.startsWith(bytes(), type);
    }
}
