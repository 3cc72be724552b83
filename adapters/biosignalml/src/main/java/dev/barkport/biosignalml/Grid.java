package dev.barkport.biosignalml;

import dev.barkport.model.Timebase;
import dev.barkport.model.Value;

/** The times of samples that come at a rate, the first of them {@code start} seconds into the recording. */
record Grid(double start, double rate) {
    private static final double ROUNDING_SECONDS = 1e-6;
    private static final double ROUNDING_SAMPLES = 0.01;

    double time(long sample) {
        return startsOnSample() ? (Math.rint(start * rate) + (double) sample) / rate : start + (double) sample / rate;
    }

    /** Whether a time is that of the given sample, but for the rounding of whoever wrote it down. */
    boolean isTimeOf(long sample, double time) {
        double slack = Math.max(ROUNDING_SAMPLES / rate, Math.min(ROUNDING_SECONDS, 0.5 / rate));
        return Math.abs(time - time(sample)) <= slack + 4 * Math.ulp(time);
    }

    /** The first of {@code length} samples that is not before a time, or {@code length}. */
    long firstFrom(double time, long length) {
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
    Timebase timebase() {
        if (start == 0) {
            return Timebase.of(rate);
        }
        return startsOnSample()
                ? Timebase.of(rate).withOffset(Value.of(Math.round(start * rate)), Timebase.SAMPLES)
                : Timebase.of(rate).withOffset(Value.of(start), Timebase.SECONDS);
    }

    private boolean startsOnSample() {
        return Math.abs(start * rate) < 0x1p52 && Math.rint(start * rate) / rate == start;
    }
}
