package dev.barkport.arf;

import static dev.barkport.testkit.TestFiles.testdata;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Barkport;
import dev.barkport.Report;
import dev.barkport.Settings;
import dev.barkport.format.Notice;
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
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs that are easy to misread, each with its right result. */
class ArfCasesTest {
    private final Barkport barkport = Barkport.of(new ArfFormat());

    @TempDir
    Path folder;

    private static Settings settings() {
        return new Settings().sync(false).verify(true).overwrite(true);
    }

    private Path output() {
        return folder.resolve("out.arf");
    }

    private List<String> notices(Path source, Settings settings) throws IOException {
        return describe(barkport.convert(source, output(), settings));
    }

    private List<String> notices(Path source) throws IOException {
        return notices(source, settings().allowLoss(true));
    }

    private static List<String> describe(Report report) {
        return report.notices().stream().map(Notice::toString).toList();
    }

    /** Writes an entry, checks that it comes back, and returns the notices. */
    private List<String> write(Entry entry) throws IOException {
        return describe(barkport.write(Recording.of(entry), output(), settings()));
    }

    private List<String> write(Node... members) throws IOException {
        return write(Entry.of("e", Instant.EPOCH, members));
    }

    private Path create(String script) throws IOException {
        return H5py.create(folder.resolve("in.arf"), script);
    }

    private static void assertOne(List<String> notices, String... parts) {
        assertThat(notices).singleElement().asString().contains(parts);
    }

    @Test
    void theFileOfAWriterThatDiedIsALossThatCanBeSalvaged() throws IOException {
        Path source = testdata("cases/writer_died/in.arf");

        assertThatThrownBy(() -> notices(source, settings())).hasMessageContaining("200000 of its 208144 bytes");
        assertOne(notices(source), "loss:", "[unfinished-file]");
        assertThat(H5py.run(output(), "print(len(f))")).isEqualTo("1");
    }

    @Test
    void theMarkOfAnOpenFileCountsOnlyInTheNewestSuperblockOrWithSurplusBytes() throws IOException {
        byte[] died = Files.readAllBytes(testdata("cases/writer_died/in.arf"));
        assertOne(
                notices(Files.write(folder.resolve("flushed.arf"), Arrays.copyOf(died, 8144))),
                "warning:",
                "[unclosed-file]");

        Path old = create("");
        byte[] closed = Files.readAllBytes(old);
        byte[] marked = closed.clone();
        marked[20] = 1; // the consistency flags of superblock 0
        assertThat(notices(Files.write(old, marked))).isEmpty();
        assertOne(notices(Files.write(old, Arrays.copyOf(marked, marked.length + 7))), "loss:", "the last 7 of");

        byte[] padded = Arrays.copyOf(closed, closed.length + 7);
        assertThat(notices(Files.write(old, padded))).isEmpty();
        padded[padded.length - 1] = 1;
        assertOne(notices(Files.write(old, padded)), "warning:", "[trailing-bytes]");
    }

    @Test
    void shuffledStringsAreRead() throws IOException {
        Path source = testdata("cases/shuffled_strings/in.arf");

        assertThat(notices(source)).isEmpty();
        H5py.assertSame(source, output());
    }

    @Test
    void anExternalLinkIsCarriedWithAWarningThatNamesItsFile() throws IOException {
        Path source = testdata("cases/external_link/in.arf");

        assertOne(notices(source, settings()), "warning: e/pcm", "'raw.arf'", "[external-link]");
        assertThat(H5py.run(output(), "print(f['e'].get('pcm', getlink=True).filename)"))
                .isEqualTo("raw.arf");
    }

