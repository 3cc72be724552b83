package dev.barkport.model;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Converts between the bytes of one cell and a plain {@link Value}. */
final class CellCodec {
    private CellCodec() {}

    static Value decode(DataType type, ByteBuffer cell) {
        if (type instanceof ElementType element) {
            return decodeNumber(element, cell, 0);
        } else if (type instanceof DataType.Enumeration enumeration) {
            long code = enumeration.base().getLong(cell, 0);
            return enumeration.members().entrySet().stream()
                    .filter(member -> member.getValue() == code)
                    .<Value>map(member -> Value.of(member.getKey()))
                    .findFirst()
                    .orElseGet(() -> decodeNumber(enumeration.base(), cell, 0));
        } else if (type instanceof DataType.Array array) {
            return decodeRun(inner(array), array.shape().get(0), cell);
        } else if (type instanceof DataType.Ragged ragged) {
            return decodeRun(
                    ragged.element(), cell.remaining() / ragged.element().size(), cell);
        } else if (type instanceof DataType.Struct struct) {
            Map<String, Value> fields = new LinkedHashMap<>();
            int at = 0;
            for (Map.Entry<String, DataType> field : struct.fields().entrySet()) {
                fields.put(
                        field.getKey(),
                        field.getValue().decode(cell.slice(at, field.getValue().size())));
                at += field.getValue().size();
            }
            return Value.of(fields);
        }
        byte[] bytes = new byte[cell.remaining()];
        cell.get(0, bytes);
        return type instanceof DataType.Text text ? decodeText(text, bytes) : new Value.Bytes(bytes);
    }

    private static Value decodeNumber(ElementType type, ByteBuffer cell, int at) {
        if (type == ElementType.BOOL) {
            return Value.of(cell.get(at) != 0);
        } else if (type == ElementType.UINT64) {
            return new Value.Int(new BigInteger(Long.toUnsignedString(cell.getLong(at))));
        } else if (type.isComplex()) {
            return decodeRun(type.part(), 2, cell);
        }
        return type.isInteger() ? Value.of(type.getLong(cell, at)) : Value.of(type.getDouble(cell, at));
    }

    private static Value decodeRun(DataType element, int count, ByteBuffer cell) {
        List<Value> items = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            items.add(element.decode(cell.slice(i * element.size(), element.size())));
        }
        return Value.of(items);
    }

    private static Value decodeText(DataType.Text type, byte[] bytes) {
        int length = bytes.length;
        while (type.size() > 0 && length > 0 && bytes[length - 1] == 0) {
            length--;
        }
        try {
            return Value.of(
                    UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, 0, length)).toString());
        } catch (CharacterCodingException notUtf8) {
            return new Value.Bytes(Arrays.copyOf(bytes, length));
        }
    }

    static byte[] encode(DataType type, Value value) {
        ByteArrayOutputStream cell = new ByteArrayOutputStream();
        write(type, value, cell);
        return cell.toByteArray();
    }

    /** Whether a value has the given shape and type. This also covers the types that have no cell form. */
    static boolean fits(DataType type, List<Long> shape, Value value) {
        if (!shape.isEmpty()) {
            List<Long> inner = shape.subList(1, shape.size());
            return value instanceof Value.Sequence sequence
                    && sequence.items().size() == shape.get(0)
                    && sequence.items().stream().allMatch(item -> fits(type, inner, item));
        }
        try {
            write(type, value, new ByteArrayOutputStream());
            return true;
        } catch (IllegalArgumentException misfit) {
            return false;
        }
    }

    private static void write(DataType type, Value value, ByteArrayOutputStream cell) {
        if (type instanceof ElementType element && element.isComplex()) {
            writeRun(element.part(), 2, value, cell);
        } else if (type instanceof ElementType element) {
            cell.writeBytes(encodeNumber(element, value));
        } else if (type instanceof DataType.Enumeration enumeration) {
            Long code = value instanceof Value.Text name ? enumeration.members().get(name.value()) : null;
            cell.writeBytes(code == null ? encodeNumber(enumeration.base(), value) : bits(enumeration.base(), code));
        } else if (type instanceof DataType.Array array) {
            writeRun(inner(array), array.shape().get(0), value, cell);
        } else if (type instanceof DataType.Ragged ragged && value instanceof Value.Sequence sequence) {
            writeRun(ragged.element(), sequence.items().size(), value, cell);
        } else if (type instanceof DataType.Struct struct
                && value instanceof Value.Mapping mapping
                && mapping.entries().keySet().equals(struct.fields().keySet())) {
            struct.fields().forEach((name, field) -> write(field, requireNonNull(mapping.get(name)), cell));
        } else if (type instanceof DataType.Text && value instanceof Value.Text text) {
            writePadded(type, text.value().getBytes(UTF_8), value, cell);
        } else if (value instanceof Value.Bytes bytes
                && (type instanceof DataType.Text || type.equals(new DataType.Opaque(Math.max(1, bytes.length()))))) {
            writePadded(type, bytes.toArray(), value, cell);
        } else {
            throw misfit(type, value);
        }
    }

    private static void writeRun(DataType element, int count, Value value, ByteArrayOutputStream cell) {
        if (!(value instanceof Value.Sequence sequence) || sequence.items().size() != count) {
            throw new IllegalArgumentException(value + " is not a list of " + count + " values");
        }
        sequence.items().forEach(item -> write(element, item, cell));
    }

    private static void writePadded(DataType type, byte[] bytes, Value value, ByteArrayOutputStream cell) {
        if (type.size() > 0 && bytes.length > type.size()) {
            throw misfit(type, value);
        }
        cell.writeBytes(Arrays.copyOf(bytes, Math.max(bytes.length, type.size())));
    }

    private static byte[] encodeNumber(ElementType type, Value value) {
        if (type == ElementType.BOOL && value instanceof Value.Bool bool) {
            return bits(type, bool.value() ? 1 : 0);
        }
        ByteBuffer cell = ByteBuffer.allocate(type.size()).order(LITTLE_ENDIAN);
        if (type.isInteger() && value instanceof Value.Int integer) {
            type.putLong(cell, 0, integer.value().longValue());
        } else if (type.isFloat() && value instanceof Value.Numeric number) {
            type.putDouble(cell, 0, number.doubleValue());
        } else {
            throw misfit(type, value);
        }
        if (!((Value.Numeric) value).sameNumber((Value.Numeric) decodeNumber(type, cell, 0))) {
            throw misfit(type, value);
        }
        return cell.array();
    }

    private static byte[] bits(ElementType type, long value) {
        ByteBuffer cell = ByteBuffer.allocate(type.size()).order(LITTLE_ENDIAN);
        type.putLong(cell, 0, value);
        return cell.array();
    }

    private static DataType inner(DataType.Array array) {
        List<Integer> shape = array.shape();
        return shape.size() == 1
                ? array.element()
                : new DataType.Array(array.element(), shape.subList(1, shape.size()));
    }

    private static IllegalArgumentException misfit(DataType type, Value value) {
        return new IllegalArgumentException(type + " cannot hold " + value);
    }
}
