package dev.barkport.phy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Barkport;
import dev.barkport.Listener;
import dev.barkport.Settings;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Notice;
import dev.barkport.model.Cells;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import dev.barkport.testkit.Foreign;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PhyReaderTest {
    private static final Path SESSION = TestFiles.testdata("openephys/2024-05-01_06-00-00");
    private static final Path WITH_GAP = TestFiles.testdata("openephys/2024-05-02_07-30-00");
    private static final String PROBE = "Neuropix-PXI-100.ProbeA";
    private static final String INSIDE = "Record Node 101/experiment1/recording1/continuous/" + PROBE + "/kilosort4";

    private final List<String> notices = Collections.synchronizedList(new ArrayList<>());
    private final Settings settings = new Settings().listener(new Listener() {
        @Override
        public void notice(Notice notice) {
            notices.add(notice.level() + " " + notice.code());
        }
    });

    @TempDir
    Path folder;

    private Path sorted;

    @BeforeEach
    void copyASorting() throws IOException {
        sorted = TestFiles.copyInto(TestFiles.testdata("phy/sorted"), folder);
    }

    @Test
    void givesEachClusterItsTimesAndColumns() throws IOException {
        assertThat(spikes(sorted))
                .containsExactly(
                        "sorted/cluster_0 good [15, 399, 400]",
                        "sorted/cluster_3 noise [250]",
                        "sorted/cluster_4 mua [120, 480]",
                        "sorted/cluster_5 unsorted [590]");
        assertThat(notices).containsExactly("warning missing-timestamp");
        try (Recording recording = Barkport.load().open(sorted.resolve("params.py"))) {
            Events first = recording.entry("sorted").events("cluster_0");
            assertThat(first.startSeconds()[0]).isEqualTo(0.0005);
            assertThat(first.attributes())
                    .hasToString(
                            "{cluster_id=0, label=\"good\", ch=1, depth=20.0, n_spikes=3, KSLabel=\"mua\", datatype=1001}");
        }
    }

    @Test
    void keepsChosenLabelsUnderChosenNames() throws IOException {
        settings.option("phy.labels", "Good, mua").option("phy.entry", "day1").option("phy.prefix", "left_");
        assertThat(spikes(sorted))
                .containsExactly("day1/left_cluster_0 good [15, 399, 400]", "day1/left_cluster_4 mua [120, 480]");
        settings.option("phy.labels", "god");
        assertThatThrownBy(() -> spikes(sorted)).hasMessageContaining("the labels are: good, mua, noise, unsorted");
    }

    @Test
    void takesKilosortsLabelsAfterSortingAgainInACuratedFolder() throws IOException {
        Files.copy(
                sorted.resolve("cluster_KSLabel.tsv"),
                sorted.resolve("cluster_group.tsv"),
                StandardCopyOption.REPLACE_EXISTING);
        Files.writeString(sorted.resolve("cluster_info.tsv"), "id\tgroup\tn_spikes\n0\tgood\t77\n");
        assertThat(spikes(sorted)).startsWith("sorted/cluster_0 mua [15, 399, 400]", "sorted/cluster_3 good [250]");
        assertThat(notices).contains("note uncurated", "warning stale-table");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Cluster ID,Group\n3,good",
                "\uFEFFcluster_id;group\r\n\r\n3.0;\"good\"\r\n;\r\n",
                "\tgroup\tid\n0\t good \t3"
            })
    void readsLabelsAsPeopleSaveThem(String table) throws IOException {
        Files.writeString(sorted.resolve("cluster_group.tsv"), table);
        assertThat(spikes(sorted))
                .startsWith("sorted/cluster_0 unsorted [15, 399, 400]", "sorted/cluster_3 good [250]");
    }

    @Test
    void fallsBackOnPhysExportIfTheLabelsAreEmptied() throws IOException {
        Files.writeString(sorted.resolve("cluster_group.tsv"), "");
        assertThat(spikes(sorted)).startsWith("sorted/cluster_0 good [15, 399, 400]");
        assertThat(notices).contains("warning unread-table");
    }

    @Test
    void refusesLabelsThatContradictEachOther() throws IOException {
        Files.writeString(sorted.resolve("cluster_group.tsv"), "cluster_id\tgroup\n3\tgood\n3\tnoise\n");
        assertThatThrownBy(() -> spikes(sorted)).hasMessageContaining("cluster_group.tsv:3: cluster 3 has both");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sample_rate=2e4",
                "import os\r\nsample_rate = 20_000. # Hz\r\n# sample_rate = 1",
                "dat_path = [r'C:\\#1.dat',\n  'b.dat']\nsample_rate = np.float64(20000.0)"
            })
    void findsTheRateWithoutRunningPython(String params) throws IOException {
        Files.writeString(sorted.resolve("params.py"), params);
        try (Recording recording = Barkport.load().open(sorted)) {
            assertThat(recording.entry("sorted").events("cluster_3").startSeconds())
                    .containsExactly(0.0125);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "sample_rate = 3 * 10000", "sample_rate = 30000\nsample_rate /= 2", "sample_rate = 30,000"})
    void asksForARateThatIsNoPlainNumber(String params) throws IOException {
        Files.writeString(sorted.resolve("params.py"), params);
        assertThatThrownBy(() -> spikes(sorted)).hasMessageContaining("-O phy.rate");
        settings.option("phy.rate", "30000");
        assertThat(spikes(sorted)).hasSize(4);
    }

    @Test
    void followsTheGapsOfTheRecordingInWhichItLies() throws IOException {
        String cluster = "2024-05-02_07-30-00_node101_experiment1_recording1/" + PROBE + "_cluster_";
        assertThat(spikes(WITH_GAP.resolve(INSIDE)))
                .contains(cluster + "0 good [15, 399, 700]", cluster + "4 mua [120, 780]");
        assertThat(notices).containsExactly("note assumed-recording");
        settings.option("phy.recording", "none");
        assertThat(spikes(WITH_GAP.resolve(INSIDE))).contains("kilosort4/cluster_0 good [15, 399, 400]");
    }

    @Test
    void warnsIfItLiesBesideSamplesThatItDoesNotName() throws IOException {
        Path inside = TestFiles.copyInto(WITH_GAP, folder).resolve(INSIDE);
        Files.writeString(
                inside.resolve("params.py"), "dat_path = ['a/continuous.dat', 'b/continuous.dat']\nsample_rate = 3e4");
        spikes(inside);
        assertThat(notices).containsExactly("warning assumed-recording");
    }

    @Test
    void spreadsSpikesOverEntriesThatWereSortedEndToEnd() throws IOException {
        // The card has 200 frames in each recording, and starts 2 ms after the entry.
        settings.option("phy.recording", SESSION.toString())
                .option("phy.rate", "10000")
                .option("phy.prefix", "");
        assertThatThrownBy(() -> spikes(sorted)).hasMessageContaining("-O phy.entry");
        settings.option("phy.entry", "*");
        String entry = "2024-05-01_06-00-00_node101_experiment1_recording";
        assertThat(spikes(sorted))
                .contains(
                        entry + "1/cluster_0 good [15]",
                        entry + "1/cluster_3 noise []",
                        entry + "2/cluster_0 good [199, 200]");
        assertThat(notices).containsExactly("warning spikes-outside");
        try (Recording spikes = Barkport.load().open(sorted, settings);
                Recording samples = Barkport.load().open(SESSION)) {
            assertThat(spikes.entries().get(1).events("cluster_3").startSeconds())
                    .containsExactly(0.007);
            assertThat(spikes.entries().get(1).timestamp())
                    .isEqualTo(samples.entries().get(1).timestamp());
        }
    }

    @Test
    void sharesTheRecordingsDoubtAboutItsStart() throws IOException {
        settings.option(
                        "phy.recording",
                        TestFiles.testdata("openephys/2019-03-04_10-15-00").toString())
                .option("phy.rate", "20000")
                .option("phy.entry", "*2");
        spikes(sorted);
        assertThat(notices).containsExactly("warning assumed-timezone", "warning spikes-outside");
    }

    @Test
    void doesNotSkipARecordingThatCannotBeRead() throws IOException {
        Path first = sortedAsOne().resolve("Record Node 101/experiment1/recording1");
        Files.delete(first.resolve("continuous/" + PROBE + "/continuous.dat"));
        spikes(sorted);
        assertThat(notices).containsExactly("warning assumed-recording");

        Files.writeString(first.resolve("structure.oebin"), "");
        assertThatThrownBy(() -> spikes(sorted)).isInstanceOf(BarkportException.class);
        assertThat(notices).contains("loss unreadable-part");
        settings.option("phy.entry", "*2");
        assertThat(spikes(sorted)).hasSize(4);
    }

    @Test
    void warnsWhereLaterEntriesDependOnPartsAfterAGap() throws IOException {
        String numbers = "Record Node 101/experiment1/recording1/continuous/" + PROBE + "/sample_numbers.npy";
        Files.copy(WITH_GAP.resolve(numbers), sortedAsOne().resolve(numbers), StandardCopyOption.REPLACE_EXISTING);
        assertThat(spikes(sorted).get(0)).endsWith("[15, 399, 700]");
        assertThat(notices).containsExactly("warning assumed-recording");
    }

    @Test
    void takesEntriesInTheOrderOfTheirStarts() throws IOException {
        Path experiment = sortedAsOne().resolve("Record Node 101/experiment1");
        Files.move(experiment.resolve("recording1"), experiment.resolve("the_baseline"));
        assertThat(spikes(sorted).get(0)).endsWith("the_baseline/" + PROBE + "_cluster_0 good [15, 399, 400]");
    }

    @Test
    void tellsOfLabelsThatAnotherTableOverrules() throws IOException {
        Files.writeString(sorted.resolve("cluster_group.csv"), "cluster_id;group\r\n0;noise\r\n");
        assertThat(spikes(sorted)).startsWith("sorted/cluster_0 good [15, 399, 400]");
        assertThat(notices).containsExactly("warning missing-timestamp", "warning overruled-labels");
    }

    @Test
    void groupsManySpikesAsNumpyDoes() throws IOException {
        String script = """
                import sys, numpy as np
                random = np.random.default_rng(1)
                ids = random.choice(np.r_[-1, 8191, 5, 8197, np.arange(100, 900)], 3_000_000)
                ids[::3] = 5
                times = np.cumsum(random.integers(0, 9, len(ids)))
                np.save(sys.argv[1] + '/spike_times.npy', times[None, :].astype(float))
                np.save(sys.argv[1] + '/spike_templates.npy', ids)
                for id in -1, 5, 899, 8197:
                    own = times[ids == id]
                    print(id, len(own), (own * (np.arange(len(own)) % 7)).sum())
                """;
        Files.delete(sorted.resolve("spike_clusters.npy"));
        String expected = Foreign.python("numpy", "-c", script, sorted);
        StringBuilder found = new StringBuilder();
        try (Recording recording = Barkport.load().open(sorted)) {
            for (int id : List.of(-1, 5, 899, 8197)) {
                Cells own = recording
                        .entry("sorted")
                        .events("cluster_" + id)
                        .table()
                        .readColumn("start");
                long sum = IntStream.range(0, own.length())
                        .mapToLong(row -> own.getLong(row) * (row % 7))
                        .sum();
                found.append(id + " " + own.length() + " " + sum + "\n");
            }
        }
        assertThat(found.toString()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"np.arange(7) / 2, no whole number", "np.arange(8), take both files from the same sorting"})
    void refusesTimesThatAreNotOfThisSorting(String times, String message) throws IOException {
        Foreign.python(
                "numpy",
                "-c",
                "import sys, numpy as np; np.save(sys.argv[1], " + times + ")",
                sorted.resolve("spike_times.npy"));
        assertThatThrownBy(() -> spikes(sorted))
                .isInstanceOf(BarkportException.class)
                .hasMessageContaining(message);
    }

    /** A copy of the session, all of whose recordings count as sorted. */
    private Path sortedAsOne() throws IOException {
        Path session = TestFiles.copyInto(SESSION, folder);
        settings.option("phy.recording", session.toString()).option("phy.entry", "*");
        return session;
    }

    private List<String> spikes(Path source) throws IOException {
        List<String> lines = new ArrayList<>();
        try (Recording recording = Barkport.load().open(source, settings)) {
            for (Entry entry : recording.entries()) {
                for (Dataset dataset : entry.datasets()) {
                    Cells starts = ((Events) dataset).table().readColumn(Events.START);
                    lines.add(entry.name() + "/" + dataset.name() + " "
                            + dataset.attributes().text("label").orElseThrow() + " "
                            + IntStream.range(0, starts.length())
                                    .mapToObj(starts::getLong)
                                    .toList());
                }
            }
        }
        return lines;
    }
}
