package dev.barkport.nwb.write;

import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Table;
import dev.barkport.nwb.column.ColumnCoding;
import dev.barkport.nwb.column.ColumnViews;
import dev.barkport.nwb.column.EventClock;
import dev.barkport.nwb.draft.ExportDraft;
import dev.barkport.nwb.draft.SourceDataset;
import dev.barkport.nwb.hint.ExportNames;
import dev.barkport.nwb.hint.SeriesFields;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What one reading of an event dataset tells.
 *
 * @param times {@code start}, and for intervals {@code stop}
 * @param marks the other columns, by name
 */
record ScannedEvents(SourceDataset<Events> source, List<TimeColumn> times, Map<String, ColumnCoding> marks) {
    /**
     * A column of times.
     *
     * @param reversible whether they can be computed back from seconds of the session
     * @param earliest of the finite ones, in seconds of the session; infinite if there is none, as {@code latest} is
     */
    record TimeColumn(String name, EventClock clock, boolean reversible, double earliest, double latest) {
        /** Whether a column of float64 can keep the stored times, so that they can be joined with times of other types. */
        boolean fitsFloat64() {
            return reversible
                    || clock.type().size() < Double.BYTES
                    || clock.type().isFloat();
        }
    }

    /** Whether its starts can be told in seconds. */
    static boolean isTimed(SourceDataset<Events> source) {
        return Double.isFinite(source.dataset().perSecond(Events.START)
                + source.origin(source.dataset().timebase()));
    }

    /** Also extends the dataset's trial to its last event. */
    static ScannedEvents of(SourceDataset<Events> source, ExportDraft draft) throws IOException {
        Table table = source.dataset().table();
        List<TimeColumn> times = new ArrayList<>();
        for (String name : List.of(Events.START, Events.STOP)) {
            if (table.indexOf(name) >= 0
                    && table.column(name).type() instanceof ElementType type
                    && (type.isInteger() || type.isFloat())
                    && Double.isFinite(source.dataset().perSecond(name))) {
                times.add(scan(
                        source,
                        name,
                        new EventClock(
                                type,
                                source.dataset().perSecond(name),
                                source.origin(source.dataset().timebase()))));
            }
        }
        Map<String, ColumnCoding> marks = new LinkedHashMap<>();
        for (Column column : table.columns()) {
            if (times.stream().noneMatch(time -> time.name().equals(column.name()))) {
                marks.put(column.name(), MarkColumns.coding(source, table, column, draft));
            }
        }
        return new ScannedEvents(source, times, marks);
    }

    private static TimeColumn scan(SourceDataset<Events> source, String name, EventClock clock) throws IOException {
        Table column = column(source.dataset().table(), name);
        boolean reversible = true;
        double earliest = Double.POSITIVE_INFINITY;
        double latest = Double.NEGATIVE_INFINITY;
        for (long first = 0; first < column.length(); first += column.batchRows()) {
            Cells stored = ColumnViews.read(column, first, (int) Math.min(column.batchRows(), column.length() - first));
            reversible = reversible && clock.isReversible(stored);
            for (int row = 0; row < stored.length(); row++) {
                double time = clock.toSession(stored.getDouble(row));
                if (Double.isFinite(time)) {
                    earliest = Math.min(earliest, time);
                    latest = Math.max(latest, time);
                }
            }
        }
        source.trial().extendTo(latest);
        return new TimeColumn(name, clock, reversible, earliest, latest);
    }

    static Table column(Table table, String name) {
        return ColumnViews.of(table, table.indexOf(name));
    }

    Table table() {
        return source.dataset().table();
    }

    TimeColumn starts() {
        return times.get(0);
    }

    boolean isIntervals() {
        return times.size() == 2;
    }

    boolean isSpikes() {
        return source.datatype() == ExportNames.SPIKE_DATATYPE && !isIntervals();
    }

    /** What is added to the scaled values of a series that has been read as events. */
    double valueOffset() {
        return source.dataset().attributes().number(SeriesFields.OFFSET).orElse(0);
    }

    /** Equal for datasets that can be one table. */
    Object family() {
        List<Object> family = new ArrayList<>(List.of(source.path(), isSpikes(), valueOffset()));
        times.forEach(time -> family.add(
                time.fitsFloat64() ? ElementType.FLOAT64 : time.clock().type()));
        marks.forEach((name, coding) -> {
            Column column = table().column(name);
            family.add(Column.of(name, coding.storedType(column.type()), column.units())
                    .withScale(column.scale()));
        });
        return family;
    }
}
