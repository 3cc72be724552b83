package dev.barkport.tag;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Report;
import dev.barkport.Settings;
import dev.barkport.format.Notice;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Channel;
import dev.barkport.model.Column;
import dev.barkport.model.Dataset;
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
import dev.barkport.testkit.Feature;
import dev.barkport.testkit.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TagWriterTest {
    private static final Instant START = Instant.parse("2020-02-03T04:05:06Z");

    @TempDir
    Path folder;

    private Path target() {
        return folder.resolve("out.bin");
    }

    private static Settings verified() {
        return new Settings().sync(false).verify(true).overwrite(true);
    }

    private void convertDive(Settings settings) throws IOException {
        TagFiles.BARKPORT.convert(TagFiles.corpus("dive.bin"), target(), settings);
        assertThat(TagFiles.BARKPORT.validate(target(), TagFiles.settings()))
                .allMatch(notice -> notice.level() == Notice.Level.NOTE);
    }

    /** Writes the dive with one dataset changed. */
    private void writeDive(String name, UnaryOperator<Dataset> change) throws IOException {
        try (TagFiles.Opened dive = TagFiles.open(TagFiles.corpus("dive.bin"))) {
            Entry entry = dive.entry()
                    .withMembers(dive.entry().datasets().stream()
                            .map(dataset -> dataset.name().equals(name) ? change.apply(dataset) : dataset)
                            .toList());
            assertThat(TagFiles.BARKPORT
                            .write(Recording.of(entry), target(), verified())
                            .notices())
                    .isEmpty();
        }
    }

    private static Sampled ramp(String name, int frames) {
        return Sampled.of(name, Samples.of(IntStream.range(0, frames).toArray()), 1000, "V");
    }

    @ParameterizedTest
    @ValueSource(strings = {"dive.bin", "clock_wraps.bin", "dropped_buffer.bin"})
    void givesATagsFileBack(String name) throws IOException {
        TagFiles.BARKPORT.convert(TagFiles.corpus(name), target(), verified());
        assertThat(target()).hasSameBinaryContentAs(TagFiles.corpus(name));
    }

    @Test
    void fillsUpACutBufferWithoutAHint() throws IOException {
        TagFiles.BARKPORT.convert(TagFiles.corpus("power_cut.bin"), target(), verified());
        assertThat(Files.readAllBytes(target()))
                .isEqualTo(Arrays.copyOf(Files.readAllBytes(TagFiles.corpus("power_cut.bin")), 5040));
    }

    @Test
    void keepsBuffersAndDateWhenOnlyTheZoneIsNew() throws IOException {
        convertDive(verified().zone(ZoneId.of("Asia/Tokyo")));
        assertThat(TagFiles.buffers(target())).isEqualTo(TagFiles.buffers(TagFiles.corpus("dive.bin")));
        assertThat(TagFiles.header(target())).contains("\"date\": \"2024-10-26 14:15:00\"");
    }

    @Test
    void putsEditedMetadataIntoTheHeader() throws IOException {
        convertDive(verified().set("name", Value.of("Lono")).timestamp(new Timestamp(START, ZoneOffset.ofHours(2))));
        assertThat(TagFiles.header(target()))
                .startsWith("{\"metadata\": {\"name\": \"Lono\", \"species\": \"Tursiops truncatus\", "
                        + "\"date\": \"2020-02-03 06:05:06+02:00\"}");
        assertThat(TagFiles.buffers(target())).isEqualTo(TagFiles.buffers(TagFiles.corpus("dive.bin")));
    }

    @Test
    void warnsOfAnEditedDateThatContradictsTheTimestamp() throws IOException {
        Report report = TagFiles.BARKPORT.convert(
                TagFiles.corpus("dive.bin"), target(), verified().set("date", Value.of("2020-01-01 10:00Z")));
        assertThat(TagFiles.kinds(report.notices())).contains("warning date-conflict");
    }

    @Test
    void timesBuffersByAnEditedOffsetOfTheClock() throws IOException {
        writeDive(
                "IMU_clock",
                dataset -> ((Events) dataset).withTimebase(Timebase.of(1e6).withOffset(Value.of(2), "s")));
        try (TagFiles.Opened tag = TagFiles.open(TagFiles.withoutHints(target(), folder.resolve("bare.bin")))) {
            assertThat(tag.column("IMU_clock_clock", "start")).startsWith(2_003_000, 2_006_000);
        }
    }

    @Test
    void putsAnEditedChannelNameIntoTheHeader() throws IOException {
        writeDive(
                "ancillary_spins",
                dataset -> new Sampled(
                        dataset.name(),
                        ((Sampled) dataset).samples(),
                        ((Sampled) dataset).timebase(),
                        List.of(Channel.of("turns", "")),
                        Attributes.NONE));
        assertThat(TagFiles.header(target())).contains("[\"pressure\", \"temperature\", \"turns\"]");
        assertThat(TagFiles.buffers(target())).isEqualTo(TagFiles.buffers(TagFiles.corpus("dive.bin")));
    }

    @Test
    void writesJustTheBuffersOfASelectedDevice() throws IOException {
        convertDive(verified().dataset("IMU*"));
        assertThat(TagFiles.buffers(target())).hasSize(5 * 128);
    }

    @Test
    void writesAnySelectionOrWindow() throws IOException {
        convertDive(verified().dataset("EEG_eeg*").dataset("hydrophone"));
        convertDive(verified().splitChannels(true));
        convertDive(verified().mergeChannels(true));
        convertDive(verified().window(0.01, 0.05));
        try (TagFiles.Opened tag = TagFiles.open(target())) {
            assertThat(tag.longs("hydrophone")).isEqualTo(TagFiles.series(800, n -> (n + 199) * 40));
            assertThat(tag.ticks("IMU")).isEqualTo(TagFiles.series(13, n -> 12_000 + 3000 * n));
        }
    }

    @Test
    void widensADeviceWhoseValuesNoLongerFit24Bits() throws IOException {
        int[] values = new int[12 * 8];
        values[95] = 1 << 23;
        writeDive(
                "EEG_eeg0-eeg7",
                dataset -> ((Sampled) dataset).withSamples(Samples.of(values).reshape(List.of(8))));
        assertThat(TagFiles.header(target())).contains("\"iiiiiiii\"", "\"Thhhhhhhhh\"");
    }

    @Test
    void timesBuffersByAnEditedRate() throws IOException {
        writeDive("hydrophone", dataset -> ((Sampled) dataset).withTimebase(Timebase.of(10_000)));
        assertThat(TagFiles.header(target())).contains("\"time\": 150000");
    }

    @Test
    void writesAnOrdinaryEntryThatNeedsNoHintsToBeUnderstood() throws IOException {
        Sampled pcm = Sampled.of("pcm", ramp("", 20_000).samples().reshape(List.of(2)), 20_000, "V");
        Table clicks = Table.of(
                List.of(Column.of("start", ElementType.INT64, "ms"), Column.of("size", ElementType.FLOAT64, "")),
                List.of(Cells.of(0, 250), Cells.of(0.0, 2.5)));
        Entry entry = Entry.of(
                        "day",
                        START,
                        pcm.withTimebase(pcm.timebase().withOffset(Value.of(2), "s")),
                        new Events("clicks", clicks, Timebase.NONE, Attributes.NONE))
                .withAttributes(Attributes.NONE.with("name", Value.of("Lono")));
        TagFiles.BARKPORT.write(Recording.of(entry), target(), verified());
        assertThat(TagFiles.python("print_recording.py", target()).lines())
                .containsExactly(
                        "{'name': 'Lono', 'date': '2020-02-03 04:05:06+00:00'}",
                        "pcm ii ['ch0', 'ch1'] 50000 times [2049950, 2099950, 2149950]"
                                + " samples 10000 [(0, 1), (2, 3)] [(19998, 19999)]",
                        "clicks TIid ['start_low', 'start_high', 'size'] None times [250000]"
                                + " samples 2 [(0, 0, 0, 0.0), (250000, 250, 0, 2.5)] [(250000, 250, 0, 2.5)]");
    }

    @Test
    void keepsALengthThatFillsNoWholeNumberOfBuffers() throws IOException {
        Report report = TagFiles.BARKPORT.write(
                Recording.of(Entry.of("e", START, ramp("prime", 100_003))), target(), verified());
        assertThat(report.notices()).singleElement().asString().contains("note", "251 samples of zeros");
        try (TagFiles.Opened tag = TagFiles.open(target())) {
            assertThat(tag.longs("prime")).isEqualTo(TagFiles.series(100_003, n -> n));
        }
    }

    @ParameterizedTest
    @CsvSource({"SEVERAL_ENTRIES, alpha, --entry", "UNTIMED, log, --dataset", "LABELS, e/labels, --dataset"})
    void namesWhatItCannotCarryBeforeWriting(Feature feature, String place, String flag) {
        assertThatThrownBy(() -> TagFiles.BARKPORT.write(Recordings.with(feature), target(), verified()))
                .hasMessageStartingWith(place + ":")
                .hasMessageContaining(flag);
        assertThat(target()).doesNotExist();
    }

    @Test
    void namesTheDatasetsForWhichNoIdIsLeft() throws IOException {
        Node[] datasets =
                IntStream.range(0, 257).mapToObj(i -> ramp("ch" + i, 3)).toArray(Node[]::new);
        Report report = TagFiles.BARKPORT.write(
                Recording.of(Entry.of("e", START, datasets)),
                target(),
                verified().allowLoss(true));
        assertThat(report.notices()).extracting(Notice::place).containsExactly("e/ch255", "e/ch256");
    }

    @Test
    void ignoresADamagedOrigin() throws IOException {
        Attributes attributes = Attributes.NONE.withOrigin("tag", Value.Mapping.EMPTY.with("header", Value.of("{\"")));
        TagFiles.BARKPORT.write(
                Recording.of(Entry.of("e", START, ramp("pcm", 5)).withAttributes(attributes)), target(), verified());
        assertThat(TagFiles.BARKPORT.validate(target(), TagFiles.settings())).isEmpty();
    }
}
