package dev.barkport.labels.export;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.labels.text.Decimals;
import dev.barkport.model.Sampled;
import dev.barkport.model.Timebase;
import java.util.List;

/**
 * Where the sound of an entry lies. A label file counts from the sound's first sample.
 *
 * @param start in seconds since the entry's timestamp
 * @param seconds the duration; 0 if there is no sound
 * @param hertz the rate; NaN if there is no sound
 */
public record SoundAxis(double start, double seconds, double hertz) {
    private static final SoundAxis NONE = new SoundAxis(0, 0, Double.NaN);

    /** The sound is the first of the candidates. */
    static SoundAxis of(List<Sampled> candidates, String prefix, Context context) throws BarkportException {
        if (candidates.isEmpty()) {
            return NONE;
        }
        Sampled sound = candidates.get(0);
        String place = prefix + sound.name();
        double start = startOf(sound);
        if (!Double.isFinite(start)) {
            throw new BarkportException(
                    "unknown-timebase",
                    place,
                    "its offset cannot be told in seconds, so the labels have no axis",
                    "give it a rate with --set '" + place
                            + "@sampling_rate=HZ', or select another sound with --dataset");
        }
        // Datasets that were cut at one time start within a sample of each other.
        if (candidates.stream()
                .anyMatch(other ->
                        Math.abs(startOf(other) - start) >= 1 / other.timebase().hertz())) {
            context.warn(
                    "assumed-sound",
                    place,
                    "the sampled datasets start at different times, and the labels count from the start of this one;"
                            + " select another beside the labels with --dataset");
        }
        if (start != 0) {
            context.note(
                    "labels-shifted",
                    place,
                    "the labels count from this sound's first sample, " + Decimals.format(start) + " s into the entry");
        }
        double seconds = sound.seconds();
        return new SoundAxis(
                start, Double.isFinite(seconds) ? seconds : 0, sound.timebase().hertz());
    }

    private static double startOf(Sampled dataset) {
        return dataset.timebase().offsetIn(Timebase.SECONDS);
    }
}
