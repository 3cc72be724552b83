package dev.barkport.nwb.write;

import static java.util.Objects.requireNonNull;

import dev.barkport.common.Hint;
import dev.barkport.model.Attributes;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import dev.barkport.nwb.column.ColumnCoding;
import dev.barkport.nwb.column.ColumnViews;
import dev.barkport.nwb.draft.ExportDraft;
import dev.barkport.nwb.draft.FreeNames;
import dev.barkport.nwb.draft.StoredColumn;
import dev.barkport.nwb.hint.ExportNames;
import dev.barkport.nwb.hint.HintedColumn;
import dev.barkport.nwb.hint.HintedObject;
import dev.barkport.nwb.hint.Piece;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The like event datasets of several entries, end to end, with their times in seconds of the session. */
final class JoinedEvents {
    private final List<ScannedEvents> parts;
    private final List<StoredColumn> columns = new ArrayList<>();

    /** By the source's names of columns. */
    private final Map<String, String> storedNames = new HashMap<>();

    private final Map<String, String> exactNames = new HashMap<>();
    private final boolean hasTrials;

    /**
     * Chooses the columns.
     *
     * @param timeNames for {@code start} and {@code stop}
     * @param unitKeys the columns that will have a value per unit, and so cannot be shared with any that has one per spike
     * @param tellTrials whether a column is to tell each row's trial even if all are of one
     */
    JoinedEvents(
            List<ScannedEvents> parts,
            List<String> timeNames,
            List<String> unitKeys,
            FreeNames names,
            boolean tellTrials) {
        this.parts = parts;
        this.hasTrials = tellTrials || parts.size() > 1;
        ScannedEvents first = parts.get(0);
        for (int i = 0; i < first.times().size(); i++) {
            int time = i;
            String name = first.times().get(time).name();
            storedNames.put(name, timeNames.get(time));
            add(
                    timeNames.get(time),
                    (first.isIntervals() ? "The " + name + " of the interval" : "The time of the event")
                            + ", in seconds of the session.",
                    ElementType.FLOAT64,
                    part -> part.times().get(time).clock().toSession(ScannedEvents.column(part.table(), name)));
        }
        first.marks().forEach((name, coding) -> {
            Column column = first.table().column(name);
            DataType type = coding.storedType(column.type());
            String stored = names.column(
                    MarkColumns.name(column),
                    type,
                    List.of(Column.of(name, type, column.units()).withScale(column.scale()), unitKeys.contains(name)));
            storedNames.put(name, stored);
            add(
                    stored,
                    MarkColumns.description(column, first.valueOffset()),
                    type,
                    part -> requireNonNull(part.marks().get(name)).encode(ScannedEvents.column(part.table(), name)));
        });
        if (hasTrials) {
            add(
                    ExportNames.TRIAL_ID,
                    "The id of the event's row in the trials table.",
                    ElementType.INT32,
                    part -> ColumnViews.integers(
                            ElementType.INT32,
                            part.table().length(),
                            row -> part.source().trial().id()));
        }
        for (int i = 0; i < first.times().size(); i++) {
            addExactTimesIfNeeded(i, timeNames.get(i), names);
        }
    }

    /** Adding an entry's start rounds away the last bits of most times. */
    private void addExactTimesIfNeeded(int time, String timeName, FreeNames names) {
        ScannedEvents.TimeColumn first = parts.get(0).times().get(time);
        if (!parts.stream().allMatch(part -> part.times().get(time).reversible())) {
            ElementType type = parts.stream()
                            .allMatch(part -> part.times().get(time).clock().type()
                                    == first.clock().type())
                    ? first.clock().type()
                    : ElementType.FLOAT64;
            String stored = names.column("source_" + timeName.replaceFirst("_time$", ""), type, "exact times");
            exactNames.put(first.name(), stored);
            add(
                    stored,
                    "The value of " + timeName
                            + " as the source stored it: counted from the start of its dataset, in that dataset's units.",
                    type,
                    part -> ColumnViews.cast(ScannedEvents.column(part.table(), first.name()), type));
        }
    }

    private void add(String name, String description, DataType type, Function<ScannedEvents, Table> cells) {
        columns.add(new StoredColumn(
                name,
                description,
                ColumnViews.concatenate(type, parts.stream().map(cells).toList())));
    }

    /** The times come first. */
    List<StoredColumn> columns() {
        return columns;
    }

    /** What has become of a column of the source. */
    StoredColumn column(String sourceName) {
        return columns.stream()
                .filter(column -> column.name().equals(storedNames.get(sourceName)))
                .findFirst()
                .orElseThrow();
    }

    long length() {
        return columns.get(0).cells().length();
    }

    Value.Mapping layout() {
        return Value.Mapping.EMPTY.with(HintedObject.HAS_TRIALS, Value.of(hasTrials));
    }

    /** The pieces for the hint, given the attributes that the file will tell of each. */
    List<Piece> pieces(Attributes asRead, ExportDraft draft) {
        List<Piece> pieces = new ArrayList<>();
        for (ScannedEvents part : parts) {
            List<HintedColumn> hinted = part.table().columns().stream()
                    .map(column -> hinted(part, column))
                    .toList();
            Table table = part.table()
                    .withColumns(hinted.stream().map(HintedColumn::column).toList());
            Hint hint = Hint.between(
                    new Events("", table, Timebase.NONE, asRead), part.source().dataset());
            pieces.add(draft.piece(
                    part.source(),
                    HintedColumn.addTo(hint, hinted),
                    Value.of(part.source().trial().id()),
                    Value.of(part.starts().clock().origin())));
        }
        return pieces;
    }

    private HintedColumn hinted(ScannedEvents part, Column column) {
        double perSecond = part.times().stream()
                .filter(time -> time.name().equals(column.name()))
                .mapToDouble(time -> time.clock().perSecond())
                .sum();
        return new HintedColumn(
                column,
                requireNonNull(storedNames.get(column.name())),
                part.marks().getOrDefault(column.name(), ColumnCoding.PLAIN),
                perSecond,
                exactNames.getOrDefault(column.name(), ""));
    }
}
