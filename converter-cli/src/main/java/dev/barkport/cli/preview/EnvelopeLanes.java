package dev.barkport.cli.preview;

import dev.barkport.cli.output.Amounts;
import dev.barkport.format.Workers;
import dev.barkport.model.Channel;
import dev.barkport.model.ElementType;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Timebase;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;

/** The least and greatest value of each channel in each bin of time, from one pass over the samples. */
final class EnvelopeLanes {
    /** A dataset with more channels gets lower lanes, so that it fits a screen. */
    private static final int MAX_TALL_LANES = 8;

    private static final int TALL_HEIGHT = 52;
    private static final int LOW_HEIGHT = 26;

    private final Sampled sampled;
    private final TimeAxis axis;
    private final double[][] low;
    private final double[][] high;

    private EnvelopeLanes(Sampled sampled, int channels, TimeAxis axis) {
        this.sampled = sampled;
        this.axis = axis;
        low = new double[channels][TimeAxis.BINS];
        high = new double[channels][TimeAxis.BINS];
        Arrays.stream(low).forEach(bins -> Arrays.fill(bins, Double.POSITIVE_INFINITY));
        Arrays.stream(high).forEach(bins -> Arrays.fill(bins, Double.NEGATIVE_INFINITY));
    }

    /** A lane for each of the first {@code channels} channels. */
    static List<PreviewLane> of(Sampled sampled, int channels, TimeAxis axis, Workers workers) throws IOException {
        EnvelopeLanes envelopes = new EnvelopeLanes(sampled, channels, axis);
        workers.stream(sampled.samples(), envelopes::add);
        return IntStream.range(0, channels)
                .mapToObj(channel -> envelopes.lane(channel, channels > MAX_TALL_LANES ? LOW_HEIGHT : TALL_HEIGHT))
                .toList();
    }

    private void add(long firstFrame, ByteBuffer frames) {
        Samples samples = sampled.samples();
        ElementType type = samples.type();
        int values = samples.channelCount() == 1 ? samples.valuesPerFrame() : low.length;
        double offset = sampled.timebase().offsetIn(Timebase.SECONDS);
        double period = 1 / sampled.timebase().hertz();
        for (int frame = 0; frame < frames.limit() / samples.frameBytes(); frame++) {
            int bin = axis.bin(offset + (double) (firstFrame + frame) * period);
            for (int i = 0; i < values; i++) {
                double value = type.getDouble(frames, frame * samples.frameBytes() + i * type.size());
                int channel = Math.min(i, low.length - 1);
                if (value < low[channel][bin] && Double.isFinite(value)) {
                    low[channel][bin] = value;
                }
                if (value > high[channel][bin] && Double.isFinite(value)) {
                    high[channel][bin] = value;
                }
            }
        }
    }

    /** An outline that runs along the greatest values and back along the least. */
    private PreviewLane lane(int index, int height) {
        Channel channel = sampled.channels().get(index);
        String caption =
                channel.name().isEmpty() && sampled.channels().size() > 1 ? "channel " + index : channel.name();
        int[] bins = IntStream.range(0, TimeAxis.BINS)
                .filter(bin -> low[index][bin] <= high[index][bin])
                .toArray();
        if (bins.length == 0) {
            return new PreviewLane(caption, "no values", height, "");
        }
        double least = Arrays.stream(low[index]).min().orElseThrow();
        double greatest = Arrays.stream(high[index]).max().orElseThrow();
        StringBuilder path = new StringBuilder();
        long x = 0;
        long y = 0;
        for (int i = 0; i < 2 * bins.length; i++) {
            int bin = bins[i < bins.length ? i : 2 * bins.length - 1 - i];
            double value = (i < bins.length ? high : low)[index][bin];
            // Halving first keeps the span of the largest doubles finite.
            long level = 2
                    + Math.round((height - 4)
                            * (greatest == least ? 0.5 : (greatest / 2 - value / 2) / (greatest / 2 - least / 2)));
            path.append(i == 0 ? 'm' : ' ')
                    .append(bin - x)
                    .append(level < y ? "" : " ")
                    .append(level - y);
            x = bin;
            y = level;
        }
        double scale = Objects.requireNonNullElse(channel.scale(), 1.0);
        return new PreviewLane(
                caption,
                (brief(least * scale) + " to " + brief(greatest * scale) + " " + channel.units()).strip(),
                height,
                "<path class=\"envelope\" d=\"" + path + "z\"/>");
    }

    private static String brief(double value) {
        boolean plain = value == 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e6);
        return plain
                ? Amounts.decimal(
                        Math.abs(value) >= 100
                                ? Math.rint(value)
                                : new BigDecimal(value, new MathContext(3)).doubleValue())
                : String.format(Locale.ROOT, "%.1e", value);
    }
}
