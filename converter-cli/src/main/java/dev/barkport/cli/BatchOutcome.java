package dev.barkport.cli;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Notice;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;

/** What became of one recording of a batch. */
sealed interface BatchOutcome {
    Archive.Item item();

    List<Notice> notices();

    /** Writes the fields that only this kind of outcome has. */
    default void details(JsonOutput out) throws IOException {}

    /** The word for it in the report. */
    default String result() {
        return getClass().getSimpleName().toLowerCase(Locale.ROOT);
    }

    /** Its line of the report. */
    default String json() throws IOException {
        StringWriter line = new StringWriter();
        JsonOutput.write(line, out -> {
            details(out.text("source", item().source())
                    .text("target", item().target())
                    .text("result", result()));
            out.notices(notices());
        });
        return line.toString().strip();
    }

    record Converted(Archive.Item item, List<Notice> notices, FileState source, FileState target, String digest)
            implements BatchOutcome {
        @Override
        public void details(JsonOutput out) throws IOException {
            out.number("source_bytes", source.bytes())
                    .number("target_bytes", target.bytes())
                    .text("digest", digest)
                    .text("source_fingerprint", source.fingerprint())
                    .text("target_fingerprint", target.fingerprint());
        }
    }

    /** Its line keeps the sizes, digest and notices of the earlier conversion. */
    record Skipped(Archive.Item item, BatchReport.Line earlier) implements BatchOutcome {
        @Override
        public List<Notice> notices() {
            return List.of();
        }

        @Override
        public String json() {
            return earlier.json().replace("\"result\":\"converted\"", "\"result\":\"skipped\"");
        }
    }

    record Planned(Archive.Item item, List<Notice> notices) implements BatchOutcome {}

    record Failed(Archive.Item item, List<Notice> notices, BarkportException error) implements BatchOutcome {
        @Override
        public void details(JsonOutput out) throws IOException {
            out.error(error);
        }
    }
}
