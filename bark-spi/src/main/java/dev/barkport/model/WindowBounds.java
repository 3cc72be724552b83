package dev.barkport.model;

import java.math.BigDecimal;
import java.math.MathContext;

/** A span of seconds since an entry's timestamp, on a dataset's own axis. */
record WindowBounds(double lower, double upper) {
    /** For a dataset whose stored times, multiplied by {@code scale}, are in {@code units}. */
    static WindowBounds of(String dataset, Timebase timebase, String units, double scale, double start, double stop) {
        if (!(start < stop)) {
            throw new IllegalArgumentException("a window must start before it stops");
        }
        double perSecond = timebase.perSecond(units);
        double offset = timebase.offsetIn(units);
        if (!(perSecond > 0 && scale > 0) || !Double.isFinite(perSecond + offset + scale)) {
            throw new IllegalStateException("the times of '" + dataset + "' cannot be told in seconds");
        }
        return new WindowBounds(position(start, perSecond, offset, scale), position(stop, perSecond, offset, scale));
    }

    /** Decimal arithmetic keeps 0.07 s at 100 Hz at frame 7. */
    private static double position(double seconds, double perSecond, double offset, double scale) {
        return Double.isInfinite(seconds)
                ? seconds
                : BigDecimal.valueOf(seconds)
                        .multiply(BigDecimal.valueOf(perSecond))
                        .subtract(BigDecimal.valueOf(offset))
                        .divide(BigDecimal.valueOf(scale), MathContext.DECIMAL128)
                        .doubleValue();
    }
}
