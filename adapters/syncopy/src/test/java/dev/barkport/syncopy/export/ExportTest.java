package dev.barkport.syncopy.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Settings;
import dev.barkport.format.BarkportException;
import dev.barkport.hdf5.read.Hdf5Dataset;
import dev.barkport.hdf5.read.Hdf5File;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import dev.barkport.syncopy.Containers;
import dev.barkport.syncopy.SpyFormat;
import dev.barkport.testkit.Feature;
import dev.barkport.testkit.Recordings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a user of Syncopy finds in an export, as h5py, numpy and hashlib see it. */
class ExportTest {
    @Test
    void makesTrialsOfEntriesAndMergesChannels(@TempDir Path folder) throws IOException {
        Containers.View view = Containers.view(Containers.write(Containers.song(), folder));

        assertThat(view.files()).containsExactly("rec_ch.analog", "rec_labels.event", "rec_spikes.spike");
        assertThat(view.at("rec_ch.analog", "trials")).isEqualTo("[[[1,4],[2,5],[3,6]],[[7,9],[8,10]]]");
        assertThat(view.at("rec_ch.analog", "channel")).isEqualTo("['ch1','ch2']");
        assertThat(view.at("rec_ch.analog", "samplerate")).isEqualTo("10.0");
        assertThat(view.at("rec_ch.analog", "info"))
                .isEqualTo(
                        "{'entries':['zeta','alpha'],'entry_attributes':{'stimulus':['A8',null]},'units':['uV','uV']}");
        assertThat(view.at("rec_spikes.spike", "trials")).isEqualTo("[[[0,0,0],[1,0,1],[2,0,0]],[[-2,0,1],[5,0,1]]]");
        assertThat(view.at("rec_spikes.spike", "unit")).isEqualTo("['u1','u2']");
        assertThat(view.at("rec_labels.event", "trials")).isEqualTo("[[[0,1,1],[1,2,2]],[[1,2,1]]]");
        assertThat(view.at("rec_labels.event", "info", "codes")).isEqualTo("{'a':1,'007':2}");
    }

    @Test
    void countsTimeFromTheStartOfTheEntry(@TempDir Path folder) throws IOException {
        Table counted = Table.of(
                List.of(Column.of("start", ElementType.INT64, "samples"), Column.of("status", ElementType.INT64, "")),
                List.of(Cells.of(7L), Cells.of(144L)));
        Recording recording = Recording.of(Containers.entry(
                "e",
                Containers.sampled("late", 100, 1, 2)
                        .withTimebase(Timebase.of(100).withOffset(Value.of(0.5), "s")),
                Events.of("lick", 0.25).withTimebase(Timebase.NONE.withOffset(Value.of(2.0), "s")),
                new Events("ttl", counted, Timebase.of(1000).withOffset(Value.of(3), "samples"), Attributes.NONE)));
        Containers.View view = Containers.view(Containers.write(recording, folder));

        assertThat(view.at("rec_late.analog", "trialdefinition")).isEqualTo("[[0.0,2.0,50.0,0.0]]");
        assertThat(view.at("rec_lick.event", "samplerate")).isEqualTo("100.0");
        assertThat(view.at("rec_lick.event", "trials")).isEqualTo("[[[225,1]]]");
        assertThat(view.at("rec_ttl.event", "trials")).isEqualTo("[[[10,144]]]");
        assertThat(view.at("rec_ttl.event", "trialdefinition")).isEqualTo("[[0.0,520.0,0.0,0.0]]");
    }

    @Test
    void keepsTrialsInStepWhereEntriesDiffer(@TempDir Path folder) throws IOException {
        Recording recording = Recording.of(
                Containers.entry("a", Containers.sampled("mic.left", 10, 1)),
                Containers.entry("b", Containers.sampled("mic.left", 20, 2, 3)),
                Containers.entry("c", Events.of("tone", 0)));
        Containers.View view = Containers.view(Containers.write(recording, folder));

        assertThat(view.at("rec_mic_left.analog", "trials")).isEqualTo("[[[1]],[],[]]");
        assertThat(view.at("rec_mic_left~2.analog", "trials")).isEqualTo("[[],[[2],[3]],[]]");
        assertThat(view.at("rec_mic_left~2.analog", "info", "trials_with_data")).isEqualTo("[1]");
        assertThat(view.at("rec_tone.event", "trials")).isEqualTo("[[],[],[[0,1]]]");
        assertThat(view.at("rec_tone.event", "samplerate")).isEqualTo("1000000.0");
    }

