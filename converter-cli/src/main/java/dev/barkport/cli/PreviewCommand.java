package dev.barkport.cli;

import dev.barkport.Barkport;
import dev.barkport.Report;
import dev.barkport.Settings;
import dev.barkport.cli.output.Amounts;
import dev.barkport.cli.output.Failures;
import dev.barkport.cli.output.Terminal;
import dev.barkport.cli.preview.PreviewFormat;
import dev.barkport.format.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Draw a recording on one self-contained web page.",
        footer = {
            "  barkport preview song.arf song.html",
            "  barkport preview song.arf zeta.html --entry zeta --stop 0.1"
        })
final class PreviewCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "SRC", description = "A file, a folder or an address.")
    String source = "";

    @Parameters(index = "1", paramLabel = "OUT.html", description = "The page to create.")
    String target = "";

    @Option(names = "--overwrite", order = 13, description = "Replace the page if it exists.")
    boolean overwrite;

    @Mixin
    ReadOptions reading = new ReadOptions();

    @Mixin
    ViewOptions view = new ViewOptions();

    PreviewCommand(Terminal terminal) {
        super(terminal);
    }

    /** The page is written as a format, so that it is staged and guarded like any other target. */
    @Override
    int run(Barkport barkport) throws IOException {
        if (!target.toLowerCase(Locale.ROOT).matches(".*\\.html?")) {
            throw Failures.wrongUsage(target, "a page's name must end in .html", "give SRC first, and then the page");
        }
        Format page = new PreviewFormat(
                isAddress(source)
                        ? source
                        : String.valueOf(
                                path(source).toAbsolutePath().normalize().getFileName()));
        Barkport drawing = Barkport.of(
                Stream.concat(barkport.formats().stream(), Stream.of(page)).toArray(Format[]::new));
        Settings settings = view.applyTo(reading.settings(listener()), reading.zone())
                .to(page.id())
                .overwrite(overwrite);
        Report report = isAddress(source)
                ? drawing.convert(address(source), path(target), settings)
                : drawing.convert(path(source), path(target), settings);
        if (json) {
            printJson(out -> out.text("source", source).text("target", target).notices(report.notices()));
        } else {
            summary("wrote " + target + ": " + Amounts.bytes(Files.size(path(target))));
        }
        return DONE;
    }
}
