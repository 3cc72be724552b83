package dev.barkport.nwb.column;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.common.Json;
import dev.barkport.common.Values;
import dev.barkport.model.Cells;
import dev.barkport.model.ElementType;
import dev.barkport.model.Value;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A column of the trials, units or electrodes that holds one attribute of entries, datasets or channels. Empty text and
 * NaN stand for an attribute that is absent.
 */
public record AttributeColumn(String attribute, Cells cells) {
    /** Attributes whose names differ from row to row would otherwise make a table as wide as it is long. */
    private static final int MAX_COLUMNS = 256;

    /** A column for each attribute that is text in all rows that have it, or a number, or a truth value. */
    public static List<AttributeColumn> of(List<Map<String, Value>> rows) {
        List<AttributeColumn> columns = new ArrayList<>();
        rows.stream()
                .flatMap(row -> row.keySet().stream())
                .distinct()
                .limit(MAX_COLUMNS)
                .forEach(attribute -> {
                    List<Value> values = rows.stream()
                            .map(row -> row.getOrDefault(attribute, Value.Null.INSTANCE)
                                    .plain())
                            .toList();
                    cells(values).ifPresent(cells -> columns.add(new AttributeColumn(attribute, cells)));
                });
        return columns;
    }

    /** The attributes that one row holds. */
    public static Map<String, Value> row(List<AttributeColumn> columns, int row) {
        Map<String, Value> values = new LinkedHashMap<>();
        for (AttributeColumn column : columns) {
            Value value = column.cells().get(row);
            if (!isAbsent(value)) {
                values.put(column.attribute(), value);
            }
        }
        return values;
    }

    public static boolean isAbsent(Value cell) {
        return cell.equals(Value.of("")) || cell.equals(Value.of(Double.NaN)) || cell.equals(Value.of(List.of()));
    }

    /** Whether HDF5 gives this text back. It ends text at a NUL, and UTF-8 has no half of a surrogate pair. */
    public static boolean isStorable(String text) {
        return text.codePoints().noneMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE);
    }

    /** The text with a replacement for each character that cannot be stored. */
    public static String storable(String text) {
        return isStorable(text) ? text : new String(text.getBytes(UTF_8), UTF_8).replace('\0', '?');
    }

    private static Optional<Cells> cells(List<Value> values) {
        List<Value> present =
                values.stream().filter(value -> !(value instanceof Value.Null)).toList();
        if (present.isEmpty()) {
            return Optional.empty();
        } else if (values.stream()
                .allMatch(value ->
                        value instanceof Value.Int integer && integer.value().bitLength() < Long.SIZE)) {
            return Optional.of(Cells.of(
                    values.stream().mapToLong(value -> Values.integer(value, 0)).toArray()));
        } else if (values.stream().allMatch(Value.Bool.class::isInstance)) {
            Cells.Builder cells = Cells.builder(ElementType.BOOL);
            values.forEach(value -> cells.add(ByteBuffer.wrap(ElementType.BOOL.encode(value))));
            return Optional.of(cells.build());
        } else if (present.stream()
                .allMatch(value ->
                        value instanceof Value.Numeric number && number.sameNumber(Value.of(number.doubleValue())))) {
            return Optional.of(Cells.of(values.stream()
                    .mapToDouble(value -> value instanceof Value.Numeric number ? number.doubleValue() : Double.NaN)
                    .toArray()));
        } else if (present.stream().allMatch(value -> value instanceof Value.Text || value instanceof Value.Date)) {
            return Optional.of(Cells.of(values.stream()
                    .map(value -> storable(Values.text(Json.asRead(value), "")))
                    .toArray(String[]::new)));
        }
        return Optional.empty();
    }
}
