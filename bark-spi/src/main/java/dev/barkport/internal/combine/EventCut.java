package dev.barkport.internal.combine;

import dev.barkport.format.Context;
import dev.barkport.model.Cells;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import java.io.IOException;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the events that start in each of many spans of time, in one pass over their table. */
final class EventCut {
    /** Searching an unsorted table anew for each span is cheaper than a scratch copy, up to this many passes over it. */
    private static final int MAX_PASSES = 4;

    /** A search of this many rows takes about as long as making a file. */
    private static final long FEW_ROWS = 50_000;

    private final Events events;
    private final int startColumn;

    /** The bounds of each span in stored times; the lower ones ascend. */
    private final double[] lower;

    private final double[] upper;

    /** For each span, the nearest earlier one that ends later, or -1. The search for spans that overlap goes along these. */
    private final int[] enclosing;

    private final long[] firstRow;
    private final long[] lastRow;
    private final long[] count;
    private @Nullable RegroupedRows regrouped;

    private EventCut(Events events, List<TimeSpan> spans) {
        this.events = events;
        startColumn = events.table().indexOf(Events.START);
        lower = spans.stream().mapToDouble(span -> stored(span.from())).toArray();
        upper = spans.stream().mapToDouble(span -> stored(span.to())).toArray();
        enclosing = new int[spans.size()];
        for (int span = 0; span < enclosing.length; span++) {
            int earlier = span - 1;
            while (earlier >= 0 && upper[earlier] <= upper[span]) {
                earlier = enclosing[earlier];
            }
            enclosing[span] = earlier;
        }
        firstRow = new long[spans.size()];
        lastRow = new long[spans.size()];
        count = new long[spans.size()];
    }

    /** From {@code from} up to, and not including, {@code to} seconds since an entry's timestamp. */
    record TimeSpan(double from, double to) {}

    /** The spans must ascend in their beginnings, and may overlap. An event with no time counts as the earliest possible. */
    static EventCut of(Events events, List<TimeSpan> spans, Context context) throws IOException {
        EventCut cut = new EventCut(events, spans);
        events.table().forEachBatch((first, batch) -> {
            context.checkCancelled();
            for (int row = 0; row < batch.get(0).length(); row++) {
                long number = first + row;
                cut.forEachSpan(batch, row, span -> cut.enter(span, number));
            }
        });
        long searchedInVain = IntStream.range(0, spans.size())
                .mapToLong(span -> cut.stretchOf(span) - cut.count[span])
                .sum();
        if (searchedInVain > MAX_PASSES * events.table().length() + FEW_ROWS) {
            cut.regrouped = new RegroupedRows(events.table(), spans.size(), cut::forEachSpan, context);
        }
        return cut;
    }

    static long countOutside(Events events, double from, double to, Context context) throws IOException {
        return events.table().length() - of(events, List.of(new TimeSpan(from, to)), context).count[0];
    }

    /** The events of one span, with their times as they are. */
    Events in(int span) throws IOException {
        if (regrouped != null) {
            return events.withTable(regrouped.group(span, count[span]));
        }
        long rows = stretchOf(span);
        Table stretch = events.table().slice(firstRow[span], rows);
        double from = lower[span];
        double to = upper[span];
        // In a sorted table, every row between the first and the last belongs to the span.
        return events.withTable(
                rows == count[span]
                        ? stretch
                        : stretch.where(Events.START, time -> ordered(time) >= from && ordered(time) < to));
    }

    /** How many rows lie from the first of a span to its last. */
    private long stretchOf(int span) {
        return count[span] == 0 ? 0 : lastRow[span] - firstRow[span] + 1;
    }

    private void enter(int span, long row) {
        if (count[span]++ == 0) {
            firstRow[span] = row;
        }
        lastRow[span] = row;
    }

    /** Visits the spans in which the event of a row starts. */
    private void forEachSpan(List<Cells> batch, int row, IntConsumer action) {
        double time = ordered(batch.get(startColumn).getDouble(row));
        int low = 0;
        int high = lower.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (lower[middle] <= time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        int span = low - 1;
        while (span >= 0) {
            if (time < upper[span]) {
                action.accept(span);
                span--;
            } else {
                span = enclosing[span];
            }
        }
    }

    /** Makes every time finite, so that spans which cover the whole axis hold every event. */
    private static double ordered(double time) {
        return Double.isNaN(time) ? -Double.MAX_VALUE : Math.min(time, Double.MAX_VALUE);
    }

    /** A bound comes slightly early, so that an event which is meant to lie on it does so despite rounding. */
    private double stored(double seconds) {
        double steps =
                (seconds - EventShift.NEGLIGIBLE_SECONDS - events.timebase().offsetIn(Timebase.SECONDS))
                        * events.perSecond(Events.START);
        return events.table().column(Events.START).type() == ElementType.FLOAT32 ? (float) steps : steps;
    }
}
