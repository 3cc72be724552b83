package dev.barkport.cli;

import dev.barkport.Barkport;
import dev.barkport.Listener;
import dev.barkport.Settings;
import dev.barkport.cli.output.Failures;
import dev.barkport.cli.output.JsonOutput;
import dev.barkport.cli.output.ProgressBar;
import dev.barkport.cli.output.Terminal;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Notice;
import dev.barkport.internal.files.Staging;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What all commands share: their common flags, and the wording of failures. */
@Command(sortOptions = false, abbreviateSynopsis = true, footerHeading = "%nExamples:%n")
abstract class Subcommand implements Callable<Integer> {
    static final int DONE = 0;
    static final int FOUND = 1;
    static final int WRONG_USAGE = 2;
    static final int FAILED = 3;
    static final int NOT_FLUSHED = 4;

    private static final Pattern ADDRESS = Pattern.compile("(?s)[A-Za-z][A-Za-z0-9+.-]+://.*");

    final Terminal terminal;

    private AdapterSearch adapters = new AdapterSearch();

    @Option(names = "--json", order = 90, description = "Print the result as JSON.")
    boolean json;

    @Option(
            names = {"-q", "--quiet"},
            order = 91,
            description = "Print no progress, notes or summary.")
    boolean quiet;

    @Option(names = "--debug", order = 92, description = "Show the stack trace of an error.")
    boolean debug;

    @Option(
            names = {"-h", "--help"},
            order = 93,
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    Subcommand(Terminal terminal) {
        this.terminal = terminal;
    }

    /** Takes the adapters from a search that may be under way. */
    final Subcommand using(AdapterSearch search) {
        adapters = search;
        return this;
    }

    /** Does the work, and returns the exit code. */
    abstract int run(Barkport barkport) throws IOException;

    /** Adds to the message of a failure. */
    void afterFailure(BarkportException error) {}

    @Override
    public final Integer call() throws IOException {
        try {
            return run(adapters.result(this::show));
        } catch (IOException | RuntimeException | LinkageError | VirtualMachineError failure) {
            BarkportException error = Failures.explain(failure);
            int code = report(error, json, terminal);
            afterFailure(error);
            if (debug) {
                failure.printStackTrace(terminal.err());
            }
            return code;
        }
    }

    /** Prints an error, and returns its exit code. */
    static int report(BarkportException error, boolean json, Terminal terminal) throws IOException {
        terminal.message("error: " + (error.place().isEmpty() ? "" : error.place() + ": ") + error.problem());
        if (!error.remedy().isEmpty()) {
            terminal.message("  " + error.remedy());
        }
        if (json) {
            JsonOutput.write(terminal.out(), out -> out.error(error));
        }
        return switch (error.code()) {
            case BarkportException.USAGE -> WRONG_USAGE;
            case Staging.NOT_FLUSHED -> NOT_FLUSHED;
            default -> FAILED;
        };
    }

    void show(Notice notice) {
        if (!quiet || notice.level() != Notice.Level.NOTE) {
            terminal.message(notice.toString());
        }
    }

    /** Prints a line of the result that a quiet run can do without. */
    void summary(String line) {
        if (!quiet) {
            terminal.result(line);
        }
    }

    void printJson(JsonOutput.Fields fields) throws IOException {
        terminal.flush();
        JsonOutput.write(terminal.out(), fields);
    }

    /** Prints notices and progress, and passes Ctrl-C on. */
    Listener listener() {
        ProgressBar bar = new ProgressBar(terminal::status, System::nanoTime);
        return new Listener() {
            @Override
            public void notice(Notice notice) {
                show(notice);
            }

            @Override
            public void progress(Stage stage, long done, long total) {
                if (!quiet && terminal.interactive()) {
                    bar.update(stage.name().toLowerCase(Locale.ROOT), done, total);
                }
            }

            @Override
            public boolean cancelled() {
                return terminal.cancelled();
            }
        };
    }

    static boolean isAddress(String source) {
        return ADDRESS.matcher(source).matches();
    }

    static URI address(String source) throws BarkportException {
        try {
            return new URI(source.replace(" ", "%20"));
        } catch (URISyntaxException malformed) {
            throw Failures.wrongUsage(
                    source, "this is not an address: " + malformed.getReason(), "write special characters as %XX");
        }
    }

    static Path path(String name) throws BarkportException {
        try {
            Path path = Path.of(name);
            // Java hands over this character in place of each byte of an argument that it cannot decode.
            if (name.indexOf('\uFFFD') >= 0 && !Files.exists(path)) {
                throw new BarkportException(
                        "bad-path", name, "this name is not UTF-8", "give one that is; convmv renames files");
            }
            return path;
        } catch (InvalidPathException malformed) {
            throw Failures.wrongUsage(
                    name, "this is not a path: " + malformed.getReason(), "check it, and run in a UTF-8 locale");
        }
    }

    static Recording open(Barkport barkport, String source, Settings settings) throws BarkportException {
        return isAddress(source) ? barkport.open(address(source), settings) : barkport.open(path(source), settings);
    }
}
