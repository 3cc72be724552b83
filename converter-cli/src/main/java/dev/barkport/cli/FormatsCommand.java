package dev.barkport.cli;

import dev.barkport.Barkport;
import dev.barkport.cli.output.Terminal;
import dev.barkport.format.Format;
import dev.barkport.model.Value;
import java.io.IOException;
import java.util.Locale;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;

@Command(description = "List the formats and their options.", footer = "  barkport formats --json")
final class FormatsCommand extends Subcommand {
    FormatsCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    int run(Barkport barkport) throws IOException {
        if (json) {
            printJson(out -> out.objects(
                    "formats",
                    barkport.formats(),
                    format -> out.text("id", format.id())
                            .text("extension", format.extension())
                            .text("description", format.description())
                            .flag("reads", format.reads())
                            .flag("writes", format.writes())
                            .value(
                                    "schemes",
                                    Value.of(format.schemes().stream()
                                            .sorted()
                                            .map(Value::of)
                                            .toList()))
                            .objects(
                                    "options",
                                    format.options(),
                                    option -> out.text("key", format.id() + "." + option.name())
                                            .text("values", option.values())
                                            .text("description", option.description()))));
        } else {
            barkport.formats().forEach(this::print);
        }
        return DONE;
    }

    private void print(Format format) {
        String abilities = format.reads() ? "reads" : "writes";
        if (format.reads() && format.writes()) {
            abilities = "reads, writes";
        }
        terminal.result(String.format(
                Locale.ROOT,
                "%-10s %-16s %-14s %s",
                format.id(),
                format.writes() || !format.holdsRecordings() ? String.join(" ", format.extensions()) : "",
                abilities,
                format.description()));
        if (!format.schemes().isEmpty()) {
            terminal.result("    also reads "
                    + format.schemes().stream()
                            .sorted()
                            .map(scheme -> scheme + "://")
                            .collect(Collectors.joining(", ")));
        }
        format.options().forEach(option -> {
            terminal.result("    -O " + format.id() + "." + option.name() + "=" + option.values());
            terminal.result("        " + option.description());
        });
    }
}
