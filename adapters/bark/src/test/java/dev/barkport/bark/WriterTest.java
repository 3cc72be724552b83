package dev.barkport.bark;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.bark.spec.BarkLimits;
import dev.barkport.format.Notice;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Group;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import dev.barkport.testkit.Feature;
import dev.barkport.testkit.Recordings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What we write, as plain text and as other programs read it. */
class WriterTest extends TreeFixture {
    @Test
    void writesOrdinaryDataWithNoHints() throws IOException {
        Sampled pcm = Sampled.of("pcm", Samples.of(new short[] {1, -1, 2, -2}).reshape(List.of(2)), 100, "V");
        Entry entry = inEntry(pcm, marked("name", Cells.of("a", "b,c"))).entry("e");
        write(Recording.of(entry), "0.1");
        assertThat(text("meta")).isEqualTo("{}\n");
        assertThat(text("e/meta")).isEqualTo("timestamp: [1452891725, 0]\nuuid: " + entry.uuid() + "\n");
        assertThat(text("e/pcm.dat.meta"))
                .isEqualTo("filetype: rawbinary\ndtype: int16\nn_channels: 2\nunits: V\nsampling_rate: 100\n");
        assertThat(text("e/song.csv.meta")).isEqualTo("filetype: csv\nunits: [s, null]\n");
        assertThat(text("e/song.csv")).isEqualTo("start,name\n0.5,a\n1.5,\"b,c\"\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.1", "0.2"})
    void pythonReadsEveryFeatureByTheSpecification(String version) throws IOException {
        List<Node> members = new ArrayList<>(Recordings.with(Feature.UNTIMED).members());
        members.add(new Group("group", Attributes.NONE.with("uuid", Value.of(3)), List.of(Events.of("times", 1, 2))));
        for (Feature feature : Feature.values()) {
            Entry entry = Recordings.with(feature).entries().get(0);
            members.add(
                    new Entry(feature.name(), entry.timestamp(), entry.uuid(), entry.attributes(), entry.members()));
        }
        write(Recording.of(members.toArray(Node[]::new)), version);
        long[] pcm = read().entry("SAMPLES").sampled("pcm").samples().readLongs(599, 1);
        python(
                "read_tree.py",
                root,
                version,
                "tree['SAMPLES/pcm.dat'][1][599].tolist() == " + Arrays.toString(pcm),
                "tree['COLUMN_TYPES/odd.csv'][1].start.tolist() == [90, -4, 2**53 + 1, 3]",
                "tree['LABELS/labels.csv'][1].name[[1, 2, 4, 6, 7, 8, 10, 21]].tolist() == ['007', 'NA', 'b,\"c\"', 'two\\nlines', \"'=1+1\", '-', ' pad ', 'cr\\r']",
                "tree['TIMEBASES/late.dat'][0]['offset'] == 2020",
                "all(type(v) is str for k, v in tree['ATTRIBUTES'][0].items() if k.startswith('text'))",
                "[tree['ATTRIBUTES'][0][k] for k in ('small', 'big', 'latin1', 'day', 'text5', 'text22')] == [1e-7, 2**64 - 1, b'\\xb5V', datetime.date(2017, 2, 27), 'süß 鳥', '🐦']");
    }

    @Test
    void aDryRunMeetsTheLimitsOfHeadersAndMetadata() {
        Attributes many =
                Attributes.NONE.with("log", Value.of(Collections.nCopies(BarkLimits.METADATA_VALUES, Value.of(1))));
        assertPastLimit(inEntry().withAttributes(many), "/", "values");
        assertPastLimit(Recording.of(Entry.of("e", Instant.EPOCH).withAttributes(many)), "e", "values");
        assertPastLimit(inEntry(Events.of("song", 1).withAttributes(many)), "e/song", "values");
        assertPastLimit(inEntry(marked("x".repeat(BarkLimits.HEADER_BYTES), Cells.of(1.0))), "e/song", "header");
    }

    private void assertPastLimit(Recording recording, String place, String what) {
        assertThatThrownBy(() -> BARKPORT.write(recording, root, settings().dryRun(true)))
                .hasMessageStartingWith(place + ":")
                .hasMessageContainingAll("past the limit", what);
    }

    @Test
    void pandasByDefaultMissesFewFloatsAndNoneByMuch() throws IOException {
        write(inEntry(Events.of("song", new Random(1).doubles(5000, 0, 3600).toArray())), "0.1");
        python("default_floats.py", root.resolve("e/song.csv"));
    }

    @Test
    void pandasGetsEveryFloatExactly() throws IOException {
        Random random = new Random(1);
        int rows = 20_000;
        ByteBuffer doubles = ByteBuffer.allocate(8 * rows).order(LITTLE_ENDIAN);
        ByteBuffer floats = ByteBuffer.allocate(4 * rows)
                .order(LITTLE_ENDIAN)
                .putFloat(7.038531e-26f)
                .putFloat(Math.nextUp(7.038531e-26f));
        for (int i = 0; i < rows; i++) {
            double any = i % 2 == 0
                    ? Double.longBitsToDouble(random.nextLong())
                    : random.nextGaussian() * Math.pow(10, i % 25 - 6);
            doubles.putDouble(i < 2098 ? Math.scalb(1.0, i - 1074) : any);
            if (floats.hasRemaining()) {
                floats.putFloat(
                        i < 277
                                ? Math.scalb(1f, i - 149)
                                : i % 2 == 0 ? Float.intBitsToFloat(random.nextInt()) : (float) any);
            }
        }
        Path wide = Files.write(folder.resolve("f8"), doubles.array());
        Path narrow = Files.write(folder.resolve("f4"), floats.array());
        write(
                inEntry(
                        marked("x", Cells.of(ElementType.FLOAT64, doubles.flip())),
                        marked("x", Cells.of(ElementType.FLOAT32, floats.flip()))
                                .withName("narrow")),
                "0.1");
        python(
                "read_tree.py",
                root,
                "0.1",
                "np.array_equal(tree['e/song.csv'][1].x, np.fromfile(r'" + wide + "', '<f8'), equal_nan=True)",
                "np.array_equal(tree['e/narrow.csv'][1].x.astype('f4'), np.fromfile(r'" + narrow
                        + "', '<f4'), equal_nan=True)");
    }

