package dev.barkport.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Report;
import dev.barkport.Settings;
import dev.barkport.format.BarkportException;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArrayReadingTest extends ArrayTestBase {
    private static Settings tetrode() {
        return with(
                "raw.dtype=int16",
                "raw.channels=4",
                "raw.rate=24414.0625",
                "npy.rate=24414.0625",
                "mda.rate=24414.0625");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tetrode.dat", "tetrode.npy", "tetrode.mda"})
    void readsOneEntryNamedForTheFile(String name) throws IOException {
        Entry entry = entry(example(name), tetrode());
        assertThat(entry.name()).isEqualTo("tetrode");
        assertThat(entry.uuid())
                .isEqualTo(entry(example("tetrode.dat"), tetrode()).uuid());
        Sampled dataset = entry.sampled("pcm");
        assertThat(dataset.timebase().hertz()).isEqualTo(24414.0625);
        assertThat(dataset.samples()).hasToString("int16 [300, 4]");
        assertThat(dataset.samples().readLongs(298, 2)).containsExactly(1480, 1481, 1482, 1483, 1490, 1491, 1492, 1493);
        assertThat(codes(barkport.convert(example(name), folder.resolve("copy.dat"), tetrode())))
                .containsExactly("note array-layout");
    }

    @Test
    void namesEveryOptionThatIsMissing() {
        assertThatThrownBy(() -> barkport.open(example("tetrode.dat")))
                .hasMessageContaining(
                        "sample type, number of channels or sampling rate; add -O raw.dtype=TYPE -O raw.channels=COUNT -O raw.rate=HZ");
        assertThatThrownBy(() -> barkport.open(example("tetrode.dat"), with("raw.dtype=h", "raw.rate=1")))
                .hasMessageEndingWith("its number of channels; add -O raw.channels=COUNT");
        assertThatThrownBy(() -> barkport.open(example("tetrode.npy"))).hasMessageEndingWith("add -O npy.rate=HZ");
        assertThatThrownBy(() -> barkport.open(example("tetrode.mda"))).hasMessageEndingWith("add -O mda.rate=HZ");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rate=30,000",
                "rate=30k",
                "rate=0",
                "rate=NaN",
                "rate=1e999",
                "channels=0",
                "channels=1.5",
                "channels=999999999",
                "dtype=int",
                "dtype=float",
                "dtype=int24"
            })
    void refusesAnUnclearOption(String option) {
        Settings settings = with("raw.dtype=int16", "raw.channels=4", "raw.rate=1", "raw." + option);
        assertThatThrownBy(() -> barkport.open(example("tetrode.dat"), settings))
                .hasMessageStartingWith("-O raw." + option.replace("=", ": it cannot be '"));
    }

    @Test
    void asksWhichAxisIsTimeWhereChannelsWouldOutnumberFrames() throws IOException {
        Path file = example("by-channel.npy");
        assertThatThrownBy(() -> barkport.open(file, tetrode())).hasMessageContaining("-O npy.time=last for 300");
        barkport.convert(file, folder.resolve("turned.dat"), with("npy.rate=1", "npy.time=last"));
        assertThat(folder.resolve("turned.dat")).hasSameBinaryContentAs(example("tetrode.dat"));
        barkport.convert(example("tetrode.mda"), folder.resolve("turned.npy"), with("mda.rate=1", "mda.time=first"));
        assertThat(folder.resolve("turned.npy")).hasSameBinaryContentAs(file);
    }

    @Test
    void readsBigEndianSamples() throws IOException {
        Path file = Files.write(folder.resolve("big.PCM"), new byte[] {1, 2, -1, -2});
        Samples samples = entry(file, with("raw.dtype=>i2", "raw.channels=1", "raw.rate=1"))
                .sampled("pcm")
                .samples();
        assertThat(samples.shape()).containsExactly(2L);
        assertThat(samples.readLongs(0, 2)).containsExactly(258, -2);
    }

    @Test
    void givesNoticeOfALengthThatDoesNotFit() throws IOException {
        assertThat(noticesWithBytesAdded("tetrode.dat", -3, 299)).contains("loss partial-frame");
        for (String name : List.of("tetrode.npy", "tetrode.mda")) {
            assertThat(noticesWithBytesAdded(name, -3, 299)).contains("loss truncated");
            assertThat(noticesWithBytesAdded(name, 3, 300)).contains("loss trailing-bytes");
            assertThat(noticesWithBytesAdded(name, 16, 302)).contains("warning unfinished-length");
        }
    }

    private List<String> noticesWithBytesAdded(String name, int added, long frames) throws IOException {
        byte[] bytes = Files.readAllBytes(example(name));
        Path file = Files.write(folder.resolve(name), Arrays.copyOf(bytes, bytes.length + added));
        Path target = folder.resolve("salvaged.dat");
        Report report = barkport.convert(file, target, tetrode().allowLoss(true).overwrite(true));
        assertThat(target).hasSize(frames * 8);
        return codes(report);
    }

    @Test
    void readsAndWritesLengthsOf64Bits() throws IOException {
        byte[] header = MdaHeader.of(ElementType.INT16, List.of(2L, 1L << 32)).encode();
        assertThat(HexFormat.of().formatHex(header))
                .isEqualTo("fcffffff" + "02000000" + "feffffff" + "0200000000000000" + "0000000001000000");
        assertThat(MdaHeader.read(Files.write(folder.resolve("long.mda"), header)))
                .contains(new MdaHeader(ElementType.INT16, List.of(2L, 1L << 32), true));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tetrode.npy", "tetrode.mda"})
    void endsInAResultOrAClearErrorOnADamagedHeader(String name) throws IOException {
        byte[] original = Files.readAllBytes(example(name));
        int headerBytes = original.length - 2400;
        Random random = new Random(2);
        int refused = 0;
        for (int round = 0; round < 400; round++) {
            byte[] bytes = Arrays.copyOf(original, round % 8 == 0 ? random.nextInt(200) + 1 : original.length);
            bytes[random.nextInt(Math.min(bytes.length, headerBytes))] = (byte) random.nextInt();
            Settings settings = tetrode().allowLoss(true);
            if (round % 2 == 0) {
                settings.option(name.substring(name.length() - 3) + ".time", round % 4 == 0 ? "first" : "last");
            }
            try {
                Samples samples = entry(Files.write(folder.resolve(name), bytes), settings)
                        .sampled("pcm")
                        .samples();
                assertThat(samples.read(0, (int) samples.length()).limit()).isLessThan(bytes.length);
            } catch (BarkportException clear) {
                assertThat(clear.code()).isNotEqualTo("internal");
                assertThat(clear.place()).contains(name);
                refused++;
            }
        }
        assertThat(refused).isBetween(100, 399);
    }
}
