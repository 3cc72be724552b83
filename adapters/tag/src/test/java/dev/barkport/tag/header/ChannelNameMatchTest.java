package dev.barkport.tag.header;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Settings;
import dev.barkport.model.Channel;
import dev.barkport.tag.TagFiles;
import dev.barkport.tag.buffer.RecordLayout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChannelNameMatchTest {
    @TempDir
    Path folder;

    @Test
    void readsNamesThatCountTheTime() throws IOException {
        try (TagFiles.Opened tag = TagFiles.open(
                TagFiles.sharedCase("tag_channel_names/th.bin"),
                TagFiles.settings().strict(true))) {
            assertThat(tag.kinds()).containsExactly("note bad-header");
            assertThat(tag.sampled("test").channels()).extracting(Channel::name).containsExactly("ch1");
            assertThat(tag.longs("test")).containsExactly(2, 2, 2, 2, 2);
        }
    }

    @Test
    void readsNamesThatSkipTheStatusBytesOfAnEeg() throws IOException {
        try (TagFiles.Opened tag = TagFiles.open(
                TagFiles.sharedCase("tag_channel_names/eeg8.bin"),
                TagFiles.settings().strict(true))) {
            assertThat(tag.names()).containsExactly("test_status0-status2", "test_eeg0-eeg7", "test_clock");
            assertThat(tag.sampled("test_eeg0-eeg7").samples().readLongs(0, 1)).containsExactly(1, 1, 1, 1, 1, 1, 1, 1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"th.bin", "eeg8.bin"})
    void writesSuchNamesBackAsTheyWere(String name) throws IOException {
        Path source = TagFiles.sharedCase("tag_channel_names/" + name);
        TagFiles.BARKPORT.convert(
                source, folder.resolve(name), new Settings().sync(false).verify(true));
        assertThat(folder.resolve(name)).hasSameBinaryContentAs(source);
    }

    @ParameterizedTest
    @CsvSource({
        "Thh,     x y,            x y,                         true",
        "Thh,     time x y,       x y,                         true",
        "hTh,     x T y,          x y,                         true",
        "Thh,     x y time,       y time,                      false",
        "ThT,     x,              x T2,                        true",
        "ThT,     t x end,        x end,                       true",
        "Thxh,    t x pad y,      x y,                         true",
        "TBBBuu,  time a b,       status0 status1 status2 a b, true",
        "TBhh,    a b,            status0 a b,                 false"
    })
    void doubtsAListThatMayBeAMistake(String format, String listed, String names, boolean certain) {
        assertThat(ChannelNameMatch.match(List.of(listed.split(" ")), RecordLayout.parse(format)))
                .hasValueSatisfying(matched -> {
                    assertThat(matched.names()).containsExactly(names.split(" "));
                    assertThat(matched.certain()).isEqualTo(certain);
                });
    }

    @Test
    void warnsOfADoubtfulListWithTheNamesThatResult() throws IOException {
        Path file = TagFiles.replacing(
                TagFiles.corpus("dive.bin"), "\"spins\"", "\"spins\", \"time\"", folder.resolve("a.bin"));
        try (TagFiles.Opened tag = TagFiles.open(file)) {
            assertThat(tag.notices()).singleElement().asString().contains("warning", "temperature, spins, time");
        }
    }
}
