package dev.barkport.tag.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Settings;
import dev.barkport.format.Notice;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import dev.barkport.tag.TagFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A program that knows no hints finds the true times in our output, or the user is told. */
class WrittenTimesTest {
    @TempDir
    Path folder;

    private List<Notice> write(Entry entry) throws IOException {
        return TagFiles.BARKPORT
                .write(
                        Recording.of(entry),
                        folder.resolve("out.bin"),
                        new Settings().sync(false).verify(true))
                .notices();
    }

    private List<Notice> write(Dataset dataset) throws IOException {
        return write(Entry.of("e", Instant.parse("2020-02-03T04:05:06Z"), dataset));
    }

    private TagFiles.Opened openWithoutHints() throws IOException {
        return TagFiles.open(TagFiles.withoutHints(folder.resolve("out.bin"), folder.resolve("bare.bin")));
    }

    private static Sampled sound(double hertz, double offset, String units) {
        return Sampled.of("a", Samples.of(IntStream.range(0, 400).toArray()), hertz, "V")
                .withTimebase(Timebase.of(hertz).withOffset(Value.of(offset), units));
    }

    private static Events event(double start, String units, @Nullable Double scale) {
        Column column = Column.of(Events.START, ElementType.FLOAT64, units).withScale(scale);
        return Events.of("a").withTable(Table.of(List.of(column), List.of(Cells.of(start))));
    }

    @ParameterizedTest
    @CsvSource({
        "7200000, 7200.399 s as 2905.431704 s",
        "-500, -0.5 s as 4294.467296 s",
        "4294900, 4295.299 s as 0.331704 s"
    })
    void warnsOfAnOffsetOutsideTheClocksRange(double samples, String words) throws IOException {
        assertThat(write(sound(1000, samples, "samples")))
                .singleElement()
                .asString()
                .contains("warning", "e/a", "32-bit", words, "clock-range");
    }

    @ParameterizedTest
    @CsvSource({"-1, 1", "5000, 5001", "1, 5000", "1, -1"})
    void warnsOfEventsWhoseWrapsCannotBeCounted(double first, double second) throws IOException {
        assertThat(TagFiles.kinds(write(Events.of("a", first, second)))).containsExactly("warning clock-range");
    }

    @Test
    void notesWrapsThatCanBeCounted() throws IOException {
        assertThat(TagFiles.kinds(write(sound(0.05, 100, "s")))).containsExactly("note clock-wraps");
        try (TagFiles.Opened tag = openWithoutHints()) {
            assertThat(tag.hertz("a")).isEqualTo(0.05);
            assertThat(tag.micros("a")).isEqualTo(100e6);
        }
    }

    @ParameterizedTest
    @CsvSource({"1500, s, 0.001", "1.5, seconds,", "1500, Milliseconds,", "0.025, min,"})
    void timesEventsByTheirUnitsAndScale(double start, String units, @Nullable Double scale) throws IOException {
        assertThat(write(event(start, units, scale))).isEmpty();
        try (TagFiles.Opened tag = openWithoutHints()) {
            assertThat(tag.ticks("a")).containsExactly(1_500_000);
        }
    }

    @Test
    void timesSamplesByAnOffsetInSecondsSpelledOut() throws IOException {
        assertThat(write(sound(1000, 4, "seconds"))).isEmpty();
        try (TagFiles.Opened tag = openWithoutHints()) {
            assertThat(tag.micros("a")).isEqualTo(4e6);
        }
    }

    @Test
    void warnsOfEventsWithoutUnitsOfTime() throws IOException {
        assertThat(TagFiles.kinds(write(event(3, "", null)))).containsExactly("warning unknown-time");
    }

    @Test
    void warnsOfAnOffsetWithoutUnitsOfTime() throws IOException {
        assertThat(TagFiles.kinds(write(sound(1000, 4, "beats")))).containsExactly("warning unknown-time");
    }

    @Test
    void notesValuesThatTheReferenceDeserializerCannotRead() throws IOException {
        Sampled doubles = Sampled.of("a", Samples.of(0.1, 0.2), 10, "V");
        assertThat(TagFiles.kinds(write(doubles))).containsExactly("note float64-values");
    }

    @Test
    void putsANewDeviceAmongATagsOwnBuffersByTime() throws IOException {
        try (TagFiles.Opened dive = TagFiles.open(TagFiles.corpus("clock_wraps.bin"))) {
            List<Node> members = new ArrayList<>(dive.entry().members());
            members.add(sound(1000, 3000, "s"));
            assertThat(write(dive.entry().withMembers(members))).isEmpty();
        }
        try (TagFiles.Opened tag = openWithoutHints()) {
            assertThat(tag.micros("a")).isEqualTo(3000e6);
            assertThat(tag.ticks("IMU")).startsWith(4_294_930_296L);
        }
    }
}