    @Test
    void givesRareDatasetsOnlyTheirOwnTrials(@TempDir Path folder) throws IOException {
        Node[] entries = IntStream.range(0, 1100)
                .mapToObj(i -> Containers.entry("e" + i, Containers.sampled(i == 1050 ? "rare" : "pcm", 10, i)))
                .toArray(Node[]::new);

        assertThat(Containers.view(Containers.write(Recording.of(entries), folder))
                        .at("rec_rare.analog", "trialdefinition"))
                .isEqualTo("[[0.0,1.0,0.0,1050.0]]");
    }

    @Test
    void keepsTheInfoFileSmallHoweverMuchTheEntriesSay(@TempDir Path folder) throws IOException {
        Map<String, Value> wordy = new LinkedHashMap<>();
        IntStream.range(0, 100).forEach(i -> wordy.put("note" + i, Value.of("鳥".repeat(100))));
        Node[] entries = IntStream.range(0, 300)
                .mapToObj(i -> Containers.entry("e" + i, Containers.sampled("pcm", 10, i))
                        .withAttributes(Attributes.of(wordy)))
                .toArray(Node[]::new);

        assertThat(Files.size(Containers.write(Recording.of(entries), folder).resolve("rec_pcm.analog.info")))
                .isBetween(1L << 20, 5L << 20);
    }

    @Test
    void leavesEventsWithoutATimeToTheHints(@TempDir Path folder) throws IOException {
        Recording recording = Recording.of(Containers.entry(
                "e", Containers.spikes("timeless", Double.NaN), Containers.spikes("good", 1e300, 2e-6, Double.NaN)));
        Containers.View view = Containers.view(Containers.write(recording, folder));

        assertThat(view.at("rec_spikes.spike", "trials")).isEqualTo("[[[2,0,0]]]");
        assertThat(view.at("rec_spikes.spike", "unit")).isEqualTo("['good']");
    }

    @Test
    void keepsEventsInTheirTrialsPastThePrecisionOfFloats(@TempDir Path folder) throws IOException {
        Function<Long, Events> at = sample -> new Events(
                "t",
                Table.of(List.of(Column.of("start", ElementType.INT64, "samples")), List.of(Cells.of(new long[] {sample
                }))),
                Timebase.of(30_000),
                Attributes.NONE);
        Recording recording = Recording.of(
                Containers.entry("a", at.apply((1L << 53) + 1)),
                Containers.entry("b", at.apply(0L)),
                Containers.entry("c", at.apply(3L)));

        assertThat(Containers.view(Containers.write(recording, folder)).at("rec_t.event", "trials"))
                .isEqualTo("[[[9007199254740993,1]],[[0,1]],[[3,1]]]");
    }

    @Test
    void followsTheRulesOfSyncopyWhateverTheSourceHolds(@TempDir Path folder) throws IOException {
        List<Recording> recordings = new ArrayList<>(List.of(Recording.of(), Recording.of(Containers.entry("bare"))));
        Arrays.stream(Feature.values()).map(Recordings::with).forEach(recordings::add);
        IntStream.range(0, 25).mapToObj(Recordings::random).forEach(recordings::add);
        List<Path> containers = new ArrayList<>();
        for (Recording recording : recordings) {
            containers.add(Containers.write(recording, Files.createDirectory(folder.resolve("r" + containers.size()))));
        }

        assertThat(Containers.python("view_container.py", containers.toArray())).contains("dataclass");
    }

    @Test
    void mergesThousandsOfChannels(@TempDir Path folder) throws IOException {
        Node[] channels = IntStream.range(0, 3000)
                .mapToObj(i -> Containers.sampled("site_" + i, 10, i, -i))
                .toArray(Node[]::new);

        assertThat(Containers.view(Containers.write(Recording.of(Containers.entry("e", channels)), folder))
                        .at("rec_site.analog", "data_shape"))
                .isEqualTo("[2,3000]");
    }

