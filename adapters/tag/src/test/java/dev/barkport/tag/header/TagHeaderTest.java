package dev.barkport.tag.header;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Settings;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Notice;
import dev.barkport.tag.TagFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TagHeaderTest {
    @TempDir
    Path folder;

    private final String line = TagFiles.header(TagFiles.corpus("dive.bin"));
    private final String pretty =
            Files.readString(TagFiles.corpus("no_header.json")).strip();
    private final byte[] buffers = TagFiles.buffers(TagFiles.corpus("dive.bin"));

    TagHeaderTest() throws IOException {}

    private Path embedding(String header) throws IOException {
        return TagFiles.write(folder.resolve("tag.bin"), (header + "\n").getBytes(UTF_8), buffers);
    }

    private void assertIsTheDive(Path file, Settings settings) throws IOException {
        try (TagFiles.Opened read = TagFiles.open(file, settings);
                TagFiles.Opened dive = TagFiles.open(TagFiles.corpus("dive.bin"))) {
            assertThat(TagFiles.BARKPORT.diff(read.recording(), dive.recording()))
                    .isEmpty();
        }
    }

    @Test
    void takesAnyWayOfSavingItInEitherPlace() throws IOException {
        List<byte[]> forms = List.of(
                line.getBytes(UTF_8),
                (line + " \r\n\r\n").getBytes(UTF_8),
                ("\n" + pretty + "\n").getBytes(UTF_8),
                ("\ufeff" + pretty.replace("\n", "\r\n") + "\r\n").getBytes(UTF_8),
                (line.replace("false", "False").replace("true", "True") + "\n").getBytes(UTF_8),
                (line.replace("false", "False").replace('"', '\'') + "\n").getBytes(UTF_8),
                (pretty + "\n").getBytes(UTF_16),
                ("\ufeff" + pretty + "\r\n").getBytes(UTF_16LE),
                ("// tag \"7 {\n" + pretty.replace("6250", "6250, /* } */") + "\n").getBytes(UTF_8));
        for (byte[] form : forms) {
            assertIsTheDive(TagFiles.write(folder.resolve("tag.bin"), form, buffers), TagFiles.settings());
            Path header = Files.write(folder.resolve("my header.txt"), form);
            assertIsTheDive(
                    TagFiles.corpus("no_header.bin"), TagFiles.settings().option("tag.header", header.toString()));
            Path copy = folder.resolve("copy.bin");
            TagFiles.BARKPORT.convert(
                    folder.resolve("tag.bin"), copy, new Settings().sync(false).overwrite(true));
            assertThat(copy).hasSameBinaryContentAs(TagFiles.corpus("dive.bin"));
        }
    }

    @Test
    void letsASeparateHeaderReplaceABadOne() throws IOException {
        assertIsTheDive(
                embedding(line.replace("TffH", "TffQ")),
                TagFiles.settings()
                        .option("tag.header", TagFiles.corpus("dive.bin").toString()));
    }

    @Test
    void warnsThatASeparateHeaderReplacesAnother() throws IOException {
        Settings settings = TagFiles.settings()
                .option("tag.header", TagFiles.corpus("no_header.json").toString());
        try (TagFiles.Opened same = TagFiles.open(embedding(line), settings)) {
            assertThat(same.notices()).isEmpty();
        }
        try (TagFiles.Opened other = TagFiles.open(embedding(line.replace("tag 7", "tag 8")), settings)) {
            assertThat(other.kinds()).containsExactly("warning header-replaced");
        }
    }

    @Test
    void readsPythonsLiteralsOutsideOfTextOnly() throws IOException {
        Path file = embedding(
                line.replace("\"tag 7\"", "'it\\'s \"False\" } \\xe9', \"note\": \"True 'x'\", 'ids': (1, None)"));
        try (TagFiles.Opened tag = TagFiles.open(file)) {
            assertThat(tag.notices()).isEmpty();
            assertThat(tag.entry().attributes().text("name")).contains("it's \"False\" } é");
            assertThat(tag.entry().attributes().text("note")).contains("True 'x'");
            assertThat(tag.entry().attributes().get("ids")).hasToString("[1, null]");
        }
        assertThat(TagFiles.kinds(TagFiles.BARKPORT.validate(file, TagFiles.settings())))
                .containsExactly("violation bad-json");
    }

    @ParameterizedTest
    @CsvSource({
        "2024-11-03 01:30:00, ambiguous-time",
        "2024-03-10 02:30:00, ambiguous-time",
        "2024-10-26, assumed-start"
    })
    void quotesADateThatDoesNotNameOneInstant(String date, String code) throws IOException {
        Path file = embedding(line.replace("2024-10-26 14:15:00", date));
        try (TagFiles.Opened tag = TagFiles.open(file, new Settings().zone(ZoneId.of("America/New_York")))) {
            assertThat(tag.kinds()).containsExactly("warning " + code);
            assertThat(tag.notices().get(0).message()).contains(date);
        }
    }

    @Test
    void readsWindows1252WithAWarning() throws IOException {
        byte[] header = (line.replace("tag 7", "Süß") + "\n").getBytes(ISO_8859_1);
        try (TagFiles.Opened tag = TagFiles.open(TagFiles.write(folder.resolve("tag.bin"), header, buffers))) {
            assertThat(tag.entry().attributes().text("name")).contains("Süß");
            assertThat(tag.codes()).containsExactly("assumed-encoding");
        }
    }

    @Test
    void readsRepeatCountsAndLongHeaders() throws IOException {
        String header = line.replace("TBBBuuuuuuuu", "T3B8u").replace("tag 7", "x".repeat(200_000));
        try (TagFiles.Opened tag = TagFiles.open(embedding(header))) {
            assertThat(tag.notices()).isEmpty();
            assertThat(tag.longs("EEG_eeg0-eeg7")).endsWith(-1_100_007);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            TffH               | TffQ                    | ancillary  | data          | 'Q' is not a format character
            TffH               | >TffH                   | ancillary  | data          | '>' is not a format character
            TffH               | T999999999999f          | ancillary  | data          | too large
            TffH               | T70000B                 | ancillary  | data          | more than 65536
            TffH               | xx                      | ancillary  | data          | neither a value nor a time
            "id": 3            | "id": 4                 | EEG        | id            | also the id of device 'IMU'
            "id": 3            | "id": 256               | EEG        | id            | from 0 to 255
            "id": 3,           | ``                      | EEG        | id            | missing
            , "spins"          | ``                      | ancillary  | channel_names | 2 names for the 3 channels
            "buffer_size": 64  | "buffer_size": 19       | ancillary  | buffer_size   | at least 20
            "buffer_size": 64  | "buffer_size": 1e12     | ancillary  | buffer_size   | from 1 to 16777216
            1, "header": "BTX" | 1, "header": "TX"       | hydrophone | header        | no byte for the id
            : true             | : "maybe"               | ancillary  | split_channel | true or false
            """)
    void namesDeviceFieldAndRemedy(String good, String bad, String device, String field, String words)
            throws IOException {
        Path file = embedding(line.replace(good, bad));
        assertThatThrownBy(() -> TagFiles.open(file))
                .hasMessageContainingAll("device '" + device + "'", "field '" + field + "'", words)
                .isInstanceOfSatisfying(
                        BarkportException.class,
                        fault -> assertThat(fault.remedy()).isNotEmpty());
    }

    @Test
    void listsTheViolationsOfAllDevices() throws IOException {
        Path file = embedding(
                line.replace("TffH", "TffQ").replace("\"id\": 3", "\"id\": 4").replace("256", "\"256\""));
        assertThat(TagFiles.BARKPORT.validate(file, TagFiles.settings()))
                .filteredOn(notice -> notice.level() == Notice.Level.VIOLATION)
                .extracting(notice -> notice.place().substring(file.toString().length()))
                .containsExactly(
                        ", device 'hydrophone', field 'buffer_size'",
                        ", device 'EEG', field 'id'",
                        ", device 'ancillary', field 'data'");
    }

    @Test
    void namesTheLineOfMalformedJsonAndTheLimitOfAnEndlessHeader() throws IOException {
        Path malformed = embedding(pretty.replace("\"tag 7\",", "\"tag 7\""));
        assertThatThrownBy(() -> TagFiles.open(malformed)).hasMessageContaining("tag.bin:4");
        Path endless = embedding("{\"buffers\": " + " ".repeat(5 << 20));
        assertThatThrownBy(() -> TagFiles.open(endless)).hasMessageContaining("limit of 4194304 bytes");
    }

    @Test
    void keepsADateThatIsUnclearAsAnAttribute() throws IOException {
        try (TagFiles.Opened tag = TagFiles.open(embedding(line.replace("2024-10-26", "01/02/2024")))) {
            assertThat(tag.codes()).containsExactly("bad-timestamp", "missing-timestamp");
            assertThat(tag.entry().attributes().text("date")).contains("01/02/2024 14:15:00");
        }
    }

    @Test
    void givesEveryDatasetANameOfItsOwn() throws IOException {
        String header = line.replace("\"IMU\"", "\"hydrophone_clock\"").replace("temperature", "pressure");
        try (TagFiles.Opened tag = TagFiles.open(embedding(header))) {
            assertThat(tag.longs("hydrophone_clock_2")).hasSize(25 * 9);
            assertThat(tag.doubles("ancillary_pressure_2")).containsOnly(20.25);
        }
    }
}
