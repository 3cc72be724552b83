package dev.barkport.hdf5.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.format.Workers;
import dev.barkport.model.Samples;
import dev.barkport.testkit.Foreign;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AgreesWithH5pyTest {
    @Test
    void onTheCorpus() throws IOException {
        assertThat(SampleFiles.corpus()).hasSizeGreaterThan(15);
        assertAgreement(SampleFiles.corpus());
    }

    @ParameterizedTest
    @ValueSource(strings = {"earliest", "latest", "earliest_deep", "latest_deep", "small_addresses"})
    void onEveryTypeLayoutFilterAndIndex(String name) throws IOException {
        assertAgreement(List.of(SampleFiles.generated(name)));
    }

    @Test
    void onMessagesThatObjectsShare(@TempDir Path folder) throws IOException {
        Path shared = folder.resolve("shared.h5");
        Foreign.run("h5repack", "--ssize=8", SampleFiles.generated("latest"), shared);
        assertAgreement(List.of(shared));
    }

    @Test
    void anyRangeOfValuesFromAnyThreadIsThatPartOfTheWhole() throws IOException {
        try (Hdf5File file = Hdf5File.open(SampleFiles.generated("latest"))) {
            for (Hdf5Node node : ((Hdf5Group) file.root().child("chunks").orElseThrow()).children()) {
                Samples frames = (Samples) ((Hdf5Dataset) node).content();
                ByteBuffer whole = frames.read(0, (int) frames.length());
                Samples values = ((Hdf5Dataset) node).values();
                int size = values.frameBytes();
                new Workers(4).forEach(40, seed -> {
                    Random random = new Random(seed * 7919);
                    int first = random.nextInt((int) values.length());
                    int count = 1 + random.nextInt((int) values.length() - first);
                    assertThat(values.read(first, count))
                            .as("%s from %d", node, first)
                            .isEqualTo(whole.slice(first * size, count * size));
                });
            }
        }
    }

    /** Reads each file whole, which decodes chunks in place, and in pieces, which takes them from the cache. */
    private static void assertAgreement(List<Path> files) throws IOException {
        List<Object> arguments = new ArrayList<>(List.of("src/test/python/list_with_h5py.py"));
        arguments.addAll(files);
        List<String> expected =
                Foreign.python("h5py", arguments.toArray()).lines().toList();
        Random random = new Random(1);
        for (IntSupplier step :
                List.<IntSupplier>of(() -> 1 << 20, () -> 1 + random.nextInt(1 << random.nextInt(12)))) {
            List<String> actual = new ArrayList<>();
            for (Path file : files) {
                actual.addAll(Listing.of(file, step));
            }
            for (int i = 0; i < Math.min(actual.size(), expected.size()); i++) {
                assertThat(actual.get(i)).isEqualTo(expected.get(i));
            }
            assertThat(actual.size()).isEqualTo(expected.size());
        }
    }
}
