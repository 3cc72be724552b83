package dev.barkport.wav;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.testkit.Foreign;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForeignProgramsTest extends WavTestBase {
    private static final String SCIPY = "src/test/python/with_scipy.py";

    /** sox widens every sample to the range of int32, from which {@code offset} and {@code scale} lead back. */
    @ParameterizedTest
    @CsvSource({
        "unsigned, 8, 1, uint8, 128, 0x1p24",
        "signed, 16, 2, int16, 0, 0x1p16",
        "signed, 16, 5, int16, 0, 0x1p16",
        "signed, 24, 1, int32, 0, 1",
        "signed, 32, 2, int32, 0, 1",
        "float, 32, 2, float32, 0, 0x1p31",
        "float, 64, 3, float64, 0, 0x1p31"
    })
    void whatSoxWritesIsReadAndComesBack(String kind, int bits, int channels, String type, int offset, double scale)
            throws IOException {
        Path made = folder.resolve("made.wav");
        Foreign.run(
                "sox", "-R", "-r", 11025, "-n", "-e", kind, "-b", bits, "-c", channels, made, "synth", "1001s", "sine",
                440, "sine", 555, "gain", -3);
        Samples samples = dataset(made).samples();
        assertThat(samples.type()).hasToString(type);
        assertThat(samples.length()).isEqualTo(1001);
        double[] ours = samples.readDoubles(0, 1001);
        ByteBuffer theirs = decodedBySox(made);
        assertThat(theirs.limit()).isEqualTo(4 * ours.length);
        for (double value : ours) {
            assertThat((value - offset) * scale).isEqualTo((double) theirs.getInt());
        }
        assertThat(violations(made)).isEmpty();
        assertComesBack(made);
    }

    @Test
    void whatScipyWritesIsReadAndComesBack() throws IOException {
        Foreign.python("scipy", SCIPY, "write", folder);
        List<Path> files = TestFiles.filesOf(folder);
        assertThat(files).hasSize(6);
        for (Path file : files) {
            Samples samples = dataset(file).samples();
            assertThat(samples.type() + ".wav").isEqualTo(file.getFileName().toString());
            assertThat(samples.readDoubles(0, 3)).containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8);
            assertComesBack(file);
        }
    }

    @Test
    void scipyAndSoxReadFilesWithHintsInSilence() throws IOException {
        List<Path> files = List.of(
                written("a", Samples.of(ElementType.UINT8, ByteBuffer.wrap(new byte[] {0, -128, -1}))),
                written("b", Samples.of(ElementType.INT8, ByteBuffer.wrap(new byte[] {0, -128, -1}))),
                written("c", Samples.of(new short[] {1, -2, 3, 4, 5, 6}).reshape(List.of(3))),
                written("d", Samples.of(Integer.MIN_VALUE, 7).reshape(List.of(2))),
                written("e", Samples.of(0.5f, -0.25f)),
                written("f", Samples.of(0.5, -0.25, 0.125).reshape(List.of(3))));
        List<Object> arguments = new ArrayList<>(List.of(SCIPY, "read"));
        arguments.addAll(files);
        assertThat(Foreign.python("scipy", arguments.toArray()).lines())
                .containsExactly(
                        "24414 uint8 [0, 128, 255]",
                        "24414 int16 [0, -128, -1]",
                        "24414 int16 [[1, -2, 3], [4, 5, 6]]",
                        "24414 int32 [[-2147483648, 7]]",
                        "24414 float32 [0.5, -0.25]",
                        "24414 float64 [[0.5, -0.25, 0.125]]");
        List<Integer> lastValues = new ArrayList<>();
        for (Path file : files) {
            ByteBuffer decoded = decodedBySox(file);
            lastValues.add(decoded.getInt(decoded.limit() - 4));
        }
        assertThat(lastValues).containsExactly(127 << 24, -1 << 16, 6 << 16, 7, -1 << 29, 1 << 28);
    }

    @Test
    void soxAndScipyReadOur24BitsAndSoxOurRf64() throws IOException {
        barkport.convert(
                save("a.wav", WavBytes.examples().get("24-bit")),
                folder.resolve("b.wav"),
                verified().window(1.0 / 8000, 1));
        assertThat(Foreign.python("scipy", SCIPY, "read", folder.resolve("b.wav")))
                .isEqualTo("8000 int32 [[-256, 256]]\n");
        assertThat(decodedBySox(folder.resolve("b.wav")).getInt()).isEqualTo(-256);
        barkport.convert(
                save("c.wav", WavBytes.examples().get("rf64")),
                folder.resolve("d.wav"),
                verified().window(1.0 / 8000, 1));
        assertThat(Files.readAllBytes(folder.resolve("d.wav"))).startsWith(WavBytes.text("RF64"));
        assertThat(decodedBySox(folder.resolve("d.wav")).getInt()).isEqualTo(-2 << 16);
    }

    private Path written(String name, Samples samples) throws IOException {
        return write(
                Recording.of(Entry.of(name, Instant.EPOCH, Sampled.of("mic", samples, 24414.0625, "µV"))),
                name + ".wav");
    }

    private void assertComesBack(Path file) throws IOException {
        barkport.convert(file, folder.resolve("back.wav"), verified().overwrite(true));
        assertThat(folder.resolve("back.wav")).hasSameBinaryContentAs(file);
    }

    private ByteBuffer decodedBySox(Path file) throws IOException {
        Path raw = folder.resolve("decoded.raw");
        assertThat(Foreign.run("sox", file, "-e", "signed", "-b", 32, "-L", raw))
                .as("warnings")
                .isEmpty();
        return ByteBuffer.wrap(Files.readAllBytes(raw)).order(ByteOrder.LITTLE_ENDIAN);
    }
}
