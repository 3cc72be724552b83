package dev.barkport.labels.table;

import dev.barkport.format.Context;
import dev.barkport.labels.text.Decimals;
import dev.barkport.labels.text.LabelText;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The line of a file that names its columns.
 *
 * @param line counted from 1
 */
public record TableHeader(int line, String text, char separator, List<String> names) {
    /** How far down a header is looked for, below titles and comments. */
    private static final int MAX_LINE = 30;

    private static final List<Character> SEPARATORS = List.of('\t', ',', ';', '|');

    /**
     * Finds the first line that names a column of start times. A title may have such a word too, so the line must also name
     * stops or labels, or be followed by a time. Failing that, it must be the first line.
     */
    public static Optional<TableHeader> find(String text) {
        List<String> lines = text.lines().limit(MAX_LINE + 1).toList();
        List<TableHeader> candidates = IntStream.range(0, Math.min(MAX_LINE, lines.size()))
                .filter(index -> ColumnRoles.mayNameStart(lines.get(index)))
                .mapToObj(index -> of(index + 1, lines.get(index)))
                .flatMap(Optional::stream)
                .filter(header -> !Decimals.isNumber(header.names.get(0)))
                .toList();
        return candidates.stream()
                .filter(header -> header.namesStopsOrLabels() || header.precedesTime(lines))
                .findFirst()
                .or(() -> candidates.stream().filter(header -> header.line == 1).findFirst());
    }

    private boolean namesStopsOrLabels() {
        return ColumnRoles.stopOrDuration(names).isPresent()
                || !ColumnRoles.labels(names).isEmpty();
    }

    private boolean precedesTime(List<String> lines) {
        List<String> row = new DelimitedText(separator, true).split(line < lines.size() ? lines.get(line) : "");
        int start = ColumnRoles.start(names).orElseThrow().index();
        return start < row.size() && Decimals.isNumber(row.get(start));
    }

    private static Optional<TableHeader> of(int number, String line) {
        for (char separator : SEPARATORS) {
            List<String> names = new DelimitedText(separator, true).split(line);
            if (names.size() > 1 && ColumnRoles.start(names).isPresent()) {
                return Optional.of(new TableHeader(number, line, separator, names));
            }
        }
        List<String> names = new DelimitedText(',', true).split(line);
        return ColumnRoles.start(names).map(start -> new TableHeader(number, line, ',', names));
    }

    /** Warns of the lines above the header, other than Excel's {@code sep=;}. */
    public void reportLinesAbove(String fileText, String file, Context context) {
        List<String> above = fileText.lines().limit(line - 1L).toList();
        for (int index = 0; index < above.size(); index++) {
            if (!above.get(index).matches("[\\s,;|\"]*|\"?sep=.\"?")) {
                context.warn(
                        "ignored-line",
                        file + ":" + (index + 1),
                        LabelText.quote(above.get(index)) + " lies above the header, and is left out");
            }
        }
    }
}
