package dev.barkport.tag.buffer;

import java.nio.ByteBuffer;

/**
 * The format character {@code F}: IEEE 754 quadruple precision, with a sign, 15 bits of exponent and 112 of fraction.
 */
public final class Float128 {
    private static final int EXPONENT_BIAS = 16_383;

    /** The exponent of infinities and NaNs. */
    private static final int NOT_FINITE = 0x7fff;

    /** The part of the fraction that lies in the upper 64 bits. */
    private static final long HIGH_FRACTION = (1L << 48) - 1;

    private static final long DOUBLE_FRACTION = (1L << 52) - 1;
    private static final long DOUBLE_NOT_FINITE = 0x7ffL << 52;
    private static final long DOUBLE_QUIET_NAN = 1L << 51;

    private Float128() {}

    /** The nearest double, ties to even. */
    static double toDouble(ByteBuffer bytes, int at) {
        long low = bytes.getLong(at);
        long high = bytes.getLong(at + Long.BYTES);
        long sign = high & Long.MIN_VALUE;
        int biased = (int) (high >>> 48) & NOT_FINITE;
        if (biased == NOT_FINITE) {
            long payload = ((high & HIGH_FRACTION) << 4) | (low >>> 60);
            // A NaN whose payload lies only in the dropped bits must not become an infinity.
            return Double.longBitsToDouble(
                    sign | DOUBLE_NOT_FINITE | (payload == 0 && low != 0 ? DOUBLE_QUIET_NAN : payload));
        }
        // The leading 62 bits of the significand; the last is also set if any later one is, so that ties are true ties.
        long significand = (1L << 61) | ((high & HIGH_FRACTION) << 13) | (low >>> 51) | ((low << 13) == 0 ? 0 : 1);
        int exponent = biased - EXPONENT_BIAS;
        // A double keeps 53 of these 62 bits, and fewer if it is subnormal.
        int dropped = 9 + Math.max(0, Double.MIN_EXPONENT - exponent);
        double magnitude = 0;
        if (dropped < 63) {
            long rounded = (significand + (1L << (dropped - 1)) - 1 + ((significand >> dropped) & 1)) >> dropped;
            magnitude = Math.scalb((double) rounded, exponent - 61 + dropped);
        }
        return sign == 0 ? magnitude : -magnitude;
    }

    /** Whether a double holds the value. A NaN counts as held, whatever its payload. */
    public static boolean fitsDouble(ByteBuffer bytes, int at) {
        double value = toDouble(bytes, at);
        return Double.isNaN(value)
                || (bytes.getLong(at) == lowBits(value) && bytes.getLong(at + Long.BYTES) == highBits(value));
    }

    static void put(ByteBuffer bytes, int at, double value) {
        bytes.putLong(at, lowBits(value)).putLong(at + Long.BYTES, highBits(value));
    }

    private static long lowBits(double value) {
        return fraction(value) << 60;
    }

    private static long highBits(double value) {
        return (Double.doubleToRawLongBits(value) & Long.MIN_VALUE)
                | (biasedExponent(value) << 48)
                | (fraction(value) >>> 4);
    }

    private static long biasedExponent(double value) {
        if (value == 0) {
            return 0;
        } else if (!Double.isFinite(value)) {
            return NOT_FINITE;
        }
        long exponent = isSubnormal(value) ? Math.getExponent(value * 0x1p64) - 64 : Math.getExponent(value);
        return exponent + EXPONENT_BIAS;
    }

    /** A subnormal double is a normal quadruple. Scaling it by 2^64 shifts its fraction into place. */
    private static long fraction(double value) {
        return Double.doubleToRawLongBits(isSubnormal(value) ? value * 0x1p64 : value) & DOUBLE_FRACTION;
    }

    private static boolean isSubnormal(double value) {
        return Math.abs(value) < Double.MIN_NORMAL;
    }
}
