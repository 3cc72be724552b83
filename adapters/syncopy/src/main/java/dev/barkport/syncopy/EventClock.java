package dev.barkport.syncopy;

import dev.barkport.model.Cells;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Timebase;
import java.util.Optional;

/**
 * Turns the times of an event dataset into samples since the start of its entry.
 *
 * @param scale samples per unit of the dataset's times
 * @param shift the dataset's offset in samples
 */
record EventClock(double hertz, double scale, double shift) {
    /** What {@link #tick} gives for a time that is no number, or is out of range. */
    static final long NEVER = Long.MIN_VALUE;

    private static final double FALLBACK_HERTZ = 1e6;

    /** At the dataset's rate, else the entry's highest, else 1 MHz; empty if its times cannot be told in seconds. */
    static Optional<EventClock> of(Events events, double highestHertz) {
        Timebase timebase = events.timebase();
        double hertz = Info.isRate(timebase.hertz(), DataClass.EVENT)
                ? timebase.hertz()
                : Info.isRate(highestHertz, DataClass.EVENT) ? highestHertz : FALLBACK_HERTZ;
        double scale = hertz / timebase.perSecond(events.timeUnits());
        double shift = hertz == timebase.hertz()
                ? timebase.offsetIn(Timebase.SAMPLES)
                : timebase.offsetIn(Timebase.SECONDS) * hertz;
        return scale > 0 && Double.isFinite(scale) && Double.isFinite(shift)
                ? Optional.of(new EventClock(hertz, scale, shift))
                : Optional.empty();
    }

    /** The nearest sample, if it is less than {@code limit} from 0; the limit must not be past 2^61. */
    long tick(Cells times, int row, long limit) {
        double time = times.getDouble(row);
        double tick = Math.rint(time * scale + shift);
        if (!(Math.abs(tick) < (double) limit)) {
            return NEVER;
        }
        boolean counted = scale == 1 && ((ElementType) times.type()).isInteger() && Math.abs(time) < 0x1p62;
        return counted ? times.getLong(row) + (long) Math.rint(shift) : (long) tick;
    }
}
