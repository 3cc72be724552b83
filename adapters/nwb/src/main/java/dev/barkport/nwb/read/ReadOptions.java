package dev.barkport.nwb.read;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Option;
import java.util.List;
import java.util.Optional;

/** The options for reading. */
public final class ReadOptions {

    private static final String TIMESTAMPS = "timestamps";

    public static final List<Option> DECLARED = List.of(
            new Option(
                    TIMESTAMPS,
                    "auto|rate|events",
                    "whether a series with timestamps is read as sampled data or as events; by default, sampled where they are regular"));

    /** What a series with timestamps becomes. */
    enum TimestampMode {
        AUTO,
        RATE,
        EVENTS
    }

    private ReadOptions() {}

    /** Empty if the user has not chosen. */
    static Optional<TimestampMode> timestampMode(Context context) throws BarkportException {
        String choice = context.option(TIMESTAMPS).orElse(null);
        if (choice == null) {
            return Optional.empty();
        }
        return Optional.of(
                switch (choice) {
                    case "auto" -> TimestampMode.AUTO;
                    case "rate" -> TimestampMode.RATE;
                    case "events" -> TimestampMode.EVENTS;
                    default ->
                        throw new BarkportException(
                                BarkportException.USAGE,
                                "nwb." + TIMESTAMPS,
                                "'" + choice + "' is no way to read timestamps",
                                "use auto, rate or events");
                });
    }
}
