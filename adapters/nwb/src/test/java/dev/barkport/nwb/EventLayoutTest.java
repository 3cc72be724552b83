package dev.barkport.nwb;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import dev.barkport.testkit.Feature;
import dev.barkport.testkit.Recordings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EventLayoutTest {
    private static final Instant DAWN = Instant.parse("2024-05-01T06:00:00Z");
    private static final Attributes SPIKES = Attributes.NONE.with("datatype", Value.of(1001));

    @TempDir
    private Path folder;

    private static Events spikes(String name, double... seconds) {
        return Events.of(name, seconds).withAttributes(SPIKES);
    }

    private static Events sorted(long[] samples, long[] units) {
        Table table = Table.of(
                List.of(
                        Column.of(Events.START, ElementType.INT64, "samples"),
                        Column.of("unit", ElementType.INT64, "")),
                List.of(Cells.of(samples), Cells.of(units)));
        return new Events("probe", table, Timebase.of(4), SPIKES);
    }

    private static Recording twoEntries(Events first, Events second) {
        return Recording.of(Entry.of("a", DAWN, first), Entry.of("b", DAWN.plusSeconds(1000), second));
    }

    @Test
    void joinsTheSpikesOfAllEntriesIntoOneUnit() throws IOException {
        Exported nwb = Exported.of(twoEntries(spikes("s", 0.5, 2), spikes("s", 0.25)), folder);

        assertThat(nwb.numbers("/units/spike_times")).containsExactly(0.5, 2, 1000.25);
        assertThat(nwb.numbers("/units/trial_id")).containsExactly(0, 0, 1);
        assertThat(nwb.numbers("/units/obs_intervals")).containsExactly(0, 2, 1000, 1000.25);
        assertThat(nwb.members("/units")).doesNotContain("source_spike_times");
    }

    @Test
    void keepsTimesInAColumnOnlyIfSessionTimesRoundThem() throws IOException {
        Exported nwb = Exported.of(twoEntries(spikes("s", 0.1), spikes("s", 0.1)), folder);

        assertThat(nwb.numbers("/units/source_spike_times")).containsExactly(0.1, 0.1);
    }

    @Test
    void joinsTimesOfDifferentTypesIntoOneUnit() throws IOException {
        ByteBuffer tiny =
                ByteBuffer.allocate(Float.BYTES).order(ByteOrder.LITTLE_ENDIAN).putFloat(0, 1e-9f);
        List<Entry> entries = new ArrayList<>();
        for (Cells times : List.of(Cells.of(2L), Cells.of(ElementType.FLOAT32, tiny), Cells.of(0.1))) {
            Table table = Table.of(List.of(Column.of(Events.START, times.type(), "s")), List.of(times));
            entries.add(Entry.of(
                    "e" + entries.size(),
                    DAWN.plusSeconds(1000L * entries.size()),
                    new Events("s", table, Timebase.NONE, SPIKES)));
        }
        Exported nwb = Exported.of(Recording.of(entries.toArray(Entry[]::new)), folder);

        assertThat(nwb.texts("/units/unit_name")).containsExactly("s");
        assertThat(nwb.numbers("/units/spike_times")).containsExactly(2, 1000.0 + 1e-9f, 2000.1);
        assertThat(nwb.codes()).isEmpty();
    }

    @Test
    void tellsOfEventsThatAreNotJoined() throws IOException {
        Exported nwb = Exported.of(twoEntries(labels(new byte[] {'a'}), Events.of("song", 1)), folder);

        assertThat(nwb.numbers("/acquisition/song/timestamp")).containsExactly(1001);
        assertThat(nwb.codes()).containsExactly("datasets-unlike");
    }

    @Test
    void callsTheAttributeNameOfATrialItsLabel() throws IOException {
        Entry syllable =
                Entry.of("e", DAWN, spikes("s", 1)).withAttributes(Attributes.NONE.with("name", Value.of("a")));

        assertThat(Exported.of(Recording.of(syllable), folder).texts("/intervals/trials/label"))
                .containsExactly("a");
    }

    @Test
    void statesTheScaleAndTheOffsetOfAColumn() throws IOException {
        Table table = Table.of(
                List.of(
                        Column.of(Events.START, ElementType.FLOAT64, "s"),
                        Column.of("x", ElementType.INT64, "m").withScale(0.5)),
                List.of(Cells.of(1.0), Cells.of(3L)));
        Events position =
                new Events("position", table, Timebase.NONE, Attributes.NONE.with("value_offset", Value.of(2.5)));

        assertThat(Exported.of(Recording.of(Entry.of("e", DAWN, position)), folder)
                        .attribute("/acquisition/position/x", "description"))
                .isEqualTo(Value.of("The column 'x'. Multiply by 0.5 for m. Then add 2.5."));
    }

    @Test
    void makesColumnsOfTheAttributesOfClusters() throws IOException {
        Events good = spikes("cluster_7", 1)
                .withAttributes(SPIKES.with("cluster_id", Value.of(7))
                        .with("label", Value.of("good"))
                        .with("depth", Value.of(20)));
        Events noise = spikes("cluster_9", 2)
                .withAttributes(SPIKES.with("cluster_id", Value.of(9)).with("label", Value.of("noise")));
        Exported nwb = Exported.of(Recording.of(Entry.of("e", DAWN, good, noise)), folder);

        assertThat(nwb.numbers("/units/id")).containsExactly(7, 9);
        assertThat(nwb.texts("/units/label")).containsExactly("good", "noise");
        assertThat(nwb.numbers("/units/depth")).containsExactly(20, Double.NaN);
    }

    @Test
    void dividesADatasetByItsColumnOfUnits() throws IOException {
        Exported nwb = Exported.of(
                twoEntries(sorted(new long[] {1, 1, 2}, new long[] {5, 3, 5}), sorted(new long[] {4}, new long[] {3})),
                folder);

        assertThat(nwb.texts("/units/unit_name")).containsExactly("probe_3", "probe_5");
        assertThat(nwb.numbers("/units/spike_times")).containsExactly(0.25, 1001, 0.25, 0.5);
        assertThat(nwb.numbers("/units/spike_times_index")).containsExactly(2, 4);
        assertThat(nwb.attribute("/units/spike_times", "resolution")).isEqualTo(Value.of(0.25));
    }

    @Test
    void dividesMoreSpikesThanOneBatchHolds() throws IOException {
        long[] units = new Random(1).longs(100_000, 0, 30).toArray();
        Exported nwb = Exported.of(
                Recording.of(Entry.of(
                        "e", DAWN, sorted(LongStream.range(0, units.length).toArray(), units))),
                folder);

        double[] first = IntStream.range(0, units.length)
                .filter(row -> units[row] == 0)
                .mapToDouble(row -> row / 4.0)
                .toArray();
        assertThat(nwb.numbers("/units/spike_times")).startsWith(first).hasSize(units.length);
    }

    @Test
    void givesOverlappingEntriesUnitsOfTheirOwn() throws IOException {
        Exported nwb = Exported.of(twoEntries(spikes("s", 2000), spikes("s", 1)), folder);

        assertThat(nwb.texts("/units/unit_name")).containsExactly("a_s", "b_s");
        assertThat(nwb.codes()).containsExactly("entries-apart");
    }

    @Test
    void sortsTheSpikesOfAUnit() throws IOException {
        Exported nwb = Exported.of(twoEntries(spikes("s", 2, 1, 3, 1), spikes("s", 0.5, -0.5)), folder);

        assertThat(nwb.numbers("/units/spike_times")).containsExactly(1, 1, 2, 3, 999.5, 1000.5);
        assertThat(nwb.numbers("/units/source_row")).containsExactly(1, 3, 0, 2, 5, 4);
        assertThat(nwb.numbers("/units/obs_intervals")).containsExactly(0, 3, 999.5, 1000.5);
        assertThat(nwb.codes()).isEmpty();
    }

    @Test
    void sortsTheSpikesOfEachUnitOfADataset() throws IOException {
        long[] samples = new Random(2).longs(100_000, 0, 50_000).toArray();
        long[] units = new Random(3).longs(samples.length, 0, 2).toArray();
        Exported nwb =
                Exported.of(Recording.of(Entry.of("e", DAWN, sorted(samples, units), spikes("s", 1, 2))), folder);

        IntFunction<DoubleStream> train = unit -> IntStream.range(0, units.length)
                .filter(row -> units[row] == unit)
                .mapToDouble(row -> samples[row] / 4.0)
                .sorted();
        assertThat(nwb.numbers("/units/spike_times"))
                .isEqualTo(Stream.of(train.apply(0), train.apply(1), DoubleStream.of(1, 2))
                        .flatMapToDouble(times -> times)
                        .toArray());
    }

    @Test
    void warnsOfUnitsThatOnlyTextTellsApart() throws IOException {
        Table table = Table.of(
                List.of(
                        Column.of(Events.START, ElementType.FLOAT64, "s"),
                        Column.of("name", DataType.Text.VARIABLE, "")),
                List.of(Cells.of(1.0, 2.0), Cells.of("u1", "u2")));
        Exported nwb =
                Exported.of(Recording.of(Entry.of("e", DAWN, new Events("s", table, Timebase.NONE, SPIKES))), folder);

        assertThat(nwb.texts("/units/label")).containsExactly("u1", "u2");
        assertThat(nwb.codes()).containsExactly("units-undivided");
    }

    @Test
    void leavesSpikesWithoutATimeOutOfTheUnits() throws IOException {
        Exported nwb = Exported.of(Recording.of(Entry.of("e", DAWN, spikes("s", 2, Double.NaN))), folder);

        assertThat(nwb.numbers("/acquisition/s/timestamp")).containsExactly(2, Double.NaN);
        assertThat(nwb.codes()).containsExactly("spikes-not-units");
    }

    @Test
    void joinsLabelsOfDifferentWidths() throws IOException {
        Exported nwb =
                Exported.of(twoEntries(labels(new byte[] {'a'}), labels(new byte[] {(byte) 0xb5, 'b', 0})), folder);

        assertThat(nwb.attribute("/intervals/song", "neurodata_type")).isEqualTo(Value.of("TimeIntervals"));
        assertThat(nwb.numbers("/intervals/song/stop_time")).containsExactly(2, 1002);
        assertThat(nwb.texts("/intervals/song/label")).containsExactly("a", "µb");
        assertThat(nwb.codes()).containsExactly("assumed-encoding");
    }

    private static Events labels(byte[] label) {
        DataType text = new DataType.Text(label.length);
        Table table = Table.of(
                List.of(
                        Column.of(Events.START, ElementType.FLOAT64, "s"),
                        Column.of(Events.STOP, ElementType.FLOAT64, "s"),
                        Column.of("name", text, "")),
                List.of(Cells.of(1.0), Cells.of(2.0), Cells.of(text, ByteBuffer.wrap(label))));
        return new Events("song", table, Timebase.NONE, Attributes.NONE);
    }

    @Test
    void keepsTheTrialsOfASingleEntry() throws IOException {
        Events trials =
                Events.intervals("trials", new double[] {1, 3}, new double[] {2, 4}, new String[] {"go", "stop"});
        Exported nwb = Exported.of(Recording.of(Entry.of("e", DAWN, trials)), folder);

        assertThat(nwb.members("/intervals")).containsExactly("trials");
        assertThat(nwb.numbers("/intervals/trials/start_time")).containsExactly(1, 3);
    }

    @Test
    void tellsWhereTheTrialsOfSeveralEntriesGo() throws IOException {
        Events trials = Events.intervals("trials", new double[] {1}, new double[] {2}, new String[] {"go"});
        Exported nwb = Exported.of(twoEntries(trials, trials), folder);

        assertThat(nwb.numbers("/intervals/trials_2/start_time")).containsExactly(1, 1001);
        assertThat(nwb.codes()).containsExactly("trials-renamed");
    }

    @Test
    void bringsBackColumnsOfEveryType() throws IOException {
        Recording source = Recordings.with(Feature.COLUMN_TYPES);
        Exported nwb = Exported.of(source, folder);

        assertThat(nwb.codes()).containsExactly("raw-column", "raw-column");
        try (Recording read = Exported.BARKPORT.open(nwb.file())) {
            assertThat(Exported.BARKPORT.diff(source, read)).isEmpty();
        }
    }
}
