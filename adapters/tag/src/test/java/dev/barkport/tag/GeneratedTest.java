package dev.barkport.tag;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.barkport.Report;
import dev.barkport.format.Notice;
import dev.barkport.model.ElementType;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads the recordings of {@code make_recordings.py}, whose writer shares nothing with ours. */
class GeneratedTest {
    private static final long WRAP = 1L << 32;
    private static final long MINUTE = 60_000_000;

    @TempDir
    static Path folder;

    @BeforeAll
    static void generate() throws IOException {
        TagFiles.python("make_recordings.py", folder);
    }

    private static TagFiles.Opened open(String name) throws IOException {
        return TagFiles.open(folder.resolve(name + ".bin"));
    }

    @ParameterizedTest
    @CsvSource({
        "0, INT8, -128, 127",
        "1, UINT8, 0, 255",
        "2, INT16, -32768, 32767",
        "3, UINT16, 0, 65535",
        "4, INT32, -8388608, 8388607",
        "5, UINT32, 0, 16777215",
        "6, INT32, -2147483648, 2147483647",
        "7, UINT32, 0, 4294967295",
        "8, INT32, -2147483648, 2147483647",
        "9, UINT32, 0, 4294967295",
        "10, FLOAT32, -1.5, 0x1p100",
        "11, FLOAT64, -1e300, 0.1",
        "12, FLOAT64, -4.9e-324, 0.1",
        "13, UINT8, 0, 122"
    })
    void readsEveryFormatCharacter(int channel, ElementType type, double low, double high) throws IOException {
        try (TagFiles.Opened tag = open("characters")) {
            assertThat(tag.notices()).isEmpty();
            assertThat(tag.sampled("all_c" + channel).samples().type()).isEqualTo(type);
            assertThat(tag.doubles("all_c" + channel)).containsExactly(low, high);
        }
    }

    @Test
    void joinsNeighbouringChannelsOfOneTypeAcrossPadding() throws IOException {
        try (TagFiles.Opened tag = open("runs")) {
            assertThat(tag.names()).containsExactly("EEG_c0-c2", "EEG_c3-c5", "EEG_c6-c7", "EEG_clock");
            assertThat(tag.longs("EEG_c3-c5")).isEqualTo(TagFiles.series(27, i -> i / 3 + 3 + i % 3));
            assertThat(tag.longs("EEG_c6-c7")).isEqualTo(TagFiles.series(18, i -> i / 2 + 6 + i % 2));
        }
    }

    @Test
    void countsAQuadThatNoDoubleHoldsAsALoss() throws IOException {
        Path file = folder.resolve("inexact_quad.bin");
        assertThatThrownBy(() -> TagFiles.open(file))
                .hasMessageContainingAll("byte " + (Files.size(file) - 16), "'precise'");
        try (TagFiles.Opened tag = TagFiles.open(file, TagFiles.settings().allowLoss(true))) {
            assertThat(tag.doubles("precise")).containsExactly(1, 1);
        }
    }

    @Test
    void readsAnyLayoutOfABuffersHeader() throws IOException {
        try (TagFiles.Opened tag = open("headers")) {
            assertThat(tag.notices()).singleElement().asString().contains("warning", "'timeless'", "assumed-start");
            for (String device : List.of("counted", "late_id", "bare", "timeless")) {
                assertThat(tag.longs(device)).isEqualTo(TagFiles.series(140, n -> n % 100));
                assertThat(tag.hertz(device)).isEqualTo(1000);
                assertThat(tag.micros(device)).isEqualTo(1000);
            }
            assertThat(tag.column("counted_buffers", "field1")).isEqualTo(TagFiles.series(20, n -> 65_000 + n));
        }
    }

