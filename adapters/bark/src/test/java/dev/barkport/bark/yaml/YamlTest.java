package dev.barkport.bark.yaml;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.barkport.Settings;
import dev.barkport.bark.TreeFixture;
import dev.barkport.bark.spec.WarningSink;
import dev.barkport.format.BarkportException;
import dev.barkport.model.Recording;
import dev.barkport.model.Value;
import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class YamlTest extends TreeFixture {
    private static Map<String, Value> parse(String yaml) throws BarkportException {
        return YamlParser.parse(yaml, "meta", WarningSink.IGNORED).values();
    }

    static Stream<Arguments> scalars() {
        return Stream.of(
                arguments("0123", Value.of("0123")),
                arguments("12:30", Value.of("12:30")),
                arguments("2017_02_27", Value.of("2017_02_27")),
                arguments("1e-07", Value.of("1e-07")),
                arguments("1.0e-07", Value.of(1e-7)),
                arguments("no", Value.of(false)),
                arguments("'no'", Value.of("no")),
                arguments("~", Value.Null.INSTANCE),
                arguments("-.inf", Value.of(Double.NEGATIVE_INFINITY)),
                arguments("2017-02-27", new Value.Date("2017-02-27")),
                arguments("2017-02-31", Value.of("2017-02-31")),
                arguments("!!binary |\n  tVY=\n", new Value.Bytes(new byte[] {(byte) 0xb5, 'V'})),
                arguments("!!python/unicode '12'", Value.of("12")),
                arguments("!!python/long '12'", Value.of(12)),
                arguments("!!python/tuple [1, 2]", Value.of(List.of(Value.of(1), Value.of(2)))),
                arguments("""
                        !!python/object/apply:numpy.core.multiarray.scalar
                        - !!python/object/apply:numpy.dtype
                          args: [f8, 0, 1]
                          state: !!python/tuple [3, <, null, null, null, -1, -1, 0]
                        - !!binary AAAAAABM3UA=
                        """, Value.of(30000.0)));
    }

    @ParameterizedTest
    @MethodSource("scalars")
    void resolvesAValue(String yaml, Value expected) throws IOException {
        assertThat(parse("key: " + yaml)).containsEntry("key", expected);
    }

    @Test
    void mergesAndFollowsAliases() throws IOException {
        assertThat(parse("a: &a {x: 1, y: 2}\nb: {y: 3, <<: *a}").get("b")).hasToString("{y=3, x=1}");
    }

    @Test
    void keepsWhatAnUnknownTagMarksWithAWarning() throws IOException {
        putEntry();
        put("meta", "rig: !Rig {room: 3}");
        assertThat(read().attributes().get("rig")).hasToString("{room=3}");
        assertThat(notices()).containsExactly("warning yaml-tag");
    }

    static Stream<Arguments> faults() {
        StringBuilder laughs = new StringBuilder("a0: &a0 [x, x]\n");
        for (int i = 1; i < 40; i++) {
            laughs.append("a" + i + ": &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + "]\n");
        }
        return Stream.of(
                arguments("a: 1\nb: 2\na: 3", "meta:3", "twice"),
                arguments("a: 1\n---\nb: 2", "meta:3", "second document"),
                arguments("just words", "meta:1", "key: value"),
                arguments("a:\n\tb: 1", "meta:2", "TAB"),
                arguments("a: 1\nb: \0", "meta:2", "control character"),
                arguments("a: &a [*a]", "meta:1", "alias"),
                arguments("a: " + "[".repeat(100_000), "meta:1", "nesting"),
                arguments(laughs.toString(), "meta:18", "aliases expanded"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("faults")
    void refusesWithLineAndCause(String yaml, String place, String cause) {
        assertThatThrownBy(() -> parse(yaml))
                .isInstanceOf(BarkportException.class)
                .hasMessageContainingAll(place + ":", cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            [1488215001, 95541]                 | 2017-02-28T02:03:21.095541+09:00
            [-2, 500000]                        | 1970-01-01T08:59:58.5+09:00
            1488215001.5                        | 2017-02-28T02:03:21.5+09:00
            2017-02-27 11:03:21.095541-06:00    | 2017-02-27T11:03:21.095541-06:00
            '27 Feb 2017 11:03 +0100'           | 2017-02-27T11:03:00+01:00
            2017-02-27T11:03:21                 | 2017-02-27T11:03:21+09:00
            """)
    void readsATimestamp(String yaml, String expected) throws IOException {
        putEntry();
        put("e/meta", ("timestamp: " + yaml + "\r\nuuid: " + UUID_TEXT).getBytes(UTF_16));
        Recording recording = BARKPORT.open(root, new Settings().strict(true).zone(ZoneId.of("Asia/Tokyo")));
        assertThat(recording.entry("e").timestamp()).hasToString(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"01/02/2017", "20170227", "[1, 2, 3]", "soon"})
    void refusesADoubtfulTimestamp(String yaml) throws IOException {
        putEntry();
        edit("e/meta", "[1452891725, 0]", yaml);
        assertRefused("bad-timestamp", "meta@timestamp");
    }
}
