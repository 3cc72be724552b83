package dev.barkport.internal.view;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Buffers;
import dev.barkport.format.Context;
import dev.barkport.model.ElementType;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Turns the samples of every time series into floats in their units, so that no channel has a scale any more. */
public final class FloatView {
    /** Between these scales, every 16-bit value lands in float32's normal range. */
    private static final double MIN_FLOAT32_SCALE = Float.MIN_NORMAL;

    private static final double MAX_FLOAT32_SCALE = Float.MAX_VALUE / 0x1p16;

    /** Up to here float64 holds every integer. */
    private static final long MAX_EXACT_INTEGER = 1L << 53;

    /** An attribute that importers of Open Ephys data leave in any format, and that may or may not have been applied. */
    private static final String OPEN_EPHYS_FACTOR = "bit_volts";

    private FloatView() {}

    public static Recording of(Recording recording, Context context) throws IOException {
        return Datasets.change(
                recording,
                (path, dataset) -> List.of(dataset instanceof Sampled sampled ? of(sampled, path, context) : dataset));
    }

    private static Sampled of(Sampled sampled, String path, Context context) throws BarkportException {
        double[] scales = sampled.channels().stream()
                .mapToDouble(channel -> Objects.requireNonNullElse(channel.scale(), 1.0))
                .toArray();
        for (double scale : scales) {
            if (scale == 0 || !Double.isFinite(scale)) {
                throw new BarkportException(
                        "bad-scale",
                        path,
                        "applying its scale of " + scale + " would erase the samples",
                        "give the right one with --set '" + path + "@unit_scale=FACTOR'");
            }
        }
        warnOfUnappliedFactor(sampled, path, context);
        Samples stored = sampled.samples();
        boolean unscaled = Arrays.stream(scales).allMatch(scale -> scale == 1);
        ElementType type = floatType(stored.type(), scales, unscaled);
        Samples floats = type == stored.type() && unscaled ? stored : scaled(stored, type, scales, path, context);
        return sampled.withSamples(floats)
                .withChannels(sampled.channels().stream()
                        .map(channel -> channel.withScale(null))
                        .toList());
    }

    private static void warnOfUnappliedFactor(Sampled sampled, String path, Context context) {
        double factor = sampled.attributes().number(OPEN_EPHYS_FACTOR).orElse(1);
        if (factor != 1
                && sampled.samples().type().isInteger()
                && sampled.channels().stream().allMatch(channel -> channel.scale() == null)) {
            context.warn(
                    "unscaled-floats",
                    path,
                    "it has no scale, so the floats are raw counts; if " + OPEN_EPHYS_FACTOR
                            + " is its scale, give --set '" + path + "@unit_scale=" + factor + "'");
        }
    }

    /** The narrower type, unless it could not tell all stored values apart. */
    private static ElementType floatType(ElementType stored, double[] scales, boolean unscaled) {
        boolean inRange = Arrays.stream(scales)
                .map(Math::abs)
                .allMatch(scale -> scale >= MIN_FLOAT32_SCALE && scale <= MAX_FLOAT32_SCALE);
        boolean narrow = (stored.isFloat() || stored.isComplex())
                ? stored.part().size() <= Float.BYTES && unscaled
                : stored.size() <= Short.BYTES && inRange;
        if (stored.isComplex()) {
            return narrow ? ElementType.COMPLEX64 : ElementType.COMPLEX128;
        }
        return narrow ? ElementType.FLOAT32 : ElementType.FLOAT64;
    }

    private static Samples scaled(Samples stored, ElementType type, double[] scales, String path, Context context) {
        Samples.Reader reader = (first, into) -> {
            ByteBuffer source =
                    Buffers.take(into.limit() / type.size() * stored.type().size());
            stored.read(first, source);
            if (hasRoundedInteger(stored.type(), source)) {
                context.loss(
                        "value-rounded",
                        path,
                        "it has integers beyond 2^53, which float64 rounds; leave out --to-float");
            }
            multiply(stored.type(), source, scales, type.part(), into);
            Buffers.give(source);
        };
        return new Samples(type, stored.length(), stored.frameShape(), reader).withGranule(stored.blockFrames());
    }

    private static void multiply(
            ElementType stored, ByteBuffer source, double[] scales, ElementType to, ByteBuffer into) {
        ElementType from = stored.part();
        int partsPerValue = stored.size() / from.size();
        int in = 0;
        int out = 0;
        while (out < into.limit()) {
            for (double scale : scales) {
                for (int part = 0; part < partsPerValue; part++, in += from.size(), out += to.size()) {
                    to.putDouble(into, out, from.getDouble(source, in) * scale);
                }
            }
        }
    }

    private static boolean hasRoundedInteger(ElementType type, ByteBuffer values) {
        for (int at = 0; type.isInteger() && type.size() == Long.BYTES && at < values.limit(); at += Long.BYTES) {
            long magnitude = type == ElementType.INT64 ? Math.abs(values.getLong(at)) : values.getLong(at);
            if (Long.compareUnsigned(magnitude >>> Long.numberOfTrailingZeros(magnitude), MAX_EXACT_INTEGER) > 0) {
                return true;
            }
        }
        return false;
    }
}
