package dev.barkport.bark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Barkport;
import dev.barkport.Report;
import dev.barkport.Settings;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Notice;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.Container;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import dev.barkport.testkit.Foreign;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A tree that a test builds or edits file by file, and what barkport makes of it. */
public abstract class TreeFixture {
    protected static final Barkport BARKPORT = Barkport.of(new BarkFormat());
    protected static final String UUID_TEXT = "b05c865d-fb68-44de-86fc-1e95b273159c";
    protected static final String ENTRY = "timestamp: [1452891725, 0]\nuuid: " + UUID_TEXT + "\n";
    protected static final String PCM =
            "filetype: rawbinary\ndtype: int16\nn_channels: 2\nsampling_rate: 100\nunits: V\n";

    protected Path folder;
    protected Path root;
    private int outputs;

    @BeforeEach
    void useFolder(@TempDir Path temporary) {
        folder = temporary;
        root = temporary.resolve("rec.bark");
    }

    protected Path put(String name, byte[] content) throws IOException {
        Files.createDirectories(root.resolve(name).getParent());
        return Files.write(root.resolve(name), content);
    }

    protected Path put(String name, String content) throws IOException {
        return put(name, content.getBytes(UTF_8));
    }

    /** A 0.1 tree with the entry {@code e}. */
    protected void putEntry() throws IOException {
        put("meta", "");
        put("e/meta", ENTRY);
    }

    /** The same with the table {@code song}, timed in seconds. */
    protected void putTable(byte[] csv) throws IOException {
        putEntry();
        put("e/song.csv", csv);
        put("e/song.csv.meta", "filetype: csv\nunits: s\n");
    }

    protected void putTable(String csv) throws IOException {
        putTable(csv.getBytes(UTF_8));
    }

    protected void putSamples(String name, String metadata) throws IOException {
        put(name, new byte[] {1, 0, -1, -1, 2, 0, -2, -1});
        put(name + ".meta", metadata);
    }

    protected String text(String name) throws IOException {
        return Files.readString(root.resolve(name));
    }

    protected void edit(String name, String from, String to) throws IOException {
        assertThat(text(name)).contains(from);
        put(name, text(name).replace(from, to));
    }

    protected Report write(Recording recording, String version) throws IOException {
        return BARKPORT.write(recording, root, settings().option("bark.version", version));
    }

    protected static Settings settings() {
        return new Settings().sync(false).verify(true);
    }

    protected Recording read() throws IOException {
        return BARKPORT.open(root);
    }

    protected Recording salvage() throws IOException {
        return BARKPORT.open(root, new Settings().allowLoss(true));
    }

    protected Path newTarget() {
        return folder.resolve("out" + outputs++ + ".bark");
    }

    /** The level and code of each notice that a conversion gives. */
    protected List<String> notices() throws IOException {
        return convert(settings().allowLoss(true)).stream()
                .map(notice -> notice.level() + " " + notice.code())
                .toList();
    }

    /** The notices of a conversion, but for the note that every tree of the default version gets. */
    protected List<Notice> convert(Settings settings) throws IOException {
        return BARKPORT.convert(root, newTarget(), settings).notices().stream()
                .filter(notice -> !notice.code().equals("bark-version"))
                .toList();
    }

    protected void assertRefused(String code, String... parts) {
        Path target = newTarget();
        assertThatThrownBy(() -> BARKPORT.convert(root, target))
                .isInstanceOfSatisfying(
                        BarkportException.class,
                        refusal -> assertThat(refusal.code()).isEqualTo(code))
                .hasMessageContainingAll(parts);
        assertThat(target).doesNotExist();
    }

    /** Each column as {@code name:type=[values]}. */
    protected static List<String> columns(Table table) throws IOException {
        List<Cells> cells = table.read(0, (int) table.length());
        List<String> columns = new ArrayList<>();
        for (Column column : table.columns()) {
            Cells values = cells.get(columns.size());
            columns.add(column.name() + ":" + column.type() + "="
                    + IntStream.range(0, values.length())
                            .mapToObj(values::getText)
                            .toList());
        }
        return columns;
    }

    protected List<String> song() throws IOException {
        return columns(read().entry("e").events("song").table());
    }

    public static List<String> names(Container container) {
        return container.members().stream().map(Node::name).toList();
    }

    protected static Recording inEntry(Node... members) {
        return Recording.of(Entry.of("e", Instant.ofEpochSecond(1_452_891_725), members));
    }

    /** Events named {@code song} at 0.5, 1.5 and so on, with one further column. */
    protected static Events marked(String name, Cells marks) {
        Cells start = Cells.of(
                IntStream.range(0, marks.length()).mapToDouble(row -> row + 0.5).toArray());
        Table table = Table.of(
                List.of(Column.of("start", ElementType.FLOAT64, "s"), Column.of(name, marks.type(), "")),
                List.of(start, marks));
        return new Events("song", table, Timebase.NONE, Attributes.NONE);
    }

    protected static Cells cells(String type, Value... values) {
        Cells.Builder cells = Cells.builder(DataType.parse(type));
        for (Value value : values) {
            cells.add(ByteBuffer.wrap(DataType.parse(type).encode(value)));
        }
        return cells.build();
    }

    protected static void python(String script, Object... arguments) throws IOException {
        Foreign.python(
                "numpy, pandas, yaml",
                Stream.concat(Stream.of("src/test/python/" + script), Stream.of(arguments))
                        .toArray());
    }
}
