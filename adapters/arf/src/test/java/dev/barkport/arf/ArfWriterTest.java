package dev.barkport.arf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Barkport;
import dev.barkport.Settings;
import dev.barkport.arf.attribute.ArfSpec;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Notice;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Channel;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Group;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import dev.barkport.testkit.Feature;
import dev.barkport.testkit.Foreign;
import dev.barkport.testkit.Recordings;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArfWriterTest {
    private static final Sampled PCM = Sampled.of("pcm", Samples.of(1, 2, 3), 1000, "V");

    private final Barkport barkport = Barkport.of(new ArfFormat());

    @TempDir
    Path folder;

    private static Settings verified() {
        return new Settings().sync(false).verify(true);
    }

    private static Entry entry(Node... members) {
        return Entry.of("e", Instant.EPOCH, members);
    }

    private Path write(Recording recording) throws IOException {
        Path file = folder.resolve("out.arf");
        barkport.write(recording, file, verified().overwrite(true));
        return file;
    }

    private Path copy(Path original, Settings settings) throws IOException {
        Path copy = folder.resolve("copy.arf");
        barkport.convert(original, copy, settings.overwrite(true));
        return copy;
    }

    private void assertComesBackAndIsValid(Recording recording) throws IOException {
        Path file = write(recording);
        try (Recording read = barkport.open(file)) {
            assertThat(barkport.diff(recording, read)).isEmpty();
        }
        assertThat(barkport.validate(file, new Settings())).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("dev.barkport.arf.ArfContractTest#corpus")
    void givesEachFileBackAsH5pySeesIt(Path original) throws IOException {
        Path copy = copy(original, verified());
        H5py.assertSame(original, copy);
        Foreign.run("h5dump", "-H", copy);
    }

    @Test
    void givesUnusualSpellingsBackWithNoHint() throws IOException {
        Path original = H5py.create(folder.resolve("odd.arf"), """
                entry('wide', timestamp=np.array([1, 2], 'u8'), animal=12, protocol=np.bytes_(b'\\xe9'))
                entry('narrow', timestamp=np.array([1, 2], 'i4'))
                dataset('e/latin', units=np.bytes_(b'\\xb5V'), unit_scale=np.float32(0.195), offset=np.uint8(3))
                dataset('e/wrapped', units=['V'], sampling_rate=[10], unit_scale=2, offset=np.array([1.5], 'f4'))
                dataset('e/each', np.ones((3, 2)), units=['V', 'A'], unit_scale=[1.0, 2.0], channel_names=['x'])
                dataset('e/nonsense', units=5, datatype='song', offset='late', uuid='none')
                dataset('e/counts', units='samples', datatype=2, channel_names=['left'])
                dataset('e/one_field', records('start'), units=['s'], sampling_rate=0)
                dataset('e/scaled', records('start', 'x'), units=np.array([b's', b'\\xb5V']), unit_scale=[np.nan, 2])
                dataset('e/short_units', records('start', 'x'), units=['s'])
                dataset('e/no_channels', np.ones((3, 0)), unit_scale=2.0)
                dataset('e/table', records('a', 'b'), units=['m', 'kg'], sampling_rate=None)
                dataset('e/bare', units=None, datatype=None, sampling_rate=None)
                dataset('e/blank', h5py.Empty('i2'))
                dataset('e/no_events', h5py.Empty('f8'), units='s', sampling_rate=None)
                dataset('placeholder', h5py.Empty(h5py.string_dtype()), units=None, datatype=None, sampling_rate=None)
                dataset('unitless', units=None, datatype=None)
                dataset('weights', units='g', datatype=None, sampling_rate=None)
                dataset('log', records('start', 'x'), units=None, datatype=None, sampling_rate=None)
                dataset('words', np.array([[b'a', b'b']]), units=None, datatype=None, sampling_rate=None)
                """);
        H5py.assertSame(original, copy(original, verified()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "f['zeta/pcm'][7] ^= 1",
                "f['zeta'].attrs['trial'] = np.int64(0)",
                "f['mid/emg'].attrs['barkport'] = '{}'",
                "f.move('zeta', 'z'); f.move('z', 'zeta')"
            })
    void theComparisonWithH5pyNoticesAChange(String change) throws IOException {
        Path original = TestFiles.testdata("song.arf");
        Path copy = copy(original, verified());
        H5py.run(copy, change);
        assertThatThrownBy(() -> H5py.assertSame(original, copy))
                .isInstanceOf(AssertionError.class)
                .hasMessageNotContaining("Traceback");
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "gzip", "gzip:9"})
    void letsLibhdf5AddEntriesAndGrowDatasets(String compression) throws IOException {
        Path copy = copy(TestFiles.testdata("song.arf"), verified().option("arf.compression", compression));
        String printed = H5py.run(copy, """
                entry('added')
                for name in 'pcm', 'labels':
                    data = f['mid'][name]
                    data.resize(len(data) + 2, axis=0)
                    data[-2:] = data[:2]
                print(f.attrs['arf_version'], f['mid'].attrs['uuid'].dtype, data.compression_opts)
                """);
        assertThat(printed)
                .isEqualTo("2.2 |S36 "
                        + Map.of("none", "None", "gzip", "1", "gzip:9", "9").get(compression));
        try (Recording read = barkport.open(copy)) {
            assertThat(read.entries()).extracting(Entry::name).containsExactly("zeta", "alpha", "mid", "added");
            Samples pcm = read.entry("mid").sampled("pcm").samples();
            assertThat(pcm.readLongs(5000, 2)).isEqualTo(pcm.readLongs(0, 2));
            assertThat(read.entry("mid")
                            .events("labels")
                            .table()
                            .read(5, 1)
                            .get(2)
                            .getText(0))
                    .isEqualTo("007");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"lzf", "gzip:0", "gzip:10", "gzip:"})
    void refusesAnUnknownCompression(String choice) {
        assertThatThrownBy(() -> copy(TestFiles.testdata("song.arf"), verified().option("arf.compression", choice)))
                .isInstanceOfSatisfying(
                        BarkportException.class,
                        refusal -> assertThat(refusal.code()).isEqualTo(BarkportException.USAGE));
    }

    @Test
    void statesTheVersionOfThisRelease() throws IOException {
        String version = H5py.run(write(Recording.of()), "print(f.attrs['arf_library_version'])");
        assertThat(Path.of("pom.xml")).content().contains("<version>" + version + "</version>");
    }

    @Test
    void storesNestedValuesAsJsonThatUsersCanEdit() throws IOException {
        Attributes attributes = Attributes.NONE
                .with("rig", Value.Mapping.EMPTY.with("room", Value.of(3)))
                .with("animal", Value.of(123));
        Path file = write(Recording.of(entry().withAttributes(attributes)));
        assertThat(H5py.run(file, """
                attrs = f['e'].attrs
                print(json.loads(attrs['rig']), repr(attrs['animal']))
                attrs['rig'], attrs['animal'] = '{"room": 4}', 'bk196'
                """)).isEqualTo("{'room': 3} '123'");
        try (Recording read = barkport.open(file)) {
            assertThat(read.entry("e").attributes().values())
                    .isEqualTo(
                            Map.of("rig", Value.Mapping.EMPTY.with("room", Value.of(4)), "animal", Value.of("bk196")));
        }
    }

    @Test
    void showsChannelNamesAndOffsetsInSamples() throws IOException {
        Sampled stereo = new Sampled(
                "mic",
                Samples.of(1, 2).reshape(List.of(2)),
                Timebase.of(30_000).withOffset(Value.of(0.07), "s"),
                List.of(Channel.of("left", "Pa"), Channel.of("right", "Pa")),
                Attributes.NONE);
        assertThat(H5py.run(
                        write(Recording.of(entry(stereo))),
                        "a = f['e/mic'].attrs; print(list(a['channel_names']), a['offset'])"))
                .isEqualTo("['left', 'right'] 2100");
    }

    @Test
    void joinsSplitChannelsWithTheirEditedUnits() throws IOException {
        Path file = write(Recordings.with(Feature.CHANNELS));
        assertThat(H5py.run(file, """
                print([(name, data.shape, data.attrs['units'], data.attrs['unit_scale']) for name, data in f['e'].items()])
                f['e/pcm_hvc 1'].attrs['units'] = 'mV'
                """))
                .isEqualTo("[('pcm_microphone', (600,), 'Pa', 0.025), ('pcm_hvc 1', (600,), 'uV', 0.195)]");
        try (Recording read = barkport.open(file)) {
            assertThat(read.entry("e").sampled("pcm").channels())
                    .extracting(Channel::units)
                    .containsExactly("Pa", "mV");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "del e['pcm_hvc 1']",
                "e.move('pcm_hvc 1', 'hvc')",
                "e.copy('pcm_hvc 1', 'again')",
                "e['pcm_hvc 1'].resize((601,))",
                "e['pcm_hvc 1'].attrs['sampling_rate'] = 1",
                "e['pcm_hvc 1'].attrs['note'] = 'noisy'",
                "dataset('e/pcm')"
            })
    void leavesSplitChannelsApartAfterAnEdit(String edit) throws IOException {
        Path file = write(Recordings.with(Feature.CHANNELS));
        String names = H5py.run(file, "e = f['e']\n" + edit + "\nprint(*e, sep='|')");
        try (Recording read = barkport.open(file)) {
            assertThat(read.entry("e").members()).extracting(Node::name).containsExactly(names.split("\\|", -1));
        }
        assertThat(barkport.validate(file, new Settings()))
                .extracting(Notice::code)
                .containsExactly("stale-hint");
    }

    @Test
    void escapesNamesThatHdf5CannotHold() throws IOException {
        List<Node> members = new ArrayList<>();
        Stream.of("a/b", "a%2Fb", ".", "", "nul\0", "\ud800").map(PCM::withName).forEach(members::add);
        members.add(new Link("x/y", "/e", ""));
        assertComesBackAndIsValid(
                Recording.of(entry().withMembers(members).withAttributes(Attributes.NONE.with("", Value.of(1)))));
        assertThat(H5py.run(folder.resolve("out.arf"), "print(*f['e'])"))
                .isEqualTo("a%2Fb~2 a%2Fb %2E _ nul%00 _~2 x%2Fy");
    }

    @Test
    void keepsAttributesWhoseNamesArfReserves() throws IOException {
        List<Value> values = List.of(
                Value.of("s"),
                Value.of(1001),
                Value.of(-2.5),
                Value.Null.INSTANCE,
                new Value.Bytes(new byte[16]),
                new Value.Date("2017-02-27"),
                Value.of(List.of(Value.of("x"))),
                new Value.Bytes("sixteen \1bytes!!".getBytes(UTF_8)));
        List<String> names = new ArrayList<>(ArfSpec.DATASET_FIELDS);
        names.addAll(List.of("datatype", "uuid", "timestamp", "animal", "arf_version", "barkport"));
        for (String name : names) {
            for (Value value : values) {
                Attributes own = Attributes.NONE.with(name, value);
                Node[] members = {
                    PCM.withAttributes(own),
                    Events.of("spikes", 1).withAttributes(own),
                    Untimed.of("gains", Samples.of(1.5)).withAttributes(own),
                    new Group("g", own, List.of(PCM.withAttributes(own)))
                };
                List<Node> root = new ArrayList<>(List.of(members));
                root.add(entry(members).withAttributes(own));
                assertComesBackAndIsValid(new Recording(own, root, () -> {}));
            }
        }
    }

    @Test
    void keepsDatasetsThatArfWouldTakeForAnotherKind() throws IOException {
        Table times = Events.of("", 1, 2).table();
        assertComesBackAndIsValid(Recording.of(entry(
                Sampled.of("delay", Samples.of(0.5), 10, "s"),
                Sampled.of("lag", Samples.of(0.5), 10, "ms")
                        .withAttributes(Attributes.NONE.with("datatype", Value.of(1000))),
                new Events("coded", times, Timebase.of(10), Attributes.NONE.with("datatype", Value.of(2))),
                Untimed.of("trials", times),
                Untimed.of("pair", table(Map.of("r", "float64"), Map.of("i", "float64"))),
                Untimed.of("nameless", table(Map.of("", "int8"))))));
    }

    @Test
    void keepsColumnTypesThatHdf5WouldChange() throws IOException {
        assertComesBackAndIsValid(Recording.of(Untimed.of(
                "log",
                table(
                        Map.of("", "enum(int8,FALSE=0,TRUE=1)"),
                        Map.of("aliases", "enum(int16,a=1,b=1)"),
                        Map.of("unnamed", "enum(uint8)"),
                        Map.of("point", "struct(r:float32,i:float32)")))));
    }

    @SafeVarargs
    private static Table table(Map<String, String>... types) {
        List<Column> columns = new ArrayList<>();
        for (Map<String, String> one : types) {
            one.forEach((name, type) -> columns.add(Column.of(name, DataType.parse(type), "")));
        }
        return zeros(columns);
    }

    private static Table zeros(List<Column> columns) {
        return Table.of(
                columns,
                columns.stream()
                        .map(column -> Cells.of(
                                column.type(),
                                ByteBuffer.allocate(2 * column.type().size())))
                        .toList());
    }

    @Test
    void stopsBeforeLosingATableThatIsTooWide() {
        Table wide = zeros(IntStream.range(0, 3000)
                .mapToObj(n -> Column.of("c" + n, ElementType.FLOAT64, ""))
                .toList());
        assertThatThrownBy(() -> write(Recording.of(Untimed.of("features", wide))))
                .isInstanceOf(BarkportException.class)
                .hasMessageContaining("features");
    }
}
