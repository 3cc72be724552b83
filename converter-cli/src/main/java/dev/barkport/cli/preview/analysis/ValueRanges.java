package dev.barkport.cli.preview.analysis;

import dev.barkport.model.ElementType;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The least and greatest finite value so far of each channel. A preview spends most of its time in these loops. */
final class ValueRanges {
    /** How many values are decoded at a time. */
    private static final int BATCH = 512;

    private final ElementType type;
    private final double[] low;
    private final double[] high;
    private final double[] decoded = new double[BATCH];

    ValueRanges(ElementType type, int channels) {
        this.type = type;
        low = new double[channels];
        high = new double[channels];
        clear();
    }

    void clear() {
        Arrays.fill(low, Double.POSITIVE_INFINITY);
        Arrays.fill(high, Double.NEGATIVE_INFINITY);
    }

    double low(int channel) {
        return low[channel];
    }

    double high(int channel) {
        return high[channel];
    }

    /** Takes in {@code count} frames, at least one, that lie {@code stride} bytes apart from the byte {@code first} on. */
    void include(ByteBuffer bytes, int first, int stride, int count) {
        for (int channel = 0; channel < low.length; channel++) {
            int at = first + channel * type.size();
            if (type == ElementType.INT16) {
                includeShorts(channel, bytes, at, stride, count);
            } else {
                for (int done = 0; done < count; done += BATCH) {
                    int batch = Math.min(BATCH, count - done);
                    SampleDecoder.decode(type, bytes, at + done * stride, stride, batch, decoded);
                    includeDecoded(channel, batch);
                }
            }
        }
    }

    /** Most recordings are of this type, which can be compared without decoding. */
    private void includeShorts(int channel, ByteBuffer bytes, int first, int stride, int count) {
        int least = (int) low[channel];
        int greatest = (int) high[channel];
        for (int i = 0; i < count; i++) {
            int value = bytes.getShort(first + i * stride);
            if (value < least || value > greatest) {
                least = Math.min(least, value);
                greatest = Math.max(greatest, value);
            }
        }
        low[channel] = least;
        high[channel] = greatest;
    }

    private void includeDecoded(int channel, int count) {
        double least = low[channel];
        double greatest = high[channel];
        for (int i = 0; i < count; i++) {
            double value = decoded[i];
            if ((value < least || value > greatest) && Double.isFinite(value)) {
                least = Math.min(least, value);
                greatest = Math.max(greatest, value);
            }
        }
        low[channel] = least;
        high[channel] = greatest;
    }
}