    @Test
    void countsWrapsOverDays() throws IOException {
        long start = 4_000_000_000L;
        try (TagFiles.Opened tag = open("days")) {
            assertThat(tag.notices()).isEmpty();
            assertThat(tag.ticks("depth")).isEqualTo(TagFiles.series(432, n -> start + (60 * n + 59) * 10_000_000));
            assertThat(tag.ticks("slow")).isEqualTo(TagFiles.series(4320, n -> start + n * MINUTE));
            assertThat(tag.ticks("rare")).isEqualTo(TagFiles.series(24, n -> start + (180 * n + 179) * MINUTE));
            assertThat(tag.micros("late")).isCloseTo((double) (start + 1500 * MINUTE), within(1e-3));
            assertThat(tag.hertz("depth")).isEqualTo(0.1);
        }
    }

    @Test
    void placesAWrapBetweenASampleAndItsHeader() throws IOException {
        try (TagFiles.Opened tag = open("wrap_before_header")) {
            assertThat(tag.notices()).isEmpty();
            assertThat(tag.ticks("IMU")).isEqualTo(TagFiles.series(12, n -> WRAP - 350 + 100 * n));
            assertThat(tag.column("IMU_buffers", "start")).containsExactly(WRAP + 70, WRAP + 470, WRAP + 870);
            assertThat(tag.ticks("sound")).startsWith(WRAP + 40);
        }
    }

    @Test
    void tellsZeroFillFromASampleOfZeroAtTheWrap() throws IOException {
        try (TagFiles.Opened due = open("sample_at_wrap");
                TagFiles.Opened filled = open("partly_filled")) {
            assertThat(due.longs("IMU")).containsExactly(3, 2, 1, 0);
            assertThat(filled.notices()).isEmpty();
            assertThat(filled.longs("IMU")).isEqualTo(TagFiles.series(11, n -> n));
            assertThat(filled.sampled("IMU").samples().readLongs(5, 3)).containsExactly(5, 6, 7);
        }
    }

    @Test
    void seesNoGapInJitter() throws IOException {
        try (TagFiles.Opened tag = open("jitter")) {
            assertThat(tag.notices()).allMatch(notice -> notice.level() == Notice.Level.NOTE);
            assertThat(tag.longs("sound")).isEqualTo(TagFiles.series(20_000, n -> n % 100));
            assertThat(tag.hertz("sound")).isCloseTo(1e6 / 100.005, withinPercentage(0.003));
            assertThat(tag.hertz("IMU")).isCloseTo(1e6 / 1000.05, withinPercentage(0.003));
            assertThat(tag.longs("IMU")).hasSize(4000);
        }
    }

    @Test
    void findsGapsAmidJitter() throws IOException {
        try (TagFiles.Opened tag = open("jitter_and_gaps")) {
            assertThat(tag.codes()).filteredOn("clock-gap"::equals).hasSize(2);
            assertThat(Stream.of("sound", "sound_part2", "sound_part3", "IMU", "IMU_part2", "IMU_part3"))
                    .map(name -> tag.sampled(name).samples().length())
                    .containsExactly(1400L, 980L, 17_540L, 700L, 490L, 770L);
            assertThat(tag.micros("sound_part3")).isCloseTo(WRAP - 1e6 + 123 * 20 * 100.005, within(500.0));
            assertThat(tag.micros("IMU_part2")).isCloseTo(WRAP - 1e6 + 710 * 1000.05, within(201.0));
        }
    }

    @Test
    void seesNoGapInDriftOrBursts() throws IOException {
        try (TagFiles.Opened drift = open("drift");
                TagFiles.Opened bursts = open("bursts")) {
            assertThat(drift.kinds()).containsExactly("warning clock-drift");
            assertThat(drift.hertz("IMU")).isCloseTo(1e6 / 1000.1, withinPercentage(1e-4));
            assertThat(bursts.names()).containsExactly("IMU", "IMU_clock");
            assertThat(bursts.hertz("IMU")).isCloseTo(1000, withinPercentage(0.1));
        }
    }

