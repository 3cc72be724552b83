package dev.barkport.tag.clock;

import static dev.barkport.tag.clock.OrderStatistics.median;

import dev.barkport.tag.series.LongSeries;
import java.io.IOException;
import java.util.Arrays;

/**
 * The usual distance between a device's ticks, estimated so that gaps and garbled times do not disturb it. The distance
 * between two neighbouring ticks is called a step.
 *
 * @param micros not positive if the ticks do not tell
 * @param jitter the median distance of a step from the median step, in microseconds
 */
record TickInterval(double micros, double jitter) {
    /** A long recording is judged by this many evenly spread probes, so that the work is bounded. */
    private static final int PROBES = 64;

    private static final int PROBE_STEPS = 256;

    /** Steps are averaged in runs of this many, over which jitter mostly cancels out. */
    private static final int SMOOTHED_STEPS = 16;

    /** With fewer steps than this, the runs overlap too much for their median to mean anything. */
    private static final int MIN_STEPS_TO_SMOOTH = 3 * SMOOTHED_STEPS;

    /** Samples that are stamped closer together than this, with pauses between, came out of a queue in a burst. */
    private static final int BURST_MICROS = 100;

    /** In bursts, the median step is less than this share of the mean. Jitter alone never skews the steps so far. */
    private static final double BURST_SHARE_OF_MEAN = 0.25;

    /** At least this share of buffers is assumed to follow the one before directly, however many are dropped. */
    private static final double MIN_SINGLE_SHARE = 1 / 8.0;

    /** Once more than this share of steps spans a single buffer, the plain median is such a step. */
    private static final double MAX_SINGLE_SHARE = 0.6;

    /** A step this near to a known single one, as a share of it, is single too: well short of the next multiple. */
    private static final double SINGLE_TOLERANCE = 0.25;

    /** The most buffers that a step may span and still count as a whole multiple. Errors add up beyond it. */
    private static final int MAX_MULTIPLE = 8;

    /** How far from a whole multiple a step may lie, in single steps. By chance, 3 steps in 10 lie so near. */
    private static final double MULTIPLE_TOLERANCE = 0.15;

    /** This share of whole multiples is far beyond chance, and leaves room for a few long gaps and late buffers. */
    private static final double MIN_MULTIPLE_SHARE = 0.9;

    static TickInterval estimate(DeviceTicks source) throws IOException {
        if (source.ticks().size() < 2) {
            return new TickInterval(0, 0);
        }
        double[] steps = probeSteps(source.ticks());
        // The steps between samples may be whole multiples merely because their times are coarse.
        return ofSteps(source.framesPerTick() > 1 ? withoutDroppedBuffers(steps) : steps);
    }

    /** All steps of a short recording, and runs of steps from all over a long one. */
    private static double[] probeSteps(LongSeries ticks) throws IOException {
        long count = ticks.size() - 1;
        boolean all = count <= (long) PROBES * PROBE_STEPS;
        int probes = all ? 1 : PROBES;
        int length = all ? (int) count : PROBE_STEPS;
        double[] steps = new double[probes * length];
        LongSeries.Cursor cursor = ticks.cursor();
        for (int i = 0; i < steps.length; i++) {
            long index = count / probes * (i / length) + i % length;
            steps[i] = (double) (cursor.get(index + 1) - cursor.get(index));
        }
        return steps;
    }

    /**
     * Where about half of the steps span dropped buffers, they would pass for jitter or for the usual step. They show
     * by being whole multiples of the short steps, and then only the short ones are returned.
     */
    private static double[] withoutDroppedBuffers(double[] steps) {
        double shortStep = OrderStatistics.atRank(steps, (int) (steps.length * MIN_SINGLE_SHARE));
        double[] singles = Arrays.stream(steps)
                .filter(step -> Math.abs(step / shortStep - 1) < SINGLE_TOLERANCE)
                .toArray();
        if (!(shortStep > 0) || singles.length < 2 || singles.length > MAX_SINGLE_SHARE * steps.length) {
            return steps;
        }
        double single = median(singles);
        long multiples = Arrays.stream(steps)
                .filter(step -> isWholeMultiple(step / single))
                .count();
        return (double) multiples >= MIN_MULTIPLE_SHARE * steps.length ? singles : steps;
    }

    private static boolean isWholeMultiple(double ratio) {
        double whole = Math.rint(ratio);
        return whole >= 1 && whole <= MAX_MULTIPLE && Math.abs(ratio - whole) < MULTIPLE_TOLERANCE;
    }

    private static TickInterval ofSteps(double[] steps) {
        double median = median(steps);
        if (median < BURST_MICROS && steps.length >= 2 * PROBE_STEPS) {
            double sustained = median(runningMeans(steps, PROBE_STEPS));
            if (median < sustained * BURST_SHARE_OF_MEAN) {
                // The stamps say little about single samples, so the jitter is as large as the step.
                return new TickInterval(sustained, sustained);
            }
        }
        double jitter =
                median(Arrays.stream(steps).map(step -> Math.abs(step - median)).toArray());
        double mean = meanOfUsualSteps(steps, median, jitter);
        if (jitter > 0 && steps.length >= MIN_STEPS_TO_SMOOTH) {
            // Jitter cancels out over several steps. Frequent gaps do not, and pull this away from the mean.
            double smoothed = median(runningMeans(steps, SMOOTHED_STEPS));
            if (Math.abs(smoothed - mean) < jitter / 2) {
                return new TickInterval(smoothed, jitter);
            }
        }
        return new TickInterval(mean, jitter);
    }

    /** Leaves out the steps that are nearer to a gap or to a repeat than to the median, unless jitter explains them. */
    private static double meanOfUsualSteps(double[] steps, double median, double jitter) {
        double tolerance = Math.max(Math.abs(median) / 2, 2 * jitter);
        double sum = 0;
        int count = 0;
        for (double step : steps) {
            if (Math.abs(step - median) <= tolerance) {
                sum += step;
                count++;
            }
        }
        return sum / count;
    }

    /** The mean of every run of so many steps. */
    private static double[] runningMeans(double[] steps, int length) {
        double[] means = new double[steps.length - length + 1];
        double sum = 0;
        for (int i = 0; i < steps.length; i++) {
            sum += steps[i] - (i < length ? 0 : steps[i - length]);
            means[Math.max(0, i - length + 1)] = sum / length;
        }
        return means;
    }
}
