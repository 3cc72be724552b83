package dev.barkport.cli.preview;

import dev.barkport.cli.output.Amounts;
import dev.barkport.cli.preview.analysis.Envelope;
import dev.barkport.format.Workers;
import dev.barkport.model.Channel;
import dev.barkport.model.Sampled;
import dev.barkport.model.Timebase;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;

/** Draws the envelope of each channel, scaled to the range of its values. */
final class EnvelopeLanes {
    /** A dataset with more channels gets lower lanes, so that it fits a screen. */
    private static final int MAX_TALL_LANES = 8;

    private static final int TALL_HEIGHT = 52;
    private static final int LOW_HEIGHT = 26;

    private EnvelopeLanes() {}

    /** A lane for each of the first {@code channels} channels. */
    static List<PreviewLane> of(Sampled sampled, int channels, TimeAxis axis, Workers workers) throws IOException {
        double offset = sampled.timebase().offsetIn(Timebase.SECONDS);
        double period = 1 / sampled.timebase().hertz();
        Envelope envelope = Envelope.of(
                sampled.samples(),
                channels,
                TimeAxis.BINS,
                frame -> axis.bin(offset + (double) frame * period),
                workers);
        int height = channels > MAX_TALL_LANES ? LOW_HEIGHT : TALL_HEIGHT;
        return IntStream.range(0, channels)
                .mapToObj(channel -> lane(sampled, channel, envelope, height))
                .toList();
    }

    /** An outline that runs along the greatest values and back along the least. */
    private static PreviewLane lane(Sampled sampled, int index, Envelope envelope, int height) {
        Channel channel = sampled.channels().get(index);
        double[] low = envelope.low(index);
        double[] high = envelope.high(index);
        String caption = PreviewLane.caption(sampled, index);
        int[] bins = IntStream.range(0, TimeAxis.BINS)
                .filter(bin -> low[bin] <= high[bin])
                .toArray();
        if (bins.length == 0) {
            return new PreviewLane(caption, "no values", height, "");
        }
        double least = Arrays.stream(low).min().orElseThrow();
        double greatest = Arrays.stream(high).max().orElseThrow();
        StringBuilder path = new StringBuilder();
        long x = 0;
        long y = 0;
        for (int i = 0; i < 2 * bins.length; i++) {
            int bin = bins[i < bins.length ? i : 2 * bins.length - 1 - i];
            double value = (i < bins.length ? high : low)[bin];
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
                TimeAxis.drawing("envelope", height, path.append('z')));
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
