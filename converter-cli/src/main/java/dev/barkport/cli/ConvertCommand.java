package dev.barkport.cli;

import dev.barkport.Barkport;
import dev.barkport.Report;
import dev.barkport.Settings;
import dev.barkport.cli.output.Amounts;
import dev.barkport.cli.output.Coverage;
import dev.barkport.cli.output.Terminal;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Notice;
import dev.barkport.internal.files.FileCopy;
import dev.barkport.internal.files.Staging;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Convert a recording, or put several together, in the format that the extension of DST names.",
        footer = {
            "  barkport convert song.arf song.bark --verify",
            "  barkport convert song.bark song.arf -O arf.compression=gzip",
            "  barkport convert song.arf song.spy",
            "  barkport convert a.wav a.TextGrid b.wav b.txt song.arf --append",
            "  barkport convert song.arf call.wav --entry zeta --dataset pcm --stop 0.1"
        })
final class ConvertCommand extends Subcommand {
    @Mixin
    SourcesAndTarget paths = new SourcesAndTarget();

    @Option(
            names = "--to",
            paramLabel = "FORMAT",
            order = 2,
            description = "The target's format, whatever its extension.")
    @Nullable
    String to;

    @Option(names = "--verify", order = 11, description = "Read the output back and compare it with the source first.")
    boolean verify;

    @Option(
            names = "--append",
            order = 13,
            description = "Add to the target, and skip what it holds already. This writes all of it anew.")
    boolean append;

    @Mixin
    ReadOptions reading = new ReadOptions();

    @Mixin
    WriteOptions writing = new WriteOptions();

    @Mixin
    ViewOptions view = new ViewOptions();

    ConvertCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    int run(Barkport barkport) throws IOException {
        Settings settings = writing.applyTo(view.applyTo(reading.settings(listener()), reading.zone()))
                .copyOtherFiles(writing.copyOtherFiles)
                .append(append)
                .verify(verify);
        if (to != null) {
            settings.to(to);
        }
        String target = paths.target();
        List<String> sources = paths.sources();
        boolean appends = append && Files.exists(path(target));
        Report report = paths.convert(barkport, settings);
        boolean verified = (verify || appends) && !writing.dryRun;
        String result = writing.dryRun ? "planned" : "converted";
        if (json) {
            printJson(out -> out.text("source", sources.get(0))
                    .value("sources", Value.of(sources.stream().map(Value::of).toList()))
                    .text("target", target)
                    .text("from", report.from())
                    .text("to", report.to())
                    .text("result", report.nothingToAdd() ? "unchanged" : result)
                    .flag("verified", verified)
                    .number("entries", report.entries())
                    .number("datasets", report.datasets())
                    .number("bytes", report.bytes())
                    .flag("selection", view.selects())
                    .files("left_behind", report.leftBehind())
                    .files("copied", report.copied())
                    .notices(report.notices()));
        } else {
            summary(verb(report, appends) + target + (appends && !report.nothingToAdd() ? ", in all: " : ": ")
                    + Amounts.count(report.entries(), "entry", "entries") + ", "
                    + Amounts.count(report.datasets(), "dataset", "datasets") + ", " + Amounts.bytes(report.bytes())
                    + (verified ? ", verified" : "") + notCovered(report));
        }
        return DONE;
    }

    private String verb(Report report, boolean appends) {
        if (report.nothingToAdd()) {
            return "nothing to add to ";
        } else if (appends) {
            return writing.dryRun ? "would add to " : "added to ";
        }
        return writing.dryRun ? "would write " : "wrote ";
    }

    private String notCovered(Report report) throws BarkportException {
        long losses = report.notices().stream()
                .filter(notice -> notice.level() == Notice.Level.LOSS)
                .mapToLong(Notice::count)
                .sum();
        return new Coverage(view.selects(), losses, report.copied(), report.leftBehind())
                .text((writing.dryRun ? "to copy to " : "copied to ") + FileCopy.folderBeside(path(paths.target())));
    }

    @Override
    void afterFailure(BarkportException error) {
        // These two errors say themselves what became of the target.
        boolean aboutTarget = Set.of(Staging.NOT_FLUSHED, Staging.MOVED_ASIDE).contains(error.code());
        if (!aboutTarget && !error.code().equals(BarkportException.USAGE)) {
            terminal.message("  nothing was written to " + paths.target());
        }
    }
}
