package dev.barkport.bark.csv;

import dev.barkport.bark.cell.CellTraits;
import dev.barkport.bark.spec.BarkColumns;
import dev.barkport.bark.spec.BarkLimits;
import dev.barkport.common.TextFiles;
import dev.barkport.model.Events;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The header row of a CSV file, and what it shows of how the file was saved.
 *
 * @param cells as written, but for spaces around them
 * @param names what the columns are called: as in the metadata where only case differs; empty for an unnamed one
 * @param start where the row begins
 * @param end where the data begins
 * @param titled whether other rows came before it
 */
record CsvHeader(
        List<String> cells, List<String> names, CsvTokenizer.Dialect dialect, int start, int end, boolean titled) {
    /** What pandas calls its own unnamed index after reading it back. */
    static final String PANDAS_INDEX = "Unnamed: 0";

    private static final byte[] DELIMITERS = {',', ';', '\t', '|'};

    /** How far down the header is looked for. Exports put a few lines of title or settings above it. */
    private static final int MAX_TITLE_ROWS = 30;

    /** A row that may be the header, and how many of its cells are names that were expected. */
    private record Candidate(CsvTokenizer row, byte delimiter, int index, int matches) {
        /** A row with expected names wins; then the earlier row; then the delimiter that finds more in it. */
        boolean isBetterThan(Candidate other) {
            if ((matches > 0) != (other.matches > 0)) {
                return matches > 0;
            } else if (row.start() != other.row.start()) {
                return row.start() < other.row.start();
            }
            return matches == 0 ? row.cellCount() > other.row.cellCount() : matches > other.matches;
        }
    }

    /**
     * Finds the first row that names an expected column, or else the first row.
     *
     * @param head the start of the file
     * @param known the names that the metadata gives
     * @param timed whether there should be a column {@code start}
     */
    static CsvHeader find(CsvFile csv, byte[] head, Set<String> known, boolean timed) throws IOException {
        Map<String, String> expected = new HashMap<>(timed ? Map.of(Events.START, Events.START) : Map.of());
        known.forEach(name -> expected.putIfAbsent(folded(name), name));
        int from = TextFiles.encoding(head).markBytes();
        Candidate best = null;
        for (byte delimiter : DELIMITERS) {
            Candidate candidate = candidate(head, from, delimiter, expected.keySet());
            if (candidate != null && (best == null || candidate.isBetterThan(best))) {
                best = candidate;
            }
            // No other delimiter can beat a first row that is all expected names.
            if (best != null
                    && best.index() == 0
                    && best.matches() == best.row().cellCount()) {
                break;
            }
        }
        if (best == null) {
            throw csv.malformed(0, "the table is empty, without even a header", "give it a first line such as 'start'");
        }
        CsvTokenizer row = best.row();
        List<String> cells = cells(csv, head, best);
        List<String> names = names(cells, known, expected);
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (!name.isEmpty() && !seen.add(name)) {
                throw csv.malformed(row.start(), "two columns are named '" + name + "'", "rename one");
            }
        }
        CsvTokenizer.Dialect dialect = new CsvTokenizer.Dialect(
                best.delimiter(), isPadded(head, row, best.delimiter()), timed && seen.contains(Events.START));
        return new CsvHeader(cells, names, dialect, row.start(), row.position(), best.index() > 0);
    }

    private static @Nullable Candidate candidate(byte[] head, int from, byte delimiter, Set<String> expected) {
        CsvTokenizer.Dialect dialect = new CsvTokenizer.Dialect(delimiter, true, false);
        CsvTokenizer row = new CsvTokenizer(head, from, head.length, dialect);
        for (int index = 0; index <= MAX_TITLE_ROWS && row.next(); index++) {
            int matches = 0;
            boolean data = false;
            for (int i = 0; i < row.cellCount(); i++) {
                boolean match = expected.contains(folded(row.cell(i).toString()));
                matches += match ? 1 : 0;
                data |= !match && CellTraits.hasAny(row.cell(i).scanNumber(), CellTraits.NUMBERS);
            }
            // A row of data may well have a label such as "start".
            if (matches > 0 && (index == 0 || !data)) {
                return new Candidate(row, delimiter, index, matches);
            }
        }
        CsvTokenizer first = new CsvTokenizer(head, from, head.length, dialect);
        return first.next() ? new Candidate(first, delimiter, 0, 0) : null;
    }

    private static List<String> cells(CsvFile csv, byte[] head, Candidate found) throws IOException {
        CsvTokenizer row = found.row();
        if (row.position() == head.length && head.length < csv.size()) {
            throw BarkLimits.exceeded(csv.place(row.start()), "the header", BarkLimits.HEADER_BYTES, "bytes");
        }
        csv.checkEnding(row, 0);
        List<String> cells = new ArrayList<>();
        boolean numbers = found.matches() == 0;
        for (int i = 0; i < row.cellCount(); i++) {
            numbers &= CellTraits.hasAny(row.cell(i).scanNumber(), CellTraits.NUMBERS | CellTraits.EMPTY);
            cells.add(stripped(row.cell(i).toString()));
        }
        if (numbers) {
            throw csv.malformed(
                    row.start(),
                    "the table begins with numbers, not with a header",
                    "add a line that names the columns");
        }
        return cells;
    }

    private static List<String> names(List<String> cells, Set<String> known, Map<String, String> expected) {
        Set<String> written = new HashSet<>(cells);
        // "Stop" is taken for "stop" only if "start" has changed its case too.
        boolean recased = !written.contains(Events.START) && !known.containsAll(cells);
        List<String> names = new ArrayList<>();
        for (String cell : cells) {
            String lower = folded(cell);
            boolean conventional = recased && (BarkColumns.isTime(lower) || lower.equals(BarkColumns.LABEL));
            String name = expected.getOrDefault(lower, conventional ? lower : cell);
            if (known.contains(cell) || written.contains(name)) {
                name = cell;
            }
            boolean pandasIndex = names.isEmpty() && cell.equals(PANDAS_INDEX) && !known.contains(cell);
            names.add(pandasIndex ? "" : name);
        }
        return names;
    }

    /** Whether the header has spaces around its cells, so that those in the rows are layout too. */
    private static boolean isPadded(byte[] head, CsvTokenizer header, byte delimiter) {
        CsvTokenizer row = new CsvTokenizer(
                head, header.start(), header.position(), new CsvTokenizer.Dialect(delimiter, false, false));
        boolean padded = false;
        if (row.next()) {
            for (int i = 0; i < row.cellCount(); i++) {
                padded |= row.isPadded(i);
            }
        }
        return padded;
    }

    /** Without the spaces, no-break spaces and byte-order marks around it. */
    static String stripped(String name) {
        int from = 0;
        int to = name.length();
        while (from < to && isInvisible(name.charAt(from))) {
            from++;
        }
        while (from < to && isInvisible(name.charAt(to - 1))) {
            to--;
        }
        return name.substring(from, to);
    }

    private static boolean isInvisible(char c) {
        return c <= ' ' || Character.isSpaceChar(c) || c == '\ufeff';
    }

    /** What is compared of a name. numpy puts {@code #} before a header. */
    private static String folded(String name) {
        return stripped(name.startsWith("# ") ? name.substring(1) : name).toLowerCase(Locale.ROOT);
    }
}
