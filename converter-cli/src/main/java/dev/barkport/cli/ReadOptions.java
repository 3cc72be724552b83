package dev.barkport.cli;

import dev.barkport.Listener;
import dev.barkport.Settings;
import dev.barkport.cli.output.Failures;
import dev.barkport.format.BarkportException;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to read a source. */
final class ReadOptions {
    @Option(
            names = "--from",
            paramLabel = "FORMAT",
            order = 1,
            description = "The source's format; by default told from its content.")
    @Nullable
    String from;

    @Option(
            names = "-O",
            paramLabel = "FORMAT.KEY=VALUE",
            order = 3,
            description = "An option of a format; 'barkport formats' lists them.")
    Map<String, String> options = new LinkedHashMap<>();

    @Option(
            names = "--timezone",
            paramLabel = "ZONE",
            order = 4,
            description = "Where it was recorded, as in America/Chicago or -06:00.")
    @Nullable
    String timezone;

    @Option(names = "--allow-loss", order = 14, description = "Go on although data is dropped or altered.")
    boolean allowLoss;

    Settings settings(Listener listener) throws BarkportException {
        Settings settings = new Settings().listener(listener).allowLoss(allowLoss);
        options.forEach(settings::option);
        zone().ifPresent(settings::zone);
        return from == null ? settings : settings.from(from);
    }

    Optional<ZoneId> zone() throws BarkportException {
        try {
            return Optional.ofNullable(timezone).map(ZoneId::of);
        } catch (DateTimeException unknown) {
            throw Failures.wrongUsage(
                    "--timezone", "'" + timezone + "' is no time zone", "give one like America/Chicago, UTC or -06:00");
        }
    }

    /** Changes whenever a flag does that bears on the output. */
    String signature() {
        return Arrays.asList(new TreeMap<>(options), timezone).toString();
    }
}
