package dev.barkport.model;

import java.nio.ByteBuffer;
import java.util.Locale;

/** The type of one sample. {@code toString()} gives numpy's name for it. */
public enum ElementType implements DataType {
    INT8('i', 1),
    UINT8('u', 1),
    INT16('i', 2),
    UINT16('u', 2),
    INT32('i', 4),
    UINT32('u', 4),
    INT64('i', 8),
    UINT64('u', 8),
    FLOAT16('f', 2),
    FLOAT32('f', 4),
    FLOAT64('f', 8),
    /** A real and an imaginary float32. */
    COMPLEX64('c', 8),
    /** A real and an imaginary float64. */
    COMPLEX128('c', 16),
    /** One byte, 0 or 1. */
    BOOL('b', 1);

    private final char kind;
    private final int size;

    ElementType(char kind, int size) {
        this.kind = kind;
        this.size = size;
    }

    @Override
    public int size() {
        return size;
    }

    /** The letter by which numpy knows this kind of type: {@code i}, {@code u}, {@code f}, {@code c} or {@code b}. */
    public char kind() {
        return kind;
    }

    public boolean isInteger() {
        return kind == 'i' || kind == 'u';
    }

    public boolean isFloat() {
        return kind == 'f';
    }

    public boolean isComplex() {
        return kind == 'c';
    }

    /** The type of either half of a complex number; any other type itself. */
    public ElementType part() {
        return switch (this) {
            case COMPLEX64 -> FLOAT32;
            case COMPLEX128 -> FLOAT64;
            default -> this;
        };
    }

    /** The integer or boolean at a byte index of a little-endian buffer. A uint64 keeps its bits, so it may be negative. */
    public long getLong(ByteBuffer bytes, int index) {
        return switch (this) {
            case INT8 -> bytes.get(index);
            case UINT8, BOOL -> Byte.toUnsignedLong(bytes.get(index));
            case INT16 -> bytes.getShort(index);
            case UINT16 -> Short.toUnsignedLong(bytes.getShort(index));
            case INT32 -> bytes.getInt(index);
            case UINT32 -> Integer.toUnsignedLong(bytes.getInt(index));
            case INT64, UINT64 -> bytes.getLong(index);
            default -> throw new IllegalStateException(this + " is not an integer type");
        };
    }

    /** The double nearest to the value at a byte index of a little-endian buffer; of a complex value, its real part. */
    public double getDouble(ByteBuffer bytes, int index) {
        return switch (this) {
            case FLOAT16 -> HalfFloat.toDouble(bytes.getShort(index));
            case FLOAT32, COMPLEX64 -> bytes.getFloat(index);
            case FLOAT64, COMPLEX128 -> bytes.getDouble(index);
            case UINT64 -> unsignedToDouble(bytes.getLong(index));
            default -> (double) getLong(bytes, index);
        };
    }

    /** Stores the low bits of {@code value} as this integer or boolean type. */
    public void putLong(ByteBuffer bytes, int index, long value) {
        switch (this) {
            case INT8, UINT8, BOOL -> bytes.put(index, (byte) value);
            case INT16, UINT16 -> bytes.putShort(index, (short) value);
            case INT32, UINT32 -> bytes.putInt(index, (int) value);
            case INT64, UINT64 -> bytes.putLong(index, value);
            default -> throw new IllegalStateException(this + " is not an integer type");
        }
    }

    /** Stores the nearest value of this floating-point type. */
    public void putDouble(ByteBuffer bytes, int index, double value) {
        switch (this) {
            case FLOAT16 -> bytes.putShort(index, HalfFloat.nearest(value));
            case FLOAT32 -> bytes.putFloat(index, (float) value);
            case FLOAT64 -> bytes.putDouble(index, value);
            default -> throw new IllegalStateException(this + " is not a floating-point type");
        }
    }

    private static double unsignedToDouble(long bits) {
        return bits >= 0 ? (double) bits : 2.0 * (double) ((bits >>> 1) | (bits & 1));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
