package dev.barkport.wav.metadata;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.model.DataType;
import dev.barkport.model.Value;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The content of a chunk or of a field: a value, and the null bytes that follow it if it is text. */
public record ChunkValue(Value value, int zeros) {
    /**
     * Content is text if it has no control characters but white space and the null bytes at its end. Text that is not UTF-8
     * stays bytes.
     */
    static ChunkValue of(ByteBuffer content) {
        byte[] all = bytes(content).toArray();
        int length = all.length;
        while (length > 0 && all[length - 1] == 0) {
            length--;
        }
        if (IntStream.range(0, length).anyMatch(i -> isControl(all[i]))) {
            return new ChunkValue(opaque(content), 0);
        }
        byte[] bytes = Arrays.copyOf(all, length);
        String text = new String(bytes, UTF_8);
        return new ChunkValue(
                Arrays.equals(text.getBytes(UTF_8), bytes) ? Value.of(text) : new Value.Bytes(bytes),
                all.length - length);
    }

    /** Bytes that are marked as no text, so that no format takes the zeros at their end for padding. */
    static Value opaque(ByteBuffer content) {
        return new Value.Typed(new DataType.Opaque(content.limit()), List.of(), bytes(content));
    }

    static Value.Bytes bytes(ByteBuffer content) {
        byte[] bytes = new byte[content.limit()];
        content.get(0, bytes);
        return new Value.Bytes(bytes);
    }

    private static boolean isControl(byte value) {
        return value >= 0 && value < ' ' && value != '\t' && value != '\n' && value != '\r';
    }

    /** The bytes of an attribute. An edit may have made a number or a date of what was text. */
    public static Optional<byte[]> bytesOf(@Nullable Value value) {
        Value plain = value == null ? Value.Null.INSTANCE : value.plain();
        if (plain instanceof Value.Bytes bytes) {
            return Optional.of(bytes.toArray());
        } else if (plain instanceof Value.Text text) {
            return Optional.of(text.value().getBytes(UTF_8));
        }
        return plain instanceof Value.Numeric || plain instanceof Value.Date
                ? Optional.of(plain.toString().getBytes(UTF_8))
                : Optional.empty();
    }

    boolean isBlank() {
        return value.equals(Value.of(""));
    }
}
