package dev.barkport.model;

/** IEEE 754 binary16, which Java 17 lacks. */
final class HalfFloat {
    private static final int SIGN = 0x8000;
    private static final int INFINITY = 0x7c00;
    private static final int QUIET_NAN = 0x7e00;

    private HalfFloat() {}

    static double toDouble(short bits) {
        int exponent = (bits >> 10) & 0x1f;
        int fraction = bits & 0x3ff;
        double magnitude = switch (exponent) {
            case 0 -> Math.scalb((double) fraction, -24);
            case 31 -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
            default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
        return bits < 0 ? -magnitude : magnitude;
    }

    static short nearest(double value) {
        if (Double.isNaN(value)) {
            return QUIET_NAN;
        }
        int sign = Double.doubleToRawLongBits(value) < 0 ? SIGN : 0;
        int exponent = Math.max(Math.getExponent(value), -14);
        if (exponent > 15) {
            return (short) (sign | INFINITY);
        }
        // A significand that rounds up to 2048 carries into the exponent, as it should.
        int significand = (int) Math.rint(Math.scalb(Math.abs(value), 10 - exponent));
        return (short) (sign | (((exponent + 14) << 10) + significand));
    }
}