    @Test
    void sortsMoreEventsThanMemoryHolds(@TempDir Path folder) throws IOException {
        long[] times = new Random(1).longs(700_000, 0, 50_000).toArray();
        long[] order = LongStream.range(0, times.length).toArray();
        Table table = Table.of(
                List.of(Column.of("start", ElementType.INT64, "samples"), Column.of("n", ElementType.INT64, "")),
                List.of(Cells.of(times), Cells.of(order)));
        Path container = Containers.write(
                Recording.of(Containers.entry("e", new Events("t", table, Timebase.of(10), Attributes.NONE))), folder);

        try (Hdf5File file = Hdf5File.open(container.resolve("rec_t.event"))) {
            long[] rows = ((Hdf5Dataset) file.root().child("data").orElseThrow())
                    .values()
                    .readLongs(0, 2 * times.length);
            long[] found = IntStream.range(0, times.length)
                    .mapToLong(row -> rows[2 * row] << 32 | rows[2 * row + 1])
                    .toArray();
            long[] expected = Arrays.stream(order)
                    .map(row -> times[(int) row] << 32 | row)
                    .sorted()
                    .toArray();
            assertThat(Arrays.mismatch(found, expected)).isEqualTo(-1);
        }
    }

    @Test
    void givesOneCodeToTheTextsPastTheLimit(@TempDir Path folder) throws IOException {
        String[] messages = IntStream.range(0, 10_050).mapToObj(i -> "m" + i).toArray(String[]::new);
        Events log = Containers.labels(new double[messages.length], new double[messages.length], messages);
        Path container = Containers.write(Recording.of(Containers.entry("e", log)), folder);

        assertThat(Containers.view(container).at("rec_labels.event", "info", "codes"))
                .endsWith("'m9999':10000,'(other)':10001}");
    }

    @Test
    void restoresWhatHdf5WouldChangeOrRefuse(@TempDir Path folder) throws IOException {
        List<Column> wide = IntStream.range(0, 3000)
                .mapToObj(i -> Column.of("c" + i, ElementType.INT64, ""))
                .toList();
        ByteBuffer odd = ByteBuffer.wrap(new byte[] {1, 0, 2, ' '});
        List<DataType> types = Stream.of(
                        "text(4)", "struct(r:float16,i:float16)", "enum(int32,FALSE=0,TRUE=1)", "enum(int32,a=1,b=1)")
                .map(DataType::parse)
                .toList();
        Recording recording = Recording.of(
                Untimed.of("wide", Table.of(wide, Collections.nCopies(3000, Cells.of(1L, 2L)))),
                Untimed.of(
                        "odd",
                        Table.of(
                                types.stream()
                                        .map(type -> Column.of(type.toString(), type, ""))
                                        .toList(),
                                types.stream().map(type -> Cells.of(type, odd)).toList())),
                Untimed.of(
                        "nul", Table.of(List.of(Column.of("", DataType.Text.VARIABLE, "")), List.of(Cells.of("a\0b")))),
                Sampled.of("hollow", new Samples(ElementType.INT16, 5, List.of(0), (first, into) -> {}), 10, ""),
                Sampled.of("video", Recordings.synthetic(ElementType.UINT8, 2, List.of(300, 300)), 25, ""));

        try (Recording read = Containers.BARKPORT.open(Containers.write(recording, folder))) {
            assertThat(Containers.BARKPORT.diff(recording, read)).isEmpty();
        }
    }

    @Test
    void namesTheTargetsOfABatchAsSyncopyTakesThem() {
        assertThat(new SpyFormat().targetName("2024.05.01 bird")).isEqualTo("2024_05_01 bird.spy");
    }

