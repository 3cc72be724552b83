package dev.barkport.tag;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.barkport.Settings;
import dev.barkport.format.Format;
import dev.barkport.format.Notice;
import dev.barkport.model.ElementType;
import java.io.IOException;
import java.time.ZoneId;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CorpusTest {
    @ParameterizedTest
    @CsvSource({
        "dive.bin, 0, ''",
        "zero_tail.bin, 0, blank-tail",
        "clock_wraps.bin, 4294927296, ''",
        "no_header.bin, 0, ''"
    })
    void readsTheDive(String name, long start, String notices) throws IOException {
        Settings settings = TagFiles.settings();
        if (name.startsWith("no_header")) {
            settings.option("tag.header", TagFiles.corpus("no_header.json").toString());
        }
        try (TagFiles.Opened dive = TagFiles.open(TagFiles.corpus(name), settings)) {
            assertThat(String.join(" ", dive.codes())).isEqualTo(notices);
            assertThat(dive.entry().attributes().text("species")).contains("Tursiops truncatus");
            assertThat(dive.names())
                    .containsExactly(
                            "hydrophone",
                            "hydrophone_clock",
                            "IMU",
                            "IMU_clock",
                            "EEG_s0-s2",
                            "EEG_eeg0-eeg7",
                            "EEG_clock",
                            "ancillary_pressure",
                            "ancillary_temperature",
                            "ancillary_spins",
                            "ancillary_clock");
            assertThat(dive.sampled("hydrophone").samples().type()).isEqualTo(ElementType.UINT16);
            assertThat(dive.longs("hydrophone")).isEqualTo(TagFiles.series(1500, n -> n * 40 % 65_536));
            assertThat(dive.hertz("hydrophone")).isEqualTo(20_000);
            assertThat(dive.micros("hydrophone")).isCloseTo((double) (start + 50), within(1e-3));
            assertThat(dive.ticks("hydrophone")).isEqualTo(TagFiles.series(12, n -> start + 6250 * (n + 1)));
            assertThat(dive.longs("IMU")).isEqualTo(TagFiles.series(25 * 9, i -> 10 * (i / 9) - i % 9));
            assertThat(dive.sampled("IMU").channels().get(3).name()).isEqualTo("gyr_x");
            assertThat(dive.hertz("IMU")).isEqualTo(1e6 / 3000);
            assertThat(dive.ticks("IMU")).isEqualTo(TagFiles.series(25, n -> start + 3000 * (n + 1)));
            assertThat(dive.sampled("EEG_s0-s2").samples().shape()).containsExactly(12L, 3L);
            assertThat(dive.longs("EEG_eeg0-eeg7"))
                    .isEqualTo(TagFiles.series(12 * 8, i -> (i % 2 == 0 ? 1 : -1) * (100_000 * (i / 8) + i % 8)));
            assertThat(dive.doubles("ancillary_pressure")).containsExactly(1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5, 8.5);
            assertThat(dive.doubles("ancillary_temperature")).hasSize(8).containsOnly(20.25);
            assertThat(dive.longs("ancillary_spins")).isEqualTo(TagFiles.series(8, n -> n));
        }
    }

    @Test
    void takesTheDateInTheGivenZoneOrElseWarns() throws IOException {
        try (TagFiles.Opened local =
                        TagFiles.open(TagFiles.corpus("dive.bin"), new Settings().zone(ZoneId.of("America/New_York")));
                TagFiles.Opened unknown = TagFiles.open(TagFiles.corpus("dive.bin"), new Settings())) {
            assertThat(local.entry().timestamp()).hasToString("2024-10-26T14:15:00-04:00");
            assertThat(unknown.entry().timestamp()).hasToString("2024-10-26T14:15:00Z");
            assertThat(unknown.codes()).containsExactly("assumed-timezone");
        }
    }

    @Test
    void namesTheOptionAndTheFileBesideARecordingWithoutHeader() {
        assertThatThrownBy(() -> TagFiles.open(TagFiles.corpus("no_header.bin")))
                .hasMessageContaining("-O tag.header=" + TagFiles.corpus("no_header.json"));
    }

    @Test
    void doesNotTakeASeparateHeaderForARecording() throws IOException {
        assertThat(new TagFormat().detect(TagFiles.corpus("no_header.json"))).isEqualTo(Format.Match.NO);
        assertThat(new TagFormat().detect(TagFiles.corpus("no_header.bin"))).isEqualTo(Format.Match.POSSIBLE);
    }

    @Test
    void keepsEveryWholeSampleOfACutBuffer() throws IOException {
        try (TagFiles.Opened cut = TagFiles.open(TagFiles.corpus("power_cut.bin"))) {
            assertThat(cut.codes()).containsExactly("cut-buffer");
            assertThat(cut.longs("IMU")).isEqualTo(TagFiles.series(21 * 9, i -> 10 * (i / 9) - i % 9));
            assertThat(cut.longs("hydrophone")).hasSize(1500);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"dropped_buffer.bin", "unknown_id.bin"})
    void keepsTrueTimesAfterAMissingBuffer(String name) throws IOException {
        try (TagFiles.Opened dive =
                TagFiles.open(TagFiles.corpus(name), TagFiles.settings().allowLoss(true))) {
            assertThat(dive.longs("hydrophone")).isEqualTo(TagFiles.series(625, n -> n * 40));
            assertThat(dive.longs("hydrophone_part2")).isEqualTo(TagFiles.series(750, n -> (n + 750) * 40));
            assertThat(dive.micros("hydrophone_part2")).isCloseTo(751 * 50, within(1e-6));
            assertThat(dive.hertz("hydrophone_part2")).isEqualTo(20_000);
            assertThat(dive.longs("IMU")).hasSize(25 * 9);
            assertThat(dive.notices().get(dive.notices().size() - 1).toString())
                    .contains("warning", "'hydrophone'", "0.00625 s (125 samples)", "after sample 624");
        }
    }

    @Test
    void stopsAtADamagedIdAndNamesTheByte() {
        assertThatThrownBy(() -> TagFiles.open(TagFiles.corpus("unknown_id.bin")))
                .hasMessageContainingAll("byte 2538", "--allow-loss");
    }

    @ParameterizedTest
    @CsvSource({"dive, ''", "zero_tail, ''", "dropped_buffer, ''", "power_cut, cut-buffer", "unknown_id, unknown-id"})
    void validates(String name, String violations) throws IOException {
        assertThat(TagFiles.BARKPORT.validate(TagFiles.corpus(name + ".bin"), TagFiles.settings()).stream()
                        .filter(notice -> notice.level() == Notice.Level.VIOLATION)
                        .map(Notice::code)
                        .collect(Collectors.joining(" ")))
                .isEqualTo(violations);
    }
}
