package dev.barkport.cli;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Notice;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What became of one recording of a batch.
 *
 * @param earlier for a recording that is skipped, the line that reported its conversion
 */
record BatchOutcome(
        Archive.Item item,
        BatchOutcome.Result result,
        FileState source,
        FileState target,
        String digest,
        List<Notice> notices,
        @Nullable BarkportException error,
        BatchReport.@Nullable Line earlier) {
    enum Result {
        CONVERTED,
        SKIPPED,
        PLANNED,
        FAILED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static BatchOutcome failed(Archive.Item item, List<Notice> notices, BarkportException error) {
        return new BatchOutcome(item, Result.FAILED, FileState.NONE, FileState.NONE, "", notices, error, null);
    }

    static BatchOutcome skipped(Archive.Item item, BatchReport.Line earlier) {
        return new BatchOutcome(item, Result.SKIPPED, FileState.NONE, FileState.NONE, "", List.of(), null, earlier);
    }

    /** One line of JSON. A skipped recording keeps the sizes, digest and notices of its conversion. */
    String json() throws IOException {
        if (earlier != null) {
            return earlier.json().replaceFirst("\"result\":\"converted\"", "\"result\":\"skipped\"");
        }
        StringWriter line = new StringWriter();
        JsonOutput.write(line, out -> {
            out.text("source", item.source()).text("target", item.target()).text("result", result.toString());
            if (error != null) {
                out.error(error);
            } else {
                out.number("source_bytes", source.bytes())
                        .number("target_bytes", target.bytes())
                        .text("digest", digest)
                        .text("source_fingerprint", source.fingerprint())
                        .text("target_fingerprint", target.fingerprint());
            }
            out.notices(notices);
        });
        return line.toString().strip();
    }
}
