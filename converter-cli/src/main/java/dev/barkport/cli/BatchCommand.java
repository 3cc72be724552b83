package dev.barkport.cli;

import dev.barkport.Barkport;
import dev.barkport.Listener;
import dev.barkport.Settings;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Format;
import dev.barkport.format.Notice;
import dev.barkport.format.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
        try (BatchReport report = BatchReport.open(archive.targets(), part, writing.dryRun)) {
            if (part.index() == 1) {
                tellLeftBehind(archive);
            }
            convert(barkport, archive, items, report);
            if (!json) {
                summary(Amounts.count(items.size(), "recording", "recordings")
                        + counts.entrySet().stream()
                                .map(count -> ", " + count.getValue() + " " + count.getKey())
                                .collect(Collectors.joining())
                        + (writing.dryRun ? "" : "; the report is " + report.file()));
            }
        }
        boolean whole = archive.searchedWhole()
                && (!writing.strict || archive.leftBehind().isEmpty());
        return (whole && succeeded == items.size()) ? DONE : FAILED;
    }

    private static Format format(Barkport barkport, String flag, String id) throws BarkportException {
        return barkport.formats().stream()
                .filter(format -> format.id().equals(id))
                .findFirst()
                .orElseThrow(
                        () -> wrongUsage(flag, "there is no format '" + id + "'", "'barkport formats' lists them"));
    }

    /** People delete the source afterwards, so they are told of every file that does not arrive. */
    private void tellLeftBehind(Archive archive) throws IOException {
        Path list = archive.targets().resolve("barkport-left-behind.txt");
        if (!archive.leftBehind().isEmpty()) {
            show(new Notice(
                    Notice.Level.WARNING,
                    "left-behind",
                    archive.leftBehind().get(0).toString(),
                    "this is not converted or copied; " + list + " lists all such files",
                    archive.leftBehind().size()));
        }
        if (!writing.dryRun) {
            Files.deleteIfExists(list);
            if (!archive.leftBehind().isEmpty()) {
                Files.write(
                        list, archive.leftBehind().stream().map(Path::toString).toList());
            }
        }
    }

    private void convert(Barkport barkport, Archive archive, List<Archive.Item> items, BatchReport report)
            throws IOException {
        int affordable = (int) Math.min(MAX_AT_ONCE, Runtime.getRuntime().maxMemory() / BYTES_EACH);
        int atOnce = Math.max(1, Math.min(items.size(), Math.min(writing.threads, affordable)));
        BatchStep step = new BatchStep(
                barkport,
                archive,
                to + reading.signature() + view.signature(),
                writing,
                reading.allowLoss,
                terminal::cancelled,
                listener -> settings(listener).threads((writing.threads + atOnce - 1) / atOnce));
        new Workers(atOnce).forEach(items.size(), index -> {
            Archive.Item item = items.get((int) index);
            if (!terminal.cancelled()) {
                BatchOutcome outcome = step.run(item, report.earlier(item.source()));
                print(outcome, report.add(outcome), items.size());
            }
        });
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
        if (!quiet) {
            int finished = counts.values().stream().mapToInt(Integer::intValue).sum();
            terminal.status(finished + " of " + total + " recordings");
        }
    }
}
