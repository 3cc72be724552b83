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
import picocli.CommandLine.ParameterException;

/** Parses the command line, runs one command, and turns its outcome into an exit code. */
@Command(
        name = "barkport",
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
    private static final List<String> NAMES =
            List.of("convert", "info", "diff", "validate", "batch", "preview", "serve", "formats", "completion");

    private Main() {}

    public static void main(String[] arguments) {
        // Spares picocli from looking up converters that no option needs.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        System.setProperty("picocli.disable.closures", "true");
        Terminal terminal = Terminal.ofProcess();
        CountDownLatch ended = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> terminal.cancel(ended)));
        int code;
        try {
            code = run(terminal, arguments);
            if (System.out.checkError()) {
                terminal.message("error: the result could not be written to stdout");
                code = Subcommand.FAILED;
            }
        } finally {
            ended.countDown();
        }
        System.exit(code);
    }

    static int run(Terminal terminal, String... arguments) {
        CommandLine line = new CommandLine(new Main());
        // Reading a command's annotations takes time, so only the one that is asked for is added.
        boolean named = arguments.length > 0 && NAMES.contains(arguments[0]) && !arguments[0].equals("completion");
        (named ? List.of(arguments[0]) : NAMES).forEach(name -> line.addSubcommand(name, command(name, terminal)));
        line.setOut(terminal.out())
                .setErr(terminal.err())
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100);
        line.setParameterExceptionHandler(
                (mistake, given) -> usage(mistake, List.of(given).contains("--json"), terminal));
        if (arguments.length == 0) {
            line.usage(terminal.err());
        }
        int code = arguments.length == 0 ? Subcommand.WRONG_USAGE : line.execute(arguments);
        terminal.flush();
        return code;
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

    private static int usage(ParameterException mistake, boolean json, Terminal terminal) throws IOException {
        List<String> similar = mistake instanceof CommandLine.UnmatchedArgumentException unmatched
                ? unmatched.getSuggestions()
                : List.of();
        String remedy = (similar.isEmpty() ? "" : "did you mean " + similar.get(0) + "? ") + "see '"
                + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
        return Subcommand.report(Failures.wrongUsage("", String.valueOf(mistake.getMessage()), remedy), json, terminal);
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
