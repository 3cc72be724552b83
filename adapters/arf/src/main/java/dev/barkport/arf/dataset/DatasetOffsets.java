package dev.barkport.arf.dataset;

import dev.barkport.model.Dataset;
import dev.barkport.model.Events;
import dev.barkport.model.Sampled;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import org.jspecify.annotations.Nullable;

/** A dataset's {@code offset}, which ARF states in the units of the dataset's times: in samples for sampled data. */
public final class DatasetOffsets {
    /** A converted offset that is this close to a whole number of samples, relative to its size, is one. */
    private static final double ROUNDING_ERROR = 1e-9;

    private DatasetOffsets() {}

    /** The units in which ARF states this dataset's offset; empty if it is untimed. */
    public static String unitsFor(Dataset dataset) {
        if (dataset instanceof Events events) {
            return Timebase.symbol(events.timeUnits());
        }
        return dataset instanceof Sampled ? Timebase.SAMPLES : "";
    }

    public static Timebase timebaseOf(Dataset dataset) {
        if (dataset instanceof Events events) {
            return events.timebase();
        }
        return dataset instanceof Sampled sampled ? sampled.timebase() : Timebase.NONE;
    }

    /** The offset in the given units; null if there is none, or if it cannot be converted. */
    public static Value.@Nullable Numeric in(String units, Timebase timebase) {
        if (timebase.offset() == null || Timebase.symbol(timebase.offsetUnits()).equals(units)) {
            return timebase.offset();
        }
        double offset = timebase.offsetIn(units);
        if (!Double.isFinite(offset)) {
            return null;
        }
        boolean whole = units.equals(Timebase.SAMPLES)
                && Math.abs(offset - Math.rint(offset)) < ROUNDING_ERROR * Math.abs(offset);
        return Value.Numeric.of(whole ? Math.rint(offset) : offset);
    }

    /** Takes the stored offset to be in these units, and converts it to ARF's. Without a rate it may stay in them. */
    static Dataset takenIn(String units, Dataset dataset) {
        Timebase stored = timebaseOf(dataset);
        Timebase timebase = new Timebase(stored.rate(), stored.offset(), units);
        Value.Numeric converted = in(unitsFor(dataset), timebase);
        if (converted != null) {
            timebase = timebase.withOffset(converted, stored.offsetUnits());
        }
        return dataset instanceof Events events
                ? events.withTimebase(timebase)
                : ((Sampled) dataset).withTimebase(timebase);
    }
}
