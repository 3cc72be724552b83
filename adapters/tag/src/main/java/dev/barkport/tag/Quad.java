package dev.barkport.tag;

import java.nio.ByteBuffer;

/** IEEE 754 quadruple precision, little-endian: a sign, 15 bits of exponent and 112 of fraction. */
final class Quad {
    private static final int BIAS = 16_383;
    private static final int SPECIAL = 0x7fff;
    private static final long HIGH_FRACTION = (1L << 48) - 1;
    private static final long DOUBLE_FRACTION = (1L << 52) - 1;
    private static final long DOUBLE_SPECIAL = 0x7ffL << 52;

    private Quad() {}

    /** The nearest double, ties to even. */
    static double nearest(ByteBuffer bytes, int at) {
        long low = bytes.getLong(at);
        long high = bytes.getLong(at + Long.BYTES);
        long sign = high & Long.MIN_VALUE;
        int biased = (int) (high >>> 48) & SPECIAL;
        if (biased == SPECIAL) {
            long payload = ((high & HIGH_FRACTION) << 4) | (low >>> 60);
            return Double.longBitsToDouble(sign | DOUBLE_SPECIAL | (payload == 0 && low != 0 ? 1L << 51 : payload));
        }
        // The leading 62 bits of the significand; the last also stands for all that follow.
        long significand = (1L << 61) | ((high & HIGH_FRACTION) << 13) | (low >>> 51) | ((low << 13) == 0 ? 0 : 1);
        int exponent = biased - BIAS;
        int dropped = 9 + Math.max(0, Double.MIN_EXPONENT - exponent);
        double magnitude = 0;
        if (dropped < 63) {
            long rounded = (significand + (1L << (dropped - 1)) - 1 + ((significand >> dropped) & 1)) >> dropped;
            magnitude = Math.scalb((double) rounded, exponent - 61 + dropped);
        }
        return sign == 0 ? magnitude : -magnitude;
    }

    /** Whether a double holds the value. A NaN counts as held, whatever its payload. */
    static boolean fitsDouble(ByteBuffer bytes, int at) {
        double value = nearest(bytes, at);
        return Double.isNaN(value)
                || (bytes.getLong(at) == low(value) && bytes.getLong(at + Long.BYTES) == high(value));
    }

    static void put(ByteBuffer bytes, int at, double value) {
        bytes.putLong(at, low(value)).putLong(at + Long.BYTES, high(value));
    }

    private static long low(double value) {
        return fraction(value) << 60;
    }

    private static long high(double value) {
        long exponent = isSubnormal(value) ? Math.getExponent(value * 0x1p64) - 64 : Math.getExponent(value);
        long biased = value == 0 ? 0 : Double.isFinite(value) ? exponent + BIAS : SPECIAL;
        return (Double.doubleToRawLongBits(value) & Long.MIN_VALUE) | (biased << 48) | (fraction(value) >>> 4);
    }

    private static long fraction(double value) {
        return Double.doubleToRawLongBits(isSubnormal(value) ? value * 0x1p64 : value) & DOUBLE_FRACTION;
    }

    private static boolean isSubnormal(double value) {
        return Math.abs(value) < Double.MIN_NORMAL;
    }
}
