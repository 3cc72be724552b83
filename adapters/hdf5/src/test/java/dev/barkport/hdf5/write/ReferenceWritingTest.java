package dev.barkport.hdf5.write;

import static dev.barkport.hdf5.write.Trees.group;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.barkport.format.Workers;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import dev.barkport.testkit.Foreign;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceWritingTest {
    private static final int TARGETS = 9000;

    @TempDir
    Path folder;

    /** References forwards, backwards, to their own holder and to the root, among more headers than are buffered. */
    private static WritableNode.Group tree() {
        List<String> paths =
                IntStream.range(0, TARGETS).mapToObj(n -> "/many/é" + n).toList();
        List<WritableNode.Group> many = IntStream.range(0, TARGETS)
                .mapToObj(n -> new WritableNode.Group("é" + n, Map.of("n", Value.of("no. " + n)), List.of())
                        .withReference("next", paths.get((n + 1) % TARGETS)))
                .toList();
        Table rows = Table.of(
                List.of(
                        Column.of("count", ElementType.INT64, ""),
                        Column.of("series", DataType.Text.VARIABLE, ""),
                        Column.of("label", DataType.Text.VARIABLE, "")),
                List.of(Cells.of(3L, 4L), Cells.of("/data", ""), Cells.of("a", "b")));
        return group(
                        "",
                        List.of(
                                WritableNode.Dataset.ofReferences("all", Map.of(), paths)
                                        .withReference("self", "/all"),
                                WritableNode.Dataset.ofReferences("none", Map.of(), List.of()),
                                WritableNode.Dataset.of("rows", Map.of(), rows, StorageLayout.tiled(4))
                                        .withReferenceColumn("series"),
                                group("many", many),
                                WritableNode.Dataset.of("data", Map.of(), Samples.of(1, 2), StorageLayout.gzip(1))
                                        .withReference("root", "/")))
                .withReference(".specloc", "/many");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void libhdf5FollowsThem(boolean streamed) throws IOException {
        Path file = folder.resolve("out.h5");
        if (streamed) {
            try (WritableByteChannel sink = Channels.newChannel(Files.newOutputStream(file))) {
                Hdf5Writer.stream(tree(), sink, new Workers(2));
            }
        } else {
            Hdf5Writer.write(tree(), file, new Workers(2));
        }
        assertThat(Foreign.run("h5dump", "-a", "/data/root", file)).contains("H5T_STD_REF_OBJECT", "GROUP");
        String script = """
                import h5py, sys
                f = h5py.File(sys.argv[1], 'r+')
                assert all(f[r].attrs['n'] == 'no. %d' % n for n, r in enumerate(f['all'][:]))
                assert f[f[f['all'][-1]].attrs['next']].attrs['n'] == 'no. 0'
                f['rows'].resize((3,))
                first, second, added = f['rows'][:]
                print(len(f['all']), len(f['none']), f[f['all'].attrs['self']].name, f[f['data'].attrs['root']].name,
                      f[f.attrs['.specloc']].name, first['count'], f[first['series']][:], second['label'],
                      bool(second['series']), bool(added['series']))
                """;
        assertThat(Foreign.python("h5py", "-c", script, file).strip())
                .isEqualTo(TARGETS + " 0 /all / /many 3 [1 2] b'b' False False");
    }

    @Test
    void refusesAPathThatIsNotInTheTree() {
        WritableNode.Group root = group("", List.of()).withReference("table", "/absent");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Hdf5Writer.write(root, folder.resolve("out.h5"), new Workers(1)))
                .withMessageContaining("/absent");
    }
}