    @Test
    void takesALongPauseForAGap() throws IOException {
        try (TagFiles.Opened tag = open("sleep")) {
            assertThat(tag.codes()).containsExactly("clock-gap", "clock-gap");
            assertThat(tag.micros("sound_part2")).isEqualTo(3e9);
            assertThat(tag.micros("IMU_part2")).isEqualTo(3e9);
        }
    }

    @Test
    void startsANewDatasetWhereTheClockWasReset() throws IOException {
        try (TagFiles.Opened tag = open("reset")) {
            assertThat(tag.notices()).singleElement().asString().contains("'IMU'", "backwards at sample 50");
            assertThat(tag.micros("IMU")).isEqualTo(5e6);
            assertThat(tag.micros("IMU_part2")).isEqualTo(1000);
        }
    }

    @Test
    void letsNoGarbledTimeShiftTheRest() throws IOException {
        try (TagFiles.Opened tag = open("garbled_time")) {
            assertThat(tag.codes()).contains("clock-backwards").doesNotContain("clock-gap");
            for (String device : List.of("sound", "IMU")) {
                assertThat(tag.longs(device)).hasSize(400);
                assertThat(tag.ticks(device)).endsWith(400_000);
                assertThat(tag.hertz(device)).isEqualTo(1000);
            }
        }
    }

    @Test
    void prefersTheClockToTheHeadersRate() throws IOException {
        try (TagFiles.Opened tag = open("wrong_rate")) {
            assertThat(tag.notices()).singleElement().asString().contains("'sound'", "1000 Hz", "2000 Hz");
            assertThat(tag.hertz("sound")).isEqualTo(1000);
        }
    }

    @Test
    void keepsOneDatasetAtItsMeanRateIfGapsAreEverywhere() throws IOException {
        try (TagFiles.Opened tag = open("irregular")) {
            assertThat(tag.codes()).containsExactly("clock-unsteady");
            assertThat(tag.names()).containsExactly("IMU", "IMU_clock");
            assertThat(tag.hertz("IMU")).isCloseTo(750, withinPercentage(0.1));
        }
    }

    @Test
    void recordsAnOrderThatTimesDoNotTell() throws IOException {
        try (TagFiles.Opened tag = open("out_of_order")) {
            assertThat(tag.codes()).containsExactly("silent-device");
            assertThat(tag.column("IMU_buffers", "order")).containsExactly(0, 1, 16, 17);
            assertThat(tag.ticks("marks")).hasSize(20);
        }
    }

    @Test
    void splitsHundredsOfChannels() throws IOException {
        try (TagFiles.Opened tag = open("many_channels")) {
            assertThat(tag.names()).hasSize(301);
            assertThat(tag.longs("array_c299")).isEqualTo(TagFiles.series(200, n -> (n + 299) % 100));
        }
    }

    @Test
    void writesEachBackByteForByte(@TempDir Path copies) throws IOException {
        List<Path> files = TestFiles.filesOf(folder).stream()
                .filter(file -> !file.endsWith("inexact_quad.bin"))
                .toList();
        assertThat(files).hasSizeGreaterThan(15);
        for (Path file : files) {
            Path copy = copies.resolve(file.getFileName());
            TagFiles.BARKPORT.convert(file, copy, TagFiles.settings().verify(true));
            assertThat(TagFiles.header(copy)).as("%s", file).isEqualTo(TagFiles.header(file));
            assertThat(Files.mismatch(file, copy)).as("%s", file).isEqualTo(-1);
        }
    }

    @Test
    void numbersBuffersAnewAfterASelection(@TempDir Path copies) throws IOException {
        Path copy = copies.resolve("imu.bin");
        Report report = TagFiles.BARKPORT.convert(
                folder.resolve("out_of_order.bin"),
                copy,
                TagFiles.settings().dataset("IMU*").verify(true));
        assertThat(report.notices()).extracting(Notice::code).contains("buffer-order");
        try (TagFiles.Opened tag = TagFiles.open(copy)) {
            assertThat(tag.names()).containsExactly("IMU", "IMU_clock");
        }
    }
}
