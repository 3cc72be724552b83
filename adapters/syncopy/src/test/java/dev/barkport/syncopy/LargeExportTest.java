package dev.barkport.syncopy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Barkport;
import dev.barkport.Difference;
import dev.barkport.Settings;
import dev.barkport.format.Context;
import dev.barkport.format.Format;
import dev.barkport.format.Plan;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Exports of many blocks, which are hashed on another thread, and whose channels are compared all at once. */
class LargeExportTest {
    private static final String INFO = "rec_ch.analog.info";

    @TempDir
    Path folder;

    /** Two entries of six channels and 12 MB in all. */
    private static Recording recording(int lastSample) {
        Random random = new Random(1);
        return Recording.of(
                Containers.entry("a", channels(random, 0)), Containers.entry("b", channels(random, lastSample)));
    }

    private static Node[] channels(Random random, int lastSample) {
        return IntStream.range(0, 6)
                .mapToObj(channel -> {
                    int[] values = random.ints(250_000).toArray();
                    values[values.length - 1] = channel == 4 ? lastSample : 0;
                    return Containers.sampled("ch" + channel, 1000, values);
                })
                .toArray(Node[]::new);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void theChecksumIsThatOfTheFile(int threads) throws IOException, NoSuchAlgorithmException {
        Path target = folder.resolve("rec.spy");
        Containers.BARKPORT.write(
                recording(7), target, new Settings().threads(threads).verify(true));

        byte[] file = Files.readAllBytes(target.resolve("rec_ch.analog"));
        assertThat(target.resolve(INFO))
                .content()
                .contains(HexFormat.of()
                        .formatHex(MessageDigest.getInstance("SHA-1").digest(file)));
    }

    @Test
    void oneWrongSampleIsFoundInItsChannel() throws IOException {
        try (Recording written = Containers.BARKPORT.open(Containers.write(recording(7), folder))) {
            assertThat(Containers.BARKPORT.diff(recording(7), written)).isEmpty();
            assertThat(Containers.BARKPORT.diff(recording(8), written))
                    .containsExactly(new Difference("b/ch4", "first differs at frame 249999: 8 vs 7"));
        }
    }

    @Test
    void channelsThatHintsCorrectStillNameTheirWhole() throws IOException {
        Path container = Containers.write(recording(7), folder);
        try (Recording written = Containers.BARKPORT.open(container)) {
            Sampled channel = (Sampled) written.entries().get(1).members().get(4);
            Samples.FramePart part = channel.samples().framePart().orElseThrow();
            assertThat(part.firstValue()).isEqualTo(4);
            assertThat(part.whole().readLongs(249_999, 1)).containsExactly(0, 0, 0, 0, 7, 0);
        }
    }

    @Test
    void verifyingChecksTheChecksum() {
        Path target = folder.resolve("rec.spy");
        assertThatThrownBy(() -> Barkport.of(new WrongChecksumFormat())
                        .write(Containers.song(), target, new Settings().verify(true)))
                .hasMessageContaining("does not have the checksum");
        assertThat(folder).isEmptyDirectory();
    }

    /** Writes the right data, and then spoils the checksum. */
    private static final class WrongChecksumFormat implements Format {
        private final SpyFormat spy = new SpyFormat();

        @Override
        public String id() {
            return spy.id();
        }

        @Override
        public String description() {
            return spy.description();
        }

        @Override
        public String extension() {
            return spy.extension();
        }

        @Override
        public Match detect(Path path) throws IOException {
            return spy.detect(path);
        }

        @Override
        public Recording open(Path source, Context context) throws IOException {
            return spy.open(source, context);
        }

        @Override
        public Plan plan(Recording recording, String targetName, Context context) throws IOException {
            Plan plan = spy.plan(recording, targetName, context);
            return new Plan(plan.expected(), target -> {
                plan.writer().write(target);
                String info = Files.readString(target.resolve(INFO));
                Files.writeString(target.resolve(INFO), info.replaceAll("[0-9a-f]{40}", "0".repeat(40)));
            });
        }
    }
}
