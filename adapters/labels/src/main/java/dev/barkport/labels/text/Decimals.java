package dev.barkport.labels.text;

import java.math.BigDecimal;
import java.util.Set;
import java.util.regex.Pattern;

/** Numbers as label files spell them, with a decimal point or a decimal comma. */
public final class Decimals {
    private static final Pattern NUMBER = Pattern.compile("[+-]?+(\\d++([.,]\\d*+)?+|[.,]\\d++)([eE][+-]?+\\d++)?+");
    private static final Set<String> MISSING = Set.of("", "nan", "NaN", "NA");
    private static final double NANOSECONDS_PER_SECOND = 1e9;
    private static final char NO_BREAK_SPACE = '\u00a0';
    private static final char MINUS_SIGN = '\u2212';

    private Decimals() {}

    public static boolean isNumber(String text) {
        return NUMBER.matcher(tidy(text)).matches();
    }

    /** Whether a cell is empty, or is what pandas, MATLAB or R write for no value. */
    public static boolean isMissing(String text) {
        return MISSING.contains(tidy(text));
    }

    /** NaN for what is no number. */
    public static double parse(String text) {
        return isNumber(text) ? Double.parseDouble(tidy(text).replace(',', '.')) : Double.NaN;
    }

    /** Digits that give the same number back, with a point and no exponent. NaN is empty. */
    public static String format(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "" : value > 0 ? "inf" : "-inf";
        }
        String text = Double.toString(value);
        if (text.indexOf('E') < 0) {
            return text;
        }
        BigDecimal exact = new BigDecimal(text).stripTrailingZeros();
        return exact.setScale(Math.max(1, exact.scale())).toPlainString();
    }

    /** Adds times to the nanosecond, so that 0.3 less 0.1 is 0.2. Adding 0 changes nothing. */
    public static double addSeconds(double time, double shift) {
        double sum = time + shift;
        double nanoseconds = sum * NANOSECONDS_PER_SECOND;
        // Adding 0.0 turns -0.0 into 0.0.
        return shift != 0 && Math.abs(nanoseconds) < 0x1p53
                ? Math.rint(nanoseconds) / NANOSECONDS_PER_SECOND + 0.0
                : sum;
    }

    private static String tidy(String text) {
        return text.replace(NO_BREAK_SPACE, ' ').replace(MINUS_SIGN, '-').strip();
    }
}
