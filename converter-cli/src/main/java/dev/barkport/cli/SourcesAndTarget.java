package dev.barkport.cli;

import dev.barkport.Barkport;
import dev.barkport.Report;
import dev.barkport.Settings;
import dev.barkport.cli.output.Failures;
import dev.barkport.format.BarkportException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Parameters;

/** The arguments of a command that writes one target from any number of sources. Flags may stand between them. */
final class SourcesAndTarget {
    @Parameters(index = "0", paramLabel = "SRC", description = "A file, a folder or an address.")
    String first = "";

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "[SRC...] DST",
            hideParamSyntax = true,
            description = "Any further files or folders, and last what to create.")
    List<String> rest = new ArrayList<>();

    List<String> sources() {
        return Stream.concat(Stream.of(first), rest.stream().limit(rest.size() - 1L))
                .toList();
    }

    String target() {
        return rest.get(rest.size() - 1);
    }

    Report convert(Barkport barkport, Settings settings) throws BarkportException {
        Path target = Subcommand.path(target());
        if (rest.size() == 1 && Subcommand.isAddress(first)) {
            return barkport.convert(Subcommand.address(first), target, settings);
        }
        List<Path> paths = new ArrayList<>();
        for (String source : sources()) {
            if (Subcommand.isAddress(source)) {
                throw Failures.wrongUsage(
                        source,
                        "an address must be the only source",
                        "convert the files first, and then add it with --append");
            }
            paths.add(Subcommand.path(source));
        }
        return barkport.convert(paths, target, settings);
    }
}
