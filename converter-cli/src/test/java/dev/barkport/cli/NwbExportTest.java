package dev.barkport.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Barkport;
import dev.barkport.model.Channel;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.testkit.Foreign;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** NWB output as other programs judge it, and the way back after they have changed it. */
class NwbExportTest {
    private static final Path SONG = TestFiles.testdata("song.arf");
    private static final Path PUBLIC = Run.inProject("../shared/corpus/public");

    /** Debian has no pynwb. This names a Python that has it, and nwbinspector. */
    private static final String PYNWB = "BARKPORT_PYNWB";

    @TempDir
    private Path folder;

    private final List<Recording> opened = new ArrayList<>();

    private static Path script(String name) {
        return Run.inProject("converter-cli/src/test/python/" + name + ".py");
    }

    private static void assumeThat(boolean present, String what) {
        if (!present) {
            System.err.println("SKIPPED: this test needs " + what);
            Assumptions.abort("needs " + what);
        }
    }

    private static Path publicFile(String name) {
        assumeThat(Files.exists(PUBLIC.resolve(name)), "../shared/corpus/public/" + name);
        return PUBLIC.resolve(name);
    }

    private static String pynwb(Object... arguments) throws IOException {
        assumeThat(System.getenv(PYNWB) != null, "a Python with pynwb, named in " + PYNWB);
        return Foreign.run(System.getenv(PYNWB), arguments);
    }

    private Path export(Path source, Object... flags) {
        Path target = folder.resolve(source.getFileName() + ".nwb");
        Run.ok(Stream.concat(Stream.of("convert", source, target, "--verify", "--no-sync"), Stream.of(flags))
                .toArray());
        return target;
    }

    static Stream<Path> sources() throws IOException {
        Stream<String> others = Stream.of(
                "song.arf",
                "bark/v01.bark",
                "bark/v02.bark",
                "spy/monkeyB_1.spy",
                "spy/transposed_overlap.spy",
                "tag/dive.bin");
        return Stream.concat(TestFiles.filesOf(TestFiles.testdata("arf")).stream(), others.map(TestFiles::testdata));
    }

    private static String differences(Path edited) {
        return Run.of("diff", SONG, edited).out();
    }

    @ParameterizedTest
    @CsvSource({
        "song.arf,arf",
        "arf/structure.arf,arf",
        "arf/events.arf,arf",
        "bark/v02.bark,bark",
        "spy/monkeyB_1.spy,spy"
    })
    void convertingBackGivesTheOriginal(String name, String format) {
        Path source = TestFiles.testdata(name);
        Path back = folder.resolve("monkeyB_1." + format);
        Run.ok("convert", export(source), back, "--no-sync");
        Run.ok("diff", source, back);
    }

    @Test
    void h5pyFindsTheSongAtTheRightTimes() throws IOException {
        assertThat(Foreign.python("h5py", script("same_nwb"), SONG, export(SONG))
                        .lines())
                .containsExactly("pcm", "emg", "spikes", "clicks", "labels");
    }

    @Test
    void h5pyFindsTheStarlingsTrialsAtTheRightTimes() throws IOException {
        Path source = publicFile("starling.arf");
        assertThat(Foreign.python("h5py", script("same_nwb"), source, export(source))
                        .lines())
                .containsExactly("extracellular", "spikes", "motifs");
    }

    @Test
    void hdmfFindsEveryOutputValidAndPlantedFaultsInvalid() throws IOException {
        List<Object> command =
                new ArrayList<>(List.of(script("validate_nwb"), publicFile("nwb/2.2.0_subject_no_age__reference.nwb")));
        sources().forEach(source -> command.add(export(source, "--allow-loss")));
        Path faulty = Files.copy(folder.resolve("song.arf.nwb"), folder.resolve("faulty.nwb"));
        edit(
                faulty,
                "del f['acquisition/pcm/data'].attrs['unit']; del f['intervals/labels/stop_time'].attrs['description']");
        command.add(faulty);

        assertThat(Foreign.python("h5py,hdmf", command.toArray()))
                .contains("unit", "stop_time")
                .satisfies(faults -> assertThat(faults.lines()).allMatch(line -> line.startsWith(faulty.toString())));
    }

    @Test
    void nwbinspectorFindsNothingCriticalOnceTheSubjectIsDescribed() throws IOException {
        String facts = "nwb.metadata=" + TestFiles.testdata("nwb-metadata/session.yaml");
        assertThat(pynwb(
                        script("inspect_nwb"),
                        export(SONG, "-O", facts),
                        export(TestFiles.testdata("bark/v02.bark"), "-O", facts)))
                .isEmpty();
    }

