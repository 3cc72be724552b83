package dev.barkport.bark;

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
record CsvHeader(List<String> cells, List<String> names, CsvRows.Dialect dialect, int start, int end, boolean titled) {
    static final String PANDAS_INDEX = "Unnamed: 0";

    private static final byte[] DELIMITERS = {',', ';', '\t', '|'};
    private static final int MAX_TITLE_ROWS = 30;

    /** A row that may be the header, and how many of its cells are names that were expected. */
    private record Candidate(CsvRows row, byte delimiter, int index, int matches) {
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
    static CsvHeader find(CsvText text, byte[] head, Set<String> known, boolean timed) throws IOException {
        Map<String, String> expected = new HashMap<>(timed ? Map.of(Events.START, Events.START) : Map.of());
        known.forEach(name -> expected.putIfAbsent(folded(name), name));
        int from = TextFiles.encoding(head).markBytes();
        Candidate best = null;
        for (byte delimiter : DELIMITERS) {
            Candidate candidate = candidate(head, from, delimiter, expected.keySet());
            best = best == null || (candidate != null && candidate.isBetterThan(best)) ? candidate : best;
            if (best != null
                    && best.index() == 0
                    && best.matches() == best.row().cellCount()) {
                break;
            }
        }
        if (best == null) {
            throw text.malformed(
                    0, "the table is empty, without even a header", "give it a first line such as 'start'");
        }
        CsvRows row = best.row();
        List<String> cells = cells(text, head, best);
        List<String> names = names(cells, known, expected);
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (!name.isEmpty() && !seen.add(name)) {
                throw text.malformed(row.start(), "two columns are named '" + name + "'", "rename one");
            }
        }
        CsvRows.Dialect dialect = new CsvRows.Dialect(
                best.delimiter(), isPadded(head, row, best.delimiter()), timed && seen.contains(Events.START));
        return new CsvHeader(cells, names, dialect, row.start(), row.position(), best.index() > 0);
    }

    private static @Nullable Candidate candidate(byte[] head, int from, byte delimiter, Set<String> expected) {
        CsvRows.Dialect dialect = new CsvRows.Dialect(delimiter, true, false);
        CsvRows row = new CsvRows(head, from, head.length, dialect);
        for (int index = 0; index <= MAX_TITLE_ROWS && row.next(); index++) {
            int matches = 0;
            boolean data = false;
            for (int i = 0; i < row.cellCount(); i++) {
                boolean match = expected.contains(folded(row.cell(i).toString()));
                matches += match ? 1 : 0;
                data |= !match && Kinds.any(row.cell(i).scanNumber(), Kinds.NUMBERS);
            }
            // A row of data may well have a label such as "start".
            if (matches > 0 && (index == 0 || !data)) {
                return new Candidate(row, delimiter, index, matches);
            }
        }
        CsvRows first = new CsvRows(head, from, head.length, dialect);
        return first.next() ? new Candidate(first, delimiter, 0, 0) : null;
    }

    private static List<String> cells(CsvText text, byte[] head, Candidate found) throws IOException {
        CsvRows row = found.row();
        if (row.position() == head.length && head.length < text.size()) {
            throw Limits.exceeded(text.place(row.start()), "the header", Limits.HEADER_BYTES, "bytes");
        }
        text.checkEnding(row, 0);
        List<String> cells = new ArrayList<>();
        boolean numbers = found.matches() == 0;
        for (int i = 0; i < row.cellCount(); i++) {
            numbers &= Kinds.any(row.cell(i).scanNumber(), Kinds.NUMBERS | Kinds.EMPTY);
            cells.add(stripped(row.cell(i).toString()));
        }
        if (numbers) {
            throw text.malformed(
                    row.start(),
                    "the table begins with numbers, not with a header",
                    "add a line that names the columns");
        }
        return cells;
    }

    private static List<String> names(List<String> cells, Set<String> known, Map<String, String> expected) {
        Set<String> written = new HashSet<>(cells);
        boolean recased = !written.contains(Events.START) && !known.containsAll(cells);
        List<String> names = new ArrayList<>();
        for (String cell : cells) {
            String lower = folded(cell);
            boolean conventional = recased && (TableKeys.isTime(lower) || lower.equals(TableKeys.LABEL));
            String name = expected.getOrDefault(lower, conventional ? lower : cell);
            if (known.contains(cell) || written.contains(name)) {
                name = cell;
            }
            names.add(names.isEmpty() && cell.equals(PANDAS_INDEX) && !known.contains(cell) ? "" : name);
        }
        return names;
    }

    private static boolean isPadded(byte[] head, CsvRows header, byte delimiter) {
        CsvRows row =
                new CsvRows(head, header.start(), header.position(), new CsvRows.Dialect(delimiter, false, false));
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
