package dev.barkport.internal.combine;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.internal.view.Selection;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Makes a piece of each row of an event table. A piece begins and ends at the frame in which its times fall. */
final class IntervalPieces {
    /** Names that an entry, or a piece, has a use of its own for. */
    private static final Set<String> RESERVED = Set.of("timestamp", "uuid", "source_entry", "source_start");

    private final Entry entry;
    private final Events intervals;
    private final double pad;
    private final Context context;
    private final Optional<SampleSpan> fastest;
    private final List<Piece> pieces = new ArrayList<>();

    private IntervalPieces(Entry entry, Events intervals, double pad, Context context) throws BarkportException {
        this.entry = entry;
        this.intervals = intervals;
        this.pad = pad;
        this.context = context;
        this.fastest = SampleSpan.allOf(entry).stream().max(Comparator.comparingDouble(SampleSpan::hertz));
    }

    static void requireTable(Recording recording, String dataset) throws BarkportException {
        List<String> tables = recording.entries().stream()
                .flatMap(entry -> entry.datasets().stream())
                .filter(Events.class::isInstance)
                .map(Dataset::name)
                .toList();
        if (!tables.contains(dataset)) {
            throw Selection.nothingMatches("event dataset", dataset, tables.stream());
        }
    }

    static List<Piece> in(Entry entry, String dataset, double pad, Context context) throws IOException {
        if (entry.datasets().stream()
                .noneMatch(found -> found instanceof Events events
                        && found.name().equals(dataset)
                        && events.table().length() > 0)) {
            context.warn(
                    "no-intervals", entry.name(), "it has no rows in '" + dataset + "', so nothing of it is cut out");
            return List.of();
        }
        Events intervals = entry.events(dataset);
        EventShift.requireSeconds(entry, intervals);
        if (intervals.table().length() > Piece.MAX_PER_ENTRY) {
            throw new BarkportException(
                    BarkportException.USAGE,
                    "--split-at",
                    "'" + dataset + "' has " + intervals.table().length() + " rows, too many to make an entry of each",
                    "choose a table of trials or labels, or a stretch with --start and --stop");
        }
        IntervalPieces collector = new IntervalPieces(entry, intervals, pad, context);
        intervals.table().forEachBatch((first, batch) -> {
            for (int row = 0; row < batch.get(0).length(); row++) {
                collector.add(first + row, batch, row);
            }
        });
        return collector.pieces;
    }

    private void add(long number, List<Cells> batch, int row) {
        List<Integer> times = EventShift.timeColumns(intervals.table());
        double start = seconds(times.get(0), batch, row);
        double stop = seconds(times.get(times.size() - 1), batch, row);
        double from = snapped(start - pad);
        double to = snapped((Double.isNaN(stop) ? start : stop) + pad);
        String place = entry.name() + "/" + intervals.name() + ", row " + number;
        if (!(from < to && Double.isFinite(to - from))) {
            context.warn("empty-interval", place, "it spans no time, so it gives no entry; --pad cuts around a point");
            return;
        }
        if (fastest.isPresent()
                && (from < fastest.get().start() || to > fastest.get().stop())) {
            context.warn("interval-outside", place, "it reaches beyond the samples, so its entry is short of them");
        }
        pieces.add(new Piece(number, from, new EventCut.TimeSpan(from, to), labels(times, batch, row)));
    }

    private double seconds(int column, List<Cells> batch, int row) {
        return EventShift.time(batch.get(column), row)
                        / intervals.perSecond(
                                intervals.table().columns().get(column).name())
                + intervals.timebase().offsetIn(Timebase.SECONDS);
    }

    private double snapped(double seconds) {
        return fastest.map(span -> span.snapDown(seconds)).orElse(seconds);
    }

    /** A column whose name is in use becomes {@code <dataset>_<column>}. */
    private Map<String, Value> labels(List<Integer> times, List<Cells> batch, int row) {
        Map<String, Value> labels = new LinkedHashMap<>();
        for (int i = 0; i < batch.size(); i++) {
            if (!times.contains(i)) {
                Column column = intervals.table().columns().get(i);
                boolean inUse =
                        RESERVED.contains(column.name()) || entry.attributes().get(column.name()) != null;
                Value value = batch.get(i).get(row);
                if (column.scale() != null && value instanceof Value.Numeric number) {
                    value = Value.of(number.doubleValue() * column.scale());
                }
                labels.put(inUse ? intervals.name() + "_" + column.name() : column.name(), value);
            }
        }
        return labels;
    }
}
