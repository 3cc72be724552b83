package dev.barkport.hdf5.write.header;

import dev.barkport.hdf5.base.FieldWidths;
import dev.barkport.hdf5.write.file.StructureBuilder;
import dev.barkport.hdf5.write.infrastructure.GlobalHeapWriter;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Encodes datatype messages (section IV.A.2.d). Booleans and complex numbers follow h5py, since HDF5 1.8 has neither.
 */
public final class DatatypeEncoder {
    // The first byte of a message: its version in the high bits, and the class of the type in the low ones.
    private static final int FIXED_POINT = 0x10;
    private static final int FLOATING_POINT = 0x11;
    private static final int STRING = 0x13;
    private static final int OPAQUE = 0x15;
    private static final int OBJECT_REFERENCE = 0x17;
    private static final int VARIABLE_LENGTH = 0x19;
    private static final int COMPOUND = 0x36;
    private static final int ENUMERATION = 0x38;
    private static final int ARRAY = 0x3a;

    // Values of the bit field that follows.
    private static final int SIGNED = 0x08;
    private static final int IMPLIED_LEADING_ONE = 0x20;
    private static final int NUL_PADDED_UTF8 = 0x11;
    private static final int NUL_PADDED_ASCII = 0x01;
    private static final int TERMINATED_UTF8_STRING = 0x101;

    private static final DataType.Enumeration BOOLEAN =
            new DataType.Enumeration(ElementType.INT8, pair("FALSE", 0L, "TRUE", 1L));

    private DatatypeEncoder() {}

    public static byte[] message(DataType type) {
        return message(type, false);
    }

    /** The named fields hold addresses, and become object references. The empty name stands for the whole type. */
    public static byte[] message(DataType type, Set<String> references) {
        StructureBuilder message = new StructureBuilder();
        if (references.contains("")) {
            head(OBJECT_REFERENCE, 0, type, message);
        } else if (type instanceof DataType.Struct struct) {
            encodeStruct(struct, false, references, message);
        } else {
            encode(type, false, message);
        }
        return message.toArray();
    }

    /** With {@code utf8}, fixed strings are marked as UTF-8; otherwise as ASCII, which readers take for any bytes. */
    static byte[] message(DataType type, boolean utf8) {
        StructureBuilder message = new StructureBuilder();
        encode(type, utf8, message);
        return message.toArray();
    }

    /** The bytes of one element in the file, where a variable-length part is a reference. */
    public static int size(DataType type) {
        if (type instanceof DataType.Array array) {
            return Math.multiplyExact(array.length(), size(array.element()));
        } else if (type instanceof DataType.Struct struct) {
            int size = 0;
            for (DataType field : struct.fields().values()) {
                size = Math.addExact(size, size(field));
            }
            return size;
        }
        return type.size() == 0 ? GlobalHeapWriter.REFERENCE_BYTES : type.size();
    }

    /** The type that reading gives: an enum or a compound that looks like a boolean or a complex number becomes one. */
    public static DataType readBack(DataType type) {
        if (type instanceof DataType.Array array) {
            return new DataType.Array(readBack(array.element()), array.shape());
        } else if (type instanceof DataType.Enumeration enumeration) {
            return type.size() == 1 && enumeration.members().equals(BOOLEAN.members()) ? ElementType.BOOL : type;
        } else if (type instanceof DataType.Struct struct) {
            if (struct.fields().keySet().iterator().next().equals("r")) {
                if (struct.equals(complex(ElementType.FLOAT32))) {
                    return ElementType.COMPLEX64;
                } else if (struct.equals(complex(ElementType.FLOAT64))) {
                    return ElementType.COMPLEX128;
                }
            }
            Map<String, DataType> fields = new LinkedHashMap<>(struct.fields());
            fields.replaceAll((name, field) -> readBack(field));
            return new DataType.Struct(fields);
        }
        return type;
    }