    @ParameterizedTest
    @CsvSource({"day.1.spy,day_1.spy", "a[1].spy,a_1_.spy", "out,out.spy", "OUT.SPY,OUT.spy", ".spy,recording.spy"})
    void suggestsANameThatSyncopyTakes(String refused, String better, @TempDir Path folder) {
        assertThatThrownBy(() ->
                        Containers.BARKPORT.write(Containers.song(), folder.resolve(refused), new Settings().to("spy")))
                .isInstanceOf(BarkportException.class)
                .hasMessageEndingWith("name it " + better);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void timesEachColumnByItsOwnUnitsAndScale(@TempDir Path folder) throws IOException {
        Table table = Table.of(
                List.of(
                        Column.of("start", ElementType.INT64, "seconds").withScale(0.001),
                        Column.of("stop", ElementType.INT64, "us")),
                List.of(Cells.of(1500L), Cells.of(1_750_000L)));
        Recording recording =
                Recording.of(Containers.entry("e", new Events("t", table, Timebase.of(1000), Attributes.NONE)));

        assertThat(Containers.view(Containers.write(recording, folder)).at("rec_t.event", "trials"))
                .isEqualTo("[[[1500,1,250]]]");
    }

    @Test
    void tellsOfSamplesThatSyncopyWouldComputeWronglyWith(@TempDir Path folder) throws IOException {
        Sampled floats = Sampled.of("x", Samples.of(1f, 2f), 10, "uV");

        assertThat(Containers.notices(Containers.song(), folder, "integer-samples"))
                .singleElement()
                .asString()
                .startsWith("note")
                .contains("int32", "--to-float");
        assertThat(Containers.notices(Recording.of(floats), folder, "integer-samples"))
                .isEmpty();
        assertThat(Containers.notices(Recording.of(floats), folder, "unscaled-samples"))
                .isEmpty();
        assertThat(Containers.notices(Recording.of(floats.withScale(0.195)), folder, "unscaled-samples"))
                .singleElement()
                .asString()
                .contains("--to-float");
    }

    @Test
    void warnsOfALinkIntoAnotherFileAndKeepsIt(@TempDir Path folder) throws IOException {
        Recording recording = Recordings.with(Feature.GROUPS_AND_LINKS);

        assertThat(Containers.notices(recording, folder, "external-link"))
                .singleElement()
                .asString()
                .startsWith("warning")
                .contains("other.h5");
        assertThat(Containers.notices(recording, folder, "hints-only"))
                .anyMatch(notice -> notice.contains("link to /e/pcm"));
        try (Recording read = Containers.BARKPORT.open(Containers.write(recording, folder))) {
            assertThat(Containers.BARKPORT.diff(recording, read)).isEmpty();
        }
    }

    @Test
    void tellsOfTimesThatSyncopySeesOtherwise(@TempDir Path folder) throws IOException {
        Sampled late =
                Containers.sampled("late", 10, 1).withTimebase(Timebase.of(10).withOffset(Value.of(3), "beats"));

        assertThat(Containers.notices(Containers.song(), folder, "rounded-times"))
                .singleElement()
                .asString()
                .startsWith("warning: spikes")
                .contains("10 Hz");
        assertThat(Containers.notices(Recording.of(late), folder, "assumed-offset"))
                .singleElement()
                .asString()
                .startsWith("warning")
                .contains("beats");
    }

    @Test
    void readsAWideTableOnceForAllItsPieces(@TempDir Path folder) throws IOException {
        int width = 5000;
        List<Column> columns = new ArrayList<>(List.of(Column.of("text", DataType.Text.VARIABLE, "")));
        List<Cells> cells = new ArrayList<>(
                List.of(Cells.of(IntStream.range(0, 50).mapToObj("x"::repeat).toArray(String[]::new))));
        for (long column = 1; column < width; column++) {
            columns.add(Column.of("c" + column, ElementType.INT64, ""));
            cells.add(Cells.of(LongStream.range(100 * column, 100 * column + 50).toArray()));
        }
        Table table = Table.of(columns, cells);
        AtomicLong rowsRead = new AtomicLong();
        Table counted = table.withReader((first, rows) -> {
            rowsRead.addAndGet(rows);
            return table.read(first, rows);
        });
        Path container = folder.resolve("rec.spy");

        Containers.BARKPORT.write(Recording.of(Untimed.of("wide", counted)), container, new Settings().sync(false));

        assertThat(rowsRead).hasValue(50);
        try (Recording read = Containers.BARKPORT.open(container)) {
            assertThat(Containers.BARKPORT.diff(Recording.of(Untimed.of("wide", table)), read))
                    .isEmpty();
        }
    }
}
