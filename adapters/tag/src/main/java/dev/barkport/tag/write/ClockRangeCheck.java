package dev.barkport.tag.write;

import dev.barkport.format.Context;
import dev.barkport.tag.clock.WrappingClock;

/**
 * Follows a new device's ticks as a program without hints reads them, and tells the user where that gives other times.
 * Such a program takes the first tick as it stands, and counts a wrap wherever a tick falls by more than half the
 * range.
 */
final class ClockRangeCheck {
    private boolean started;
    private boolean misread;
    private boolean wraps;

    /** The latest tick as it is meant and as it is read. Both stay at the first tick that is misread. */
    private long meant;

    private long read;

    void add(long tick) {
        if (!misread) {
            meant = tick;
            read = started ? WrappingClock.nearest((int) tick, read) : Integer.toUnsignedLong((int) tick);
            started = true;
            misread = read != tick || tick < 0;
            wraps |= tick >= WrappingClock.WRAP;
        }
    }

    void report(String place, Context context) {
        String range = "a tag's 32-bit clock counts from 0 to " + WrappingClock.seconds((double) WrappingClock.WRAP);
        if (misread) {
            context.warn(
                    "clock-range",
                    place,
                    range + ", so other programs read the time " + WrappingClock.seconds((double) meant) + " as "
                            + WrappingClock.seconds((double) (meant < 0 ? Integer.toUnsignedLong((int) meant) : read))
                            + "; only barkport reads the true times, from its hints");
        } else if (wraps) {
            context.note(
                    "clock-wraps",
                    place,
                    range + " and starts again within this dataset, so other programs must count its wraps; the"
                            + " reference deserializer does that for events only");
        }
    }
}
