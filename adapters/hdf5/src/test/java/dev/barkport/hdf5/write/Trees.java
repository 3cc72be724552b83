package dev.barkport.hdf5.write;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.Content;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The trees that {@code check_written.py} expects, each under the name of its check. */
final class Trees {
    private static final Map<String, StorageLayout> STORAGES = Map.of(
            "contiguous", StorageLayout.CONTIGUOUS, "growable", StorageLayout.GROWABLE, "gzip", StorageLayout.gzip(1));

    private Trees() {}

    static WritableNode.Group named(String check) {
        return switch (check) {
            case "numbers" -> inEachStorage(Trees::numbers);
            case "tables" -> inEachStorage(Trees::tables);
            case "attributes" -> attributes();
            case "links" -> links();
            default -> throw new IllegalArgumentException(check);
        };
    }

    static WritableNode.Group group(String name, List<? extends WritableNode> members) {
        return new WritableNode.Group(name, Map.of(), List.copyOf(members));
    }

    private static WritableNode.Group inEachStorage(
            java.util.function.Function<StorageLayout, List<WritableNode>> members) {
        return group(
                "",
                STORAGES.keySet().stream()
                        .sorted()
                        .map(name -> group(name, members.apply(STORAGES.get(name))))
                        .toList());
    }

    /** Samples whose n-th byte is n mod 251, or n mod 2 for booleans. */
    static Samples pattern(ElementType type, long length, Integer... frameShape) {
        int modulus = type == ElementType.BOOL ? 2 : 251;
        int frameBytes = List.of(frameShape).stream().reduce(type.size(), (a, b) -> a * b);
        return new Samples(type, length, List.of(frameShape), (first, into) -> {
            for (int i = 0; i < into.limit(); i++) {
                into.put(i, (byte) ((first * frameBytes + i) % modulus));
            }
        });
    }

    private static List<WritableNode> numbers(StorageLayout storage) {
        Map<String, Content> contents = new LinkedHashMap<>();
        for (ElementType type : ElementType.values()) {
            contents.put(type.toString(), pattern(type, 7));
        }
        contents.put("empty", pattern(ElementType.INT16, 0, 3));
        contents.put("no_channels", pattern(ElementType.INT16, 5, 0));
        contents.put("cube", pattern(ElementType.INT32, 1000, 3, 2));
        contents.put("medium", pattern(ElementType.INT16, 150_001));
        contents.put("long", pattern(ElementType.INT16, 3_000_001, 3));
        contents.put("wide", pattern(ElementType.UINT8, 3, 700_001));
        List<WritableNode> members = new ArrayList<>();
        contents.forEach((name, content) -> members.add(WritableNode.Dataset.of(name, Map.of(), content, storage)));
        members.add(new WritableNode.Dataset("scalar", Map.of(), Samples.of(2.5), List.of(), storage));
        return members;
    }

    private static List<WritableNode> tables(StorageLayout storage) {
        Table words = table(6, Map.of("", column("text", row -> Value.of("é".repeat(row)))));
        return List.of(
                WritableNode.Dataset.of("none", Map.of(), records(0), storage),
                WritableNode.Dataset.of("few", Map.of(), records(3), storage),
                WritableNode.Dataset.of("many", Map.of(), records(9000), storage),
                new WritableNode.Dataset("grid", Map.of(), words, List.of(2L, 3L), storage),
                new WritableNode.Dataset("word", Map.of(), words.slice(2, 1), List.of(), storage),
                WritableNode.Dataset.of(
                        "essay",
                        Map.of(),
                        table(
                                3,
                                Map.of(
                                        "",
                                        column(
                                                "text",
                                                row -> Value.of("x".repeat(65_504 + 70_000 * row - 8 * (row % 2)))))),
                        storage));
    }

    private static Table records(int rows) {
        Map<String, IntFunction<Cells>> columns = new LinkedHashMap<>();
        columns.put("start", column("float64", row -> Value.of(row / 2.0)));
        columns.put("flag", column("bool", row -> Value.of(row % 2 == 1)));
        columns.put("label", column("text", row -> Value.of(row % 3 == 0 ? "" : "süß" + row)));
        columns.put("code", column("text(5)", row -> Value.of("c" + row)));
        columns.put("side", column("enum(int16,right=1,left=-1)", row -> Value.of(row % 2 == 0 ? "left" : "right")));
        columns.put("wave", column("int16[2,3]", row -> list(2, i -> list(3, j -> Value.of(row + 3L * i + j)))));
        columns.put("peaks", column("list(float32)", row -> list(row % 4, Value::of)));
        columns.put(
                "at",
                column(
                        "struct(x:uint8,y:int32)",
                        row -> Value.of(Map.of("x", Value.of(row % 256), "y", Value.of(-row)))));
        columns.put("raw", column("opaque(2)", row -> new Value.Bytes(new byte[] {(byte) row, 0})));
        return table(rows, columns);
    }

