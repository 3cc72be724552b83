package dev.barkport.wav.metadata;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.barkport.common.Values;
import dev.barkport.model.Value;
import dev.barkport.wav.riff.Riff;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The fields of a {@code bext} chunk (EBU Tech 3285, section 2.3) as attributes. A field that is blank or 0 gives none. */
public final class BextChunk {
    public static final String ID = "bext";
    static final String PREFIX = ChunkAttributes.PREFIX + ID + "_";
    public static final String DATE = PREFIX + "origination_date";
    public static final String TIME = PREFIX + "origination_time";
    public static final String TIME_REFERENCE = PREFIX + "time_reference";

    public static final int DATE_AT = 320;
    public static final int TIME_AT = 330;
    public static final int TIME_REFERENCE_AT = 338;

    /** The size of all fields but the last, the coding history. */
    public static final int FIXED_BYTES = 602;

    private static final String HISTORY = PREFIX + "coding_history";

    private record Field(String name, int at, int size, boolean numeric) {}

    private static final List<Field> FIELDS = List.of(
            new Field(PREFIX + "description", 0, 256, false),
            new Field(PREFIX + "originator", 256, 32, false),
            new Field(PREFIX + "originator_reference", 288, 32, false),
            new Field(DATE, DATE_AT, 10, false),
            new Field(TIME, TIME_AT, 8, false),
            new Field(TIME_REFERENCE, TIME_REFERENCE_AT, 8, true),
            new Field(PREFIX + "version", 346, 2, true),
            new Field(PREFIX + "umid", 348, 64, false),
            new Field(PREFIX + "loudness", 412, 10, false),
            new Field(PREFIX + "reserved", 422, 180, false));

    private BextChunk() {}

    static Map<String, Value> attributes(ByteBuffer content) {
        Map<String, Value> attributes = new LinkedHashMap<>();
        for (Field field : FIELDS) {
            ByteBuffer bytes = content.slice(field.at(), field.size());
            ChunkValue text = ChunkValue.of(bytes);
            if (!text.isBlank()) {
                attributes.put(field.name(), field.numeric() ? number(bytes) : text.value());
            }
        }
        ChunkValue history = history(content);
        if (!history.isBlank()) {
            attributes.put(HISTORY, history.value());
        }
        return attributes;
    }

    static ChunkValue history(ByteBuffer content) {
        return ChunkValue.of(content.slice(FIXED_BYTES, content.limit() - FIXED_BYTES));
    }

    /** A little-endian number of up to 8 bytes. */
    private static Value number(ByteBuffer bytes) {
        return Value.of(
                ByteBuffer.allocate(Long.BYTES).order(LITTLE_ENDIAN).put(bytes).getLong(0));
    }

    /** The chunk, unless every field is blank. Text that is too long for its field is cut. */
    static Optional<ByteBuffer> content(Map<String, Value> attributes, int zeros) {
        byte[] history = ChunkValue.bytesOf(attributes.get(HISTORY)).orElse(new byte[0]);
        ByteBuffer content =
                ByteBuffer.allocate(FIXED_BYTES + history.length + zeros).put(FIXED_BYTES, history);
        for (Field field : FIELDS) {
            Value value =
                    attributes.getOrDefault(field.name(), Value.Null.INSTANCE).plain();
            byte[] bytes = field.numeric()
                    ? ByteBuffer.allocate(Long.BYTES)
                            .order(LITTLE_ENDIAN)
                            .putLong(Values.integer(value, 0))
                            .array()
                    : ChunkValue.bytesOf(value).orElse(new byte[0]);
            content.put(field.at(), Arrays.copyOf(bytes, field.size()));
        }
        return Riff.isZeros(content) ? Optional.empty() : Optional.of(content);
    }
}
