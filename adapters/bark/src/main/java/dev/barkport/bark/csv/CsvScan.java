package dev.barkport.bark.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.barkport.bark.cell.ByteSink;
import dev.barkport.bark.cell.CellNotation;
import dev.barkport.bark.cell.CellTraits;
import dev.barkport.bark.cell.TextEscaping;
import dev.barkport.bark.spec.BarkLimits;
import dev.barkport.format.Context;
import dev.barkport.format.Workers;
import dev.barkport.model.DataType;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One pass over the rows of a CSV file, on all threads: where its blocks of rows begin, and what its cells look like. */
final class CsvScan {
    /** Reading from any row means passing over at most this many bytes. */
    private static final int BLOCK_BYTES = 64 << 10;

    /** Keeps a small file of short rows under a wide header from standing for a huge table. */
    private static final int MAX_MISSING_CELLS = 1000;

    private final CsvFile csv;
    private final CsvHeader header;
    private final List<@Nullable DataType> hinted;
    private final TextEscaping escaping;
    private final ColumnFindings findings;
    private long[] blockStarts = new long[2];
    private long[] blockRows = new long[2];
    private int blocks;
    private boolean stopped;

    /** Whole rows, and where in the file they begin. */
    private record Block(int index, long start, CsvTokenizer rows) {}

    /** What was seen in the cells of each column, in one block or in all. */
    private static final class ColumnFindings {
        private final int[] traits;
        private final int[] longest;

        /** By column and trait, the position of the first row that has such a cell. */
        private final Map<Integer, Long> firstRows = new HashMap<>();

        private long firstShortRow = Long.MAX_VALUE;
        private long cutRow = Long.MAX_VALUE;

        private ColumnFindings(int columns) {
            traits = new int[columns];
            longest = new int[columns];
        }

        private void add(int column, int cellTraits, long row) {
            // Goes through the bits that this column has not had before, lowest first.
            for (int fresh = cellTraits & ~traits[column]; fresh != 0; fresh &= fresh - 1) {
                firstRows.put(column * CellTraits.COUNT + Integer.numberOfTrailingZeros(fresh), row);
            }
            traits[column] |= cellTraits;
        }

        private synchronized void addAll(ColumnFindings block) {
            for (int i = 0; i < traits.length; i++) {
                traits[i] |= block.traits[i];
                longest[i] = Math.max(longest[i], block.longest[i]);
            }
            block.firstRows.forEach((key, row) -> firstRows.merge(key, row, Math::min));
            firstShortRow = Math.min(firstShortRow, block.firstShortRow);
            cutRow = Math.min(cutRow, block.cutRow);
        }
    }

    private CsvScan(CsvFile csv, CsvHeader header, List<@Nullable DataType> hinted, TextEscaping escaping) {
        this.csv = csv;
        this.header = header;
        this.hinted = hinted;
        this.escaping = escaping;
        this.findings = new ColumnFindings(hinted.size());
        blockStarts[0] = header.end();
    }

    /** Scans a file, and checks the cells of each column that has a hinted type against that. */
    static CsvScan of(
            CsvFile csv,
            FileChannel file,
            CsvHeader header,
            List<@Nullable DataType> hinted,
            TextEscaping escaping,
            Context context)
            throws IOException {
        CsvScan scan = new CsvScan(csv, header, hinted, escaping);
        Map<Integer, IOException> failures = Collections.synchronizedSortedMap(new TreeMap<>());
        Workers workers = context.workers();
        workers.forEach(Math.min(workers.threads(), 1 + csv.size() / BLOCK_BYTES), thread -> {
            for (Block block = scan.nextBlock(file); block != null; block = scan.nextBlock(file)) {
                context.checkCancelled();
                try {
                    scan.examine(block);
                } catch (IOException malformed) {
                    // Another thread may yet find an earlier fault.
                    failures.put(block.index(), malformed);
                    scan.stop();
                }
            }
        });
        if (!failures.isEmpty()) {
            throw failures.values().iterator().next();
        }
        return scan;
    }

    private synchronized void stop() {
        stopped = true;
    }

    /** Reads the next block, or gives null at the end. */
    private synchronized @Nullable Block nextBlock(FileChannel file) throws IOException {
        long start = blockStarts[blocks];
        for (int size = BLOCK_BYTES; !stopped && start < csv.size(); size *= 4) {
            if (size > BarkLimits.ROW_BYTES) {
                throw BarkLimits.exceeded(
                        csv.place(start), "this row, or a quote left open,", BarkLimits.ROW_BYTES, "bytes");
            }
            byte[] bytes = csv.read(file, start, size);
            int length = start + bytes.length == csv.size() ? bytes.length : wholeRows(bytes);
            if (length > 0) {
                if (blocks + 2 > blockStarts.length) {
                    blockStarts = Arrays.copyOf(blockStarts, 2 * blockStarts.length);
                    blockRows = Arrays.copyOf(blockRows, blockStarts.length);
                }
                blockStarts[blocks + 1] = start + length;
                return new Block(blocks++, start, new CsvTokenizer(bytes, 0, length, header.dialect()));
            }
        }
        return null;
    }

