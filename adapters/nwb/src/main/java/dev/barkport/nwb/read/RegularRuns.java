package dev.barkport.nwb.read;

import dev.barkport.format.Context;
import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cuts timestamps into runs of a constant rate, in one pass and with constant memory for each run.
 *
 * <p>A run begins at a timestamp, and each later one narrows the range of periods that would put its frame within a
 * tolerance of its true time. The run ends at a gap, or when no period is left for a tolerance of half a step. A second
 * range, for a tolerance of mere rounding, tells whether the rate says all that the timestamps do.
 */
final class RegularRuns {

    /**
     * Frames at a constant rate.
     *
     * @param start the first frame's timestamp
     * @param exact whether the rate gives every timestamp, but for rounding
     */
    record Run(long first, long frames, double start, double hertz, boolean exact) {}

    /** How many steps, from the middle of the series, tell its usual step. */
    private static final int SAMPLED_STEPS = 1024;

    /** Errors below a nanosecond, which no format's clock resolves, count as rounding. */
    private static final double NEGLIGIBLE_SECONDS = 1e-9;

    /** A fitted rate is rounded as far as this moves the last frame of a run, in steps. */
    private static final double RATE_ROUNDING_STEPS = 0.01;

    /** Blocks are decoded on all threads, this many at a time, so that a scan of irregular times stops early. */
    private static final int BLOCKS_PER_STRETCH = 64;

    private final double step;
    private final ElementType type;
    private final long maxRuns;

    /** The most by which rounding changes a timestamp, relative to its size. */
    private final double precision;

    private final List<Fit> fits = new ArrayList<>();
    private boolean regular = true;

    private RegularRuns(double step, ElementType type, long maxRuns) {
        this.step = step;
        this.type = type;
        this.maxRuns = maxRuns;
        // Computing start + i / rate rounds twice, and storing it as float32 once, but far more coarsely.
        this.precision = type == ElementType.FLOAT32 ? Math.ulp(1f) / 2 : Math.ulp(1.0);
    }

    /** The runs; none if there would be more than {@code maxRuns}, or a timestamp is not finite. */
    static List<Run> find(Samples times, long maxRuns, Context context) throws IOException {
        double step = usualStep(times);
        if (!Rates.isRate(1 / step)) {
            return List.of();
        }
        RegularRuns scan = new RegularRuns(step, times.type(), maxRuns);
        long stretch = (long) BLOCKS_PER_STRETCH * times.blockFrames();
        for (long first = 0; first < times.length() && scan.regular; first += stretch) {
            context.checkCancelled();
            context.workers().stream(
                    times.slice(first, Math.min(stretch, times.length() - first)), (at, block) -> scan.add(block));
        }
        return scan.regular ? scan.runs() : List.of();
    }

    private void add(ByteBuffer block) {
        Fit fit = fits.isEmpty() ? null : fits.get(fits.size() - 1);
        for (int at = 0; at < block.limit() && regular; at += type.size()) {
            double time = type.getDouble(block, at);
            if (fit == null || !fit.extend(time)) {
                fit = new Fit(fit == null ? 0 : fit.first + fit.frames, time);
                fits.add(fit);
                regular = fits.size() <= maxRuns && Double.isFinite(time);
            }
        }
    }

    /** The median; NaN if there is no step. */
    private static double usualStep(Samples times) throws IOException {
        int count = (int) Math.min(SAMPLED_STEPS + 1, times.length());
        if (count < 2) {
            return Double.NaN;
        }
        double[] sample = times.readDoubles((times.length() - count) / 2, count);
        double[] steps = IntStream.range(1, count)
                .mapToDouble(i -> sample[i] - sample[i - 1])
                .sorted()
                .toArray();
        return steps[(steps.length - 1) / 2];
    }

    /** The longest run knows the rate best, so the others take its rate if it suits them. */
    private List<Run> runs() {
        Fit longest = Collections.max(fits, Comparator.comparingLong(fit -> fit.frames));
        double common = longest.frames == 1 ? Double.NaN : longest.bestRate();
        List<Run> runs = new ArrayList<>();
        for (Fit fit : fits) {
            double hertz = fit.frames == 1 || fit.admits(1 / common) ? common : fit.bestRate();
            if (!Rates.isRate(hertz)) {
                return List.of();
            }
            runs.add(new Run(fit.first, fit.frames, fit.start, hertz, fit.isExact()));
        }
        return runs;
    }

    /** A run, and the ranges of periods that suit it so far. */
    private final class Fit {
        private final long first;
        private final double start;
        private long frames = 1;
        private double last;
        private double shortest = 0;
        private double longest = Double.POSITIVE_INFINITY;
        private double shortestExact = 0;
        private double longestExact = Double.POSITIVE_INFINITY;

        Fit(long first, double start) {
            this.first = first;
            this.start = start;
            this.last = start;
        }

        /** Takes the next timestamp, unless it ends the run. */
        boolean extend(double time) {
            double slack = step / 2;
            double share = 1.0 / (double) frames;
            double elapsed = time - start;
            double low = (elapsed - slack) * share;
            double high = (elapsed + slack) * share;
            if (!(Math.abs(time - last - step) < slack && low <= longest && high >= shortest)) {
                return false;
            }
            shortest = Math.max(shortest, low);
            longest = Math.min(longest, high);
            if (isExact()) {
                double rounding = NEGLIGIBLE_SECONDS + precision * (Math.abs(time) + Math.abs(start));
                double tolerance = Math.min(rounding, slack / 2);
                shortestExact = Math.max(shortestExact, (elapsed - tolerance) * share);
                longestExact = Math.min(longestExact, (elapsed + tolerance) * share);
            }
            last = time;
            frames++;
            return true;
        }

        boolean isExact() {
            return shortestExact <= longestExact;
        }

        boolean admits(double period) {
            return isExact()
                    ? period >= shortestExact && period <= longestExact
                    : period >= shortest && period <= longest;
        }

        double bestRate() {
            if (isExact()) {
                return Rates.simplest(shortestExact, longestExact);
            }
            double steps = (double) (frames - 1);
            double mean = Math.max(shortest, Math.min(longest, (last - start) / steps));
            double margin = RATE_ROUNDING_STEPS * step / steps;
            return Rates.simplest(Math.max(shortest, mean - margin), Math.min(longest, mean + margin));
        }
    }
}
