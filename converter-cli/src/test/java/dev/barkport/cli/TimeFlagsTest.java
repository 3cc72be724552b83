package dev.barkport.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Barkport;
import dev.barkport.model.Recording;
import dev.barkport.model.Timebase;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The flags that set times give the stated time, or a warning. */
class TimeFlagsTest {
    @TempDir
    Path folder;

    private Recording converted(String input, String... flags) throws IOException {
        Path target = Files.createTempDirectory(folder, "run").resolve("out.arf");
        Run.ok(Stream.concat(
                        Stream.of("convert", TestFiles.testdata("cases/" + input), target, "--verify", "--strict"),
                        Arrays.stream(flags))
                .toArray());
        return Barkport.load().open(target);
    }

    @Test
    void aTimestampGoesOnlyToTheEntriesThatLackOne() throws IOException {
        try (Recording night = converted("undated_beside_dated/night", "--timestamp", "2022-08-15T20:00:00Z")) {
            assertThat(night.entry("undated").timestamp().instant()).isEqualTo("2022-08-15T20:00:00Z");
            assertThat(night.entry("dated").timestamp().instant()).isEqualTo("2022-08-15T21:00:00Z");
        }
    }

    @ParameterizedTest
    @CsvSource({"offset=2,offset_units=s", "offset_units=seconds,offset=2", "offset=2000,offset_units=ms"})
    void anOffsetIsSetInTheUnitsGiven(String first, String second) throws IOException {
        try (Recording set = converted("set_offset_units/in.bark", "--set", "*/x@" + first, "--set", "*/x@" + second)) {
            assertThat(set.entry("e").sampled("x").timebase().offsetIn(Timebase.SAMPLES))
                    .isEqualTo(2000);
        }
    }

    @ParameterizedTest
    @CsvSource({"2024-11-03T01:30,3", "2024-03-10T02:30,3", "2024-11-03T02:30,0"})
    void aLocalTimeMustNameOneInstant(String time, int exit) {
        Run run = Run.of(
                        "convert",
                        TestFiles.testdata("song.arf"),
                        folder.resolve("out.arf"),
                        "--strict",
                        "--timestamp",
                        time,
                        "--timezone",
                        "America/New_York")
                .expect(exit);
        assertThat(run.err().contains("'" + time + "'")).isEqualTo(exit != 0);
    }

    @Test
    void theFlagThatAWarningNamesSettlesIt() throws IOException {
        try (Recording bat = converted("time_expansion/te.wav", "--set", "*/pcm@sampling_rate=480000")) {
            assertThat(bat.entries().get(0).sampled("pcm").timebase().hertz()).isEqualTo(480_000);
        }
        assertThat(Run.of(
                                "convert",
                                TestFiles.testdata("cases/time_expansion/te.wav"),
                                folder.resolve("other.arf"),
                                "--strict",
                                "--set",
                                "*/pcm@units=Pa")
                        .expect(3)
                        .err())
                .contains("time-expansion");
    }
}
