package dev.barkport.bark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Channel;
import dev.barkport.model.Column;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Sampled;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import dev.barkport.testkit.Feature;
import dev.barkport.testkit.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Trees that we wrote and a user then changed. */
class EditTest extends TreeFixture {
    @Test
    void aLabelMayOutgrowItsWidthAndARowBeAdded() throws IOException {
        write(inEntry(marked("name", cells("text(2)", Value.of("a"), Value.of("07")))), "0.1");
        edit("e/song.csv", "0.5,a\n", "0.5,b\n0.75,c\n");
        assertThat(song()).containsExactly("start:float64=[0.5, 0.75, 1.5]", "name:text(2)=[b, c, 07]");
        assertThat(notices()).isEmpty();
        edit("e/song.csv", ",b", ",motif");
        assertThat(song()).last().isEqualTo("name:text=[motif, c, 07]");
        assertThat(notices()).containsExactly("note csv-widened");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            uint8              | 255         | x:uint8=[255]                 | false
            uint8              | 256         | x:int64=[256]                 | true
            uint64             | -1          | x:int64=[-1]                  | true
            int32              | 2.5         | x:float64=[2.5]               | true
            int32              | -3.0        | x:int32=[-3]                  | false
            uint8              | -3.0        | x:float64=[-3.0]              | true
            uint8              | 256.0       | x:float64=[256.0]             | true
            int32              | two         | x:text=[two]                  | true
            float32            | 0.25        | x:float32=[0.25]              | false
            float32            | 0.123456789 | x:float64=[0.123456789]       | true
            float32            | 16777217    | x:int64=[16777217]            | true
            float32            | 1e60        | x:float64=[1.0E60]            | true
            float16            | 0.3         | x:float64=[0.3]               | true
            enum(int8,a=0,b=1) | b           | x:enum(int8,a=0,b=1)=[b]      | false
            enum(int8,a=0,b=1) | c           | x:text=[c]                    | true
            """)
    void aValueIsNeverAlteredToFitItsHint(String type, String cell, String expected, boolean stale) throws IOException {
        write(inEntry(marked("x", cells(type, Value.of(0)))), "0.1");
        put("e/song.csv", "start,x\n0.5," + cell + "\n");
        assertThat(song()).last().isEqualTo(expected);
        assertThat(notices()).isEqualTo(stale ? List.of("warning stale-hint") : List.of());
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.1", "0.2"})
    void aColumnMayBeAddedAnywhere(String version) throws IOException {
        write(inEntry(marked("x", cells("uint8", Value.of(3)))), version);
        put("e/song.csv", "who,start,x,score\nme,0.5,3,1.5\n");
        assertThat(song())
                .containsExactly("who:text=[me]", "start:float64=[0.5]", "x:uint8=[3]", "score:float64=[1.5]");
        assertThat(read().entry("e").events("song").table().columns())
                .extracting(Column::units)
                .containsExactly("", "s", "", "");
        assertThat(notices()).isEmpty();
    }

    @Test
    void timesKeepTheirUnitsWhenColumnsMove() throws IOException {
        putTable("peak,start,stop\n0.25,0.5,1.5\n");
        put("e/song.csv.meta", "filetype: csv\nunits: [s, s, V]\n");
        assertThat(read().entry("e").events("song").table().columns())
                .extracting(Column::units)
                .containsExactly("", "s", "s");
        assertThat(notices()).containsExactly("warning units-out-of-step");
    }

    @Test
    void numbersThatSwapPlacesWithoutTheirUnitsAreReported() throws IOException {
        Table table = Table.of(
                List.of(
                        Column.of("start", ElementType.FLOAT64, "s"),
                        Column.of("peak", ElementType.FLOAT64, "V"),
                        Column.of("pitch", ElementType.FLOAT64, "Hz")),
                List.of(Cells.of(0.5), Cells.of(0.25), Cells.of(440.0)));
        write(inEntry(new Events("song", table, Timebase.NONE, Attributes.NONE)), "0.1");
        assertThat(text("e/song.csv.meta"))
                .isEqualTo("filetype: csv\nunits: [s, V, Hz]\n# units by column: start=s, peak=V, pitch=Hz\n");
        assertThat(notices()).isEmpty();
        put("e/song.csv", "start,pitch,peak\n0.5,440.0,0.25\n");
        assertThat(notices()).containsOnly("warning units-out-of-step");
        edit("e/song.csv.meta", "[s, V, Hz]", "[s, Hz, V]");
        assertThat(notices()).isEmpty();
    }

    @Test
    void unitsThatLostTheirColumnAreReported() throws IOException {
        putTable("start,peak,name\n0.5,0.25,a\n");
        put("e/song.csv.meta", "filetype: csv\nunits: [s, null, V]\n");
        assertThat(notices()).containsExactly("warning units-out-of-step");
        put("e/song.csv.meta", "columns: {start: {units: s}, amp: {units: V}, name: {units: null}}\n");
        assertThat(notices()).containsExactly("warning units-out-of-step");
        put("e/song.csv", "start,name\n0.5,a\n");
        assertThat(notices()).isEmpty();
    }

    @Test
    void anOffsetThatTellsNoTimeIsReported() throws IOException {
        putTable("start\n0.5\n");
        putSamples("e/pcm.dat", PCM + "offset: 5\noffset_units: ms\n");
        assertThat(notices()).isEmpty();
        edit("e/pcm.dat.meta", "ms", "frames");
        assertThat(notices()).containsExactly("warning unknown-timebase");
        edit("e/pcm.dat.meta", "frames", "s");
        edit("e/song.csv.meta", "units: s", "units: s\noffset: 5\noffset_units: samples");
        assertThat(notices()).containsExactly("warning unknown-timebase");
    }

    @Test
    void nanosecondsInATimestampAreReported() throws IOException {
        putEntry();
        edit("e/meta", ", 0]", ", 500000000]");
        assertThat(notices()).containsExactly("warning bad-timestamp");
    }

    @Test
    void anArrayThatLostAPartFallsApart() throws IOException {
        write(inEntry(marked("w", cells("int16[3]", Value.of(List.of(Value.of(1), Value.of(2), Value.of(3)))))), "0.2");
        assertThat(text("e/song.csv")).isEqualTo("start,w_0,w_1,w_2\n0.5,1,2,3\n");
        put("e/song.csv", "start,w_0,w_2\n0.5,1,3\n");
        assertThat(song()).containsExactly("start:float64=[0.5]", "w_0:int16=[1]", "w_2:int16=[3]");
        assertThat(notices()).containsExactly("warning stale-hint");
    }

    @Test
    void aRateMayChange() throws IOException {
        write(Recordings.with(Feature.CHANNELS), "0.1");
        edit("e/pcm.dat.meta", "sampling_rate: 2000", "sampling_rate: 2500.5");
        Sampled pcm = read().entry("e").sampled("pcm");
        assertThat(pcm.timebase().hertz()).isEqualTo(2500.5);
        assertThat(pcm.channels()).extracting(Channel::name).containsExactly("microphone", "hvc 1");
        assertThat(notices()).isEmpty();
    }

    @Test
    void aDatasetMayBeDeletedWithOrWithoutItsMetadata() throws IOException {
        write(Recordings.with(Feature.EVENTS), "0.1");
        Files.delete(root.resolve("e/spikes.csv"));
        assertThat(names(read().entry("e"))).containsExactly("pcm", "clicks");
        assertThat(notices()).containsExactly("warning missing-dataset");
        Files.delete(root.resolve("e/spikes.csv.meta"));
        assertThat(notices()).isEmpty();
        Files.delete(root.resolve("e/pcm.dat.meta"));
        assertThat(names(read().entry("e"))).containsExactly("clicks");
        assertThat(notices()).containsExactly("warning left-behind");
    }

    @Test
    void filesAndEntriesMayBeRenamed() throws IOException {
        write(Recordings.with(Feature.SEVERAL_ENTRIES), "0.1");
        Files.move(root.resolve("mid"), root.resolve("last"));
        Files.move(root.resolve("zeta/pcm.dat"), root.resolve("zeta/mic.dat"));
        Files.move(root.resolve("zeta/pcm.dat.meta"), root.resolve("zeta/mic.dat.meta"));
        assertThat(names(read())).containsExactly("zeta", "alpha", "last");
        assertThat(names(read().entry("zeta"))).containsExactly("mic");
        assertThat(notices()).isEmpty();
    }

    @Test
    void aNewFileKeepsItsNameAgainstAHint() throws IOException {
        write(inEntry(Events.of("Song", 1), Events.of("song", 2)), "0.1");
        putSamples("e/song.dat", PCM);
        assertThat(names(read().entry("e"))).containsExactly("Song", "song", "song~2");
        assertThat(notices()).containsExactly("warning stale-hint");
    }

    @Test
    void aShapeGivesWayToANewNumberOfChannels() throws IOException {
        write(Recordings.with(Feature.SHAPES), "0.1");
        edit("e/video.dat.meta", "n_channels: 12", "n_channels: 6");
        assertThat(read().entry("e").sampled("video").samples().shape()).containsExactly(10L, 6L);
        assertThat(notices()).containsExactly("warning stale-hint");
    }
}
