package dev.barkport.model;

import java.util.Collections;
import java.util.List;

/**
 * A time series: frames at a constant rate.
 *
 * @param timebase has a rate
 * @param channels one per column if the samples have two axes; otherwise one, which describes every value
 */
public record Sampled(String name, Samples samples, Timebase timebase, List<Channel> channels, Attributes attributes)
        implements Dataset {
    public Sampled {
        channels = List.copyOf(channels);
        if (timebase.rate() == null) {
            throw new IllegalArgumentException("sampled dataset '" + name + "' needs a rate");
        }
        if (channels.size() != samples.channelCount()) {
            throw new IllegalArgumentException("'" + name + "' has " + samples.channelCount() + " channels, but "
                    + channels.size() + " are described");
        }
    }

    /** A dataset with no offset, whose channels are unnamed and share their units. */
    public static Sampled of(String name, Samples samples, double hertz, String units) {
        List<Channel> channels = Collections.nCopies(samples.channelCount(), Channel.of("", units));
        return new Sampled(name, samples, Timebase.of(hertz), channels, Attributes.NONE);
    }

    /** The duration in seconds. */
    public double seconds() {
        return (double) samples.length() / timebase.hertz();
    }

    @Override
    public Samples content() {
        return samples;
    }

    @Override
    public Sampled withName(String replacement) {
        return new Sampled(replacement, samples, timebase, channels, attributes);
    }

    @Override
    public Sampled withAttributes(Attributes replacement) {
        return new Sampled(name, samples, timebase, channels, replacement);
    }

    public Sampled withSamples(Samples replacement) {
        return new Sampled(name, replacement, timebase, channels, attributes);
    }

    public Sampled withTimebase(Timebase replacement) {
        return new Sampled(name, samples, replacement, channels, attributes);
    }
}
