package dev.barkport.cli;

import dev.barkport.Barkport;
import dev.barkport.Difference;
import dev.barkport.Settings;
import dev.barkport.cli.output.Amounts;
import dev.barkport.cli.output.Terminal;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        description = "Tell whether two recordings, in any formats, are the same; name each difference.",
        footer = {"  barkport diff song.arf song.bark", "  barkport diff song.arf zeta.bark --entry zeta"})
final class DiffCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "A", description = "The first recording.")
    String first = "";

    @Parameters(
            index = "1",
            paramLabel = "B",
            description = "The second. Selections apply to both, changes to A alone.")
    String second = "";

    @Mixin
    ReadOptions reading = new ReadOptions();

    @Mixin
    ViewOptions view = new ViewOptions();

    DiffCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    int run(Barkport barkport) throws IOException {
        Settings settings = view.applyTo(reading.settings(listener()), reading.zone());
        List<Difference> differences;
        try (Recording a = open(barkport, first, settings);
                Recording b = open(barkport, second, view.applyToResult(reading.settings(listener())))) {
            differences = barkport.diff(a, b);
        }
        if (json) {
            printJson(out -> out.text("first", first)
                    .text("second", second)
                    .flag("same", differences.isEmpty())
                    .objects(
                            "differences",
                            differences,
                            each -> out.text("place", each.place()).text("message", each.message())));
        } else {
            differences.forEach(difference -> summary(difference.toString()));
            summary(first + " and " + second + verdict(differences.size()));
        }
        return differences.isEmpty() ? DONE : FOUND;
    }

    private String verdict(int differences) {
        if (differences > 0) {
            return ": " + Amounts.count(differences, "difference", "differences");
        }
        return view.selects() || reading.allowLoss ? " are the same in the parts compared" : " are the same recording";
    }
}
