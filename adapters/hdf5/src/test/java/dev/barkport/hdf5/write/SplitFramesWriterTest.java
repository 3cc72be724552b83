package dev.barkport.hdf5.write;

import static dev.barkport.hdf5.write.Trees.group;
import static dev.barkport.hdf5.write.Trees.pattern;
import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.format.Workers;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SplitFramesWriterTest {
    @TempDir
    Path folder;

    private static Samples cut(Samples whole, int firstValue, int values) {
        int size = whole.type().size();
        return new Samples(whole.type(), whole.length(), List.of(values), (first, into) -> {
            ByteBuffer frames = whole.read(first, into.limit() / (values * size));
            for (int at = firstValue * size; into.hasRemaining(); at += whole.frameBytes()) {
                into.put(frames.slice(at, values * size));
            }
        });
    }

    private Path write(String name, List<Samples> parts, StorageLayout storage) throws IOException {
        List<WritableNode> members = new ArrayList<>();
        for (Samples part : parts) {
            members.add(WritableNode.Dataset.of("d" + members.size(), Map.of("units", Value.of("uV")), part, storage));
            Table labels = Table.of(List.of(Column.of("", DataType.Text.VARIABLE, "")), List.of(Cells.of("a", "b")));
            members.add(WritableNode.Dataset.of("d" + members.size(), Map.of(), labels, storage));
        }
        Hdf5Writer.write(group("", members), folder.resolve(name), new Workers(3));
        return folder.resolve(name);
    }

    @ParameterizedTest
    @CsvSource({"INT16, 300001, true", "INT16, 70, true", "FLOAT32, 40003, false", "INT8, 9001, true"})
    void readsTheWholeOnceAndWritesTheSameBytes(ElementType type, int frames, boolean growable) throws IOException {
        Samples source = pattern(type, frames, 13);
        AtomicLong read = new AtomicLong();
        Samples whole = source.withReader((first, into) -> {
            read.addAndGet(into.limit());
            source.read(first, into);
        });
        List<Samples> apart = new ArrayList<>();
        List<Samples> together = new ArrayList<>();
        // Six neighbours, a wider part, and after a gap two that are out of order.
        int[][] cuts = {{0, 1}, {1, 1}, {2, 1}, {3, 1}, {4, 1}, {5, 1}, {6, 3}, {12, 1}, {11, 1}};
        for (int[] cut : cuts) {
            apart.add(cut(source, cut[0], cut[1]));
            together.add(cut(whole, cut[0], cut[1]).asPartOf(whole, cut[0]));
        }
        StorageLayout storage = growable ? StorageLayout.GROWABLE : StorageLayout.CONTIGUOUS;
        assertThat(write("together", together, storage)).hasSameBinaryContentAs(write("apart", apart, storage));
        assertThat(read).hasValue(source.byteCount());
    }
}
