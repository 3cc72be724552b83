package dev.barkport.bark;

import dev.barkport.format.BarkportException;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.Table;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads any range of rows of a surveyed CSV file, from any thread. It keeps no file open. */
final class CsvIndex {
    private static final int USUAL_BATCH_BYTES = 1 << 20;

    private final CsvText text;
    private final CsvRows.Dialect dialect;

    // For each block and for the end of the file: its position, and the number of rows before it.
    private final long[] starts;
    private final long[] firstRows;

    /** A column to read, and for each of its fields the place in a row. */
    record Source(DataType type, List<DataType> fieldTypes, List<Integer> cells) {}

    CsvIndex(CsvText text, CsvRows.Dialect dialect, long[] starts, long[] firstRows) {
        this.text = text;
        this.dialect = dialect;
        this.starts = starts;
        this.firstRows = firstRows;
    }

    Table table(List<Column> columns, List<Source> sources, TextNotation.Style style) {
        long rows = firstRows[firstRows.length - 1];
        Table table = new Table(columns, rows, (first, count) -> read(sources, style, first, count));
        boolean variable = columns.stream().anyMatch(column -> column.type().size() == 0);
        return variable && rows > 0 ? table.withRowBytes(rowBytes(rows)) : table;
    }

    /** The mean length of a row, or more if long rows come in runs that would overfill a batch. */
    private long rowBytes(long rows) {
        long estimate = (starts[starts.length - 1] - starts[0]) / rows;
        int from = 0;
        for (int to = 1; to < starts.length; to++) {
            for (; starts[to] - starts[from] > Limits.BATCH_BYTES / 2; from++) {
                estimate = Math.max(estimate, USUAL_BATCH_BYTES / Math.max(1, firstRows[to] - firstRows[from]));
            }
        }
        return estimate;
    }

    private List<Cells> read(List<Source> columns, TextNotation.Style style, long firstRow, int rows)
            throws IOException {
        Collector[] collectors = new Collector[columns.size()];
        Arrays.setAll(collectors, i -> new Collector(columns.get(i), style, rows));
        int firstBlock = blockOf(firstRow);
        try (FileChannel file = text.open()) {
            for (int block = firstBlock; firstRows[block] < firstRow + rows; block++) {
                byte[] bytes = text.read(file, starts[block], (int) (starts[block + 1] - starts[block]));
                CsvRows row = new CsvRows(bytes, 0, bytes.length, dialect);
                long end = Math.min(firstRows[block + 1], firstRow + rows);
                for (long number = firstRows[block]; number < end; number++) {
                    if (!row.next() || (number >= firstRow && !collect(row, collectors))) {
                        throw new BarkportException(
                                "source-changed",
                                text.shown().toString(),
                                "the file changed while it was read",
                                "convert it once nothing writes to it");
                    }
                }
                checkSize(collectors, starts[firstBlock], rows);
            }
        }
        List<Cells> batch = new ArrayList<>();
        for (Collector collector : collectors) {
            batch.add(collector.cells());
        }
        return batch;
    }

    private void checkSize(Collector[] collectors, long position, int rows) throws IOException {
        long variableBytes = 0;
        for (Collector collector : collectors) {
            variableBytes += collector.variableBytes;
        }
        if (variableBytes > Limits.BATCH_BYTES) {
            throw Limits.exceeded(
                    text.place(position), "the text of the next " + rows + " rows", Limits.BATCH_BYTES, "bytes");
        }
    }

    /** A block that begins at or before a row; only blocks of blank rows may lie between. */
    private int blockOf(long row) {
        int found = Arrays.binarySearch(firstRows, row);
        return found >= 0 ? found : -found - 2;
    }

    private static boolean collect(CsvRows row, Collector[] collectors) {
        int kinds = 0;
        for (Collector collector : collectors) {
            kinds |= collector.add(row);
        }
        return !Kinds.any(kinds, Kinds.MISFIT);
    }

    /** Gathers the values of one column. */
    private static final class Collector {
        private final DataType type;
        private final int[] cells;
        private final Notation[] notations;
        private final ByteSink values;
        private final Cells.@Nullable Builder variable;
        private long variableBytes;

        Collector(Source source, TextNotation.Style style, int rows) {
            type = source.type();
            cells = new int[source.cells().size()];
            notations = new Notation[cells.length];
            Arrays.setAll(cells, source.cells()::get);
            Arrays.setAll(notations, i -> Notation.of(source.fieldTypes().get(i), style));
            values = new ByteSink(Math.multiplyExact(rows, type.size()));
            variable = type.size() == 0 ? Cells.builder(type) : null;
        }

        int add(CsvRows row) {
            int kinds = 0;
            for (int i = 0; i < cells.length; i++) {
                kinds |= notations[i].read(row.cell(cells[i]), values);
            }
            if (variable != null) {
                variable.add(values.content());
                variableBytes += values.size();
                values.clear();
            }
            return kinds;
        }

        Cells cells() {
            return variable == null ? Cells.of(type, values.content()) : variable.build();
        }
    }
}
