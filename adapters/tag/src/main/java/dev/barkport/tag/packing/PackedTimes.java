package dev.barkport.tag.packing;

import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.Dataset;
import dev.barkport.model.Events;
import dev.barkport.model.Sampled;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.tag.clock.WrappingClock;
import dev.barkport.tag.series.LongSeries;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleToLongFunction;
import java.util.function.LongUnaryOperator;

/** The ticks that a dataset from another format gets in a device of its own. */
public final class PackedTimes {
    /** A slower rate would take ticks past the range of a long. */
    private static final double MIN_HERTZ = 1e-9;

    /** The units of time that release 1.0.0 knew. */
    private static final Set<String> FIRST_RELEASE_UNITS = Set.of(Timebase.SAMPLES, "s", "ms", "us", "µs", "μs", "ns");

    private PackedTimes() {}

    /** Whether the dataset's times can be told in seconds. If not, its ticks are made up. */
    public static boolean areKnown(Dataset dataset) {
        if (dataset instanceof Sampled sampled) {
            return hertz(sampled) == sampled.timebase().hertz()
                    && Double.isFinite(sampled.timebase().offsetIn(Timebase.SECONDS));
        }
        return Double.isFinite(((Events) dataset).toSeconds(0));
    }

    /** The dataset's rate, or 1 Hz if the clock cannot express it. */
    public static double hertz(Sampled sampled) {
        double hertz = sampled.timebase().hertz();
        return hertz > MIN_HERTZ && Double.isFinite(hertz) ? hertz : 1;
    }

    /** Gives the tick of a frame. An offset that cannot be told in seconds counts as 0. */
    public static LongUnaryOperator ofFrames(Sampled sampled) {
        double stated = sampled.timebase().offsetIn(Timebase.SECONDS);
        double offset = Double.isFinite(stated) ? stated : 0;
        double hertz = hertz(sampled);
        return frame -> Math.round((offset + (double) frame / hertz) * WrappingClock.TICKS_PER_SECOND);
    }

    /** Gives the tick for a stored value of {@code start}; 0 if that cannot be told in seconds. */
    public static DoubleToLongFunction ofStarts(Events events) {
        double perSecond = events.perSecond(Events.START);
        double offset = events.timebase().offsetIn(Timebase.SECONDS);
        return start -> Math.round((start / perSecond + offset) * WrappingClock.TICKS_PER_SECOND);
    }

    /** Whether the ticks in the file are still those that the dataset, as its hints describe it, was written with. */
    public static boolean agree(Dataset dataset, LongSeries ticks, int capacity) throws IOException {
        if (dataset instanceof Sampled sampled) {
            return framesAgree(sampled, ticks, capacity)
                    || framesAgree(sampled.withTimebase(asInFirstRelease(sampled.timebase())), ticks, capacity);
        }
        return dataset instanceof Events events
                && (startsAgree(events, ticks) || startsAgree(asInFirstRelease(events), ticks));
    }

    private static boolean framesAgree(Sampled sampled, LongSeries ticks, int capacity) throws IOException {
        LongUnaryOperator tickOf = ofFrames(sampled);
        LongSeries.Cursor stored = ticks.cursor();
        for (long buffer = 0; buffer < ticks.size(); buffer++) {
            if (!readAlike(stored.get(buffer), tickOf.applyAsLong((buffer + 1) * capacity - 1))) {
                return false;
            }
        }
        return true;
    }

    private static boolean startsAgree(Events events, LongSeries ticks) throws IOException {
        DoubleToLongFunction tickOf = ofStarts(events);
        LongSeries.Cursor stored = ticks.cursor();
        Table table = events.table();
        for (long first = 0; first < table.length(); first += table.batchRows()) {
            int rows = (int) Math.min(table.batchRows(), table.length() - first);
            Cells starts = table.read(first, rows).get(table.indexOf(Events.START));
            for (int row = 0; row < rows; row++) {
                if (!readAlike(stored.get(first + row), tickOf.applyAsLong(starts.getDouble(row)))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Compares the 32 bits that are stored. They may differ by 1, which is how a buffer's time of 0 is written. */
    private static boolean readAlike(long stored, long expected) {
        return Math.abs((long) (int) (stored - expected)) <= 1;
    }

    /** Release 1.0.0 made ticks without the scale of {@code start}, and without units that are spelled out. */
    private static Events asInFirstRelease(Events events) {
        List<Column> columns = new ArrayList<>(events.table().columns());
        int index = events.table().indexOf(Events.START);
        columns.set(index, columns.get(index).withScale(null).withUnits(asInFirstRelease(events.timeUnits())));
        return events.withTable(events.table().withColumns(columns)).withTimebase(asInFirstRelease(events.timebase()));
    }

    private static Timebase asInFirstRelease(Timebase timebase) {
        return new Timebase(timebase.rate(), timebase.offset(), asInFirstRelease(timebase.offsetUnits()));
    }

    private static String asInFirstRelease(String units) {
        return FIRST_RELEASE_UNITS.contains(units) ? units : "";
    }
}
