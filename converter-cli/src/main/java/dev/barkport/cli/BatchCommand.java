package dev.barkport.cli;

import dev.barkport.Barkport;
import dev.barkport.Listener;
import dev.barkport.Settings;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Format;
import dev.barkport.format.Notice;
import dev.barkport.format.Workers;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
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

    private static final long BYTES_EACH = 112L << 20;

    @Parameters(index = "0", paramLabel = "SRC_DIR", description = "The folder to search.")
    String source = "";

    @Parameters(index = "1", paramLabel = "DST_DIR", description = "The folder to fill; created if need be.")
    String target = "";

    @Option(names = "--to", paramLabel = "FORMAT", required = true, order = 2, description = "The format to write.")
    String to = "";

    @Option(names = "--shard", paramLabel = "K/N", order = 5, description = "Do only part K of N, counted from 1.")
    String shard = "1/1";

    @Mixin
    ReadOptions reading = new ReadOptions();

    @Mixin
    WriteOptions writing = new WriteOptions();

    @Mixin
    ViewOptions view = new ViewOptions();

    private final Map<String, Integer> counts = new TreeMap<>();
    private int succeeded;
    private int finished;

    BatchCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    int run(Barkport barkport) throws IOException {
        Shard part = Shard.parse(shard);
        Format sink = barkport.formats().stream()
                .filter(format -> format.id().equals(to) && format.writes())
                .findFirst()
                .orElseThrow(() ->
                        wrongUsage("--to", "no format '" + to + "' can be written", "'barkport formats' lists them"));
        settings(listener());
        Archive archive = Archive.scan(barkport, path(source), path(target), sink, reading.from, this::show);
        List<Archive.Item> items = archive.items().stream()
                .filter(item -> part.holds(item.target()))
                .toList();
        int affordable = (int) Math.min(MAX_AT_ONCE, Runtime.getRuntime().maxMemory() / BYTES_EACH);
        int atOnce = Math.max(1, Math.min(items.size(), Math.min(writing.threads, affordable)));
        try (BatchReport report = BatchReport.open(path(target), part, writing.dryRun)) {
            BatchStep step = new BatchStep(
                    barkport,
                    archive,
                    to + reading.signature() + view.signature(),
                    writing.dryRun,
                    terminal::cancelled,
                    listener -> settings(listener).threads((writing.threads + atOnce - 1) / atOnce));
            new Workers(atOnce).forEach(items.size(), index -> {
                Archive.Item item = items.get((int) index);
                if (!terminal.cancelled()) {
                    BatchOutcome outcome = step.run(item, report.earlier(item.source()));
                    print(outcome, report.add(outcome), items.size());
                }
            });
            if (!json) {
                summary(Amounts.count(items.size(), "recording", "recordings")
                        + counts.entrySet().stream()
                                .map(count -> ", " + count.getValue() + " " + count.getKey())
                                .collect(Collectors.joining())
                        + (writing.dryRun ? "" : "; the report is " + report.file()));
            }
        }
        return (archive.searchedWhole() && succeeded == items.size()) ? DONE : FAILED;
    }

    private Settings settings(Listener listener) throws BarkportException {
        return writing.applyTo(view.applyTo(reading.settings(listener), reading.zone()))
                .to(to)
                .verify(true);
    }

    private synchronized void print(BatchOutcome outcome, String reportLine, int total) {
        counts.merge(outcome.result(), 1, Integer::sum);
        outcome.notices()
                .forEach(notice -> show(new Notice(
                        notice.level(),
                        notice.code(),
                        outcome.item().source() + (notice.place().isEmpty() ? "" : ": " + notice.place()),
                        notice.message(),
                        notice.count())));
        if (outcome instanceof BatchOutcome.Failed failed) {
            terminal.message(
                    "error: " + outcome.item().source() + ": " + failed.error().getMessage());
        } else {
            succeeded++;
        }
        if (json) {
            terminal.result(reportLine);
        } else if (!(outcome instanceof BatchOutcome.Skipped)) {
            summary(outcome.result() + " " + outcome.item().source() + " -> "
                    + outcome.item().target());
        }
        terminal.flush();
        finished++;
        if (!quiet) {
            terminal.status(finished + " of " + total + " recordings");
        }
    }
}
