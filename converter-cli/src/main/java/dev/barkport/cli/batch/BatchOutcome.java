package dev.barkport.cli.batch;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Notice;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What became of one recording of a batch.
 *
 * @param notices those of this run; the line of a skipped recording also keeps the earlier ones
 * @param failure why it failed, if it did
 */
public record BatchOutcome(
        ReportLine line, List<Notice> notices, @Nullable BarkportException failure) {
    public boolean skipped() {
        return line.result().equals(ReportLine.SKIPPED);
    }
}
