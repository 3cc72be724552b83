package dev.barkport.cli.preview.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.format.Workers;
import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.LongToIntFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EnvelopeTest {
    private static final int BINS = 7;

    /** Random bytes include the extremes of integers, and floats that are not finite. */
    @ParameterizedTest
    @EnumSource(ElementType.class)
    void agreesWithAPlainSearch(ElementType type) throws IOException {
        for (List<Integer> shape : List.<List<Integer>>of(List.of(), List.of(5), List.of(300), List.of(2, 3))) {
            byte[] random = new byte[1_200_000];
            new Random(1).nextBytes(random);
            ByteBuffer bytes = ByteBuffer.wrap(random).order(ByteOrder.LITTLE_ENDIAN);
            Samples samples = Samples.of(type, bytes).reshape(shape);
            LongToIntFunction bins = frame -> 1 + (int) (frame * (BINS - 2) / samples.length());
            int channels = Math.max(1, samples.channelCount() - 1);
            Envelope envelope = Envelope.of(samples, channels, BINS, bins, new Workers(3));
            for (int channel = 0; channel < channels; channel++) {
                double[] low = new double[BINS];
                double[] high = new double[BINS];
                Arrays.fill(low, Double.POSITIVE_INFINITY);
                Arrays.fill(high, Double.NEGATIVE_INFINITY);
                for (int i = channel; i < random.length / type.size(); i += samples.channelCount()) {
                    double value = type.getDouble(bytes, i * type.size());
                    int bin = bins.applyAsInt(i / samples.valuesPerFrame());
                    if (Double.isFinite(value)) {
                        low[bin] = Math.min(low[bin], value);
                        high[bin] = Math.max(high[bin], value);
                    }
                }
                assertThat(envelope.low(channel)).containsExactly(low);
                assertThat(envelope.high(channel)).containsExactly(high);
            }
        }
    }
}
