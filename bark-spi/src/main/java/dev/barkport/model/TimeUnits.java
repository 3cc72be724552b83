package dev.barkport.model;

import java.util.Locale;
import java.util.Map;

/** The units of time, in the spellings that people and programs use. */
final class TimeUnits {
    /** Symbols are matched in their own case: mS is millisiemens. */
    private static final Map<String, Double> PER_SECOND =
            Map.of("s", 1.0, "ms", 1e3, "us", 1e6, "µs", 1e6, "μs", 1e6, "ns", 1e9, "min", 1 / 60.0, "h", 1 / 3600.0);

    /** Words, in lower case and in the singular. */
    private static final Map<String, String> SYMBOLS = Map.ofEntries(
            Map.entry("sample", Timebase.SAMPLES),
            Map.entry("second", "s"),
            Map.entry("sec", "s"),
            Map.entry("millisecond", "ms"),
            Map.entry("millisec", "ms"),
            Map.entry("msec", "ms"),
            Map.entry("microsecond", "us"),
            Map.entry("microsec", "us"),
            Map.entry("usec", "us"),
            Map.entry("µsec", "us"),
            Map.entry("μsec", "us"),
            Map.entry("nanosecond", "ns"),
            Map.entry("nanosec", "ns"),
            Map.entry("nsec", "ns"),
            Map.entry("minute", "min"),
            Map.entry("min", "min"),
            Map.entry("hour", "h"),
            Map.entry("hr", "h"));

    private TimeUnits() {}

    static String symbol(String units) {
        if (units.equals(Timebase.SAMPLES) || PER_SECOND.containsKey(units)) {
            return units;
        }
        String trimmed = units.strip();
        String word = trimmed.toLowerCase(Locale.ROOT);
        String singular = word.endsWith("s") ? word.substring(0, word.length() - 1) : word;
        return PER_SECOND.containsKey(trimmed) ? trimmed : SYMBOLS.getOrDefault(singular, units);
    }

    /** NaN for samples, and for what is no symbol of a unit of time. */
    static double perSecond(String symbol) {
        return PER_SECOND.getOrDefault(symbol, Double.NaN);
    }
}
