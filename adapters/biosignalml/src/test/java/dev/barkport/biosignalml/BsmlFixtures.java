package dev.barkport.biosignalml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.barkport.Barkport;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Blocks, recordings and shortcuts for the tests. */
public final class BsmlFixtures {
    @SuppressWarnings("AddressSelection") // The tests spell this one address in their URIs and certificate.
    public static final InetSocketAddress ANY_PORT = new InetSocketAddress("127.0.0.1", 0);

    public static final Barkport BARKPORT = withToken("");

    private BsmlFixtures() {}

    public static Barkport withToken(String token) {
        return Barkport.of(new BsmlFormat(() -> Optional.of(token)));
    }

    public static Path corpus(String name) {
        return TestFiles.testdata("biosignalml/" + name + ".bsml");
    }

    /** A block with no checksum, in characters that stand for bytes. The header has single quotes for double ones. */
    public static String block(char type, String header, String content) {
        return "#" + type + "1V" + header.length() + header.replace('\'', '"') + content.length() + "\n" + content
                + "##\n";
    }

    /** A data block of bytes at 10 Hz. */
    public static String data(String uri, double start, String content) {
        return block(
                'D',
                "{'uri':'" + uri + "','start':" + start + ",'count':" + content.length() + ",'dtype':'|u1','rate':10}",
                content);
    }

    public static Path file(Path folder, String... blocks) throws IOException {
        return Files.writeString(folder.resolve("in.bsml"), String.join("", blocks), ISO_8859_1);
    }

    public static Recording inEntry(Node... members) {
        return Recording.of(Entry.of("e", Instant.EPOCH, members));
    }

    public static List<String> places(Recording recording) {
        return recording.entries().stream()
                .flatMap(entry -> entry.members().stream().map(member -> entry.name() + "/" + member.name()))
                .toList();
    }

    public static double[] values(Sampled sampled) throws IOException {
        return sampled.samples().readDoubles(0, (int) sampled.samples().length());
    }

    /** The cells of a column, as they are printed. */
    public static String column(Events events, int column) throws IOException {
        Cells cells = events.table().read(0, (int) events.table().length()).get(column);
        return IntStream.range(0, cells.length()).mapToObj(cells::get).toList().toString();
    }

    /** Events whose first column is {@code start}, in the given units. */
    public static Events events(String name, String units, List<String> others, Cells... cells) {
        List<Column> columns = new ArrayList<>(List.of(Column.of(Events.START, cells[0].type(), units)));
        others.forEach(other -> columns.add(Column.of(other, cells[columns.size()].type(), "")));
        return new Events(name, Table.of(columns, List.of(cells)), Timebase.NONE, Attributes.NONE);
    }

    /** Integers that count the frames. */
    public static Samples ramp(ElementType type, long length) {
        return new Samples(type, length, List.of(), (first, into) -> {
            for (int i = 0; i < into.limit() / type.size(); i++) {
                type.putLong(into, i * type.size(), first + i);
            }
        });
    }

    /** What check_server.py expects. */
    public static Recording served() {
        Samples emg = Samples.of(0f, 0.5f, 1f, 1.5f, 2f, 2.5f).reshape(List.of(2));
        return Recording.of(
                Entry.of(
                        "day 1",
                        Instant.EPOCH,
                        Sampled.of("pcm", ramp(ElementType.INT16, 1000), 1000, "Pa"),
                        Sampled.of("emg", emg, 4, "V")
                                .withTimebase(Timebase.of(4).withOffset(Value.of(1), "samples")),
                        Events.of("spikes", -0.25, 0.1, 0.9, 0.3, 0.5),
                        events("clicks", "samples", List.of("peak"), Cells.of(0, 25, 50), Cells.of(7, 8, 9))
                                .withTimebase(Timebase.of(100).withOffset(Value.of(50), "samples")),
                        events(
                                "labels",
                                "s",
                                List.of("stop", "name"),
                                Cells.of(0.25, 0.5),
                                Cells.of(0.375, 0.625),
                                Cells.of("a", "b")),
                        Sampled.of("silence", ramp(ElementType.UINT8, 0), 0.5, ""),
                        Untimed.of("log", Samples.of(1.0))),
                Entry.of(
                        "big",
                        Instant.EPOCH,
                        Sampled.of("long", ramp(ElementType.INT32, 400_000), 30_000, ""),
                        Sampled.of("endless", ramp(ElementType.INT32, 1L << 40), 30_000, "")));
    }
}
