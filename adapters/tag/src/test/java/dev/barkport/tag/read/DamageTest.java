package dev.barkport.tag.read;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Report;
import dev.barkport.format.Notice;
import dev.barkport.tag.TagFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damages the dive in every place, and checks that all the rest is recovered. */
class DamageTest {
    private static final Map<Integer, Integer> SIZES = Map.of(1, 256, 4, 128, 3, 131, 2, 64);

    @TempDir
    Path folder;

    private final byte[] dive = Files.readAllBytes(TagFiles.corpus("dive.bin"));
    private final List<Integer> starts = new ArrayList<>();

    DamageTest() throws IOException {
        for (int at = TagFiles.header(TagFiles.corpus("dive.bin")).length() + 1; at < dive.length; at += size(at)) {
            starts.add(at);
        }
    }

    private int size(int start) {
        return requireNonNull(SIZES.get((int) dive[start]));
    }

    private TagFiles.Opened open(String name, byte[] bytes) throws IOException {
        return TagFiles.open(
                Files.write(folder.resolve(name + ".bin"), bytes),
                TagFiles.settings().allowLoss(true));
    }

    private byte[] replace(int from, int to, byte[] with) {
        return ByteBuffer.allocate(dive.length - (to - from) + with.length)
                .put(dive, 0, from)
                .put(with)
                .put(dive, to, dive.length - to)
                .array();
    }

    /** The damaged file must read as the dive without the bytes of a range, and its notice must name their start. */
    private void assertSkips(byte[] damaged, int from, int to, String code) throws IOException {
        try (TagFiles.Opened read = open("damaged", damaged);
                TagFiles.Opened without = open("without", replace(from, to, new byte[0]))) {
            assertThat(TagFiles.BARKPORT.diff(read.recording(), without.recording()))
                    .as("byte %d", from)
                    .isEmpty();
            assertThat(read.notices())
                    .anyMatch(notice ->
                            notice.code().equals(code) && notice.place().endsWith("byte " + from));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 99, 255})
    void skipsJustTheBufferWhoseIdIsUnknown(int id) throws IOException {
        for (int start : starts) {
            assertSkips(replace(start, start + 1, new byte[] {(byte) id}), start, start + size(start), "unknown-id");
        }
    }

    @Test
    void doesNotReadABufferAsThatOfAnotherDevice() throws IOException {
        for (int start : starts.subList(0, starts.size() - 1)) {
            byte[] other = {(byte) (dive[start] == 3 ? 1 : 3)};
            assertSkips(replace(start, start + 1, other), start, start + size(start), "unknown-id");
        }
    }

    @Test
    void findsTheNextBufferAfterNoiseOfAnyLength() throws IOException {
        Random random = new Random(4);
        for (int start : starts) {
            byte[] noise = new byte[1 + random.nextInt(700)];
            random.nextBytes(noise);
            noise[0] = 77;
            assertSkips(replace(start, start, noise), start, start, "unknown-id");
        }
    }

    @Test
    void skipsBlankSpaceBetweenBuffersWithoutLoss() throws IOException {
        for (int start : starts.subList(1, starts.size())) {
            assertSkips(replace(start, start, new byte[512]), start, start, "blank-space");
        }
    }

    @Test
    void takesErasedFlashForUnusedSpace() throws IOException {
        byte[] erased = new byte[1000];
        Arrays.fill(erased, (byte) -1);
        assertSkips(replace(dive.length, dive.length, erased), dive.length, dive.length, "blank-tail");
    }

    @Test
    void keepsEveryWholeSampleWhereverTheFileEnds() throws IOException {
        int start = starts.get(starts.size() - 2);
        for (int length = 1; length < 256; length += 5) {
            try (TagFiles.Opened cut = open("cut", Arrays.copyOf(dive, start + length))) {
                boolean halfASample = length > 6 && length % 2 == 1 && dive[start + length - 1] != 0;
                assertThat(cut.kinds()).containsExactly(halfASample ? "loss cut-buffer" : "warning cut-buffer");
                assertThat(cut.longs("hydrophone"))
                        .isEqualTo(TagFiles.series(1375 + Math.max(0, length - 6) / 2, n -> n * 40));
                assertThat(cut.hertz("hydrophone")).isEqualTo(20_000);
            }
            Report report = TagFiles.BARKPORT.convert(
                    folder.resolve("cut.bin"),
                    folder.resolve("whole.bin"),
                    TagFiles.settings().verify(true).overwrite(true).allowLoss(true));
            assertThat(TagFiles.kinds(report.notices()).contains("note filled-buffer"))
                    .isEqualTo(length >= 8);
            assertThat(TagFiles.BARKPORT.validate(folder.resolve("whole.bin"), TagFiles.settings()))
                    .isEmpty();
        }
    }

    @Test
    void namesASecondRecordingThatWasAppended() throws IOException {
        try (TagFiles.Opened twice = open("twice", replace(dive.length, dive.length, dive))) {
            assertThat(twice.notices().get(0)).asString().contains("loss", "byte " + dive.length, "second recording");
        }
    }

    @Test
    void reportsPaddingThatIsNotNull() throws IOException {
        int imu = starts.get(2);
        Path file = Files.write(folder.resolve("padded.bin"), replace(imu + 127, imu + 128, new byte[] {7}));
        assertThat(TagFiles.BARKPORT.validate(file, TagFiles.settings()))
                .anyMatch(notice -> notice.level() == Notice.Level.VIOLATION
                        && notice.code().equals("bad-padding")
                        && notice.place().endsWith("byte " + imu));
    }
}
