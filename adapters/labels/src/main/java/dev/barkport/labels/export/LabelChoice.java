package dev.barkport.labels.export;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Column;
import dev.barkport.model.ElementType;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Chooses the one column whose text is written, for a format that has no place for more. */
public final class LabelChoice {
    /** The option that names the column. */
    public static final String OPTION = "label";

    /** Columns in which Raven keeps its books. */
    private static final Set<String> RAVEN_NUMBERING = Set.of("Selection", "Channel");

    private final String formatId;
    private final Context context;

    public LabelChoice(String formatId, List<LabelTrack> tracks, Context context) throws BarkportException {
        this.formatId = formatId;
        this.context = context;
        String wanted = context.option(OPTION).orElse(null);
        if (wanted != null
                && tracks.stream().allMatch(track -> track.column(wanted).isEmpty())) {
            throw new BarkportException(
                    BarkportException.USAGE,
                    "-O " + formatId + "." + OPTION,
                    "no event dataset has a column '" + wanted + "' besides its times",
                    "'barkport info' lists the columns");
        }
    }

    /** The label of each row, empty if there is none. Every other column but those {@code kept} is reported as dropped. */
    public IntFunction<String> labels(LabelTrack track, List<Column> kept) {
        Column chosen = context.option(OPTION)
                .flatMap(track::column)
                .or(track::labelColumn)
                .or(() -> guess(track))
                .orElse(null);
        for (Column column : track.columns()) {
            if (!column.equals(chosen) && !kept.contains(column)) {
                drop(track, column);
            }
        }
        return row -> chosen == null ? "" : track.text(chosen, row);
    }

    /** The first column of text, or else of codes, such as the unit of a spike. */
    private Optional<Column> guess(LabelTrack track) {
        Optional<Column> guess = track.columns().stream()
                .filter(column ->
                        !(column.type() instanceof ElementType type) || (type.isInteger() && column.scale() == null))
                .filter(column -> !RAVEN_NUMBERING.contains(column.name()))
                .min(Comparator.comparing(column -> column.type() instanceof ElementType));
        guess.ifPresent(column -> context.warn(
                "assumed-labels",
                track.place(column),
                "this column gives the labels; -O " + formatId + "." + OPTION + "=COLUMN chooses one"));
        return guess;
    }

    /** Whether this is the table that concatenating adds, whose columns are the entries' start times and attributes. */
    private static boolean listsEntries(LabelTrack track) {
        return track.name().startsWith("entries") && track.column("uuid").isPresent();
    }

    private void drop(LabelTrack track, Column column) {
        boolean isOneChannel = column.name().equals("Channel")
                && IntStream.range(0, track.size())
                        .allMatch(row -> track.text(column, row).equals("1"));
        if (listsEntries(track)) {
            context.warn("metadata-dropped", track.place(column), "the entries' metadata has no place in this format");
        } else if (isOneChannel || column.name().equals("Selection")) {
            context.warn("metadata-dropped", track.place(column), "Raven's numbering has no place in this format");
        } else if (IntStream.range(0, track.size())
                .anyMatch(row -> !track.text(column, row).isEmpty())) {
            track.dropColumn(
                    column,
                    "a label has one text only; write a .csv to keep all columns, or choose the text with -O "
                            + formatId + "." + OPTION + "=COLUMN",
                    context);
        }
    }
}
