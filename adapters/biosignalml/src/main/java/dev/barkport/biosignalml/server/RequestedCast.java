package dev.barkport.biosignalml.server;

import dev.barkport.biosignalml.signal.TypeWidening;
import dev.barkport.common.Casts;
import dev.barkport.common.NumpyType;
import dev.barkport.model.ElementType;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Gives numbers the type that a request names. A floating-point type takes the nearest value. An integer type must hold
 * each value exactly, as rounding would turn a signal of millivolts that is stored in volts into zeros. Nothing is
 * clipped.
 */
final class RequestedCast {
    private RequestedCast() {}

    /** Whether the requested type, if there is one, could fail to hold some value of the stored type. */
    static boolean mayFail(@Nullable NumpyType stored, @Nullable NumpyType requested) {
        if (stored == null || requested == null) {
            return false;
        }
        ElementType part = requested.type().part();
        boolean hasRangeForAnyInteger = part == ElementType.FLOAT32 || part == ElementType.FLOAT64;
        return !(stored.type().isInteger() && hasRangeForAnyInteger)
                && !TypeWidening.isExact(stored.type(), requested.type());
    }

    /**
     * Converts {@code count} values from one little-endian buffer to another.
     *
     * @return the index of the first value that the new type cannot hold, or -1
     */
    static int convert(ElementType from, ByteBuffer source, ElementType to, ByteBuffer target, int count) {
        if (!to.part().isFloat()) {
            return Casts.convert(from, source, to, target, count);
        }
        for (int i = 0; i < count; i++) {
            int in = i * from.size();
            int out = i * to.size();
            double real = readForRounding(from.part(), source, in, to.part());
            double imaginary = from.isComplex() ? from.part().getDouble(source, in + from.size() / 2) : 0;
            boolean imaginaryFits =
                    to.isComplex() ? putNearest(to.part(), target, out + to.size() / 2, imaginary) : imaginary == 0;
            if (!imaginaryFits || !putNearest(to.part(), target, out, real)) {
                return i;
            }
        }
        return -1;
    }

    /**
     * A 64-bit integer goes straight to float32: by way of a double it would be rounded twice, and could miss the
     * nearest.
     */
    private static double readForRounding(ElementType from, ByteBuffer source, int index, ElementType to) {
        if (to != ElementType.FLOAT32 || !from.isInteger()) {
            return from.getDouble(source, index);
        }
        long bits = from.getLong(source, index);
        if (from == ElementType.UINT64 && bits < 0) {
            // Halved to fit a signed long. The bit that falls off is kept in the lowest place, where it breaks ties.
            return 2 * (float) ((bits >>> 1) | (bits & 1));
        }
        return (float) bits;
    }

    /** Returns false if the value is beyond the type's range. */
    private static boolean putNearest(ElementType to, ByteBuffer target, int index, double value) {
        to.putDouble(target, index, value);
        return Double.isInfinite(value) || !Double.isInfinite(to.getDouble(target, index));
    }
}