    /** How many bytes from the start make whole rows. Only with quotes can a line break lie within a row. */
    private int wholeRows(byte[] bytes) {
        int length = bytes.length;
        while (length > 0 && bytes[length - 1] != '\n' && bytes[length - 1] != '\r') {
            length--;
        }
        if (new String(bytes, 0, length, ISO_8859_1).indexOf('"') >= 0) {
            CsvTokenizer rows = new CsvTokenizer(bytes, 0, length, header.dialect());
            while (rows.next()) {
                if (rows.ending() == CsvTokenizer.Ending.OPEN_QUOTE) {
                    return rows.start();
                }
            }
        }
        return length;
    }

    private void examine(Block block) throws IOException {
        int columns = hinted.size();
        ColumnFindings found = new ColumnFindings(columns);
        @Nullable CellNotation[] notations = new CellNotation[columns];
        for (int i = 0; i < columns; i++) {
            DataType type = hinted.get(i);
            if (type != null) {
                // Text of a fixed width is measured, so that a longer label widens its column.
                notations[i] = CellNotation.of(type instanceof DataType.Text ? DataType.Text.VARIABLE : type, escaping);
            }
        }
        ByteSink value = new ByteSink(0);
        CsvTokenizer row = block.rows();
        int rows = 0;
        for (; row.next(); rows++) {
            if (row.cellCount() != columns || row.ending() != CsvTokenizer.Ending.LINE_BREAK) {
                checkIrregular(row, block.start(), found);
                if (found.cutRow != Long.MAX_VALUE) {
                    break;
                }
            }
            examine(row, block.start() + row.start(), notations, value, found);
        }
        findings.addAll(found);
        synchronized (this) {
            blockRows[block.index()] = rows;
        }
    }

    private static void examine(
            CsvTokenizer row, long position, @Nullable CellNotation[] notations, ByteSink value, ColumnFindings found) {
        for (int i = 0; i < notations.length; i++) {
            CellNotation notation = notations[i];
            value.clear();
            int traits = notation == null ? row.cell(i).traits() : notation.read(row.cell(i), value);
            found.longest[i] = Math.max(found.longest[i], value.size());
            if ((traits & ~found.traits[i]) != 0) {
                found.add(i, traits, position);
            }
        }
    }

    /** Judges a row that has too few or too many cells, or does not end in a line break. */
    private void checkIrregular(CsvTokenizer row, long origin, ColumnFindings found) throws IOException {
        csv.checkEnding(row, origin);
        long position = origin + row.start();
        for (int i = hinted.size(); i < row.cellCount(); i++) {
            if (row.cell(i).scanNumber() != CellTraits.EMPTY) {
                throw csv.malformed(
                        position,
                        "this row has " + row.cellCount() + " cells, and the header only " + hinted.size(),
                        "name every column, quote text that holds a delimiter, and write numbers with a decimal point");
            }
        }
        if (hinted.size() - row.cellCount() > MAX_MISSING_CELLS) {
            throw csv.malformed(
                    position,
                    "this row has only " + row.cellCount() + " of " + hinted.size() + " cells",
                    "complete it");
        }
        // Unnamed columns at the end come from a trailing comma in the header, which rows need not repeat.
        int named = hinted.size();
        while (named > row.cellCount() && header.names().get(named - 1).isEmpty()) {
            named--;
        }
        if (row.cellCount() < named && row.ending() == CsvTokenizer.Ending.LAST_BYTE) {
            found.cutRow = position;
        } else if (row.cellCount() < named) {
            found.firstShortRow = Math.min(found.firstShortRow, position);
        }
    }

    int traits(int column) {
        return findings.traits[column];
    }

    /** The bytes of the longest value in a column that has a hinted type. */
    int longest(int column) {
        return findings.longest[column];
    }

    /** The position of the first row whose cell in a column has any of these traits. */
    long firstRow(int column, int traits) {
        long first = csv.size();
        for (int rest = traits; rest != 0; rest &= rest - 1) {
            first = Math.min(
                    first,
                    findings.firstRows.getOrDefault(
                            column * CellTraits.COUNT + Integer.numberOfTrailingZeros(rest), first));
        }
        return first;
    }

    /** The position of the first row with fewer cells than the header. */
    Optional<Long> firstShortRow() {
        return findings.firstShortRow == Long.MAX_VALUE ? Optional.empty() : Optional.of(findings.firstShortRow);
    }

    /** The position of a last row that lacks both cells and a line ending. It is not counted among the rows. */
    Optional<Long> cutRow() {
        return findings.cutRow == Long.MAX_VALUE ? Optional.empty() : Optional.of(findings.cutRow);
    }

    CsvRowIndex index() {
        long[] firstRows = new long[blocks + 1];
        for (int i = 0; i < blocks; i++) {
            firstRows[i + 1] = firstRows[i] + blockRows[i];
        }
        return new CsvRowIndex(csv, header.dialect(), Arrays.copyOf(blockStarts, blocks + 1), firstRows);
    }
}
