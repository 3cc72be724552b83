package dev.barkport.tag.series;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LongSeriesTest {
    @TempDir
    Path folder;

    @Test
    void givesAnyValuesBackFromMemoryAndFromTheScratchFile() throws IOException {
        long[] values = new Random(3).longs(150_001).toArray();
        LongSeries series = new LongSeries(new SeriesStore(() -> folder, 2));
        for (long value : values) {
            series.add(value);
        }
        assertThat(TestFiles.filesOf(folder)).hasSize(1);
        long[] read = new long[values.length];
        LongSeries.Cursor cursor = series.cursor();
        for (int i = values.length - 1; i >= 0; i--) {
            read[i] = cursor.get(i);
        }
        assertThat(read).isEqualTo(values);
    }

    @Test
    void takesAboutAByteForEachSteadyTick() throws IOException {
        LongSeries series = new LongSeries(new SeriesStore(() -> folder, 0));
        for (long i = 0; i < 1_000_000; i++) {
            series.add((1L << 40) + 1000 * i + i % 7);
        }
        assertThat(Files.size(TestFiles.filesOf(folder).get(0))).isBetween(700_000L, 1_100_000L);
    }
}
