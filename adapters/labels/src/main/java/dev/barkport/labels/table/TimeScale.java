package dev.barkport.labels.table;

import dev.barkport.format.BarkportException;
import dev.barkport.model.Timebase;

/**
 * The units of the times in a table, where the user gives them.
 *
 * @param units those of every column of times; empty to go by the header, and else by seconds
 * @param hertz the rate of sample numbers, or NaN
 */
public record TimeScale(String units, double hertz) {
    public static final TimeScale BY_HEADER = new TimeScale("", Double.NaN);
    public static final TimeScale SECONDS = new TimeScale(Timebase.SECONDS, Double.NaN);

    /** How many steps of a column whose name states these units, or none, make a second. */
    double perSecond(String stated, String file) throws BarkportException {
        String assumed = Double.isNaN(hertz) ? Timebase.SECONDS : Timebase.SAMPLES;
        String chosen = !units.isEmpty() ? units : !stated.isEmpty() ? stated : assumed;
        double perSecond = Timebase.of(hertz).perSecond(chosen);
        if (Double.isNaN(perSecond)) {
            throw new BarkportException(
                    "unknown-timebase", file, "its times are sample numbers", "give their rate with -O csv.rate=HZ");
        }
        return perSecond;
    }
}
