package dev.barkport.biosignalml.signal;

import dev.barkport.model.Timebase;
import dev.barkport.model.Value;

/** The times of samples that come at a rate, the first of them {@code start} seconds into the recording. */
public record SampleTimes(double start, double rate) {
    /** Writers often print times with six decimals. */
    private static final double ROUNDING_SECONDS = 1e-6;

    /** A writer that adds up durations drifts, but by far less than the one sample of the smallest real gap. */
    private static final double ROUNDING_SAMPLES = 0.01;

    /** Leeway for the few roundings of a time that is computed in float64, in units in the last place. */
    private static final int ROUNDING_ULPS = 4;

    /** From here on every double is a whole number, so being one says nothing. */
    private static final double MAX_FRACTIONAL = 0x1p52;

    public double time(long sample) {
        if (startsOnSample()) {
            // Adding whole samples before dividing rounds once, so a sample has the same time whichever block it is in.
            return (Math.rint(start * rate) + (double) sample) / rate;
        }
        return start + (double) sample / rate;
    }

    /** Whether a time is that of the given sample, but for the rounding of whoever wrote it down. */
    boolean isTimeOf(long sample, double time) {
        double halfSample = 0.5 / rate;
        double tolerance = Math.max(ROUNDING_SAMPLES / rate, Math.min(ROUNDING_SECONDS, halfSample));
        return Math.abs(time - time(sample)) <= tolerance + ROUNDING_ULPS * Math.ulp(time);
    }

    /** The first of {@code length} samples that is not before a time, or {@code length}. */
    public long firstSampleFrom(double time, long length) {
        // A binary search agrees exactly with time(), which multiplying by the rate would not.
        long low = 0;
        long high = length;
        while (low < high) {
            long middle = (low + high) >>> 1;
            if (time(middle) < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The start becomes an offset in samples where it is a whole number of them. */
    Timebase toTimebase() {
        if (start == 0) {
            return Timebase.of(rate);
        } else if (startsOnSample()) {
            return Timebase.of(rate).withOffset(Value.of(Math.round(start * rate)), Timebase.SAMPLES);
        }
        return Timebase.of(rate).withOffset(Value.of(start), Timebase.SECONDS);
    }

    private boolean startsOnSample() {
        return Math.abs(start * rate) < MAX_FRACTIONAL && Math.rint(start * rate) / rate == start;
    }
}
