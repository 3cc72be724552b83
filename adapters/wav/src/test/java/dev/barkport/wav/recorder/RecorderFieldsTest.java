package dev.barkport.wav.recorder;

import static dev.barkport.wav.WavBytes.MONO;
import static dev.barkport.wav.WavBytes.THREE_SAMPLES;
import static dev.barkport.wav.WavBytes.broadcast;
import static dev.barkport.wav.WavBytes.chunk;
import static dev.barkport.wav.WavBytes.guano;
import static dev.barkport.wav.WavBytes.hex;
import static dev.barkport.wav.WavBytes.infoItem;
import static dev.barkport.wav.WavBytes.join;
import static dev.barkport.wav.WavBytes.number;
import static dev.barkport.wav.WavBytes.text;
import static dev.barkport.wav.WavBytes.wamd;
import static dev.barkport.wav.WavBytes.wav;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.barkport.Report;
import dev.barkport.Settings;
import dev.barkport.model.Timestamp;
import dev.barkport.wav.WavTestBase;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RecorderFieldsTest extends WavTestBase {
    private Path with(byte[]... chunks) throws IOException {
        return save("a.wav", wav(MONO, chunk("data", THREE_SAMPLES), join(chunks)));
    }

    private static byte[] audioMoth(String when) {
        return infoItem("ICMT", "Recorded at " + when + " by AudioMoth 0000000000000001 at medium gain.");
    }

    private static byte[] dated(String guanoLine) {
        return guano("Timestamp: 2021-05-02T21:10:00Z\n" + guanoLine);
    }

    static Stream<Arguments> times() {
        return Stream.of(
                arguments("21:10:00+01:00", guano("Timestamp:  2021-05-02 21:10:00+0100")),
                arguments("21:10:00-04:00", guano("Timestamp:2021-05-02 21:10:00-4:00")),
                arguments("21:10:00+10:00", guano("Timestamp: 2021-05-02T21:10:00+10")),
                arguments("21:10:00.1234567+02:00", guano("Timestamp: 2021-05-02T21:10:00.1234567+02:00")),
                arguments("21:10:00+00:00", guano("Timestamp:\t20210502T211000Z\r")),
                arguments("21:10:00+09:00", guano("Note: M\u00fcller\1\nTimestamp: 2021-05-02T21:10:00")),
                arguments("21:10:00-05:00", wamd(5, text("2021-05-02 21:10:00-05:00"))),
                arguments("21:10:00.25+09:00", join(guano("Timestamp:"), wamd(5, text("2021-05-02 21:10:00.250")))),
                arguments(
                        "21:10:00-05:00",
                        join(guano("Timestamp: 2021-05-02T21:10:00"), wamd(5, text("2021-05-02 21:10:00-05:00")))),
                arguments("21:10:00+09:00", audioMoth("21:10:00 02/05/2021")),
                arguments("21:10:00+00:00", audioMoth("21:10:00 02/05/2021 (UTC)")),
                arguments("21:10:00+05:30", audioMoth("21:10:00 02/05/2021 (UTC+5:30)")),
                arguments("21:10:00-00:30", audioMoth("21:10:00 02/05/2021 (UTC-0:30)")),
                arguments("21:10:00+01:05", audioMoth("21:10:00 02/05/2021 (UTC+1: 5)")),
                arguments("21:10:00.125-10:00", audioMoth("21:10:00.125 02/05/2021 (UTC-10)")),
                arguments(
                        "21:10:00+01:00",
                        infoItem("ICMT", "Recorded at 21:10:00 02/05/2021 (UTC+1) during deployment 1")),
                arguments("21:10:00+01:00", chunk("LIST", text("INFOICMT????Recorded at 21:10:00 02/05/2021 (UTC+1)"))),
                arguments(
                        "21:10:00+00:00",
                        infoItem("ICMT", "{\"recording_start_time\": \"2021-05-02T21:10:00+00:00\"}")),
                arguments("21:10:00+09:00", infoItem("ICRD", "2021-05-02 21:10:00")),
                arguments("21:10:00+09:00", infoItem("IDIT", "2021:05:02 21:10:00")),
                arguments(
                        "21:10:00+00:00",
                        join(guano("Timestamp: 2021-05-02T21:10:00Z"), broadcast("2021-05-0223:10:01"))),
                arguments(
                        "21:10:00+09:00",
                        chunk(
                                "iXML",
                                text("<BWF_ORIGINATION_DATE>2021:05:02</BWF_ORIGINATION_DATE>"
                                        + "<BWF_ORIGINATION_TIME>21:10:00</BWF_ORIGINATION_TIME>"))));
    }

    @ParameterizedTest
    @MethodSource("times")
    void aStatedTimeIsReadWithoutAWarning(String time, byte[] chunks) throws IOException {
        Settings tokyo = new Settings().strict(true).zone(ZoneId.of("Asia/Tokyo"));
        assertThat(entry(with(chunks), tokyo).timestamp()).hasToString("2021-05-02T" + time);
    }

    static Stream<Arguments> doubts() {
        return Stream.of(
                arguments("unreadable-time", "'02/05/2021 21:10:00'", guano("Timestamp: 02/05/2021 21:10:00")),
                arguments("unreadable-time", "'2021-05-02'", guano("Timestamp: 2021-05-02")),
                arguments("unreadable-time", "'21-05-02 21:10:00'", broadcast("21-05-02\0\00021:10:00")),
                arguments("unreadable-time", "(CEST)", audioMoth("21:10:00 02/05/2021 (CEST)")),
                arguments("missing-timestamp", "no start time", infoItem("ICRD", "2021-05-02")),
                arguments("assumed-timezone", "'21:10:00 02/05/2021'", audioMoth("21:10:00 02/05/2021")),
                arguments(
                        "conflicting-times",
                        "'2023-01-01 10:00:00'",
                        join(audioMoth("21:10:00 02/05/2021 (UTC)"), broadcast("2023-01-0110:00:00"))),
                arguments(
                        "conflicting-times",
                        "'2022-05-02T21:10:00Z'",
                        join(dated(""), guano("Timestamp: 2022-05-02T21:10:00Z"))),
                arguments("conflicting-times", "'2022-05-02T21:10:00Z'", dated("Timestamp: 2022-05-02T21:10:00Z")),
                arguments(
                        "conflicting-times",
                        "02/05/2022",
                        join(audioMoth("21:10:00 02/05/2021 (UTC)"), audioMoth("21:10:00 02/05/2022 (UTC)"))),
                arguments(
                        "conflicting-times",
                        "'2022-05-02 21:10:00'",
                        join(dated(""), broadcast("2021-05-0221:10:00"), broadcast("2022-05-0221:10:00"))),
                arguments(
                        "conflicting-times",
                        "'2019-01-01 01:00:00'",
                        join(
                                dated(""),
                                broadcast("2021-05-0221:10:00"),
                                chunk(
                                        "iXML",
                                        text("<BWF_ORIGINATION_DATE>2019-01-01</BWF_ORIGINATION_DATE>"
                                                + "<BWF_ORIGINATION_TIME>01:00:00</BWF_ORIGINATION_TIME>")))),
                arguments("unset-clock", "'00:05:00 01/01/1970 (UTC)'", audioMoth("00:05:00 01/01/1970 (UTC)")),
                arguments("conflicting-length", "'15.0'", dated("Length: 15.0")),
                arguments("conflicting-length", "48000 frames", join(dated(""), chunk("fact", number(48_000, 4)))),
                arguments("time-expansion", "=20000'", dated("TE: 2.5")),
                arguments("time-expansion", "'10x'", dated("TE: 10x")),
                arguments(
                        "time-expansion",
                        "=8008'",
                        join(dated(""), chunk("iXML", text("<DIGITIZER_SAMPLE_RATE>8008</DIGITIZER_SAMPLE_RATE>")))),
                arguments("time-expansion", "=80000'", guano("Timestamp: 2021-05-02T21:10:00Z\nTE: 10")),
                arguments("time-expansion", "=64000'", guano("Timestamp: 2021-05-02T21:10:00Z\nSamplerate: 64000")),
                arguments(
                        "time-expansion",
                        "=160000'",
                        join(audioMoth("21:10:00 02/05/2021 (UTC)"), wamd(15, number(20, 2)))));
    }

    @ParameterizedTest
    @MethodSource("doubts")
    void whatIsInDoubtIsQuotedInAWarning(String code, String quote, byte[] chunks) throws IOException {
        assertThat(dryRun(with(chunks), new Settings()).notices())
                .singleElement()
                .asString()
                .startsWith("warning")
                .contains(code, quote);
    }

    @ParameterizedTest
    @CsvSource({"00:00:00, 75600, true", "00:00:00, 0, false", "00:00:00, 86392, false", "10:21:06, 3600, false"})
    void aTimeReferenceCastsDoubtOnlyOnMidnight(String time, long seconds, boolean warns) throws IOException {
        byte[] bext =
                chunk("bext", join(new byte[320], text("2021-05-02" + time), number(seconds * 8000, 8), new byte[256]));
        assertThat(notices(with(bext))).isEqualTo(warns ? List.of("warning conflicting-times") : List.of());
    }

    @ParameterizedTest
    @CsvSource({"Length: 2.5, 0", "Length: 3, 20000", "Length: 2500.00, 40000", "TE: 0, 4294967295"})
    void whatOrdinaryProgramsWriteIsNoDoubt(String guanoLine, long fact) throws IOException {
        byte[] file = wav(MONO, dated(guanoLine), chunk("fact", number(fact, 4)), chunk("data", new byte[40_000]));
        assertThat(notices(save("a.wav", file))).noneMatch(notice -> notice.startsWith("warning"));
    }

    @Test
    void aTriggeredRecordingIsAWarningUntilItIsExpanded() throws IOException {
        byte[] comment =
                infoItem("ICMT", "Recorded at 21:10:00 02/05/2021 (UTC) by AudioMoth 1. Amplitude threshold was 8.");
        byte[] gap = join(hex("ffff 0100" + "ffff".repeat(30)), new byte[448]);
        assertThat(notices(save("T.wav", wav(MONO, comment, chunk("data", join(THREE_SAMPLES, gap, THREE_SAMPLES))))))
                .contains("warning omitted-silence");
        assertThat(notices(save("a.wav", wav(MONO, comment, chunk("data", join(hex("0100"), new byte[1024]))))))
                .doesNotContain("warning omitted-silence");
    }

    @Test
    void aDetectorsHeaderAmongTheSamplesIsAWarning() throws IOException {
        byte[] header = join(new byte[180], text("210502 21:10:00\0D500X V2.2.6"), new byte[800]);
        assertThat(dryRun(save("a.wav", wav(MONO, chunk("data", header))), new Settings())
                        .notices())
                .anySatisfy(notice -> assertThat(notice.toString()).contains("header-as-samples", "'210502 21:10:00'"));
    }

    @Test
    void aTimeThatOnlyTheHintHoldsIsToldAndComesBack() throws IOException {
        Timestamp corrected = new Timestamp(Instant.parse("2022-01-01T00:00:00Z"), null);
        Path target = folder.resolve("out.wav");
        Report report = barkport.convert(
                with(audioMoth("21:10:00 02/05/2021 (UTC)")), target, verified().timestamp(corrected));
        assertThat(notices(report)).containsExactly("note time-in-hint");
        assertThat(entry(target, new Settings().strict(true)).timestamp()).isEqualTo(corrected);
    }

    @Test
    void aHintThatHidesAStatedTimeBehindNoneIsAWarning() throws IOException {
        Path target = folder.resolve("out.wav");
        barkport.convert(
                with(audioMoth("21:10:00 02/05/2021 (UTC)")), target, verified().timestamp(Timestamp.EPOCH));
        assertThat(notices(target)).contains("warning conflicting-times");
    }
}
