package dev.barkport.model;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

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

    /**
     * A view of the frames from {@code start} to just before {@code stop}, in seconds since the entry's timestamp. Its
     * offset keeps it in its place on that axis. The flags {@code --start} and {@code --stop} cut in just this way.
     *
     * @throws IllegalStateException if the rate or the offset cannot be told in seconds
     */
    public Sampled window(double start, double stop) {
        WindowBounds bounds = WindowBounds.of(name, timebase, Timebase.SAMPLES, 1, start, stop);
        double length = (double) samples.length();
        long first = (long) Math.min(length, Math.max(0, Math.ceil(bounds.lower())));
        long end = (long) Math.min(length, Math.max((double) first, Math.ceil(bounds.upper())));
        Sampled cut = withSamples(samples.slice(first, end - first));
        if (first == 0) {
            return cut;
        }
        Value.Numeric offset = Value.Numeric.of(timebase.offsetIn(Timebase.SAMPLES) + (double) first);
        return cut.withTimebase(timebase.withOffset(offset, Timebase.SAMPLES));
    }

    /**
     * All values of one channel, counted from 0, in the channel's units: its scale is applied. They are held in memory, so
     * take a {@link #window} of a long recording first.
     *
     * @throws IllegalStateException if the samples are complex or have more than two axes
     */
    public double[] readScaled(int channel) throws IOException {
        double scale = Objects.requireNonNullElse(channels.get(channel).scale(), 1.0);
        if (samples.type().isComplex() || samples.valuesPerFrame() != channels.size()) {
            throw new IllegalStateException("'" + name + "' is " + samples
                    + ", so a channel is no row of real numbers; use samples().readDoubles");
        } else if (samples.length() > Cells.MAX_ARRAY_LENGTH) {
            throw new IllegalStateException("'" + name + "' has too many frames for one array; take a window of it");
        }
        ElementType type = samples.type();
        double[] values = new double[(int) samples.length()];
        for (int first = 0; first < values.length; ) {
            int frames = Math.min(samples.blockFrames(), values.length - first);
            ByteBuffer block = samples.read(first, frames);
            for (int at = channel * type.size(); at < block.limit(); at += samples.frameBytes()) {
                values[first++] = type.getDouble(block, at) * scale;
            }
        }
        return values;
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

    /** The same samples, with one description for each channel. */
    public Sampled withChannels(List<Channel> replacement) {
        return new Sampled(name, samples, timebase, replacement, attributes);
    }

    /** Names the channels, in order. */
    public Sampled withChannelNames(String... names) {
        if (names.length != channels.size()) {
            throw new IllegalArgumentException(
                    "'" + name + "' has " + channels.size() + " channels, but " + names.length + " are named");
        }
        return withChannels(IntStream.range(0, names.length)
                .mapToObj(i -> channels.get(i).withName(names[i]))
                .toList());
    }

    /** States for every channel the factor from stored values to its units. The samples stay as they are. */
    public Sampled withScale(double scale) {
        return withChannels(
                channels.stream().map(channel -> channel.withScale(scale)).toList());
    }
}