    private static void edit(Path file, String statements) throws IOException {
        Foreign.python("h5py", "-c", "import h5py, sys\nwith h5py.File(sys.argv[1], 'r+') as f: " + statements, file);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            f['general/subject/subject_id'][()] = 'or12'   | mid@animal: attribute: "bk196" vs "or12"
            f['intervals/trials/trial'][1] = 7             | alpha@trial: attribute: 1 (int32) vs 7 (int32)
            f['intervals/trials/start_time'][1] = 59       | alpha/pcm: offset: none vs 1.0 s
            f['intervals/labels/label'][4] = 'z'           | alpha/labels: first differs at row 0, column name: "a" vs "z"
            f['units/spike_times'][12] = 60.0078125        | vs 0.0078125
            f['units/unit_name'][0] = 'hvc'                | mid/hvc: only in the second
            f['acquisition/clicks/timestamp'][0] += 1e-6   | zeta/clicks, column start: type: int64 vs float64
            f['acquisition/pcm/timestamps'][5000] += 1e-6  | session: only in the second
            f['acquisition/pcm/data'].attrs['offset'] = .5 | zeta/pcm@value_offset: attribute: none vs 0.5
            f['acquisition/emg'].attrs['filtering'] = 'lp' | mid/emg@filtering: attribute: none vs "lp"
            f['scratch/barkport'][()] = '{"version": 1'    | session: only in the second
            """)
    void editsInPlaceWin(String statement, String difference) throws IOException {
        Path nwb = export(SONG);
        edit(nwb, statement);
        assertThat(differences(nwb)).contains(difference);
    }

    @Test
    void anEditedFactorIsOneToVolts() throws IOException {
        Path nwb = export(SONG, "--set", "*/emg@datatype=2");
        edit(nwb, "f['acquisition/emg/data'].attrs['conversion'] = 0.5");
        try (Recording read = Barkport.load().open(nwb)) {
            assertThat(read.entry("zeta").sampled("emg").channels())
                    .containsOnly(Channel.of("", "V").withScale(0.5));
        }
    }

    @Test
    void anEditedDeviceWinsOverTheMetadataFile() throws IOException {
        Path facts = Files.writeString(folder.resolve("facts.yaml"), "device: {name: amp, description: old}");
        Path nwb = export(SONG, "-O", "nwb.metadata=" + facts);
        edit(nwb, "f['general/devices/amp'].attrs['description'] = 'new'");

        assertThat(differences(nwb)).contains("@device_description: attribute: none vs \"new\"");
    }

    @Test
    void appendsToWhatPynwbHasExportedUnlessItHasGainedObjects() throws IOException {
        pynwb(script("edit_nwb"), export(SONG), folder);
        Path more = TestFiles.testdata("arf/jill.arf");

        Run.ok("convert", more, folder.resolve("new_ids.nwb"), "--append", "--no-sync");
        assertThat(Run.of("convert", more, folder.resolve("added_series.nwb"), "--append")
                        .expect(3)
                        .err())
                .contains("'temperature'", "write to a new name");
    }

    @Test
    void refusesAHintOfALaterRelease() throws IOException {
        Path nwb = export(SONG);
        edit(nwb, "f['scratch/barkport'][()] = '{\"version\": 2}'");
        assertThat(Run.of("info", nwb).expect(3).err()).contains("upgrade barkport");
    }

    @Test
    void editsWithPynwbWinAndItsExportKeepsTheHint() throws IOException {
        pynwb(script("edit_nwb"), export(SONG), folder);

        Run.ok("diff", SONG, folder.resolve("new_ids.nwb"));
        Map.ofEntries(
                        Map.entry("added_trial_column", "alpha@correct: attribute: none vs false"),
                        Map.entry("changed_trial", "second: only in the second"),
                        Map.entry("added_unit_column", "mid/spikes@quality: attribute: none vs \"good\""),
                        Map.entry("removed_units", "zeta/spikes: only in the first"),
                        Map.entry("changed_spike", "vs 9.765625E-4"),
                        Map.entry("changed_labels", "alpha/labels: rows: 4 vs 5"),
                        Map.entry("removed_series", "zeta/emg: only in the first"),
                        Map.entry("rescaled_series", "mid/pcm: offset: none vs 0.25 s"),
                        Map.entry("changed_subject", "@species: attribute: none vs \"Taeniopygia guttata\""))
                .forEach((edit, difference) ->
                        assertThat(differences(folder.resolve(edit + ".nwb"))).contains(difference));
        assertThat(sessionAfter("added_trial").events("trials").startSeconds()).containsExactly(0, 60, 120, 200);
        assertThat(sessionAfter("removed_trial").sampled("pcm").timebase().offsetIn("s"))
                .isEqualTo(60);
        assertThat(sessionAfter("added_unit").events("new").startSeconds()).containsExactly(1.5, 61.5);
        assertThat(sessionAfter("replaced_units").events("unit_0").startSeconds())
                .containsExactly(0.25, 60.125);
        assertThat(sessionAfter("added_series").sampled("temperature").readScaled(0))
                .containsExactly(20, 21);
        assertThat(sessionAfter("shortened_series").sampled("pcm").samples().length())
                .isEqualTo(100);
    }

    /** The entry for what belongs to no trial. */
    private Entry sessionAfter(String edit) throws IOException {
        Recording read = Barkport.load().open(folder.resolve(edit + ".nwb"));
        opened.add(read);
        return read.entry("session");
    }

    @AfterEach
    void close() throws IOException {
        for (Recording read : opened) {
            read.close();
        }
    }
}
