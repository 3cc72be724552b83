package dev.barkport.cli;

import dev.barkport.Settings;
import dev.barkport.cli.output.Failures;
import dev.barkport.format.BarkportException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that join entries or cut them into pieces. */
final class EntryOptions {
    @Option(names = "--concatenate", order = 30, description = "Join the entries end to end into one.")
    boolean concatenate;

    @Option(
            names = "--split-at",
            paramLabel = "DATASET",
            order = 31,
            description = "Make an entry of each interval of these events, with its labels as attributes.")
    @Nullable
    String splitAt;

    @Option(
            names = "--pad",
            paramLabel = "SEC",
            order = 32,
            description = "With --split-at, take this much more before and after.")
    @Nullable
    Double pad;

    @Option(
            names = "--split-every",
            paramLabel = "SEC",
            order = 33,
            description = "Cut each entry into entries of this length.")
    @Nullable
    Double splitEvery;

    void applyTo(Settings settings) throws BarkportException {
        if (pad != null && splitAt == null) {
            throw Failures.wrongUsage("--pad", "there is nothing to pad", "give --split-at too");
        } else if (pad != null && !(pad >= 0 && Double.isFinite(pad))) {
            throw Failures.wrongUsage("--pad", pad + " is no length", "give 0 or more seconds");
        } else if (splitEvery != null && !(splitEvery > 0 && Double.isFinite(splitEvery))) {
            throw Failures.wrongUsage("--split-every", splitEvery + " is no length", "give more than 0 seconds");
        }
        settings.concatenate(concatenate);
        if (splitAt != null) {
            settings.splitAt(splitAt, pad == null ? 0 : pad);
        }
        if (splitEvery != null) {
            settings.splitEvery(splitEvery);
        }
    }

    boolean makesEntries() {
        return concatenate || splitAt != null || splitEvery != null;
    }

    /** Whether anything is left out. */
    boolean selects() {
        return splitAt != null;
    }

    /** Changes whenever a flag does, and is empty if none is given. */
    String signature() {
        return makesEntries() ? " entries " + Arrays.asList(concatenate, splitAt, pad, splitEvery) : "";
    }
}
