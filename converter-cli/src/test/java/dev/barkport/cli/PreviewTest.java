package dev.barkport.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Barkport;
import dev.barkport.Settings;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Channel;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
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
import dev.barkport.testkit.Feature;
import dev.barkport.testkit.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PreviewTest {
    @TempDir
    Path folder;

    private String preview(Recording recording) throws IOException {
        Barkport.load()
                .write(
                        recording,
                        folder.resolve("in.arf"),
                        new Settings().sync(false).overwrite(true));
        Run.ok("preview", folder.resolve("in.arf"), folder.resolve("out.html"), "--overwrite");
        return Files.readString(folder.resolve("out.html"));
    }

    private static Events interval(double start, double stop, String label) {
        return new Events(
                "labels",
                Table.of(
                        List.of(
                                Column.of("start", ElementType.FLOAT64, "s"),
                                Column.of("stop", ElementType.FLOAT64, "s"),
                                Column.of("name", DataType.Text.VARIABLE, "")),
                        List.of(Cells.of(start), Cells.of(stop), Cells.of(label))),
                Timebase.NONE,
                Attributes.NONE);
    }

    @Test
    void putsSamplesAndEventsOnOneAxis() throws IOException {
        Timebase late = Timebase.NONE.withOffset(Value.of(2.0), "s");
        Sampled pulse = Sampled.of("pcm", Samples.of(0.0, 0.0, 1.0, 0.0), 1, "V")
                .withTimebase(Timebase.of(1).withOffset(Value.of(1), "samples"));
        String page = preview(Recording.of(
                Entry.of("e", Instant.EPOCH, pulse, interval(1, 2, "song").withTimebase(late), Events.of("click", 3))));
        // The axis runs from 1 s to 5 s over 800 units, so the pulse, the label and the click at 3 s all lie at 400.
        assertThat(page)
                .contains(
                        "d=\"m0 50 200 0 200-48 200 48",
                        "<rect x=\"400.0\" y=\"4\" width=\"200.0\"",
                        "d=\"M400 4v18h1V4z\"");
    }

    @Test
    void escapesAllText() throws IOException {
        String attack = "<script>\"&";
        Sampled sampled = new Sampled(
                attack,
                Samples.of(1.0),
                Timebase.of(1),
                List.of(Channel.of(attack, attack)),
                Attributes.NONE.with(attack, Value.of(attack)));
        String page = preview(Recording.of(Entry.of(attack, Instant.EPOCH, sampled, interval(0, 1, attack)))
                .withAttributes(sampled.attributes()));
        assertThat(page).doesNotContain("<script", "src=", "href=").contains("&lt;script&gt;&quot;&amp;");
    }

    @Test
    void staysSmall() throws IOException {
        Sampled probe = Sampled.of("probe", Recordings.synthetic(ElementType.INT16, 2000, List.of(300)), 1000, "uV");
        String page = preview(Recording.of(IntStream.range(0, 6)
                .mapToObj(i -> Entry.of("e" + i, Instant.EPOCH, probe))
                .toArray(Node[]::new)));
        assertThat(page).hasSizeLessThan(5_000_000).contains("88 more channels", "4 more entries are not drawn");
    }

    @ParameterizedTest
    @EnumSource(Feature.class)
    void drawsAnyRecording(Feature feature) throws IOException {
        assertThat(preview(Recordings.with(feature)))
                .contains("class=\"envelope\"")
                .doesNotContainPattern("[dxy]=\"[^\"]*(NaN|Infinity)");
    }
}
