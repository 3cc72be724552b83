package dev.barkport.hdf5.write.header;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.barkport.hdf5.write.file.StructureBuilder;
import dev.barkport.hdf5.write.infrastructure.GlobalHeapWriter;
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
import java.util.Set;
import java.util.function.Predicate;

/**
 * A value with the type and the shape in which an attribute message (section IV.A.2.m) holds it.
 *
 * @param plain {@link Value.Null} for a null dataspace
 */
public record AttributeMessage(DataType type, List<Long> shape, Value plain) {
    /** Empty if the value is no rectangular array of one type, or holds text that HDF5 would cut short. */
    public static Optional<AttributeMessage> of(Value value) {
        if (value instanceof Value.Typed typed) {
            return Optional.of(new AttributeMessage(typed.type(), typed.shape(), typed.plain()))
                    .filter(stored ->
                            EncodingLimits.isType(stored.type) && stored.shape.size() <= EncodingLimits.MAX_AXES);
        }
        List<Long> shape = new ArrayList<>();
        List<Value> elements = List.of(value);
        // Takes off one axis at a time, as long as all rows are lists of one length.
        while (!elements.isEmpty() && elements.get(0) instanceof Value.Sequence first) {
            int extent = first.items().size();
            if (shape.size() == EncodingLimits.MAX_AXES
                    || !all(
                            elements,
                            row -> row instanceof Value.Sequence items
                                    && items.items().size() == extent)) {
                return Optional.empty();
            }
            shape.add((long) extent);
            elements = flatten(elements);
        }
        return typeOf(elements).map(type -> new AttributeMessage(type, shape, value));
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
        } else if (all(elements, AttributeMessage::survivesPadding)) {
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
        return text.indexOf(0) < 0 && EncodingLimits.isUnicode(text);
    }

    /** Whether this can be a fixed string, whose trailing NULs are taken for padding. */
    private static boolean survivesPadding(Value element) {
        if (element instanceof Value.Bytes bytes) {
            return bytes.length() == 0 || bytes.toArray()[bytes.length() - 1] != 0;
        }
        return element instanceof Value.Text text
                && !text.value().endsWith("\0")
                && EncodingLimits.isUnicode(text.value());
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
    public Value readBack() {
        DataType read = type instanceof DataType.Text ? DataType.Text.VARIABLE : DatatypeEncoder.readBack(type);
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
        if (!hasCellForm) {
            return array;
        }
        DataType decoder = read instanceof DataType.Text ? type : read;
        return decoder.decode(ByteBuffer.wrap(type.encode(array)));
    }

    /** The attribute message. Variable-length parts go into the heap. */
    StructureBuilder message(String name, GlobalHeapWriter heap) throws IOException {
        List<Value> elements = elements(plain, shape.size());
        ByteBuffer data = ByteBuffer.allocate(Math.multiplyExact(elements.size(), DatatypeEncoder.size(type)))
                .order(LITTLE_ENDIAN);
        for (Value element : elements) {
            put(type, element, data, heap);
        }
        byte[] datatype = DatatypeEncoder.message(type, type.size() > 0 && isTextBeyondAscii(elements));
        StructureBuilder dataspace =
                plain instanceof Value.Null ? DataspaceEncoder.none() : DataspaceEncoder.fixed(shape);
        return message(name, datatype, dataspace, data.array());
    }

    /** The message of a scalar attribute that refers to the object at an address. */
    static StructureBuilder reference(String name, long address) {
        return message(
                name,
                DatatypeEncoder.message(ElementType.UINT64, Set.of("")),
                DataspaceEncoder.fixed(List.of()),
                new StructureBuilder().u64(address).toArray());
    }

    private static StructureBuilder message(String name, byte[] datatype, StructureBuilder dataspace, byte[] data) {
        byte[] nameBytes = name.getBytes(UTF_8);
        boolean ascii = nameBytes.length == name.length();
        return new StructureBuilder()
                .u8(3) // the version
                .u8(0) // nothing is shared
                .u16(nameBytes.length + 1)
                .u16(datatype.length)
                .u16(dataspace.size())
                .u8(ascii ? 0 : 1) // the character set of the name
                .bytes(nameBytes)
                .u8(0)
                .bytes(datatype)
                .bytes(dataspace.toArray())
                .bytes(data);
    }

    private static boolean isTextBeyondAscii(List<Value> elements) {
        return all(elements, element -> element instanceof Value.Text)
                && !all(
                        elements,
                        element -> DataType.Text.VARIABLE.encode(element).length
                                == ((Value.Text) element).value().length());
    }

    private static void put(DataType type, Value value, ByteBuffer data, GlobalHeapWriter heap) throws IOException {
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
            heap.put(ByteBuffer.wrap(bytes), 0, bytes.length, DatatypeEncoder.elementSize(type), data, data.position());
            data.position(data.position() + GlobalHeapWriter.REFERENCE_BYTES);
        }
    }
}
