package dev.barkport.internal.memory;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransposeTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 6, 8})
    void movesEveryCellAndNothingElse(int width) {
        Random random = new Random(width);
        for (int rows : List.of(1, 4, 7, 63, 64, 1031)) {
            for (int columns : List.of(1, 4, 6, 131)) {
                int sourceStride = (columns + 1) * width;
                int targetStride = (rows + 2) * width;
                byte[] source = new byte[3 + rows * sourceStride];
                random.nextBytes(source);
                byte[] expected = new byte[5 + columns * targetStride];
                for (int row = 0; row < rows; row++) {
                    for (int column = 0; column < columns; column++) {
                        int from = 3 + row * sourceStride + column * width;
                        System.arraycopy(source, from, expected, 5 + column * targetStride + row * width, width);
                    }
                }
                ByteBuffer target = ByteBuffer.allocate(expected.length).order(LITTLE_ENDIAN);
                Transpose.copy(
                        ByteBuffer.wrap(source).order(LITTLE_ENDIAN),
                        3,
                        sourceStride,
                        target,
                        5,
                        targetStride,
                        rows,
                        columns,
                        width);
                assertThat(target).as("%d x %d", rows, columns).isEqualTo(ByteBuffer.wrap(expected));
            }
        }
    }
}
