package dev.barkport.hdf5.filter;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.format.Buffers;
import java.nio.ByteBuffer;
import java.util.Random;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class NoisyPlaneEncoderTest {
    private static final int SAMPLES = 200_003;

    static Stream<Arguments> signals() {
        Random random = new Random(1);
        long[] motif = random.longs(5000).toArray();
        return Stream.of(
                signal("faint noise", 2, i -> (long) (12 * random.nextGaussian())),
                signal("loud noise", 2, i -> (long) (300 * random.nextGaussian())),
                signal("full-scale noise", 4, i -> random.nextLong()),
                signal("floats", 4, i -> Float.floatToIntBits((float) random.nextGaussian())),
                signal("silence", 2, i -> 0),
                signal("noise, then silence", 2, i -> i < SAMPLES / 3 ? random.nextLong() : 0),
                signal("a repeated motif", 2, i -> motif[i % motif.length]),
                signal("timestamps", 8, i -> Double.doubleToLongBits(i / 30_000.0)));
    }

    private static Arguments signal(String name, int width, IntToLongFunction sample) {
        ByteBuffer raw = ByteBuffer.allocateDirect(SAMPLES * width + Long.BYTES).order(LITTLE_ENDIAN);
        IntStream.range(0, SAMPLES).forEach(i -> raw.putLong(i * width, sample.applyAsLong(i)));
        return Arguments.of(name, width, raw.limit(SAMPLES * width));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("signals")
    void zlibReadsItAndItIsAboutAsSmallAsWithAFullSearch(String name, int width, ByteBuffer raw)
            throws DataFormatException {
        ByteBuffer packed = Buffers.take(ZlibEncoder.bound(raw.limit()));
        ZlibEncoder.shuffleAndDeflate(raw, width, packed, 4);
        int searched = packed.position();
        NoisyPlaneEncoder.shuffleAndDeflate(raw, width, packed.rewind(), 4);
        assertThat(packed.position()).isLessThanOrEqualTo(searched + searched / 200);

        ByteBuffer shuffled = Buffers.take(raw.limit());
        assertThat(ZlibDecoder.withJdk(packed.flip(), shuffled)).isEqualTo(raw.limit());
        ByteBuffer restored = Buffers.take(raw.limit());
        ByteShuffle.undo(shuffled, restored, width);
        assertThat(restored).isEqualTo(raw);
    }

    /** Steep distributions need codes of more than 15 bits, and short blocks are stored. */
    @Test
    void zlibReadsLiteralBlocksOfAnyLengthAndDistribution() throws DataFormatException {
        Random random = new Random(2);
        for (int trial = 0; trial < 400; trial++) {
            byte[] bytes = new byte[trial % 2 == 0 ? LiteralBlock.MAX_BYTES - trial / 2 : 1 + random.nextInt(600)];
            double spread = Math.pow(2, trial / 2 % 20 / 2.0 - 2);
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = (byte) (int) (spread * Math.log(1 - random.nextDouble()));
            }
            LiteralBlock block = new LiteralBlock(ByteBuffer.wrap(bytes));
            ByteBuffer stream = ByteBuffer.allocate(block.size() + Long.BYTES).order(LITTLE_ENDIAN);
            block.appendTo(stream);
            assertThat(stream.position()).isBetween(block.size() - 1, block.size());

            Inflater inflater = new Inflater(true);
            inflater.setInput(stream.put(new byte[] {1, 0, 0, -1, -1}).flip());
            ByteBuffer restored = ByteBuffer.allocate(bytes.length + 1);
            inflater.inflate(restored);
            assertThat(inflater.finished()).isTrue();
            inflater.end();
            assertThat(restored.flip()).isEqualTo(ByteBuffer.wrap(bytes));
        }
    }
}
