package dev.barkport.model;

import java.io.IOException;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.DoublePredicate;

/** Rows of typed columns, read by ranges of rows into one {@link Cells} per column. */
public final class Table implements Content {

    /** Fits a core's cache. */
    private static final int BATCH_BYTES = 512 << 10;

    /** The estimate for a cell of variable length, generous for a label. */
    private static final int TYPICAL_TEXT_BYTES = 64;

    private final List<Column> columns;
    private final long length;
    private final long rowBytes;
    private final Reader reader;

    /** Supplies rows. It is called from several threads at once. */
    @FunctionalInterface
    public interface Reader {
        /** New cells for each column, in order, of the {@code rows} rows from {@code firstRow} on, which all exist. */
        List<Cells> read(long firstRow, int rows) throws IOException;
    }

    /** Receives a table batch by batch. */
    @FunctionalInterface
    public interface BatchConsumer {
        void accept(long firstRow, List<Cells> batch) throws IOException;
    }

    /** A table of at least one column, with no two of the same name. */
    public Table(List<Column> columns, long length, Reader reader) {
        this(columns, length, 0, reader);
    }

    private Table(List<Column> columns, long length, long leastRowBytes, Reader reader) {
        if (columns.isEmpty()
                || length < 0
                || columns.stream().map(Column::name).distinct().count() != columns.size()) {
            throw new IllegalArgumentException("a table cannot have " + length + " rows of the columns "
                    + columns.stream().map(Column::name).toList());
        }
        this.columns = List.copyOf(columns);
        this.length = length;
        long typical = 0;
        for (Column column : columns) {
            typical += column.type().size() == 0
                    ? TYPICAL_TEXT_BYTES
                    : column.type().size();
        }
        this.rowBytes = Math.max(typical, leastRowBytes);
        this.reader = reader;
    }

    /** A table held in memory. */
    public static Table of(List<Column> columns, List<Cells> cells) {
        List<Cells> data = List.copyOf(cells);
        Table table = new Table(
                columns,
                data.isEmpty() ? 0 : data.get(0).length(),
                (first, rows) ->
                        data.stream().map(column -> column.slice(first, rows)).toList());
        table.check(data, (int) table.length);
        return table;
    }

    public List<Column> columns() {
        return columns;
    }

    /** The position of the named column, or -1. */
    public int indexOf(String name) {
        for (int i = 0; i < columns.size(); i++) {
            if (columns.get(i).name().equals(name)) {
                return i;
            }
        }
        return -1;
    }

    /**
     * The named column.
     *
     * @throws NoSuchElementException if there is none; the message lists the names
     */
    public Column column(String name) {
        int index = indexOf(name);
        if (index < 0) {
            throw new NoSuchElementException("no column is named '" + name + "'; there are "
                    + columns.stream().map(Column::name).toList());
        }
        return columns.get(index);
    }

    /**
     * All cells of the named column as they are stored, held in memory.
     *
     * @throws NoSuchElementException if there is none; the message lists the names
     */
    public Cells readColumn(String name) throws IOException {
        Cells.Builder all = Cells.builder(column(name).type());
        int index = indexOf(name);
        forEachBatch((first, batch) -> {
            Cells cells = batch.get(index);
            for (int row = 0; row < cells.length(); row++) {
                all.add(cells, row);
            }
        });
        return all.build();
    }

    /** The number of rows. */
    @Override
    public long length() {
        return length;
    }

    /** About how many bytes a row takes in memory. */
    public long rowBytes() {
        return rowBytes;
    }

    /** Notes that rows with long variable-length cells take about this many bytes, so that batches stay small. */
    public Table withRowBytes(long estimate) {
        return new Table(columns, length, estimate, reader);
    }

    /** The same columns and length, supplied by another reader. */
    public Table withReader(Reader replacement) {
        return new Table(columns, length, rowBytes, replacement);
    }

    /** How many rows to read at a time when going through all of them; a power of two. */
    public int batchRows() {
        return (int) Long.highestOneBit(Math.max(1, BATCH_BYTES / rowBytes()));
    }

    /** The cells of each column, in order, for the given rows. */
    public List<Cells> read(long firstRow, int rows) throws IOException {
        Objects.checkFromIndexSize(firstRow, rows, length);
        if (rows == 0) {
            return columns.stream()
                    .map(column -> Cells.builder(column.type()).build())
                    .toList();
        }
        List<Cells> batch = reader.read(firstRow, rows);
        check(batch, rows);
        return batch;
    }

    /** Reads every row, in order and in batches. */
    public void forEachBatch(BatchConsumer consumer) throws IOException {
        int step = batchRows();
        for (long first = 0; first < length; first += step) {
            consumer.accept(first, read(first, (int) Math.min(step, length - first)));
        }
    }

    /** A view of {@code rows} rows. */
    public Table slice(long firstRow, long rows) {
        Objects.checkFromIndexSize(firstRow, rows, length);
        return new Table(columns, rows, rowBytes, (first, count) -> reader.read(firstRow + first, count));
    }

    /**
     * A view of the rows whose value in a column of numbers passes a test. This reads the table once, to count them.
     *
     * @throws NoSuchElementException if there is no such column; the message lists the names
     */
    public Table where(String name, DoublePredicate test) throws IOException {
        return FilteredRows.of(this, columns.indexOf(column(name)), test);
    }

    /** The same data under other names, units or attributes; the types must stay. */
    public Table withColumns(List<Column> replacement) {
        return new Table(replacement, length, rowBytes, reader);
    }

    private void check(List<Cells> batch, int rows) {
        boolean fits = batch.size() == columns.size();
        for (int i = 0; fits && i < columns.size(); i++) {
            fits = batch.get(i).length() == rows
                    && batch.get(i).type().equals(columns.get(i).type());
        }
        if (!fits) {
            throw new IllegalArgumentException("the cells " + batch + " are not " + rows + " rows of " + this);
        }
    }

    @Override
    public String toString() {
        return columns.stream()
                        .map(column -> column.name() + ":" + column.type())
                        .toList() + " x " + length;
    }
}
