package dev.barkport.bark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.model.Attributes;
import dev.barkport.model.Channel;
import dev.barkport.model.Column;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Trees that the Bark library and people wrote. */
class CorpusTest extends TreeFixture {
    private static Recording corpus(String name) throws IOException {
        return BARKPORT.open(TestFiles.testdata("bark/" + name));
    }

    @Test
    void readsVersion01() throws IOException {
        Recording recording = corpus("v01.bark");
        Entry day = recording.entry("day1");
        assertThat(recording.attributes()).isEqualTo(Attributes.NONE.with("project", Value.of("sleep")));
        assertThat(names(recording)).containsExactly("day1", "day2_run2");
        assertThat(names(day)).containsExactly("emg", "mic", "song");
        assertThat(day.timestamp()).hasToString("2016-01-15T21:02:05Z");
        assertThat(day.sampled("emg").samples().shape()).containsExactly(600L, 8L);
        assertThat(day.sampled("emg").channels()).containsOnly(new Channel("", "V", 0.025, Attributes.NONE));
        assertThat(day.sampled("mic").timebase()).isEqualTo(new Timebase(Value.of(44100.0), Value.of(441), "samples"));
        assertThat(day.sampled("mic").attributes()).isEqualTo(Attributes.NONE);
        assertThat(day.events("song").table().columns())
                .extracting(Column::units)
                .containsExactly("s", "s", "");
        assertThat(columns(day.events("song").table())).last().isEqualTo("name:text=[a, , b,c]");
    }

    @Test
    void readsVersion02() throws IOException {
        Entry day = corpus("v02.bark").entry("day1");
        assertThat(day.timestamp()).hasToString("2017-02-27T11:03:21.095541-06:00");
        assertThat(day.attributes().get("rig")).hasToString("{amps=[\"a\", \"b\"], room=3}");
        assertThat(day.sampled("hvc").channels())
                .containsExactly(
                        new Channel("microphone", "V", 0.025, Attributes.NONE),
                        new Channel("hvc_1", "uV", 0.195, Attributes.NONE.with("impedance", Value.of(1.5e6))));
        assertThat(columns(day.events("hvc_spikes").table()))
                .containsExactly(
                        "start:int64=[3, 70, 412]", "name:int64=[1, 2, 1]", "amplitude:float64=[0.5, NaN, 1.0E-7]");
        double[] bigEndian = new double[20];
        ByteBuffer.wrap(Files.readAllBytes(TestFiles.testdata("bark/v02.bark/day1/temp.dat")))
                .asDoubleBuffer()
                .get(bigEndian);
        assertThat(day.sampled("temp").samples().readDoubles(0, 20)).isEqualTo(bigEndian);
    }

    @Test
    void readsATreeAsSavedOnWindowsAndMacOs() throws IOException {
        Entry day = corpus("edited.bark").entry("day1");
        assertThat(day.attributes().values())
                .isEqualTo(Map.of("animal", Value.of("0123"), "experimenter", Value.of("Zoë")));
        assertThat(day.uuid()).hasToString(UUID_TEXT);
        assertThat(columns(day.events("clicks").table())).containsExactly("start:float64=[0.5, 1.25]");
        assertThat(columns(day.events("song").table()))
                .containsExactly("start:float64=[0.01, 0.05]", "stop:float64=[0.04, 0.09]", "name:text=[süß, 007]");
        assertThat(day.sampled("emg").samples().readLongs(0, 2)).containsExactly(1, -1, 2, -2);
        assertThat(day.sampled("emg").timebase().hertz()).isEqualTo(30000);
    }

    @ParameterizedTest
    @CsvSource({"v01.bark, 0.2", "v02.bark, 0.1"})
    void givesATreeBackDirectlyAndThroughTheOtherVersion(String name, String other) throws IOException {
        Path original = TestFiles.testdata("bark/" + name);
        Path direct = newTarget();
        Path back = newTarget();
        BARKPORT.convert(original, direct, settings());
        BARKPORT.convert(original, root, settings().option("bark.version", other));
        BARKPORT.convert(root, back, settings());
        assertThat(TestFiles.contents(back)).isEqualTo(TestFiles.contents(direct));
        python("same_tree.py", original, back);
    }

