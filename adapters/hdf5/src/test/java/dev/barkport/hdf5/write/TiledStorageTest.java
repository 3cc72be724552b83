package dev.barkport.hdf5.write;

import static dev.barkport.hdf5.write.Trees.group;
import static dev.barkport.hdf5.write.Trees.pattern;
import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.format.Workers;
import dev.barkport.hdf5.read.Hdf5Dataset;
import dev.barkport.hdf5.read.Hdf5File;
import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
import dev.barkport.testkit.Foreign;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TiledStorageTest {
    @TempDir
    Path folder;

    private static WritableNode.Dataset dataset(String name, Samples samples, StorageLayout storage) {
        return WritableNode.Dataset.of(name, Map.of(), samples, storage);
    }

    @Test
    void libhdf5ReadsAndExtendsChunksThatAreNarrowerThanAFrame() throws IOException {
        List<WritableNode.Dataset> datasets = List.of(
                dataset("a", pattern(ElementType.INT16, 16_384, 384), StorageLayout.tiled(4)),
                dataset("b", pattern(ElementType.FLOAT32, 5001, 67), StorageLayout.tiled(1)),
                dataset("c", pattern(ElementType.INT16, 5001, 67), StorageLayout.tiled(0)),
                dataset("d", pattern(ElementType.FLOAT64, 200_001), StorageLayout.tiled(4)),
                dataset(
                        "e",
                        pattern(ElementType.INT32, 999, 7, 3),
                        StorageLayout.tiled(4).withChunks(10, 2)),
                dataset("f", pattern(ElementType.INT16, 0, 100), StorageLayout.tiled(4)),
                dataset("g", pattern(ElementType.INT8, 9, 3), StorageLayout.GROWABLE.withChunks(4, 64)));
        Path file = folder.resolve("out.h5");
        Hdf5Writer.write(group("", datasets), file, new Workers(3));
        try (Hdf5File written = Hdf5File.open(file)) {
            for (WritableNode.Dataset dataset : datasets) {
                Samples given = (Samples) dataset.content();
                Samples read = (Samples)
                        ((Hdf5Dataset) written.find("/" + dataset.name()).orElseThrow()).content();
                assertThat(read.read(0, (int) read.length())).isEqualTo(given.read(0, (int) given.length()));
            }
        }
        String script = """
                import h5py, numpy, sys
                for d in h5py.File(sys.argv[1], 'r+').values():
                    n = len(d)
                    expected = (numpy.arange(d.nbytes) % 251).astype('u1').tobytes()
                    d.resize(n + 20000, axis=0)
                    d[-1] = 7
                    assert d[:n].tobytes() == expected and not d[n].any() and (d[-1] == 7).all(), d.name
                    print(d.chunks, d.shuffle, d.compression_opts)
                """;
        assertThat(Foreign.python("h5py", "-c", script, file).lines())
                .containsExactly(
                        "(8192, 64) True 4",
                        "(5001, 34) True 1",
                        "(5001, 34) False None",
                        "(100001,) True 4",
                        "(10, 2, 3) True 4",
                        "(64, 50) True 4",
                        "(4, 3) False None");
    }
}
