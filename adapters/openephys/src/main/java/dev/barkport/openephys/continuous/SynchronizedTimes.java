package dev.barkport.openephys.continuous;

import dev.barkport.format.Context;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import java.io.IOException;
import java.util.List;

/**
 * How a stream lies on the clock to which the GUI synchronizes all streams.
 *
 * @param start the seconds of its first sample; NaN if it was never synchronized
 * @param drift how many seconds, at most, its times depart from those that the nominal rate gives
 */
record SynchronizedTimes(double start, double drift) {
    /** Synchronized times that depart less from the nominal ones differ only by rounding, and need not be kept. */
    private static final double ROUNDING_SECONDS = 1e-7;

    /** From about the length of a spike on, drift between streams matters. */
    private static final double NOTABLE_DRIFT_SECONDS = 1e-3;

    boolean followsRate() {
        return drift <= ROUNDING_SECONDS;
    }

    Sampled withStart(Sampled first) {
        return Double.isNaN(start)
                ? first
                : first.withAttributes(first.attributes().with(ContinuousStream.SYNCHRONIZED_START, Value.of(start)));
    }

    /** Reads the parts of a stream's seconds. A caller that only describes reads the two ends of each. */
    static SynchronizedTimes scan(List<Sampled> parts, String place, Context context) throws IOException {
        double start = Double.NaN;
        double drift = 0;
        for (Sampled part : parts) {
            Samples seconds = part.samples();
            double period = 1 / part.timebase().hertz();
            double offset = part.timebase().offsetIn(Timebase.SECONDS);
            int step = seconds.blockFrames();
            for (long first = 0; first < seconds.length(); first += step) {
                context.checkCancelled();
                if (context.describing() && !Double.isNaN(start)) {
                    first = Math.max(first, seconds.length() - step);
                }
                double[] block = seconds.readDoubles(first, (int) Math.min(step, seconds.length() - first));
                for (int i = 0; i < block.length; i++) {
                    if (block[i] >= 0 && block[i] < Double.POSITIVE_INFINITY) {
                        double impliedStart = block[i] - offset - (double) (first + i) * period;
                        start = Double.isNaN(start) ? impliedStart : start;
                        drift = Math.max(drift, Math.abs(impliedStart - start));
                    }
                }
            }
        }
        if (drift > NOTABLE_DRIFT_SECONDS) {
            context.warn(
                    "clock-drift",
                    place,
                    "at its nominal rate this stream departs by up to " + Math.round(drift * 1000)
                            + " ms from the GUI's synchronized times; to compare streams, use those in '"
                            + parts.get(0).name() + "'");
        }
        return new SynchronizedTimes(start, drift);
    }
}
