package dev.barkport.tag;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Settings;
import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OtherKeysTest {
    private static final String SILENT = """
            "spare": {"id": 9, "header": "BTX", "split_channel": false, "data": "H", "buffer_size": 64, \
            "channel_names": ["a"], "serial": "007"}, \
            """;

    @TempDir
    Path folder;

    /** The dive, with other keys at the top, in the EEG and in a device that recorded nothing. */
    private Path source(String sensitivity) throws IOException {
        Path dive = Tags.corpus("dive.bin");
        String header = Tags.header(dive)
                .replace("\"EEG\": {", "\"EEG\": {\"sensitivity\": " + sensitivity + ", ")
                .replace("\"buffers\": {", "\"calibration\": [1, 2], \"buffers\": {" + SILENT);
        return Tags.write(folder.resolve(sensitivity + ".bin"), (header + "\n").getBytes(UTF_8), Tags.buffers(dive));
    }

    private Path convert(Settings settings) throws IOException {
        Path target = folder.resolve("out.bin");
        Tags.BARKPORT.convert(source("1.50"), target, settings.sync(false).verify(true));
        return target;
    }

    @Test
    void areAttributesThatTellRecordingsApart() throws IOException {
        try (Tags.Opened tag = Tags.open(source("1.50"));
                Tags.Opened other = Tags.open(source("2"))) {
            Value serial = Value.Mapping.EMPTY.with("serial", Value.of("007"));
            assertThat(tag.sampled("EEG_eeg0-eeg7").attributes().number("sensitivity"))
                    .hasValue(1.5);
            assertThat(tag.recording().attributes().values())
                    .containsEntry("calibration", Value.of(List.of(Value.of(1), Value.of(2))))
                    .containsEntry("buffers", Value.Mapping.EMPTY.with("spare", serial))
                    .hasSize(2);
            assertThat(Tags.BARKPORT.diff(tag.recording(), other.recording())).hasSize(2);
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
        assertThat(Tags.header(target)).contains("\"EEG\": {\"sensitivity\": 3, ", "\"calibration\": \"none\"");
        assertThat(Tags.buffers(target)).isEqualTo(Tags.buffers(Tags.corpus("dive.bin")));
    }

    @Test
    void areGoneOnceTheirAttributesAreDeleted() throws IOException {
        Path target = folder.resolve("out.bin");
        try (Tags.Opened tag = Tags.open(source("1.50"))) {
            Entry entry = tag.entry()
                    .withMembers(tag.entry().datasets().stream()
                            .map(dataset -> dataset.withAttributes(Attributes.NONE))
                            .toList());
            Tags.BARKPORT.write(Recording.of(entry), target, Tags.settings().verify(true));
        }
        assertThat(Tags.header(target)).doesNotContain("sensitivity", "calibration", "serial");
    }

    @Test
    void followChannelsIntoDevicesOfTheirOwn() throws IOException {
        assertThat(Tags.header(convert(new Settings().splitChannels(true))))
                .containsPattern("\"eeg7\": \\{[^}]*\"sensitivity\": 1.5}");
    }
}
