package dev.barkport.bark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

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
final class CsvSurvey {
    /** Reading from any row means passing over at most this many bytes. */
    private static final int BLOCK_BYTES = 64 << 10;

    /** Keeps a small file of short rows under a wide header from standing for a huge table. */
    private static final int MAX_MISSING_CELLS = 1000;

    private final CsvText text;
    private final CsvHeader header;
    private final List<@Nullable DataType> hinted;
    private final TextNotation.Style style;
    private final Findings findings;
    private long[] blockStarts = new long[2];
    private long[] blockRows = new long[2];
    private int blocks;
    private boolean stopped;

    /** Whole rows, and where in the file they begin. */
    private record Block(int index, long start, CsvRows rows) {}

    /** What was seen in the cells of each column, in one block or in all. */
    static final class Findings {
        private final int[] kinds;
        private final int[] longest;

        /** By column and kind, the position of the first row that has such a cell. */
        private final Map<Integer, Long> firstRows = new HashMap<>();

        private long firstShortRow = Long.MAX_VALUE;
        private long cutRow = Long.MAX_VALUE;

        private Findings(int columns) {
            kinds = new int[columns];
            longest = new int[columns];
        }

        private void add(int column, int cellKinds, long row) {
            for (int fresh = cellKinds & ~kinds[column]; fresh != 0; fresh &= fresh - 1) {
                firstRows.put(column * Kinds.COUNT + Integer.numberOfTrailingZeros(fresh), row);
            }
            kinds[column] |= cellKinds;
        }

        private synchronized void addAll(Findings block) {
            for (int i = 0; i < kinds.length; i++) {
                kinds[i] |= block.kinds[i];
                longest[i] = Math.max(longest[i], block.longest[i]);
            }
            block.firstRows.forEach((key, row) -> firstRows.merge(key, row, Math::min));
            firstShortRow = Math.min(firstShortRow, block.firstShortRow);
            cutRow = Math.min(cutRow, block.cutRow);
        }
    }

    private CsvSurvey(CsvText text, CsvHeader header, List<@Nullable DataType> hinted, TextNotation.Style style) {
        this.text = text;
        this.header = header;
        this.hinted = hinted;
        this.style = style;
        this.findings = new Findings(hinted.size());
        blockStarts[0] = header.end();
    }

    /** Surveys a file, and checks the cells of each column that has a hinted type against that. */
    static CsvSurvey of(
            CsvText text,
            FileChannel file,
            CsvHeader header,
            List<@Nullable DataType> hinted,
            TextNotation.Style style,
            Context context)
            throws IOException {
        CsvSurvey survey = new CsvSurvey(text, header, hinted, style);
        Map<Integer, IOException> failures = Collections.synchronizedSortedMap(new TreeMap<>());
        Workers workers = context.workers();
        workers.forEach(Math.min(workers.threads(), 1 + text.size() / BLOCK_BYTES), thread -> {
            for (Block block = survey.cut(file); block != null; block = survey.cut(file)) {
                context.checkCancelled();
                try {
                    survey.examine(block);
                } catch (IOException malformed) {
                    // Another thread may yet find an earlier fault.
                    failures.put(block.index(), malformed);
                    survey.stop();
                }
            }
        });
        if (!failures.isEmpty()) {
            throw failures.values().iterator().next();
        }
        return survey;
    }

    private synchronized void stop() {
        stopped = true;
    }

