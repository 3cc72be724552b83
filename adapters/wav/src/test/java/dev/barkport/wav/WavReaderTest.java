package dev.barkport.wav;

import static dev.barkport.wav.WavBytes.MONO;
import static dev.barkport.wav.WavBytes.THREE_SAMPLES;
import static dev.barkport.wav.WavBytes.broadcast;
import static dev.barkport.wav.WavBytes.chunk;
import static dev.barkport.wav.WavBytes.declaring;
import static dev.barkport.wav.WavBytes.format;
import static dev.barkport.wav.WavBytes.hex;
import static dev.barkport.wav.WavBytes.join;
import static dev.barkport.wav.WavBytes.number;
import static dev.barkport.wav.WavBytes.replace;
import static dev.barkport.wav.WavBytes.text;
import static dev.barkport.wav.WavBytes.wav;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.barkport.Settings;
import dev.barkport.format.BarkportException;
import dev.barkport.model.Entry;
import dev.barkport.model.Samples;
import dev.barkport.model.Timestamp;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class WavReaderTest extends WavTestBase {
    private static final byte[] DATA = chunk("data", THREE_SAMPLES);

    @Test
    void samplesOf24BitsFillTheTopOfAnInt32() throws IOException {
        Path file = save("a.wav", WavBytes.examples().get("24-bit"));
        assertThat(values(file)).containsExactly(0x7fffff00, Integer.MIN_VALUE, -256, 256);
        assertThat(dataset(file).samples().shape()).containsExactly(2L, 2L);
        assertThat(dataset(file).timebase().hertz()).isEqualTo(8000);
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 2, 0x7fffffffL, 0x7ffff000L, 0x80000000L, 0xffffffffL})
    void anUnfinishedLengthIsTakenFromTheFile(long declared) throws IOException {
        Path file = save("a.wav", declaring(declared, THREE_SAMPLES));
        assertThat(values(file)).containsExactly(1, -2, 3);
        assertThat(notices(file)).containsExactly("warning unfinished-length");
    }

    @Test
    void unfinishedSamplesThatLookLikeAChunkAreSamples() throws IOException {
        byte[] samples = join(text("~~~~"), number(2, 4), THREE_SAMPLES);
        byte[] bytes = replace(declaring(0, samples), number(36, 4), number(-1, 4));
        assertThat(values(save("a.wav", bytes))).hasSize(7);
    }

    @Test
    void anUnfinishedRf64IsTakenFromTheFile() throws IOException {
        assertThat(values(save("a.wav", WavBytes.rf64(0, THREE_SAMPLES)))).containsExactly(1, -2, 3);
    }

    @Test
    void aCutFileIsALoss() throws IOException {
        Path file = save("a.wav", declaring(100, THREE_SAMPLES));
        assertThatThrownBy(() -> barkport.open(file))
                .isInstanceOf(BarkportException.class)
                .hasMessageContainingAll("a.wav, byte 50", "after 3 of its 50 frames");
        assertThat(values(file)).containsExactly(1, -2, 3);
    }

    @Test
    void cutMetadataIsNotTakenForSamples() throws IOException {
        byte[] whole = wav(MONO, DATA, chunk("LIST", text("INFOISFT and more")));
        Path file = save("a.wav", Arrays.copyOf(whole, whole.length - 5));
        assertThat(values(file)).containsExactly(1, -2, 3);
        assertThat(notices(file)).containsExactly("warning chunk-dropped");
    }

    @Test
    void aMissingPadByteIsTolerated() throws IOException {
        assertThat(values(save("a.wav", wav(MONO, join(text("note"), number(3, 4), text("odd")), DATA))))
                .containsExactly(1, -2, 3);
    }

    @Test
    void furtherSamplesAreALoss() throws IOException {
        assertThat(notices(save("a.wav", wav(MONO, DATA, DATA)))).containsExactly("loss extra-samples");
        assertThat(notices(save("b.wav", join(wav(MONO, DATA), wav(MONO, DATA)))))
                .containsExactly("loss extra-samples");
    }

    @ParameterizedTest
    @ValueSource(bytes = {1, '~'})
    void samplesBeyondAStaleLengthWithinTheFilesOwnAreALoss(byte sample) throws IOException {
        byte[] more = new byte[5000];
        Arrays.fill(more, sample);
        assertThat(notices(save("a.wav", wav(MONO, DATA, more)))).containsExactly("loss extra-samples");
    }

    @Test
    void aTagAfterTheChunksIsNotTakenForSamples() throws IOException {
        assertThat(values(save("a.wav", WavBytes.examples().get("ape")))).containsExactly(1, -2, 3);
    }

    @Test
    void theTimestampOfAGuanoChunkWins() throws IOException {
        Settings tokyo = new Settings().zone(ZoneId.of("Asia/Tokyo"));
        assertThat(entry(save("a.wav", WavBytes.described("Timestamp: 2022-06-01T22:10:05-04:00")), tokyo)
                        .timestamp())
                .hasToString("2022-06-01T22:10:05-04:00");
        assertThat(entry(save("b.wav", WavBytes.described("Timestamp:2022-06-01 22:10:05")), tokyo)
                        .timestamp())
                .hasToString("2022-06-01T22:10:05+09:00");
        assertThat(entry(save("c.wav", WavBytes.described("Timestamp: 2022-13-01T22:10:05")), tokyo)
                        .timestamp())
                .hasToString("2021-03-04T05:06:07+09:00");
    }

    @ParameterizedTest
    @CsvSource({"iXML, warning", "JUNK, warning", "wamd, loss", "LIST, loss"})
    void aHugeChunkIsALossIfItMayHoldData(String id, String level) throws IOException {
        assertThat(notices(save("a.wav", wav(MONO, chunk(id, new byte[(1 << 20) + 1]), DATA))))
                .containsExactly(level + " chunk-dropped");
    }

    @Test
    void cutCuePointsOrFurtherSamplesAreALoss() throws IOException {
        for (byte[] whole : List.of(wav(MONO, DATA, WavBytes.cue()), wav(MONO, DATA, DATA))) {
            assertThat(notices(save("a.wav", Arrays.copyOf(whole, whole.length - 2))))
                    .containsExactly("loss chunk-dropped");
        }
    }

    @Test
    void cuePointsAreNamed() throws IOException {
        assertThat(notices(save("a.wav", wav(MONO, DATA, WavBytes.cue())))).containsExactly("note cue-points");
    }

    @Test
    void partOfAFrameIsALossUnlessItIsThePadByte() throws IOException {
        assertThat(notices(save("a.wav", wav(format(1, 2, 16), DATA)))).containsExactly("loss partial-frame");
        assertThat(notices(save("b.wav", declaring(0, join(THREE_SAMPLES, hex("07"))))))
                .containsExactly("warning unfinished-length", "loss partial-frame");
        assertThat(notices(save("c.wav", wav(format(1, 1, 24), chunk("data", hex("010203 00"))))))
                .containsExactly("warning partial-frame");
    }

    @Test
    void aSizeThatCountsTheHeaderDoesNotSwallowTheNextChunk() throws IOException {
        byte[] guano = chunk("guan", text("GUANO|Version: 1.0\nTimestamp: 2020-01-02T03:04:05Z\n"));
        Path file = save("a.wav", wav(MONO, text("data"), number(6 + 44, 4), THREE_SAMPLES, guano));
        assertThat(values(file)).containsExactly(1, -2, 3);
        assertThat(entry(file, new Settings()).timestamp()).hasToString("2020-01-02T03:04:05+00:00");
        assertThat(notices(file)).containsExactly("warning overstated-length");
    }

    @Test
    void samplesAreFoundPastFourGibibytes() throws IOException {
        long size = (5L << 30) + 6;
        Path file = folder.resolve("sparse.wav");
        try (FileChannel channel = FileChannel.open(
                file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE, StandardOpenOption.SPARSE)) {
            int start = channel.write(ByteBuffer.wrap(WavBytes.rf64(size, new byte[0])));
            channel.write(ByteBuffer.wrap(THREE_SAMPLES), start + size - 6);
        }
        Samples samples = dataset(file).samples();
        assertThat(samples.length()).isEqualTo(size / 2);
        assertThat(samples.readLongs(size / 2 - 4, 4)).containsExactly(0, 1, -2, 3);
    }

    @Test
    void theTimestampComesFromABroadcastChunk() throws IOException {
        Path file = save("a.wav", wav(broadcast("2021:07:0405-06-07"), MONO, DATA));
        assertThat(entry(file, new Settings()).timestamp()).hasToString("2021-07-04T05:06:07Z");
        assertThat(entry(file, new Settings().zone(ZoneId.of("Europe/Berlin"))).timestamp())
                .hasToString("2021-07-04T05:06:07+02:00");
        Path blank = save("b.wav", wav(broadcast("0000-00-0000:00:00"), MONO, DATA));
        assertThat(entry(blank, new Settings()).timestamp()).isEqualTo(Timestamp.EPOCH);
    }

    @Test
    void theUuidFollowsTheContentAndNotThePath() throws IOException {
        Entry first = entry(save("a.wav", wav(MONO, DATA)), new Settings());
        assertThat(entry(save("b.wav", wav(MONO, DATA)), new Settings()).uuid()).isEqualTo(first.uuid());
        assertThat(entry(save("a.wav", wav(MONO, chunk("data", hex("0100 feff 0400")))), new Settings())
                        .uuid())
                .isNotEqualTo(first.uuid());
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                arguments(wav(format(7, 1, 8), DATA), "byte 12: the samples are neither PCM nor floating point"),
                arguments(wav(format(1, 0, 16), DATA), "0 channels"),
                arguments(wav(format(3, 1, 24), DATA), "24 bits"),
                arguments(wav(chunk("fmt ", new byte[14]), DATA), "too short"),
                arguments(wav(DATA), "no fmt chunk"),
                arguments(wav(MONO), "byte 36: no chunk of samples"),
                arguments(replace(wav(MONO, DATA), text("RIFF"), text("RIFX")), "big-endian"),
                arguments(replace(wav(MONO, DATA), text("RIFF"), text("RF64")), "ds64"),
                arguments(new byte[0], "empty (0 bytes)"),
                arguments(new byte[500], "begins with zeros"),
                arguments(text("RIFF"), "too short for a WAV header"),
                arguments(text("fLaC and so on"), "sox -t flac"),
                arguments(text("version https://git-lfs.github.com/spec/v1"), "git lfs pull"),
                arguments(text("something else entirely"), "not a WAV file"));
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void refusesWithThePlaceAndTheCause(byte[] bytes, String message) throws IOException {
        Path file = save("a.wav", bytes);
        assertThatThrownBy(() -> barkport.open(file))
                .isInstanceOf(BarkportException.class)
                .hasMessageContainingAll("a.wav", message);
    }
}