    @Test
    void otherDataInOtherFilesIsALossThatNamesThem() throws IOException {
        Path source = create("""
                e.create_dataset('outside', (4,), 'i2', external=[('a.bin', 0, 4), ('b.bin', 0, 4)])
                layout = h5py.VirtualLayout((4,), 'i2')
                layout[:] = h5py.VirtualSource('parts.h5', 'x', (4,))
                e.create_virtual_dataset('virtual', layout)
                """);

        assertThat(notices(source))
                .satisfiesExactly(
                        outside -> assertThat(outside).contains("loss: e/outside", "'a.bin' and 1 more"),
                        virtual -> assertThat(virtual).contains("loss: e/virtual", "'parts.h5'"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"earliest", "latest"})
    void oneOfSeveralFilesIsNotCalledDamaged(String structures) throws IOException {
        create("""
                for name, options in ('/family%d', dict(driver='family', memb_size=8000)), ('/split', dict(driver='split')):
                    with h5py.File(sys.argv[1][:-len('/in.arf')] + name, 'w', libver='STRUCTURES', **options) as other:
                        other['data'] = np.arange(5000)
                """.replace("STRUCTURES", structures));

        assertThatThrownBy(() -> barkport.open(folder.resolve("family0"))).hasMessageContaining("'family' driver");
        assertThatThrownBy(() -> barkport.open(folder.resolve("split-m.h5"))).hasMessageContaining("'split' driver");
    }

    @Test
    void anUnknownFilterIsNotLeftToH5repack() throws IOException {
        Path source = create("e.create_dataset('x', data=np.arange(9), scaleoffset=0)");

        assertOne(notices(source), "loss: e/x", "scaleoffset", "h5py", "leaves the dataset out, and exits 0");
    }

    @Test
    void version1Point0IsNamedAsTheCause() throws IOException {
        Path source = testdata("cases/arf_1_0/old.arf");
        assertThat(notices(source).get(0)).contains("warning:", "ARF 1.0", "catalog", "[old-version]");

        Path unmarked = Files.write(folder.resolve("unmarked.arf"), Files.readAllBytes(source));
        H5py.run(unmarked, "del f.attrs['arf_version']");
        assertThat(notices(unmarked).get(0)).contains("ARF 1.0");
    }

    @Test
    void offsetsInSecondsHaveARemedy() throws IOException {
        Path source = testdata("cases/offsets_in_seconds/oe.arf");
        String print = "print(f['rec/CH1'].attrs['offset'])";

        assertThat(notices(source))
                .filteredOn(notice -> notice.startsWith("warning"))
                .singleElement()
                .asString()
                .contains("rec/CH1@offset", "-O arf.offsets=seconds");
        assertOne(notices(source, settings().strict(true).option("arf.offsets", "seconds")), "[unapplied-scale]");
        assertThat(H5py.run(output(), print)).isEqualTo("181888");
        assertOne(notices(source, settings().option("arf.offsets", "samples")), "[unapplied-scale]");
        assertThat(H5py.run(output(), print)).isEqualTo("4.5472");
        assertThatThrownBy(() -> notices(source, settings().option("arf.offsets", "ms")))
                .hasMessageContaining("'ms'");
    }

    @Test
    void aWholeNumberOfSecondsFromOpenEphysIsDoubtedToo() throws IOException {
        Path source = create("dataset('e/CH1', offset=5.0, bit_volts=1.0)\ndataset('e/plain', offset=5.0)");

        assertOne(notices(source), "e/CH1@offset", "[doubtful-offset]");
    }

    @ParameterizedTest
    @CsvSource({"s, 20", "seconds, 20", "ms, 0.02", "samples, 2"})
    void anOffsetIsReadInTheUnitsThatItsDatasetStates(String units, String samples) throws IOException {
        Path source = create("dataset('e/x', offset=2, offset_units='" + units + "')");

        assertThat(notices(source)).isEmpty();
        assertThat(H5py.run(output(), "a = f['e/x'].attrs\nprint(a['offset'], a.get('offset_units', 'samples'))"))
                .isEqualTo(samples + " samples");
    }

    @ParameterizedTest
    @CsvSource({"barkport, s", "other, ticks"})
    void offsetUnitsThatAreNotCertainAreQuoted(String library, String units) throws IOException {
        Path source = create(
                "f.attrs['arf_library'] = '" + library + "'\ndataset('e/x', offset=2, offset_units='" + units + "')");
        String print = "a = f['e/x'].attrs\nprint(a['offset'], a.get('offset_units'))";

        assertOne(notices(source), "warning: e/x@offset", "says '" + units + "'", "--set 'e/x@offset_units=");
        assertThat(H5py.run(output(), print)).isEqualTo("2 " + units);
        assertThat(notices(source, settings().set("e/x@offset_units", Value.of("s"))))
                .isEmpty();
        assertThat(H5py.run(output(), print)).isEqualTo("20 None");
    }

    @Test
    void theFactorOfOpenEphysIsNamedUntilThereIsAScale() throws IOException {
        Path source = create("dataset('e/x', bit_volts=0.25)\ndataset('e/scaled', bit_volts=0.25, unit_scale=0.25)");

        assertThat(notices(source, settings().toFloat(true)))
                .satisfiesExactly(
                        note -> assertThat(note).contains("note: e/x@bit_volts", "--set 'e/x@unit_scale=0.25'"),
                        warning -> assertThat(warning).contains("warning: e/x", "[unscaled-floats]"));
        assertThat(notices(source, settings().toFloat(true).set("*/x@unit_scale", Value.of(0.25))))
                .isEmpty();
        assertThat(H5py.run(output(), "print(f['e/x'][3])")).isEqualTo("0.75");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[1500000000000, 0]", "1500000000000", "20170227", "736753.5"})
    void aTimestampThatCannotBeRightIsQuoted(String stored) throws IOException {
        assertOne(notices(create("e.attrs['timestamp'] = " + stored)), "warning", stored, "[doubtful-timestamp]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[0, 0]", "[3600, 0]", "0", "1500000000.5"})
    void aTimestampOf1970OrInSecondsAloneIsNotDoubted(String stored) throws IOException {
        assertThat(notices(create("e.attrs['timestamp'] = " + stored))).isEmpty();
    }

    @Test
    void aNestedGroupIsSaidToKeepItsTimestamp() throws IOException {
        Path source = create("entry('bird/day1')");

        assertThat(notices(source)).isEmpty();
        assertOne(
                notices(source, settings().timestamp(Timestamp.EPOCH)),
                "warning: bird/day1@timestamp",
                "1500000000",
                "[unmoved-timestamp]");
    }

    @Test
    void aStatedLengthIsCheckedAndDoesNotOutliveACut() throws IOException {
        assertOne(notices(create("dataset('e/x', n_samples=600)")), "warning: e/x", "holds 4", "says 600");

        assertThat(notices(create("dataset('e/x', n_samples=4)"), settings().window(0, 0.2)))
                .isEmpty();
        assertThat(notices(Files.move(output(), folder.resolve("cut.arf")))).isEmpty();
    }

    @Test
    void fractionalSamplesAreAViolationAndAWarning() throws IOException {
        Path source = testdata("cases/fractional_samples/real.arf");

        assertThat(barkport.validate(source, new Settings()))
                .extracting(notice -> notice.level() + " " + notice.code() + " " + notice.place())
                .containsExactlyInAnyOrder("violation bad-units e/x@units", "warning doubtful-times e/x");
        Path whole = create("dataset('e/x', np.array([1.0, np.nan]), units='samples', datatype=1001)");
        assertThat(barkport.validate(whole, new Settings())).isEmpty();
    }

    @Test
    void h5pyReadsMixedListsAsNumbersAndBlanksAsEmpty() throws IOException {
        Attributes attributes = Attributes.NONE
                .with("band", Value.of(List.of(Value.of(300), Value.of(7500.5))))
                .with("comment", Value.Null.INSTANCE)
                .with("none", Value.of(List.of()))
                .with("days", Value.of(List.of(new Value.Date("2017-02-27"))))
                .with("inexact", Value.of(List.of(Value.of((1L << 53) + 1), Value.of(0.5))));

        assertThat(write(Entry.of("e", Instant.EPOCH).withAttributes(attributes)))
                .isEmpty();
        assertThat(H5py.run(output(), """
                a = f['e'].attrs
                print(a['band'].dtype, list(a['band']), type(a['comment']).__name__, a['none'].shape, a['days'][0], json.loads(a['inexact']))
                """))
                .isEqualTo("float64 [300.0, 7500.5] Empty (0,) 2017-02-27 [9007199254740993, 0.5]");
    }

    private static Events events(Cells times, String units, @Nullable Double scale) {
        Column start = new Column(Events.START, times.type(), units, scale, Attributes.NONE);
        return new Events("labels", Table.of(List.of(start), List.of(times)), Timebase.NONE, Attributes.NONE);
    }

    private static Cells integers(long value) {
        return Cells.of(
                ElementType.INT64,
                ByteBuffer.allocate(Long.BYTES).order(LITTLE_ENDIAN).putLong(0, value));
    }

    @Test
    void secondsThatAreSpelledOutAreWrittenAsArfSpellsThem() throws IOException {
        Sampled pcm = Sampled.of("x", Samples.of(1, 2), 1000, "V");

        assertThat(write(
                        pcm.withTimebase(pcm.timebase().withOffset(Value.of(4), "seconds")),
                        events(Cells.of(4.005), "seconds", null)))
                .isEmpty();
        assertThat(H5py.run(
                        output(), "print(f['e/x'].attrs['offset'], f['e/labels'].attrs['units'], f['e/labels'][0])"))
                .isEqualTo("4000 s 4.005");
    }

    @Test
    void eventsInSpelledOutUnitsAreReadAsEvents() throws IOException {
        Path source = create("""
                dataset('e/bare', units='seconds', sampling_rate=None)
                dataset('e/coded', units='msec', datatype=1001)
                dataset('e/latency', units='seconds')
                """);
        try (Recording read = barkport.open(source)) {
            assertThat(read.entry("e").events("bare").startSeconds()).containsExactly(0, 1, 2, 3);
            assertThat(read.entry("e").events("coded").startSeconds()).containsExactly(0, 0.001, 0.002, 0.003);
            assertThat(read.entry("e").sampled("latency").seconds()).isEqualTo(0.4);
        }
        assertOne(notices(source), "note: e/coded", "[unusual-time-units]");
    }

    @Test
    void scaledIntegerTimesBecomeSamples() throws IOException {
        Events scaled = events(integers(1500), "s", 0.001).withTimebase(Timebase.NONE.withOffset(Value.of(2), "s"));

        assertThat(write(scaled)).isEmpty();
        assertThat(
                        H5py.run(
                                output(),
                                "d = f['e/labels']; print(d[0], *(d.attrs.get(a) for a in ('units', 'sampling_rate', 'offset', 'unit_scale')))"))
                .isEqualTo("1500 samples 1000 2000 None");

        H5py.run(output(), "f['e/labels'].attrs['sampling_rate'] = 500");
        try (Recording read = barkport.open(output())) {
            assertThat(read.entry("e").events("labels").startSeconds()).containsExactly(7);
        }
    }

    @Test
    void theUserIsToldWhatArfToolsWillMisread() throws IOException {
        assertOne(write(events(Cells.of(1500.5), "s", 0.001)), "warning: e/labels", "0.001", "[scaled-times]");
        assertOne(
                write(Events.of("x", 1).withTimebase(Timebase.NONE.withOffset(Value.of(9), "samples"))),
                "warning: e/x",
                "[offset-in-hint]");
        assertOne(write(Sampled.of("x", Samples.of(1), 10, "uV").withScale(0.195)), "note: e/x", "--to-float");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            dataset('e/x', offset='4000')                         | warning: e/x@offset: "4000"       | unused-attribute
            dataset('e/x', np.ones((2, 2)), units=['V', 'A'])     | warning: e/x@units                | unused-attribute
            dataset('e/x', np.ones((2, 2)), unit_scale=[1, 2])    | warning: e/x@unit_scale           | unused-attribute
            e.attrs['timestamp'] = [1500000000, 250000000]        | warning: e@timestamp: 250000000   | doubtful-timestamp
            e.attrs['timestamp'] = 'last Tuesday'                 | note: e@timestamp: "last Tuesday" | unreadable-timestamp
            dataset(b'e/caf\\xe9')                                | 'café' is not UTF-8               | latin1-name
            f.id.set_comment(b'e', b'sick bird')                  | 'sick bird'                       | dropped-comment
            """)
    void whatIsAssumedOrLeftOutIsQuoted(String script, String quote, String code) throws IOException {
        assertThat(notices(create(script)).get(0)).contains(quote, "[" + code + "]");
    }

    @Test
    void aDamagedEntryIsALossThatASelectionAvoids() throws IOException {
        Path source =
                create("dataset('e/pcm')\nbad = entry('bad')\nbad.attrs['reference'] = e.ref\ndataset('bad/pcm')");
        byte[] bytes = Files.readAllBytes(source);
        bytes[Integer.parseInt(H5py.run(source, "print(h5py.h5o.get_info(f['bad/pcm'].id).addr)"))] ^= 0x7f;
        Files.write(source, bytes);

        assertThat(notices(source))
                .anyMatch(notice -> notice.matches("loss: .*entry 'bad' is left out.*\\[hdf5-damaged]"));
        assertThat(notices(source, settings().entry("e"))).isEmpty();
        assertThat(H5py.run(output(), "print(*f, f['e/pcm'][:])")).isEqualTo("e [0 1 2 3]");
    }

    /** Each of these files holds something that is now written or read otherwise. */
    @Test
    void whatRelease100WroteReadsAsItDid() throws IOException {
        Path written = testdata("written-by-1.0.0/arf");
        for (String line : Files.readAllLines(written.resolve("digests.txt"))) {
            String[] digestAndName = line.split(" +", 2);
            Path file = written.resolve(digestAndName[1]);
            try (Recording read = barkport.open(file)) {
                assertThat(barkport.digest(read)).as("%s", file).isEqualTo(digestAndName[0]);
            }
            assertThat(notices(file, settings())).noneMatch(notice -> notice.endsWith("-hint]"));
        }
    }
}
