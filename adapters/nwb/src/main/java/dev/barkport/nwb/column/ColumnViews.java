package dev.barkport.nwb.column;

import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.zip.CRC32;

/** Lazy views of columns. A column is a table whose only column has no name. */
public final class ColumnViews {
    private ColumnViews() {}

    /** Turns a batch of cells into as many others. */
    @FunctionalInterface
    public interface CellMapping {
        Cells apply(Cells cells) throws IOException;
    }

    public static Table of(DataType type, long length, Table.Reader reader) {
        return new Table(List.of(Column.of("", type, "")), length, reader);
    }

    public static Table of(Cells cells) {
        return Table.of(List.of(Column.of("", cells.type(), "")), List.of(cells));
    }

    /** One column of a table. */
    public static Table of(Table table, int index) {
        return of(
                        table.columns().get(index).type(),
                        table.length(),
                        (first, rows) -> List.of(table.read(first, rows).get(index)))
                .withRowBytes(table.rowBytes());
    }

    public static DataType type(Table column) {
        return column.columns().get(0).type();
    }

    public static Cells read(Table column, long first, int rows) throws IOException {
        return column.read(first, rows).get(0);
    }

    /** Room for some cells of a fixed size. */
    public static ByteBuffer allocate(DataType type, int rows) {
        return ByteBuffer.allocate(Math.multiplyExact(rows, type.size())).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Integers that are computed from the number of their row. */
    public static Table integers(ElementType type, long length, LongUnaryOperator valueOfRow) {
        return of(type, length, (first, rows) -> {
            ByteBuffer bytes = allocate(type, rows);
            for (int row = 0; row < rows; row++) {
                type.putLong(bytes, row * type.size(), valueOfRow.applyAsLong(first + row));
            }
            return List.of(Cells.of(type, bytes));
        });
    }

    public static Table map(Table column, DataType type, CellMapping mapping) {
        return of(type, column.length(), (first, rows) -> List.of(mapping.apply(read(column, first, rows))))
                .withRowBytes(column.rowBytes());
    }

    /** A column of numbers in another type. They pass through float64, and are rounded to fit. */
    public static Table cast(Table column, ElementType type) {
        return type(column) == type
                ? column
                : map(column, type, cells -> {
                    ByteBuffer bytes = allocate(type, cells.length());
                    for (int row = 0; row < cells.length(); row++) {
                        if (type.isInteger()) {
                            type.putLong(bytes, row * type.size(), Math.round(cells.getDouble(row)));
                        } else {
                            type.putDouble(bytes, row * type.size(), cells.getDouble(row));
                        }
                    }
                    return Cells.of(type, bytes);
                });
    }

    /** A frame for each cell of a column of numbers, or of arrays of numbers. */
    public static Samples samples(Table column) {
        DataType type = type(column);
        ElementType element = (ElementType) (type instanceof DataType.Array array ? array.element() : type);
        List<Integer> frameShape = type instanceof DataType.Array array ? array.shape() : List.of();
        return new Samples(
                element,
                column.length(),
                frameShape,
                (first, into) ->
                        into.put(read(column, first, into.limit() / type.size()).bytes()));
    }

    /** Columns of one length, side by side. */
    public static Table table(List<Column> described, List<Table> columns) {
        List<Table> parts = List.copyOf(columns);
        return new Table(described, parts.get(0).length(), (first, rows) -> {
                    List<Cells> batch = new ArrayList<>();
                    for (Table column : parts) {
                        batch.add(read(column, first, rows));
                    }
                    return batch;
                })
                .withRowBytes(parts.stream().mapToLong(Table::rowBytes).sum());
    }

    /** Columns of one type, end to end. */
    public static Table concatenate(DataType type, List<Table> columns) {
        List<Table> parts = columns.stream().filter(part -> part.length() > 0).toList();
        if (parts.size() == 1) {
            return parts.get(0);
        }
        long[] starts = new long[parts.size() + 1];
        for (int i = 0; i < parts.size(); i++) {
            starts[i + 1] = starts[i] + parts.get(i).length();
        }
        return of(type, starts[parts.size()], (first, rows) -> {
                    List<Cells> runs = new ArrayList<>();
                    for (int i = runOf(starts, first); starts[i] < first + rows; i++) {
                        long from = Math.max(first, starts[i]);
                        runs.add(read(
                                parts.get(i), from - starts[i], (int) (Math.min(first + rows, starts[i + 1]) - from)));
                    }
                    return List.of(join(type, runs, rows));
                })
                .withRowBytes(parts.stream().mapToLong(Table::rowBytes).max().orElse(0));
    }

    /** The CRC-32 of a column's bytes, by which a hint tells whether it has changed. */
    public static Value checksum(Table column) throws IOException {
        CRC32 sum = new CRC32();
        column.forEachBatch((first, batch) -> sum.update(batch.get(0).bytes()));
        return Value.of(sum.getValue());
    }

    /** The run that holds a position, given where each run starts, in strictly rising order. */
    public static int runOf(long[] starts, long position) {
        int found = Arrays.binarySearch(starts, position);
        return found >= 0 ? found : -found - 2;
    }

    private static Cells join(DataType type, List<Cells> runs, int rows) {
        if (runs.size() == 1) {
            return runs.get(0);
        } else if (type.size() > 0) {
            ByteBuffer bytes = allocate(type, rows);
            runs.forEach(run -> bytes.put(run.bytes()));
            return Cells.of(type, bytes.flip());
        }
        Cells.Builder joined = Cells.builder(type);
        for (Cells run : runs) {
            for (int row = 0; row < run.length(); row++) {
                joined.add(run, row);
            }
        }
        return joined.build();
    }
}