    @Test
    void guardsFormulasUnlessToldNotTo() throws IOException {
        Recording recording =
                inEntry(marked("=name", Cells.of("=1+1", "@SUM(A1)", "-2+3", "'=x", "-", "=", "-2", "'a")));
        assertThat(write(recording, "0.1").notices()).extracting(Notice::code).containsExactly("csv-guarded");
        assertThat(text("e/song.csv"))
                .isEqualTo(
                        "start,'=name\n0.5,'=1+1\n1.5,'@SUM(A1)\n2.5,'-2+3\n3.5,''=x\n4.5,-\n5.5,=\n6.5,-2\n7.5,'a\n");
        root = newTarget();
        assertThat(BARKPORT.write(
                                recording,
                                root,
                                settings().option("bark.csv", "verbatim").option("bark.version", "0.1"))
                        .notices())
                .isEmpty();
        assertThat(text("e/song.csv")).contains("0.5,=1+1\n", "3.5,'=x\n");
        assertThat(read().entry("e").events("song").attributes()).isEqualTo(Attributes.NONE);
    }

    @Test
    void escapesTextThatIsNotUtf8() throws IOException {
        write(
                inEntry(marked(
                        "name",
                        cells(
                                "text",
                                new Value.Bytes(new byte[] {(byte) 0xb5, 'V'}),
                                Value.of("a\0é"),
                                Value.of("\\x41\\n")))),
                "0.1");
        assertThat(text("e/song.csv")).isEqualTo("start,name\n0.5,\\xb5V\n1.5,a\\x00é\n2.5,\\x5cx41\\n\n");
    }

    @Test
    void writesNoRowAsABlankLine() throws IOException {
        Table notes = Table.of(List.of(Column.of("", DataType.Text.VARIABLE, "")), List.of(Cells.of("", " ", "")));
        write(
                Recording.of(
                        Untimed.of("notes", notes),
                        inEntry(Events.of("song", Double.NaN, 1)).entry("e")),
                "0.2");
        assertThat(text("notes.csv")).isEqualTo("value\n\"\"\n\" \"\n\"\"\n");
        assertThat(text("e/song.csv")).isEqualTo("start\nnan\n1.0\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.1", "0.2"})
    void keepsWhatStrainsTheFormat(String version) throws IOException {
        Map<String, Value> odd = new LinkedHashMap<>();
        for (String text : List.of("k".repeat(2000), "<<", "", "\ud800", "\u0085\u2028\ufeff\0", "a: b #c", "y")) {
            odd.put(text, Value.of(List.of(Value.Mapping.EMPTY.with(text, Value.of(text)))));
        }
        odd.put("barkport", Value.Mapping.EMPTY.with("version", Value.of(7)));
        odd.put("timestamp", new Value.Date("2017-02-31"));
        Table clashing = Table.of(
                List.of(
                        Column.of("w_0", ElementType.INT64, ""),
                        Column.of("w", DataType.parse("int8[1]"), ""),
                        Column.of(" start", ElementType.INT64, ""),
                        Column.of("start", ElementType.INT64, "s")),
                List.of(Cells.of(1), cells("int8[1]", Value.of(List.of(Value.of(2)))), Cells.of(3), Cells.of(4)));
        Node[] datasets = {
            new Events("clashing", clashing, Timebase.NONE, Attributes.of(odd)),
            Untimed.of("log", clashing),
            Sampled.of("no channels", Recordings.synthetic(ElementType.INT16, 7, List.of(0)), 10, ""),
            Sampled.of("video", Recordings.synthetic(ElementType.UINT8, 2, List.of(480, 640)), 25, "lx"),
            Sampled.of("no rate", Samples.of(1, 2), 0, "samples"),
            marked("name", Cells.of("x".repeat(300_000), "\"\n".repeat(50_000)))
        };
        Entry entry = Entry.of("meta", Instant.ofEpochSecond(-5, 123_456_789), datasets)
                .withAttributes(Attributes.of(odd));
        for (Recording recording :
                List.of(Recording.of(entry), Recording.of(datasets).withAttributes(Attributes.of(odd)))) {
            root = newTarget();
            write(recording, version);
            assertThat(BARKPORT.diff(recording, read())).isEmpty();
            assertThat(read().attributes().origins()).isEmpty();
        }
    }

    @Test
    void refusesAnUnknownVersion() {
        assertThatThrownBy(() -> write(inEntry(), "0.3")).hasMessageContainingAll("bark.version", "0.1 or 0.2");
    }
}
