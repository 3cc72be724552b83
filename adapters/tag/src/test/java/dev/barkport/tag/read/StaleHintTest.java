package dev.barkport.tag.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Settings;
import dev.barkport.common.Values;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import dev.barkport.tag.TagFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Our own output, after it was cut or edited. */
class StaleHintTest {
    private static final int BUFFER_BYTES = 8006;

    @TempDir
    Path folder;

    /** Five buffers of 2,000 samples at 1 kHz, from 2 s on. */
    private Path written() throws IOException {
        Sampled pcm = Sampled.of("pcm", Samples.of(IntStream.range(0, 10_000).toArray()), 1000, "V")
                .withTimebase(Timebase.of(1000).withOffset(Value.of(2), "s"));
        Path file = folder.resolve("out.bin");
        TagFiles.BARKPORT.write(Recording.of(Entry.of("e", Instant.EPOCH, pcm)), file, new Settings().sync(false));
        return file;
    }

    private TagFiles.Opened openReplacing(Path file, String text, String replacement) throws IOException {
        return TagFiles.open(
                TagFiles.replacing(file, text, replacement, folder.resolve("edited.bin")),
                new Settings().allowLoss(true));
    }

    private TagFiles.Opened openWithBuffers(int first, int end) throws IOException {
        Path file = written();
        byte[] kept = Arrays.copyOfRange(TagFiles.buffers(file), first * BUFFER_BYTES, end * BUFFER_BYTES);
        return TagFiles.open(
                TagFiles.write(file, (TagFiles.header(file) + "\n").getBytes(UTF_8), kept),
                TagFiles.settings().allowLoss(true));
    }

    @Test
    void countsADatasetThatWasCutOffAsALoss() throws IOException {
        Path file = TagFiles.sharedCase("cut_tag/in.bin");
        assertThatThrownBy(() -> TagFiles.open(file))
                .hasMessageContainingAll("'pcm'", "4000 samples", "holds 0", "--allow-loss");
        try (TagFiles.Opened tag = TagFiles.open(file, TagFiles.settings().allowLoss(true))) {
            assertThat(tag.kinds()).containsExactly("loss missing-samples");
            assertThat(tag.sampled("resp").samples().shape()).containsExactly(400L, 2L);
        }
    }

    @Test
    void keepsWhatIsKnownOfADatasetThatLostItsEnd() throws IOException {
        try (TagFiles.Opened tag = openWithBuffers(0, 4)) {
            assertThat(tag.kinds()).containsExactly("loss missing-samples");
            assertThat(tag.longs("pcm")).isEqualTo(TagFiles.series(8000, n -> n));
            assertThat(tag.sampled("pcm").channels().get(0).units()).isEqualTo("V");
        }
    }

    @Test
    void timesADatasetThatLostItsStartByItsTicks() throws IOException {
        try (TagFiles.Opened tag = openWithBuffers(1, 5)) {
            assertThat(tag.kinds()).containsExactly("loss missing-samples", "warning stale-hint");
            assertThat(tag.micros("pcm")).isEqualTo(4e6);
        }
    }

    @Test
    void tellsARenamedDeviceFromALostOne() throws IOException {
        try (TagFiles.Opened tag = openReplacing(written(), "\"pcm\"", "\"mic\"")) {
            assertThat(tag.kinds()).containsOnly("warning stale-hint");
            assertThat(tag.longs("mic")).hasSize(10_000);
        }
        Path unlisted = TagFiles.withHeader(
                TagFiles.sharedCase("cut_tag/in.bin"),
                json -> json.with(
                        "buffers",
                        Value.Mapping.EMPTY.with(
                                "resp",
                                Values.mapping(
                                        Values.mapping(json.get("buffers")).get("resp")))),
                folder.resolve("unlisted.bin"));
        assertThatThrownBy(() -> TagFiles.open(unlisted))
                .hasMessageContainingAll("'pcm'", "no longer lists it", "--allow-loss");
    }

    @Test
    void dropsTheZoneOfADateThatWasChanged() throws IOException {
        Path file = folder.resolve("zoned.bin");
        TagFiles.BARKPORT.convert(
                TagFiles.corpus("dive.bin"), file, TagFiles.settings().zone(ZoneId.of("America/New_York")));
        try (TagFiles.Opened tag = openReplacing(file, "2024-10-26", "2024-12-26")) {
            assertThat(tag.codes()).containsExactly("stale-hint", "assumed-timezone");
        }
    }
}
