package dev.barkport.internal.combine;

import dev.barkport.format.BarkportException;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Node;
import dev.barkport.model.Sampled;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import java.util.ArrayList;
import java.util.List;

/**
 * Where the frames of a sampled dataset lie on its entry's axis.
 *
 * @param offset in frames
 */
record SampleSpan(double hertz, double offset, long length) {
    /** A time this near to a frame, in frames, is at that frame: it differs only by the rounding of a double. */
    static final double ROUNDING = 1e-4;

    static SampleSpan of(Entry entry, Sampled sampled) throws BarkportException {
        double hertz = sampled.timebase().hertz();
        double offset = sampled.timebase().offsetIn(Timebase.SAMPLES);
        if (!(hertz > 0) || !Double.isFinite(hertz + offset)) {
            throw notInSeconds(entry, sampled);
        }
        return new SampleSpan(hertz, offset, sampled.samples().length());
    }

    /** The spans of an entry's sampled datasets that hold any frame. */
    static List<SampleSpan> allOf(Entry entry) throws BarkportException {
        List<SampleSpan> spans = new ArrayList<>();
        for (Node member : entry.members()) {
            if (member instanceof Sampled sampled && sampled.samples().length() > 0) {
                spans.add(of(entry, sampled));
            }
        }
        return spans;
    }

    /** The rate of a dataset, with another offset in frames. */
    static Timebase timebaseOf(Sampled sampled, double offset) {
        double frames = withoutRounding(offset);
        return new Timebase(sampled.timebase().rate(), frames == 0 ? null : Value.Numeric.of(frames), Timebase.SAMPLES);
    }

    static BarkportException notInSeconds(Entry entry, Dataset dataset) {
        String path = entry.name() + "/" + dataset.name();
        return new BarkportException(
                "unknown-timebase",
                path,
                "its times cannot be told in seconds, so it cannot be cut or joined",
                "give it a rate with --set '" + path + "@sampling_rate=HZ', or leave it out with --dataset");
    }

    double start() {
        return secondsAt(0);
    }

    double stop() {
        return secondsAt((double) length);
    }

    double secondsAt(double frame) {
        return (offset + frame) / hertz;
    }

    /** The time of the last frame at or before the given one, counting also frames beyond both ends. */
    double snapDown(double seconds) {
        return secondsAt(Math.floor(seconds * hertz - offset + ROUNDING));
    }

    /** How many frames lie before a time. */
    long framesBefore(double seconds) {
        return Math.max(0, Math.min(length, (long) Math.ceil(seconds * hertz - offset - ROUNDING)));
    }

    /** The nearest whole number if the value differs from it only by rounding, and else the value. */
    static double withoutRounding(double steps) {
        return Math.abs(steps - Math.rint(steps)) < ROUNDING ? Math.rint(steps) + 0.0 : steps;
    }
}
