package dev.barkport.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Barkport;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.testkit.Foreign;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Exports, judged by h5py, numpy and hashlib with the rules that Syncopy applies on loading. */
class SyncopyExportTest {
    private static final Path SCRIPTS = Run.inProject("adapters/syncopy/src/test/python");
    private static final String MODULES = "h5py, numpy";

    /** Compares each trial, as Syncopy would cut it, with its entry, and prints how many frames and events it saw. */
    private static final String TRIALS_ARE_ENTRIES = """
            import sys
            from pathlib import Path
            import h5py
            import numpy as np
            sys.path.insert(0, sys.argv[1])
            import view_container
            view_container.MAX_SHOWN = 10 ** 6
            pcm, emg, spikes, clicks, labels = (
                view_container.view(Path(sys.argv[3], "rec_" + name))
                for name in ("pcm.analog", "emg.analog", "spikes.spike", "clicks.event", "labels.event"))
            frames = events = 0
            for trial, name in enumerate(["zeta", "alpha", "mid"]):
                entry = h5py.File(sys.argv[2], "r")[name]
                for view in (pcm, emg, spikes, clicks, labels):
                    assert view["info"]["entries"][trial] == name and len(view["trials"]) == 3
                    assert view["trialdefinition"][trial][3] == trial
                for view, dataset in ((pcm, entry["pcm"]), (emg, entry["emg"])):
                    assert view["data_dtype"] == dataset.dtype.name
                    assert view["samplerate"] == dataset.attrs["sampling_rate"]
                    assert view["trialdefinition"][trial][2] == dataset.attrs.get("offset", 0)
                    assert np.array_equal(view["trials"][trial], dataset[()].reshape(len(dataset), -1))
                    frames += len(dataset)
                table = entry["labels"][()]
                for view, seconds in ((spikes, entry["spikes"][()]), (labels, table["start"]),
                                      (clicks, entry["clicks"][()] / entry["clicks"].attrs["sampling_rate"])):
                    assert view["samplerate"] == 20000
                    samples = [row[0] for row in view["trials"][trial]]
                    assert samples == np.rint(np.sort(seconds) * 20000).tolist(), (name, samples)
                    events += len(samples)
                assert [[row[1], row[0] + row[2]] for row in labels["trials"][trial]] == [
                    [labels["info"]["codes"][row["name"].decode()], round(row["stop"] * 20000)] for row in table]
            print(frames, events)
            """;

    @TempDir
    Path folder;

    static Stream<Path> sources() throws IOException {
        Path trees = TestFiles.testdata("bark");
        return Stream.concat(
                MigrationTest.arfFiles().stream(), Run.names(trees).stream().map(trees::resolve));
    }

    @Test
    void spikesThatWouldBeRoundedToACamerasRateGiveAWarning() throws IOException {
        Path source = folder.resolve("track.arf");
        Entry entry = Entry.of(
                "e",
                Instant.ofEpochSecond(1_500_000_000),
                Sampled.of("x", Samples.of(new float[30]), 30, "cm"),
                Events.of("spikes", 0.0123));
        Barkport.load().write(Recording.of(entry), source);

        assertThat(Run.of("convert", source, folder.resolve("a.spy"), "--strict")
                        .expect(3)
                        .err())
                .contains("at 30 Hz");
        Run.ok("convert", source, folder.resolve("a.spy"), "--strict", "--set", "*/spikes@sampling_rate=30000");
    }

    private Path convert(Path source, String name) throws IOException {
        Path target = Files.createTempDirectory(folder, "step").resolve(name);
        Run.ok("convert", source, target, "--no-sync", "--verify");
        return target;
    }

    private void assertComesBack(Path container) throws IOException {
        for (String middle : List.of("m.arf", "m.bark")) {
            Path back = convert(convert(container, middle), "back.spy");
            Foreign.python(MODULES, SCRIPTS.resolve("same_container.py"), container, back);
        }
    }

    @ParameterizedTest
    @MethodSource("sources")
    void anExportFollowsSyncopysRulesAndComesBack(Path source) throws IOException {
        Path container = convert(source, "rec.spy");
        Foreign.python(MODULES, SCRIPTS.resolve("view_container.py"), container);
        assertComesBack(container);
    }

    @Test
    void trialsEqualEntriesAndEventsKeepTheirTimes() throws IOException {
        Path song = TestFiles.testdata("song.arf");
        assertThat(Foreign.python(MODULES, "-c", TRIALS_ARE_ENTRIES, SCRIPTS, song, convert(song, "rec.spy")))
                .isEqualToIgnoringNewLines("14850 63");
    }

    @ParameterizedTest
    @ValueSource(strings = {"monkeyB_1.spy", "transposed_overlap.spy"})
    void syncopysOwnContainersComeBack(String name) throws IOException {
        assertComesBack(TestFiles.testdata("spy/" + name));
    }

    /** What Syncopy would show of one object: a Python expression of its fields, {@code view}, is printed. */
    private static String shown(Path file, String expression) throws IOException {
        String script = """
                import sys
                from pathlib import Path
                sys.path.insert(0, sys.argv[1])
                import view_container
                view = view_container.view(Path(sys.argv[2]))
                """;
        return Foreign.python(MODULES, "-c", script + "print(" + expression + ")", SCRIPTS, file)
                .strip();
    }

    @Test
    void scaledTimesLandWhereTheirScaleSays() throws IOException {
        Path container = convert(TestFiles.testdata("cases/scaled_times/in.bark"), "rec.spy");

        assertThat(shown(container.resolve("rec_scaled.event"), "view['trials'][0][0][0] / view['samplerate']"))
                .isEqualTo("1.5");
    }

    @Test
    void integerSamplesGetANoteThatNamesToFloat() throws IOException {
        Path source = TestFiles.testdata("cases/integer_samples/i.arf");
        Path floats = folder.resolve("floats.spy");

        assertThat(Run.ok("convert", source, folder.resolve("integers.spy"), "--strict")
                        .err())
                .contains("[integer-samples]", "--to-float");
        assertThat(Run.ok("convert", source, floats, "--strict", "--verify", "--to-float")
                        .err())
                .doesNotContain("integer-samples");
        assertThat(shown(floats.resolve("floats_x.analog"), "view['data_dtype']"))
                .isEqualTo("float32");
    }

    @Test
    void aLinkIntoAnotherFileGetsAWarning() {
        assertThat(Run.ok("convert", TestFiles.testdata("cases/external_link/in.arf"), folder.resolve("rec.spy"))
                        .err())
                .containsPattern("warning: e/pcm: .*raw.arf, so Syncopy will not see");
    }
}
