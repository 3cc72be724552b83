package dev.barkport.wav;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.barkport.Settings;
import dev.barkport.format.BarkportException;
import dev.barkport.model.Entry;
import dev.barkport.model.Node;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import dev.barkport.testkit.Foreign;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The inputs in {@code testdata/cases} that are WAV. */
class RecorderCasesTest extends WavTestBase {
    private static Path input(String path) {
        return TestFiles.testdata("cases/" + path);
    }

    @Test
    void twoExportsInOneFolderStayTwoEntries() throws IOException {
        List<Entry> entries = entries(input("two_birds/pooled"), new Settings().strict(true));
        assertThat(entries)
                .extracting(entry ->
                        entry.name() + " " + entry.attributes().text("animal").orElseThrow() + " "
                                + entry.timestamp() + " " + entry.uuid().getLeastSignificantBits() + " "
                                + entry.members().stream().map(Node::name).toList())
                .containsExactly("e b1 2017-07-15T02:40:00Z 1 [a1, a2]", "e~2 b2 2017-07-16T02:40:00Z 2 [emg1, emg2]");
    }

    @Test
    void onlyTheUndatedFileGetsTheGivenTime() throws IOException {
        Settings settings =
                new Settings().strict(true).timestamp(new Timestamp(Instant.parse("2022-08-15T20:00:00Z"), null));
        assertThat(entries(input("undated_beside_dated/night"), settings))
                .extracting(entry -> entry.name() + " " + entry.timestamp().instant())
                .containsExactly("dated 2022-08-15T21:00:00Z", "undated 2022-08-15T20:00:00Z");
    }

    @Test
    void anOffsetNeedsNoColon() throws IOException {
        assertThat(entry(input("guano_offset/no_colon.wav"), new Settings().strict(true))
                        .timestamp())
                .hasToString("2021-05-02T21:10:00+01:00");
    }

    @Test
    void anAudioMothCardHasItsTimes() throws IOException {
        assertThat(entries(input("audiomoth/card"), new Settings().strict(true)))
                .extracting(entry -> entry.timestamp().toString())
                .containsExactly("2021-03-14T19:00:00-05:00", "2021-03-14T20:00:00-05:00");
    }

    @Test
    void timeExpansionIsAWarningWhoseRemedyWorks() throws IOException {
        Path source = input("time_expansion/te.wav");
        assertThat(dryRun(source, new Settings()).notices())
                .singleElement()
                .asString()
                .startsWith("warning")
                .contains("--set 'recording/pcm@sampling_rate=480000'");
        Path target = folder.resolve("true.wav");
        barkport.convert(source, target, verified().set("recording/pcm@sampling_rate", Value.of(480000)));
        assertThat(dataset(target).timebase().hertz()).isEqualTo(480000);
        assertThat(notices(target)).isEmpty();
    }

    @Test
    void anEmptyFileIsALossThatLeavesTheRestReadable() throws IOException {
        Path source = input("empty_wav/empty");
        assertThatThrownBy(() -> barkport.open(source)).hasMessageContainingAll("rec3.wav", "lost", "empty (0 bytes)");
        for (Settings settings : List.of(new Settings().allowLoss(true), new Settings().entry("rec[12]"))) {
            assertThat(entries(source, settings)).extracting(Entry::name).containsExactly("rec1", "rec2");
        }
    }

    @ParameterizedTest
    @CsvSource({"data_size_44/bar.wav, overstated-length", "odd_wavs/align.wav, block-align"})
    void aWrongSizeIsAWarningAndComesBackMended(String path, String code) throws IOException {
        Path whole = input("empty_wav/empty/rec1.wav");
        assertThat(values(input(path))).hasSize(400).isEqualTo(values(whole));
        assertThat(notices(input(path))).containsExactly("warning " + code);
        barkport.convert(input(path), folder.resolve("out.wav"), verified());
        assertThat(folder.resolve("out.wav")).hasSameBinaryContentAs(whole);
    }

    @Test
    void sphereIsNamedWithACommandThatRewritesIt() throws IOException {
        Path source = input("odd_wavs/sphere.WAV");
        assertThatThrownBy(() -> barkport.open(source)).hasMessageContainingAll("NIST SPHERE", "sox -t sph IN OUT.wav");
        Foreign.run("sox", "-t", "sph", source, folder.resolve("out.wav"));
        assertThat(values(folder.resolve("out.wav"))).hasSize(400);
    }

    @Test
    void anOddDepthIsNamedWithACommandThatRewritesIt() throws IOException {
        Path source = input("odd_wavs/deep.wav");
        Path target = folder.resolve("out.wav");
        BarkportException refusal = assertThrows(BarkportException.class, () -> barkport.open(source));
        assertThat(refusal.problem()).contains("36 bits");
        String program = refusal.remedy().split("\"", -1)[1];
        Foreign.python(
                "scipy", "-c", program.replace("'OUT'", "'" + target + "'").replace("'IN'", "'" + source + "'"));
        assertThat(values(target)).hasSize(4).containsOnly(0x0201L << 48);
    }
}
