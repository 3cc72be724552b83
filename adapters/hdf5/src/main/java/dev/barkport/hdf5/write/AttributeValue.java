package dev.barkport.hdf5.write;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Value;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A value with the type and the shape in which an attribute holds it.
 *
 * @param plain {@link Value.Null} for a null dataspace
 */
record AttributeValue(DataType type, List<Long> shape, Value plain) {
    /** Empty if the value is no rectangular array of one type, or holds text that HDF5 would cut short. */
    static Optional<AttributeValue> of(Value value) {
        if (value instanceof Value.Typed typed) {
            return Optional.of(new AttributeValue(typed.type(), typed.shape(), typed.plain()))
                    .filter(stored -> Storable.type(stored.type) && stored.shape.size() <= Storable.MAX_AXES);
        }
        List<Long> shape = new ArrayList<>();
        List<Value> elements = List.of(value);
        while (!elements.isEmpty() && elements.get(0) instanceof Value.Sequence first) {
            int extent = first.items().size();
            if (shape.size() == Storable.MAX_AXES
                    || !all(
                            elements,
                            row -> row instanceof Value.Sequence items
                                    && items.items().size() == extent)) {
                return Optional.empty();
            }
            shape.add((long) extent);
            elements = flatten(elements);
        }
        return typeOf(elements).map(type -> new AttributeValue(type, shape, value));
    }

    private static Optional<DataType> typeOf(List<Value> elements) {
        if (all(elements, element -> element instanceof Value.Real)) {
            return Optional.of(ElementType.FLOAT64);
        } else if (all(elements, element -> element instanceof Value.Int number && isInt64(number.value()))) {
            return Optional.of(ElementType.INT64);
        } else if (all(elements, element -> element instanceof Value.Int number && isUint64(number.value()))) {
            return Optional.of(ElementType.UINT64);
        } else if (all(elements, element -> element instanceof Value.Bool)) {
            return Optional.of(ElementType.BOOL);
        } else if (all(elements, element -> element instanceof Value.Text text && isCString(text.value()))) {
            return Optional.of(DataType.Text.VARIABLE);
        } else if (all(elements, AttributeValue::survivesPadding)) {
            int width = elements.stream()
                    .mapToInt(text -> DataType.Text.VARIABLE.encode(text).length)
                    .max()
                    .orElse(0);
            return Optional.of(new DataType.Text(Math.max(1, width)));
        }
        return Optional.empty();
    }

    private static boolean isInt64(BigInteger number) {
        return number.bitLength() < Long.SIZE;
    }

    private static boolean isUint64(BigInteger number) {
        return number.signum() >= 0 && number.bitLength() <= Long.SIZE;
    }

    private static boolean isCString(String text) {
        return text.indexOf(0) < 0 && Storable.isUnicode(text);
    }

    private static boolean survivesPadding(Value element) {
        if (element instanceof Value.Bytes bytes) {
            return bytes.length() == 0 || bytes.toArray()[bytes.length() - 1] != 0;
        }
        return element instanceof Value.Text text && !text.value().endsWith("\0") && Storable.isUnicode(text.value());
    }

    private static boolean all(List<Value> values, Predicate<Value> test) {
        for (Value value : values) {
            if (!test.test(value)) {
                return false;
            }
        }
        return true;
    }

    private static List<Value> flatten(List<Value> rows) {
        List<Value> items = new ArrayList<>();
        rows.forEach(row -> items.addAll(((Value.Sequence) row).items()));
        return items;
    }

    private static List<Value> elements(Value array, int axes) {
        List<Value> elements = array instanceof Value.Null ? List.of() : List.of(array);
        for (int axis = 0; axis < axes; axis++) {
            elements = flatten(elements);
        }
        return elements;
    }

    /** What the reader makes of it: a plain value if that suggests this very type, and else a typed one. */
    Value readBack() {
        DataType read = type instanceof DataType.Text ? DataType.Text.VARIABLE : Datatypes.readBack(type);
        if (plain instanceof Value.Null || shape.contains(0L)) {
            return new Value.Typed(read, shape, plain);
        }
        Value values = recoded(plain, shape.size(), read);
        boolean suggested = read instanceof DataType.Text
                || read == ElementType.INT64
                || read == ElementType.FLOAT64
                || read == ElementType.BOOL
                || (read == ElementType.UINT64 && values instanceof Value.Int number && !isInt64(number.value()));
        return suggested ? values : new Value.Typed(read, shape, values);
    }

    /** Bytes that happen to be UTF-8 come back as text, and an integer that is stored as a float as a real. */
    private Value recoded(Value array, int axes, DataType read) {
        if (axes > 0) {
            List<Value> items = new ArrayList<>(((Value.Sequence) array).items());
            items.replaceAll(item -> recoded(item, axes - 1, read));
            return Value.of(items);
        } else if (read instanceof DataType.Text && !(array instanceof Value.Bytes)) {
            return array;
        }
        boolean hasCellForm = type.size() > 0 || type instanceof DataType.Text || type instanceof DataType.Ragged;
        return hasCellForm
                ? (read instanceof DataType.Text ? type : read).decode(ByteBuffer.wrap(type.encode(array)))
                : array;
    }

    /** The attribute message. Variable-length parts go into the heap. */
    Encoder message(String name, GlobalHeap heap) throws IOException {
        List<Value> elements = elements(plain, shape.size());
        ByteBuffer data = ByteBuffer.allocate(Math.multiplyExact(elements.size(), Datatypes.size(type)))
                .order(LITTLE_ENDIAN);
        for (Value element : elements) {
            put(type, element, data, heap);
        }
        byte[] nameBytes = name.getBytes(UTF_8);
        byte[] datatype = Datatypes.message(type, type.size() > 0 && isAccentedText(elements));
        Encoder dataspace = plain instanceof Value.Null ? Dataspaces.none() : Dataspaces.fixed(shape);
        return new Encoder()
                .u8(3)
                .u8(0)
                .u16(nameBytes.length + 1)
                .u16(datatype.length)
                .u16(dataspace.size())
                .u8(nameBytes.length == name.length() ? 0 : 1)
                .bytes(nameBytes)
                .u8(0)
                .bytes(datatype)
                .bytes(dataspace.toArray())
                .bytes(data.array());
    }

    private static boolean isAccentedText(List<Value> elements) {
        return all(elements, element -> element instanceof Value.Text)
                && !all(
                        elements,
                        element -> DataType.Text.VARIABLE.encode(element).length
                                == ((Value.Text) element).value().length());
    }

    private static void put(DataType type, Value value, ByteBuffer data, GlobalHeap heap) throws IOException {
        if (type.size() > 0) {
            data.put(type.encode(value));
        } else if (type instanceof DataType.Array array) {
            for (Value element : elements(value, array.shape().size())) {
                put(array.element(), element, data, heap);
            }
        } else if (type instanceof DataType.Struct struct) {
            for (Map.Entry<String, DataType> field : struct.fields().entrySet()) {
                put(field.getValue(), requireNonNull(((Value.Mapping) value).get(field.getKey())), data, heap);
            }
        } else {
            byte[] bytes = type.encode(value);
            heap.put(ByteBuffer.wrap(bytes), 0, bytes.length, Datatypes.elementSize(type), data, data.position());
            data.position(data.position() + GlobalHeap.REFERENCE_BYTES);
        }
    }
}
