package dev.barkport.common;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
    private final List<String> codes = new ArrayList<>();
    private final Context context = Contexts.collecting(codes, null);

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void decodesMarkedText(String charset) throws IOException {
        assertThat(TextFiles.decode("\ufeffsüß 鳥".getBytes(charset), "f", context))
                .isEqualTo("süß 鳥");
        assertThat(codes).isEmpty();
    }

    @Test
    void decodesUnmarkedText() throws IOException {
        assertThat(TextFiles.decode("süß €".getBytes(StandardCharsets.UTF_16LE), "f", context))
                .isEqualTo("süß €");
        assertThat(TextFiles.decode("süß €".getBytes("windows-1252"), "f", context))
                .isEqualTo("süß €");
        assertThat(codes).containsExactly("assumed-encoding");
    }

    @Test
    void refusesMixedEncodings() {
        assertThatThrownBy(() -> TextFiles.decode(HexFormat.of().parseHex("5a6fc3ab20b556"), "f", context))
                .hasMessageStartingWith("f, byte 5: ");
    }

    @Test
    void readsAndWritesJsonAsPythonDoes() throws IOException {
        String text = "{\"a\":[NaN,-Infinity,1.0E-7,2.0,18446744073709551615,null,true],\"\\u00B5\":{}}";
        assertThat(Json.write(Json.parse(text, "f"))).isEqualTo(text);
    }

    @Test
    void takesAKeyThatIsRepeatedWithTheSameValue() throws IOException {
        assertThat(Json.write(Json.parse("{\"a\": 1.0, \"a\": 1.0}", "f"))).isEqualTo("{\"a\":1.0}");
    }

    @Test
    void namesTheLineOfBadJson() {
        assertThatThrownBy(() -> Json.parse("{\"a\": 1,\n\"a\": 2}", "f.json")).hasMessageStartingWith("f.json:2: ");
        for (String bad : List.of("", "[1", "{} {}", "[".repeat(100_000))) {
            assertThatThrownBy(() -> Json.parse(bad, "f.json")).isInstanceOf(BarkportException.class);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2017-02-27T11:03:21.095541-06:00|2017-02-27T11:03:21.095541-06:00",
                "2017-02-27 11:03:21 +0530|2017-02-27T11:03:21+05:30",
                "2017:02:27 11:03:21-4:00|2017-02-27T11:03:21-04:00",
                "20170227T110321Z|2017-02-27T11:03:21+00:00",
                "2017/2/27 1:03 PM|2017-02-27T13:03:00Z",
                "27.02.2017 11:03:21|2017-02-27T11:03:21Z",
                "2/27/2017|2017-02-27T00:00:00Z",
                "Feb 27, 2017 12:03 AM|2017-02-27T00:03:00Z",
                "27 February 2017|2017-02-27T00:00:00Z",
                "27-Feb-2017 11:03:21|2017-02-27T11:03:21Z"
            })
    void readsTimes(String text, String iso) throws IOException {
        assertThat(Times.parse(text, "f", context)).hasToString(iso);
        assertThat(codes.contains("assumed-timezone")).isEqualTo(iso.endsWith("Z"));
    }

    @Test
    void tryingToParseAssumesNothing() {
        assertThat(Times.tryParse("2024-10-26 14:15"))
                .contains(new Times.WrittenTime(LocalDateTime.of(2024, 10, 26, 14, 15), null));
        assertThat(Times.tryParse("2024-10-26")).isEmpty();
        assertThat(Times.tryParse("01/02/2024 14:15")).isEmpty();
        assertThat(Times.tryParse("2024-02-30 14:15")).isEmpty();
    }

    @Test
    void takesAZonelessTimeInTheUsersZone() throws IOException {
        assertThat(Times.parse("2024-10-26 14:15:00", "f", Contexts.collecting(codes, ZoneId.of("Europe/Berlin"))))
                .hasToString("2024-10-26T14:15:00+02:00");
    }

    @ParameterizedTest
    @ValueSource(strings = {"01/02/2024", "2024-02-30", "yesterday", "", "2024-01-01T25:00", "2024-01-01 10:00 CST"})
    void refusesAmbiguousAndWrongTimes(String text) {
        assertThatThrownBy(() -> Times.parse(text, "f:3", context)).hasMessageStartingWith("f:3: ");
    }

    @ParameterizedTest
    @CsvSource({
        "..,%2E%2E",
        "a:b*c,a%3Ab%2Ac",
        "a/b,a%2Fb",
        "con,%63on",
        "NUL.txt,%4EUL.txt",
        "%41,%2541",
        "50%,50%",
        "süß,süß"
    })
    void escapesFileNamesReversibly(String name, String fileName) {
        assertThat(FileNames.escape(name)).isEqualTo(fileName);
        assertThat(FileNames.unescape(fileName)).isEqualTo(name);
    }

    @Test
    void tellsCollidingNamesApart() {
        FileNames names = new FileNames("meta");
        assertThat(Stream.of("Mic", "mic", "META").map(name -> names.claim(name, "", ".meta")))
                .containsExactly("Mic", "mic~2", "META~2");
        assertThat(names.claim("鳥".repeat(200), "").getBytes(UTF_8)).hasSizeLessThan(200);
        assertThat(FileNames.unescape("a%41")).isEqualTo("a%41");
    }
}
