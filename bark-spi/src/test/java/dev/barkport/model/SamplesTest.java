package dev.barkport.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SamplesTest {
    @ParameterizedTest
    @CsvSource({
        "INT16,32,1000",
        "INT16,37,131",
        "INT16,384,70",
        "UINT8,5,999",
        "FLOAT32,3,64",
        "FLOAT64,17,65",
        "COMPLEX128,2,7"
    })
    void interleavesChannels(ElementType type, int channels, int frames) throws IOException {
        Random random = new Random(channels);
        byte[][] parts = new byte[channels][frames * type.size()];
        Arrays.stream(parts).forEach(random::nextBytes);
        Samples woven = Samples.interleave(Arrays.stream(parts)
                .map(part -> Samples.of(type, ByteBuffer.wrap(part)))
                .toList());

        ByteBuffer expected = ByteBuffer.allocate(channels * frames * type.size());
        for (int frame = 3; frame < frames; frame++) {
            for (byte[] part : parts) {
                expected.put(part, frame * type.size(), type.size());
            }
        }
        assertThat(woven.shape()).containsExactly((long) frames, (long) channels);
        assertThat(woven.read(3, frames - 3)).isEqualTo(expected.flip());
    }

    @Test
    void interleavesPartsOfSeveralChannels() throws IOException {
        Samples stereo = Samples.of(new int[] {1, 2, 4, 5}).reshape(List.of(2));
        assertThat(Samples.interleave(List.of(stereo, Samples.of(new int[] {3, 6})))
                        .readLongs(0, 2))
                .containsExactly(1, 2, 3, 4, 5, 6);
    }

    @Test
    void concatenatesAcrossEmptyParts() throws IOException {
        Samples joined = Samples.concatenate(
                List.of(Samples.of(1.0, 2.0), Samples.of(new double[0]), Samples.of(3.0), Samples.of(4.0, 5.0)));
        assertThat(joined.readDoubles(1, 3)).containsExactly(2, 3, 4);
        assertThat(joined.slice(2, 3).readDoubles(1, 2)).containsExactly(4, 5);
    }

    @Test
    void countsFramesPastTwoToThe31() throws IOException {
        Samples huge = new Samples(ElementType.INT64, 1L << 33, List.of(), (first, into) -> into.putLong(0, first));
        assertThat(huge.slice(1L << 32, 1L << 32).readLongs(5, 1)).containsExactly((1L << 32) + 5);
    }

    @Test
    void refusesReadsOutsideItself() {
        assertThatThrownBy(() -> Samples.of(1.0, 2.0).read(1, 2)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> Samples.of(1.0, 2.0, 3.0).reshape(List.of(2)))
                .isInstanceOf(IllegalArgumentException.class);
    }
}
