package dev.barkport.tag.header;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Settings;
import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.model.Value;
import dev.barkport.tag.TagFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CustomKeysTest {
    private static final String SILENT = """
            "spare": {"id": 9, "header": "BTX", "split_channel": false, "data": "H", "buffer_size": 64, \
            "channel_names": ["a"], "serial": "007"}, \
            """;

    @TempDir
    Path folder;

    /** The dive, with custom keys at the top, in the EEG and in a device that recorded nothing. */
    private Path source(String sensitivity) throws IOException {
        Path dive = TagFiles.corpus("dive.bin");
        String header = TagFiles.header(dive)
                .replace("\"EEG\": {", "\"EEG\": {\"sensitivity\": " + sensitivity + ", ")
                .replace("\"buffers\": {", "\"calibration\": [1, 2], \"buffers\": {" + SILENT);
        return TagFiles.write(
                folder.resolve(sensitivity + ".bin"), (header + "\n").getBytes(UTF_8), TagFiles.buffers(dive));
    }

    private Path convert(Settings settings) throws IOException {
        Path target = folder.resolve("out.bin");
        TagFiles.BARKPORT.convert(source("1.50"), target, settings.sync(false).verify(true));
        return target;
    }

    @Test
    void areAttributesThatTellRecordingsApart() throws IOException {
        try (TagFiles.Opened tag = TagFiles.open(source("1.50"));
                TagFiles.Opened other = TagFiles.open(source("2"))) {
            Value serial = Value.Mapping.EMPTY.with("serial", Value.of("007"));
            assertThat(tag.sampled("EEG_eeg0-eeg7").attributes().number("sensitivity"))
                    .hasValue(1.5);
            assertThat(tag.recording().attributes().values())
                    .containsEntry("calibration", Value.of(List.of(Value.of(1), Value.of(2))))
                    .containsEntry("buffers", Value.Mapping.EMPTY.with("spare", serial))
                    .hasSize(2);
            assertThat(TagFiles.BARKPORT.diff(tag.recording(), other.recording()))
                    .hasSize(2);
        }
    }

    @Test
    void comeBackAsTheyWereSpelled() throws IOException {
        assertThat(convert(new Settings())).hasSameBinaryContentAs(source("1.50"));
    }

    @Test
    void takeAnEditOfAnyDatasetOfTheirDevice() throws IOException {
        Path target = convert(new Settings()
                .set("*/EEG_eeg*@sensitivity", Value.of(3))
                .set("@calibration", Value.of("none"))
                .set("*/IMU@id", Value.of("mine")));
        assertThat(TagFiles.header(target)).contains("\"EEG\": {\"sensitivity\": 3, ", "\"calibration\": \"none\"");
        assertThat(TagFiles.buffers(target)).isEqualTo(TagFiles.buffers(TagFiles.corpus("dive.bin")));
    }

    @Test
    void areGoneOnceTheirAttributesAreDeleted() throws IOException {
        Path target = folder.resolve("out.bin");
        try (TagFiles.Opened tag = TagFiles.open(source("1.50"))) {
            Entry entry = tag.entry()
                    .withMembers(tag.entry().datasets().stream()
                            .map(dataset -> dataset.withAttributes(Attributes.NONE))
                            .toList());
            TagFiles.BARKPORT.write(
                    Recording.of(entry), target, TagFiles.settings().verify(true));
        }
        assertThat(TagFiles.header(target)).doesNotContain("sensitivity", "calibration", "serial");
    }

    @Test
    void followChannelsIntoDevicesOfTheirOwn() throws IOException {
        assertThat(TagFiles.header(convert(new Settings().splitChannels(true))))
                .containsPattern("\"eeg7\": \\{[^}]*\"sensitivity\": 1.5}");
    }
}
