package dev.barkport.tag;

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
        Tags.BARKPORT.write(Recording.of(Entry.of("e", Instant.EPOCH, pcm)), file, new Settings().sync(false));
        return file;
    }

    private Tags.Opened openReplacing(Path file, String text, String replacement) throws IOException {
        return Tags.open(
                Tags.replacing(file, text, replacement, folder.resolve("edited.bin")), new Settings().allowLoss(true));
    }

    private Tags.Opened openWithBuffers(int first, int end) throws IOException {
        Path file = written();
        byte[] kept = Arrays.copyOfRange(Tags.buffers(file), first * BUFFER_BYTES, end * BUFFER_BYTES);
        return Tags.open(
                Tags.write(file, (Tags.header(file) + "\n").getBytes(UTF_8), kept),
                Tags.settings().allowLoss(true));
    }

    @Test
    void countsADatasetThatWasCutOffAsALoss() throws IOException {
        Path file = Tags.sharedCase("cut_tag/in.bin");
        assertThatThrownBy(() -> Tags.open(file))
                .hasMessageContainingAll("'pcm'", "4000 samples", "holds 0", "--allow-loss");
        try (Tags.Opened tag = Tags.open(file, Tags.settings().allowLoss(true))) {
            assertThat(tag.kinds()).containsExactly("loss missing-samples");
            assertThat(tag.sampled("resp").samples().shape()).containsExactly(400L, 2L);
        }
    }

    @Test
    void keepsWhatIsKnownOfADatasetThatLostItsEnd() throws IOException {
        try (Tags.Opened tag = openWithBuffers(0, 4)) {
            assertThat(tag.kinds()).containsExactly("loss missing-samples");
            assertThat(tag.longs("pcm")).isEqualTo(Tags.series(8000, n -> n));
            assertThat(tag.sampled("pcm").channels().get(0).units()).isEqualTo("V");
        }
    }

    @Test
    void timesADatasetThatLostItsStartByItsTicks() throws IOException {
        try (Tags.Opened tag = openWithBuffers(1, 5)) {
            assertThat(tag.kinds()).containsExactly("loss missing-samples", "warning stale-hint");
            assertThat(tag.micros("pcm")).isEqualTo(4e6);
        }
    }

    @Test
    void tellsARenamedDeviceFromALostOne() throws IOException {
        try (Tags.Opened tag = openReplacing(written(), "\"pcm\"", "\"mic\"")) {
            assertThat(tag.kinds()).containsOnly("warning stale-hint");
            assertThat(tag.longs("mic")).hasSize(10_000);
        }
        Path unlisted = Tags.withHeader(
                Tags.sharedCase("cut_tag/in.bin"),
                json -> json.with(
                        "buffers",
                        Value.Mapping.EMPTY.with(
                                "resp",
                                Values.mapping(
                                        Values.mapping(json.get("buffers")).get("resp")))),
                folder.resolve("unlisted.bin"));
        assertThatThrownBy(() -> Tags.open(unlisted))
                .hasMessageContainingAll("'pcm'", "no longer lists it", "--allow-loss");
    }

    @Test
    void dropsTheZoneOfADateThatWasChanged() throws IOException {
        Path file = folder.resolve("zoned.bin");
        Tags.BARKPORT.convert(Tags.corpus("dive.bin"), file, Tags.settings().zone(ZoneId.of("America/New_York")));
        try (Tags.Opened tag = openReplacing(file, "2024-10-26", "2024-12-26")) {
            assertThat(tag.codes()).containsExactly("stale-hint", "assumed-timezone");
        }
    }
}
