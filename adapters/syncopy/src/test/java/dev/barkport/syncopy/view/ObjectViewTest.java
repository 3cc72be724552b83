package dev.barkport.syncopy.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Settings;
import dev.barkport.format.Notice;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Channel;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import dev.barkport.syncopy.Containers;
import dev.barkport.syncopy.object.EventScan;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Containers that Syncopy wrote: reading them, and writing them again. */
class ObjectViewTest {
    private static final String LFP = "monkeyB_1_lfp.analog";

    private static List<Long> column(Events events, String name) throws IOException {
        Cells cells = events.table()
                .read(0, (int) events.table().length())
                .get(events.table().indexOf(name));
        return IntStream.range(0, cells.length())
                .mapToObj(row -> EventScan.asLong(cells, row))
                .toList();
    }

    @Test
    void readsAllSixClasses() throws IOException {
        try (Recording recording = Containers.BARKPORT.open(Containers.MONKEY)) {
            Entry entry = recording.entry("session");
            Sampled lfp = entry.sampled("lfp");

            assertThat(String.join(" ", Containers.names(entry)))
                    .isEqualTo("coh coh_trials erp erp_trials erp_avg erp_cov erp_var fourier fourier_trials"
                            + " lfp lfp_trials marker marker_trials vprobe vprobe_trials");
            assertThat(lfp.channels()).extracting(Channel::name).containsExactly("V1_1", "V1_2", "V4_1", "eye x");
            assertThat(lfp.timebase().hertz()).isEqualTo(1000);
            assertThat(lfp.attributes().get("info")).hasToString("{monkey=\"B\", depth_mm=[1.5, 2.25]}");
            assertThat(lfp.attributes().text("_log").orElseThrow()).contains("created AnalogData object");
            assertThat(column(entry.events("lfp_trials"), "trigger_offset")).containsExactly(-50L, -50L, 0L);
            assertThat(entry.sampled("fourier").samples()).hasToString("complex64 [3, 3, 3, 4]");
            assertThat(entry.sampled("fourier").attributes().get("freq")).hasToString("[10.0, 20.0, 40.0]");
            assertThat(entry.sampled("coh").attributes().get("cfg")).asString().contains("tapsmofrq=8");
            assertThat(entry.events("vprobe").table())
                    .hasToString("[start:int64, channel:int64, unit:int64, waveform:float64[1,8]] x 40");
            assertThat(entry.events("vprobe").attributes().get("channel_codes")).hasToString("[0, 2, 5]");
        }
    }

    @Test
    void readsTheValuesThatNumpyDoes(@TempDir Path folder) throws IOException {
        Path file = TestFiles.copyInto(Containers.TRANSPOSED, folder).resolve("transposed_overlap.analog");
        Containers.edit(file, "file['data'][...] = np.arange(1500).reshape(3, 500)");

        try (Recording recording = Containers.BARKPORT.open(file)) {
            assertThat(recording.entry("session").sampled("analog").samples().readLongs(7, 2))
                    .containsExactly(7, 507, 1007, 8, 508, 1008);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"monkeyB_1.spy", "transposed_overlap.spy"})
    void writesThemAgainWithoutHints(String name, @TempDir Path folder) throws IOException {
        assertComesBack(TestFiles.testdata("spy/" + name), folder);
    }

    @Test
    void writesUnusualObjectsAgain(@TempDir Path folder) throws IOException {
        Path container = TestFiles.copyInto(Containers.MONKEY, folder);
        Containers.edit(container.resolve("monkeyB_1_fourier.spectral"), """
                put('data', file['data'][()].transpose(2, 1, 0, 3))
                file.attrs['dimord'] = info['dimord'] = ['freq', 'taper', 'time', 'channel']
                info['lab'] = {'nan': float('nan')}
                file.attrs['rig'] = np.int16(3)
                file['data'].attrs['units'] = 'uV'
                put('notes', np.array([b'a', b'bc']))
                put('gain', 2.5)
                """);
        Containers.edit(container.resolve("monkeyB_1_marker.event"), """
                put('data', file['data'][()][:, [1, 0, 1]].astype('i4'))
                put('trialdefinition', file['trialdefinition'][()].astype('i8'))
                file.attrs['dimord'] = info['dimord'] = ['eventid', 'sample', 'start']
                info['trl_dtype'] = 'int64'
                """);
        Containers.edit(container.resolve("monkeyB_1_vprobe.spike"), "put('waveform', np.ones((40, 30, 40), 'i2'))");
        Containers.edit(container.resolve(LFP), "info['samplerate'] = None; file.attrs['samplerate'] = 'None'");
        for (String ending : List.of(".timelock", ".timelock.info")) {
            Files.move(container.resolve("monkeyB_1_erp" + ending), container.resolve("monkeyB_1_lfp" + ending));
        }
        Path copy = folder.resolve("copy.spy");
        Containers.BARKPORT.convert(container, copy, Containers.verified());

        assertThat(Containers.python("same_container.py", container, copy)).isEmpty();
        try (Recording read = Containers.BARKPORT.open(container)) {
            Attributes attributes = read.entry("session").sampled("fourier").attributes();
            assertThat(attributes.get("other_fields")).hasToString("{lab={nan=NaN}}");
            assertThat(attributes.get("hdf5_attributes")).hasToString("{/={rig=3 (int16)}, data={units=\"uV\"}}");
        }
    }

