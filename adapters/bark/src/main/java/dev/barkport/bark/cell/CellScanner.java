package dev.barkport.bark.cell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import dev.barkport.bark.spec.PythonFloats;
import java.util.Arrays;

/** The text of one cell, and the number it spells. One instance is pointed at cell after cell. */
public final class CellScanner {
    /** The minus sign of word processors. */
    private static final byte[] TYPESET_MINUS = "\u2212".getBytes(UTF_8);

    /** Any number of this many digits fits a long. */
    private static final int MAX_LONG_DIGITS = 18;

    /** Any number of this many digits survives as a double. */
    private static final int MAX_DOUBLE_DIGITS = 15;

    private static final int DOUBLE_MANTISSA_BITS = 53;
    private static final String MAX_UINT64 = "18446744073709551615";

    /** Up to this power of ten, a number is within the range of a double without being parsed to see. */
    private static final int SAFE_EXPONENT = 280;

    /** A longer exponent is not that of a number, and could overflow. */
    private static final int MAX_EXPONENT_DIGITS = 4;

    /** What a spreadsheet takes for the start of a formula. */
    private static final String FORMULA_STARTS = "=+-@\t\r";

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

    /** Makes a range of bytes the current cell. */
    public CellScanner pointAt(byte[] source, int start, int end) {
        bytes = source;
        from = start;
        to = end;
        return this;
    }

    /** Everything that {@link CellTraits} can say of the cell. */
    public int traits() {
        int traits = scanNumber();
        if (CellTraits.hasAny(traits, CellTraits.TEXT)) {
            traits |= Utf8Bytes.encodingTraits(bytes, from, to);
        }
        return isFormula(traits) ? traits | CellTraits.FORMULA : traits;
    }

    private boolean isFormula(int traits) {
        if (CellTraits.hasAny(traits, CellTraits.NUMBERS) && !CellTraits.hasAny(traits, CellTraits.ANY_COMMA)) {
            return false;
        }
        int at = from;
        while (at < to && bytes[at] == '\'') {
            at++;
        }
        // A single character, such as the label "-", is never a formula.
        return to - at > 1 && FORMULA_STARTS.indexOf(bytes[at]) >= 0;
    }

