package dev.barkport.biosignalml.server;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.model.Cells;
import dev.barkport.model.ElementType;
import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;

class RequestedCastTest {
    private final ByteBuffer target = ByteBuffer.allocate(64).order(LITTLE_ENDIAN);

    private int convert(ElementType from, Cells cells, ElementType to) {
        return RequestedCast.convert(
                from, cells.bytes(), to, target, cells.bytes().limit() / from.size());
    }

    @Test
    void roundsALargeIntegerOnlyOnce() {
        // Each is 1 above the midpoint of two float32s, and its nearest double is on that midpoint.
        assertThat(convert(
                        ElementType.UINT64,
                        Cells.of((1L << 60) + (1L << 36) + 1, Long.MIN_VALUE + (1L << 39) + 1),
                        ElementType.FLOAT32))
                .isEqualTo(-1);
        assertThat(target.getFloat(0)).isEqualTo(Math.nextUp(0x1p60f));
        assertThat(target.getFloat(4)).isEqualTo(Math.nextUp(0x1p63f));
    }

    @Test
    void passesWhatIsNotFiniteAndRefusesWhatWouldBecomeSo() {
        Cells values = Cells.of(Double.NaN, Double.NEGATIVE_INFINITY, 1e-60, 1e39);
        assertThat(convert(ElementType.FLOAT64, values, ElementType.FLOAT32)).isEqualTo(3);
        assertThat(target.getFloat(0)).isNaN();
        assertThat(target.getFloat(4)).isEqualTo(Float.NEGATIVE_INFINITY);
    }

    @Test
    void roundsBothHalvesOfAComplexNumberAndDropsNeither() {
        Cells halves = Cells.of(0.1, 0.0, 0.3, 0.7);
        assertThat(convert(ElementType.COMPLEX128, halves, ElementType.COMPLEX64))
                .isEqualTo(-1);
        assertThat(target.getFloat(8)).isEqualTo(0.3f);
        assertThat(target.getFloat(12)).isEqualTo(0.7f);
        assertThat(convert(ElementType.COMPLEX128, halves, ElementType.FLOAT32)).isEqualTo(1);
    }
}
