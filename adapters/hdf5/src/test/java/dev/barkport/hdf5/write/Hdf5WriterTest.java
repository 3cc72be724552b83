package dev.barkport.hdf5.write;

import static dev.barkport.hdf5.write.Trees.group;
import static dev.barkport.hdf5.write.Trees.list;
import static dev.barkport.hdf5.write.Trees.pattern;
import static dev.barkport.hdf5.write.Trees.typed;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.SPARSE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.barkport.format.Workers;
import dev.barkport.hdf5.read.Hdf5Attribute;
import dev.barkport.hdf5.read.Hdf5File;
import dev.barkport.hdf5.write.file.StructureBuilder;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import dev.barkport.testkit.Foreign;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Hdf5WriterTest {
    @TempDir
    Path folder;

    private Path write(WritableNode.Group root) throws IOException {
        Path file = folder.resolve("out.h5");
        Files.deleteIfExists(file);
        Hdf5Writer.write(root, file, new Workers(3));
        return file;
    }

    @ParameterizedTest
    @ValueSource(strings = {"numbers", "tables", "attributes", "links"})
    void libhdf5ReadsAndChangesIt(String check) throws IOException {
        Path file = write(Trees.named(check));
        Foreign.run("h5dump", "-H", file);
        Foreign.python("h5py", "src/test/python/check_written.py", check, file);
    }

    @ParameterizedTest
    @ValueSource(strings = {"numbers", "tables", "attributes"})
    void streamsTheSameBytesOnAnyNumberOfThreads(String check) throws IOException {
        WritableNode.Group root = Trees.named(check);
        ByteArrayOutputStream streamed = new ByteArrayOutputStream();
        Hdf5Writer.stream(root, Channels.newChannel(streamed), new Workers(1));
        ByteArrayOutputStream parallel = new ByteArrayOutputStream();
        Hdf5Writer.stream(root, Channels.newChannel(parallel), new Workers(3));
        assertThat(ByteBuffer.wrap(streamed.toByteArray())).isEqualTo(ByteBuffer.wrap(parallel.toByteArray()));
        byte[] written = Files.readAllBytes(write(root));
        int superblock = 48;
        assertThat(ByteBuffer.wrap(streamed.toByteArray(), superblock, written.length - superblock))
                .isEqualTo(ByteBuffer.wrap(written, superblock, written.length - superblock));
    }

    @Test
    void streamingReadsSamplesOnceAndTellsWhereTheyLie() throws IOException {
        Samples samples = pattern(ElementType.INT16, 400_000, 2);
        AtomicLong read = new AtomicLong();
        Samples counted = samples.withReader((first, into) -> {
            read.addAndGet(into.limit());
            samples.read(first, into);
        });
        WritableNode.Group root = group(
                "",
                List.of(
                        WritableNode.Dataset.of("none", Map.of(), samples.slice(0, 0), StorageLayout.CONTIGUOUS),
                        group(
                                "g",
                                List.of(WritableNode.Dataset.of(
                                        "data", Map.of(), counted, StorageLayout.CONTIGUOUS)))));
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        Map<String, Long> offsets = Hdf5Writer.stream(root, Channels.newChannel(file), new Workers(2));
        assertThat(read).hasValue(samples.byteCount());
        assertThat(offsets).containsOnlyKeys("/g/data");
        int offset = Objects.requireNonNull(offsets.get("/g/data")).intValue();
        assertThat(ByteBuffer.wrap(file.toByteArray(), offset, (int) samples.byteCount()))
                .isEqualTo(samples.read(0, 400_000));
    }

    @Test
    void takesContiguousSamplesInFramesOfAnySize() throws IOException {
        WritableNode flat = new WritableNode.Dataset(
                "d", Map.of(), pattern(ElementType.INT16, 600_000), List.of(2L, 300_000L), StorageLayout.CONTIGUOUS);
        WritableNode rows = WritableNode.Dataset.of(
                "d", Map.of(), pattern(ElementType.INT16, 2, 300_000), StorageLayout.CONTIGUOUS);
        byte[] expected = Files.readAllBytes(write(group("", List.of(rows))));
        assertThat(write(group("", List.of(flat)))).hasBinaryContent(expected);
    }

    @Test
    void libhdf5FindsNamesWhoseHashesCollide() throws IOException {
        Map<Integer, String> seen = new HashMap<>();
        List<WritableNode> links = new ArrayList<>();
        for (int n = 0; links.size() < 80; n++) {
            String name = (n % 2 == 0 ? "é" : "e") + n;
            String other = seen.put(StructureBuilder.hash(name.getBytes(UTF_8)), name);
            if (other != null) {
                links.addAll(List.of(group(name, List.of()), group(other, List.of())));
            }
        }
        String script = "import h5py, sys; f = h5py.File(sys.argv[1]); print(sum(name in f for name in f))";
        assertThat(Foreign.python("h5py", "-c", script, write(group("", links))).strip())
                .isEqualTo("80");
    }

    @Test
    void readsLongRowsAFewAtATime() throws IOException {
        AtomicLong most = new AtomicLong();
        Table essays = new Table(List.of(Column.of("", DataType.Text.VARIABLE, "")), 1000, (first, rows) -> {
                    most.accumulateAndGet(rows, Math::max);
                    return List.of(Cells.of(
                            Collections.nCopies(rows, "stands for a long text").toArray(String[]::new)));
                })
                .withRowBytes(100_000);
        write(group("", List.of(WritableNode.Dataset.of("essays", Map.of(), essays, StorageLayout.GROWABLE))));
        assertThat(most).hasValue(essays.batchRows());
    }

    @Test
    void writesPast4GibAnd2To32Frames() throws IOException {
        long frames = (1L << 32) + 10;
        byte[] zeros = new byte[1 << 20];
        Samples marked = new Samples(ElementType.INT8, frames, List.of(), (first, into) -> {
            into.put(0, zeros, 0, into.limit());
            if (first + into.limit() == frames) {
                into.put(into.limit() - 1, (byte) 7);
            }
        });
        WritableNode.Group root = group(
                "",
                List.of(
                        WritableNode.Dataset.of("long", Map.of(), marked, StorageLayout.GROWABLE),
                        WritableNode.Dataset.of(
                                "after", Map.of("note", Value.of("far")), Samples.of(5), StorageLayout.CONTIGUOUS)));
        Path file = folder.resolve("sparse.h5");
        try (FileChannel channel = FileChannel.open(file, CREATE_NEW, WRITE, SPARSE)) {
            Hdf5Writer.stream(root, new Sparse(channel, zeros), new Workers(2));
        }
        String script = "import h5py, sys; f = h5py.File(sys.argv[1]); d = f['long'];"
                + "print(len(d), d[-2:], d[2**31], f['after'][0], f['after'].attrs['note'])";
        assertThat(Foreign.python("h5py", "-c", script, file).strip()).isEqualTo(frames + " [0 7] 0 5 far");
    }

    /** Leaves holes for blocks of zeros, so that a huge file needs no disk. */
    private static final class Sparse implements WritableByteChannel {
        private final FileChannel file;
        private final byte[] zeros;

        Sparse(FileChannel file, byte[] zeros) {
            this.file = file;
            this.zeros = zeros;
        }

        @Override
        public int write(ByteBuffer bytes) throws IOException {
            int count = bytes.remaining();
            if (!bytes.equals(ByteBuffer.wrap(zeros, 0, count))) {
                return file.write(bytes);
            }
            file.position(file.position() + count);
            bytes.position(bytes.limit());
            return count;
        }

        @Override
        public boolean isOpen() {
            return true;
        }

        @Override
        public void close() {}
    }

    @Test
    void wastesLittleSpaceOnGrowableDatasets() throws IOException {
        for (int bytes : List.of(40_000, 262_146, 3_000_000)) {
            List<WritableNode.Dataset> datasets = IntStream.range(0, 4)
                    .mapToObj(n -> WritableNode.Dataset.of(
                            "d" + n, Map.of(), pattern(ElementType.INT8, bytes), StorageLayout.GROWABLE))
                    .toList();
            assertThat(Files.size(write(group("", datasets))) / 4).isLessThan(bytes + bytes / 20 + 2000);
        }
    }

    @Test
    void foretellsWhatTheReaderFinds() throws IOException {
        Map<String, Value> values = Trees.everyKindOfValue();
        values.put("bytes", new Value.Bytes("süß".getBytes(UTF_8)));
        values.put("texts", list(2, i -> i == 0 ? Value.of("a") : new Value.Bytes(new byte[] {-1})));
        values.put("bigs", list(2, i -> new Value.Int(BigInteger.TWO.pow(63 * i))));
        values.put("hollow", list(2, i -> list(0, Value::of)));
        values.put("whole", typed("float32", Value.of(2)));
        values.put("plain", typed("float64", list(1, Value::of), 1L));
        values.put("truth", typed("enum(uint8,TRUE=1,FALSE=0)", Value.of("TRUE")));
        values.put("pair", typed("struct(r:float32,i:float32)", Value.of(Map.of("r", Value.of(1), "i", Value.of(2)))));
        values.put("ragged", typed("list(int16)", list(2, n -> list(n, Value::of)), 2L));
        values.put("no_texts", typed("text(3)", list(0, Value::of), 0L));
        values.put("text_array", typed("text[2]", list(2, i -> Value.of("t" + i))));
        try (Hdf5File file = Hdf5File.open(write(new WritableNode.Group("", values, List.of())))) {
            assertThat(file.root().attributes()).hasSameSizeAs(values.keySet());
            for (Hdf5Attribute attribute : file.root().attributes()) {
                assertThat(Hdf5Capacity.readBack(values.get(attribute.name())))
                        .as(attribute.name())
                        .isEqualTo(attribute.value());
            }
        }
    }

    @Test
    void refusesWhatHdf5CannotHold() {
        List<Value> values = List.of(
                Value.Null.INSTANCE,
                Value.Mapping.EMPTY,
                new Value.Date("2017-02-27"),
                new Value.Int(BigInteger.TWO.pow(64)),
                Value.of("cut\0"),
                Value.of("\ud800"),
                list(2, n -> n == 0 ? Value.of(1) : Value.of(1.5)),
                list(2, n -> list(n, Value::of)));
        for (Value value : values) {
            assertThat(Hdf5Capacity.readBack(value)).as("%s", value).isEmpty();
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> write(new WritableNode.Group("", Map.of("a", value), List.of())));
        }
        for (String name : List.of("", ".", "a/b", "a\0", "é".repeat(33_000))) {
            assertThat(Hdf5Capacity.memberName(name)).isFalse();
            assertThatIllegalArgumentException().isThrownBy(() -> write(group("", List.of(group(name, List.of())))));
        }
        assertThat(List.of("enum(int8)", "enum(int8,a=1,b=1)", "enum(uint8,a=-1)", "enum(int8,a=128)", "struct(:int8)"))
                .noneMatch(notation -> Hdf5Capacity.type(DataType.parse(notation)));
    }
}
