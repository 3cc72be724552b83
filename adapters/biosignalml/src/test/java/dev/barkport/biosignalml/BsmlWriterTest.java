package dev.barkport.biosignalml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Settings;
import dev.barkport.format.Notice;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Group;
import dev.barkport.model.Link;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import dev.barkport.testkit.Feature;
import dev.barkport.testkit.Foreign;
import dev.barkport.testkit.Recordings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BsmlWriterTest {
    @TempDir
    Path folder;

    private List<Notice> notices = List.of();

    private Path write(Recording recording) throws IOException {
        Path target = folder.resolve("out.bsml");
        Settings settings =
                new Settings().sync(false).verify(true).overwrite(true).allowLoss(true);
        notices = BsmlFixtures.BARKPORT.write(recording, target, settings).notices();
        return target;
    }

    private List<String> codes(Notice.Level level) {
        return notices.stream()
                .filter(notice -> notice.level() == level)
                .map(Notice::code)
                .toList();
    }

    private static List<String> readByPython(Path file) throws IOException {
        return Foreign.python("numpy", "src/test/python/blocks.py", file)
                .lines()
                .toList();
    }

    /** The type and cells of the times, and then of the values. */
    private String roundTrip(Events events) throws IOException {
        try (Recording read = BsmlFixtures.BARKPORT.open(write(BsmlFixtures.inEntry(events)))) {
            Events back = read.entry("e").events(events.name());
            List<String> columns = new ArrayList<>();
            for (Column column : back.table().columns()) {
                columns.add(column.type() + " " + BsmlFixtures.column(back, columns.size()));
            }
            return String.join("; ", columns);
        }
    }

    @Test
    void writesWhatAnotherParserReads() throws IOException {
        Entry day = BsmlFixtures.served().entry("day 1");
        assertThat(readByPython(write(Recording.of(day.withMembers(day.members().subList(1, 7))))))
                .containsExactly(
                        "D http://localhost/day%201/emg 0 <f4 [0.25, 0.5, 0.75] [[0.0, 0.5], [1.0, 1.5], [2.0, 2.5]]",
                        "D http://localhost/day%201/spikes 0 <f8 [-0.25, 0.1, 0.9, 0.3, 0.5] [[], [], [], [], []]",
                        "D http://localhost/day%201/clicks 0 <i8 [0.5, 0.75, 1.0] [7, 8, 9]",
                        "D http://localhost/day%201/labels 0 <f8 [0.25, 0.5] [0.375, 0.625]",
                        "D http://localhost/day%201/silence 0 |u1 [] []");
        assertThat(codes(Notice.Level.LOSS)).containsExactly("column-dropped", "dataset-dropped");
        assertThat(notices)
                .filteredOn(notice -> notice.level() == Notice.Level.LOSS)
                .allMatch(notice -> notice.message().contains("--dataset"));
        assertThat(codes(Notice.Level.WARNING))
                .containsExactly("timestamp-dropped", "units-dropped", "times-in-seconds", "columns-merged");
    }

    @ParameterizedTest
    @EnumSource(
            value = Feature.class,
            mode = EnumSource.Mode.EXCLUDE,
            names = {"LABELS", "COLUMN_TYPES", "UNTIMED"})
    void losesNoSamplesOrNumbersAndWarnsOnceOfEachKind(Feature feature) throws IOException {
        write(Recordings.with(feature));
        assertThat(codes(Notice.Level.LOSS)).isEmpty();
        assertThat(codes(Notice.Level.WARNING)).contains("timestamp-dropped").doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @EnumSource(
            value = Feature.class,
            names = {"SEVERAL_ENTRIES", "ELEMENT_TYPES", "TIMEBASES", "ODD_NAMES"})
    void keepsNamesTypesRatesOffsetsAndSamples(Feature feature) throws IOException {
        Recording source = Recordings.with(feature);
        try (Recording read = BsmlFixtures.BARKPORT.open(write(source))) {
            assertThat(BsmlFixtures.BARKPORT.diff(source, read))
                    .allMatch(difference -> difference.toString().matches(".*(timestamp|uuid|units).*"));
        }
    }

    @Test
    void givesSignalsAndSegmentsTheirOwnUrisBack() throws IOException {
        String uri = "http://example.org/rec/1/signal/0";
        Path source = BsmlFixtures.file(folder, BsmlFixtures.data(uri, 0, "\1\2"), BsmlFixtures.data(uri, 5, "\3"));
        try (Recording read = BsmlFixtures.BARKPORT.open(source)) {
            assertThat(readByPython(write(read)))
                    .containsExactly("D " + uri + " 0 |u1 [0.0, 0.1] [1, 2]", "D " + uri + " 2 |u1 [5.0] [3]");
            assertThat(notices).isEmpty();
        }
    }

    @Test
    void letsEditsWinOverTheOriginalUri() throws IOException {
        try (Recording read = BsmlFixtures.BARKPORT.open(BsmlFixtures.corpus("clock_dims"))) {
            Events events = read.entry("1").events("2");
            Attributes origin = read.entry("1").attributes();
            Entry copy = Entry.of("1~2", Instant.EPOCH, events).withAttributes(origin);
            Entry renamed = Entry.of("day", Instant.EPOCH, events).withAttributes(origin);
            Entry edited = read.entry("1").withMembers(List.of(events, events.withName("ecg"), events.withName("2~2")));
            try (Recording back = BsmlFixtures.BARKPORT.open(write(Recording.of(edited, copy, renamed)))) {
                assertThat(BsmlFixtures.places(back)).containsExactly("1/2", "1/ecg", "1/2~2", "1~2/2", "day/2");
                assertThat(back.entry("1").attributes()).isEqualTo(edited.attributes());
            }
        }
    }

    @Test
    void putsDatasetsOfGroupsAndOfTheRootIntoEntries() throws IOException {
        Events spikes = Events.of("spikes", 1.0);
        Recording source =
                Recording.of(spikes, Entry.of("root", Instant.EPOCH, new Group("g", Attributes.NONE, List.of(spikes))));
        try (Recording read = BsmlFixtures.BARKPORT.open(write(source))) {
            assertThat(BsmlFixtures.places(read)).containsExactly("root/g/spikes", "root~2/spikes");
            assertThat(codes(Notice.Level.WARNING)).contains("structure-dropped", "renamed");
        }
    }

    @Test
    void givesEventsTheVeryTimesOfTheirSamples() throws IOException {
        long[] ticks = new Random(1).longs(200_000, -1000, 1L << 40).toArray();
        Timebase timebase = Timebase.of(30_000).withOffset(Value.of(441), "samples");
        Events events = BsmlFixtures.events("a", "samples", List.of("n"), Cells.of(ticks), Cells.of(ticks))
                .withTimebase(timebase);
        try (Recording read = BsmlFixtures.BARKPORT.open(write(BsmlFixtures.inEntry(events)))) {
            List<Cells> cells = read.entry("e").events("a").table().read(0, ticks.length);
            assertThat(IntStream.range(0, ticks.length)
                            .filter(i -> cells.get(0).getDouble(i) != (double) (ticks[i] + 441) / 30_000
                                    || cells.get(1).getLong(i) != ticks[i]))
                    .isEmpty();
        }
        assertThat(codes(Notice.Level.LOSS)).isEmpty();
    }

    @Test
    void movesTheEndsOfIntervalsWithTheirStarts() throws IOException {
        Events intervals = BsmlFixtures.events("a", "ms", List.of("stop"), Cells.of(250.0), Cells.of(500.0));
        assertThat(roundTrip(intervals.withTimebase(Timebase.NONE.withOffset(Value.of(2), "s"))))
                .isEqualTo("float64 [2.25]; float64 [2.5]");
    }

    private static Events intervals(Column start, Column stop) {
        Table table = Table.of(List.of(start, stop), List.of(Cells.of(1500.0), Cells.of(2500.0)));
        return new Events("a", table, Timebase.NONE, Attributes.NONE);
    }

    @Test
    void timesEachColumnByItsOwnUnitsAndScale() throws IOException {
        Column start = Column.of(Events.START, ElementType.FLOAT64, "s");
        Column stop = Column.of(Events.STOP, ElementType.FLOAT64, "");
        assertThat(roundTrip(intervals(start.withScale(0.001), stop))).isEqualTo("float64 [1.5]; float64 [2.5]");
        assertThat(roundTrip(intervals(
                        start.withUnits("msec"), stop.withUnits("Seconds").withScale(0.01))))
                .isEqualTo("float64 [1.5]; float64 [25.0]");
        assertThat(roundTrip(intervals(start, stop.withUnits("milliseconds"))))
                .isEqualTo("float64 [1500.0]; float64 [2.5]");
        assertThat(codes(Notice.Level.WARNING)).contains("times-in-seconds");
        assertThat(codes(Notice.Level.LOSS)).isEmpty();
    }

    @Test
    void knowsUnitsOfTimeThatAreSpelledOut() throws IOException {
        Sampled late = Sampled.of("x", Samples.of(7.0), 1000, "")
                .withTimebase(Timebase.of(1000).withOffset(Value.of(4), "seconds"));
        Events labels = BsmlFixtures.events("labels", "seconds", List.of(), Cells.of(4.005));
        assertThat(readByPython(write(BsmlFixtures.inEntry(late, labels))))
                .containsExactly(
                        "D http://localhost/e/x 0 <f8 [4.0] [7.0]", "D http://localhost/e/labels 0 <f8 [4.005] [[]]");
        assertThat(notices).extracting(Notice::code).containsExactly("timestamp-dropped");
    }

    @Test
    void namesTheFileThatALinkPointsInto() throws IOException {
        write(BsmlFixtures.inEntry(Events.of("a", 1.0), new Link("pcm", "/e/pcm", "raw.arf")));
        assertThat(notices)
                .anyMatch(notice -> notice.level() == Notice.Level.WARNING
                        && notice.place().equals("e/pcm")
                        && notice.message().contains("raw.arf"));
    }

    @Test
    void choosesOneTypeThatHoldsEveryColumn() throws IOException {
        Cells u8 = Cells.of(ElementType.UINT8, ByteBuffer.wrap(new byte[] {-1}));
        Cells pair = Cells.of(DataType.parse("int8[2]"), ByteBuffer.wrap(new byte[] {-1, 2}));
        assertThat(roundTrip(BsmlFixtures.events("a", "s", List.of("x", "y"), u8, u8, pair)))
                .isEqualTo("uint8 [255]; int16[3] [[255, -1, 2]]");
        assertThat(roundTrip(BsmlFixtures.events(
                        "a", "s", List.of("x", "y"), Cells.of(Double.NaN), Cells.of(3), Cells.of(0.5))))
                .isEqualTo("float64 [NaN]; float64[2] [[3.0, 0.5]]");
        assertThat(codes(Notice.Level.LOSS)).isEmpty();
    }

    @Test
    void countsWhatWouldBeRoundedAsALoss() throws IOException {
        Cells large = Cells.of((1L << 53) + 1);
        assertThat(roundTrip(BsmlFixtures.events("a", "s", List.of("id", "y"), Cells.of(1.0), large, Cells.of(0.5))))
                .isEqualTo("float64 [1.0]; float64 [0.5]");
        assertThat(codes(Notice.Level.LOSS)).containsExactly("column-dropped");
        roundTrip(BsmlFixtures.events("a", "samples", List.of(), large).withTimebase(Timebase.of(30_000)));
        assertThat(codes(Notice.Level.LOSS)).containsExactly("times-rounded");
        roundTrip(Events.of("a", 1e-8).withTimebase(Timebase.NONE.withOffset(Value.of(1.5e9), "s")));
        assertThat(codes(Notice.Level.LOSS)).containsExactly("times-rounded");
    }

    @Test
    void neverGuessesATimebase() throws IOException {
        Events unplaced = BsmlFixtures.events("a", "samples", List.of(), Cells.of(1.5));
        write(BsmlFixtures.inEntry(unplaced, Events.of("b", 1.0)));
        assertThat(codes(Notice.Level.LOSS)).containsExactly("dataset-dropped");
        assertThatThrownBy(() -> write(BsmlFixtures.inEntry(unplaced))).hasFieldOrPropertyWithValue("code", "no-data");
    }
}
