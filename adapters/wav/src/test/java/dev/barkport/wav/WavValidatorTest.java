package dev.barkport.wav;

import static dev.barkport.wav.WavBytes.MONO;
import static dev.barkport.wav.WavBytes.THREE_SAMPLES;
import static dev.barkport.wav.WavBytes.chunk;
import static dev.barkport.wav.WavBytes.hex;
import static dev.barkport.wav.WavBytes.join;
import static dev.barkport.wav.WavBytes.number;
import static dev.barkport.wav.WavBytes.replace;
import static dev.barkport.wav.WavBytes.text;
import static dev.barkport.wav.WavBytes.wav;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.barkport.format.Notice;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class WavValidatorTest extends WavTestBase {
    private static final byte[] DATA = chunk("data", THREE_SAMPLES);

    @ParameterizedTest
    @ValueSource(strings = {"plain", "empty", "8-bit", "24-bit", "extensible", "broadcast", "tagged", "block", "rf64"})
    void aSoundFileIsValid(String name) throws IOException {
        assertThat(violations(save("a.wav", WavBytes.examples().get(name)))).isEmpty();
    }

    static Stream<Arguments> breaches() {
        byte[] rf64 = WavBytes.rf64(6, THREE_SAMPLES);
        return Stream.of(
                arguments("riff-size", 4, replace(wav(MONO, DATA), number(42, 4), number(50, 4))),
                arguments("data-size", 36, WavBytes.declaring(0, THREE_SAMPLES)),
                arguments("data-size", 36, WavBytes.declaring(100, THREE_SAMPLES)),
                arguments("chunk-padding", 36, WavBytes.examples().get("8-bit unpadded")),
                arguments("chunk-order", 26, wav(DATA, MONO)),
                arguments(
                        "chunk-order", 12, replace(rf64, text("ds64"), join(chunk("JUNK", new byte[2]), text("ds64")))),
                arguments("chunk-repeated", 36, wav(MONO, MONO, DATA)),
                arguments("chunk-size", 36, wav(MONO, chunk("bext", new byte[400]), DATA)),
                arguments("chunk-size", 12, WavBytes.examples().get("float without fact")),
                arguments("block-align", 12, replace(wav(MONO, DATA), hex("0200 1000"), hex("0100 1000"))),
                arguments("byte-rate", 12, replace(wav(MONO, DATA), number(16000, 4), number(8000, 4))),
                arguments(
                        "sample-bits",
                        12,
                        replace(WavBytes.examples().get("extensible"), hex("1600 1400"), hex("1600 2000"))),
                arguments("partial-frame", 36, wav(MONO, chunk("data", hex("010203")))),
                arguments("frame-count", 36, WavBytes.examples().get("float without fact")),
                arguments("frame-count", 36, wav(MONO, chunk("fact", number(4, 4)), DATA)));
    }

    @ParameterizedTest
    @MethodSource("breaches")
    void eachBreachHasItsPlace(String code, int at, byte[] bytes) throws IOException {
        Path file = save("a.wav", bytes);
        assertThat(violations(file))
                .filteredOn(notice -> notice.code().equals(code))
                .extracting(Notice::place)
                .containsExactly(file + ", byte " + at);
    }

    @Test
    void goesOnPastAFileThatCannotBeRead() throws IOException {
        save("day/a.wav", wav(MONO));
        save("day/b.wav", wav(DATA, MONO));
        assertThat(violations(folder.resolve("day"))).extracting(Notice::code).contains("wav-damaged", "chunk-order");
    }
}
