package dev.barkport.bark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.Arrays;

/** The text of one cell, and the number it spells. One instance is pointed at cell after cell. */
final class Cell {
    private static final byte[] MINUS = "\u2212".getBytes(UTF_8);
    private static final int MAX_EXACT_DIGITS = 18;
    private static final int MAX_DOUBLE_DIGITS = 15;
    private static final int SAFE_EXPONENT = 280;

    /** The powers of ten that a double holds exactly. */
    static final double[] POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    byte[] bytes = {};
    int from;
    int to;

    // The number is digits x 10^exponent, and is spelled from numberFrom to numberTo, after its sign.
    private long digits;
    private int digitCount;
    private int exponent;
    private boolean negative;
    private int numberFrom;
    private int numberTo;
    private char[] chars = {};

    Cell point(byte[] source, int start, int end) {
        bytes = source;
        from = start;
        to = end;
        return this;
    }

    /** Everything that {@link Kinds} can say of the cell. */
    int kinds() {
        int kinds = scanNumber();
        if (Kinds.any(kinds, Kinds.TEXT)) {
            kinds |= TextNotation.encodingKinds(bytes, from, to);
        }
        return isFormula(kinds) ? kinds | Kinds.FORMULA : kinds;
    }

    private boolean isFormula(int kinds) {
        if (Kinds.any(kinds, Kinds.NUMBERS) && !Kinds.any(kinds, Kinds.COMMAS)) {
            return false;
        }
        int at = from;
        while (at < to && bytes[at] == '\'') {
            at++;
        }
        return to - at > 1 && "=+-@\t\r".indexOf(bytes[at]) >= 0;
    }

    /** Reads the cell as a number, with a decimal point or comma, and returns its {@link Kinds}. */
    int scanNumber() {
        int at = from;
        int end = to;
        while (at < end && bytes[at] == ' ') {
            at++;
        }
        while (at < end && bytes[end - 1] == ' ') {
            end--;
        }
        if (at == end) {
            return Kinds.EMPTY;
        }
        boolean typeset =
                bytes[at] < 0 && Arrays.equals(bytes, at, Math.min(end, at + MINUS.length), MINUS, 0, MINUS.length);
        boolean plus = bytes[at] == '+';
        negative = bytes[at] == '-' || typeset;
        numberFrom = typeset ? at + MINUS.length : negative || plus ? at + 1 : at;
        numberTo = end;
        digits = 0;
        exponent = 0;
        at = scanDigits(numberFrom);
        digitCount = at - numberFrom;
        int form = (plus || typeset ? Kinds.DRESSED : 0)
                | (digitCount > 1 && bytes[numberFrom] == '0' ? Kinds.ZERO_PADDED : 0);
        return form | (at == end && digitCount > 0 ? integerKinds() : scanReal(at));
    }

    private int scanDigits(int start) {
        byte[] text = bytes;
        long value = digits;
        int at = start;
        for (int end = numberTo; at < end; at++) {
            int digit = text[at] - '0';
            if (digit < 0 || digit > 9) {
                break;
            }
            value = value * 10 + digit;
        }
        digits = value;
        return at;
    }

    private int integerKinds() {
        int kinds = !negative ? Kinds.INTEGER : Kinds.INTEGER | (digits == 0 ? Kinds.DRESSED : Kinds.NEGATIVE);
        if (digitCount <= MAX_DOUBLE_DIGITS) {
            return kinds;
        }
        boolean overflow =
                digitCount > 20 || (digitCount == 20 && unsignedText().compareTo("18446744073709551615") > 0);
        if (overflow || (negative && digits < 0 && digits != Long.MIN_VALUE)) {
            return Kinds.TEXT;
        }
        int bits = Long.SIZE - Long.numberOfLeadingZeros(digits) - Long.numberOfTrailingZeros(digits);
        return kinds | (bits > 53 ? Kinds.WIDE : 0) | (digits < 0 && !negative ? Kinds.UNSIGNED : 0);
    }

