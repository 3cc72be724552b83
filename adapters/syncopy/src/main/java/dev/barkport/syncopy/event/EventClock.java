package dev.barkport.syncopy.event;

import dev.barkport.model.Cells;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Timebase;
import dev.barkport.syncopy.object.DataClass;
import dev.barkport.syncopy.object.InfoFields;
import java.util.Optional;

/**
 * Turns one column of an event dataset's times into samples since the start of its entry.
 *
 * @param scale samples per stored step of the column
 * @param shift the dataset's offset in samples
 */
public record EventClock(double hertz, double scale, double shift) {
    /** What {@link #sample} gives for a time that is no number, or is out of range. */
    public static final long NO_SAMPLE = Long.MIN_VALUE;

    /** For events in an entry that has no rate at all: fine enough for spikes, and a round number. */
    private static final double FALLBACK_HERTZ = 1e6;

    /** A time that is nearer than this fraction to a sample was computed from one. */
    private static final double SAMPLE_TOLERANCE = 1e-4;

    /** Integers below this can be shifted without overflow. */
    private static final double MAX_SHIFTED = 0x1p62;

    /** The clock of {@code start}: at the dataset's rate, else the entry's highest, else 1 MHz. */
    public static Optional<EventClock> of(Events events, double highestHertz) {
        double hertz = FALLBACK_HERTZ;
        if (InfoFields.isValidRate(events.timebase().hertz(), DataClass.EVENT)) {
            hertz = events.timebase().hertz();
        } else if (InfoFields.isValidRate(highestHertz, DataClass.EVENT)) {
            hertz = highestHertz;
        }
        return of(events, Events.START, hertz);
    }

    /** The clock of a column, by its own units and scale; empty if its times cannot be told in seconds. */
    public static Optional<EventClock> of(Events events, String column, double hertz) {
        Timebase timebase = events.timebase();
        double scale = hertz / events.perSecond(column);
        double shift = hertz == timebase.hertz()
                ? timebase.offsetIn(Timebase.SAMPLES)
                : timebase.offsetIn(Timebase.SECONDS) * hertz;
        return scale > 0 && Double.isFinite(scale) && Double.isFinite(shift)
                ? Optional.of(new EventClock(hertz, scale, shift))
                : Optional.empty();
    }

    /** Whether a number of samples is whole, but for the error of computing it. */
    public static boolean isWholeSample(double samples) {
        return Math.abs(samples - Math.rint(samples)) < SAMPLE_TOLERANCE;
    }

    /** Whether a time falls on a sample, so that {@link #sample} loses nothing of it. */
    public boolean isOnSample(Cells times, int row) {
        return isWholeSample(times.getDouble(row) * scale + shift);
    }

    /** The nearest sample, if it is less than {@code limit} from 0; the limit must not be past 2^61. */
    public long sample(Cells times, int row, long limit) {
        double time = times.getDouble(row);
        double sample = Math.rint(time * scale + shift);
        if (!(Math.abs(sample) < (double) limit)) {
            return NO_SAMPLE;
        }
        // Times that are counts of samples already do not pass through double.
        boolean counted = scale == 1 && ((ElementType) times.type()).isInteger() && Math.abs(time) < MAX_SHIFTED;
        return counted ? times.getLong(row) + (long) Math.rint(shift) : (long) sample;
    }
}
