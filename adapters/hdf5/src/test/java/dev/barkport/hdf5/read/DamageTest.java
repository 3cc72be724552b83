package dev.barkport.hdf5.read;

import static dev.barkport.hdf5.read.SampleFiles.dataset;
import static dev.barkport.testkit.TestFiles.testdata;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.barkport.format.BarkportException;
import dev.barkport.model.Content;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DamageTest {
    private static final int ROUNDS = Integer.getInteger("barkport.rounds", 1);

    @TempDir
    Path folder;

    @Test
    void aForeignFileIsRefused() {
        assertThatThrownBy(() -> Hdf5File.open(testdata("tag/dive.bin")))
                .isInstanceOf(BarkportException.class)
                .hasMessageContainingAll("dive.bin", "not an HDF5 file");
    }

    @ParameterizedTest
    @ValueSource(strings = {"song.arf", "arf/latest.arf", "arf/userblock.arf"})
    void aTruncatedFileIsRefusedAtOnce(String name) throws IOException {
        byte[] whole = Files.readAllBytes(testdata(name));
        for (int length : List.of(whole.length - 1, whole.length / 2, 530)) {
            Path cut = Files.write(folder.resolve("cut.h5"), Arrays.copyOf(whole, length));
            assertThat(catchThrowableOfType(BarkportException.class, () -> Hdf5File.open(cut))
                            .code())
                    .isEqualTo("hdf5-truncated");
        }
    }

    @ParameterizedTest
    @CsvSource({"sum, Fletcher-32", "short, 7 bytes instead of 8", "bomb, gzip", "lzf, LZF"})
    void aBadChunkIsNamed(String name, String problem) throws IOException {
        try (Hdf5File file = Hdf5File.open(SampleFiles.generated("bad_chunks"))) {
            Samples samples = dataset(file, name).values();
            for (int frames : List.of(8, 1, 1)) {
                assertThatThrownBy(() -> samples.read(0, frames))
                        .isInstanceOf(BarkportException.class)
                        .hasMessageContainingAll("/" + name, "chunk at byte", problem);
            }
        }
    }

    @Test
    void aHugeCompressedChunkIsRefusedBeforeItIsRead() throws IOException {
        try (Hdf5File file = Hdf5File.open(SampleFiles.generated("big_chunk"))) {
            assertThat(catchThrowableOfType(BarkportException.class, () -> dataset(file, "data"))
                            .code())
                    .isEqualTo("hdf5-limit");
        }
    }

    @Test
    void mutationsOfTheCorpusEndInAResultOrAClearError() throws IOException {
        int refused = 0;
        for (Path file : SampleFiles.corpus()) {
            refused += refusedMutations(file, 60 * ROUNDS);
        }
        assertThat(refused).isGreaterThan(100);
    }

    /** The oldest structures have no checksums, so damage reaches every parser. */
    @Test
    void mutationsOfEveryTypeAndLayoutEndInAResultOrAClearError() throws IOException {
        assertThat(refusedMutations(SampleFiles.generated("earliest"), 100 * ROUNDS))
                .isGreaterThan(10);
    }

    private int refusedMutations(Path original, int seeds) throws IOException {
        byte[] bytes = Files.readAllBytes(original);
        int refused = 0;
        for (int seed = 0; seed < seeds; seed++) {
            Path damaged = Files.write(folder.resolve("damaged.h5"), mutate(bytes.clone(), new Random(seed * 7919L)));
            try (Hdf5File file = Hdf5File.open(damaged)) {
                readAll(file.root(), new HashSet<>());
            } catch (BarkportException refusal) {
                assertThat(refusal.place()).contains("damaged.h5");
                refused++;
            } catch (RuntimeException failure) {
                throw new AssertionError(original + " with seed " + seed, failure);
            }
        }
        return refused;
    }

    /** Changes bytes next to ones that are in use, since much of a small file is empty. */
    private static byte[] mutate(byte[] bytes, Random random) {
        for (int changes = 1 + random.nextInt(6); changes > 0; ) {
            int at = random.nextInt(bytes.length - 8);
            if (bytes[at] != 0) {
                int[] choices = {0, -1, 0x7f, random.nextInt(), bytes[at] + 1};
                bytes[at + random.nextInt(1 + random.nextInt(8))] = (byte) choices[random.nextInt(choices.length)];
                changes--;
            }
        }
        return bytes;
    }

    private static void readAll(Hdf5Node node, Set<Long> seen) throws IOException {
        if (!(node instanceof Hdf5Object object) || !seen.add(object.id())) {
            return;
        }
        object.attributes();
        if (object instanceof Hdf5Group group) {
            for (Hdf5Node child : group.children()) {
                readAll(child, seen);
            }
        } else if (object instanceof Hdf5Dataset dataset && dataset.obstacle().isEmpty()) {
            Content content = dataset.content();
            if (content instanceof Samples samples) {
                samples.read(0, (int) Math.min(samples.length(), samples.blockFrames()));
            } else if (content instanceof Table table) {
                table.read(0, (int) Math.min(table.length(), table.batchRows()));
            }
        }
    }
}
