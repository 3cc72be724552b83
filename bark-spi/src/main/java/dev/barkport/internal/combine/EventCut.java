package dev.barkport.internal.combine;

import dev.barkport.format.Context;
import dev.barkport.model.Cells;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import java.io.IOException;
import java.util.List;

/** Finds the events that start in each of many spans of time, in one pass over their table. */
final class EventCut {
    private final Events events;
    private final int startColumn;

    /** The bounds of each span in stored times; the lower ones ascend. */
    private final double[] lower;

    private final double[] upper;

    /** For each span, the highest upper bound up to it, which ends the search for spans that overlap. */
    private final double[] reach;

    private final long[] firstRow;
    private final long[] lastRow;
    private final long[] count;

    private EventCut(Events events, List<TimeSpan> spans) {
        this.events = events;
        startColumn = events.table().indexOf(Events.START);
        lower = spans.stream().mapToDouble(span -> stored(span.from())).toArray();
        upper = spans.stream().mapToDouble(span -> stored(span.to())).toArray();
        reach = upper.clone();
        for (int i = 1; i < reach.length; i++) {
            reach[i] = Math.max(reach[i - 1], reach[i]);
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
            Cells times = batch.get(cut.startColumn);
            for (int row = 0; row < times.length(); row++) {
                cut.enter(first + row, ordered(times.getDouble(row)));
            }
        });
        return cut;
    }

    static long countOutside(Events events, double from, double to, Context context) throws IOException {
        return events.table().length() - of(events, List.of(new TimeSpan(from, to)), context).count[0];
    }

    /** The events of one span, with their times as they are. */
    Events in(int span) throws IOException {
        long rows = count[span] == 0 ? 0 : lastRow[span] - firstRow[span] + 1;
        Table stretch = events.table().slice(firstRow[span], rows);
        double from = lower[span];
        double to = upper[span];
        // In a sorted table, every row between the first and the last belongs to the span.
        return events.withTable(
                rows == count[span]
                        ? stretch
                        : stretch.where(Events.START, time -> ordered(time) >= from && ordered(time) < to));
    }

    private void enter(long row, double time) {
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
        for (int span = low - 1; span >= 0 && reach[span] > time; span--) {
            if (time < upper[span]) {
                if (count[span]++ == 0) {
                    firstRow[span] = row;
                }
                lastRow[span] = row;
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
