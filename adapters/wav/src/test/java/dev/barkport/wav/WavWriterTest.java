package dev.barkport.wav;

import static dev.barkport.wav.WavBytes.hex;
import static dev.barkport.wav.WavBytes.join;
import static dev.barkport.wav.WavBytes.number;
import static dev.barkport.wav.WavBytes.replace;
import static dev.barkport.wav.WavBytes.text;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Report;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Notice;
import dev.barkport.model.Attributes;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Value;
import dev.barkport.testkit.Feature;
import dev.barkport.testkit.Recordings;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class WavWriterTest extends WavTestBase {
    static Set<String> examples() {
        return WavBytes.examples().keySet();
    }

    @ParameterizedTest
    @MethodSource("examples")
    void aFileComesBackByteForByte(String name) throws IOException {
        byte[] bytes = WavBytes.examples().get(name);
        barkport.convert(save("in.wav", bytes), folder.resolve("out.wav"), verified());
        assertThat(folder.resolve("out.wav")).hasBinaryContent(bytes);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 12})
    void aFolderComesBackByteForByte(int files) throws IOException {
        for (String name : examples().stream().limit(files).toList()) {
            save(
                    "in/" + name + (name.contains("-") ? ".WAV" : ".wav"),
                    WavBytes.examples().get(name));
        }
        barkport.convert(folder.resolve("in"), folder.resolve("out.wav"), verified());
        assertThat(TestFiles.contents(folder.resolve("out.wav")))
                .hasSize(files)
                .isEqualTo(TestFiles.contents(folder.resolve("in")));
    }

    @Test
    void filesAreNamedForTheirEntryAndDataset() throws IOException {
        assertThat(TestFiles.contents(write(Recordings.with(Feature.SEVERAL_ENTRIES), "a.wav")))
                .containsOnlyKeys("zeta.wav", "alpha.wav", "mid.wav");
        assertThat(TestFiles.contents(write(Recordings.with(Feature.SEVERAL_DATASETS), "b.wav")))
                .containsOnlyKeys("e_pcm.wav", "e_emg.wav");
    }

    @Test
    void oneFileOfAFolderStandsAlone() throws IOException {
        Recording original = Recordings.with(Feature.SEVERAL_DATASETS);
        try (Recording part = barkport.open(write(original, "a.wav").resolve("e_emg.wav"))) {
            assertThat(part.entry("e").uuid()).isEqualTo(original.entry("e").uuid());
            assertThat(part.entry("e").members()).extracting(Node::name).containsExactly("emg");
        }
    }

    @Test
    void aRenamedFileIsAnEntryOfThatName() throws IOException {
        Path written = write(Recordings.with(Feature.SEVERAL_DATASETS), "a.wav");
        Files.move(written.resolve("e_emg.wav"), written.resolve("muscle.wav"));
        try (Recording recording = barkport.open(written)) {
            assertThat(recording.entries()).extracting(Entry::name).containsExactly("e", "muscle");
        }
        assertThat(notices(written)).containsExactly("warning stale-hint");
    }

    @Test
    void anEditedRateWinsOverTheHint() throws IOException {
        Path written = write(single(Sampled.of("mic", Samples.of((short) 1), 24414.0625, "Pa")), "a.wav");
        assertThat(dataset(written).timebase().hertz()).isEqualTo(24414.0625);
        byte[] rates = join(number(24414, 4), number(2 * 24414, 4));
        Path edited =
                save("b.wav", replace(Files.readAllBytes(written), rates, join(number(8000, 4), number(16000, 4))));
        assertThat(dataset(edited).timebase().hertz()).isEqualTo(8000);
        assertThat(dataset(edited).channels().get(0).units()).isEqualTo("Pa");
        assertThat(notices(edited)).containsExactly("warning stale-hint");
    }

    @ParameterizedTest
    @CsvSource({"24414.0625, note", "2.5, warning"})
    void roundingARateIsAWarningOnceItExceedsAClocksError(double hertz, String level) throws IOException {
        Recording recording = single(Sampled.of("mic", Samples.of((short) 1), hertz, ""));
        assertThat(notices(barkport.write(recording, folder.resolve("a.wav"), verified())))
                .containsExactly(level + " rate-rounded");
    }

    @Test
    void aDamagedHintLeavesTheSamplesReadable() throws IOException {
        Path written = write(single(Sampled.of("mic", Samples.of((short) 5), 100, "")), "a.wav");
        Path damaged = save("b.wav", replace(Files.readAllBytes(written), text("{"), text("?")));
        assertThat(values(damaged)).containsExactly(5);
        assertThat(notices(damaged)).containsExactly("warning stale-hint");
    }

    @Test
    void typesAreWidenedOrNamedAsALoss() throws IOException {
        Report report = barkport.write(
                Recordings.with(Feature.ELEMENT_TYPES),
                folder.resolve("a.wav"),
                verified().allowLoss(true));
        assertThat(report.notices().stream()
                        .filter(notice -> notice.level() == Notice.Level.LOSS)
                        .mapToLong(Notice::count)
                        .sum())
                .isEqualTo(4);
        try (Recording read = barkport.open(folder.resolve("a.wav"))) {
            assertThat(read.entry("e").datasets())
                    .hasSize(ElementType.values().length - 4)
                    .allMatch(dataset ->
                            ((Sampled) dataset).samples().type().toString().equals(dataset.name()));
        }
    }

    @Test
    void eventsStopTheConversionUnlessLeftOut() throws IOException {
        Recording recording = Recordings.with(Feature.EVENTS);
        assertThatThrownBy(() -> write(recording, "a.wav"))
                .isInstanceOf(BarkportException.class)
                .hasMessageContainingAll("e/spikes", "--dataset");
        Report report =
                barkport.write(recording, folder.resolve("a.wav"), verified().dataset("pcm"));
        assertThat(report.notices()).isEmpty();
        assertThat(folder.resolve("a.wav")).isRegularFile();
    }

    @Test
    void aDatasetAtTheRootStaysThere() throws IOException {
        Sampled noise = Sampled.of("noise", Samples.of(0.5f), 100, "");
        try (Recording read = barkport.open(write(Recording.of(noise, Entry.of("e", Instant.EPOCH, noise)), "a.wav"))) {
            assertThat(read.datasets()).extracting(Node::name).containsExactly("noise");
        }
    }

    @Test
    void valuesThatNeedMoreThan24BitsAreWrittenIn32() throws IOException {
        Sampled read = dataset(save("in.wav", WavBytes.examples().get("24-bit")));
        Path written = write(single(read.withSamples(Samples.of(256, 512, 0, 1).reshape(List.of(2)))), "out.wav");
        assertThat(values(written)).containsExactly(256, 512, 0, 1);
    }

    @Test
    void fewerChannelsKeepTheirDepthButNotTheirSpeakers() throws IOException {
        Sampled three = dataset(save("in.wav", WavBytes.examples().get("extensible")));
        Sampled one = Sampled.of("pcm", Samples.of(-4096), 8000, "").withAttributes(three.attributes());
        Path written = write(single(one), "out.wav");
        assertThat(Files.readAllBytes(written))
                .containsSequence(hex("0300 1800 1600 1400 00000000"))
                .endsWith(join(text("data"), number(3, 4), hex("f0ffff 00")));
        assertThat(violations(written)).isEmpty();
    }

    @Test
    void cuesAreLeftOutOfATimeWindow() throws IOException {
        Path source = save("in.wav", WavBytes.examples().get("broadcast"));
        Report report =
                barkport.convert(source, folder.resolve("out.wav"), verified().window(1.0 / 8000, 1));
        assertThat(notices(report)).contains("warning chunk-dropped");
        assertThat(Files.readString(folder.resolve("out.wav"), ISO_8859_1))
                .contains("dawn chorus")
                .doesNotContain("cue ");
    }

    @Test
    void anOriginCannotMakeABadFile() throws IOException {
        Value samples = Value.of(Map.of("id", Value.of("data"), "bytes", new Value.Bytes(hex("0900"))));
        Value huge = Value.of(Map.of("id", Value.of("JUNK"), "zeros", Value.of(1L << 40)));
        Value.Mapping origin = Value.of(Map.of(
                "chunks",
                Value.of(List.of(samples, huge, marker("data"), marker("fmt "), marker("data"), marker("x"))),
                "fmt",
                new Value.Bytes(hex("0100")),
                "extension",
                Value.of("/../../x"),
                "trailer",
                new Value.Bytes(hex("0800"))));
        Sampled dataset = Sampled.of("pcm", Samples.of((short) 5), 100, "")
                .withAttributes(Attributes.NONE.withOrigin("wav", origin));
        Path written = write(Recording.of(Entry.of("e", Instant.EPOCH, dataset, dataset.withName("b"))), "a.wav");
        assertThat(TestFiles.contents(written)).containsOnlyKeys("e_pcm.wav", "e_b.wav");
        assertThat(violations(written)).isEmpty();
    }

    private static Value marker(String id) {
        return Value.Mapping.EMPTY.with("id", Value.of(id));
    }

    private static Recording single(Sampled dataset) {
        return Recording.of(Entry.of("e", Instant.ofEpochSecond(1_500_000_000), dataset));
    }
}
