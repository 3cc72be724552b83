package dev.barkport.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.barkport.Barkport;
import dev.barkport.Settings;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Group;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Concatenating, splitting and choosing channels. Each sample's value is its number, so that its place can be checked. */
class JoinAndCutTest {
    private static final Barkport BARKPORT = Barkport.load();
    private static final Instant NOON = Instant.parse("2024-05-01T12:00:00Z");

    @TempDir
    Path folder;

    private int files;
    private Run last;

    private static Sampled ramp(String name, int first, int length, double hertz) {
        return Sampled.of(
                name, Samples.of(IntStream.range(first, first + length).toArray()), hertz, "V");
    }

    private static Events inSamples(String name, double hertz, long... times) {
        Table table = Table.of(List.of(Column.of("start", ElementType.INT64, "samples")), List.of(Cells.of(times)));
        return new Events(name, table, Timebase.of(hertz), Attributes.NONE);
    }

    private static long[] values(Entry entry, String dataset) throws IOException {
        Samples samples = entry.sampled(dataset).samples();
        return samples.readLongs(0, (int) samples.length());
    }

    private Path write(Node... members) throws IOException {
        Path file = folder.resolve(files++ + ".arf");
        BARKPORT.write(Recording.of(members), file, new Settings().sync(false));
        return file;
    }

    private Path convert(Path source, int exit, String flags) {
        Path target = folder.resolve(files++ + ".arf");
        last = Run.of(Stream.concat(
                                Stream.of("convert", source, target, "--verify", "--no-sync"),
                                Arrays.stream(flags.split(" ")))
                        .toArray())
                .expect(exit);
        return target;
    }

    private Recording converted(Path source, String flags) throws IOException {
        return BARKPORT.open(convert(source, 0, flags));
    }

    @Test
    void concatenatingShiftsEventsAndTellsWhereEachEntryBegan() throws IOException {
        Entry late = Entry.of(
                        "take1",
                        NOON.plusSeconds(60),
                        ramp("pcm", 100, 50, 100),
                        inSamples("clicks", 100, 7),
                        Events.of("spikes", 0.125).withTimebase(Timebase.NONE.withOffset(Value.of(0.25), "s")))
                .withAttributes(Attributes.of(Map.of("animal", Value.of("x"), "trial", Value.of(2))));
        Entry early = Entry.of(
                        "take2",
                        NOON,
                        ramp("pcm", 0, 100, 100),
                        inSamples("clicks", 100, 3),
                        inSamples("spikes", 1000, 500))
                .withAttributes(Attributes.of(Map.of("animal", Value.of("x"), "trial", Value.of(1))));

        try (Recording joined = converted(write(late, early), "--concatenate")) {
            Entry entry = joined.entry("take");
            assertThat(entry.timestamp().instant()).isEqualTo(NOON);
            assertThat(values(entry, "pcm")).isEqualTo(LongStream.range(0, 150).toArray());
            assertThat(entry.events("clicks").table().readColumn("start").getLong(1))
                    .isEqualTo(107);
            assertThat(entry.events("spikes").startSeconds()).containsExactly(0.5, 1.375);
            assertThat(entry.attributes().values()).containsOnlyKeys("animal");
            Events table = entry.events("entries");
            assertThat(table.startSeconds()).containsExactly(0, 1);
            assertThat(table.stopSeconds()).containsExactly(1, 1.5);
            assertThat(table.table().read(1, 1).stream().skip(2).map(cells -> cells.getText(0)))
                    .containsExactly(
                            "take1", "100", "2024-05-01T12:01:00Z", late.uuid().toString(), "2");
        }
        assertThat(last.err()).contains("take1: it starts 59 s after 'take2' ends");
    }

    @ParameterizedTest
    @ValueSource(strings = {"all.wav", "all.bin", "all.bsml", "all.dat", "all.npy"})
    void theAddedTableIsNoLossWhereItHasNoPlace(String name) {
        Run run = Run.ok(
                "convert",
                TestFiles.testdata("song.arf"),
                folder.resolve(name),
                "--dataset",
                "pcm",
                "--concatenate",
                "--verify");
        assertThat(run.err()).contains("[entry-table-dropped]");
    }

