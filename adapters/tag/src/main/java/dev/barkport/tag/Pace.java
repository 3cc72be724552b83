package dev.barkport.tag;

import java.io.IOException;
import java.util.Arrays;

/**
 * The usual distance between a device's ticks, whatever gaps and garbled times there are.
 *
 * @param step in microseconds; not positive if the ticks do not tell
 * @param jitter the median distance of a step from the median step
 */
record Pace(double step, double jitter) {
    private static final int PROBES = 64;
    private static final int PROBE_STEPS = 256;

    /** Samples that are stamped closer together than this, with pauses between, came out of a queue in a burst. */
    private static final int BURST_MICROS = 100;

    /** Looks at stretches from all over the recording. */
    static Pace of(Series ticks) throws IOException {
        long count = ticks.size() - 1;
        if (count < 1) {
            return new Pace(0, 0);
        }
        int length = (int) Math.min(count, count <= (long) PROBES * PROBE_STEPS ? count : PROBE_STEPS);
        int probes = length == count ? 1 : PROBES;
        double[] steps = new double[probes * length];
        Series.Cursor cursor = ticks.cursor();
        for (int i = 0; i < steps.length; i++) {
            long index = count / probes * (i / length) + i % length;
            steps[i] = (double) (cursor.get(index + 1) - cursor.get(index));
        }
        return of(steps);
    }

    private static Pace of(double[] steps) {
        double median = median(steps.clone());
        double sustained = sustained(steps);
        if (median < BURST_MICROS && median < sustained / 4) {
            return new Pace(sustained, sustained);
        }
        double[] distances = new double[steps.length];
        Arrays.setAll(distances, i -> Math.abs(steps[i] - median));
        double jitter = median(distances);
        double tolerance = Math.max(Math.abs(median) / 2, 4 * jitter);
        double sum = 0;
        int usual = 0;
        for (double step : steps) {
            if (Math.abs(step - median) <= tolerance) {
                sum += step;
                usual++;
            }
        }
        return new Pace(sum / usual, jitter);
    }

    /** The median of the mean steps of long stretches; 0 if there are too few. */
    private static double sustained(double[] steps) {
        double[] means = new double[steps.length / PROBE_STEPS];
        for (int i = 0; i < means.length * PROBE_STEPS; i++) {
            means[i / PROBE_STEPS] += steps[i] / PROBE_STEPS;
        }
        return means.length < 2 ? 0 : median(means);
    }

    /** The lower median. It sorts its argument. */
    static double median(double[] values) {
        Arrays.sort(values);
        return values[(values.length - 1) / 2];
    }
}
