package dev.barkport.wav;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A chunk apart from its place in a file. It has no content if the writer makes that. */
record Part(String id, @Nullable ByteBuffer content) {
    static final Part FORMAT = new Part(Riff.FORMAT, null);
    static final Part FACT = new Part(Riff.FACT, null);
    static final Part DATA = new Part(Riff.DATA, null);

    /** The chunks that the writer makes itself. */
    static final List<Part> MADE = List.of(FORMAT, FACT, DATA);

    /** The chunks as they are stored, each with its header and its pad byte, after some leading bytes. */
    static ByteBuffer join(byte[] leading, List<Part> parts) {
        int room = parts.stream()
                .mapToInt(part -> Riff.CHUNK_HEADER_BYTES + part.size() + 1)
                .sum();
        ByteBuffer bytes =
                ByteBuffer.allocate(leading.length + room).order(LITTLE_ENDIAN).put(leading);
        for (Part part : parts) {
            header(bytes, part.id, part.size()).put(part.bytes()).put(new byte[part.size() % 2]);
        }
        return bytes.flip();
    }

    static ByteBuffer header(ByteBuffer into, String id, long size) {
        return into.put(id.getBytes(US_ASCII)).putInt((int) size);
    }

    int size() {
        return content == null ? 0 : content.limit();
    }

    /** A view of the content, which is empty if there is none. */
    ByteBuffer bytes() {
        return (content == null ? ByteBuffer.allocate(0) : content.duplicate()).order(LITTLE_ENDIAN);
    }

    boolean isList(String type) {
        return id.equals(Riff.LIST) && Riff.startsWith(bytes(), type);
    }
}
