package dev.barkport.bark.csv;

import dev.barkport.bark.cell.ByteSink;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;

/**
 * Prints cells as rows of RFC 4180, section 2. An instance serves one thread.
 *
 * <p>commons-csv prints the header and all text. Each byte is handed to it as one character, so UTF-8 passes through
 * without being decoded. Which cells get quotes is decided here, since its own rule leaves semicolons bare.
 *
 * <p>Numbers never need quotes, and are appended directly: the library takes two locks for each cell, which makes a table
 * of numbers over 20% slower to write.
 */
final class CsvRowPrinter {
    // A format locks itself while it prints, so threads do not share one.
    private final CSVFormat bare = CSVFormat.DEFAULT.builder().setQuote(null).get();
    private final CSVFormat quoted =
            CSVFormat.DEFAULT.builder().setQuoteMode(QuoteMode.ALL).get();

    private final ByteSink cell = new ByteSink(0);
    private final CharSequence cellChars = new CellChars();
    private final ByteSink rows;
    private final Appendable rowChars = new RowChars();
    private boolean atRowStart = true;

    /** Appends to {@code rows}. */
    CsvRowPrinter(ByteSink rows) {
        this.rows = rows;
    }

    /** Begins a cell that cannot need quotes, and returns where to append its content. */
    ByteSink beginBareCell() {
        if (!atRowStart) {
            rows.add(',');
        }
        atRowStart = false;
        return rows;
    }

    /** Where to put the content of a cell of text before {@link #printText}. */
    ByteSink textCell() {
        return cell;
    }

    /** Prints and clears the cell of text, in quotes if its content needs them. */
    void printText(boolean quoteIfEmpty) throws IOException {
        boolean inQuotes = cell.size() == 0 ? quoteIfEmpty : needsQuotes();
        (inQuotes ? quoted : bare).print(cellChars, rowChars, atRowStart);
        atRowStart = false;
        cell.clear();
    }

    void endRow() {
        rows.add('\n');
        atRowStart = true;
    }

    /** Semicolons and tabs are quoted too, since spreadsheets split at them in some countries. */
    private boolean needsQuotes() {
        byte[] bytes = cell.array();
        int length = cell.size();
        for (int i = 0; i < length; i++) {
            byte b = bytes[i];
            if (b == ',' || b == '"' || b == ';' || (b >= 0 && b < ' ')) {
                return true;
            }
        }
        return bytes[0] == ' ' || bytes[length - 1] == ' ';
    }

    /** The bytes of the cell, as characters from 0 to 255. */
    private final class CellChars implements CharSequence {
        @Override
        public int length() {
            return cell.size();
        }

        @Override
        public char charAt(int index) {
            return (char) Byte.toUnsignedInt(cell.array()[index]);
        }

        @Override
        public CharSequence subSequence(int from, int to) {
            return toString().substring(from, to);
        }

        @Override
        public String toString() {
            return new String(cell.array(), 0, cell.size(), StandardCharsets.ISO_8859_1);
        }
    }

    /** Turns those characters back into bytes. */
    private final class RowChars implements Appendable {
        @Override
        public Appendable append(CharSequence text) {
            return append(text, 0, text.length());
        }

        @Override
        public Appendable append(CharSequence text, int from, int to) {
            if (text instanceof CellChars) {
                rows.add(cell.array(), from, to);
            } else {
                for (int i = from; i < to; i++) {
                    rows.add(text.charAt(i));
                }
            }
            return this;
        }

        @Override
        public Appendable append(char c) {
            rows.add(c);
            return this;
        }
    }
}