    /** Reads the next block, or gives null at the end. */
    private synchronized @Nullable Block cut(FileChannel file) throws IOException {
        long start = blockStarts[blocks];
        for (int size = BLOCK_BYTES; !stopped && start < text.size(); size *= 4) {
            if (size > Limits.ROW_BYTES) {
                throw Limits.exceeded(text.place(start), "this row, or a quote left open,", Limits.ROW_BYTES, "bytes");
            }
            byte[] bytes = text.read(file, start, size);
            int length = start + bytes.length == text.size() ? bytes.length : wholeRows(bytes);
            if (length > 0) {
                if (blocks + 2 > blockStarts.length) {
                    blockStarts = Arrays.copyOf(blockStarts, 2 * blockStarts.length);
                    blockRows = Arrays.copyOf(blockRows, blockStarts.length);
                }
                blockStarts[blocks + 1] = start + length;
                return new Block(blocks++, start, new CsvRows(bytes, 0, length, header.dialect()));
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
            CsvRows rows = new CsvRows(bytes, 0, length, header.dialect());
            while (rows.next()) {
                if (rows.ending() == CsvRows.Ending.OPEN_QUOTE) {
                    return rows.start();
                }
            }
        }
        return length;
    }

    private void examine(Block block) throws IOException {
        int columns = hinted.size();
        Findings found = new Findings(columns);
        @Nullable Notation[] notations = new Notation[columns];
        for (int i = 0; i < columns; i++) {
            DataType type = hinted.get(i);
            notations[i] = type == null
                    ? null
                    : Notation.of(type instanceof DataType.Text ? DataType.Text.VARIABLE : type, style);
        }
        ByteSink value = new ByteSink(0);
        CsvRows row = block.rows();
        int rows = 0;
        for (; row.next(); rows++) {
            if (row.cellCount() != columns || row.ending() != CsvRows.Ending.LINE_BREAK) {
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
            CsvRows row, long position, @Nullable Notation[] notations, ByteSink value, Findings found) {
        for (int i = 0; i < notations.length; i++) {
            Notation notation = notations[i];
            value.clear();
            int kinds = notation == null ? row.cell(i).kinds() : notation.read(row.cell(i), value);
            found.longest[i] = Math.max(found.longest[i], value.size());
            if ((kinds & ~found.kinds[i]) != 0) {
                found.add(i, kinds, position);
            }
        }
    }

    private void checkIrregular(CsvRows row, long origin, Findings found) throws IOException {
        text.checkEnding(row, origin);
        long position = origin + row.start();
        for (int i = hinted.size(); i < row.cellCount(); i++) {
            if (row.cell(i).scanNumber() != Kinds.EMPTY) {
                throw text.malformed(
                        position,
                        "this row has " + row.cellCount() + " cells, and the header only " + hinted.size(),
                        "name every column, quote text that holds a delimiter, and write numbers with a decimal point");
            }
        }
        if (hinted.size() - row.cellCount() > MAX_MISSING_CELLS) {
            throw text.malformed(
                    position,
                    "this row has only " + row.cellCount() + " of " + hinted.size() + " cells",
                    "complete it");
        }
        int named = hinted.size();
        while (named > row.cellCount() && header.names().get(named - 1).isEmpty()) {
            named--;
        }
        if (row.cellCount() < named && row.ending() == CsvRows.Ending.LAST_BYTE) {
            found.cutRow = position;
        } else if (row.cellCount() < named) {
            found.firstShortRow = Math.min(found.firstShortRow, position);
        }
    }

    int kinds(int column) {
        return findings.kinds[column];
    }

    /** The bytes of the longest value in a column that has a hinted type. */
    int longest(int column) {
        return findings.longest[column];
    }

    /** The position of the first row whose cell in a column is of any of these kinds. */
    long firstRow(int column, int kinds) {
        long first = text.size();
        for (int rest = kinds; rest != 0; rest &= rest - 1) {
            first = Math.min(
                    first,
                    findings.firstRows.getOrDefault(column * Kinds.COUNT + Integer.numberOfTrailingZeros(rest), first));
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

    CsvIndex index() {
        long[] firstRows = new long[blocks + 1];
        for (int i = 0; i < blocks; i++) {
            firstRows[i + 1] = firstRows[i] + blockRows[i];
        }
        return new CsvIndex(text, header.dialect(), Arrays.copyOf(blockStarts, blocks + 1), firstRows);
    }
}
