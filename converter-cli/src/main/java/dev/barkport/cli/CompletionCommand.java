package dev.barkport.cli;

import static java.util.Objects.requireNonNull;

import dev.barkport.Barkport;
import dev.barkport.cli.output.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(description = "Print the completion script for bash and zsh.", footer = "  source <(barkport completion)")
final class CompletionCommand extends Subcommand {
    @CommandLine.Spec
    CommandLine.Model.@Nullable CommandSpec spec;

    CompletionCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    int run(Barkport barkport) {
        terminal.out()
                .print(AutoComplete.bash("barkport", requireNonNull(spec).root().commandLine()));
        return DONE;
    }
}
