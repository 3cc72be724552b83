package dev.barkport.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.cli.output.Terminal;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One finished run of the command. */
record Run(int code, String out, String err) {
    static Run of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Main.run(
                new Terminal(out, err, false),
                Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
        return new Run(code, out.toString(), err.toString());
    }

    static Run ok(Object... arguments) {
        return of(arguments).expect(0);
    }

    /** Starts the command as a process of its own, with its output in {@code log}. */
    static Process start(Path log, Object... arguments) throws IOException {
        return jvm(Main.class.getName(), List.of(arguments))
                .redirectOutput(log.toFile())
                .start();
    }

    /** Runs a class or a source file in a JVM of its own; {@code out} holds both its streams. */
    static Run java(Path folder, String main, List<String> arguments) throws IOException, InterruptedException {
        Path log = folder.resolve("output.log");
        Process process = jvm(main, arguments)
                .directory(folder.toFile())
                .redirectOutput(log.toFile())
                .start();
        if (!process.waitFor(5, TimeUnit.MINUTES)) {
            process.destroyForcibly();
        }
        return new Run(process.waitFor(), Files.readString(log), "");
    }

    private static ProcessBuilder jvm(String main, List<?> arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-ea",
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                main));
        arguments.forEach(argument -> command.add(argument.toString()));
        return new ProcessBuilder(command).redirectErrorStream(true);
    }

    /** A path in the checkout. */
    static Path inProject(String relative) {
        return TestFiles.testdata("").resolveSibling(relative);
    }

    static List<String> names(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    Run expect(int expected) {
        assertThat(code).as("exit code after:%n%s%s", out, err).isEqualTo(expected);
        return this;
    }
}
