package dev.barkport.model;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Places a dataset's times within its entry. Numbers are kept as the source gave them.
 *
 * @param rate samples per second; events that are timed in seconds need none
 * @param offset from the entry's timestamp to the dataset's time 0, if stated
 * @param offsetUnits {@link #SAMPLES}, {@link #SECONDS} or another unit of time; empty without an offset
 */
public record Timebase(Value.@Nullable Numeric rate, Value.@Nullable Numeric offset, String offsetUnits) {
    public static final String SECONDS = "s";
    public static final String SAMPLES = "samples";

    /** No rate and no offset. */
    public static final Timebase NONE = new Timebase(null, null, "");

    // Java 17 drops the nullness of a compact constructor's parameters.
    public Timebase(Value.@Nullable Numeric rate, Value.@Nullable Numeric offset, String offsetUnits) {
        this.rate = rate;
        this.offset = offset;
        this.offsetUnits = offset == null ? "" : offsetUnits;
    }

    /** A rate with no offset. */
    public static Timebase of(double hertz) {
        return new Timebase(Value.Numeric.of(hertz), null, "");
    }

    public Timebase withOffset(Value.Numeric amount, String units) {
        return new Timebase(rate, amount, units);
    }

    /** The rate, or NaN if there is none. */
    public double hertz() {
        return rate == null ? Double.NaN : rate.doubleValue();
    }

    /**
     * The usual spelling of a unit of time: {@code s} for {@code Seconds} or {@code sec}, {@code ms} for {@code msec},
     * {@code samples} for {@code sample}. Any other text is returned as it is.
     */
    public static String symbol(String units) {
        return TimeUnits.symbol(units);
    }

    /** How many of these units make a second; NaN if they are no units of time, or are samples and there is no rate. */
    public double perSecond(String units) {
        String symbol = symbol(units);
        return symbol.equals(SAMPLES) ? hertz() : TimeUnits.perSecond(symbol);
    }

    /** The offset in the given units: 0 if there is none, and NaN if it cannot be converted. */
    public double offsetIn(String units) {
        if (offset == null || offset.doubleValue() == 0) {
            return 0;
        }
        return symbol(units).equals(symbol(offsetUnits))
                ? offset.doubleValue()
                : offset.doubleValue() * perSecond(units) / perSecond(offsetUnits);
    }

    // Spelled out for a quick start, as in Value.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Timebase that
                && Objects.equals(rate, that.rate)
                && Objects.equals(offset, that.offset)
                && offsetUnits.equals(that.offsetUnits);
    }

    @Override
    public int hashCode() {
        return Objects.hash(rate, offset, offsetUnits);
    }
}
