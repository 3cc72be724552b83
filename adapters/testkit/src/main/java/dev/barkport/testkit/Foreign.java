package dev.barkport.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/**
 * Runs the programs that check our output independently. Where one is missing, the test is skipped with a line that
 * says so; if the environment variable {@code CI} is set, it fails.
 */
public final class Foreign {
    private static final int TIMEOUT_MINUTES = 10;
    private static final Map<List<String>, Boolean> usable = new ConcurrentHashMap<>();

    private Foreign() {}

    /** The Python to run: {@code BARKPORT_PYTHON}, else the system's, which sees the system's packages. */
    public static String python() {
        String system = Files.isExecutable(Path.of("/usr/bin/python3")) ? "/usr/bin/python3" : "python3";
        return System.getenv().getOrDefault("BARKPORT_PYTHON", system);
    }

    /**
     * Runs Python with the given arguments, and returns what it printed. The test fails unless it exits with 0.
     *
     * @param modules the ones it needs, separated by commas
     */
    public static String python(String modules, Object... arguments) throws IOException {
        require("Python with " + modules, List.of(python(), "-c", "import " + modules));
        return succeed(command(python(), arguments));
    }

    /** Runs a program that knows {@code --version}, and returns what it printed. The test fails unless it exits with 0. */
    public static String run(String program, Object... arguments) throws IOException {
        require(program, List.of(program, "--version"));
        return succeed(command(program, arguments));
    }

    private static List<String> command(String program, Object[] arguments) {
        return Stream.concat(Stream.of(program), Arrays.stream(arguments).map(Object::toString))
                .toList();
    }

    private static void require(String what, List<String> probe) {
        if (!usable.computeIfAbsent(probe, Foreign::works)) {
            assertThat(System.getenv("CI"))
                    .as("%s is missing, which CI does not allow", what)
                    .isNullOrEmpty();
            System.err.println("SKIPPED: this test needs " + what);
            Assumptions.abort("needs " + what);
        }
    }

    private static boolean works(List<String> probe) {
        try {
            return execute(probe).status() == 0;
        } catch (IOException notInstalled) {
            return false;
        }
    }

    private static String succeed(List<String> command) throws IOException {
        Outcome outcome = execute(command);
        assertThat(outcome.status())
                .as("exit status of %s, which printed:%n%s", command, outcome.output())
                .isZero();
        return outcome.output();
    }

    private record Outcome(int status, String output) {}

    private static Outcome execute(List<String> command) throws IOException {
        Path log = Files.createTempFile("foreign", ".log");
        try {
            ProcessBuilder builder =
                    new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
            builder.environment().put("PYTHONUTF8", "1");
            builder.environment().put("PYTHONDONTWRITEBYTECODE", "1");
            Process process = builder.start();
            process.getOutputStream().close();
            if (!process.waitFor(TIMEOUT_MINUTES, TimeUnit.MINUTES)) {
                process.destroyForcibly();
            }
            return new Outcome(process.waitFor(), new String(Files.readAllBytes(log), UTF_8));
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted while running " + command, interruption);
        } finally {
            Files.deleteIfExists(log);
        }
    }
}
