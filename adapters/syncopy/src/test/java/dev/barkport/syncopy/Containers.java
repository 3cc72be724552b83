package dev.barkport.syncopy;

import static java.util.Objects.requireNonNull;

import dev.barkport.Barkport;
import dev.barkport.Settings;
import dev.barkport.common.Json;
import dev.barkport.common.Values;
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
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import dev.barkport.testkit.Foreign;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** What the tests do with containers: write, read, edit, and look at them as Syncopy would. */
public final class Containers {
    public static final Barkport BARKPORT = Barkport.of(new SpyFormat());
    public static final Path MONKEY = TestFiles.testdata("spy/monkeyB_1.spy");
    public static final Path TRANSPOSED = TestFiles.testdata("spy/transposed_overlap.spy");

    private Containers() {}

    public static Settings verified() {
        return new Settings().sync(false).verify(true);
    }

    public static Path write(Recording recording, Path folder) throws IOException {
        Path container = folder.resolve("rec.spy");
        BARKPORT.write(recording, container, verified());
        return container;
    }

    /** The codes of the warnings and losses that reading gives. */
    public static List<String> objections(Path container) throws IOException {
        Settings settings = new Settings().dryRun(true).allowLoss(true);
        return BARKPORT.convert(container, container.resolveSibling("unwritten.spy"), settings).notices().stream()
                .filter(notice -> notice.level() != Notice.Level.NOTE)
                // That is a warning of writing, at the low rates of these tests.
                .filter(notice -> !notice.code().equals("rounded-times"))
                .map(Notice::code)
                .toList();
    }

    /** The notices of one code that writing gives, each as level, place and message. */
    public static List<String> notices(Recording recording, Path folder, String code) throws IOException {
        return BARKPORT
                .write(recording, folder.resolve("unwritten.spy"), new Settings().dryRun(true))
                .notices()
                .stream()
                .filter(notice -> notice.code().equals(code))
                .map(Notice::toString)
                .toList();
    }

    /** Opens a source that must give no warning, except that it has no start time. */
    public static Recording openStrictly(Path source) throws IOException {
        return BARKPORT.open(
                source,
                new Settings().strict(true).timestamp(new Timestamp(Instant.ofEpochSecond(1_500_000_000), null)));
    }

    public static List<String> names(Container container) {
        return container.members().stream().map(Node::name).toList();
    }

    public static String python(String script, Object... arguments) throws IOException {
        Object[] command = Stream.concat(Stream.of(Path.of("src/test/python", script)), Arrays.stream(arguments))
                .toArray();
        return Foreign.python("h5py, numpy", command);
    }

    public static void edit(Path dataFile, String code) throws IOException {
        python("edit_object.py", dataFile, code);
    }

    public static void editInfo(Path dataFile, UnaryOperator<String> change) throws IOException {
        Path info = Path.of(dataFile + ".info");
        Files.writeString(info, change.apply(Files.readString(info)));
    }

    /** Checks a container by Syncopy's rules, and gives what that would show. */
    public static View view(Path container) throws IOException {
        return new View(Values.mapping(Json.parse(python("view_container.py", container), "view")));
    }

    /** The objects by their file names. */
    public record View(Value.Mapping objects) {
        public Set<String> files() {
            return objects.entries().keySet();
        }

        /** The JSON at a path of keys, with single quotes. */
        public String at(String... keys) {
            Value value = objects;
            for (String key : keys) {
                value = requireNonNull(Values.mapping(value).get(key), key);
            }
            return Json.write(value).replace('"', '\'');
        }
    }

    public static Entry entry(String name, Node... members) {
        return Entry.of(name, Instant.ofEpochSecond(1_500_000_000), members);
    }

    public static Sampled sampled(String name, double hertz, int... values) {
        return Sampled.of(name, Samples.of(values), hertz, "uV");
    }

    public static Events spikes(String name, double... seconds) {
        return Events.of(name, seconds).withAttributes(Attributes.NONE.with("datatype", Value.of(1001)));
    }

    public static Events labels(double[] starts, double[] stops, String... names) {
        Table table = Table.of(
                List.of(
                        Column.of("start", ElementType.FLOAT64, "s"),
                        Column.of("stop", ElementType.FLOAT64, "s"),
                        Column.of("name", DataType.Text.VARIABLE, "")),
                List.of(Cells.of(starts), Cells.of(stops), Cells.of(names)));
        return new Events("labels", table, Timebase.NONE, Attributes.NONE);
    }

    /** Two entries of two channels at 10 Hz, with spikes and labels, and a matrix at the root. */
    public static Recording song() {
        return Recording.of(
                entry(
                                "zeta",
                                sampled("ch1", 10, 1, 2, 3),
                                sampled("ch2", 10, 4, 5, 6),
                                spikes("u1", 0.21, 0.04),
                                spikes("u2", 0.1),
                                labels(new double[] {0, 0.1}, new double[] {0.1, 0.3}, "a", "007"))
                        .withAttributes(Attributes.NONE.with("stimulus", Value.of("A8"))),
                entry(
                        "alpha",
                        sampled("ch2", 10, 9, 10),
                        sampled("ch1", 10, 7, 8),
                        spikes("u1"),
                        spikes("u2", -0.2, 0.5),
                        labels(new double[] {0.1}, new double[] {0.2}, "007")),
                Untimed.of("calibration", Samples.of(0.5, 2.0)));
    }
}
