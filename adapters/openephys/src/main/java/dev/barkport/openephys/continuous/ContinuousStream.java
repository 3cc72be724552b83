package dev.barkport.openephys.continuous;

import dev.barkport.common.Values;
import dev.barkport.model.Sampled;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import dev.barkport.openephys.session.Structure;
import java.util.List;

/**
 * A stream that has been read.
 *
 * @param timebase places the sample with the first number in the entry
 * @param seconds from its first sample to the end of its last
 * @param synchronizedStart its first sample on the clock to which the GUI synchronizes all streams, or NaN
 */
public record ContinuousStream(
        Structure.Continuous described,
        long firstNumber,
        Timebase timebase,
        double seconds,
        double synchronizedStart,
        List<Sampled> datasets) {
    /** The attribute with the sample number of a dataset's time 0. */
    public static final String FIRST_NUMBER = "first_sample_number";

    /** The attribute with the synchronized seconds of a stream's or an entry's start. */
    public static final String SYNCHRONIZED_START = "synchronized_start";

    public String name() {
        return described.folder();
    }

    /** The stream moved by a whole number of samples, which is as exact as the sync pulses are. */
    public ContinuousStream startingAt(double delaySeconds) {
        long samples = Math.round(delaySeconds * timebase.hertz());
        List<Sampled> moved = datasets.stream()
                .map(dataset -> dataset.withTimebase(delayed(dataset.timebase(), samples)))
                .toList();
        return new ContinuousStream(
                described, firstNumber, delayed(timebase, samples), seconds, synchronizedStart, moved);
    }

    static Timebase delayed(Timebase timebase, long samples) {
        return samples == 0
                ? timebase
                : timebase.withOffset(Value.of(Values.integer(timebase.offset(), 0) + samples), Timebase.SAMPLES);
    }
}