    @Test
    void entriesOfOneTimeFollowTheNumbersInTheirNames() throws IOException {
        Path source = write(
                Entry.of("t10", NOON, ramp("pcm", 2, 1, 10)),
                Entry.of("t02", NOON, ramp("pcm", 1, 1, 10)),
                Entry.of("t1", NOON, ramp("pcm", 0, 1, 10)));
        try (Recording joined = converted(source, "--concatenate")) {
            assertThat(values(joined.entry("t"), "pcm")).containsExactly(0, 1, 2);
        }
    }

    @Test
    void soundsKeepTheirOrderWhereverTheirLabelsAreNamed() throws IOException {
        List<Path> sources = List.of(
                write(Entry.of("b", Instant.EPOCH, Events.of("clicks", 0.0))),
                write(Entry.of("a", Instant.EPOCH, ramp("pcm", 0, 1, 10))),
                write(Entry.of("b", Instant.EPOCH, ramp("pcm", 1, 1, 10))));
        try (Recording joined = BARKPORT.open(sources, new Settings().concatenate(true))) {
            assertThat(values(joined.entry("concatenated"), "pcm")).containsExactly(0, 1);
            assertThat(joined.entry("concatenated").events("clicks").startSeconds())
                    .containsExactly(0.1);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void recordingsOfOneNameAreEachJoinedOnce(boolean dated) throws IOException {
        Path first = write(Entry.of("rec", dated ? NOON : Instant.EPOCH, ramp("pcm", 0, 1, 10)));
        Path second = write(Entry.of("rec", dated ? NOON.plusSeconds(9) : Instant.EPOCH, ramp("pcm", 1, 1, 10)));
        Settings joining = new Settings().concatenate(true);
        try (Recording joined = BARKPORT.open(List.of(first, second, second, first), joining)) {
            assertThat(values(joined.entry("rec"), "pcm")).containsExactly(0, 1);
            assertThat(joined.entry("rec")
                            .events("entries")
                            .table()
                            .readColumn("name")
                            .getText(1))
                    .isEqualTo("rec_2");
        }
        Path labels = write(Entry.of("rec", Instant.EPOCH, Events.of("clicks", 0.0)));
        assertThatThrownBy(() -> BARKPORT.open(List.of(first, second, labels), joining))
                .hasMessageContaining("both hold this");
    }

    @Test
    void entriesThatDifferAreNamed() throws IOException {
        Entry first = Entry.of("a", NOON, ramp("pcm", 0, 10, 10), ramp("emg", 0, 5, 5), Events.of("clicks", 0.5, 1.5));
        Entry second = Entry.of("b", NOON.plusSeconds(1));
        Sampled emg = first.sampled("emg");

        convert(
                write(first, second.withMembers(List.of(ramp("pcm", 0, 10, 20), emg))),
                3,
                "--concatenate --allow-loss");
        assertThat(last.err()).contains("b/pcm: the rate is 20 Hz here, but 10 Hz in 'a'");
        convert(write(first, second.withMembers(List.of(first.sampled("pcm").withScale(2), emg))), 3, "--concatenate");
        assertThat(last.err()).contains("b/pcm: the scale of channel 0 is 2.0 here, but 1.0 in 'a'");
        convert(write(first, second.withMembers(List.of(emg))), 3, "--concatenate");
        assertThat(last.err()).contains("b/pcm: it is missing here, but is in 'a'");
        Sampled late = emg.withTimebase(emg.timebase().withOffset(Value.of(3), "samples"));
        convert(write(first, second.withMembers(List.of(first.sampled("pcm"), late))), 0, "--concatenate");
        assertThat(last.err())
                .contains("[dataset-absent]", "0.6 s early", "a/clicks: 1 of these events lie outside")
                .doesNotContain("gap-closed");
    }

    @Test
    void columnsGetATypeThatHoldsThoseOfAllEntries() throws IOException {
        Column start = Column.of("start", ElementType.FLOAT64, "s");
        Table numbered = Table.of(
                List.of(start, Column.of("name", ElementType.INT64, ""), Column.of("peak", ElementType.INT64, "")),
                List.of(Cells.of(0.5), Cells.of(7L), Cells.of(3L)));
        Table named = Table.of(
                List.of(start, Column.of("name", DataType.Text.VARIABLE, "")), List.of(Cells.of(0.25), Cells.of("a")));
        Events labels = Events.of("labels");
        Path source = write(
                Entry.of("e1", NOON, ramp("pcm", 0, 10, 10), labels.withTable(numbered)),
                Entry.of("e2", NOON.plusSeconds(1), ramp("pcm", 0, 10, 10), labels.withTable(named)));

        try (Recording joined = converted(source, "--concatenate --strict")) {
            assertThat(joined.entry("e").events("labels").table().read(0, 2).stream()
                            .map(cells -> cells.getText(0) + " " + cells.getText(1)))
                    .containsExactly("0.5 1.25", "7 a", "3.0 NaN");
        }
    }

    @Test
    void entriesWithoutSamplesKeepTheirDistance() throws IOException {
        Path source = write(
                Entry.of("e1", NOON, Events.of("spikes", 1)),
                Entry.of("e2", NOON.plusSeconds(30), Events.of("spikes", 2)));
        try (Recording joined = converted(source, "--concatenate")) {
            assertThat(joined.entry("e").events("spikes").startSeconds()).containsExactly(1, 32);
        }
        assertThat(last.err()).contains("[gap-kept]");
    }

    @Test
    void eachIntervalBecomesAnEntryWithItsLabels() throws IOException {
        Events trials = Events.intervals(
                        "trials", new double[] {0.57, 0.07}, new double[] {0.705, 0.6}, new String[] {"B", "A"})
                .withTimebase(Timebase.NONE.withOffset(Value.of(1), "s"));
        Path source = write(Entry.of(
                "day",
                NOON,
                ramp("pcm", 0, 300, 100),
                ramp("emg", 0, 30, 10),
                trials,
                inSamples("spikes", 100, 169, 10, 107, 160, 170),
                Untimed.of("gain", Samples.of(2.0))));

        try (Recording cut = converted(source, "--split-at trials --strict")) {
            assertThat(cut.entries()).extracting(Entry::name).containsExactly("day_001", "day_000");
            Entry second = cut.entry("day_000");
            assertThat(second.attributes().text("name")).hasValue("B");
            assertThat(second.timestamp().instant()).isEqualTo(NOON.plusMillis(1570));
            assertThat(values(second, "pcm"))
                    .isEqualTo(LongStream.range(157, 170).toArray());
            assertThat(values(second, "emg")).containsExactly(16);
            assertThat(second.sampled("emg").timebase().offsetIn("s")).isCloseTo(0.03, within(1e-12));
            assertThat(second.events("spikes").startSeconds()).containsExactly(0.12, 0.03);
            assertThat(cut.entry("day_001").events("spikes").startSeconds()).containsExactly(0);
            assertThat(cut.members())
                    .filteredOn(Group.class::isInstance)
                    .extracting(Node::name)
                    .containsExactly("day");
        }
    }

    @Test
    void unsortedEventsAreDealtToOverlappingTrialsInAFewPasses() throws IOException {
        long[] times = new Random(14).longs(30_000, 0, 4000).toArray();
        String[] rows =
                IntStream.range(0, times.length).mapToObj(Integer::toString).toArray(String[]::new);
        Table stored = Table.of(
                List.of(Column.of("start", ElementType.INT64, "samples"), Column.of("row", DataType.Text.VARIABLE, "")),
                List.of(Cells.of(times), Cells.of(rows)));
        AtomicLong rowsRead = new AtomicLong();
        Table counted = stored.withReader((first, count) -> {
            rowsRead.addAndGet(count);
            return stored.read(first, count);
        });
        // The first trial spans all others, and each of these overlaps the next.
        long[] starts = LongStream.range(0, 40).map(trial -> 100 * trial).toArray();
        long[] stops = Arrays.stream(starts)
                .map(start -> start == 0 ? 4000 : start + 150)
                .toArray();
        Table trials = Table.of(
                List.of(
                        Column.of("start", ElementType.INT64, "samples"),
                        Column.of("stop", ElementType.INT64, "samples")),
                List.of(Cells.of(starts), Cells.of(stops)));
        Entry entry = Entry.of(
                "e",
                NOON,
                new Events("spikes", counted, Timebase.of(100), Attributes.NONE),
                new Events("trials", trials, Timebase.of(100), Attributes.NONE));
        Path target = folder.resolve("trials.arf");
        BARKPORT.write(
                Recording.of(entry),
                target,
                new Settings().splitAt("trials", 0).verify(true).sync(false));

        assertThat(rowsRead).hasValue(2L * times.length);
        try (Recording cut = BARKPORT.open(target)) {
            for (int trial = 0; trial < starts.length; trial++) {
                long start = starts[trial];
                long stop = stops[trial];
                Table spikes = cut.entries().get(trial).events("spikes").table();
                Cells shifted = spikes.readColumn("start");
                Cells labels = spikes.readColumn("row");
                assertThat(IntStream.range(0, labels.length())
                                .mapToObj(i -> labels.getText(i) + "@" + shifted.getLong(i))
                                .toList())
                        .isEqualTo(IntStream.range(0, times.length)
                                .filter(i -> times[i] >= start && times[i] < stop)
                                .mapToObj(i -> i + "@" + (times[i] - start))
                                .toList());
            }
        }
    }

    @Test
    void paddingCutsAroundPointsAndKeepsThemAligned() throws IOException {
        Path source = write(Entry.of("day", NOON, ramp("pcm", 0, 100, 100), Events.of("ttl", 0.02, 0.5)));

        convert(source, 3, "--split-at ttl");
        assertThat(last.err()).contains("give --pad");
        try (Recording cut = converted(source, "--split-at ttl --pad 0.05 --dataset pcm")) {
            assertThat(cut.entry("day_001").members()).extracting(Node::name).containsExactly("pcm");
            assertThat(values(cut.entry("day_001"), "pcm"))
                    .isEqualTo(LongStream.range(45, 55).toArray());
            assertThat(values(cut.entry("day_000"), "pcm"))
                    .isEqualTo(LongStream.range(0, 7).toArray());
            assertThat(cut.entry("day_000").sampled("pcm").timebase().offsetIn("samples"))
                    .isEqualTo(3);
        }
        assertThat(last.err()).contains("row 0: it reaches beyond the samples");
    }

    @Test
    void concatenatingEvenPiecesGivesSamplesAndEventsBack() throws IOException {
        Random random = new Random(14);
        for (int trial = 0; trial < 25; trial++) {
            double hertz = List.of(30_000.0, 44_100.0, 24_414.0625, 1000.0).get(random.nextInt(4));
            int offset = random.nextBoolean() ? 0 : random.nextInt(2_000_000_000);
            Sampled fast = ramp("fast", 0, 1 + random.nextInt(3000), hertz);
            Sampled slow = ramp("slow", 0, (int) fast.samples().length() / 7, hertz / 7);
            long[] times = random.longs(
                            40, offset - 50L, offset + fast.samples().length() + 50)
                    .sorted()
                    .toArray();
            Entry whole = Entry.of(
                    "e",
                    NOON,
                    fast.withTimebase(fast.timebase().withOffset(Value.of(offset), "samples")),
                    slow.withTimebase(slow.timebase().withOffset(Value.of(offset / hertz), "s")),
                    inSamples("spikes", hertz, times));
            double seconds = (50 + random.nextInt(1000) + (random.nextBoolean() ? 0 : random.nextDouble())) / hertz;

            try (Recording joined =
                    converted(convert(write(whole), 0, "--split-every " + seconds), "--concatenate --strict")) {
                Entry back = joined.entries().get(0);
                assertThat(values(back, "fast")).isEqualTo(values(whole, "fast"));
                assertThat(values(back, "slow")).isEqualTo(values(whole, "slow"));
                Cells starts = back.events("spikes").table().readColumn("start");
                assertThat(IntStream.range(0, starts.length())
                                .mapToLong(row -> starts.getLong(row) + offset)
                                .toArray())
                        .isEqualTo(times);
            }
        }
    }

    @Test
    void seriesThatBeginLateOrEndEarlyReturnToTheirPlaces() throws IOException {
        Sampled late = ramp("late", 0, 50, 30).withTimebase(Timebase.of(30).withOffset(Value.of(47), "samples"));
        Path source =
                write(Entry.of("e", NOON, ramp("early", 0, 200, 300), late, inSamples("clicks", 300, 10, 500, 950)));
        try (Recording joined = converted(convert(source, 0, "--split-every 0.31"), "--concatenate --strict")) {
            Entry entry = joined.entry("e");
            assertThat(values(entry, "early"))
                    .isEqualTo(LongStream.range(0, 200).toArray());
            assertThat(values(entry, "late")).isEqualTo(LongStream.range(0, 50).toArray());
            assertThat(entry.sampled("late").timebase().offsetIn("samples")).isEqualTo(47);
            Cells clicks = entry.events("clicks").table().readColumn("start");
            assertThat(IntStream.range(0, 3).mapToObj(clicks::getLong)).containsExactly(10L, 500L, 950L);
        }
    }

    @Test
    void evenPiecesHaveTheirLength() throws IOException {
        try (Recording cut = converted(
                write(Entry.of("e", NOON, ramp("pcm", 0, 210, 1000), Events.of("odd", Double.NaN, 9))),
                "--split-every 0.07")) {
            assertThat(cut.entries())
                    .extracting(entry -> entry.sampled("pcm").samples().length())
                    .containsExactly(70L, 70L, 70L);
            assertThat(cut.entries())
                    .extracting(entry -> entry.events("odd").table().length())
                    .containsExactly(1L, 0L, 1L);
            assertThat(cut.entry("e_002").timestamp().instant()).isEqualTo(NOON.plusMillis(140));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"--split-every 0", "--split-every 1e-9", "--pad 1", "--split-at x --pad -1", "--split-every NaN"
            })
    void senselessLengthsAreWrongUsage(String flags) {
        assertThat(convert(TestFiles.testdata("song.arf"), 2, flags)).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({
        "--channel CH2, 1 5",
        "--channel 3 --channel CH[12], 0 1 3 4 5 7",
        "--channel 2-3, 2 3 6 7",
        "--channel 1 --to-float, 1 5"
    })
    void channelsAreChosenByNameOrNumber(String flags, String expected) throws IOException {
        Sampled array = Sampled.of("array", ramp("", 0, 8, 10).samples().reshape(List.of(4)), 10, "V")
                .withChannelNames("CH1", "CH2", "CH3", "AUX");
        try (Recording kept =
                converted(write(Entry.of("e", NOON, array, ramp("mic", 0, 2, 10), Events.of("ttl", 0))), flags)) {
            assertThat(kept.entry("e").members()).extracting(Node::name).containsExactly("array", "ttl");
            assertThat(kept.entry("e").sampled("array").samples().readDoubles(0, 2))
                    .isEqualTo(Arrays.stream(expected.split(" "))
                            .mapToDouble(Double::parseDouble)
                            .toArray());
        }
    }

    @Test
    void aRangeThatNoDatasetFillsIsNamed() throws IOException {
        Path source = write(Entry.of("e", NOON, ramp("CH1", 0, 2, 10), ramp("CH2", 2, 2, 10), ramp("CH3", 4, 2, 10)));
        convert(source, 3, "--channel 0-1 --strict");
        assertThat(last.err()).contains("no dataset has more than 1 of these channels");
        convert(source, 0, "--channel 0-1 --merge-channels --strict");
    }

    @Test
    void aChannelsNameWinsOverAnothersNumber() throws IOException {
        Sampled array = Sampled.of("array", ramp("", 0, 400_000, 10).samples().reshape(List.of(2)), 10, "V")
                .withChannelNames("1", "2");
        Path source = write(Entry.of("e", NOON, array));
        try (Recording kept = converted(source, "--channel 1")) {
            assertThat(values(kept.entry("e"), "array"))
                    .isEqualTo(
                            LongStream.range(0, 200_000).map(frame -> 2 * frame).toArray());
        }
        convert(source, 3, "--channel 7");
        assertThat(last.err()).contains("no channel matches '7'", "there are: 1, 2");
    }
}
