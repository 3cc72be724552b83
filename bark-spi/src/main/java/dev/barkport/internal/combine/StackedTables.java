package dev.barkport.internal.combine;

import dev.barkport.format.BarkportException;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Reads tables as one, end to end. Columns are matched by name, and get a type that holds the values of all: int64,
 * float64 or else text. A table that lacks a column has NaN or empty text there.
 */
final class StackedTables implements Table.Reader {
    private final List<Column> columns;
    private final NavigableMap<Long, Table> byFirstRow = new TreeMap<>();
    private long length;

    private StackedTables(List<Column> columns, List<Table> tables) {
        this.columns = columns;
        for (Table table : tables) {
            byFirstRow.put(length, table);
            length += table.length();
        }
    }

    /** Fails if a column's units or scale differ between the tables; {@code place} names them in that message. */
    static Table of(String place, List<Table> all) throws BarkportException {
        // The types of a table with no rows are often mere defaults.
        List<Table> tables = all.stream().filter(table -> table.length() > 0).toList();
        if (tables.isEmpty()) {
            return all.get(0);
        }
        Map<String, List<Column>> byName = new LinkedHashMap<>();
        tables.forEach(table -> table.columns()
                .forEach(column -> byName.computeIfAbsent(column.name(), name -> new ArrayList<>())
                        .add(column)));
        List<Column> columns = new ArrayList<>();
        for (List<Column> namesakes : byName.values()) {
            Column first = namesakes.get(0);
            if (namesakes.stream()
                    .anyMatch(column ->
                            !column.units().equals(first.units()) || !Objects.equals(column.scale(), first.scale()))) {
                throw new BarkportException(
                        "unlike-entries",
                        place,
                        "the units or scale of the column '" + first.name() + "' differ between entries",
                        "choose like entries with --entry, or leave this out with --dataset");
            }
            columns.add(first.withType(commonType(namesakes, namesakes.size() < tables.size())));
        }
        StackedTables stacked = new StackedTables(columns, tables);
        long rowBytes = tables.stream().mapToLong(Table::rowBytes).max().orElseThrow();
        return new Table(columns, stacked.length, stacked).withRowBytes(rowBytes);
    }

    private static DataType commonType(List<Column> namesakes, boolean sometimesAbsent) {
        Set<DataType> types = namesakes.stream().map(Column::type).collect(Collectors.toSet());
        if (types.size() == 1 && !sometimesAbsent) {
            return namesakes.get(0).type();
        } else if (!types.stream()
                .allMatch(type -> type instanceof ElementType number && (number.isInteger() || number.isFloat()))) {
            return DataType.Text.VARIABLE;
        }
        boolean integers =
                types.stream().allMatch(type -> ((ElementType) type).isInteger() && type != ElementType.UINT64);
        return integers && !sometimesAbsent ? ElementType.INT64 : ElementType.FLOAT64;
    }

    @Override
    public List<Cells> read(long firstRow, int rows) throws IOException {
        List<Cells.Builder> builders =
                columns.stream().map(column -> Cells.builder(column.type())).toList();
        for (Map.Entry<Long, Table> part : byFirstRow
                .subMap(byFirstRow.floorKey(firstRow), firstRow + rows)
                .entrySet()) {
            Table table = part.getValue();
            long skipped = Math.max(0, firstRow - part.getKey());
            int count = (int) (Math.min(table.length(), firstRow + rows - part.getKey()) - skipped);
            List<Cells> batch = table.read(skipped, count);
            for (int i = 0; i < columns.size(); i++) {
                int index = table.indexOf(columns.get(i).name());
                Cells cells = index < 0 ? blank(columns.get(i), count) : converted(batch.get(index), columns.get(i));
                for (int row = 0; row < count; row++) {
                    builders.get(i).add(cells, row);
                }
            }
        }
        return builders.stream().map(Cells.Builder::build).toList();
    }

    private static Cells blank(Column column, int rows) {
        return column.type() == ElementType.FLOAT64
                ? Cells.of(DoubleStream.generate(() -> Double.NaN).limit(rows).toArray())
                : Cells.of(Collections.nCopies(rows, "").toArray(String[]::new));
    }

    private static Cells converted(Cells cells, Column column) throws BarkportException {
        IntStream rows = IntStream.range(0, cells.length());
        if (cells.type().equals(column.type())) {
            return cells;
        } else if (column.type() == ElementType.INT64) {
            return Cells.of(rows.mapToLong(cells::getLong).toArray());
        } else if (column.type() != ElementType.FLOAT64) {
            return Cells.of(rows.mapToObj(cells::getText).toArray(String[]::new));
        }
        double[] values = rows.mapToDouble(cells::getDouble).toArray();
        if (((ElementType) cells.type()).isInteger()
                && Arrays.stream(values).anyMatch(value -> Math.abs(value) >= 0x1p53)) {
            throw new BarkportException(
                    "unlike-entries",
                    "column " + column.name(),
                    "its type differs between entries, and no type holds all its values exactly",
                    "choose like entries with --entry, or leave its dataset out with --dataset");
        }
        return Cells.of(values);
    }
}
