package dev.barkport.cli;

import dev.barkport.Barkport;
import dev.barkport.Settings;
import dev.barkport.cli.output.Amounts;
import dev.barkport.cli.output.InfoJson;
import dev.barkport.cli.output.InfoTree;
import dev.barkport.cli.output.Terminal;
import dev.barkport.format.Format;
import dev.barkport.format.Notice;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        description = "List the entries and datasets of a recording.",
        footer = {"  barkport info song.arf", "  barkport info song.bark --entry zeta --json"})
final class InfoCommand extends Subcommand {
    @Parameters(paramLabel = "SRC", description = "A file, a folder or an address.")
    String source = "";

    @Mixin
    ReadOptions reading = new ReadOptions();

    @Mixin
    ViewOptions view = new ViewOptions();

    private final List<Notice> notices = new ArrayList<>();

    InfoCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    int run(Barkport barkport) throws IOException {
        Settings settings = view.applyTo(reading.settings(listener()), reading.zone());
        try (Recording recording =
                isAddress(source) ? open(barkport, source, settings) : barkport.describe(path(source), settings)) {
            String format = formatOfSource(barkport);
            if (json) {
                printJson(out -> InfoJson.write(
                                recording, out.text("source", source).text("format", format))
                        .notices(notices));
            } else {
                terminal.result(source + "  " + format + ", "
                        + Amounts.count(recording.entries().size(), "entry", "entries"));
                InfoTree.print(recording, terminal::result);
            }
        }
        return DONE;
    }

    private String formatOfSource(Barkport barkport) throws IOException {
        if (reading.from != null) {
            return reading.from;
        }
        return isAddress(source)
                ? "stream"
                : barkport.detect(path(source)).map(Format::id).orElse("");
    }

    @Override
    void show(Notice notice) {
        notices.add(notice);
        super.show(notice);
    }
}
