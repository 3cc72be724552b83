package dev.barkport.tag;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Barkport;
import dev.barkport.Listener;
import dev.barkport.Settings;
import dev.barkport.common.Hint;
import dev.barkport.common.Json;
import dev.barkport.common.Values;
import dev.barkport.format.Notice;
import dev.barkport.model.Cells;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import dev.barkport.testkit.Foreign;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** What the tests share. */
public final class TagFiles {
    public static final Barkport BARKPORT = Barkport.of(new TagFormat());

    private TagFiles() {}

    /** An open recording, and the notices that opening it gave. */
    public record Opened(Recording recording, List<Notice> notices) implements AutoCloseable {
        public Entry entry() {
            return recording.entries().get(0);
        }

        public Sampled sampled(String name) {
            return entry().sampled(name);
        }

        public List<String> names() {
            return entry().members().stream().map(Node::name).toList();
        }

        public List<String> codes() {
            return notices.stream().map(Notice::code).toList();
        }

        public List<String> kinds() {
            return TagFiles.kinds(notices);
        }

        public long[] longs(String name) throws IOException {
            Samples samples = sampled(name).samples();
            return samples.readLongs(0, (int) samples.length());
        }

        public double[] doubles(String name) throws IOException {
            Samples samples = sampled(name).samples();
            return samples.readDoubles(0, (int) samples.length());
        }

        public long[] column(String name, String column) throws IOException {
            Table table = entry().events(name).table();
            Cells cells = table.read(0, (int) table.length()).get(table.indexOf(column));
            return IntStream.range(0, cells.length()).mapToLong(cells::getLong).toArray();
        }

        public long[] ticks(String device) throws IOException {
            return column(device + "_clock", Events.START);
        }

        public double hertz(String name) {
            return sampled(name).timebase().hertz();
        }

        /** The time of a dataset's first frame. */
        public double micros(String name) {
            return sampled(name).timebase().offsetIn("us");
        }

        @Override
        public void close() throws IOException {
            recording.close();
        }
    }

    public static Path corpus(String name) {
        return TestFiles.testdata("tag/" + name);
    }

    public static Settings settings() {
        return new Settings().sync(false).zone(ZoneOffset.UTC);
    }

    public static Opened open(Path path) throws IOException {
        return open(path, settings());
    }

    public static Opened open(Path path, Settings settings) throws IOException {
        List<Notice> notices = new ArrayList<>();
        Listener listener = new Listener() {
            @Override
            public void notice(Notice notice) {
                notices.add(notice);
            }
        };
        return new Opened(BARKPORT.open(path, settings.listener(listener)), notices);
    }

    public static Path sharedCase(String name) {
        return TestFiles.testdata("cases/" + name);
    }

    /** The file with the header's JSON changed. */
    public static Path withHeader(Path source, UnaryOperator<Value.Mapping> change, Path target) throws IOException {
        Value json = change.apply(Values.mapping(Json.parse(header(source), "header")));
        return write(target, (Json.write(json) + "\n").getBytes(ISO_8859_1), buffers(source));
    }

    /** The file as a program that knows no hints sees it. */
    public static Path withoutHints(Path source, Path target) throws IOException {
        return withHeader(
                source,
                json -> {
                    Map<String, Value> keys = new LinkedHashMap<>(json.entries());
                    keys.remove(Hint.NAME);
                    return Value.of(keys);
                },
                target);
    }

    /** The file with some text of its header replaced. */
    public static Path replacing(Path source, String text, String replacement, Path target) throws IOException {
        String header = header(source);
        assertThat(header).contains(text);
        return write(
                target,
                (header.replaceFirst(Pattern.quote(text), replacement) + "\n").getBytes(ISO_8859_1),
                buffers(source));
    }

    /** Level and code of each notice, as in {@code loss cut-buffer}. */
    public static List<String> kinds(List<Notice> notices) {
        return notices.stream()
                .map(notice -> notice.level() + " " + notice.code())
                .toList();
    }

    public static long[] series(int count, LongUnaryOperator value) {
        return LongStream.range(0, count).map(value).toArray();
    }

    public static String python(String script, Object argument) throws IOException {
        return Foreign.python("struct", Path.of("src/test/python", script), argument);
    }

    /** The first line of a file. */
    public static String header(Path file) throws IOException {
        String content = Files.readString(file, ISO_8859_1);
        return content.substring(0, content.indexOf('\n'));
    }

    /** What follows the first line of a file. */
    public static byte[] buffers(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        return Arrays.copyOfRange(bytes, header(file).length() + 1, bytes.length);
    }

    public static Path write(Path file, byte[] header, byte[] buffers) throws IOException {
        return Files.write(Files.write(file, header), buffers, StandardOpenOption.APPEND);
    }
}