    private int scanReal(int afterWhole) {
        int at = afterWhole;
        int kinds = Kinds.EXPONENT;
        if (at < numberTo && (bytes[at] == '.' || bytes[at] == ',')) {
            at = scanDigits(afterWhole + 1);
            exponent = afterWhole + 1 - at;
            boolean grouping = exponent == -3 && at == numberTo && digitCount <= 3 && bytes[numberFrom] > '0';
            kinds = bytes[afterWhole] == '.'
                    ? (grouping ? Kinds.GROUPING_POINT : Kinds.POINT)
                    : (grouping ? Kinds.GROUPING_COMMA : Kinds.COMMA);
            digitCount -= exponent;
        }
        if (digitCount == 0) {
            return wordKinds();
        } else if (at < numberTo && !scanExponent(at)) {
            return Kinds.TEXT;
        }
        return Math.abs(exponent) + digitCount < SAFE_EXPONENT || isInRange() ? kinds : Kinds.TEXT;
    }

    private boolean scanExponent(int mark) {
        int at = mark + 1;
        boolean below = at < numberTo && bytes[at] == '-';
        at += below || (at < numberTo && bytes[at] == '+') ? 1 : 0;
        if ((bytes[mark] | 0x20) != 'e' || at == numberTo || numberTo - at > 4) {
            return false;
        }
        long mantissa = digits;
        digits = 0;
        boolean whole = scanDigits(at) == numberTo;
        exponent += (int) (below ? -digits : digits);
        digits = mantissa;
        return whole;
    }

    private boolean isInRange() {
        double value = toDouble();
        return Double.isFinite(value) && (value != 0 || digits == 0);
    }

    private int wordKinds() {
        if (spells("nan") || spells("inf") || spells("infinity")) {
            return Kinds.NOT_FINITE;
        } else if (numberFrom > from && bytes[numberFrom - 1] != ' ') {
            return Kinds.TEXT;
        } else if (spells("na")
                || spells("n/a")
                || spells("#n/a")
                || spells("<na>")
                || spells("null")
                || spells("none")) {
            return Kinds.MISSING;
        }
        boolean python = bytes[from] < 'a' && bytes[to - 1] == 'e';
        return spells("true") || spells("false") ? Kinds.BOOLEAN | (python ? 0 : Kinds.DRESSED) : Kinds.TEXT;
    }

    /** After {@link #scanNumber}: whether the cell, but for spaces, a sign and case, is this lower-case word. */
    boolean spells(String word) {
        if (numberTo - numberFrom != word.length()) {
            return false;
        }
        for (int i = 0; i < word.length(); i++) {
            if (Character.toLowerCase((char) bytes[numberFrom + i]) != word.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** The integer that was scanned; one that is {@link Kinds#UNSIGNED} keeps its bits. */
    long toLong() {
        return negative ? -digits : digits;
    }

    /** Whether the finite number that was scanned is surely a whole one, as {@code 3.0} is. */
    boolean isWhole() {
        double value = toDouble();
        return digitCount <= MAX_DOUBLE_DIGITS
                && Math.abs(value) < POWERS[MAX_DOUBLE_DIGITS]
                && value == Math.rint(value);
    }

    /** The nearest double to the finite number that was scanned. */
    double toDouble() {
        double size;
        if (digitCount <= MAX_EXACT_DIGITS && digits <= 1L << 53 && Math.abs(exponent) < POWERS.length) {
            // Both operands are exact, so the one operation rounds correctly.
            size = exponent < 0 ? (double) digits / POWERS[-exponent] : (double) digits * POWERS[exponent];
        } else {
            int length = numberTo - numberFrom;
            chars = length <= chars.length ? chars : new char[2 * length];
            for (int i = 0; i < length; i++) {
                chars[i] = bytes[numberFrom + i] == ',' ? '.' : (char) bytes[numberFrom + i];
            }
            size = NumberInput.parseDouble(chars, 0, length, true);
        }
        return negative ? -size : size;
    }

    /** The {@link Kinds#NOT_FINITE} value that was scanned. */
    double toNotFinite() {
        return spells("nan") ? Double.NaN : negative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }

    /** Whether the number that was scanned, {@code value}, is a float32 written out to some number of digits. */
    boolean isFloat32(double value) {
        float narrow = (float) value;
        if (exponent <= 0 && -exponent < POWERS.length && Math.abs(narrow - value) * POWERS[-exponent] < 0.5) {
            return true;
        }
        return narrow == value || NumberInput.parseDouble(NumberOutput.toString(narrow, true), true) == value;
    }

    private String unsignedText() {
        return new String(bytes, numberFrom, numberTo - numberFrom, ISO_8859_1);
    }

    @Override
    public String toString() {
        return new String(bytes, from, to - from, UTF_8);
    }
}
