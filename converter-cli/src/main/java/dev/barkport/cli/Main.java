package dev.barkport.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.barkport.cli.output.Failures;
import dev.barkport.cli.output.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Parses the command line, runs one command, and turns its outcome into an exit code. */
@Command(
        name = Main.PROGRAM,
        versionProvider = Main.Version.class,
        mixinStandardHelpOptions = true,
        description =
                "Converts neuroscience and bioacoustic recordings between formats, and proves that nothing changed.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  barkport convert song.arf song.bark --verify",
            "  barkport info song.bark",
            "  barkport diff song.arf song.bark",
            "  barkport batch archive migrated --to bark",
            "  barkport convert --help",
            "",
            "Exit code: 0 done, 1 diff or validate found something, 2 wrong usage, 3 could not be done,",
            "4 written but not safely on the disk."
        })
public final class Main {
    static final String PROGRAM = "barkport";

    private static final List<String> NAMES =
            List.of("convert", "info", "diff", "validate", "batch", "preview", "serve", "formats", "completion");

    private Main() {}

    public static void main(String[] arguments) {
        System.exit(runInProcess(arguments));
    }

    /** Runs a command with the streams and signals of the process, and returns its exit code. */
    static int runInProcess(String... arguments) {
        // Spares picocli from looking up converters by reflection; no option needs one of those.
        System.setProperty("picocli.converters.excludes", ".*");
        System.setProperty("picocli.disable.closures", "true");
        Terminal terminal = Terminal.ofProcess();
        CountDownLatch ended = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> terminal.cancel(ended)));
        try {
            int code = run(terminal, arguments);
            if (System.out.checkError()) {
                terminal.message("error: the result could not be written to stdout");
                return Subcommand.FAILED;
            }
            return code;
        } finally {
            ended.countDown();
        }
    }

    static int run(Terminal terminal, String... arguments) {
        CommandLine line = commandLine(List.of(arguments), terminal);
        line.setOut(terminal.out())
                .setErr(terminal.err())
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100);
        line.setParameterExceptionHandler(new UsageReport(terminal));
        if (arguments.length == 0) {
            line.usage(terminal.err());
        }
        int code = arguments.length == 0 ? Subcommand.WRONG_USAGE : line.execute(arguments);
        terminal.flush();
        return code;
    }

    /** Reading annotations takes time, so this has only the commands that the arguments need. */
    private static CommandLine commandLine(List<String> arguments, Terminal terminal) {
        String first = arguments.isEmpty() ? "" : arguments.get(0);
        if (NAMES.contains(first) && !first.equals("completion")) {
            AdapterSearch adapters = new AdapterSearch();
            adapters.startInBackground();
            return new CommandLine(CommandSpec.create().name(PROGRAM))
                    .addSubcommand(first, command(first, terminal).using(adapters));
        }
        CommandLine line = new CommandLine(new Main());
        if (!arguments.equals(List.of("--version"))) {
            NAMES.forEach(name -> line.addSubcommand(name, command(name, terminal)));
        }
        return line;
    }

    private static Subcommand command(String name, Terminal terminal) {
        return switch (name) {
            case "convert" -> new ConvertCommand(terminal);
            case "info" -> new InfoCommand(terminal);
            case "diff" -> new DiffCommand(terminal);
            case "validate" -> new ValidateCommand(terminal);
            case "batch" -> new BatchCommand(terminal);
            case "preview" -> new PreviewCommand(terminal);
            case "serve" -> new ServeCommand(terminal);
            case "formats" -> new FormatsCommand(terminal);
            default -> new CompletionCommand(terminal);
        };
    }

    /** Not a lambda: one that implements an interface of picocli cannot be put in the class archive. */
    private record UsageReport(Terminal terminal) implements CommandLine.IParameterExceptionHandler {
        @Override
        public int handleParseException(ParameterException mistake, String[] arguments) throws IOException {
            boolean json = List.of(arguments).contains("--json");
            List<String> similar = mistake instanceof CommandLine.UnmatchedArgumentException unmatched
                    ? unmatched.getSuggestions()
                    : List.of();
            String remedy = (similar.isEmpty() ? "" : "did you mean " + similar.get(0) + "? ") + "see '"
                    + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
            return Subcommand.report(
                    Failures.wrongUsage("", String.valueOf(mistake.getMessage()), remedy), json, terminal);
        }
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() throws IOException {
            try (InputStream version = requireNonNull(Main.class.getResourceAsStream("version.txt"))) {
                return new String[] {"barkport " + new String(version.readAllBytes(), UTF_8).strip()};
            }
        }
    }
}
