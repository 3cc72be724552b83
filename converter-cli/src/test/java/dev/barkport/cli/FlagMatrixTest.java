package dev.barkport.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Barkport;
import dev.barkport.Settings;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The flags that select and change, for every pair of formats. */
class FlagMatrixTest {
    private static final Barkport BARKPORT = Barkport.load();

    @TempDir
    Path folder;

    private Path source;
    private String sink;
    private int runs;

    static Stream<Arguments> pairs() {
        return MatrixTest.formats().stream()
                .flatMap(from -> MatrixTest.formats().stream().map(to -> Arguments.of(from, to)));
    }

    private static Sampled ramp(String name, int first) {
        return Sampled.of(name, Samples.of(IntStream.range(first, first + 100).toArray()), 100, "V");
    }

    private Entry converted(String... flags) throws IOException {
        Path target = MatrixTest.named(folder, "out" + runs++, sink);
        Run.ok(Stream.concat(
                        Stream.of("convert", source, target, "--no-sync", "--verify", "--allow-loss"),
                        Arrays.stream(flags))
                .toArray());
        return inMemory(target);
    }

    /** The only entry, with its data read. */
    private static Entry inMemory(Path path) throws IOException {
        try (Recording recording = BARKPORT.open(path)) {
            assertThat(recording.entries()).hasSize(1);
            List<Dataset> datasets = new ArrayList<>();
            for (Dataset dataset : recording.entries().get(0).datasets()) {
                int length = (int) dataset.content().length();
                datasets.add(
                        dataset instanceof Sampled sampled
                                ? sampled.withSamples(Samples.of(
                                                sampled.samples().type(),
                                                sampled.samples().read(0, length))
                                        .reshape(sampled.samples().frameShape()))
                                : ((Events) dataset)
                                        .withTable(Table.of(
                                                ((Events) dataset).table().columns(),
                                                ((Events) dataset).table().read(0, length))));
            }
            return recording.entries().get(0).withMembers(datasets);
        }
    }

    @ParameterizedTest(name = "{0} to {1}")
    @MethodSource("pairs")
    void everyFlagWorks(String from, String to) throws IOException {
        source = MatrixTest.named(folder, "in", from);
        sink = to;
        Sampled stereo =
                Sampled.of("emg", Samples.of(IntStream.range(0, 20).toArray()).reshape(List.of(2)), 10, "V");
        Entry entry = Entry.of(
                "day1",
                Instant.ofEpochSecond(1_500_000_000),
                ramp("ch1", 0),
                ramp("ch2", 1000),
                stereo,
                Events.of("marks", 0.1, 0.3, 0.5));
        BARKPORT.write(
                Recording.of(entry), source, new Settings().allowLoss(true).sync(false));

        selects();
        windows(!from.equals("wav") && !to.equals("wav"));
        splitsAndMerges();
        if (!to.equals("bsml")) {
            Entry edited = converted(
                    "--set", "animal=bk197", "--timestamp", "2020-07-01T07:00", "--timezone", "America/Chicago");
            assertThat(edited.attributes().text("animal")).contains("bk197");
            assertThat(edited.timestamp()).hasToString("2020-07-01T07:00:00-05:00");
        }
        stopsAsAsked(!from.equals("wav") && to.equals("wav"), from.equals("bsml") || to.equals("bsml"));
    }

    private void selects() throws IOException {
        assertThat(converted("--entry", "day*", "--dataset", "ch?").members())
                .extracting(Node::name)
                .containsExactly("ch1", "ch2");
        assertThat(converted("--set", "*/ch2@sampling_rate=250")
                        .sampled("ch2")
                        .timebase()
                        .hertz())
                .isEqualTo(250);
        assertThat(Run.of("convert", source, MatrixTest.named(folder, "none", sink), "--entry", "night*")
                        .expect(3)
                        .err())
                .contains("no entry matches");
    }

    private void windows(boolean withEvents) throws IOException {
        Entry window = converted("--start", "0.25", "--stop", "0.5");
        Sampled cut = window.sampled("ch1");
        assertThat(cut.samples().readLongs(0, (int) cut.samples().length()))
                .isEqualTo(LongStream.range(25, 50).toArray());
        assertThat(cut.timebase().offsetIn("s")).isEqualTo(0.25);
        assertThat(window.sampled("emg").timebase().offsetIn("s")).isEqualTo(0.3);
        if (withEvents) {
            Events marks = window.events("marks");
            assertThat(marks.table().length()).isEqualTo(1);
            assertThat(marks.toSeconds(marks.table().read(0, 1).get(0).getDouble(0)))
                    .isEqualTo(0.3);
        }
    }

    private void splitsAndMerges() throws IOException {
        assertThat(converted("--split-channels").sampled("emg_1").samples().readLongs(0, 3))
                .containsExactly(1, 3, 5);
        assertThat(converted("--merge-channels").sampled("ch").samples().readLongs(0, 2))
                .containsExactly(0, 1000, 1, 1001);
    }

    private void stopsAsAsked(boolean loses, boolean warns) {
        Path target = MatrixTest.named(folder, "planned", sink);
        Run.of("convert", source, target, "--dry-run").expect(loses ? 3 : 0);
        Run.of("convert", source, target, "--dry-run", "--allow-loss", "--strict")
                .expect(warns ? 3 : 0);
        assertThat(target).doesNotExist();
    }
}
