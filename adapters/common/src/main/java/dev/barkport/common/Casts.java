package dev.barkport.common;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Buffers;
import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
import java.nio.ByteBuffer;

/** Changes the element type of values, and tells when one does not stay exactly the same number. */
public final class Casts {
    /** The bits of a float64's significand. */
    private static final int FLOAT64_PRECISION = 53;

    private Casts() {}

    /**
     * Converts {@code count} values from index 0 of one little-endian buffer to index 0 of another.
     *
     * @return the index of the first value that the new type cannot hold, at which converting stops; or -1
     */
    public static int convert(ElementType from, ByteBuffer source, ElementType to, ByteBuffer target, int count) {
        for (int i = 0; i < count; i++) {
            int in = i * from.size();
            int out = i * to.size();
            double imaginary = from.isComplex() ? from.part().getDouble(source, in + from.size() / 2) : 0;
            boolean exact = convert(from.part(), source, in, to.part(), target, out)
                    && (to.isComplex() ? putFloat(to.part(), target, out + to.size() / 2, imaginary) : imaginary == 0);
            if (!exact) {
                return i;
            }
        }
        return -1;
    }

    /** A view in another type. Reading a value that it cannot hold fails, naming {@code place}. */
    public static Samples view(Samples samples, ElementType to, String place) {
        if (samples.type() == to) {
            return samples;
        }
        return new Samples(to, samples.length(), samples.frameShape(), (first, into) -> {
            int count = into.limit() / to.size();
            ByteBuffer source = Buffers.take(count * samples.type().size());
            samples.read(first, source);
            int misfit = convert(samples.type(), source, to, into, count);
            Buffers.give(source);
            if (misfit >= 0) {
                throw new BarkportException(
                        "value-does-not-fit",
                        place,
                        "a value in frame " + (first + misfit / samples.valuesPerFrame()) + " does not fit " + to,
                        "use a wider type");
            }
        });
    }

    private static boolean convert(
            ElementType from, ByteBuffer source, int in, ElementType to, ByteBuffer target, int out) {
        if (from.isFloat()) {
            double value = from.getDouble(source, in);
            if (to.isFloat()) {
                return putFloat(to, target, out, value);
            }
            boolean high = value >= 0x1p63;
            return value == Math.rint(value)
                    && value >= -0x1p63
                    && value < 0x1p64
                    && putInteger(
                            to, target, out, high ? (long) (value - 0x1p63) | Long.MIN_VALUE : (long) value, high);
        }
        long bits = from.getLong(source, in);
        boolean high = from == ElementType.UINT64 && bits < 0;
        if (!to.isFloat()) {
            return putInteger(to, target, out, bits, high);
        }
        long magnitude = high ? bits : Math.abs(bits);
        int significantBits = Long.SIZE - Long.numberOfLeadingZeros(magnitude) - Long.numberOfTrailingZeros(magnitude);
        return significantBits <= FLOAT64_PRECISION && putFloat(to, target, out, from.getDouble(source, in));
    }

    /** {@code high} says that the bits stand for 2^63 or more. */
    private static boolean putInteger(ElementType to, ByteBuffer target, int out, long bits, boolean high) {
        to.putLong(target, out, bits);
        if (bits < 0 && high != (to == ElementType.UINT64)) {
            return false;
        }
        return to == ElementType.BOOL ? bits == 0 || bits == 1 : to.getLong(target, out) == bits;
    }

    private static boolean putFloat(ElementType to, ByteBuffer target, int out, double value) {
        to.putDouble(target, out, value);
        return to.getDouble(target, out) == value || Double.isNaN(value);
    }
}