    @Test
    void streamsFramesThatAreTooLargeAsAPlainArray(@TempDir Path folder) throws IOException {
        Path container = TestFiles.copyInto(Containers.MONKEY, folder);
        Containers.edit(container.resolve("monkeyB_1_coh.crossspectral"), """
                put('data', np.arange(9 * 700 * 700, dtype='f4').reshape(1, 9, 700, 700))
                for axis in ('channel_i', 'channel_j'):
                    file.attrs[axis] = info[axis] = [str(i) for i in range(700)]
                """);

        try (Recording recording = Containers.BARKPORT.open(container)) {
            assertThat(recording.entry("session").datasets().get(0).content()).hasToString("float32 [9, 700, 700]");
        }
        assertComesBack(container, folder);
    }

    private static void assertComesBack(Path container, Path folder) throws IOException {
        Path copy = folder.resolve("other.spy");
        Containers.BARKPORT.convert(container, copy, Containers.verified());

        assertThat(Containers.python("same_container.py", container, copy)).isEmpty();
        assertThat(Containers.view(copy).files()).isNotEmpty();
    }

    @Test
    void cutsTrialsAndLabelsToAWindow(@TempDir Path folder) throws IOException {
        Path container = TestFiles.copyInto(Containers.MONKEY, folder);
        Containers.edit(
                container.resolve(LFP),
                "put('trialdefinition', [[0, 300, -50, 1], [300, 400, -50, 2], [400, 900, 0, 3]])");
        Containers.edit(
                container.resolve("monkeyB_1_vprobe.spike"),
                "put('data', [[10, 0, 0], [9000, 2, 1], [29000, 5, 0]]); put('waveform', np.ones((3, 1, 8)))");
        Path cut = folder.resolve("cut.spy");
        Containers.BARKPORT.convert(container, cut, Containers.verified().window(0.25, 0.5));
        Containers.View view = Containers.view(cut);

        assertThat(view.at("cut_lfp.analog", "trialdefinition"))
                .isEqualTo("[[50.0,150.0,-50.0,2.0],[150.0,250.0,0.0,3.0]]");
        assertThat(view.at("cut_vprobe.spike", "channel")).isEqualTo("['channel3']");
        assertThat(view.at("cut_vprobe.spike", "unit")).isEqualTo("['unit2']");
        assertThat(view.at("cut_vprobe.spike", "members")).contains("'waveform'");
    }

    @Test
    void staysValidThroughSelectionsAndEdits(@TempDir Path folder) throws IOException {
        List<Path> containers = new ArrayList<>();
        for (Settings settings : List.of(
                Containers.verified().dataset("lfp"),
                Containers.verified().dataset("*_trials"),
                Containers.verified().dataset("erp_avg").dataset("vprobe"),
                Containers.verified().splitChannels(true),
                Containers.verified().window(0, 0.001),
                Containers.verified().window(0.9, 5),
                Containers.verified().option("spy.trials", "entries"),
                Containers.verified().timestamp(new Timestamp(Instant.ofEpochSecond(5), null)),
                Containers.verified().set("session/fourier@freq", Value.of("none")),
                Containers.verified().set("*/*@offset", Value.of(3)),
                Containers.verified().window(0.01, 0.05),
                Containers.verified().set("session/vprobe@unit", Value.of(3)),
                Containers.verified().set("session/lfp@cfg", Value.of(3)),
                Containers.verified().set("session/lfp@dataclass", Value.of("SpikeData")))) {
            Path container = folder.resolve("c" + containers.size() + ".spy");
            Containers.BARKPORT.convert(Containers.MONKEY, container, settings);
            containers.add(container);
            assertThat(Containers.BARKPORT.validate(container, new Settings()))
                    .noneMatch(notice -> notice.level() == Notice.Level.VIOLATION);
        }

        assertThat(Containers.python("view_container.py", containers.toArray())).contains("dataclass");
    }

