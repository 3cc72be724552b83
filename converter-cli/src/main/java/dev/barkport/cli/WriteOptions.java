package dev.barkport.cli;

import dev.barkport.Settings;
import dev.barkport.cli.output.Failures;
import dev.barkport.format.BarkportException;
import picocli.CommandLine.Option;

/** The flags that say how to write a target. */
final class WriteOptions {
    @Option(names = "--dry-run", order = 12, description = "Plan and print the notices, but write nothing.")
    boolean dryRun;

    @Option(names = "--overwrite", order = 13, description = "Replace the target, once the new one is whole.")
    boolean overwrite;

    @Option(
            names = "--copy-other-files",
            order = 13,
            description = "Also copy and check the files that are not converted, such as videos and notes.")
    boolean copyOtherFiles;

    @Option(names = "--strict", order = 15, description = "Stop at a warning.")
    boolean strict;

    @Option(names = "--no-sync", order = 16, description = "Do not wait until the output is on the disk.")
    boolean noSync;

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 17,
            description = "How many threads may work; by default one per processor.")
    int threads = Runtime.getRuntime().availableProcessors();

    Settings applyTo(Settings settings) throws BarkportException {
        if (threads < 1) {
            throw Failures.wrongUsage("--threads", "there must be at least one thread", "give 1 or more");
        }
        return settings.dryRun(dryRun)
                .overwrite(overwrite)
                .strict(strict)
                .sync(!noSync)
                .threads(threads);
    }
}
