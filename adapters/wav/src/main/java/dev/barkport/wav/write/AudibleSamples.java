package dev.barkport.wav.write;

import dev.barkport.format.Buffers;
import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Channel;
import dev.barkport.model.ElementType;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.wav.metadata.WavOrigin;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Makes real samples of any type and range fit for listening. */
final class AudibleSamples {
    /** The largest value afterwards. sox counts a sample of 1.0 as clipped. */
    private static final double PEAK = 0.99;

    private final Samples samples;
    private final double[] means;
    private final double[] lowest;
    private final double[] highest;
    private final long[] finiteCounts;

    private AudibleSamples(Samples samples) {
        this.samples = samples;
        int channels = samples.valuesPerFrame();
        means = new double[channels];
        lowest = new double[channels];
        highest = new double[channels];
        finiteCounts = new long[channels];
        Arrays.fill(lowest, Double.POSITIVE_INFINITY);
        Arrays.fill(highest, Double.NEGATIVE_INFINITY);
    }

    /**
     * A float32 view in which each channel is centred on its mean, and all are scaled by one factor. It takes a pass over
     * the samples to find those.
     */
    static Sampled of(Sampled dataset, String place, Context context) throws IOException {
        AudibleSamples audible = new AudibleSamples(dataset.samples());
        context.workers().stream(dataset.samples(), (first, frames) -> audible.measure(frames));
        double fullScale = audible.finishMeasuring() / PEAK;
        context.note("made-audible", place, audible.describe(fullScale));
        List<Channel> channels = dataset.channels().stream()
                .map(channel -> channel.withScale(Objects.requireNonNullElse(channel.scale(), 1.0) * fullScale))
                .toList();
        // The origin would bring back the peaks and checksums of the former values.
        Attributes attributes = WavOrigin.NONE.addTo(dataset.attributes());
        return new Sampled(dataset.name(), audible.view(fullScale), dataset.timebase(), channels, attributes);
    }

    /** Until all frames are measured, {@code means} holds sums. */
    private void measure(ByteBuffer frames) {
        ElementType type = samples.type();
        for (int frame = 0; frame < frames.limit(); frame += samples.frameBytes()) {
            for (int channel = 0; channel < means.length; channel++) {
                double value = type.getDouble(frames, frame + channel * type.size());
                if (Double.isFinite(value)) {
                    means[channel] += value;
                    lowest[channel] = Math.min(lowest[channel], value);
                    highest[channel] = Math.max(highest[channel], value);
                    finiteCounts[channel]++;
                }
            }
        }
    }

    /** Turns the sums into means, and returns the largest distance from them. Silence gets a factor of 1. */
    private double finishMeasuring() {
        double farthest = 0;
        for (int channel = 0; channel < means.length; channel++) {
            if (finiteCounts[channel] > 0) {
                // Rounding must not move the mean of a constant channel, which would then be scaled up.
                double mean = means[channel] / (double) finiteCounts[channel];
                means[channel] = Math.max(lowest[channel], Math.min(highest[channel], mean));
                farthest = Math.max(farthest, highest[channel] - means[channel]);
                farthest = Math.max(farthest, means[channel] - lowest[channel]);
            }
        }
        return farthest > 0 ? farthest : PEAK;
    }

    private String describe(double fullScale) {
        String centre = means.length == 1 ? "their mean, " + rounded(means[0]) + "," : "the mean of each channel";
        long notFinite =
                samples.length() * means.length - Arrays.stream(finiteCounts).sum();
        return "the samples are centred on " + centre + " and multiplied by " + rounded(1 / fullScale)
                + (notFinite > 0 ? ", and " + notFinite + " that are NaN or infinite become 0" : "")
                + "; this file is for listening, so keep the source";
    }

    private static String rounded(double value) {
        return String.format(Locale.ROOT, "%.6g", value);
    }

    private Samples view(double fullScale) {
        ElementType type = samples.type();
        return new Samples(ElementType.FLOAT32, samples.length(), samples.frameShape(), (first, into) -> {
                    int count = into.limit() / Float.BYTES;
                    ByteBuffer stored = Buffers.take(count * type.size());
                    try {
                        samples.read(first, stored);
                        for (int i = 0; i < count; i++) {
                            double centred = type.getDouble(stored, i * type.size()) - means[i % means.length];
                            into.putFloat(
                                    i * Float.BYTES, Double.isFinite(centred) ? (float) (centred / fullScale) : 0);
                        }
                    } finally {
                        Buffers.give(stored);
                    }
                })
                .withGranule(samples.blockFrames());
    }
}