    @Test
    void saysWhichTrialsDoNotFitTheData(@TempDir Path folder) throws IOException {
        assertThat(clippings(folder, new Settings().set("session/lfp@offset", Value.of(500))))
                .singleElement()
                .asString()
                .contains("warning: session/lfp", "[0, 300]", "1 left out, 1 cut short");
        assertThat(clippings(folder, new Settings().dataset("lfp*").window(0, 0.5)))
                .singleElement()
                .asString()
                .contains("note: session/lfp", "[300, 620]", "0 left out, 1 cut short");
        assertThat(clippings(folder, new Settings().dataset("lfp*").window(0.1, 5)))
                .singleElement()
                .asString()
                .contains("note: session/lfp", "starts at sample 100");
        assertThat(clippings(folder, new Settings())).isEmpty();
    }

    private static List<Notice> clippings(Path folder, Settings settings) throws IOException {
        return Containers.BARKPORT
                .convert(Containers.MONKEY, folder.resolve("out.spy"), settings.dryRun(true))
                .notices()
                .stream()
                .filter(notice -> notice.code().equals("trials-clipped"))
                .toList();
    }

    @Test
    void warnsWhenAnObjectLosesItsTrials(@TempDir Path folder) throws IOException {
        Path target = folder.resolve("out.spy");
        Supplier<Settings> plan = () -> new Settings().dryRun(true);

        assertThat(Containers.BARKPORT
                        .convert(Containers.MONKEY, target, plan.get().dataset("lfp"))
                        .notices())
                .extracting(Notice::code)
                .containsExactlyInAnyOrder("missing-timestamp", "trials-replaced");
        assertThat(Containers.BARKPORT
                        .convert(
                                Containers.MONKEY,
                                target,
                                plan.get().dataset("lfp*").splitChannels(true))
                        .notices())
                .extracting(Notice::code)
                .contains("object-changed");
        assertThat(Containers.BARKPORT
                        .convert(Containers.MONKEY, target, plan.get().dataset("lfp*"))
                        .notices())
                .extracting(Notice::code)
                .containsExactly("missing-timestamp");
    }

    @Test
    void makesAnEntryOfEachTrialAndKeepsTheRest(@TempDir Path folder) throws IOException {
        Path container = TestFiles.copyInto(Containers.MONKEY, folder);
        Containers.edit(
                container.resolve(LFP),
                "put('data', np.arange(24).reshape(6, 4)); put('trialdefinition', [[1, 3, -1, 7], [2, 4, 0, 8]])");
        Containers.edit(
                container.resolve("monkeyB_1_marker.event"),
                "put('data', [[0, 1], [2, 2], [3, 3], [4, 4]]); put('trialdefinition', [[1, 3, -1], [2, 4, 0]])");

        try (Recording recording =
                Containers.BARKPORT.open(container, new Settings().option("spy.trials", "entries"))) {
            Entry first = recording.entry("trial_0");
            assertThat(first.sampled("lfp").samples().readLongs(0, 2)).containsExactly(4, 5, 6, 7, 8, 9, 10, 11);
            assertThat(first.sampled("lfp").timebase().offsetIn("samples")).isEqualTo(-1);
            assertThat(first.sampled("lfp").attributes().get("trialinfo")).hasToString("[7]");
            assertThat(column(first.events("marker"), "start")).containsExactly(1L);
            assertThat(first.events("marker").toSeconds(1)).isZero();
            assertThat(column(recording.entry("trial_1").events("marker"), "eventid"))
                    .containsExactly(2L, 3L);
            assertThat(column(recording.events("marker_between_trials"), "start"))
                    .containsExactly(0L, 4L);
            assertThat(recording.datasets())
                    .filteredOn(dataset -> dataset.name().equals("lfp_between_trials"))
                    .extracting(dataset -> dataset.content().toString())
                    .containsExactly("int64 [3, 4]");
        }
    }
}
