package dev.barkport.cli;

import dev.barkport.Barkport;
import dev.barkport.Report;
import dev.barkport.Settings;
import dev.barkport.cli.output.Amounts;
import dev.barkport.cli.output.Failures;
import dev.barkport.cli.output.Terminal;
import dev.barkport.cli.preview.PreviewFormat;
import dev.barkport.cli.preview.SpectrogramOptions;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Draw a recording on one self-contained web page.",
        footer = {
            "  barkport preview song.arf song.html",
            "  barkport preview song.arf zeta.html --entry zeta --stop 0.1",
            "  barkport preview song.arf emg.html --spectrogram emg --max-frequency 500"
        })
final class PreviewCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "SRC", description = "A file, a folder or an address.")
    String source = "";

    @Parameters(index = "1", paramLabel = "OUT.html", description = "The page to create.")
    String target = "";

    @Option(names = "--overwrite", order = 13, description = "Replace the page if it exists.")
    boolean overwrite;

    @Option(
            names = "--spectrogram",
            paramLabel = "GLOB",
            order = 15,
            description = "Draw spectrograms of these datasets too; sound always gets one.")
    List<String> spectrograms = new ArrayList<>();

    @Option(
            names = "--max-frequency",
            paramLabel = "HZ",
            order = 16,
            description = "The top of the spectrograms; by default chosen by the rate.")
    @Nullable
    Double maxHertz;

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
        if (maxHertz != null && !(maxHertz > 0)) {
            throw Failures.wrongUsage("--max-frequency", "it must be above 0", "give it in Hz, such as 8000");
        }
        Format page = new PreviewFormat(
                isAddress(source)
                        ? source
                        : String.valueOf(
                                path(source).toAbsolutePath().normalize().getFileName()),
                new SpectrogramOptions(isSoundFormat(barkport), spectrograms, maxHertz));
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

    /** False also for a source that cannot be opened, which the conversion then explains. */
    private boolean isSoundFormat(Barkport barkport) throws BarkportException {
        if (reading.from != null) {
            return barkport.formats().stream()
                    .anyMatch(format -> format.id().equals(reading.from) && format.isForSound());
        }
        return !isAddress(source)
                && Files.exists(path(source))
                && barkport.detect(path(source)).filter(Format::isForSound).isPresent();
    }
}
