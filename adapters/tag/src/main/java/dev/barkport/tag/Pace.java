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
    private static final int SMOOTHED_STEPS = 16;

    /** Samples that are stamped closer together than this, with pauses between, came out of a queue in a burst. */
    private static final int BURST_MICROS = 100;

    /** The most buffers in a row whose loss still counts as a whole multiple of a step. */
    private static final int MAX_MULTIPLE = 8;

    /** Looks at stretches from all over the recording. {@code ofBuffers} says that each tick times a whole buffer. */
    static Pace of(Series ticks, boolean ofBuffers) throws IOException {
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
        return of(ofBuffers ? withoutDrops(steps) : steps);
    }

    /**
     * Where about half of the steps span dropped buffers, they would pass for jitter or for the usual pace. They show by
     * being whole multiples of the short steps. The times of samples may be so merely because they are coarse.
     */
    private static double[] withoutDrops(double[] steps) {
        double[] sorted = Arrays.stream(steps).sorted().toArray();
        double unit = sorted[sorted.length / 8];
        double[] single = Arrays.stream(steps)
                .filter(step -> Math.abs(step / unit - 1) < 0.25)
                .toArray();
        if (!(unit > 0) || single.length < 2 || single.length > 0.6 * steps.length) {
            return steps;
        }
        double step = median(single.clone());
        long multiples = Arrays.stream(steps)
                .map(each -> each / step)
                .filter(ratio -> ratio > 0.5 && ratio < MAX_MULTIPLE + 0.5 && Math.abs(ratio - Math.rint(ratio)) < 0.15)
                .count();
        return (double) multiples >= 0.9 * steps.length ? single : steps;
    }

    private static Pace of(double[] steps) {
        double median = median(steps.clone());
        boolean dense = median < BURST_MICROS && steps.length >= 2 * PROBE_STEPS;
        double sustained = dense ? median(means(steps, PROBE_STEPS)) : 0;
        if (dense && median < sustained / 4) {
            return new Pace(sustained, sustained);
        }
        double[] distances = new double[steps.length];
        Arrays.setAll(distances, i -> Math.abs(steps[i] - median));
        double jitter = median(distances);
        double tolerance = Math.max(Math.abs(median) / 2, 2 * jitter);
        double sum = 0;
        int usual = 0;
        for (double step : steps) {
            if (Math.abs(step - median) <= tolerance) {
                sum += step;
                usual++;
            }
        }
        // Jitter cancels out over several steps, but frequent gaps do not.
        double smooth =
                jitter == 0 || steps.length < 3 * SMOOTHED_STEPS ? Double.NaN : median(means(steps, SMOOTHED_STEPS));
        return new Pace(Math.abs(smooth - sum / usual) < jitter / 2 ? smooth : sum / usual, jitter);
    }

    /** The mean of every run of so many steps. */
    private static double[] means(double[] steps, int length) {
        double[] means = new double[steps.length - length + 1];
        double sum = 0;
        for (int i = 0; i < steps.length; i++) {
            sum += steps[i] - (i < length ? 0 : steps[i - length]);
            means[Math.max(0, i - length + 1)] = sum / length;
        }
        return means;
    }

    /** The lower median. It sorts its argument. */
    private static double median(double[] values) {
        Arrays.sort(values);
        return values[(values.length - 1) / 2];
    }
}
