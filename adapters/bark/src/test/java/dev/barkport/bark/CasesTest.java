package dev.barkport.bark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.barkport.Settings;
import dev.barkport.format.Notice;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Channel;
import dev.barkport.model.Column;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.testkit.TestFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The inputs under testdata/cases that are easy to misread, each with others of its kind. */
class CasesTest extends TreeFixture {
    /** Makes a copy of a case the tree of the test. */
    private void useCase(String path) throws IOException {
        root = TestFiles.copyInto(TestFiles.testdata("cases/" + path), folder);
    }

    private List<String> messages() throws IOException {
        return convert(settings().allowLoss(true)).stream()
                .map(notice -> notice.toString().replace(root + File.separator, ""))
                .toList();
    }

    /** Converts the tree, and makes the output the tree of the test. */
    private void rewrite(Settings settings) throws IOException {
        Path target = newTarget();
        BARKPORT.convert(root, target, settings);
        root = target;
    }

    @Test
    void deepEntriesAreALossAndDeepDatasetsAWarning() throws IOException {
        useCase("deep_entries/in.bark");
        assertThat(messages())
                .satisfiesExactlyInAnyOrder(
                        loss -> assertThat(loss).startsWith("loss: 2016/jan/day2: "),
                        warning -> assertThat(warning).startsWith("warning: e/sorted/run1: "));
        Files.delete(root.resolve("2016/jan/day2/meta"));
        assertThat(notices()).contains("loss nested-tree");
    }

    @Test
    void misnamedMetadataIsNamed() throws IOException {
        useCase("misnamed_metadata/in.bark");
        put("e/song.csv", "start\n1\n");
        put("e/lfp.pcm", new byte[2]);
        put("e/LFP.meta", PCM);
        put("f/meta.yml", ENTRY);
        assertThat(messages())
                .allMatch(message -> message.startsWith("warning"))
                .anyMatch(message -> message.matches("warning: e/emg.dat: .*'emg.dat.meta.txt'.*'emg.dat.meta'.*"))
                .anyMatch(message -> message.matches("warning: e/mic.dat: .*'mic.dat.meta.yml'.*"))
                .anyMatch(message -> message.matches("warning: e/lfp.pcm: .*'LFP.meta'.*"))
                .anyMatch(message -> message.matches("warning: e/song.csv: .*'song.csv.meta'.*"))
                .anyMatch(message -> message.matches("warning: f/meta.yml: .*'meta'.*"));
    }

    @Test
    void aFileShorterThanStatedGivesBothFigures() throws IOException {
        useCase("shorter_than_stated/in.bark");
        assertThat(messages())
                .satisfiesExactlyInAnyOrder(
                        empty -> assertThat(empty).matches("warning: e/empty.dat: it holds 0 .* 600;.*"),
                        cut -> assertThat(cut).matches("warning: e/x.dat: it holds 100 .* 600;.*"));
        assertThat(BARKPORT.validate(root, new Settings()))
                .extracting(Notice::code)
                .contains("length-mismatch");
    }

    @Test
    void aWindowDoesNotLookCutOff() throws IOException {
        putEntry();
        putSamples("e/pcm.dat", PCM + "n_samples: 2\n");
        Sampled pcm = read().entry("e").sampled("pcm");
        root = newTarget();
        write(inEntry(pcm.window(0, 0.01)), "0.1");
        assertThat(text("e/pcm.dat.meta")).doesNotContain("\nn_samples");
        assertThat(notices()).isEmpty();
    }

    @Test
    void aHeaderAmongTheSamplesIsAWarning() throws IOException {
        useCase("header_as_samples/in.bark");
        assertThat(messages()).singleElement().asString().startsWith("warning: e/a.npy: this begins like a numpy file");
        put("e/a.npy", Files.readAllBytes(TestFiles.testdata("wav/chirp.wav")));
        assertThat(messages()).singleElement().asString().contains("like a WAV");
    }

    @Test
    void samplesThatAreCarriedAsBytesAreAWarning() throws IOException {
        putEntry();
        putSamples("e/mic.pcm", "sampling_rate: 100\n");
        assertThat(notices()).contains("warning unknown-filetype");
    }

    @Test
    void anIndexColumnIsKept() throws IOException {
        useCase("index_column/in.bark");
        assertThat(columns(read().entry("e").events("trials").table()))
                .containsExactly(
                        "column_1:int64=[17, 42, 99, 105]",
                        "start:float64=[0.5, 1.5, 2.5, 3.5]",
                        "stop:float64=[0.6, 1.6, 2.6, 3.6]");
        assertThat(notices()).containsExactly("note csv-unnamed-column");
    }

