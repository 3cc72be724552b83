package dev.barkport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Channel;
import dev.barkport.model.Container;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ViewsTest {
    private final Barkport barkport = Barkport.of(new MemoryFormat());

    @TempDir
    Path folder;

    private Recording view(Recording recording, Settings settings) throws IOException {
        return barkport.open(MemoryFormat.save(recording, folder.resolve("source.mem")), settings);
    }

    private static Sampled ramp(String name, int frames, double hertz) {
        return Sampled.of(name, Samples.of(IntStream.range(0, frames).toArray()), hertz, "V");
    }

    private static Recording twoDays() {
        return Recording.of(
                Entry.of("day1", Instant.ofEpochSecond(100), ramp("mic", 9, 10), Events.of("song", 0.1)),
                Entry.of("day2", Instant.ofEpochSecond(40), ramp("mic", 9, 10), ramp("emg[1]", 9, 10)),
                Untimed.of("gain", Samples.of(2.0)));
    }

    private static List<String> names(Container container) {
        return container.members().stream().map(Node::name).toList();
    }

    @Test
    void selectsByPatternOrByName() throws IOException {
        assertThat(names(view(twoDays(), new Settings().entry("d?y[2-9]")))).containsExactly("day2", "gain");
        assertThat(names(view(twoDays(), new Settings().dataset("so*")))).containsExactly("day1");
        Recording picked = view(twoDays(), new Settings().dataset("day1/mic").dataset("emg[1]"));
        assertThat(picked.entries()).extracting(ViewsTest::names).containsExactly(List.of("mic"), List.of("emg[1]"));
    }

    @Test
    void aSelectionOfNothingIsAnError() {
        assertThatThrownBy(() -> view(twoDays(), new Settings().entry("day1").entry("day3")))
                .hasMessage("no entry matches 'day3'; there are: day1, day2");
        assertThatThrownBy(() -> view(twoDays(), new Settings().dataset("x")))
                .hasMessageStartingWith("no dataset matches 'x'");
        assertThatThrownBy(() -> view(twoDays(), new Settings().window(5, 6)))
                .hasMessageStartingWith("no sample or event lies");
    }

    @Test
    void aWindowKeepsSamplesAndEventsAligned() throws IOException {
        Sampled late = ramp("late", 100, 100).withTimebase(Timebase.of(100).withOffset(Value.of(0.05), "s"));
        Events shifted = Events.of("marks", 0.09, 0.0, 0.02, 0.019, 0.05)
                .withTimebase(Timebase.NONE.withOffset(Value.of(0.05), "s"));
        Entry entry = view(
                        Recording.of(Entry.of("e", Instant.EPOCH, ramp("pcm", 100, 100), late, shifted)),
                        new Settings().window(0.07, 0.14))
                .entry("e");

        assertThat(entry.sampled("pcm").samples().readLongs(0, 7)).containsExactly(7, 8, 9, 10, 11, 12, 13);
        assertThat(entry.sampled("late").samples().readLongs(0, 7)).containsExactly(2, 3, 4, 5, 6, 7, 8);
        for (String name : List.of("pcm", "late")) {
            assertThat(entry.sampled(name).samples().length()).isEqualTo(7);
            assertThat(entry.sampled(name).timebase().offsetIn("s")).isEqualTo(0.07);
        }
        Table marks = entry.events("marks").table();
        assertThat(marks.read(0, (int) marks.length()).get(0).bytes())
                .isEqualTo(Cells.of(0.02, 0.05).bytes());
        assertThat(entry.events("marks").timebase()).isEqualTo(shifted.timebase());
    }

    @Test
    void aWindowFindsRowsInEveryBatch() throws IOException {
        double[] times = new Random(1).doubles(300_000).toArray();
        Table table = view(
                        Recording.of(Entry.of("e", Instant.EPOCH, Events.of("spikes", times))),
                        new Settings().window(0.25, 0.75))
                .entry("e")
                .events("spikes")
                .table();
        double[] expected =
                Arrays.stream(times).filter(time -> time >= 0.25 && time < 0.75).toArray();
        assertThat(table.length()).isEqualTo(expected.length);
        assertThat(table.read(40_000, 90_000).get(0).bytes())
                .isEqualTo(
                        Cells.of(Arrays.copyOfRange(expected, 40_000, 130_000)).bytes());
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 48})
    void splittingReadsTheSourceABoundedNumberOfTimes(int channels) throws IOException {
        int frames = 40_001;
        Samples all =
                Samples.of(IntStream.range(0, frames * channels).toArray()).reshape(List.of(channels));
        AtomicLong bytesRead = new AtomicLong();
        Samples counted = all.withReader((first, into) -> {
            bytesRead.addAndGet(into.limit());
            all.read(first, into);
        });
        try (Recording split = view(
                Recording.of(Entry.of("e", Instant.EPOCH, Sampled.of("ch", counted, 10, "V"))),
                new Settings().splitChannels(true))) {
            for (int channel = 0; channel < channels; channel++) {
                long[] expected = LongStream.iterate(channels + channel, value -> value + channels)
                        .limit(frames - 1)
                        .toArray();
                assertThat(split.entry("e").sampled("ch_" + channel).samples().readLongs(1, frames - 1))
                        .isEqualTo(expected);
            }
        }
        assertThat(bytesRead.get()).isLessThanOrEqualTo(2 * all.byteCount());
    }

    @Test
    void splittingUndoesMerging() throws IOException {
        Recording separate = Recording.of(Entry.of(
                "e",
                Instant.EPOCH,
                ramp("pcm_0", 5, 10).withAttributes(Attributes.NONE.with("depth", Value.of(1))),
                ramp("pcm_1", 5, 10),
                ramp("slow", 5, 2)));
        Recording merged = view(separate, new Settings().mergeChannels(true));
        assertThat(names(merged.entry("e"))).containsExactly("pcm", "slow");
        assertThat(merged.entry("e").sampled("pcm").channels())
                .extracting(Channel::name)
                .containsExactly("pcm_0", "pcm_1");
        assertThat(barkport.diff(view(merged, new Settings().splitChannels(true)), separate))
                .isEmpty();
    }

    @Test
    void setsAttributesAndFields() throws IOException {
        Recording edited = view(
                twoDays(),
                new Settings()
                        .set("animal", Value.of("bk196"))
                        .set("@lab", Value.of("north"))
                        .set("day2@trial", Value.of(2))
                        .set("*/mic@sampling_rate", Value.of(20))
                        .set("day1/mic@units", Value.of("Pa")));
        assertThat(edited.attributes().text("lab")).contains("north");
        assertThat(edited.entries())
                .extracting(entry -> entry.attributes().values().keySet())
                .containsExactly(Set.of("animal"), Set.of("animal", "trial"));
        assertThat(edited.entry("day2").sampled("mic").timebase().hertz()).isEqualTo(20);
        assertThat(edited.entry("day1").sampled("mic").channels().get(0).units())
                .isEqualTo("Pa");
    }

    @Test
    void movesTheEarliestEntryAndNamesTheZone() throws IOException {
        Settings settings = new Settings()
                .timestamp(new Timestamp(Instant.parse("2020-07-01T12:00:00Z"), null))
                .zone(ZoneId.of("America/Chicago"));
        assertThat(view(twoDays(), settings).entries())
                .extracting(entry -> entry.timestamp().toString())
                .containsExactly("2020-07-01T07:01:00-05:00", "2020-07-01T07:00:00-05:00");
    }
}
