package dev.barkport.bark.spec;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;

/** Spells floats with the fewest digits that give them back, laid out as Python does it. */
public final class PythonFloats {
    /** Unless told otherwise, pandas ignores every later digit, and it counts leading zeros. */
    private static final int DIGITS_PANDAS_READS = 17;

    /** At most this many consecutive numbers of 17 digits round to the same double. */
    private static final int MAX_NEIGHBOURS = 22;

    /** The powers of ten that a double holds exactly. */
    private static final double[] EXACT_POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    /** Java prints a double from 1 up to this without an exponent, just as Python does. */
    private static final double JAVA_PLAIN_BELOW = 1e7;

    /** Python prints an exponent for a power of ten outside this range. */
    private static final int MIN_PLAIN_EXPONENT = -4;

    private static final int MAX_PLAIN_EXPONENT = 15;

    /** Above this, parsing the digits of a float32 as a double and narrowing it is always exact. */
    private static final float MAY_ROUND_TWICE_BELOW = 1e-15f;

    private PythonFloats() {}

    /** Whether a double holds ten to this power exactly, and so whether {@link #powerOfTen} has it. */
    public static boolean hasPowerOfTen(int exponent) {
        return exponent >= 0 && exponent < EXACT_POWERS.length;
    }

    public static double powerOfTen(int exponent) {
        return EXACT_POWERS[exponent];
    }

    public static String of(double value) {
        String text = shortest(value);
        return text.length() > DIGITS_PANDAS_READS ? forPandas(text, Math.abs(value)) : text;
    }

    /**
     * Several numbers of 17 digits stand for one double. The default parser of pandas rounds on its way through them, and
     * so may miss the double with one and hit it with the next.
     */
    private static String forPandas(String text, double magnitude) {
        int mark = text.indexOf('e');
        int end = mark < 0 ? text.length() : mark;
        int point = text.indexOf('.');
        int start = text.charAt(0) == '-' ? 1 : 0;
        int exponent = point + 1 - end + (mark < 0 ? 0 : Integer.parseInt(text, mark + 1, text.length(), 10));
        if (end - start - 1 != DIGITS_PANDAS_READS
                || text.charAt(start) == '0'
                || exponent > -2
                || !hasPowerOfTen(-exponent)) {
            return text;
        }
        long digits = 0;
        for (int at = start; at < end; at++) {
            if (at != point) {
                digits = digits * 10 + (text.charAt(at) - '0');
            }
        }
        // The neighbours are tried in the order 0, 1, -1, 2, -2 and so on; only the last two digits may change.
        for (int step = 0; step <= 2 * MAX_NEIGHBOURS; step++) {
            long last = digits % 100 + (step % 2 == 0 ? -step / 2 : (step + 1) / 2);
            long first = digits / 100;
            long tens = last / 10;
            // This is the arithmetic of that parser: it adds digit after digit to a double, and then divides.
            double parsed = (((double) first * 10 + (double) tens) * 10 + (double) (last % 10)) / powerOfTen(-exponent);
            if (last >= 0 && last < 100 && parsed == magnitude) {
                String other = step == 0 ? text : text.substring(0, end - 2) + tens + (last % 10) + text.substring(end);
                return step == 0 || Math.abs(NumberInput.parseDouble(other, true)) == magnitude ? other : text;
            }
        }
        return text;
    }

    private static String shortest(double value) {
        String text = NumberOutput.toString(value, true);
        double magnitude = Math.abs(value);
        if (magnitude >= 1 && magnitude < JAVA_PLAIN_BELOW) {
            return text;
        }
        String usual = fromJavaText(text);
        // Leading zeros would push digits past those that pandas reads, so such a number gets an exponent.
        boolean tooLong = magnitude < 1 && usual.length() > DIGITS_PANDAS_READS + (value < 0 ? 2 : 1);
        return tooLong ? layOut(text, true) : usual;
    }

    /** Readers parse a float64 and narrow it, which for a very few tiny values needs more digits than a float32 does. */
    public static String of(float value) {
        String text = NumberOutput.toString(value, true);
        boolean misread =
                Math.abs(value) < MAY_ROUND_TWICE_BELOW && (float) NumberInput.parseDouble(text, true) != value;
        return misread ? of((double) value) : fromJavaText(text);
    }

    /** Turns Java's {@code 1.0E-7} and {@code 1.2E7} into {@code 1e-07} and {@code 12000000.0}. */
    public static String fromJavaText(String java) {
        return java.indexOf('E') < 0 ? java : layOut(java, false);
    }

    private static String layOut(String java, boolean scientific) {
        int mark = java.indexOf('E');
        int start = java.charAt(0) == '-' ? 1 : 0;
        int point = java.indexOf('.');
        int end = mark < 0 ? java.length() : mark;
        StringBuilder digits = new StringBuilder(32).append(java, start, point).append(java, point + 1, end);
        int exponent = point - start - 1 + (mark < 0 ? 0 : Integer.parseInt(java, mark + 1, java.length(), 10));
        for (; digits.charAt(0) == '0'; exponent--) {
            digits.deleteCharAt(0);
        }
        while (digits.charAt(digits.length() - 1) == '0') {
            digits.setLength(digits.length() - 1);
        }
        if (scientific || exponent < MIN_PLAIN_EXPONENT || exponent > MAX_PLAIN_EXPONENT) {
            digits.insert(1, digits.length() > 1 ? "." : "")
                    .append(exponent < 0 ? "e-" : "e+")
                    .append(Math.abs(exponent) < 10 ? "0" : "")
                    .append(Math.abs(exponent));
        } else if (exponent < 0) {
            digits.insert(0, "0." + "0".repeat(-exponent - 1));
        } else {
            digits.append("0".repeat(Math.max(0, exponent + 2 - digits.length())))
                    .insert(exponent + 1, '.');
        }
        return digits.insert(0, java, 0, start).toString();
    }
}
