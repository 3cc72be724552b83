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
import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Convert a recording to another format.",
        footer = {
            "  barkport convert song.arf song.bark --verify",
            "  barkport convert song.bark song.arf -O arf.compression=gzip",
            "  barkport convert song.arf song.spy",
            "  barkport convert song.arf call.wav --entry zeta --dataset pcm --stop 0.1"
        })
final class ConvertCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "SRC", description = "A file, a folder or an address.")
    String source = "";

    @Parameters(index = "1", paramLabel = "DST", description = "What to create; its extension names the format.")
    String target = "";

    @Option(
            names = "--to",
            paramLabel = "FORMAT",
            order = 2,
            description = "The target's format, whatever its extension.")
    @Nullable
    String to;

    @Option(names = "--verify", order = 11, description = "Read the output back and compare it with the source first.")
    boolean verify;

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
                .verify(verify);
        if (to != null) {
            settings.to(to);
        }
        Report report = isAddress(source)
                ? barkport.convert(address(source), path(target), settings)
                : barkport.convert(path(source), path(target), settings);
        boolean verified = verify && !writing.dryRun;
        if (json) {
            printJson(out -> out.text("source", source)
                    .text("target", target)
                    .text("from", report.from())
                    .text("to", report.to())
                    .text("result", writing.dryRun ? "planned" : "converted")
                    .flag("verified", verified)
                    .number("entries", report.entries())
                    .number("datasets", report.datasets())
                    .number("bytes", report.bytes())
                    .flag("selection", view.selects())
                    .files("left_behind", report.leftBehind())
                    .files("copied", report.copied())
                    .notices(report.notices()));
        } else {
            summary((writing.dryRun ? "would write " : "wrote ") + target + ": "
                    + Amounts.count(report.entries(), "entry", "entries") + ", "
                    + Amounts.count(report.datasets(), "dataset", "datasets") + ", " + Amounts.bytes(report.bytes())
                    + (verified ? ", verified" : "") + notCovered(report));
        }
        return DONE;
    }

    private String notCovered(Report report) throws BarkportException {
        long losses = report.notices().stream()
                .filter(notice -> notice.level() == Notice.Level.LOSS)
                .mapToLong(Notice::count)
                .sum();
        return new Coverage(view.selects(), losses, report.copied(), report.leftBehind())
                .text((writing.dryRun ? "to copy to " : "copied to ") + FileCopy.folderBeside(path(target)));
    }

    @Override
    void afterFailure(BarkportException error) {
        // These two errors say themselves what became of the target.
        boolean aboutTarget = Set.of(Staging.NOT_FLUSHED, Staging.MOVED_ASIDE).contains(error.code());
        if (!aboutTarget && !error.code().equals(BarkportException.USAGE)) {
            terminal.message("  nothing was written to " + target);
        }
    }
}