    @Test
    void givesUnusualSpellingsBack() throws IOException {
        put("meta.yaml", "{}");
        put("units.csv", "path,unit\ne/a.csv,1\n");
        put("units.csv.meta.yaml", "columns: {path: {units: null}, unit: {units: ''}}");
        put("stimulus.mp4", "not really a video");
        put("stimulus.mp4.meta.yaml", "bird: bk196");
        put(
                "a:b/meta.yaml",
                "timestamp: 2017-02-27 11:03:21-06:00\nuuid: " + UUID_TEXT.toUpperCase(Locale.ROOT)
                        + "\ngains: {1: 2.5, 2: 3}\nbarkport: mine");
        for (String name : List.of("song.dat", "Mic.pcm", "mic.pcm", "raw")) {
            put("a:b/" + name, new byte[4]);
            put(
                    "a:b/" + name + ".meta.yaml",
                    "{dtype: '>i2', sampling_rate: 5, offset: 1, units: V, filetype: rawbinary, columns: {0: {units: V, unit_scale: 2, name: 7}}}");
        }
        put("a:b/song.csv", "start,name\n1,=1+1\n2,'=x\n");
        put("a:b/song.csv.meta", "units: s\noffset: null");
        Path copy = newTarget();
        BARKPORT.convert(root, copy, settings().strict(true));
        assertThat(names(read().entry("a:b"))).containsExactly("Mic", "mic", "raw", "song", "song.csv");
        python("same_tree.py", root, copy);
    }

    @Test
    void keepsInAnOriginNothingThatAUserWouldMiss() throws IOException {
        put("gains.dat", new byte[4]);
        put("gains.dat.meta.yaml", "{dtype: <f4, columns: {0: {units: V}}, offset: 3}");
        put("e/meta.yaml", "timestamp: '2017-02-27T11:03:21-06:00'\nuuid: " + UUID_TEXT);
        put("e/pcm.dat", new byte[4]);
        put(
                "e/pcm.dat.meta.yaml",
                "{dtype: <i2, sampling_rate: 5, units: V, unit_scale: 0.5, columns: {0: {units: V}}}");
        put("e/cage.mp4", "x");
        put("e/cage.mp4.meta.yaml", "{filetype: video, sampling_rate: 25}");
        assertThat(read().datasets().get(0).attributes().values()).containsOnlyKeys("columns", "offset");
        assertThat(read().entry("e").sampled("pcm").channels())
                .containsExactly(Channel.of("", "V").withScale(0.5));
        assertThat(read().entry("e").datasets().get(0).attributes().values())
                .containsOnlyKeys("filetype", "sampling_rate");
        Path copy = newTarget();
        BARKPORT.convert(root, copy, settings());
        python("same_tree.py", root, copy);
    }

    @Test
    void dropsASpellingThatNoLongerFits() throws IOException {
        Entry day = corpus("v02.bark").entry("day1");
        Sampled changed = Sampled.of("temp", Samples.of(new short[] {1, 2}), 5, "K")
                .withAttributes(day.sampled("temp").attributes());
        Recording edited = corpus("v02.bark").withMembers(List.of(day.withMembers(List.of(changed))));
        BARKPORT.write(edited, root, settings());
        assertThat(text("day1/temp.dat.meta.yaml"))
                .isEqualTo("dtype: <i2\ncolumns:\n  0:\n    units: K\nsampling_rate: 5\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"../x.dat", "/x.dat", "x.meta", "._x", ".."})
    void takesNoUnsafeFileNameFromAnOrigin(String file) throws IOException {
        Attributes origin = Attributes.NONE.withOrigin("bark", Value.Mapping.EMPTY.with("file", Value.of(file)));
        write(inEntry(Sampled.of(file, Samples.of(1, 2), 5, "V").withAttributes(origin)), "0.1");
        assertThat(TestFiles.filesOf(folder))
                .hasSize(4)
                .allMatch(path -> path.startsWith(root.resolve("e")) || path.equals(root.resolve("meta")));
        assertThat(names(read().entry("e"))).containsExactly(file);
    }
}
