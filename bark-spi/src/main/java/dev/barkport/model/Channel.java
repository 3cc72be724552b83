package dev.barkport.model;

import org.jspecify.annotations.Nullable;

/**
 * What is known of one channel of sampled data.
 *
 * @param name empty if it has none
 * @param units empty if unknown
 * @param scale the factor from stored values to {@code units}, if stated
 */
public record Channel(String name, String units, @Nullable Double scale, Attributes attributes) {
    /** A channel of which nothing is known. */
    public static final Channel UNKNOWN = of("", "");

    public static Channel of(String name, String units) {
        return new Channel(name, units, null, Attributes.NONE);
    }

    public Channel withName(String replacement) {
        return new Channel(replacement, units, scale, attributes);
    }

    public Channel withUnits(String replacement) {
        return new Channel(name, replacement, scale, attributes);
    }

    /** The same channel with another scale, or with none. */
    public Channel withScale(@Nullable Double replacement) {
        return new Channel(name, units, replacement, attributes);
    }
}
