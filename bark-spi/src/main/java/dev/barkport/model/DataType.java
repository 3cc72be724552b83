package dev.barkport.model;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The type of a table cell or of an attribute. In memory every type is little-endian and packed.
 *
 * <p>{@code toString()} gives the notation that hints use: {@code int16}, {@code text}, {@code text(16)},
 * {@code int16[4,2]}, {@code list(float32)}, {@code opaque(8)}, {@code enum(int8,left=0,right=1)} and
 * {@code struct(x:float32,y:float32)}.
 */
public sealed interface DataType
        permits ElementType,
                DataType.Text,
                DataType.Array,
                DataType.Enumeration,
                DataType.Struct,
                DataType.Ragged,
                DataType.Opaque {
    /** The bytes that one value takes, or 0 if that differs from value to value. */
    int size();

    /**
     * Reads the notation that {@code toString()} writes.
     *
     * @throws IllegalArgumentException if it names no type
     */
    static DataType parse(String notation) {
        return TypeNotation.parse(notation);
    }

    /**
     * Reads all of {@code cell} as a plain value: an array as nested sequences, a struct as a mapping, a complex number
     * as a pair, an enumeration as its name. It boxes, so it is for attributes and messages, not for bulk data.
     */
    default Value decode(ByteBuffer cell) {
        return CellCodec.decode(this, cell.slice().order(LITTLE_ENDIAN));
    }

    /**
     * The inverse of {@link #decode}. A type that nests variable-length parts has no cell form.
     *
     * @throws IllegalArgumentException if this type cannot hold the value exactly
     */
    default byte[] encode(Value value) {
        return CellCodec.encode(this, value.plain());
    }

    /** Bytes that are normally UTF-8, padded with NUL to {@code size}; size 0 is text of any length. */
    record Text(int size) implements DataType {
        public static final Text VARIABLE = new Text(0);

        public Text {
            if (size < 0) {
                throw new IllegalArgumentException("text cannot be " + size + " bytes wide");
            }
        }

        // Spelled out for a quick start, as in Value.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Text that && size == that.size;
        }

        @Override
        public int hashCode() {
            return size;
        }

        @Override
        public String toString() {
            return size == 0 ? "text" : "text(" + size + ")";
        }
    }

    /** An array of a fixed shape, in row-major order. */
    record Array(DataType element, List<Integer> shape) implements DataType {
        public Array {
            shape = List.copyOf(shape);
            if (shape.isEmpty()
                    || Collections.min(shape) < 1
                    || Shapes.product(shape) * element.size() > Integer.MAX_VALUE) {
                throw new IllegalArgumentException("an array type cannot have the shape " + shape);
            }
        }

        /** The number of elements. */
        public int length() {
            return (int) Shapes.product(shape);
        }

        @Override
        public int size() {
            return element.size() * length();
        }

        @Override
        public String toString() {
            return element + shape.toString().replace(" ", "");
        }
    }

    /** Integers of type {@code base}, some of which have names. */
    record Enumeration(ElementType base, Map<String, Long> members) implements DataType {
        public Enumeration {
            members = Collections.unmodifiableMap(new LinkedHashMap<>(members));
            if (!base.isInteger()) {
                throw new IllegalArgumentException("an enumeration cannot be based on " + base);
            }
        }

        @Override
        public int size() {
            return base.size();
        }

        @Override
        public String toString() {
            StringBuilder text = new StringBuilder("enum(").append(base);
            members.forEach((name, code) -> text.append(',')
                    .append(TypeNotation.escape(name))
                    .append('=')
                    .append(code));
            return text.append(')').toString();
        }
    }

    /** Named fields, in the order of the map and without padding. */
    record Struct(Map<String, DataType> fields) implements DataType {
        public Struct {
            fields = Collections.unmodifiableMap(new LinkedHashMap<>(fields));
        }

        @Override
        public int size() {
            int size = 0;
            for (DataType field : fields.values()) {
                if (field.size() == 0) {
                    return 0;
                }
                size = Math.addExact(size, field.size());
            }
            return size;
        }

        @Override
        public String toString() {
            StringJoiner text = new StringJoiner(",", "struct(", ")");
            fields.forEach((name, type) -> text.add(TypeNotation.escape(name) + ":" + type));
            return text.toString();
        }
    }

    /** A run of numbers whose length differs from value to value. */
    record Ragged(ElementType element) implements DataType {
        @Override
        public int size() {
            return 0;
        }

        @Override
        public String toString() {
            return "list(" + element + ")";
        }
    }

    /** Bytes that are carried without being understood. */
    record Opaque(int size) implements DataType {
        public Opaque {
            if (size < 1) {
                throw new IllegalArgumentException("an opaque type cannot be " + size + " bytes wide");
            }
        }

        @Override
        public String toString() {
            return "opaque(" + size + ")";
        }
    }
}
