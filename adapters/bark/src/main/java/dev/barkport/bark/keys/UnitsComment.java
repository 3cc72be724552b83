package dev.barkport.bark.keys;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.barkport.bark.spec.BarkColumns;
import dev.barkport.bark.spec.BarkKeys;
import dev.barkport.bark.yaml.BarkMetadata;
import dev.barkport.format.Context;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.Table;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The comment that pairs each column of a 0.1 table with its units. The list {@code units} goes by position, so nothing
 * else shows that two columns of numbers have changed places. It only ever leads to a warning, and may be deleted.
 */
public final class UnitsComment {
    private static final String PREFIX = "# units by column: ";
    private static final String SEPARATOR = ", ";

    /** A longer line would help no one who edits the file. */
    private static final int MAX_CHARS = 2000;

    private static final Pattern PAIR = Pattern.compile("([^=,\\p{C}\\p{Zl}\\p{Zp}]+)=([^=,\\p{C}\\p{Zl}\\p{Zp}]+)");

    private UnitsComment() {}

    /** The line for a table with this metadata; empty unless it has numbers beside its times that could be mixed up. */
    public static String of(Table table, BarkMetadata metadata) {
        long distinctUnits = table.columns().stream()
                .filter(column -> !BarkColumns.isTime(column.name()) && !(column.type() instanceof DataType.Text))
                .map(UnitsComment::units)
                .distinct()
                .count();
        if (distinctUnits < 2 || !goesByPosition(metadata)) {
            return "";
        }
        List<String> pairs = table.columns().stream()
                .map(column -> column.name() + "=" + units(column))
                .toList();
        String line = PREFIX + String.join(SEPARATOR, pairs) + "\n";
        return line.length() <= MAX_CHARS && pairs.stream().allMatch(PAIR.asMatchPredicate()) ? line : "";
    }

    /** Whether a comment is of this kind, and so not the user's. */
    public static boolean isOne(String comment) {
        return comment.startsWith(PREFIX);
    }

    /** Warns if the list of units is as it was written, and yet a column now gets the units of another. */
    public static void check(
            Table table, BarkMetadata metadata, String metadataText, Path metadataFile, Context context) {
        if (!goesByPosition(metadata)) {
            return;
        }
        Map<String, String> written = parse(metadataText);
        List<String> listed = table.columns().stream().map(UnitsComment::units).toList();
        if (!listed.equals(List.copyOf(written.values()))) {
            return;
        }
        for (Column column : table.columns()) {
            String former = written.get(column.name());
            if (former != null && !former.equals(units(column))) {
                context.warn(
                        TableKeys.OUT_OF_STEP,
                        metadataFile + "@" + BarkKeys.UNITS,
                        "the list gives '" + units(column) + "' to column '" + column.name()
                                + "', which was written with '" + former
                                + "'; if columns were moved, move their items too, and else delete the file's comment");
            }
        }
    }

    private static Map<String, String> parse(String yaml) {
        Map<String, String> written = new LinkedHashMap<>();
        yaml.lines()
                .filter(line -> line.startsWith(PREFIX))
                .flatMap(line -> Stream.of(line.substring(PREFIX.length()).split(SEPARATOR)))
                .map(PAIR::matcher)
                .filter(Matcher::matches)
                .forEach(pair -> written.put(pair.group(1), pair.group(2)));
        return written;
    }

    private static boolean goesByPosition(BarkMetadata metadata) {
        return ColumnDescriptions.hasLists(metadata) && !metadata.has(BarkKeys.COLUMNS);
    }

    private static String units(Column column) {
        String units = column.units().isEmpty() ? "null" : column.units();
        return column.scale() == null ? units : NumberOutput.toString(column.scale(), true) + " " + units;
    }
}
