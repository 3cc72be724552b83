package dev.barkport.openephys;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.barkport.Barkport;
import dev.barkport.Listener;
import dev.barkport.Settings;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Format;
import dev.barkport.format.Notice;
import dev.barkport.model.Cells;
import dev.barkport.model.Channel;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Timestamp;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OpenEphysReaderTest {
    private static final Path MODERN = TestFiles.testdata("openephys/2024-05-01_06-00-00");
    private static final Path OLD = TestFiles.testdata("openephys/2019-03-04_10-15-00");
    private static final String PROBE = "Neuropix-PXI-100.ProbeA";
    private static final String DAQ = "NI-DAQmx-102.Dev1";
    private static final String BOARD = "Rhythm_FPGA-100.0";
    private static final int NPY_HEADER = 128;

    private final List<String> notices = Collections.synchronizedList(new ArrayList<>());
    private final Settings settings = new Settings().allowLoss(true).listener(new Listener() {
        @Override
        public void notice(Notice notice) {
            notices.add(notice.level() + " " + notice.code());
        }
    });

    @TempDir
    Path folder;

    private Path recording;
    private Path probe;
    private Path ttl;

    @BeforeEach
    void copyARecording() throws IOException {
        recording = TestFiles.copyInto(MODERN.resolve("Record Node 101/experiment1/recording1"), folder);
        probe = recording.resolve("continuous/" + PROBE);
        ttl = recording.resolve("events/" + DAQ + "/TTL");
    }

    @Test
    void putsStreamsAndEventsOnOneAxis() throws IOException {
        Entry entry = open(MODERN).entries().get(1);
        assertThat(notices).isEmpty();
        assertThat(entry.timestamp().instant()).isEqualTo("2024-05-01T10:01:00.250Z");
        Sampled signal = entry.sampled(PROBE);
        assertThat(signal.samples().readLongs(599, 1)).containsExactly(600, 1600, 2600, 3600);
        assertThat(signal.channels().get(3).name()).isEqualTo("CH4");
        assertThat(signal.channels()).allMatch(channel -> channel.units().equals("uV") && channel.scale() == 0.195);
        assertThat(signal.attributes().number("first_sample_number")).hasValue(1_890_000);
        assertThat(entry.sampled(DAQ).timebase().offsetIn("s")).isEqualTo(0.002);

        Events edges = entry.events(DAQ + "_TTL");
        assertThat(edges.startSeconds()).containsExactly(new double[] {0.005, 0.010, 0.017}, within(1e-12));
        assertThat(edges.table().readColumn("state").getLong(1)).isEqualTo(-1);
        assertThat(entry.events("MessageCenter").startSeconds()).containsExactly(0.003, 0.01);
        assertThat(entry.events("MessageCenter").table().readColumn("text").getText(1))
                .isEqualTo("song off");
        Events spikes = entry.events("Spike_Detector-104.ProbeA_Stereotrode 1");
        assertThat(spikes.startSeconds()).containsExactly(0.002, 0.007);
        assertThat(spikes.table().column("waveform").scale()).isEqualTo(0.195);
        assertThat(spikes.table().readColumn("waveform").get(1)).hasToString("[[8, 9, 10, 11], [12, 13, 14, 15]]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "Record Node 101",
                "Record Node 101/experiment1",
                "Record Node 101/experiment1/recording1/.",
                "Record Node 101/experiment1/recording1/structure.oebin"
            })
    void namesAnEntryAlikeFromEveryLevel(String level) throws IOException {
        assertThat(new OpenEphysFormat().detect(MODERN.resolve(level))).isEqualTo(Format.Match.CERTAIN);
        assertThat(open(MODERN.resolve(level)).entries().get(0).name())
                .isEqualTo("2024-05-01_06-00-00_node101_experiment1_recording1");
    }

    @Test
    void takesNoFolderOfSessionsForOne() throws IOException {
        assertThat(new OpenEphysFormat().detect(MODERN.getParent())).isEqualTo(Format.Match.NO);
        Path mixed = folder.resolve("mixed");
        TestFiles.copyInto(MODERN.resolve("Record Node 101"), mixed);
        TestFiles.copyInto(OLD, mixed);
        assertThat(new OpenEphysFormat().detect(mixed)).isEqualTo(Format.Match.POSSIBLE);
    }

    @Test
    void readsTheLayoutBeforeVersion06() throws IOException {
        settings.zone(ZoneId.of("Europe/Berlin"));
        List<Entry> entries = open(OLD).entries();
        assertThat(entries.get(0).timestamp()).hasToString("2019-03-04T10:15:01+01:00");
        assertThat(entries.get(1).timestamp()).hasToString("2019-03-04T10:16:31.5+01:00");
        Entry entry = entries.get(1);
        assertThat(entry.sampled(BOARD).channels()).extracting(Channel::units).containsExactly("uV", "uV", "V", "V");
        // The GUI filled the gap, so the frame after it is at its time already.
        assertThat(entry.sampled(BOARD).samples().readLongs(80, 1)[0]).isEqualTo(61);
        assertThat(entry.events(BOARD + "_TTL_1").startSeconds()).containsExactly(0.0005, 0.00475);
        Events tracking = entry.events("Tracking_Port-127.0_BINARY_group_1");
        assertThat(tracking.startSeconds()).containsExactly(0.002);
        assertThat(tracking.table().readColumn("Color").getText(0)).isEqualTo("red");
        assertThat(entry.events("Spike_Detector-104.0_spike_group_1")
                        .table()
                        .column("waveform")
                        .scale())
                .isEqualTo(0.195);
        assertThat(notices).containsOnly("warning assumed-units", "warning assumed-clock", "warning sample-gap");
    }

    @Test
    void fallsBackOnTheSessionsNameForTheStart() throws IOException {
        Path session = TestFiles.copyInto(OLD, folder);
        Files.delete(session.resolve("settings.xml"));
        Files.delete(session.resolve("experiment1/recording1/sync_messages.txt"));
        assertThat(open(session).entries())
                .allMatch(entry -> entry.timestamp().toString().equals("2019-03-04T10:15:00Z"));
        assertThat(notices).contains("warning assumed-timezone", "warning assumed-start");
        assertThat(open(Files.move(session, folder.resolve("undated")))
                        .entries()
                        .get(0)
                        .timestamp())
                .isEqualTo(Timestamp.EPOCH);
        assertThat(notices).contains("warning missing-timestamp");
    }

    @Test
    void keepsTheDistanceOfRecordingsThatHaveNoDate() throws IOException {
        Path experiment = TestFiles.copyInto(OLD.resolve("experiment1"), folder);
        assertThat(open(experiment).entries().get(1).timestamp()).hasToString("1970-01-01T00:01:30.500Z");
        assertThat(notices).contains("warning missing-timestamp", "warning assumed-start");
    }

    @Test
    void pointsOutSortedSpikes() throws IOException {
        TestFiles.copyInto(TestFiles.testdata("phy/sorted"), probe);
        entry();
        assertThat(notices).containsOnly("warning sorted-spikes", "warning left-behind");
    }

    @Test
    void keepsSamplesAfterAJumpAtTheirTime() throws IOException {
        putNumbers(row -> 90_000 + row + (row >= 400 ? 300 : 0) + (row == 599 ? 5 : 0));
        Files.delete(probe.resolve("timestamps.npy"));
        Entry entry = entry();
        assertThat(entry.sampled(PROBE).samples().length()).isEqualTo(400);
        Sampled second = entry.sampled(PROBE + "_part2");
        assertThat(second.timebase().offsetIn("samples")).isEqualTo(700);
        assertThat(second.samples().readLongs(0, 1)[0]).isEqualTo(401);
        assertThat(second.attributes().number("first_sample_number")).hasValue(90_700);
        assertThat(entry.sampled(PROBE + "_part3").timebase().offsetIn("samples"))
                .isEqualTo(904);
        assertThat(notices).containsExactly("warning sample-gap", "warning unsynchronized-stream");
    }

    @Test
    void placesEventsByTheLongestRunWhereNumbersGoBack() throws IOException {
        putNumbers(row -> row < 50 ? 7_000_000 + row : 90_000 + row);
        Entry entry = entry();
        assertThat(entry.sampled(PROBE).samples().length()).isEqualTo(600);
        assertThat(entry.sampled(PROBE + "_sample_numbers").samples().readLongs(49, 2))
                .containsExactly(7_000_049, 90_050);
        assertThat(entry.events("MessageCenter").startSeconds()).containsExactly(0.003, 0.01);
        assertThat(notices).containsExactly("warning unordered-numbers");
    }

    @Test
    void keepsATrueGapAmongNumbersThatAreWrong() throws IOException {
        putNumbers(
                row -> row / 10 == 5 ? 0 : row / 10 == 50 ? 7_000_000 + row : 90_000 + row + (row >= 400 ? 3000 : 0));
        Files.delete(probe.resolve("timestamps.npy"));
        Entry entry = entry();
        assertThat(entry.sampled(PROBE).samples().length()).isEqualTo(400);
        assertThat(entry.sampled(PROBE).attributes().number("first_sample_number"))
                .hasValue(90_000);
        assertThat(entry.sampled(PROBE + "_part2").samples().length()).isEqualTo(200);
        assertThat(entry.sampled(PROBE + "_part2").timebase().offsetIn("samples"))
                .isEqualTo(3400);
        assertThat(notices).contains("warning unordered-numbers", "warning sample-gap");
    }

    @Test
    void readsAnExperimentThatWasRenamed() throws IOException {
        Path session = TestFiles.copyInto(MODERN, folder);
        Files.move(session.resolve("Record Node 101/experiment1"), session.resolve("Record Node 101/baseline"));
        assertThat(open(session).entries())
                .extracting(Entry::name)
                .containsExactly(
                        "2024-05-01_06-00-00_node101_baseline_recording1",
                        "2024-05-01_06-00-00_node101_baseline_recording2");
    }

    @Test
    void callsARecordingThatItPassesOverALoss() throws IOException {
        Path session = TestFiles.copyInto(OLD, folder);
        TestFiles.copyInto(recording, session.resolve("experiment2_drug"));
        assertThat(open(session).entries()).hasSize(2);
        assertThat(notices).contains("loss other-recording");
        settings.allowLoss(false).entry("*experiment1*");
        assertThat(open(session).entries()).hasSize(2);
    }

    @Test
    void takesNoStartFromALineThatWasCutOff() throws IOException {
        replace(recording.resolve("sync_messages.txt"), "1714557600250", "171455");
        assertThat(entry().timestamp()).isEqualTo(Timestamp.EPOCH);
        assertThat(notices).containsExactly("warning missing-timestamp");
    }

    @Test
    void statesOnceWhatAllChannelsShare() throws IOException {
        Sampled signal = entry().sampled(PROBE);
        assertThat(signal.attributes().text("channel_history")).hasValue("Record Node");
        assertThat(signal.channels().get(2).attributes()).hasToString("{source_processor_index=2}");
    }

    @Test
    void keepsSynchronizedTimesThatTheRateDoesNotGive() throws IOException {
        putSeconds(row -> 3 + row / 27_000.0);
        assertThat(entry().sampled(PROBE + "_timestamps").samples().readDoubles(540, 1))
                .containsExactly(3.02);
        assertThat(notices).containsExactly("warning clock-drift");
    }

    @Test
    void placesAStreamThatWasSynchronizedLate() throws IOException {
        putSeconds(row -> row < 100 ? -1 : 3.012 + row / 30_000.0);
        Entry entry = entry();
        assertThat(entry.sampled(PROBE).timebase().offsetIn("s")).isEqualTo(0.01);
        assertThat(entry.events("MessageCenter").startSeconds()[1]).isEqualTo(0.02);
        assertThat(notices).isEmpty();
    }

    @Test
    void readsRowsThatNoHeaderStates() throws IOException {
        for (Path file : TestFiles.filesOf(ttl)) {
            replace(file, "(3,)", "(0,)");
        }
        assertThat(entry().events(DAQ + "_TTL").table().length()).isEqualTo(3);
        assertThat(notices).containsOnly("warning unfinished-length");
    }

    @Test
    void callsHalfAFrameOrAnEventALoss() throws IOException {
        cut(probe.resolve("continuous.dat"), 3);
        cut(ttl.resolve("states.npy"), 1);
        Entry entry = entry();
        assertThat(entry.sampled(PROBE).samples().length()).isEqualTo(599);
        assertThat(entry.events(DAQ + "_TTL").table().length()).isEqualTo(2);
        assertThat(notices).contains("loss cut-frame", "loss missing-samples", "loss cut-events");
    }

    @Test
    void doesWithoutNumberFiles() throws IOException {
        Files.delete(probe.resolve("sample_numbers.npy"));
        Files.write(ttl.resolve("sample_numbers.npy"), new byte[0]);
        Entry entry = entry();
        assertThat(entry.sampled(PROBE).attributes().number("first_sample_number"))
                .hasValue(90_000);
        assertThat(entry.events(DAQ + "_TTL").startSeconds())
                .containsExactly(new double[] {0.005, 0.010, 0.017}, within(1e-9));
        assertThat(notices).containsOnly("warning missing-numbers", "warning unreadable-times");
    }

    @Test
    void keepsFramesBeyondTheirNumbers() throws IOException {
        cut(probe.resolve("sample_numbers.npy"), 800);
        assertThat(entry().sampled(PROBE).samples().length()).isEqualTo(600);
        assertThat(notices).containsOnly("warning missing-numbers", "warning unfinished-length");
    }

    @Test
    void tellsOfAStreamThatWasRenamed() throws IOException {
        Files.move(probe, probe.resolveSibling("mine"));
        assertThat(entry().events("MessageCenter").startSeconds()).containsExactly(0.003, 0.01);
        assertThat(notices).contains("warning missing-folder", "loss unlisted-stream", "warning assumed-clock");
    }

    @Test
    void assumesUnitsByAChannelsName() throws IOException {
        replace(recording.resolve("structure.oebin"), "\"uV\"", "\"\"");
        replace(recording.resolve("structure.oebin"), "CH4", "AP_SYNC");
        assertThat(entry().sampled(PROBE).channels()).extracting(Channel::units).containsExactly("uV", "uV", "uV", "");
        assertThat(notices).containsExactly("warning assumed-units");
    }

    @Test
    void letsADamagedRecordingBeLeftOut() throws IOException {
        Path session = TestFiles.copyInto(MODERN, folder);
        Files.write(session.resolve("Record Node 101/experiment1/recording2/structure.oebin"), new byte[0]);
        assertThat(open(session).entries()).hasSize(1);
        assertThat(notices).containsExactly("loss unreadable-part");
        settings.allowLoss(false).entry("*recording1");
        assertThat(open(session).entries()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "MessageCenter/|../../elsewhere|no folder within the recording",
                "\"num_channels\": 4|\"num_channels\": 5|'num_channels'",
                "30000.0|0|'sample_rate'",
                "0.195|\"much\"|'continuous/0/channels/0/bit_volts' is of the wrong kind"
            })
    void refusesAStructureThatCannotBeTrue(String from, String to, String message) throws IOException {
        replace(recording.resolve("structure.oebin"), from, to);
        assertThatThrownBy(this::entry).isInstanceOf(BarkportException.class).hasMessageContaining(message);
    }

    /** The reader holds no file open, so there is nothing to close. */
    private Recording open(Path source) throws IOException {
        return Barkport.load().open(source, settings);
    }

    private Entry entry() throws IOException {
        return open(recording).entries().get(0);
    }

    private void putNumbers(IntToLongFunction number) throws IOException {
        putRows(
                probe.resolve("sample_numbers.npy"),
                Cells.of(IntStream.range(0, 600).mapToLong(number).toArray()));
    }

    private void putSeconds(IntToDoubleFunction seconds) throws IOException {
        putRows(
                probe.resolve("timestamps.npy"),
                Cells.of(IntStream.range(0, 600).mapToDouble(seconds).toArray()));
    }

    private static void putRows(Path file, Cells rows) throws IOException {
        Files.write(
                file,
                ByteBuffer.wrap(Files.readAllBytes(file))
                        .position(NPY_HEADER)
                        .put(rows.bytes())
                        .array());
    }

    private static void replace(Path file, String from, String to) throws IOException {
        Files.writeString(file, Files.readString(file, ISO_8859_1).replace(from, to), ISO_8859_1);
    }

    private static void cut(Path file, int bytes) throws IOException {
        byte[] whole = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(whole, whole.length - bytes));
    }
}
