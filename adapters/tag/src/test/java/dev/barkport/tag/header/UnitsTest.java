package dev.barkport.tag.header;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Settings;
import dev.barkport.format.Notice;
import dev.barkport.model.Attributes;
import dev.barkport.model.Channel;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Value;
import dev.barkport.tag.TagFiles;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No device gets units that its header contradicts, or that are another device's. */
class UnitsTest {
    @TempDir
    Path folder;

    /** Two devices that only their ids and their units tell apart. */
    private Path export(Attributes attributes) throws IOException {
        Sampled x =
                Sampled.of("x", Samples.of(new short[] {1, 2, 3}), 1000, "V").withScale(0.5);
        Sampled y = Sampled.of("y", Samples.of(new short[] {4, 5, 6}), 1000, "Pa");
        Entry entry = Entry.of("e", Instant.parse("2020-01-01T00:00:00Z"))
                .withMembers(List.of(x.withAttributes(attributes), y));
        Path file = folder.resolve("export.bin");
        TagFiles.BARKPORT.write(
                Recording.of(entry), file, new Settings().sync(false).verify(true));
        return file;
    }

    private Path edit(Path file, UnaryOperator<String> change) throws IOException {
        byte[] header = (change.apply(TagFiles.header(file)) + "\n").getBytes(UTF_8);
        return TagFiles.write(folder.resolve("edited.bin"), header, TagFiles.buffers(file));
    }

    private static String swap(String header, String one, String other) {
        return header.replaceFirst(one, "\0").replaceFirst(other, one).replace("\0", other);
    }

    /** Release 1.0.0 wrote this file with the key Pa, after the units were set to kPa. */
    @Test
    void aHintOfTheFirstReleaseStandsWithAWarning() throws IOException {
        try (TagFiles.Opened tag = TagFiles.open(TestFiles.testdata("written-by-1.0.0/tag/unit_keys.bin"))) {
            assertThat(tag.sampled("hydrophone").channels().get(0).units()).isEqualTo("kPa");
            assertThat(tag.notices()).extracting(Notice::code).containsOnly("unapplied-units");
        }
    }

    @Test
    void keysThatAreAddedOverruleTheHint() throws IOException {
        Path file = edit(export(Attributes.NONE), header -> header.replaceFirst("\"id\"", "\"units\": \"mV\", \"id\""));
        try (TagFiles.Opened tag = TagFiles.open(file)) {
            assertThat(tag.sampled("x").channels()).containsExactly(Channel.UNKNOWN);
            assertThat(tag.notices()).extracting(Notice::code).containsExactly("stale-hint", "unapplied-units");
        }
    }

    @Test
    void anAttributeThatContradictsTheUnitsBecomesNoKey() throws IOException {
        try (TagFiles.Opened tag = TagFiles.open(export(Attributes.NONE.with("units", Value.of("mV"))))) {
            assertThat(tag.sampled("x").channels().get(0).units()).isEqualTo("V");
            assertThat(tag.notices()).isEmpty();
        }
    }

    @Test
    void aTagsOwnKeysAreQuotedUntilTheyAreSet() throws IOException {
        Path file = edit(
                TagFiles.corpus("dive.bin"),
                header -> header.replace(
                        "\"hydrophone\": {", "\"hydrophone\": {\"units\": \"Pa\", \"unit_scale\": 0.01, "));
        try (TagFiles.Opened tag = TagFiles.open(file)) {
            assertThat(tag.notices().toString())
                    .contains("unapplied-units", "Pa", "0.01", "recording/hydrophone@units=");
        }
        Settings settings = TagFiles.settings()
                .sync(false)
                .verify(true)
                .set("recording/hydrophone@units", Value.of("Pa"))
                .set("recording/hydrophone@unit_scale", Value.of(0.01));
        assertThat(TagFiles.BARKPORT
                        .convert(file, folder.resolve("out.bin"), settings)
                        .notices())
                .extracting(Notice::code)
                .doesNotContain("unapplied-units");
    }

    @Test
    void devicesThatSwapNamesLoseTheirHints() throws IOException {
        try (TagFiles.Opened tag =
                TagFiles.open(edit(export(Attributes.NONE), header -> swap(header, "\"x\"", "\"y\"")))) {
            assertThat(tag.doubles("x")).containsExactly(4, 5, 6);
            assertThat(tag.sampled("x").channels().get(0).units()).isEmpty();
            assertThat(tag.notices()).extracting(Notice::code).contains("stale-hint");
        }
    }

    @Test
    void aTagsOwnDevicesThatSwapNamesLoseTheirHints() throws IOException {
        Path file = folder.resolve("out.bin");
        TagFiles.BARKPORT.convert(
                TagFiles.corpus("dive.bin"),
                file,
                TagFiles.settings().sync(false).set("*/hydrophone@units", Value.of("Pa")));
        try (TagFiles.Opened tag = TagFiles.open(edit(file, header -> swap(header, "\"hydrophone\"", "\"IMU\"")))) {
            assertThat(tag.sampled("hydrophone").channels())
                    .allMatch(channel -> channel.units().isEmpty());
            assertThat(tag.notices()).extracting(Notice::code).contains("stale-hint");
        }
    }

    @Test
    void aSwapUnderHintsWithoutIdsIsAWarning() throws IOException {
        Path file = edit(
                export(Attributes.NONE),
                header -> swap(header, "\"x\"", "\"y\"").replace("\"ids\"", "\"none\""));
        try (TagFiles.Opened tag = TagFiles.open(file)) {
            assertThat(tag.notices()).extracting(Notice::code).containsExactly("unchecked-hint");
        }
    }
}
