package dev.barkport.biosignalml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.barkport.Settings;
import dev.barkport.format.Notice;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Timebase;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import dev.barkport.testkit.Foreign;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BsmlReaderTest {
    @TempDir
    Path folder;

    private final List<Notice> notices = new ArrayList<>();

    private Recording open(String... blocks) throws IOException {
        Path file = BsmlFixtures.file(folder, blocks);
        notices.addAll(BsmlFixtures.BARKPORT.validate(file, new Settings()));
        return BsmlFixtures.BARKPORT.open(file);
    }

    @Test
    void readsInterleavedSignals() throws IOException {
        try (Recording recording = BsmlFixtures.BARKPORT.open(BsmlFixtures.corpus("uniform"))) {
            Entry entry = recording.entry("1");
            assertThat(BsmlFixtures.values(entry.sampled("0"))).containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
            assertThat(BsmlFixtures.values(entry.sampled("1"))).containsExactly(8995, 2595, -1, -32768);
            assertThat(entry.sampled("0").timebase()).isEqualTo(Timebase.of(4));
            assertThat(entry.sampled("1").timebase()).isEqualTo(Timebase.of(2));
        }
    }

    @Test
    void readsWhatTheFirstReleaseWrote() throws IOException {
        Path written = TestFiles.testdata("written-by-1.0.0/bsml");
        Settings strict = new Settings().strict(true).timestamp(Timestamp.EPOCH);
        try (Recording segments = BsmlFixtures.BARKPORT.open(written.resolve("segments.bsml"), strict);
                Recording scaled = BsmlFixtures.BARKPORT.open(written.resolve("scaled_times.bsml"), strict)) {
            assertThat(BsmlFixtures.places(segments)).containsExactly("rec/sig", "rec/sig~2");
            assertThat(BsmlFixtures.values(
                            segments.entry("rec").sampled("sig~2").window(5.5, 6)))
                    .containsExactly(6, 7);
            assertThat(scaled.entry("e").events("scaled").startSeconds()).containsExactly(1.5);
        }
    }

    @Test
    void readsAClockAsEvents() throws IOException {
        try (Recording recording = BsmlFixtures.BARKPORT.open(BsmlFixtures.corpus("clock_dims"))) {
            Events events = recording.entry("1").events("2");
            assertThat(BsmlFixtures.column(events, 0)).isEqualTo("[0.5, 0.75, 2.0]");
            assertThat(BsmlFixtures.column(events, 1)).isEqualTo("[[1.0, 2.0], [3.0, 4.0], [5.0, 6.0]]");
        }
    }

    @Test
    void tellsWhatAStreamWithNoDataHolds() {
        assertThatThrownBy(() -> BsmlFixtures.BARKPORT.open(BsmlFixtures.corpus("error")))
                .hasMessageContaining("Unknown signal: http://example.org/rec/1/signal/9");
        assertThatThrownBy(() -> BsmlFixtures.BARKPORT.open(BsmlFixtures.corpus("request")))
                .hasMessageContaining("holds a request");
    }

    @Test
    void readsEveryTypeThatNumpyWritesInEitherByteOrder() throws IOException {
        Path file = folder.resolve("types.bsml");
        Foreign.python("numpy", "-c", """
                import sys, numpy as np
                sys.path.insert(0, "src/test/python")
                from blocks import pack
                with open(sys.argv[1], "wb") as out:
                    for code in "b1 i1 u1 i2 u2 i4 u4 i8 u8 f2 f4 f8 c8 c16".split():
                        for start, order in enumerate("<>"):
                            values, clock = np.array([0, 1], order + code), np.array([start, 7], order + "u2")
                            head = dict(start=start, count=2, dtype=values.dtype.str)
                            out.write(pack(dict(head, uri="x/e/" + values.dtype.name, rate=2), "D", values.tobytes()))
                            head.update(uri="x/c/" + code, ctype=clock.dtype.str)
                            out.write(pack(head, "D", clock.tobytes() + values.tobytes(), checksum=False))
                """, file);
        try (Recording recording = BsmlFixtures.BARKPORT.open(file)) {
            for (ElementType type : ElementType.values()) {
                Sampled sampled = recording.entry("e").sampled(type.toString());
                assertThat(sampled.samples().type()).isEqualTo(type);
                assertThat(BsmlFixtures.values(sampled))
                        .containsExactly(
                                type.isComplex() ? new double[] {0, 0, 1, 0, 0, 0, 1, 0} : new double[] {0, 1, 0, 1});
            }
            assertThat(BsmlFixtures.column(recording.entry("c").events("f4"), 0))
                    .isEqualTo("[0, 7, 1, 7]");
            assertThat(BsmlFixtures.column(recording.entry("c").events("f4"), 1))
                    .isEqualTo("[0.0, 1.0, 0.0, 1.0]");
        }
    }

    @Test
    void beginsADatasetAtEachJumpButNotAtRounding() throws IOException {
        try (Recording recording = open(
                BsmlFixtures.data("x/e/a", 0.1, "\1\2"),
                BsmlFixtures.data("x/e/a", 0.1 + 0.2, "\3"),
                BsmlFixtures.data("x/e/a", 9, ""),
                BsmlFixtures.data("x/e/a", 0.5, "\4"),
                BsmlFixtures.data("x/e/a", 0.625, "\5"))) {
            Entry entry = recording.entry("e");
            assertThat(BsmlFixtures.places(recording)).containsExactly("e/a", "e/a~2", "e/a~3");
            assertThat(BsmlFixtures.values(entry.sampled("a"))).containsExactly(1, 2, 3);
            assertThat(entry.sampled("a~2").timebase())
                    .isEqualTo(Timebase.of(10).withOffset(Value.of(5), "samples"));
            assertThat(entry.sampled("a~3").timebase())
                    .isEqualTo(Timebase.of(10).withOffset(Value.of(0.625), "s"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "http://h/day%201/a%2Fb, day 1/a/b",
        "http://h/rec/7/signal/0, 7/0",
        "http://h/signal/0, signal/0",
        "http://h/pcm, h/pcm",
        "http://h/rec#ecg, rec/ecg",
        "http://h/100%/a+%FF, 100%/a+%FF",
        "http://h/e/, e/signal",
        "urn:ecg:lead2, ecg/lead2",
        "pcm, recording/pcm"
    })
    void takesNamesFromTheUri(String uri, String place) throws IOException {
        try (Recording recording = open(BsmlFixtures.data(uri, 0, "a"))) {
            assertThat(BsmlFixtures.places(recording)).containsExactly(place);
        }
    }

    @Test
    void keepsRecordingsOfTheSameNameApart() throws IOException {
        try (Recording recording =
                open(BsmlFixtures.data("http://a/e/x", 0, "a"), BsmlFixtures.data("http://b/e/x", 0, "a"))) {
            assertThat(BsmlFixtures.places(recording)).containsExactly("e/x", "e~2/x");
            assertThat(recording.entries()).extracting(Entry::uuid).doesNotHaveDuplicates();
        }
    }

    @Test
    void warnsOfWhatDoesNotAddUp() throws IOException {
        String clock = "'uri':'x/e/a','count':1,'dtype':'|u1','ctype':'|u1'";
        open(
                        BsmlFixtures.block('D', "{'start':1,'offset':0,'units':'V'," + clock + "}", "\1a"),
                        BsmlFixtures.block('D', "{'start':9,'offset':5," + clock + "}", "\2b"))
                .close();
        assertThat(notices)
                .filteredOn(notice -> notice.level() == Notice.Level.WARNING)
                .extracting(Notice::code)
                .containsExactly("unknown-field", "offset-jump", "clock-mismatch", "missing-timestamp");
    }

    private List<Notice> convert(Settings settings, String... blocks) throws IOException {
        return BsmlFixtures.BARKPORT
                .convert(
                        BsmlFixtures.file(folder, blocks),
                        folder.resolve("out.bsml"),
                        settings.overwrite(true).sync(false))
                .notices();
    }

    @Test
    void warnsOfATimeThatItOverrules() throws IOException {
        String hourly = "'uri':'x/e/a','count':1,'dtype':'|u1','rate':0.001";
        assertThat(convert(
                        new Settings(),
                        BsmlFixtures.block('D', "{'start':0," + hourly + "}", "a"),
                        BsmlFixtures.block('D', "{'start':1005," + hourly + "}", "b"),
                        BsmlFixtures.block(
                                'D', "{'uri':'x/e/b','start':8225,'count':1,'dtype':'|u1','ctype':'<u2'}", "  c")))
                .filteredOn(notice -> notice.level() == Notice.Level.WARNING)
                .extracting(Notice::code)
                .containsExactly("start-moved", "clock-mismatch", "missing-timestamp");
    }

    @Test
    void saysNothingOfAnEntryThatIsLeftOut() throws IOException {
        String odd =
                BsmlFixtures.block('D', "{'uri':'x/f/a','start':0,'count':1,'dtype':'|u1','rate':1,'gain':2}", "a");
        assertThat(convert(new Settings().entry("e"), BsmlFixtures.data("x/e/a", 0, "a"), odd))
                .extracting(Notice::code, Notice::place)
                .containsExactly(tuple("missing-timestamp", "e"));
    }

    static Stream<Arguments> damage() {
        String block = BsmlFixtures.data("x/e/a", 0.2, "\3");
        String later = BsmlFixtures.data("x/e/a", 0.3, "\4");
        return Stream.of(
                arguments(block.substring(0, 20), "truncated", "the last 20 bytes", 1),
                arguments("junk" + later, "bad-block", "the last " + (4 + later.length()) + " bytes", 1),
                arguments(block.replace("##", "##" + "0".repeat(40)) + later, "bad-checksum", "checksum", 2),
                arguments(block.replace("|u1", "|S1") + later, "bad-header", "numeric type", 2),
                arguments(block.replace("#D", "#d") + later, "request-skipped", "1 bytes of content", 2),
                arguments(BsmlFixtures.block('E', "{'type':'d'}", "disk died"), "error-block", "disk died", 1));
    }

    @ParameterizedTest
    @MethodSource("damage")
    void keepsTheSoundBlocksOfADamagedFileOnlyIfLossIsAllowed(String tail, String code, String words, int datasets)
            throws IOException {
        String sound = BsmlFixtures.data("x/e/a", 0, "\1\2");
        assertThatThrownBy(() -> convert(new Settings(), sound, tail)).hasFieldOrPropertyWithValue("code", "loss");
        assertThat(convert(new Settings().allowLoss(true), sound, tail))
                .filteredOn(notice -> notice.level() == Notice.Level.LOSS)
                .singleElement()
                .matches(
                        notice -> notice.code().equals(code) && notice.message().contains(words));
        try (Recording kept = BsmlFixtures.BARKPORT.open(folder.resolve("out.bsml"))) {
            assertThat(BsmlFixtures.places(kept)).hasSize(datasets);
            assertThat(BsmlFixtures.values(kept.entry("e").sampled("a"))).containsExactly(1, 2);
        }
    }

    @Test
    void countsAnUnknownBlockAsALoss() {
        assertThatThrownBy(() -> open(BsmlFixtures.data("a", 0, "a"), BsmlFixtures.block('M', "{}", "rdf")))
                .hasMessageContaining("unknown type 'M'")
                .hasFieldOrPropertyWithValue("code", "loss");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '`',
            value = {
                "'count':2,'dtype':'<i2','rate':1; not 2 samples of 2",
                "'count':9223372036854775807,'dtype':'<i2','rate':1; length of 2 bytes",
                "'dtype':'<i2','rate':1; lacks 'count'",
                "'count':1,'dtype':'<i2'; neither",
                "'count':1,'dtype':'<i2','rate':1,'ctype':'<f8'; both",
                "'count':1,'dtype':'<i2','rate':0; 'rate' must be above 0",
                "'count':1,'dtype':'<i2','rate':NaN; finite",
                "'count':1,'dtype':'|S2','rate':1; numeric type",
                "'count':1,'dtype':'<i2','rate':1,'dims':0; 'dims'",
                "'count':1,'dtype':'<i2','rate':1,'dims':4294967297; limit",
                "'count':1 'dtype'; JSON"
            })
    void refusesABadHeader(String fields, String words) {
        assertThatThrownBy(() -> open(BsmlFixtures.block('D', "{'uri':'a','start':0," + fields + "}", "ab")))
                .hasMessageContaining("in.bsml, byte 0: ")
                .hasMessageContaining(words);
    }

    @Test
    void limitsWhatEmptyBlocksMayDeclare() {
        String[] blocks = new String[9];
        Arrays.setAll(
                blocks,
                i -> BsmlFixtures.block(
                        'D', "{'uri':'" + i + "','start':0,'count':0,'dims':1000000,'dtype':'<f8','rate':1}", ""));
        assertThatThrownBy(() -> open(blocks)).hasMessageContaining("at most 8000000 channels");
    }

    @Test
    void checksChecksumsUnlessDescribing() throws IOException {
        Path file = BsmlFixtures.file(
                folder,
                Files.readString(BsmlFixtures.corpus("uniform"), ISO_8859_1).replace("###\n", "#!#\n"));
        assertThatThrownBy(() -> BsmlFixtures.BARKPORT.open(file))
                .hasMessageContaining("byte 167: ")
                .hasMessageContaining("the block does not match");
        try (Recording described = BsmlFixtures.BARKPORT.describe(file, new Settings())) {
            assertThat(BsmlFixtures.places(described)).hasSize(2);
        }
    }
}
