package dev.barkport.bark.csv;

import dev.barkport.bark.cell.ByteSink;
import dev.barkport.bark.cell.CellScanner;
import dev.barkport.bark.spec.BarkLimits;
import java.util.Arrays;

/** Cuts CSV bytes into rows and cells, by RFC 4180, section 2, with any line ending. Blank rows are passed over. */
final class CsvTokenizer {
    private final byte[] bytes;
    private final int end;
    private final Dialect dialect;
    private final CellScanner cell = new CellScanner();
    private final ByteSink unquoted = new ByteSink(0);
    private int[] starts = new int[8];
    private int[] ends = new int[8];
    private boolean[] quoted = new boolean[8];
    private int count;
    private int at;
    private int rowStart;
    private Ending ending = Ending.LINE_BREAK;

    /**
     * How a file was saved.
     *
     * @param padded spaces around cells are layout, as the header shows
     * @param timed every row has a time, so that one of nothing but {@code ""} is blank too
     */
    record Dialect(byte delimiter, boolean padded, boolean timed) {}

    /** What ended a row. */
    enum Ending {
        LINE_BREAK,
        LAST_BYTE,
        OPEN_QUOTE,
        TEXT_AFTER_QUOTE,
        TOO_MANY_CELLS
    }

    CsvTokenizer(byte[] bytes, int from, int to, Dialect dialect) {
        this.bytes = bytes;
        this.at = from;
        this.end = to;
        this.dialect = dialect;
    }

    /** Moves to the next row that is not blank; see {@link #ending} for whether it is sound. */
    boolean next() {
        while (at < end) {
            if (scanRow() || (ending != Ending.LINE_BREAK && ending != Ending.LAST_BYTE)) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether the row holds anything. */
    private boolean scanRow() {
        rowStart = at;
        count = 0;
        ending = Ending.LINE_BREAK;
        boolean filled = false;
        while (count <= BarkLimits.COLUMNS) {
            filled |= scanCell();
            if (ending != Ending.LINE_BREAK) {
                return filled;
            } else if (at == end) {
                ending = Ending.LAST_BYTE;
                return filled;
            } else if (bytes[at++] != dialect.delimiter()) {
                return filled;
            }
        }
        ending = Ending.TOO_MANY_CELLS;
        return true;
    }

    /** Returns whether the cell holds anything but spaces. */
    private boolean scanCell() {
        while (dialect.padded() && at < end && bytes[at] == ' ') {
            at++;
        }
        if (at < end && bytes[at] == '"') {
            return scanQuoted();
        }
        int start = at;
        at = cellEnd(start);
        int stop = at;
        while (stop > start && bytes[stop - 1] == ' ') {
            stop--;
        }
        add(start, dialect.padded() ? stop : at, false);
        return stop > start;
    }

    private int cellEnd(int start) {
        byte delimiter = dialect.delimiter();
        for (int i = start; i < end; i++) {
            byte b = bytes[i];
            // Most bytes are above CR, which spares them two comparisons.
            if (b == delimiter || (b <= '\r' && (b == '\n' || b == '\r'))) {
                return i;
            }
        }
        return end;
    }

    private boolean scanQuoted() {
        int start = at + 1;
        int close = start;
        // Two quotes in a row stand for one, and do not close the cell.
        while (close < end && (bytes[close] != '"' || (close + 1 < end && bytes[close + 1] == '"'))) {
            close += bytes[close] == '"' ? 2 : 1;
        }
        add(start, close, true);
        if (close == end) {
            ending = Ending.OPEN_QUOTE;
            at = end;
            return true;
        }
        at = cellEnd(close + 1);
        for (int i = close + 1; i < at; i++) {
            if (bytes[i] != ' ') {
                ending = Ending.TEXT_AFTER_QUOTE;
            }
        }
        return close > start || !dialect.timed();
    }

    private void add(int start, int stop, boolean inQuotes) {
        if (count == starts.length) {
            starts = Arrays.copyOf(starts, 2 * count);
            ends = Arrays.copyOf(ends, 2 * count);
            quoted = Arrays.copyOf(quoted, 2 * count);
        }
        starts[count] = start;
        ends[count] = stop;
        quoted[count++] = inQuotes;
    }

    Ending ending() {
        return ending;
    }

    /** The index of the row's first byte. */
    int start() {
        return rowStart;
    }

    /** The index after the row's last byte. */
    int position() {
        return at;
    }

    int cellCount() {
        return count;
    }

    /** A cell without its quotes, valid until the next call. Past the row's end, cells are empty. */
    CellScanner cell(int index) {
        if (index >= count) {
            return cell.pointAt(bytes, 0, 0);
        } else if (!quoted[index]) {
            return cell.pointAt(bytes, starts[index], ends[index]);
        }
        unquoted.clear();
        for (int i = starts[index]; i < ends[index]; i += bytes[i] == '"' ? 2 : 1) {
            unquoted.add(bytes[i]);
        }
        return cell.pointAt(unquoted.array(), 0, unquoted.size());
    }

    /** Whether a cell has a space at either end that no quotes protect. */
    boolean isPadded(int index) {
        return !quoted[index]
                && ends[index] > starts[index]
                && (bytes[starts[index]] == ' ' || bytes[ends[index] - 1] == ' ');
    }
}
