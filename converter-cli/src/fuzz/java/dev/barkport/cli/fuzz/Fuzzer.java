package dev.barkport.cli.fuzz;

import com.code_intelligence.jazzer.Jazzer;
import com.code_intelligence.jazzer.sanitizers.Constants;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** Runs Jazzer on one target. The arguments are the target, the folder to work in, and any flags for Jazzer. */
public final class Fuzzer {
    /** An input takes milliseconds; this leaves room for a busy machine. */
    private static final int HANG_SECONDS = 40;

    /** After this many different faults, a run ends early. */
    private static final int MAX_FAULTS = 30;

    private static FuzzTarget target;
    private static Path sources;
    private static Path faults;

    private Fuzzer() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path folder = Path.of(arguments[1], arguments[0]);
        Path corpus = Files.createDirectories(folder.resolve("corpus"));
        target = FuzzTarget.named(arguments[0]);
        sources = Files.createTempDirectory(folder, "source");
        faults = Files.createDirectories(folder.resolve("faults"));
        for (byte[] seed : target.seeds()) {
            Files.write(corpus.resolve("seed-" + HexFormat.of().toHexDigits(Arrays.hashCode(seed))), seed);
        }
        // Jazzer sees into just those classes that are loaded after it starts, so no parser may run before.
        List<String> flags = new ArrayList<>(List.of(
                "--target_class=" + Fuzzer.class.getName(),
                "--instrumentation_includes=dev.barkport.**",
                "--instrumentation_excludes=dev.barkport.cli.**",
                "--custom_hook_includes=dev.barkport.**",
                "--custom_hook_excludes=dev.barkport.cli.**",
                "--custom_hooks=" + ChecksumHook.class.getName(),
                // The sanitizers look for injection into interpreters and connections, which no parser uses.
                "--disabled_hooks=" + String.join(File.pathSeparator, Constants.SANITIZER_HOOK_NAMES),
                "--keep_going=" + MAX_FAULTS,
                "--reproducer_path=" + Files.createDirectories(folder.resolve("jazzer")),
                "-artifact_prefix=" + folder.resolve("jazzer") + File.separator,
                "-dict=" + FuzzDictionary.write(target.adapter, folder.resolve("dictionary.txt")),
                "-len_control=0",
                "-entropic_scale_per_exec_time=1",
                "-timeout=" + HANG_SECONDS,
                "-print_final_stats=1"));
        flags.addAll(List.of(arguments).subList(2, arguments.length));
        flags.add(corpus.toString());
        Jazzer.main(flags.toArray(String[]::new));
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        ChecksumHook.forget();
        try {
            InputCheck.run(target, input, sources);
        } catch (IOException | RuntimeException | Error fault) {
            keepShortest(ChecksumHook.mend(input), fault);
            throw fault;
        }
    }

    /** Keeps the shortest input for each kind of fault and place that throws it. */
    private static void keepShortest(byte[] input, Throwable fault) throws IOException {
        Path file = faults.resolve(fault.getClass().getSimpleName() + "-"
                + HexFormat.of().toHexDigits(Arrays.hashCode(fault.getStackTrace())));
        if (!Files.exists(file) || input.length < Files.size(file)) {
            Files.write(file, input);
        }
    }
}
