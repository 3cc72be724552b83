package dev.barkport.nwb.read;

import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import java.math.BigDecimal;
import java.math.MathContext;

/** Recovers the rates that people chose from the periods that were computed from them. */
final class Rates {

    /** Enough to tell any two doubles apart. */
    private static final int MAX_DIGITS = 17;

    private Rates() {}

    /** The rate with the fewest digits whose period lies in a positive range: 30000 and not 29999.999999997. */
    static double simplest(double shortestPeriod, double longestPeriod) {
        double middle = 2 / (shortestPeriod + longestPeriod);
        for (int digits = 1; digits < MAX_DIGITS && Double.isFinite(middle); digits++) {
            double rate = new BigDecimal(middle).round(new MathContext(digits)).doubleValue();
            if (1 / rate >= shortestPeriod && 1 / rate <= longestPeriod) {
                return rate;
            }
        }
        return middle;
    }

    static boolean isRate(double hertz) {
        return hertz > 0 && Double.isFinite(hertz);
    }

    /** A rate, and the time of the first frame in seconds. */
    static Timebase timebase(double hertz, double start) {
        Timebase timebase = Timebase.of(hertz);
        return start == 0 ? timebase : timebase.withOffset(Value.Numeric.of(start), Timebase.SECONDS);
    }
}
