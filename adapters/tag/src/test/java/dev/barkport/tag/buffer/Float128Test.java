package dev.barkport.tag.buffer;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class Float128Test {
    private final ByteBuffer bytes = ByteBuffer.allocate(16).order(LITTLE_ENDIAN);

    @Test
    void holdsEveryDouble() {
        Random random = new Random(1);
        for (int i = 0; i < 10_000; i++) {
            long bits = random.nextLong() >>> (i % 4 == 0 ? random.nextInt(64) : 0);
            Float128.put(bytes, 0, Double.longBitsToDouble(bits));
            assertThat(Double.doubleToRawLongBits(Float128.toDouble(bytes, 0))).isEqualTo(bits);
            assertThat(Float128.fitsDouble(bytes, 0)).isTrue();
        }
    }

    @Test
    void roundsAsExactArithmeticDoes() {
        Random random = new Random(2);
        for (int i = 0; i < 3000; i++) {
            int exponent = List.of(-1090, -1040, -10, 1000).get(i % 4) + random.nextInt(40);
            long high = random.nextLong() >>> 16;
            long low = random.nextLong() << (i % 3 == 0 ? 59 : 0);
            bytes.putLong(0, low).putLong(8, ((exponent + 16_383L) << 48) | high);
            BigDecimal significand = BigDecimal.valueOf(high | (1L << 48))
                    .multiply(BigDecimal.valueOf(2).pow(64))
                    .add(new BigDecimal(Long.toUnsignedString(low)));
            BigDecimal scale = new BigDecimal(exponent > 112 ? "2" : "0.5").pow(Math.abs(exponent - 112));
            assertThat(Float128.toDouble(bytes, 0))
                    .isEqualTo(Double.parseDouble(significand.multiply(scale).toString()));
        }
    }
}
