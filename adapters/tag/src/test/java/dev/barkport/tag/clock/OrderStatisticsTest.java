package dev.barkport.tag.clock;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class OrderStatisticsTest {
    @Test
    void agreesWithSortingAlsoAmongTies() {
        Random random = new Random(1);
        for (int length = 1; length < 120; length++) {
            double[] values = random.ints(length, -1, 1 + random.nextInt(2 * length))
                    .asDoubleStream()
                    .toArray();
            double[] sorted = Arrays.stream(values).sorted().toArray();
            for (int rank = 0; rank < length; rank++) {
                assertThat(OrderStatistics.atRank(values, rank)).isEqualTo(sorted[rank]);
            }
        }
    }
}
