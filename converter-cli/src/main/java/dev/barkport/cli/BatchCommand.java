package dev.barkport.cli;

import dev.barkport.Barkport;
import dev.barkport.Listener;
import dev.barkport.Settings;
import dev.barkport.cli.batch.Archive;
import dev.barkport.cli.batch.BatchOutcome;
import dev.barkport.cli.batch.BatchReport;
import dev.barkport.cli.batch.BatchStep;
import dev.barkport.cli.batch.OtherFiles;
import dev.barkport.cli.batch.ReportLine;
import dev.barkport.cli.batch.Shard;
import dev.barkport.cli.output.Amounts;
import dev.barkport.cli.output.Coverage;
import dev.barkport.cli.output.Failures;
import dev.barkport.cli.output.Terminal;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Format;
import dev.barkport.format.Notice;
import dev.barkport.format.Workers;
import dev.barkport.internal.files.FileCopy;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = {
            "Convert and verify every recording under a folder, into a folder of the same layout.",
            "A report in DST_DIR has a line of JSON per recording. A second run skips what is done and unchanged."
        },
        footer = {
            "  barkport batch archive migrated --to bark",
            "  barkport batch archive migrated --to arf --shard 3/16"
        })
final class BatchCommand extends Subcommand {
    /** More conversions at once only make a disk seek. */
    private static final int MAX_AT_ONCE = 8;

    /** The heap that one conversion with its verification may need. */
    private static final long BYTES_EACH = 112L << 20;

    @Parameters(index = "0", paramLabel = "SRC_DIR", description = "The folder to search.")
    String source = "";

    @Parameters(index = "1", paramLabel = "DST_DIR", description = "The folder to fill; created if need be.")
    String target = "";

    @Option(names = "--to", paramLabel = "FORMAT", required = true, order = 2, description = "The format to write.")
    String to = "";

    @Option(names = "--shard", paramLabel = "K/N", order = 5, description = "Do only part K of N, counted from 1.")
    String shard = "1/1";

    @Option(names = "--verify", order = 11, description = "Has no effect: a batch always verifies.")
    boolean verify;

    @Mixin
    ReadOptions reading = new ReadOptions();

    @Mixin
    WriteOptions writing = new WriteOptions();

    @Mixin
    ViewOptions view = new ViewOptions();

    private final Map<String, Integer> counts = new TreeMap<>();
    private int succeeded;
    private long losses;
    private boolean copyFailed;

    BatchCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    int run(Barkport barkport) throws IOException {
        Shard part = Shard.parse(shard);
        settings(listener());
        Archive archive = Archive.scan(
                barkport,
                path(source),
                path(target),
                format(barkport, "--to", to),
                reading.from == null ? null : format(barkport, "--from", reading.from),
                this::show);
        List<Archive.Item> items = archive.items().stream()
                .filter(item -> part.holds(item.target()))
                .toList();
        OtherFiles otherFiles = new OtherFiles(archive);
        try (BatchReport report = BatchReport.open(archive.targets(), part, writing.dryRun)) {
            if (writing.copyOtherFiles) {
                FileCopy copier = new FileCopy(writing.overwrite, !writing.noSync, writing.dryRun);
                otherFiles.copy(part, copier, terminal::cancelled, this::printFailedCopy);
            }
            // The first shard speaks for all, but any that fails for these files says why.
            if (part.index() == 1 || writing.strict) {
                otherFiles.leftBehindWarning().ifPresent(this::show);
            }
            otherFiles.linkWarnings().forEach(this::show);
            if (part.index() == 1 && !writing.dryRun) {
                otherFiles.writeList();
            }
            convert(barkport, archive, otherFiles, items, report);
            if (!json) {
                summary(summaryLine(items.size(), otherFiles)
                        + (writing.dryRun ? "" : "; the report is " + report.file()));
            }
        }
        boolean whole = archive.searchedWhole()
                && !copyFailed
                && !terminal.cancelled()
                && (!writing.strict
                        || (otherFiles.leftBehind().isEmpty()
                                && otherFiles.linkWarnings().isEmpty()));
        return (whole && succeeded == items.size()) ? DONE : FAILED;
    }

    private String summaryLine(int recordings, OtherFiles otherFiles) {
        StringBuilder line = new StringBuilder(Amounts.count(recordings, "recording", "recordings"));
        counts.forEach(
                (result, count) -> line.append(", ").append(count).append(' ').append(result));
        return line
                + new Coverage(view.selects(), losses, otherFiles.copied(), otherFiles.leftBehind())
                        .text(writing.dryRun ? "to copy" : "copied");
    }

    private void printFailedCopy(BarkportException failure) {
        copyFailed = true;
        terminal.message("error: " + failure.getMessage());
    }

    private static Format format(Barkport barkport, String flag, String id) throws BarkportException {
        return barkport.formats().stream()
                .filter(format -> format.id().equals(id))
                .findFirst()
                .orElseThrow(() ->
                        Failures.wrongUsage(flag, "there is no format '" + id + "'", "'barkport formats' lists them"));
    }

    private void convert(
            Barkport barkport, Archive archive, OtherFiles otherFiles, List<Archive.Item> items, BatchReport report)
            throws IOException {
        int affordable = (int) Math.min(MAX_AT_ONCE, Runtime.getRuntime().maxMemory() / BYTES_EACH);
        int atOnce = Math.max(1, Math.min(items.size(), Math.min(writing.threads, affordable)));
        BatchStep step = new BatchStep(
                barkport,
                archive,
                to + reading.signature() + view.signature() + (writing.copyOtherFiles ? " copy" : ""),
                otherFiles,
                writing.dryRun,
                writing.strict,
                reading.allowLoss,
                terminal::cancelled,
                listener -> settings(listener).threads((writing.threads + atOnce - 1) / atOnce));
        new Workers(atOnce).forEach(items.size(), index -> {
            Archive.Item item = items.get((int) index);
            if (!terminal.cancelled()) {
                BatchOutcome outcome = step.run(item, report.earlier(item.source()));
                report.add(outcome.line());
                print(outcome, items.size());
            }
        });
    }

    private Settings settings(Listener listener) throws BarkportException {
        return writing.applyTo(view.applyTo(reading.settings(listener), reading.zone()))
                .to(to)
                .verify(true);
    }

    private synchronized void print(BatchOutcome outcome, int total) throws IOException {
        ReportLine line = outcome.line();
        counts.merge(line.result(), 1, Integer::sum);
        for (Notice notice : outcome.notices()) {
            String place = line.source() + (notice.place().isEmpty() ? "" : ": " + notice.place());
            show(new Notice(notice.level(), notice.code(), place, notice.message(), notice.count()));
        }
        BarkportException failure = outcome.failure();
        if (failure != null) {
            terminal.message("error: " + line.source() + ": " + failure.getMessage());
        } else {
            succeeded++;
            losses += line.count(Notice.Level.LOSS);
        }
        if (json) {
            terminal.result(line.json());
        } else if (!outcome.skipped()) {
            summary(line.result() + " " + line.source() + " -> " + line.target());
        }
        terminal.flush();
        if (!quiet) {
            int finished = counts.values().stream().mapToInt(Integer::intValue).sum();
            terminal.status(finished + " of " + total + " recordings");
        }
    }
}