    /** Reads the cell as a number, with a decimal point or comma, and returns its {@link CellTraits}. */
    public int scanNumber() {
        int at = from;
        int end = to;
        while (at < end && bytes[at] == ' ') {
            at++;
        }
        while (at < end && bytes[end - 1] == ' ') {
            end--;
        }
        if (at == end) {
            return CellTraits.EMPTY;
        }
        boolean typeset = bytes[at] < 0
                && Arrays.equals(
                        bytes, at, Math.min(end, at + TYPESET_MINUS.length), TYPESET_MINUS, 0, TYPESET_MINUS.length);
        boolean plus = bytes[at] == '+';
        negative = bytes[at] == '-' || typeset;
        numberFrom = at;
        if (negative || plus) {
            numberFrom += typeset ? TYPESET_MINUS.length : 1;
        }
        numberTo = end;
        digits = 0;
        exponent = 0;
        at = scanDigits(numberFrom);
        digitCount = at - numberFrom;
        int form = (plus || typeset ? CellTraits.UNUSUAL_SPELLING : 0)
                | (digitCount > 1 && bytes[numberFrom] == '0' ? CellTraits.ZERO_PADDED : 0);
        return form | (at == end && digitCount > 0 ? integerTraits() : scanReal(at));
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

    private int integerTraits() {
        int traits = CellTraits.INTEGER;
        if (negative) {
            traits |= digits == 0 ? CellTraits.UNUSUAL_SPELLING : CellTraits.NEGATIVE;
        }
        if (digitCount <= MAX_DOUBLE_DIGITS) {
            return traits;
        }
        boolean overflow = digitCount > MAX_UINT64.length()
                || (digitCount == MAX_UINT64.length() && unsignedText().compareTo(MAX_UINT64) > 0);
        if (overflow || (negative && digits < 0 && digits != Long.MIN_VALUE)) {
            return CellTraits.TEXT;
        }
        int bits = Long.SIZE - Long.numberOfLeadingZeros(digits) - Long.numberOfTrailingZeros(digits);
        return traits
                | (bits > DOUBLE_MANTISSA_BITS ? CellTraits.BEYOND_DOUBLE : 0)
                | (digits < 0 && !negative ? CellTraits.ONLY_UINT64 : 0);
    }

    private int scanReal(int afterWhole) {
        int at = afterWhole;
        int traits = CellTraits.EXPONENT;
        if (at < numberTo && (bytes[at] == '.' || bytes[at] == ',')) {
            at = scanDigits(afterWhole + 1);
            exponent = afterWhole + 1 - at;
            // One to three digits, a mark and exactly three more could also be thousands.
            boolean grouping = exponent == -3 && at == numberTo && digitCount <= 3 && bytes[numberFrom] > '0';
            if (bytes[afterWhole] == '.') {
                traits = grouping ? CellTraits.GROUPING_POINT : CellTraits.POINT;
            } else {
                traits = grouping ? CellTraits.GROUPING_COMMA : CellTraits.COMMA;
            }
            digitCount -= exponent;
        }
        if (digitCount == 0) {
            return wordTraits();
        } else if (at < numberTo && !scanExponent(at)) {
            return CellTraits.TEXT;
        }
        return Math.abs(exponent) + digitCount < SAFE_EXPONENT || isInRange() ? traits : CellTraits.TEXT;
    }

    private boolean scanExponent(int mark) {
        int at = mark + 1;
        boolean negativeExponent = at < numberTo && bytes[at] == '-';
        if (negativeExponent || (at < numberTo && bytes[at] == '+')) {
            at++;
        }
        if ((bytes[mark] != 'e' && bytes[mark] != 'E') || at == numberTo || numberTo - at > MAX_EXPONENT_DIGITS) {
            return false;
        }
        long mantissa = digits;
        digits = 0;
        boolean whole = scanDigits(at) == numberTo;
        exponent += (int) (negativeExponent ? -digits : digits);
        digits = mantissa;
        return whole;
    }

    private boolean isInRange() {
        double value = toDouble();
        return Double.isFinite(value) && (value != 0 || digits == 0);
    }

    private int wordTraits() {
        if (spells("nan") || spells("inf") || spells("infinity")) {
            return CellTraits.NOT_FINITE;
        } else if (numberFrom > from && bytes[numberFrom - 1] != ' ') {
            // Of the words, only those above may have a sign.
            return CellTraits.TEXT;
        } else if (spells("na")
                || spells("n/a")
                || spells("#n/a")
                || spells("<na>")
                || spells("null")
                || spells("none")) {
            return CellTraits.MISSING_WORD;
        }
        if (!spells("true") && !spells("false")) {
            return CellTraits.TEXT;
        }
        boolean spelledAsInPython = bytes[from] < 'a' && bytes[to - 1] == 'e';
        return spelledAsInPython ? CellTraits.BOOLEAN : CellTraits.BOOLEAN | CellTraits.UNUSUAL_SPELLING;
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

    /** The integer that was scanned; one that is {@link CellTraits#ONLY_UINT64} keeps its bits. */
    long toLong() {
        return negative ? -digits : digits;
    }

    /** Whether the finite number that was scanned is surely a whole one, as {@code 3.0} is. */
    boolean isWhole() {
        double value = toDouble();
        return digitCount <= MAX_DOUBLE_DIGITS
                && Math.abs(value) < PythonFloats.powerOfTen(MAX_DOUBLE_DIGITS)
                && value == Math.rint(value);
    }

    /** The nearest double to the finite number that was scanned. */
    double toDouble() {
        double magnitude;
        if (digitCount <= MAX_LONG_DIGITS
                && digits <= 1L << DOUBLE_MANTISSA_BITS
                && PythonFloats.hasPowerOfTen(Math.abs(exponent))) {
            // Both operands are exact, so the one operation rounds correctly.
            double power = PythonFloats.powerOfTen(Math.abs(exponent));
            magnitude = exponent < 0 ? (double) digits / power : (double) digits * power;
        } else {
            int length = numberTo - numberFrom;
            if (length > chars.length) {
                chars = new char[2 * length];
            }
            for (int i = 0; i < length; i++) {
                chars[i] = bytes[numberFrom + i] == ',' ? '.' : (char) bytes[numberFrom + i];
            }
            magnitude = NumberInput.parseDouble(chars, 0, length, true);
        }
        return negative ? -magnitude : magnitude;
    }

    /** The {@link CellTraits#NOT_FINITE} value that was scanned. */
    double toNotFinite() {
        if (spells("nan")) {
            return Double.NaN;
        }
        return negative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }

    /** Whether the number that was scanned, {@code value}, is a float32 written out to some number of digits. */
    boolean isFloat32(double value) {
        float narrow = (float) value;
        // It is if the float32 lies within half a unit of the last digit that is written.
        if (PythonFloats.hasPowerOfTen(-exponent)
                && Math.abs(narrow - value) * PythonFloats.powerOfTen(-exponent) < 0.5) {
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
