package dev.barkport.nwb.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Settings;
import dev.barkport.common.Values;
import dev.barkport.format.Notice;
import dev.barkport.model.Channel;
import dev.barkport.model.Entry;
import dev.barkport.model.Link;
import dev.barkport.model.Sampled;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Newer and older layouts, extensions, and files that break the schema. */
class UnusualFilesTest extends ForeignFiles {

    @Test
    void readsTheTablesOfTheNewestSchemas() throws IOException {
        Entry entry = open(make("""
                electrodes = table("general/extracellular_ephys/electrodes", 2, "ElectrodesTable", location=["CA1", "CA3"])
                rows = series("raw", np.zeros((4, 1)), rate=10.0, kind="ElectricalSeries").create_dataset("electrodes", data=[1])
                typed(rows, "DynamicTableRegion", table=electrodes.ref)
                for name, durations in (("tones", [0.5, 0.25]), ("licks", [0.5, np.nan])):
                    events = table("events/" + name, 2, "EventsTable", timestamp=[3.0, 1.0], duration=durations, annotation=["a", "b"])
                    typed(events["timestamp"], "TimestampVectorData", unit="seconds")
                    typed(events["duration"], "DurationVectorData", unit="seconds")
                meanings = table("events/licks/meanings_tables/annotation_meanings", 2, "MeaningsTable", value=["a", "b"], meaning=["left", "right"])
                meanings.attrs["target"] = events["annotation"].ref
                """));
        Channel channel = entry.sampled("raw").channels().get(0);
        assertThat(channel.name()).isEqualTo("1");
        assertThat(channel.attributes().text("location")).contains("CA3");
        assertThat(entry.events("tones").stopSeconds()).containsExactly(3.5, 1.25);
        assertThat(columns(entry.events("licks"))).containsExactly("start", "duration", "annotation", "id");
        assertThat(texts(untimed(entry, "annotation_meanings").content(), "meaning"))
                .containsExactly("left", "right");
        assertThat(untimed(entry, "annotation_meanings").attributes().text("target"))
                .contains("/events/licks/annotation");
        assertThat(notices).isEmpty();
    }

    @Test
    void knowsAnExtensionByItsMembers() throws IOException {
        Entry entry = open(make("""
                sound = series("song", np.arange(20), rate=8000.0, kind="NewSeries", unit=np.array([b"\\xb5Pa"]), conversion=[2.0])
                sound.attrs["namespace"] = "ndx-new"
                sound.create_dataset("gain", data=[3.0]).attrs["unit"] = "dB"
                sound["confidence"] = np.ones(20)
                series("pulses", None, [0.5, 0.75], kind="Events")
                """));
        Sampled song = entry.sampled("song");
        assertThat(song.channels()).containsExactly(Channel.of("", "µPa").withScale(2.0));
        assertThat(song.attributes().values())
                .containsEntry("namespace", Value.of("ndx-new"))
                .containsEntry("gain", Value.of(3.0))
                .containsEntry("gain_unit", Value.of("dB"));
        assertThat(untimed(entry, "song_confidence").shape()).containsExactly(20L);
        assertThat(entry.events("pulses").startSeconds()).containsExactly(0.5, 0.75);
    }

    @Test
    void warnsOfWhatTheModelCannotApply() throws IOException {
        Entry entry = open(make("""
                series("a", [1, 2], rate=1.0, conversion=0.5, offset=-3.0)
                series("b", np.zeros((4, 3)), rate=1.0)["channel_conversion"] = [1.0, 2.0]
                series("c", np.zeros((2, 5)), np.arange(5.0))
                series("d", [1, 2], rate=0.0)
                series("e", [1, 2], rate=1.0, kind="ElectricalSeries", unit="uV")
                series("g", np.zeros((2, 5)), rate=1.0)["electrodes"] = [0, 1]
                """));
        assertThat(notices())
                .containsExactlyInAnyOrder(
                        "warning value-offset acquisition/a",
                        "warning unapplied-conversion acquisition/b",
                        "warning length-mismatch acquisition/c",
                        "warning no-timebase acquisition/d",
                        "warning doubtful-unit acquisition/e",
                        "warning electrode-mismatch acquisition/g");
        assertThat(entry.sampled("a").attributes().number("value_offset")).hasValue(-3);
        assertThat(entry.sampled("b").channels()).containsOnly(Channel.UNKNOWN);
        assertThat(entry.sampled("b").attributes().get("channel_conversion")).hasToString("[1.0, 2.0]");
        assertThat(untimed(entry, "c").shape()).containsExactly(2L, 5L);
        assertThat(entry.events("c_timestamps").table().length()).isEqualTo(5);
    }

