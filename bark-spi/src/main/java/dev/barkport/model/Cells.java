package dev.barkport.model;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Consecutive values of one column, packed in one little-endian buffer. They must not be changed once built. */
public final class Cells {
    /** The longest array that every JVM can make. */
    static final int MAX_ARRAY_LENGTH = Integer.MAX_VALUE - 8;

    private final DataType type;
    private final int size;
    private final int length;
    private final ByteBuffer bytes;

    /** Where each cell starts, and where the last ends; empty if the type has a fixed size. */
    private final int[] bounds;

    private Cells(DataType type, int length, ByteBuffer bytes, int[] bounds) {
        this.type = type;
        this.size = type.size();
        this.length = length;
        this.bytes = bytes.slice().order(LITTLE_ENDIAN);
        this.bounds = bounds;
    }

    /** The remaining bytes of a buffer, not copied, as values of a type of fixed size. */
    public static Cells of(DataType type, ByteBuffer bytes) {
        if (type.size() == 0 || bytes.remaining() % type.size() != 0) {
            throw new IllegalArgumentException(bytes.remaining() + " bytes are no whole number of " + type + " values");
        }
        return new Cells(type, bytes.remaining() / type.size(), bytes, new int[0]);
    }

    /** A float64 column. */
    public static Cells of(double... values) {
        ByteBuffer bytes = allocate(values.length, Double.BYTES);
        bytes.asDoubleBuffer().put(values);
        return of(ElementType.FLOAT64, bytes);
    }

    /** An int64 column. */
    public static Cells of(long... values) {
        ByteBuffer bytes = allocate(values.length, Long.BYTES);
        bytes.asLongBuffer().put(values);
        return of(ElementType.INT64, bytes);
    }

    /** A column of {@link DataType.Text#VARIABLE}. */
    public static Cells of(String... values) {
        Builder cells = builder(DataType.Text.VARIABLE);
        for (String value : values) {
            cells.add(ByteBuffer.wrap(value.getBytes(UTF_8)));
        }
        return cells.build();
    }

    /** Collects cells of any type, one after another. */
    public static Builder builder(DataType type) {
        return new Builder(type);
    }

    static ByteBuffer allocate(int count, int size) {
        return ByteBuffer.allocate(Math.multiplyExact(count, size)).order(LITTLE_ENDIAN);
    }

    public DataType type() {
        return type;
    }

    public int length() {
        return length;
    }

    /** The bytes of all cells, in a little-endian view of their own. */
    public ByteBuffer bytes() {
        return bytes.duplicate().order(LITTLE_ENDIAN);
    }

    /** Where a cell begins in {@link #bytes}; for {@code row == length()}, where the last one ends. */
    public int offset(int row) {
        return size == 0 ? bounds[row] : row * size;
    }

    /** The bytes of one cell. */
    public ByteBuffer cell(int row) {
        return bytes.slice(offset(row), offset(row + 1) - offset(row)).order(LITTLE_ENDIAN);
    }

    /** The value in a column of integers or booleans, or the code in an enumeration. */
    public long getLong(int row) {
        return number().getLong(bytes, row * size);
    }

    /** The double nearest to the value in a column of numbers. */
    public double getDouble(int row) {
        return number().getDouble(bytes, row * size);
    }

    /** Any cell as text. Bytes that are not UTF-8 are read as Latin-1. */
    public String getText(int row) {
        Value value = get(row);
        if (value instanceof Value.Bytes raw && type instanceof DataType.Text) {
            return new String(raw.toArray(), ISO_8859_1);
        }
        return value instanceof Value.Text text ? text.value() : value.toString();
    }

    /** Any cell, boxed as {@link DataType#decode} does it. */
    public Value get(int row) {
        return type.decode(cell(row));
    }

    private ElementType number() {
        if (type instanceof ElementType element) {
            return element;
        } else if (type instanceof DataType.Enumeration enumeration) {
            return enumeration.base();
        }
        throw new IllegalStateException(type + " is not a numeric type");
    }

    Cells slice(long firstRow, int rows) {
        int first = (int) firstRow;
        int[] shifted = new int[size == 0 ? rows + 1 : 0];
        Arrays.setAll(shifted, i -> bounds[first + i] - bounds[first]);
        return new Cells(type, rows, bytes.slice(offset(first), offset(first + rows) - offset(first)), shifted);
    }

    @Override
    public String toString() {
        return length + " x " + type;
    }

    /** Collects the cells of one column. */
    public static final class Builder {
        private final DataType type;
        private final int size;
        private byte[] bytes = new byte[64];
        private int[] bounds;
        private int length;
        private int used;

        private Builder(DataType type) {
            this.type = type;
            this.size = type.size();
            this.bounds = new int[size == 0 ? 16 : 0];
        }

        /** Adds the remaining bytes of a buffer as one cell. */
        public Builder add(ByteBuffer cell) {
            return add(cell, cell.position(), cell.remaining());
        }

        /** Adds {@code count} bytes from an index of a buffer as one cell, padded with NUL to the type's size. */
        public Builder add(ByteBuffer source, int index, int count) {
            if (size > 0 && count > size) {
                throw new IllegalArgumentException(count + " bytes do not fit " + type);
            }
            int end = Math.addExact(used, Math.max(size, count));
            if (end > bytes.length) {
                bytes = Arrays.copyOf(bytes, Math.max(end, 2 * bytes.length));
            }
            source.get(index, bytes, used, count);
            used = end;
            length++;
            if (size == 0) {
                bounds = length < bounds.length ? bounds : Arrays.copyOf(bounds, 2 * length);
                bounds[length] = end;
            }
            return this;
        }

        /** Adds a copy of one cell of another column of the same type. */
        public Builder add(Cells source, int row) {
            return add(source.bytes, source.offset(row), source.offset(row + 1) - source.offset(row));
        }

        public Cells build() {
            return new Cells(type, length, ByteBuffer.wrap(bytes, 0, used), bounds);
        }
    }
}
