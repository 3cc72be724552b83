package dev.barkport.nwb.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.model.Channel;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Reads a file that pynwb wrote. */
class PynwbFileTest extends ForeignFiles {

    private static final Path FILE = TestFiles.testdata("nwb/pynwb.nwb");

    @Test
    void theSessionIsOneEntryWithItsFacts() throws IOException {
        Entry entry = open(FILE);
        assertThat(entry.timestamp()).hasToString("2024-05-01T06:30:00+02:00");
        assertThat(entry.uuid()).hasToString("3f2b8c1e-5d47-4a90-b6e3-0c9a7d15e842");
        assertThat(entry.attributes().values())
                .containsEntry("animal", Value.of("bk196"))
                .containsEntry("experimenter", Value.of("AB"))
                .containsEntry("protocol", Value.of("playback"))
                .containsEntry("species", Value.of("Taeniopygia guttata"))
                .containsEntry("subject_description", Value.of("a made-up finch"))
                .containsEntry("keywords", Values.texts(List.of("song", "HVC")))
                .doesNotContainKeys("session_start_time", "object_id");
        assertThat(names(entry))
                .containsExactly(
                        "acquisition_mic",
                        "notes",
                        "perch",
                        "raw",
                        "electrodes",
                        "trials",
                        "head",
                        "speed",
                        "field_1",
                        "field_2",
                        "presentation_mic",
                        "units",
                        "unit_4",
                        "unit_7");
        assertThat(notices()).containsExactly("note regular-timestamps processing/ecephys/LFP/field");
    }

    @Test
    void channelsHaveTheirElectrodesAndFactors() throws IOException {
        Sampled raw = open(FILE).sampled("raw");
        assertThat(raw.timebase()).isEqualTo(Timebase.of(30_000).withOffset(Value.of(0.5), "s"));
        assertThat(raw.samples().readLongs(299, 1)).containsExactly(598, 599);
        assertThat(raw.channels()).extracting(Channel::name).containsExactly("A2", "A0");
        assertThat(raw.channels()).extracting(Channel::units).containsOnly("V");
        assertThat(raw.channels()).extracting(Channel::scale).containsExactly(0.25e-6, 0.5e-6);
        assertThat(raw.channels().get(0).attributes().text("location")).contains("HVC");
        assertThat(raw.attributes().values())
                .containsEntry("datatype", Value.of(23))
                .containsEntry("nwb_path", Value.of("/acquisition/raw"));
    }

    @Test
    void aGapInTimestampsBeginsANewDataset() throws IOException {
        Sampled second = open(FILE).sampled("field_2");
        assertThat(second.timebase()).isEqualTo(Timebase.of(1000).withOffset(Value.of(3), "s"));
        assertThat(second.readScaled(0)).hasSize(150).startsWith(100, 101);
        assertThat(second.attributes().number("datatype")).hasValue(3);
    }

    @Test
    void irregularSeriesAreEvents() throws IOException {
        Entry entry = open(FILE);
        assertThat(texts(entry.events("head").table(), "y")).containsExactly("1.0", "3.0", "5.0", "7.0");
        assertThat(entry.events("speed").startSeconds()).containsExactly(0.1, 0.3, 1.4, 2.0);
        assertThat(entry.events("speed").table().column("value").units()).isEqualTo("m/s");
        assertThat(texts(entry.events("notes").table(), "name")).containsExactly("lights on", "sång");
        assertThat(entry.events("perch").startSeconds()).containsExactly(0.1, 1);
        assertThat(entry.events("perch").stopSeconds()).containsExactly(0.4, 1.5);
        assertThat(texts(entry.events("perch").table(), "value")).containsExactly("1", "2");
    }

    @Test
    void trialsKeepPlainRaggedAndReferenceColumns() throws IOException {
        Events trials = open(FILE).events("trials");
        assertThat(trials.startSeconds()).containsExactly(0.5, 3);
        assertThat(trials.stopSeconds()).containsExactly(1.5, 3.5);
        assertThat(texts(trials.table(), "stimulus")).containsExactly("own", "other");
        assertThat(texts(trials.table(), "stimulus_index")).containsExactly("7", "9");
        assertThat(texts(trials.table(), "pecks")).containsExactly("[0.6, 0.7]", "[]");
        assertThat(texts(trials.table().slice(1, 1), "tags")).containsExactly("[\"c\"]");
        assertThat(texts(trials.table(), "timeseries_timeseries"))
                .containsExactly("/acquisition/raw", "/processing/ecephys/LFP/field");
    }

    @Test
    void eachUnitIsADatasetOfSpikes() throws IOException {
        Entry entry = open(FILE);
        Events unit = entry.events("unit_7");
        assertThat(unit.startSeconds()).containsExactly(1.2, 3.2);
        assertThat(unit.timebase().rate()).isEqualTo(Value.of(30_000));
        assertThat(unit.attributes().values())
                .containsEntry("datatype", Value.of(1001))
                .containsEntry("quality", Value.of("mua"));
        assertThat(texts(unit.table(), "amplitudes")).containsExactly("0.0", "10.0");
        assertThat(texts(unit.table(), "waveforms"))
                .last()
                .isEqualTo("[[108.0, 109.0, 110.0, 111.0], [112.0, 113.0, 114.0, 115.0]]");
        assertThat(texts(untimed(entry, "units").content(), "obs_intervals"))
                .containsExactly("[0.0, 1.0, 3.0, 4.0]", "[0.0, 1.0]");
    }

    @Test
    void damageGivesAResultOrAClearError() throws IOException {
        byte[] original = Files.readAllBytes(FILE);
        Path copy = folder.resolve("damaged.nwb");
        int rounds = 100 * Integer.getInteger("barkport.rounds", 1);
        int refused = 0;
        for (int seed = 0; seed < rounds; seed++) {
            Random random = new Random(seed);
            byte[] bytes = original.clone();
            for (int i = 0; i < 12; i++) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            }
            Files.write(copy, bytes);
            try (Recording recording = barkport.open(copy)) {
                assertThat(barkport.digest(recording)).isNotEmpty();
            } catch (BarkportException failure) {
                assertThat(failure.code()).as("seed %d: %s", seed, failure).isNotIn("internal", "out-of-memory");
                refused++;
            }
        }
        assertThat(refused).isBetween(1, rounds - 1);
    }
}