    @Test
    void soundKeepsItsNameBesideATableOrAFolder() throws IOException {
        useCase("name_varies/day");
        put("e3/mic/readme.txt", "sorted by hand");
        assertThat(read().entries())
                .extracting(TreeFixture::names)
                .containsExactly(List.of("mic"), List.of("mic", "mic.csv"), List.of("mic"));
        assertThat(read().entry("e2").sampled("mic").samples().length()).isEqualTo(200);
        rewrite(settings().strict(true));
        assertThat(text("e2/mic.csv.meta.yaml") + text("e2/mic.dat.meta.yaml")).doesNotContain("barkport");
    }

    @Test
    void twoSoundsOfOneNameAreAWarning() throws IOException {
        putEntry();
        putSamples("e/mic.dat", PCM);
        putSamples("e/mic.pcm", PCM);
        assertThat(names(read().entry("e"))).containsExactly("mic.dat", "mic.pcm");
        assertThat(notices()).containsOnly("warning name-clash");
    }

    @Test
    void channelsSwappedUnderAHintOfRelease100AreAWarning() throws IOException {
        useCase("swapped_channels/in.bark");
        assertThat(notices()).containsExactly("warning unchecked-hint");
    }

    @Test
    void swappedChannelsGetNoWrongName() throws IOException {
        Sampled pair = Sampled.of("x", Samples.of(new short[] {1, 2}).reshape(List.of(2)), 1000, "")
                .withChannels(List.of(Channel.of("microphone", "Pa"), Channel.of("electrode", "uV")));
        write(inEntry(pair), "0.1");
        assertThat(notices()).isEmpty();
        put("e/x.dat", new byte[] {2, 0, 1, 0});
        edit("e/x.dat.meta", "\nunits: [Pa, uV]", "\nunits: [uV, Pa]");
        assertThat(read().entry("e").sampled("x").channels())
                .containsExactly(Channel.of("", "uV"), Channel.of("", "Pa"));
        assertThat(notices()).containsExactly("warning stale-hint");
    }

    @Test
    void aRepeatedHourIsQuoted() throws IOException {
        useCase("repeated_hour/in.bark");
        assertThat(convert(settings().zone(ZoneId.of("America/New_York"))))
                .singleElement()
                .asString()
                .startsWith("warning")
                .contains("'2024-11-03 01:30:00' happened twice");
    }

    @Test
    void theUnitsOfATableGoToItsTimes() throws IOException {
        useCase("table_units/day");
        Events spikes = read().entry("e1").events("spikes");
        assertThat(spikes.table().columns()).extracting(Column::units).containsExactly("", "", "s");
        assertThat(spikes.startSeconds()).containsExactly(0.0125, 0.5);
        assertThat(spikes.attributes().values()).containsOnlyKeys("creator");
        assertThat(notices()).isEmpty();
        edit("e1/spikes.csv.meta.yaml", "start: {units: null}", "start: {units: ms}");
        assertThat(notices()).contains("warning units-out-of-step");
    }

    @Test
    void theUnitsAndTheScaleOfSamplesGoToTheirChannels() throws IOException {
        putEntry();
        putSamples(
                "e/pcm.dat",
                "{dtype: <i2, sampling_rate: 5, units: uV, unit_scale: 2, columns: {0: {units: null}, 1: {units: Pa}}}");
        assertThat(read().entry("e").sampled("pcm").channels())
                .containsExactly(Channel.of("", "uV").withScale(2.0), Channel.of("", "Pa"));
        assertThat(notices()).isEmpty();
    }

    @Test
    void aPartialFrameIsALoss() throws IOException {
        useCase("partial_frame/in.bark");
        assertRefused("loss", "x.dat", "the last 4 are left out");
        assertThat(salvage().entry("e").sampled("x").samples().shape()).containsExactly(400L, 4L);
    }

    @Test
    void aNestedEntryIsAViolation() throws IOException {
        useCase("nested_entry/n.bark");
        assertThat(BARKPORT.validate(root, new Settings()))
                .filteredOn(notice -> notice.level() == Notice.Level.VIOLATION)
                .extracting(Notice::code, Notice::place)
                .containsExactly(tuple("nested-entry", root.resolve("day1/sub").toString()));
    }

