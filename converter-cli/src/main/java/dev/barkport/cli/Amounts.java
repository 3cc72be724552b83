package dev.barkport.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Numbers as people read them, the same in every locale. */
final class Amounts {
    private static final List<String> BYTE_UNITS = List.of("B", "kB", "MB", "GB", "TB", "PB", "EB");

    private Amounts() {}

    static String count(long count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }

    /** Three significant digits. */
    static String bytes(long bytes) {
        BigDecimal rounded = new BigDecimal(bytes, new MathContext(3));
        int unit = (rounded.toBigInteger().toString().length() - 1) / 3;
        return rounded.movePointLeft(3 * unit).stripTrailingZeros().toPlainString() + " " + BYTE_UNITS.get(unit);
    }

    /** At most ten significant digits, with no exponent. */
    static String decimal(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(10))
                        .stripTrailingZeros()
                        .toPlainString()
                : String.valueOf(value);
    }

    /** {@code 1:05} or {@code 2:01:05}. */
    static String clock(long seconds) {
        return seconds < 3600
                ? String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60)
                : String.format(Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
}
