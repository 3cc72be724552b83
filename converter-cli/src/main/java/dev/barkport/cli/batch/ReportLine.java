package dev.barkport.cli.batch;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.barkport.cli.output.JsonOutput;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Notice;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One line of the batch report, which is a released format. The components are its fields, in order; those that are null
 * are left out.
 */
public record ReportLine(
        String source,
        String target,
        String result,
        @Nullable Long sourceBytes,
        @Nullable Long targetBytes,
        @Nullable String digest,
        @Nullable String sourceFingerprint,
        @Nullable String targetFingerprint,
        @Nullable Integer checks,
        @Nullable ErrorFields error,
        List<NoticeFields> notices) {
    static final String CONVERTED = "converted";
    static final String SKIPPED = "skipped";
    static final String PLANNED = "planned";
    static final String FAILED = "failed";

    /** Raised when the readers learn to notice more. Lines of release 1.0.0 have no such number. */
    private static final int CHECKS = 2;

    /** A class of its own, so that a first run, which reads no line, does not wait for the mapper to load. */
    private static final class Parser {
        static final JsonMapper MAPPER = JsonMapper.builder()
                .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .build();
    }

    /** Why a recording failed. */
    public record ErrorFields(String code, String place, String problem, String remedy) {}

    /** One notice, with its level in lower case. */
    public record NoticeFields(String level, String code, String place, String message, long count) {}

    static ReportLine converted(
            Archive.Item item,
            List<Notice> notices,
            FileFingerprint source,
            FileFingerprint target,
            @Nullable String digest) {
        return new ReportLine(
                item.source(),
                item.target(),
                CONVERTED,
                source.bytes(),
                target.bytes(),
                digest,
                source.hash(),
                target.hash(),
                CHECKS,
                null,
                fields(notices));
    }

    static ReportLine planned(Archive.Item item, List<Notice> notices) {
        return new ReportLine(
                item.source(), item.target(), PLANNED, null, null, null, null, null, null, null, fields(notices));
    }

    static ReportLine failed(Archive.Item item, List<Notice> notices, BarkportException failure) {
        ErrorFields error = new ErrorFields(failure.code(), failure.place(), failure.problem(), failure.remedy());
        return new ReportLine(
                item.source(), item.target(), FAILED, null, null, null, null, null, null, error, fields(notices));
    }

    /** The line of a later run that skips this recording. It keeps the sizes, digest and notices, and adds any new ones. */
    ReportLine skipped(List<Notice> found) {
        List<NoticeFields> all = Stream.concat(notices.stream(), fields(found).stream())
                .distinct()
                .toList();
        return new ReportLine(
                source,
                target,
                SKIPPED,
                sourceBytes,
                targetBytes,
                digest,
                sourceFingerprint,
                targetFingerprint,
                CHECKS,
                error,
                all);
    }

    /** Whether the source was read with all of today's checks. */
    boolean hasTodaysChecks() {
        return checks != null && checks >= CHECKS;
    }

    private static List<NoticeFields> fields(List<Notice> notices) {
        return notices.stream()
                .map(notice -> new NoticeFields(
                        notice.level().toString(), notice.code(), notice.place(), notice.message(), notice.count()))
                .toList();
    }

    /** Empty for a line that a kill cut short, and for any other text. */
    static Optional<ReportLine> parse(String text) {
        try {
            return Optional.ofNullable(Parser.MAPPER.readValue(text, ReportLine.class))
                    .filter(line -> Stream.of(line.source, line.target, line.result, line.notices)
                            .allMatch(Objects::nonNull));
        } catch (JsonProcessingException cut) {
            return Optional.empty();
        }
    }

    public String json() throws IOException {
        StringWriter text = new StringWriter();
        JsonOutput.write(text, this::writeFields);
        return text.toString().strip();
    }

    private void writeFields(JsonOutput out) throws IOException {
        out.text("source", source).text("target", target).text("result", result);
        writeIfPresent(out, "source_bytes", sourceBytes);
        writeIfPresent(out, "target_bytes", targetBytes);
        writeIfPresent(out, "digest", digest);
        writeIfPresent(out, "source_fingerprint", sourceFingerprint);
        writeIfPresent(out, "target_fingerprint", targetFingerprint);
        writeIfPresent(out, "checks", checks);
        if (error != null) {
            out.error(error.code(), error.place(), error.problem(), error.remedy());
        }
        out.objects(
                "notices",
                notices,
                notice -> out.text("level", notice.level())
                        .text("code", notice.code())
                        .text("place", notice.place())
                        .text("message", notice.message())
                        .number("count", notice.count()));
    }

    private static void writeIfPresent(JsonOutput out, String name, @Nullable Object value) throws IOException {
        if (value instanceof Number number) {
            out.number(name, number.longValue());
        } else if (value instanceof String text) {
            out.text(name, text);
        }
    }

    /** How many notices of a level it has. */
    public long count(Notice.Level level) {
        return notices.stream()
                .filter(notice -> level.toString().equals(notice.level()))
                .mapToLong(NoticeFields::count)
                .sum();
    }
}
