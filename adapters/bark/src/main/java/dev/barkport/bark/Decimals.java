package dev.barkport.bark;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;

/** Spells floats with the fewest digits that give them back, laid out as Python does it. */
final class Decimals {
    /** Unless told otherwise, pandas ignores every later digit, and it counts leading zeros. */
    private static final int DIGITS_PANDAS_READS = 17;

    /** A double is at most 22 units of the 17th digit wide. */
    private static final int MAX_NEIGHBOURS = 22;

    private Decimals() {}

    static String of(double value) {
        String text = shortest(value);
        return text.length() > DIGITS_PANDAS_READS ? forPandas(text, Math.abs(value)) : text;
    }

    /**
     * Several numbers of 17 digits stand for one double. The default parser of pandas rounds on its way through them, and
     * so may miss the double with one and hit it with the next.
     */
    private static String forPandas(String text, double size) {
        int mark = text.indexOf('e');
        int end = mark < 0 ? text.length() : mark;
        int point = text.indexOf('.');
        int start = text.charAt(0) == '-' ? 1 : 0;
        int exponent = point + 1 - end + (mark < 0 ? 0 : Integer.parseInt(text, mark + 1, text.length(), 10));
        if (end - start - 1 != DIGITS_PANDAS_READS
                || text.charAt(start) == '0'
                || exponent > -2
                || -exponent >= Cell.POWERS.length) {
            return text;
        }
        long digits = 0;
        for (int at = start; at < end; at++) {
            digits = at == point ? digits : digits * 10 + (text.charAt(at) - '0');
        }
        // The neighbours are tried in the order 0, 1, -1, 2, -2 and so on; only the last two digits may change.
        for (int step = 0; step <= 2 * MAX_NEIGHBOURS; step++) {
            long last = digits % 100 + (step % 2 == 0 ? -step / 2 : (step + 1) / 2);
            long first = digits / 100;
            long tens = last / 10;
            double parsed =
                    (((double) first * 10 + (double) tens) * 10 + (double) (last % 10)) / Cell.POWERS[-exponent];
            if (last >= 0 && last < 100 && parsed == size) {
                String other = step == 0 ? text : text.substring(0, end - 2) + tens + (last % 10) + text.substring(end);
                return step == 0 || Math.abs(NumberInput.parseDouble(other, true)) == size ? other : text;
            }
        }
        return text;
    }

    private static String shortest(double value) {
        String text = NumberOutput.toString(value, true);
        double size = Math.abs(value);
        if (size >= 1 && size < 1e7) {
            return text;
        }
        String usual = pythonic(text);
        boolean cut = size < 1 && usual.length() > DIGITS_PANDAS_READS + (value < 0 ? 2 : 1);
        return cut ? respelled(text, true) : usual;
    }

    /** Readers parse a float64 and narrow it, which for a very few tiny values needs more digits than a float32 does. */
    static String of(float value) {
        String text = NumberOutput.toString(value, true);
        boolean misread = Math.abs(value) < 1e-15f && (float) NumberInput.parseDouble(text, true) != value;
        return misread ? of((double) value) : pythonic(text);
    }

    /** Turns Java's {@code 1.0E-7} and {@code 1.2E7} into {@code 1e-07} and {@code 12000000.0}. */
    static String pythonic(String java) {
        return java.indexOf('E') < 0 ? java : respelled(java, false);
    }

    private static String respelled(String java, boolean scientific) {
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
        if (scientific || exponent < -4 || exponent >= 16) {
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
