package dev.barkport.hdf5.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.model.Cells;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import dev.barkport.testkit.Foreign;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceReadingTest {
    private static final String SCRIPT = """
            import h5py, numpy, sys
            with h5py.File(sys.argv[1], 'w', libver=sys.argv[2], userblock_size=512) as f:
                data = f.create_dataset('a/b/data', data=[1, 2, 3])
                gone = f.create_group('gone')
                f['a/again'] = f['a']
                f['soft'] = h5py.SoftLink('/a/relative')
                f['a/relative'] = h5py.SoftLink('./b')
                f['loop'] = h5py.SoftLink('/loop')
                f['outside'] = h5py.ExternalLink('other.h5', '/a')
                refs = numpy.array([data.ref, h5py.Reference(), gone.ref, f.ref], dtype=h5py.ref_dtype)
                f.attrs['one'] = data.ref
                f.attrs['several'] = refs
                f.attrs['region'] = data.regionref[1:]
                f.create_dataset('list', data=refs, compression='gzip')
                f.create_dataset('regions', (1,), h5py.regionref_dtype)[0] = data.regionref[1:]
                f['rows'] = numpy.array([(5, f['a'].ref)], dtype=[('count', 'i4'), ('series', h5py.ref_dtype)])
                del f['gone']
            """;

    @TempDir
    Path folder;

    private Path sample(String structures) throws IOException {
        Path file = folder.resolve("references.h5");
        Foreign.python("h5py", "-c", SCRIPT, file, structures);
        return file;
    }

    @ParameterizedTest
    @ValueSource(strings = {"earliest", "latest"})
    void referencesReadAsPaths(String structures) throws IOException {
        try (Hdf5File file = Hdf5File.openWithReferences(sample(structures))) {
            Hdf5Attribute one = file.root().attribute("one").orElseThrow();
            assertThat(one.type().isReference()).isTrue();
            assertThat(one.value()).contains(Value.of("/a/b/data"));
            List<String> paths = List.of("/a/b/data", "", "", "/");
            assertThat(file.root().attribute("several").orElseThrow().value())
                    .contains(Value.of(paths.stream().map(Value::of).toList()));
            Cells list = ((Table) SampleFiles.dataset(file, "list").content()).readColumn("");
            assertThat(IntStream.range(0, list.length()).mapToObj(list::getText))
                    .isEqualTo(paths);

            Hdf5Dataset rows = SampleFiles.dataset(file, "rows");
            assertThat(rows.type().referenceFields()).containsExactly("series");
            assertThat(((Table) rows.content()).readColumn("series").getText(0)).isEqualTo("/a");
            assertThat(((Table) rows.content()).readColumn("count").getLong(0)).isEqualTo(5);

            assertThat(file.root().attribute("region").orElseThrow().obstacle()).isPresent();
            assertThat(SampleFiles.dataset(file, "regions").obstacle()).isPresent();
        }
    }

    @Test
    void findsObjectsThroughLinks() throws IOException {
        try (Hdf5File file = Hdf5File.open(sample("earliest"))) {
            assertThat(file.find("/soft/data").map(Hdf5Object::path)).contains("/a/b/data");
            assertThat(file.find("/")).contains(file.root());
            assertThat(file.find("/a/again/again").orElseThrow().id())
                    .isEqualTo(file.find("/a").orElseThrow().id());
            for (String path : List.of("", "/loop", "/outside", "/gone", "/list/inside")) {
                assertThat(file.find(path)).as(path).isEmpty();
            }
            assertThat(file.root().attribute("one").orElseThrow().obstacle())
                    .contains("its type (reference of 8 bytes) cannot be converted");
        }
    }
}
