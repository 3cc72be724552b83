package dev.barkport.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Barkport;
import dev.barkport.cli.output.ProgressBar;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.model.Value;
import dev.barkport.testkit.Foreign;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
    private static final Path SONG = TestFiles.testdata("song.arf");

    @TempDir
    Path folder;

    @Test
    void helpsAndTellsItsVersion() {
        assertThat(Run.ok("--help").out()).contains("convert", "serve", "Examples:");
        assertThat(Run.ok("batch", "--help").out()).contains("--shard", "Examples:");
        assertThat(Run.ok("--version").out()).matches("barkport \\d+\\.\\d+\\.\\d+\\s*");
        assertThat(Run.ok("formats").out())
                .contains("arf ", "bark ", "spy ", "tag ", "bsml ", "wav ", "-O bark.version=");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--verfy",
                "--to=mp3",
                "-Oarf.level=1",
                "-Obark.version=9",
                "--threads=0",
                "--timezone=Mars",
                "--timestamp=noon",
                "--timestamp=2020-01-01T10:00",
                "--start=NaN",
                "--set=uuid=1",
                "--set=zeta/pcm=1"
            })
    void wrongUsageExitsWith2AndTwoLines(String flag) throws IOException {
        Run run = Run.of("convert", SONG, folder.resolve("song.bark"), flag).expect(2);
        assertThat(run.err()).startsWith("error: ").hasLineCount(2);
        assertThat(run.out()).isEmpty();
        assertThat(Run.names(folder)).isEmpty();
    }

    @Test
    void badSourcesExitWith3AndLeaveNothing() throws IOException {
        Path cut = Files.write(folder.resolve("cut.arf"), Arrays.copyOf(Files.readAllBytes(SONG), 40_000));
        Path prose = Files.writeString(folder.resolve("notes.txt"), "the finches sang");
        Path odd = TestFiles.copyInto(TestFiles.testdata("bark/v01.bark"), folder);
        Files.write(odd.resolve("day2_run2/emg.dat"), new byte[] {0}, StandardOpenOption.APPEND);
        Path targets = Files.createDirectory(folder.resolve("targets"));
        Map.of(cut, "cut.arf", prose, "notes.txt", odd, "day2_run2/emg.dat", folder.resolve("none.arf"), "none.arf")
                .forEach((source, place) -> assertThat(Run.of("convert", source, targets.resolve("out.arf"))
                                .expect(3)
                                .err())
                        .contains(place)
                        .doesNotContain("\tat "));
        assertThat(Run.names(targets)).isEmpty();
        assertThat(Run.of("convert", cut, targets.resolve("out.arf"), "--debug").err())
                .contains("\tat ");
    }

    @Test
    void printsJsonThatAStrictParserTakes() throws IOException {
        Path attributes = TestFiles.testdata("arf/attributes.arf");
        Path lines = Files.writeString(
                folder.resolve("lines.json"),
                Run.ok("info", attributes, "--json").out()
                        + Run.ok("convert", SONG, folder.resolve("song.bark"), "--json")
                                .out()
                        + Run.of("convert", SONG, folder.resolve("song.bark"), "--json")
                                .expect(3)
                                .out()
                        + Run.of("diff", SONG, attributes, "--json").expect(1).out()
                        + Run.ok("validate", SONG, "--json").out()
                        + Run.ok("formats", "--json").out());
        assertThat(Foreign.python("json", "-c", """
                import json, sys
                info, done, failed, diff, valid, formats = (json.loads(line, parse_constant=sys.exit) for line in open(sys.argv[1]))
                entry = info["entries"][0]
                print(entry["attributes"]["big"], entry["datasets"][0]["rate"], done["datasets"], failed["error"]["code"],
                      diff["same"], valid["valid"], formats["formats"][0]["id"])
                """, lines))
                .isEqualToIgnoringNewLines("18446744073709551615 30000 15 target-exists False True arf");
    }

    @Test
    void listsEntriesInOrderWithTheirDatasets() {
        assertThat(Run.ok("info", SONG).out())
                .containsSubsequence(
                        "arf, 3 entries",
                        "zeta/  2016-01-15T21:02:05.250001Z",
                        "@animal = \"bk196\"",
                        "pcm     sampled  int16 4000  20000 Hz  0.2 s  Pa",
                        "emg     sampled  float32 400 x 2  2000 Hz  offset 4 samples",
                        "alpha/",
                        "mid/");
    }

    @Test
    void namesCannotSteerTheTerminal() throws IOException {
        Path file = folder.resolve("odd.arf");
        Barkport.load().write(Recording.of(Entry.of("a\u001b[2J\nb", Instant.EPOCH)), file);
        assertThat(Run.ok("info", file).out()).contains("a\\x1b[2J\\nb/").doesNotContain("\u001b");
    }

    @Test
    void setKeepsIdsAsText() throws IOException {
        Path target = folder.resolve("set.bark");
        Run.ok(
                "convert",
                SONG,
                target,
                "--set",
                "animal=0123",
                "--set",
                "cage=12",
                "--set",
                "gain=0.5",
                "--set",
                "band='7'",
                "--set",
                "note=a=b",
                "--set",
                "firmware=1.10",
                "--set",
                "*/pcm@sampling_rate=3e4");
        try (Recording recording = Barkport.load().open(target)) {
            assertThat(recording.entry("mid").attributes().values())
                    .containsAllEntriesOf(Map.of(
                            "animal",
                            Value.of("0123"),
                            "cage",
                            Value.of(12),
                            "gain",
                            Value.of(0.5),
                            "band",
                            Value.of("7"),
                            "note",
                            Value.of("a=b"),
                            "firmware",
                            Value.of("1.10")));
            assertThat(recording.entry("mid").sampled("pcm").timebase().hertz()).isEqualTo(30_000);
        }
    }

    @Test
    void diffChangesOnlyItsFirstSide() {
        Path target = folder.resolve("set.arf");
        Run.ok("convert", SONG, target, "--set", "animal=wrong", "--dataset", "emg", "--split-channels");
        assertThat(Run.ok("diff", SONG, target, "--set", "animal=wrong", "--dataset", "emg", "--split-channels")
                        .out())
                .contains("in the parts compared");
        Run.of("diff", SONG, target, "--set", "animal=right", "--dataset", "emg", "--split-channels")
                .expect(1);
    }

    @Test
    void overwritingSparesAFolderOfSounds() throws IOException {
        Path sound = TestFiles.copyInto(TestFiles.testdata("wav/chirp.wav"), folder.resolve("songs"));
        for (String format : List.of("bark", "wav")) {
            assertThat(Run.of("convert", SONG, sound.getParent(), "--to", format, "--overwrite", "--allow-loss")
                            .expect(3)
                            .err())
                    .contains("not a recording");
        }
        assertThat(sound).exists();
    }

    @Test
    void warnsOfALinkThatASelectionBreaks() {
        assertThat(Run.ok("info", TestFiles.testdata("arf/structure.arf"), "--dataset", "alias", "--dataset", "/log")
                        .err())
                .contains("e/alias: its target /e/mic is left out");
    }

    @Test
    void drawsProgressWithRateAndTimeLeft() {
        List<String> lines = new ArrayList<>();
        AtomicLong nanos = new AtomicLong();
        ProgressBar bar = new ProgressBar(lines::add, nanos::get);
        bar.update("writing", 0, 8_000_000_000L);
        bar.update("writing", 1000, 8_000_000_000L);
        nanos.set(40_000_000_000L);
        bar.update("writing", 2_000_000_000L, 8_000_000_000L);
        assertThat(lines).containsExactly("writing [#####...............] 25% of 8 GB  50 MB/s  2:00 left");
    }

    @Test
    void soundThatWouldClipGetsANoteAndARemedy(@TempDir Path out) throws IOException {
        Path loud = TestFiles.testdata("cases/loud_floats/in.arf");
        assertThat(Run.ok("convert", loud, out.resolve("loud.wav"), "--strict").err())
                .contains("-O wav.samples=audible");
        Run.ok("convert", loud, out.resolve("audible.wav"), "--strict", "--verify", "-O", "wav.samples=audible");

        assertThat(Foreign.run("sox", out.resolve("loud.wav"), "-n", "stat")).contains("clipped");
        assertThat(Foreign.run("sox", out.resolve("audible.wav"), "-n", "stat"))
                .doesNotContain("clipped")
                .containsPattern("imum amplitude: +-?0\\.9");
    }
}
