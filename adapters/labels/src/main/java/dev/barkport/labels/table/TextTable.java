package dev.barkport.labels.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.format.BarkportException;
import dev.barkport.labels.text.LabelText;
import dev.barkport.model.Cells;
import dev.barkport.model.DataType;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The cells of a label table as text, packed by column, and the line on which each row begins. */
public final class TextTable {
    /** Far more than Raven has measurements. */
    private static final int MAX_COLUMNS = 1_000;

    /** What a cell takes as text and once it is typed, with room for arrays to grow. */
    private static final int BYTES_PER_CELL = 32;

    /** Short rows are filled up, so a small file can give a table that would not fit the heap. */
    private static final long MAX_CELLS =
            Math.min(50_000_000, Runtime.getRuntime().maxMemory() / BYTES_PER_CELL);

    private final String file;
    private final List<String> header;
    private final List<Cells> columns;
    private final int[] lines;

    private TextTable(String file, List<String> header, List<Cells> columns, int[] lines) {
        this.file = file;
        this.header = header;
        this.columns = columns;
        this.lines = lines;
    }

    public String file() {
        return file;
    }

    public List<String> header() {
        return header;
    }

    public int rows() {
        return lines.length;
    }

    public int line(int row) {
        return lines[row];
    }

    public String cell(int row, int column) {
        Cells cells = columns.get(column);
        byte[] bytes = new byte[cells.offset(row + 1) - cells.offset(row)];
        cells.cell(row).get(bytes);
        return new String(bytes, UTF_8);
    }

    public List<String> row(int row) {
        return IntStream.range(0, header.size())
                .mapToObj(column -> cell(row, column))
                .toList();
    }

    public Stream<String> column(int column) {
        return IntStream.range(0, rows()).mapToObj(row -> cell(row, column));
    }

    /** Collects a table row by row. */
    public static final class Builder {
        private final String file;
        private final List<String> header;
        private final List<Cells.Builder> columns;
        private final IntStream.Builder lines = IntStream.builder();
        private long cells;

        public Builder(String file, List<String> header) throws BarkportException {
            this.file = file;
            if (header.size() > MAX_COLUMNS) {
                throw tooLarge(MAX_COLUMNS + " columns");
            }
            this.header = List.copyOf(header);
            this.columns = header.stream()
                    .map(name -> Cells.builder(DataType.Text.VARIABLE))
                    .toList();
        }

        /** Adds a row. A short one is filled up with empty cells. */
        public void add(List<String> row, int line) throws BarkportException {
            for (int column = header.size(); column < row.size(); column++) {
                if (!row.get(column).isBlank()) {
                    throw LabelText.fault(
                            file + ":" + line,
                            "this row has " + row.size() + " cells, but the header has " + header.size(),
                            "name every column, and put quotes around a cell that holds the separator");
                }
            }
            cells += header.size();
            if (cells > MAX_CELLS) {
                throw tooLarge(MAX_CELLS + " cells with the memory that Java has");
            }
            for (int column = 0; column < header.size(); column++) {
                String cell = column < row.size() ? row.get(column) : "";
                columns.get(column).add(ByteBuffer.wrap(cell.getBytes(UTF_8)));
            }
            lines.add(line);
        }

        public TextTable build() {
            return new TextTable(
                    file,
                    header,
                    columns.stream().map(Cells.Builder::build).toList(),
                    lines.build().toArray());
        }

        private BarkportException tooLarge(String limit) {
            return new BarkportException(
                    "limit", file, "a label table may have " + limit, "keep so large a table in Bark or ARF");
        }
    }
}