    @Test
    void namesWhatLiesElsewhereOrCannotBeRead() throws IOException {
        Entry entry = open(make("""
                series("linked", None, rate=1.0)["data"] = h5py.ExternalLink("raw.nwb", "/acquisition/raw/data")
                series("dangling", None, [1.0])["data"] = h5py.SoftLink("/gone")
                series("video", np.zeros((0, 0, 0)), [1.0, 3.0])["external_file"] = ["cage.avi"]
                series("packed", None, rate=1.0).create_dataset("data", data=np.arange(99), scaleoffset=0)
                f["analysis/loop"] = f["acquisition"]
                """), new Settings().allowLoss(true));
        assertThat(notices())
                .containsExactlyInAnyOrder(
                        "warning external-link acquisition/linked/data",
                        "warning broken-link acquisition/dangling/data",
                        "warning external-file acquisition/video",
                        "loss unreadable-dataset acquisition/packed/data");
        assertThat(entry.members()).contains(new Link("linked_data", "/acquisition/raw/data", "raw.nwb"));
        assertThat(entry.events("video").attributes().text("external_file")).contains("cage.avi");
        assertThat(Values.mapping(entry.attributes().get("analysis")).get("loop"))
                .isEqualTo(Value.of("/acquisition"));
    }

    @Test
    void carriesEveryValueOfABrokenTable() throws IOException {
        Entry entry = open(make("""
                trials = table("intervals/trials", 2, start_time=[1.0, 2.0], stop_time=[2.0, 3.0], start=[7, 8], short=[1], tags=[4, 5, 6])
                index(trials, "tags", [3, 1])
                index(table("units", 2, "Units", spike_times=[0.1, 0.2, 0.3, 0.4]), "spike_times", [1.0, 3.0])
                index(table("analysis/sorted", 2, "Units", spike_times=[0.1, 0.2]), "spike_times", [1, 9])
                """));
        assertThat(columns(entry.events("trials"))).containsExactly("start", "stop", "start_2", "id");
        assertThat(names(entry))
                .contains(
                        "trials_short",
                        "trials_tags",
                        "trials_tags_index",
                        "sorted_spike_times",
                        "sorted_spike_times_index");
        assertThat(entry.events("unit_1").startSeconds()).containsExactly(0.2, 0.3);
        assertThat(texts(untimed(entry, "units_unclaimed_spikes").content(), "start"))
                .containsExactly("0.4");
        assertThat(notices())
                .contains(
                        "warning bad-column intervals/trials/short",
                        "warning bad-column intervals/trials/tags",
                        "warning bad-column units/spike_times",
                        "warning unsplit-units analysis/sorted");
    }

    @Test
    void timesCountFromTheReferenceTime() throws IOException {
        Entry entry = open(make("f['timestamps_reference_time'] = '1880-01-01T00:00:00-07:52:58'"));
        assertThat(entry.timestamp()).hasToString("1880-01-01T07:52:58Z");
        assertThat(entry.attributes().text("session_start_time")).contains("2024-05-01T06:00:00+02:00");

        assertThat(open(make("f['session_start_time'][()] = 'at dawn'")).timestamp())
                .isEqualTo(Timestamp.EPOCH);
        assertThat(notices).extracting(Notice::code).containsExactly("unreadable-time", "missing-timestamp");
    }

    @Test
    void refusesOtherSchemasByName() throws IOException {
        Path old = make("f.attrs.clear(); f['nwb_version'] = 'NWB-1.0.5'");
        assertThatThrownBy(() -> open(old)).hasMessageContaining("schema 1.x ('NWB-1.0.5')");
        Path future = make("f.attrs['nwb_version'] = '3.0.0'");
        assertThatThrownBy(() -> open(future)).hasMessageContaining("this is NWB 3.0.0");
        Path plain = make("f.attrs.clear()");
        assertThatThrownBy(() -> open(plain)).hasMessageContaining("it is not NWB");
    }
}