    /** The size of one item of a variable-length value. A reference states its length in items. */
    public static int elementSize(DataType variable) {
        return variable instanceof DataType.Ragged ragged ? ragged.element().size() : 1;
    }

    private static void encode(DataType type, boolean utf8, StructureBuilder out) {
        if (type instanceof ElementType element) {
            encodeNumber(element, out);
        } else if (type instanceof DataType.Text && type.size() > 0) {
            head(STRING, utf8 ? NUL_PADDED_UTF8 : NUL_PADDED_ASCII, type, out);
        } else if (type instanceof DataType.Text) {
            encodeNumber(ElementType.UINT8, head(VARIABLE_LENGTH, TERMINATED_UTF8_STRING, type, out));
        } else if (type instanceof DataType.Ragged ragged) {
            encodeNumber(ragged.element(), head(VARIABLE_LENGTH, 0, type, out));
        } else if (type instanceof DataType.Array array) {
            head(ARRAY, 0, type, out).u8(array.shape().size());
            array.shape().forEach(out::u32);
            encode(array.element(), utf8, out);
        } else if (type instanceof DataType.Enumeration enumeration) {
            encodeNumber(
                    enumeration.base(), head(ENUMERATION, enumeration.members().size(), type, out));
            enumeration.members().keySet().forEach(out::terminated);
            enumeration.members().values().forEach(code -> out.number(code, type.size()));
        } else if (type instanceof DataType.Struct struct) {
            encodeStruct(struct, utf8, Set.of(), out);
        } else {
            head(OPAQUE, 0, type, out);
        }
    }

    private static void encodeStruct(
            DataType.Struct struct, boolean utf8, Set<String> references, StructureBuilder out) {
        head(COMPOUND, struct.fields().size(), struct, out);
        int width = FieldWidths.bytesFor(size(struct));
        int offset = 0;
        for (Map.Entry<String, DataType> field : struct.fields().entrySet()) {
            out.terminated(field.getKey()).number(offset, width);
            if (references.contains(field.getKey())) {
                head(OBJECT_REFERENCE, 0, field.getValue(), out);
            } else {
                encode(field.getValue(), utf8, out);
            }
            offset += size(field.getValue());
        }
    }

    private static void encodeNumber(ElementType type, StructureBuilder out) {
        switch (type) {
            case BOOL -> encode(BOOLEAN, false, out);
            case COMPLEX64 -> encode(complex(ElementType.FLOAT32), false, out);
            case COMPLEX128 -> encode(complex(ElementType.FLOAT64), false, out);
            case FLOAT16 -> encodeFloat(type, 5, out);
            case FLOAT32 -> encodeFloat(type, 8, out);
            case FLOAT64 -> encodeFloat(type, 11, out);
            default ->
                head(FIXED_POINT, type.kind() == 'i' ? SIGNED : 0, type, out)
                        .u16(0)
                        .u16(Byte.SIZE * type.size());
        }
    }

    private static void encodeFloat(ElementType type, int exponentBits, StructureBuilder out) {
        int signBit = Byte.SIZE * type.size() - 1;
        int mantissaBits = signBit - exponentBits;
        head(FLOATING_POINT, IMPLIED_LEADING_ONE | signBit << 8, type, out)
                .u16(0)
                .u16(signBit + 1);
        // Where the exponent is and its size, the same of the mantissa, and the exponent's bias.
        out.u8(mantissaBits).u8(exponentBits).u8(0).u8(mantissaBits).u32((1L << (exponentBits - 1)) - 1);
    }

    private static StructureBuilder head(int versionAndClass, int bitField, DataType type, StructureBuilder out) {
        return out.u8(versionAndClass).number(bitField, 3).u32(size(type));
    }

    private static DataType complex(DataType part) {
        return new DataType.Struct(pair("r", part, "i", part));
    }

    private static <T> Map<String, T> pair(String firstName, T first, String secondName, T second) {
        Map<String, T> pair = new LinkedHashMap<>();
        pair.put(firstName, first);
        pair.put(secondName, second);
        return pair;
    }
}
