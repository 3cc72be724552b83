package dev.barkport.tag;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the ticks at which a device's time jumps for good. A tick that is late or garbled is no break, because those
 * after it are on time again.
 */
final class Breaks {
    /** How many ticks on either side are compared. */
    private static final int REACH = 32;

    /** In steps: a dropped sample or buffer shifts all later ticks by one step, and jitter by none. */
    private static final double LONG_STEP = 1.3;

    private static final double LASTING_SHIFT = 0.6;

    /** How many times the jitter a shift must be, too. */
    private static final double NOISE = 2.5;

    private final long count;
    private final Series.Cursor ticks;
    private final Pace pace;
    private final double[] levels = new double[REACH];

    Breaks(Series ticks, Pace pace) {
        this.count = ticks.size();
        this.ticks = ticks.cursor();
        this.pace = pace;
    }

    /** The ticks that follow a jump of more than {@code micros}. It stops once it has found more than {@code limit}. */
    List<Long> find(double micros, int limit) throws IOException {
        List<Long> breaks = new ArrayList<>();
        long longStep = (long) Math.max(micros, LONG_STEP * pace.step());
        long start = 0;
        long previous = ticks.get(0);
        for (long i = 1; i < count && breaks.size() <= limit; i++) {
            long step = ticks.get(i) - previous;
            previous += step;
            if ((step > longStep || step < 0) && lasts(i, start, step > 0, micros)) {
                breaks.add(i);
                start = i;
            }
        }
        return breaks;
    }

    /** Writing is late rather than early, so the earlier ticks of each side tell where its time lies. */
    private boolean lasts(long index, long start, boolean forwards, double micros) throws IOException {
        int before = sortLevels(Math.max(start, index - REACH), index, index);
        double was = quartile(before);
        int after = sortLevels(index, Math.min(count, index + REACH), index);
        int garbled = after > REACH / 4 ? 1 : 0;
        double usual = forwards ? quartile(after) - was : was - quartile(after);
        double least = forwards ? Math.min(0, levels[garbled]) - was : was - levels[after - 1 - garbled];
        // A few late ticks at the very end look just like a gap.
        double noise = NOISE * pace.jitter() * (after < REACH / 8 ? 2 : 1);
        double needed = Math.max(micros, Math.max(noise, LASTING_SHIFT * pace.step()));
        return usual > needed && least > needed * 3 / 4;
    }

    private double quartile(int length) {
        return levels[Math.min(length - 1, (length + 2) / 4)];
    }

    /** How late each tick of a range is, if the tick {@code reference} is on time. Returns their number. */
    private int sortLevels(long from, long to, long reference) throws IOException {
        int length = (int) (to - from);
        long origin = ticks.get(reference);
        for (int i = 0; i < length; i++) {
            levels[i] = (double) (ticks.get(from + i) - origin) - (double) (from + i - reference) * pace.step();
        }
        Arrays.sort(levels, 0, length);
        return length;
    }
}
