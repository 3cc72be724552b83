package dev.barkport.labels.export;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Option;
import dev.barkport.internal.names.UniqueNames;
import dev.barkport.labels.table.TextTable;
import dev.barkport.labels.text.Choices;
import dev.barkport.labels.text.FormulaGuard;
import dev.barkport.model.Column;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** The columns of a table that is to be written, into which the rows of all tracks go one after another. */
public final class TableLayout {
    /** The option that turns the guard against formulas off. */
    public static final Option TEXT_OPTION = new Option(
            "text", "guarded|verbatim", "guarded, the default, puts ' before text that a spreadsheet would run");

    /** Gives the cells of one column for one track. */
    @FunctionalInterface
    public interface CellSource {
        IntFunction<String> of(LabelTrack track);
    }

    private final List<LabelTrack> tracks;
    private final List<String> header = new ArrayList<>();
    private final List<CellSource> sources = new ArrayList<>();
    private final UniqueNames names = new UniqueNames("_", List.of());

    public TableLayout(List<LabelTrack> tracks) {
        this.tracks = tracks;
    }

    /** The cells of the column that each track gives, and empty ones if it gives none. */
    public static CellSource cellsOf(Function<LabelTrack, Optional<Column>> column) {
        return track -> {
            Column found = column.apply(track).orElse(null);
            return row -> found == null ? "" : track.text(found, row);
        };
    }

    public void add(String name, CellSource source) {
        names.claim(name);
        header.add(name);
        sources.add(source);
    }

    /** Adds a column for the name of the entry or dataset, if the tracks differ in it. */
    public void addIfVaried(String name, Function<LabelTrack, String> value) {
        if (tracks.stream().map(value).distinct().count() > 1) {
            add(name, track -> row -> value.apply(track));
        }
    }

    /** Adds every column but those that are {@code placed} already. Tracks share a column of one name and units. */
    public void addOthers(Function<LabelTrack, List<Column>> placed) {
        Map<String, Map<LabelTrack, Column>> byHeading = new LinkedHashMap<>();
        for (LabelTrack track : tracks) {
            UniqueNames headings = new UniqueNames("_", List.of());
            List<Column> done = placed.apply(track);
            for (Column column : track.columns()) {
                if (!done.contains(column)) {
                    byHeading
                            .computeIfAbsent(headings.claim(heading(column)), heading -> new HashMap<>())
                            .put(track, column);
                }
            }
        }
        byHeading.forEach((heading, columns) -> {
            header.add(names.claim(heading));
            sources.add(cellsOf(track -> Optional.ofNullable(columns.get(track))));
        });
    }

    /** What heads a column in a table: its name, and its units in parentheses. */
    public static String heading(Column column) {
        String name = column.name().isBlank() ? "value" : column.name();
        return WritableText.ONE_LINE
                .of(column.units().isEmpty() ? name : name + " (" + column.units() + ")")
                .strip();
    }

    /** The cells as they go into the file, short of quoting. */
    public TextTable toTable(String formatId, String target, WritableText writable, Context context)
            throws BarkportException {
        boolean guarded = Choices.isDefault(context, formatId, TEXT_OPTION.name(), "guarded", "verbatim");
        UnaryOperator<String> guard = text -> guarded ? guard(text, target, context) : text;
        TextTable.Builder table =
                new TextTable.Builder(target, header.stream().map(guard).toList());
        int line = 1;
        for (LabelTrack track : tracks) {
            context.checkCancelled();
            List<IntFunction<String>> columns =
                    sources.stream().map(source -> source.of(track)).toList();
            for (int row = 0; row < track.size(); row++) {
                List<String> cells = new ArrayList<>(columns.size());
                for (IntFunction<String> column : columns) {
                    cells.add(guard.apply(writable.of(column.apply(row), track, context)));
                }
                table.add(cells, ++line);
            }
        }
        return table.build();
    }

    private static String guard(String text, String target, Context context) {
        String guarded = FormulaGuard.add(text);
        if (guarded.length() > text.length()) {
            context.note(
                    "csv-guarded", target, "text that a spreadsheet would run gets a leading ', which reading removes");
        }
        return guarded;
    }
}