    @Test
    void bracketsAreEscapedSoThatAGlobFindsTheDatasets() throws IOException {
        String name = "20200101_060000_site [-10.5 120.25]";
        write(Recording.of(Entry.of(name, Instant.EPOCH, Events.of("song[1]", 1))), "0.2");
        Path entry = root.resolve("20200101_060000_site %5B-10.5 120.25%5D");
        assertThat(entry.resolve("meta.yaml")).content().doesNotContain("barkport");
        assertThat(names(read().entry(name))).containsExactly("song[1]");
        python("read_tree.py", root, "0.2", "len(__import__('glob').glob(r'" + entry + "/*.meta.yaml')) == 1");
    }

    @Test
    void bracketsInThePathOfTheTargetAreANote() throws IOException {
        assertThat(new BarkFormat().targetName("site [1]")).isEqualTo("site %5B1%5D.bark");
        Files.createDirectory(folder.resolve("site [2]"));
        for (String target : List.of("site [1].bark", "site [2]/day.bark")) {
            root = folder.resolve(target);
            assertThat(write(inEntry(), "0.2").notices())
                    .extracting(Notice::code)
                    .containsExactly("brackets-in-path");
        }
    }

    @Test
    void theDefaultVersionComesWithANote() throws IOException {
        assertThat(BARKPORT.write(inEntry(), root, settings().strict(true)).notices())
                .singleElement()
                .asString()
                .startsWith("note")
                .contains("-O bark.version=0.2");
        assertThat(root.resolve("e/meta")).exists();
        root = newTarget();
        assertThat(write(inEntry(), "0.1").notices()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.1", "0.2"})
    void secondsSpelledOutAreReadAndWrittenAsSeconds(String version) throws IOException {
        useCase("seconds_spelled_out/in.bark");
        assertThat(notices()).isEmpty();
        assertThat(read().entry("e").events("labels").startSeconds()).containsExactly(4.005);
        rewrite(settings().strict(true).option("bark.version", version));
        String suffix = version.equals("0.1") ? ".meta" : ".meta.yaml";
        assertThat(text("e/x.dat" + suffix)).contains("\noffset: 4000\noffset_units: samples\n");
        assertThat(text("e/labels.csv" + suffix)).contains("units: s\n");
    }

    @Test
    void aFractionalOffsetWithoutUnitsIsAWarning() throws IOException {
        putEntry();
        putSamples("e/pcm.dat", PCM + "offset: 1.5\n");
        assertThat(notices()).containsExactly("warning unknown-timebase");
    }

    @Test
    void scaledTimesCountInSeconds() throws IOException {
        useCase("scaled_times/in.bark");
        assertThat(read().entry("e").events("scaled").startSeconds()).containsExactly(1.5);
        assertThat(notices()).containsExactly("note unusual-times");
        edit("e/scaled.csv.meta", "0.001", "0");
        assertThat(notices()).contains("warning unknown-timebase");
    }

    @Test
    void aStopThatReliesOnTheScaleOfStartStatesIt() throws IOException {
        Table table = Table.of(
                List.of(
                        Column.of("start", ElementType.INT64, "s").withScale(0.001),
                        Column.of("stop", ElementType.INT64, "")),
                List.of(Cells.of(1500), Cells.of(1750)));
        write(inEntry(new Events("song", table, Timebase.NONE, Attributes.NONE)), "0.1");
        assertThat(text("e/song.csv.meta")).contains("\nunits: [s, s]\nunit_scale: [0.001, 0.001]\n");
    }

    @Test
    void damageToAnEntryThatIsLeftOutStopsNothing() throws IOException {
        useCase("partial_frame/in.bark");
        put("broken/meta", "[");
        put("good/meta", ENTRY);
        putSamples("good/pcm.dat", PCM);
        put("2016/jan/day/meta", ENTRY);
        assertThat(convert(settings().strict(true).entry("good"))).isEmpty();
        assertThatThrownBy(() -> convert(settings().entry("broken"))).hasMessageContaining("YAML");
    }

    @Test
    void anEntryIsSelectedByTheNameInItsHint() throws IOException {
        write(Recording.of(Entry.of("E", Instant.EPOCH), Entry.of("e", Instant.EPOCH)), "0.1");
        putSamples("e~2/pcm.dat", PCM + "n_samples: 600\n");
        assertThat(convert(settings().entry("e"))).extracting(Notice::code).containsExactly("length-mismatch");
    }
}
