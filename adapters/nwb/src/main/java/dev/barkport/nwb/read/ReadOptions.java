package dev.barkport.nwb.read;

import dev.barkport.format.Option;
import java.util.List;

/** The options for reading. */
public final class ReadOptions {

    private static final String TIMESTAMPS = "timestamps";

    public static final List<Option> DECLARED = List.of(
            new Option(
                    TIMESTAMPS,
                    "auto|rate|events",
                    "whether a series with timestamps is read as sampled data or as events; by default, sampled where they are regular"));

    private ReadOptions() {}
}
