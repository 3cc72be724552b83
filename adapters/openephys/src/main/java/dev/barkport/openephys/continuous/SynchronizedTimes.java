package dev.barkport.openephys.continuous;

import dev.barkport.format.Context;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Timebase;
import java.io.IOException;
import java.util.List;

/**
 * How a stream lies on the clock to which the GUI synchronizes all streams.
 *
 * @param start the seconds of its first sample; NaN if it was never synchronized
 * @param drift how many seconds, at most, its times depart from those that the nominal rate gives
 */
public record SynchronizedTimes(double start, double drift) {
    static final SynchronizedTimes NONE = new SynchronizedTimes(Double.NaN, 0);

    /** Reads the parts of a stream's seconds. A caller that only describes reads the two ends of each. */
    static SynchronizedTimes scan(List<Sampled> parts, Context context) throws IOException {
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
        return new SynchronizedTimes(start, drift);
    }
}
