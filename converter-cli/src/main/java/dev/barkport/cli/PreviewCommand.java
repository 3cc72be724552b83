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
import dev.barkport.model.Value;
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

@Command(
        description = "Draw a recording on one self-contained web page.",
        footer = {
            "  barkport preview song.arf song.html",
            "  barkport preview song.wav song.TextGrid song.html",
            "  barkport preview song.arf zeta.html --entry zeta --stop 0.1",
            "  barkport preview song.arf emg.html --spectrogram emg --max-frequency 500"
        })
final class PreviewCommand extends Subcommand {
    @Mixin
    SourcesAndTarget paths = new SourcesAndTarget();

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
        String target = paths.target();
        List<String> sources = paths.sources();
        if (!target.toLowerCase(Locale.ROOT).matches(".*\\.html?")) {
            throw Failures.wrongUsage(target, "a page's name must end in .html", "give SRC first, and then the page");
        }
        if (maxHertz != null && !(maxHertz > 0)) {
            throw Failures.wrongUsage("--max-frequency", "it must be above 0", "give it in Hz, such as 8000");
        }
        Format page = new PreviewFormat(
                title(sources), new SpectrogramOptions(areSoundFiles(barkport, sources), spectrograms, maxHertz));
        Barkport drawing = Barkport.of(
                Stream.concat(barkport.formats().stream(), Stream.of(page)).toArray(Format[]::new));
        Settings settings = view.applyTo(reading.settings(listener()), reading.zone())
                .to(page.id())
                .overwrite(overwrite);
        Report report = paths.convert(drawing, settings);
        if (json) {
            printJson(out -> out.text("source", sources.get(0))
                    .value("sources", Value.of(sources.stream().map(Value::of).toList()))
                    .text("target", target)
                    .notices(report.notices()));
        } else {
            summary("wrote " + target + ": " + Amounts.bytes(Files.size(path(target))));
        }
        return DONE;
    }

    private static String title(List<String> sources) throws BarkportException {
        String first = sources.get(0);
        String name = isAddress(first)
                ? first
                : String.valueOf(path(first).toAbsolutePath().normalize().getFileName());
        return sources.size() == 1
                ? name
                : name + " and " + Amounts.count(sources.size() - 1L, "more source", "more sources");
    }

    /** Label files do not count, and neither does a source that is missing, which the conversion then explains. */
    private boolean areSoundFiles(Barkport barkport, List<String> sources) throws BarkportException {
        if (reading.from != null) {
            return barkport.formats().stream()
                    .anyMatch(format -> format.id().equals(reading.from) && format.isForSound());
        }
        List<Format> formats = new ArrayList<>();
        for (String source : sources) {
            if (!isAddress(source) && Files.exists(path(source))) {
                barkport.detect(path(source)).filter(Format::holdsRecordings).ifPresent(formats::add);
            }
        }
        return !formats.isEmpty() && formats.stream().allMatch(Format::isForSound);
    }
}
