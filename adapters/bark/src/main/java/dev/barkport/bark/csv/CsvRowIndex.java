package dev.barkport.bark.csv;

import dev.barkport.bark.cell.ByteSink;
import dev.barkport.bark.cell.CellNotation;
import dev.barkport.bark.cell.CellTraits;
import dev.barkport.bark.cell.TextEscaping;
import dev.barkport.bark.spec.BarkLimits;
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

/** Reads any range of rows of a scanned CSV file, from any thread. It keeps no file open. */
final class CsvRowIndex {
    /** An upper bound for the size at which {@link Table#batchRows} aims. */
    private static final int USUAL_BATCH_BYTES = 1 << 20;

    private final CsvFile csv;
    private final CsvTokenizer.Dialect dialect;

    // For each block and for the end of the file: its position, and the number of rows before it.
    private final long[] starts;
    private final long[] firstRows;

    /** A column to read, and for each of its fields the place in a row. */
    record ColumnSource(DataType type, List<DataType> fieldTypes, List<Integer> cells) {}

    CsvRowIndex(CsvFile csv, CsvTokenizer.Dialect dialect, long[] starts, long[] firstRows) {
        this.csv = csv;
        this.dialect = dialect;
        this.starts = starts;
        this.firstRows = firstRows;
    }

    Table table(List<Column> columns, List<ColumnSource> sources, TextEscaping escaping) {
        long rows = firstRows[firstRows.length - 1];
        Table table = new Table(columns, rows, (first, count) -> read(sources, escaping, first, count));
        boolean variable = columns.stream().anyMatch(column -> column.type().size() == 0);
        return variable && rows > 0 ? table.withRowBytes(rowBytes(rows)) : table;
    }

    /** The mean length of a row, or more if long rows come in runs that would overfill a batch. */
    private long rowBytes(long rows) {
        long estimate = (starts[starts.length - 1] - starts[0]) / rows;
        // Slides a window of half the limit over the blocks, to find where it holds the fewest rows.
        int from = 0;
        for (int to = 1; to < starts.length; to++) {
            for (; starts[to] - starts[from] > BarkLimits.BATCH_BYTES / 2; from++) {
                estimate = Math.max(estimate, USUAL_BATCH_BYTES / Math.max(1, firstRows[to] - firstRows[from]));
            }
        }
        return estimate;
    }

    private List<Cells> read(List<ColumnSource> columns, TextEscaping escaping, long firstRow, int rows)
            throws IOException {
        ColumnCollector[] collectors = new ColumnCollector[columns.size()];
        Arrays.setAll(collectors, i -> new ColumnCollector(columns.get(i), escaping, rows));
        int firstBlock = blockOf(firstRow);
        try (FileChannel file = csv.open()) {
            for (int block = firstBlock; firstRows[block] < firstRow + rows; block++) {
                byte[] bytes = csv.read(file, starts[block], (int) (starts[block + 1] - starts[block]));
                CsvTokenizer row = new CsvTokenizer(bytes, 0, bytes.length, dialect);
                long end = Math.min(firstRows[block + 1], firstRow + rows);
                for (long number = firstRows[block]; number < end; number++) {
                    if (!row.next() || (number >= firstRow && !collect(row, collectors))) {
                        throw new BarkportException(
                                "source-changed",
                                csv.shown().toString(),
                                "the file changed while it was read",
                                "convert it once nothing writes to it");
                    }
                }
                checkSize(collectors, starts[firstBlock], rows);
            }
        }
        List<Cells> batch = new ArrayList<>();
        for (ColumnCollector collector : collectors) {
            batch.add(collector.cells());
        }
        return batch;
    }

    private void checkSize(ColumnCollector[] collectors, long position, int rows) throws IOException {
        long variableBytes = 0;
        for (ColumnCollector collector : collectors) {
            variableBytes += collector.variableBytes;
        }
        if (variableBytes > BarkLimits.BATCH_BYTES) {
            throw BarkLimits.exceeded(
                    csv.place(position), "the text of the next " + rows + " rows", BarkLimits.BATCH_BYTES, "bytes");
        }
    }

    /** A block that begins at or before a row; only blocks of blank rows may lie between. */
    private int blockOf(long row) {
        int found = Arrays.binarySearch(firstRows, row);
        return found >= 0 ? found : -found - 2;
    }

    private static boolean collect(CsvTokenizer row, ColumnCollector[] collectors) {
        int traits = 0;
        for (ColumnCollector collector : collectors) {
            traits |= collector.add(row);
        }
        return !CellTraits.hasAny(traits, CellTraits.DOES_NOT_FIT);
    }

    /** Gathers the values of one column. */
    private static final class ColumnCollector {
        private final DataType type;
        private final int[] cells;
        private final CellNotation[] notations;
        private final ByteSink values;
        private final Cells.@Nullable Builder variable;
        private long variableBytes;

        ColumnCollector(ColumnSource source, TextEscaping escaping, int rows) {
            type = source.type();
            cells = new int[source.cells().size()];
            notations = new CellNotation[cells.length];
            Arrays.setAll(cells, source.cells()::get);
            Arrays.setAll(notations, i -> CellNotation.of(source.fieldTypes().get(i), escaping));
            values = new ByteSink(Math.multiplyExact(rows, type.size()));
            variable = type.size() == 0 ? Cells.builder(type) : null;
        }

        int add(CsvTokenizer row) {
            int traits = 0;
            for (int i = 0; i < cells.length; i++) {
                traits |= notations[i].read(row.cell(cells[i]), values);
            }
            if (variable != null) {
                variable.add(values.content());
                variableBytes += values.size();
                values.clear();
            }
            return traits;
        }

        Cells cells() {
            return variable == null ? Cells.of(type, values.content()) : variable.build();
        }
    }
}
