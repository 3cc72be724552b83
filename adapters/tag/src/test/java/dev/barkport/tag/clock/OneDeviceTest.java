package dev.barkport.tag.clock;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.barkport.tag.TagFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults in the recording of a device that no other helps to time. Its buffers hold 10 samples. */
class OneDeviceTest {
    @TempDir
    Path folder;

    private TagFiles.Opened open(String data, int size, long interval, byte[] buffers) throws IOException {
        String header = "{\"metadata\": {\"date\": \"2024-01-01 12:00\"}, \"buffers\": {\"d\": {\"id\": 1, \"time\": "
                + interval + ", \"header\": \"BTX\", \"split_channel\": false, \"data\": \"" + data
                + "\", \"buffer_size\": " + size + ", \"channel_names\": [\"a\"]}}}\n";
        return TagFiles.open(TagFiles.write(folder.resolve("a.bin"), header.getBytes(UTF_8), buffers));
    }

    /** Buffers of the format {@code B}, whose samples are all 7. */
    private static byte[] buffersAt(long... times) {
        ByteBuffer bytes = ByteBuffer.allocate(16 * times.length).order(LITTLE_ENDIAN);
        byte[] samples = new byte[10];
        Arrays.fill(samples, (byte) 7);
        Arrays.stream(times)
                .forEach(time ->
                        bytes.put((byte) 1).putInt((int) time).put((byte) 0).put(samples));
        return bytes.array();
    }

    /** The first bytes, and then unused card space. */
    private static byte[] cut(byte[] buffers, int length, int filler) {
        byte[] card = Arrays.copyOf(buffers, 1000);
        Arrays.fill(card, length, card.length, (byte) filler);
        return card;
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 0xff})
    void warnsOfSamplesThatRunIntoUnusedSpace(int filler) throws IOException {
        try (TagFiles.Opened tag = open("B", 16, 0, cut(buffersAt(1000, 2000, 3000), 42, filler))) {
            assertThat(tag.longs("d")).hasSize(30);
            assertThat(tag.notices())
                    .anyMatch(notice -> notice.code().equals("cut-buffer")
                            && notice.message().contains("last 6 samples"));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 4, false", "2, 0, 4, true", "2, 255, 4, true", "4, 0, 5, true"})
    void noticesASampleThatUnusedSpaceCutsInto(int bytes, int filler, int kept, boolean warned) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(56)
                .order(LITTLE_ENDIAN)
                .put((byte) 1)
                .putInt(109_000)
                .put((byte) 0);
        for (int i = 0; i < 10; i++) {
            buffer.putInt(100_000 + 1000 * i).put((byte) 7);
        }
        try (TagFiles.Opened tag = open("TB", 56, 0, cut(buffer.array(), 26 + bytes, filler))) {
            assertThat(tag.ticks("d")).isEqualTo(TagFiles.series(kept, n -> 100_000 + 1000 * n));
            assertThat(tag.codes().contains("cut-buffer")).isEqualTo(warned);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.5, 0.6})
    void findsEveryGapWhenManyBuffersAreDropped(double share) throws IOException {
        Random random = new Random(1);
        long[] kept = LongStream.range(1, 400)
                .filter(n -> random.nextDouble() > share)
                .toArray();
        long gaps = LongStream.range(1, kept.length)
                .filter(i -> kept[(int) i] > kept[(int) i - 1] + 1)
                .count();
        long[] times =
                Arrays.stream(kept).map(n -> 10_000 * n + random.nextInt(300)).toArray();
        try (TagFiles.Opened tag = open("B", 16, 0, buffersAt(times))) {
            assertThat(tag.hertz("d")).isCloseTo(1000, withinPercentage(0.5));
            assertThat(tag.names()).hasSize((int) gaps + 2);
        }
    }

    @Test
    void doesNotTakeEveryThirdBufferMissingForASlowerRate() throws IOException {
        long[] times = LongStream.range(1, 61)
                .filter(n -> n % 3 != 2)
                .map(n -> 10_000 * n)
                .toArray();
        try (TagFiles.Opened tag = open("B", 16, 0, buffersAt(times))) {
            assertThat(tag.hertz("d")).isEqualTo(1000);
            assertThat(tag.micros("d_part2")).isEqualTo(21_000);
        }
    }

    @Test
    void reportsDataInThePaddingOfABufferThatEndsInZeros() throws IOException {
        byte[] buffer = buffersAt(1000);
        buffer[buffer.length - 1] = 0;
        try (TagFiles.Opened tag = open("Bx", 16, 1000, buffer)) {
            assertThat(tag.kinds()).containsExactly("warning bad-padding");
        }
    }

    @Test
    void countsTheWrapsThatPassWhileTheFirstBufferFills() throws IOException {
        long interval = 10_000_000_000L;
        long[] times = TagFiles.series(3, n -> (n + 1) * interval);
        try (TagFiles.Opened tag = open("B", 16, interval, buffersAt(times))) {
            assertThat(tag.ticks("d")).isEqualTo(times);
        }
    }
}
