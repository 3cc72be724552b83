package dev.barkport.bark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.barkport.Settings;
import dev.barkport.format.Notice;
import dev.barkport.model.Timestamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Trees that can be converted, but not without telling the user what is in doubt. */
class DoubtfulSourceTest extends TreeFixture {
    private void putTimestamp(String timestamp) throws IOException {
        putEntry();
        edit("e/meta", "[1452891725, 0]", timestamp);
    }

    @Test
    void aDateAloneIsSaidToBecomeMidnight() throws IOException {
        putTimestamp("2017-02-27");
        Settings zoned = settings().zone(ZoneId.of("America/Chicago"));

        assertThat(convert(zoned)).singleElement().asString().contains("warning", "'2017-02-27'", "[assumed-start]");
        assertThat(convert(zoned.timestamp(Timestamp.EPOCH))).isEmpty();
        putTimestamp("2017-02-27 00:00:00");
        assertThat(convert(settings().zone(ZoneId.of("America/Chicago")))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"[1500000000000, 0]", "+49503-02-10T02:40:00Z"})
    void aTimestampThatCannotBeRightIsQuoted(String timestamp) throws IOException {
        putTimestamp(timestamp);
        assertThat(convert(settings()))
                .singleElement()
                .asString()
                .contains("warning", timestamp, "[doubtful-timestamp]");

        putTimestamp("[0, 0]");
        assertThat(notices()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"byteorder: big, int16, >i2", "Endianness: big-endian, <i2, >i2", "byte_order: little, >i2, <i2"})
    void aByteOrderThatContradictsTheDtypeHasARemedy(String line, String dtype, String remedy) throws IOException {
        putEntry();
        putSamples("e/pcm.dat", PCM.replace("int16", "'" + dtype + "'") + line + "\n");

        assertThat(convert(settings()))
                .singleElement()
                .asString()
                .contains("warning", "dtype: '" + remedy + "'", "[doubtful-byte-order]");
        edit("e/pcm.dat.meta", dtype, remedy);
        assertThat(notices()).isEmpty();
    }

    @ParameterizedTest
    @DisabledOnOs(OS.WINDOWS)
    @ValueSource(strings = {"lost+found", "e/private"})
    void anUnreadableFolderIsALossAndTheRestIsConverted(String name) throws IOException {
        putEntry();
        putSamples("e/pcm.dat", PCM);
        Path closed = Files.createDirectory(root.resolve(name));
        Files.setPosixFilePermissions(closed, PosixFilePermissions.fromString("---------"));
        try {
            assumeFalse(Files.isReadable(closed), "the superuser reads every folder");

            assertThat(notices()).containsExactly("loss unreadable-folder");
            assertThat(names(salvage().entry("e"))).containsExactly("pcm");
            assertThat(new BarkFormat().files(root)).contains(root.resolve("e/pcm.dat"));
            assertThat(BARKPORT.validate(root, new Settings()))
                    .extracting(Notice::code)
                    .contains("unreadable-folder");
        } finally {
            Files.setPosixFilePermissions(closed, PosixFilePermissions.fromString("rwx------"));
        }
    }

    @Test
    void aColumnOrderThatIsNotObeyedIsNamed() throws IOException {
        putEntry();
        putSamples(
                "e/pcm.dat",
                "filetype: rawbinary\ndtype: int8\nn_channels: 2\nsampling_rate: 1000\nunits: V\norder: F\n");

        assertThat(convert(settings())).singleElement().asString().contains("warning", "[doubtful-order]");
    }
}
