package dev.barkport.testkit;

import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Node;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes seeded parts of recordings. */
final class RandomParts {
    static final List<String> TRICKY_TEXT = List.of(
            "a",
            "007",
            "NA",
            "",
            "b,\"c\"",
            "süß 鳥",
            "two\nlines",
            "=1+1",
            "-",
            "'x",
            " pad ",
            "no",
            "1e3",
            "12:30",
            "2017-02-27",
            "null",
            "True",
            "a;b\tc",
            "#x",
            "-2+3",
            "\\n",
            "cr\r",
            "🐦");

    private final Random random;

    RandomParts(long seed) {
        // Neighbouring seeds would otherwise begin with nearly the same numbers.
        random = new Random(new Random(seed).nextLong() * 0x9e3779b97f4a7c15L);
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    <T> T oneOf(List<T> choices) {
        return choices.get(below(choices.size()));
    }

    Entry entry(String name, List<? extends Node> members) {
        Instant start = Instant.ofEpochSecond(1_400_000_000L + below(100_000_000), below(1_000_000) * 1000L);
        UUID uuid = Entry.deriveUuid("generated " + random.nextLong());
        return new Entry(name, new Timestamp(start, null), uuid, Attributes.NONE, List.copyOf(members));
    }

    Samples samples(ElementType type, int frames, List<Integer> frameShape) {
        int values = frameShape.stream().reduce(1, (a, b) -> a * b);
        return Samples.of(type, cells(type, frames * values).bytes()).reshape(frameShape);
    }

    Sampled sampled(String name, ElementType type, int frames, double hertz, Integer... frameShape) {
        return Sampled.of(name, samples(type, frames, List.of(frameShape)), hertz, "V");
    }

    /** Sorted times, in seconds if there is no rate and else in samples, followed by columns of the given types. */
    Events events(String name, int rows, @Nullable Integer hertz, List<DataType> marks) {
        long[] ticks = random.longs(rows, 0, 2000).sorted().toArray();
        Cells start = hertz == null
                ? Cells.of(Arrays.stream(ticks)
                        .mapToDouble(tick -> (double) tick / 7001)
                        .toArray())
                : Cells.of(ticks);
        List<Column> columns =
                new ArrayList<>(List.of(Column.of(Events.START, start.type(), hertz == null ? "s" : "samples")));
        List<Cells> cells = new ArrayList<>(List.of(start));
        for (DataType type : marks) {
            columns.add(Column.of("mark" + columns.size(), type, type == ElementType.FLOAT32 ? "uV" : ""));
            cells.add(cells(type, rows));
        }
        return new Events(
                name, Table.of(columns, cells), hertz == null ? Timebase.NONE : Timebase.of(hertz), Attributes.NONE);
    }

    static List<DataType> columnTypes() {
        List<DataType> types = new ArrayList<>(List.of(ElementType.values()));
        Stream.of(
                        "text",
                        "text(24)",
                        "int16[3]",
                        "float32[2,2]",
                        "enum(int8,left=0,right=2)",
                        "list(int32)",
                        "opaque(3)",
                        "struct(x:float32,n:uint8)")
                .map(DataType::parse)
                .forEach(types::add);
        return types;
    }

    Cells cells(DataType type, int count) {
        Cells.Builder cells = Cells.builder(type);
        for (int i = 0; i < count; i++) {
            cells.add(ByteBuffer.wrap(type.encode(cell(type))));
        }
        return cells.build();
    }

    private Value cell(DataType type) {
        if (type instanceof DataType.Text) {
            return Value.of(oneOf(TRICKY_TEXT));
        } else if (type instanceof DataType.Enumeration enumeration) {
            return Value.of(oneOf(List.copyOf(enumeration.members().keySet())));
        } else if (type instanceof DataType.Ragged ragged) {
            return Value.of(Stream.generate(() -> cell(ragged.element()))
                    .limit(below(4))
                    .toList());
        }
        byte[] bytes = new byte[type.size()];
        random.nextBytes(bytes);
        if (below(8) == 0) {
            Arrays.fill(bytes, oneOf(List.of((byte) 0, (byte) -1)));
        }
        return type.decode(ByteBuffer.wrap(bytes));
    }

    Value value(int depth) {
        return switch (below(depth > 0 ? 10 : 8)) {
            case 0 -> Value.of(random.nextLong() >> below(64));
            case 1 -> cell(ElementType.FLOAT64);
            case 2 -> Value.of(random.nextBoolean());
            case 3 ->
                typed(oneOf(List.of(ElementType.UINT8, ElementType.INT32, ElementType.FLOAT32, ElementType.COMPLEX64)));
            case 4 ->
                oneOf(List.of(
                        Value.Null.INSTANCE, new Value.Date("2017-02-27"), new Value.Bytes(new byte[] {(byte) 0xb5, 'V'
                        })));
            case 8 ->
                Value.of(Stream.generate(() -> value(depth - 1)).limit(below(4)).toList());
            case 9 -> Value.of(attributes(depth - 1).values());
            default -> Value.of(oneOf(TRICKY_TEXT));
        };
    }

    private Value typed(DataType type) {
        return random.nextBoolean()
                ? new Value.Typed(type, List.of(), cell(type))
                : new Value.Typed(type, List.of(2L), Value.of(List.of(cell(type), cell(type))));
    }

    Attributes attributes(int depth) {
        Map<String, Value> values = new LinkedHashMap<>();
        for (int i = below(4); i > 0; i--) {
            values.put(
                    oneOf(List.of("trial", "rig", "no", "0", "a b", "µ", "$ref", "name", "dtype", "columns")),
                    value(depth));
        }
        return Attributes.of(values);
    }
}
