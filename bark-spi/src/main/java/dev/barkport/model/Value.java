package dev.barkport.model;

import dev.barkport.internal.memory.SmallMap;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The value of an attribute: a tree such as YAML and JSON hold, or a {@link Typed} tree that also remembers the binary
 * type it was stored in. {@code toString()} is for messages.
 */
public sealed interface Value {
    // The records spell out equals and hashCode. Java would generate them at their first call, which every conversion
    // makes, and that takes a tenth of a short run.

    static Bool of(boolean value) {
        return new Bool(value);
    }

    static Int of(long value) {
        return new Int(BigInteger.valueOf(value));
    }

    static Real of(double value) {
        return new Real(value);
    }

    static Text of(String value) {
        return new Text(value);
    }

    static Sequence of(List<? extends Value> items) {
        return new Sequence(List.copyOf(items));
    }

    static Mapping of(Map<String, ? extends Value> entries) {
        return new Mapping(Collections.unmodifiableMap(entries));
    }

    /** This value without the binary types that it or its parts remember. */
    default Value plain() {
        return this;
    }

    /** No value: YAML's and JSON's {@code null}. */
    record Null() implements Value {
        public static final Null INSTANCE = new Null();

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Null;
        }

        @Override
        public int hashCode() {
            return 0;
        }

        @Override
        public String toString() {
            return "null";
        }
    }

    /** True or false. */
    record Bool(boolean value) implements Value {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Bool that && value == that.value;
        }

        @Override
        public int hashCode() {
            return Boolean.hashCode(value);
        }

        @Override
        public String toString() {
            return Boolean.toString(value);
        }
    }

    /** An integer or a floating-point number. Formats tell 3 from 3.0, so the model does. */
    sealed interface Numeric extends Value {
        /** An {@link Int} if the value is a whole number below 2^53, and else a {@link Real}. */
        static Numeric of(double value) {
            return value == Math.rint(value) && Math.abs(value) < 0x1p53 ? Value.of((long) value) : Value.of(value);
        }

        double doubleValue();

        /** Whether both are exactly the same number, whatever their kinds. NaN is the same as NaN. */
        default boolean sameNumber(Numeric other) {
            if (this instanceof Int integer && other instanceof Real real) {
                return Double.isFinite(real.value())
                        && new BigDecimal(integer.value()).compareTo(new BigDecimal(real.value())) == 0;
            }
            return (this instanceof Real && other instanceof Int) ? other.sameNumber(this) : equals(other);
        }
    }

    /** An integer of any size. */
    record Int(BigInteger value) implements Numeric {
        @Override
        public double doubleValue() {
            return value.doubleValue();
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Int that && value.equals(that.value);
        }

        @Override
        public int hashCode() {
            return value.hashCode();
        }

        @Override
        public String toString() {
            return value.toString();
        }
    }

    /** A float64, which may be NaN or infinite. */
    record Real(double value) implements Numeric {
        @Override
        public double doubleValue() {
            return value;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Real that && Double.compare(value, that.value) == 0;
        }

        @Override
        public int hashCode() {
            return Double.hashCode(value);
        }

        @Override
        public String toString() {
            return Double.toString(value);
        }
    }

    /** Unicode text. */
    record Text(String value) implements Value {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Text that && value.equals(that.value);
        }

        @Override
        public int hashCode() {
            return value.hashCode();
        }

        @Override
        public String toString() {
            return '"' + value + '"';
        }
    }

    /** A date, or a date and time, that its format marks as such; {@code text} is its spelling there. */
    record Date(String text) implements Value {
        @Override
        public String toString() {
            return text;
        }
    }

    /** Binary data, or text that is not UTF-8. */
    final class Bytes implements Value {
        private final byte[] bytes;

        public Bytes(byte[] bytes) {
            this.bytes = bytes.clone();
        }

        public int length() {
            return bytes.length;
        }

        public byte[] toArray() {
            return bytes.clone();
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Bytes that && Arrays.equals(bytes, that.bytes);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(bytes);
        }

        @Override
        public String toString() {
            return "bytes " + HexFormat.of().formatHex(bytes);
        }
    }

    /** A list. An array of several axes is a list of lists. */
    record Sequence(List<Value> items) implements Value {
        public Sequence {
            items = List.copyOf(items);
        }

        @Override
        public Sequence plain() {
            return new Sequence(items.stream().map(Value::plain).toList());
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Sequence that && items.equals(that.items);
        }

        @Override
        public int hashCode() {
            return items.hashCode();
        }

        @Override
        public String toString() {
            return items.toString();
        }
    }

    /** Named values. Their order is kept, but plays no part in equality. */
    record Mapping(Map<String, Value> entries) implements Value {
        public static final Mapping EMPTY = new Mapping(Map.of());

        public Mapping {
            entries = SmallMap.copyOf(entries);
        }

        public @Nullable Value get(String key) {
            return entries.get(key);
        }

        public Mapping with(String key, Value value) {
            Map<String, Value> changed = new LinkedHashMap<>(entries);
            changed.put(key, value);
            return new Mapping(changed);
        }

        @Override
        public Mapping plain() {
            Map<String, Value> plain = new LinkedHashMap<>();
            entries.forEach((key, value) -> plain.put(key, value.plain()));
            return new Mapping(plain);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Mapping that && entries.equals(that.entries);
        }

        @Override
        public int hashCode() {
            return entries.hashCode();
        }

        @Override
        public String toString() {
            return entries.toString();
        }
    }

    /**
     * A value with the binary type it was stored in. Readers use it only where the plain value would suggest another
     * type: int64, float64, bool and text, and arrays of them that have elements, stay plain.
     *
     * @param shape empty for a scalar
     * @param plain as {@link DataType#decode} gives it, in one sequence per axis; {@link Null} for a type with no value
     */
    record Typed(DataType type, List<Long> shape, Value plain) implements Value {
        public Typed {
            shape = List.copyOf(shape);
            if (!fits(type, shape, plain)) {
                throw new IllegalArgumentException(type + " of shape " + shape + " cannot hold " + plain);
            }
        }

        /** Whether this type and shape hold the plain value exactly. */
        public static boolean fits(DataType type, List<Long> shape, Value plain) {
            return plain instanceof Null || CellCodec.fits(type, shape, plain);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Typed that
                    && type.equals(that.type)
                    && shape.equals(that.shape)
                    && plain.equals(that.plain);
        }

        @Override
        public int hashCode() {
            return Objects.hash(type, shape, plain);
        }

        @Override
        public String toString() {
            return plain + " (" + type + ")";
        }
    }
}
