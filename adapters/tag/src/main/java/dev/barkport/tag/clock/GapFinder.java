package dev.barkport.tag.clock;

import dev.barkport.tag.series.LongSeries;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the ticks at which a device's time jumps for good, forwards or backwards. A tick that is late or garbled is no
 * such jump, because those after it are on time again.
 */
final class GapFinder {
    /** How many ticks on either side of a jump are compared. A card that stalls catches up within fewer. */
    private static final int COMPARED_TICKS = 32;

    /** A step longer than this many usual ones is looked into. A dropped tick gives 2, less any jitter. */
    private static final double SUSPECT_STEPS = 1.3;

    /** A dropped tick shifts all later ones by a whole step, and jitter by none. This lies between the two. */
    private static final double MIN_SHIFT_STEPS = 0.6;

    /** A shift must also be this many times the jitter, so that chance does not produce it. */
    private static final double MIN_SHIFT_JITTERS = 2.5;

    /** Every tick after a jump must show this share of the shift, or else the device is merely catching up. */
    private static final double MIN_SHARE_OF_SHIFT = 0.75;

    /** With more ticks than this after a jump, one of them may be garbled without hiding the jump. */
    private static final int TICKS_TO_EXCUSE_ONE = 8;

    /**
     * Fewer late ticks than this at the very end look just like a gap, so they must be twice as far from the jitter.
     */
    private static final int FEW_TICKS = 4;

    private final long count;
    private final LongSeries.Cursor ticks;
    private final TickInterval interval;

    /** The result of {@link #sortDelays}. */
    private final double[] delays = new double[COMPARED_TICKS];

    GapFinder(LongSeries ticks, TickInterval interval) {
        this.count = ticks.size();
        this.ticks = ticks.cursor();
        this.interval = interval;
    }

    /**
     * The indices of the ticks that follow a jump of more than {@code minMicros}. It stops after more than
     * {@code limit}.
     */
    List<Long> find(double minMicros, int limit) throws IOException {
        List<Long> jumps = new ArrayList<>();
        long suspectStep = (long) Math.max(minMicros, SUSPECT_STEPS * interval.micros());
        long lastJump = 0;
        long previous = ticks.get(0);
        for (long i = 1; i < count && jumps.size() <= limit; i++) {
            long step = ticks.get(i) - previous;
            previous += step;
            if ((step > suspectStep || step < 0) && isLasting(i, lastJump, step > 0, minMicros)) {
                jumps.add(i);
                lastJump = i;
            }
        }
        return jumps;
    }

    /** Whether the ticks from {@code index} on stay shifted against those between the last jump and it. */
    private boolean isLasting(long index, long lastJump, boolean forwards, double minMicros) throws IOException {
        int before = sortDelays(Math.max(lastJump, index - COMPARED_TICKS), index, index);
        double delayBefore = typicalDelay(before);
        int after = sortDelays(index, Math.min(count, index + COMPARED_TICKS), index);
        int excused = after > TICKS_TO_EXCUSE_ONE ? 1 : 0;
        double typicalShift = forwards ? typicalDelay(after) - delayBefore : delayBefore - typicalDelay(after);
        double leastShift =
                forwards ? Math.min(0, delays[excused]) - delayBefore : delayBefore - delays[after - 1 - excused];
        double noise = MIN_SHIFT_JITTERS * interval.jitter() * (after < FEW_TICKS ? 2 : 1);
        double needed = Math.max(minMicros, Math.max(noise, MIN_SHIFT_STEPS * interval.micros()));
        return typicalShift > needed && leastShift > needed * MIN_SHARE_OF_SHIFT;
    }

    /** The lower quartile. A tag stamps late and never early, so its smaller delays are the truer ones. */
    private double typicalDelay(int length) {
        return delays[Math.min(length - 1, (length + 2) / 4)];
    }

    /** Sorts how late each tick of a range is, if the tick {@code reference} is on time, and returns their number. */
    private int sortDelays(long from, long to, long reference) throws IOException {
        int length = (int) (to - from);
        long origin = ticks.get(reference);
        for (int i = 0; i < length; i++) {
            delays[i] = (double) (ticks.get(from + i) - origin) - (double) (from + i - reference) * interval.micros();
        }
        Arrays.sort(delays, 0, length);
        return length;
    }
}
