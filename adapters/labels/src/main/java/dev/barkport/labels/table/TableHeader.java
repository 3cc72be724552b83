package dev.barkport.labels.table;

import dev.barkport.format.Context;
import dev.barkport.labels.text.LabelText;
import java.util.List;
import java.util.Optional;

/**
 * The line of a file that names its columns.
 *
 * @param line counted from 1
 */
public record TableHeader(int line, String text, char separator, List<String> names) {
    /** How far down a header is looked for, below titles and comments. */
    private static final int MAX_LINE = 30;

    private static final String SEPARATORS = "\t,;|";

    /** Finds the first line that names a column of start times. */
    public static Optional<TableHeader> find(String text) {
        List<String> lines = text.lines().limit(MAX_LINE).toList();
        for (int index = 0; index < lines.size(); index++) {
            String line = lines.get(index);
            Optional<TableHeader> header = ColumnRoles.mayNameStart(line) ? of(index + 1, line) : Optional.empty();
            if (header.isPresent()) {
                return header;
            }
        }
        return Optional.empty();
    }

    private static Optional<TableHeader> of(int number, String line) {
        for (char separator : SEPARATORS.toCharArray()) {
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