    private static IntFunction<Cells> column(String notation, IntFunction<Value> cell) {
        DataType type = DataType.parse(notation);
        return rows -> {
            Cells.Builder cells = Cells.builder(type);
            IntStream.range(0, rows).forEach(row -> cells.add(ByteBuffer.wrap(type.encode(cell.apply(row)))));
            return cells.build();
        };
    }

    private static Table table(int rows, Map<String, IntFunction<Cells>> columns) {
        List<Column> described = new ArrayList<>();
        List<Cells> cells = new ArrayList<>();
        columns.forEach((name, column) -> {
            cells.add(column.apply(rows));
            described.add(Column.of(name, cells.get(cells.size() - 1).type(), ""));
        });
        return Table.of(described, cells);
    }

    static Value list(int length, IntFunction<Value> item) {
        return Value.of(IntStream.range(0, length).mapToObj(item).toList());
    }

    static Value typed(String notation, Value plain, Long... shape) {
        return new Value.Typed(DataType.parse(notation), List.of(shape), plain);
    }

    static Map<String, Value> everyKindOfValue() {
        Map<String, Value> values = new LinkedHashMap<>();
        values.put("int", Value.of(-3));
        values.put("big", new Value.Int(BigInteger.TWO.pow(63)));
        values.put("real", Value.of(0.1));
        values.put("bool", Value.of(true));
        values.put("größe", Value.of("µV"));
        values.put("blank", Value.of(""));
        values.put("nul", Value.of("é\0b"));
        values.put("latin", new Value.Bytes("µV".getBytes(ISO_8859_1)));
        values.put("long", Value.of("x".repeat(70_000)));
        values.put("words", list(2, i -> Value.of("w" + i)));
        values.put("matrix", list(2, i -> list(3, j -> Value.of(3L * i + j))));
        values.put("fixed", typed("text(4)", Value.of("abcd")));
        values.put("small", typed("uint64", Value.of(1)));
        values.put("half", typed("float16", Value.of(1.5)));
        values.put("complex", typed("complex64", list(2, i -> Value.of(i + 1.0))));
        values.put("null", typed("float32", Value.Null.INSTANCE));
        values.put("empty", list(0, Value::of));
        values.put(
                "record",
                typed("struct(n:int8,note:text)", Value.of(Map.of("n", Value.of(1), "note", Value.of("hi")))));
        return values;
    }

    private static WritableNode.Group attributes() {
        List<WritableNode> members = new ArrayList<>();
        members.add(new WritableNode.Group("only_large", Map.of("ramp", list(20_000, Value::of)), List.of()));
        Map<String, Value> mixed = everyKindOfValue();
        IntStream.range(0, 30).forEach(n -> mixed.put("ramp" + n, list(n == 0 ? 9000 : 490 + n, Value::of)));
        members.add(new WritableNode.Dataset("mixed", mixed, Samples.of(1), List.of(), StorageLayout.CONTIGUOUS));
        for (int count : List.of(0, 1, 8, 9, 64, 65, 3000)) {
            Map<String, Value> numbered = new LinkedHashMap<>();
            IntStream.range(0, count).forEach(n -> numbered.put("a" + n, Value.of("v" + n)));
            members.add(new WritableNode.Group("count" + count, numbered, List.of()));
        }
        return new WritableNode.Group("", everyKindOfValue(), members);
    }

    private static WritableNode.Group links() {
        List<WritableNode> members = new ArrayList<>();
        for (int count : List.of(0, 8, 9, 64, 65, 1200, 30_000)) {
            members.add(group(
                    "count" + count,
                    IntStream.range(0, count)
                            .mapToObj(n -> group("e" + (count - n), List.of()))
                            .toList()));
        }
        List<WritableNode> odd = List.of(
                group("zürich", List.of()),
                group("n".repeat(5000), List.of()),
                new WritableNode.Link("soft", "/count8/e1", ""),
                new WritableNode.Link("dangling", "nowhere", ""),
                new WritableNode.Link("external", "/x", "other.h5"));
        members.add(group("compact", odd));
        List<WritableNode> padded = new ArrayList<>(odd);
        IntStream.range(0, 100).forEach(n -> padded.add(group("pad" + n, List.of())));
        members.add(group("dense", padded));
        return group("", members);
    }
}
