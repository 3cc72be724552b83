package dev.barkport.hdf5.read.datatype;

import dev.barkport.hdf5.base.FieldWidths;
import dev.barkport.hdf5.read.datatype.StoredType.Kind;
import dev.barkport.hdf5.read.datatype.StoredType.Member;
import dev.barkport.hdf5.read.file.Hdf5Input;
import dev.barkport.hdf5.read.file.Hdf5Limits;
import dev.barkport.hdf5.read.file.MetadataCursor;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Parses a datatype message (section IV.A.2.d). jHDF's parser refuses the compounds of HDF5 1.12, and nests without
 * limit.
 */
public final class DatatypeParser {
    private static final int BIG_ENDIAN = 0x01;
    private static final int SIGNED = 0x08;
    private static final int NUL_PADDED = 1;
    private static final int SPACE_PADDED = 2;
    private static final int UTF8 = 1;
    private static final int OBJECT_REFERENCE = 0;

    /** Of a float's flags: the VAX order, and whether the mantissa's leading bit is implied. */
    private static final int FLOAT_FORM = 0x70;

    private static final int IEEE_FORM = 0x20;
    /** About how much larger a parsed type is than its message, for the cache. */
    private static final int MEMORY_PER_MESSAGE_BYTE = 16;
    /** The enum in which h5py stores a boolean. */
    private static final Map<String, Long> BOOLEAN = Map.of("FALSE", 0L, "TRUE", 1L);

    private static final List<ElementType> SIGNED_TYPES =
            List.of(ElementType.INT8, ElementType.INT16, ElementType.INT32, ElementType.INT64);
    private static final List<ElementType> UNSIGNED_TYPES =
            List.of(ElementType.UINT8, ElementType.UINT16, ElementType.UINT32, ElementType.UINT64);

    private static final Hdf5Input.CacheId<ByteBuffer, StoredType> TYPES = new Hdf5Input.CacheId<>(1 << 20);

    private final Hdf5Input input;
    private final MetadataCursor message;
    private final int depth;
    private final int typeClass;
    private final int version;
    private final int flags;
    private final int size;

    private DatatypeParser(Hdf5Input input, MetadataCursor message, int depth) {
        this.input = input;
        this.message = message;
        this.depth = Hdf5Limits.check(depth, Hdf5Limits.TYPE_DEPTH, "levels of nested types");
        int first = message.u8();
        typeClass = first & 0x0f;
        version = first >> 4;
        flags = (int) message.unsigned(3);
        size = Hdf5Limits.check(message.u32(), Hdf5Limits.METADATA_BYTES, "bytes in one element");
        require(size > 0 && version > 0);
    }

    /** A file repeats a few types many times, so equal messages give one object. */
    public static StoredType parse(Hdf5Input input, MetadataCursor message) {
        ByteBuffer bytes = message.rest();
        StoredType known = input.cache(TYPES).get(bytes);
        if (known != null) {
            return known;
        }
        ByteBuffer key = ByteBuffer.allocate(bytes.limit()).put(bytes).flip();
        return input.cache(TYPES)
                .add(key, new DatatypeParser(input, message, 0).type(), (long) MEMORY_PER_MESSAGE_BYTE * key.limit());
    }

    private StoredType type() {
        return switch (typeClass) {
            case 0 -> integer(Kind.INTEGER);
            case 1 -> floating();
            case 2 -> unconvertible(Kind.TIME, 2);
            case 3 -> fixedString();
            case 4 -> integer(Kind.BITFIELD);
            case 5 -> opaque();
            case 6 -> compound();
            case 7 -> reference();
            case 8 -> enumeration();
            case 9 -> variable();
            case 10 -> array();
            case 11 -> complex();
            default -> throw message.damaged("is no type");
        };
    }

    private StoredType nested() {
        return new DatatypeParser(input, message, depth + 1).type();
    }

    private void require(boolean condition) {
        if (!condition) {
            throw message.damaged("describes an impossible type");
        }
    }

    private StoredType simple(Kind kind, @Nullable DataType model, ElementConverter converter, boolean exact) {
        return new StoredType(kind, size, model, converter, List.of(), exact);
    }

    private StoredType containing(StoredType element, Kind kind, @Nullable DataType model, ElementConverter converter) {
        return new StoredType(kind, size, model, converter, List.of(new Member("", 0, element)), true);
    }

    private StoredType unconvertible(Kind kind, int propertyBytes) {
        message.skip(propertyBytes);
        return simple(kind, null, ElementConverter.NONE, true);
    }

    /** Region references, and the new references of HDF5 1.12, are never resolved. */
    private StoredType reference() {
        boolean resolved =
                input.resolvesReferences() && (flags & 0x0f) == OBJECT_REFERENCE && size >= input.addressSize();
        return simple(Kind.REFERENCE, resolved ? DataType.Text.VARIABLE : null, ElementConverter.NONE, true);
    }

    private ElementConverter byteOrderConverter() {
        return (flags & BIG_ENDIAN) == 0 || size == 1
                ? new ElementConverter.Verbatim(size)
                : new ElementConverter.ByteSwap(size);
    }

    private StoredType integer(Kind kind) {
        int offset = message.u16();
        int precision = message.u16();
        require(precision > 0 && offset + precision <= 8 * size);
        if (size > Long.BYTES) {
            return simple(kind, new DataType.Opaque(size), new ElementConverter.Verbatim(size), false);
        }
        boolean signed = kind == Kind.INTEGER && (flags & SIGNED) != 0;
        // The smallest type that holds this many bytes.
        ElementType model = (signed ? SIGNED_TYPES : UNSIGNED_TYPES).get(FieldWidths.log2(2L * size - 1));
        ElementConverter converter = precision == 8 * model.size()
                ? byteOrderConverter()
                : new ElementConverter.PartialInteger(size, (flags & BIG_ENDIAN) != 0, offset, precision, model);
        return simple(kind, model, converter, kind == Kind.INTEGER);
    }

    private StoredType floating() {
        MetadataCursor properties = message.take(12);
        ElementType model = switch (size) {
            case 2 -> ElementType.FLOAT16;
            case 4 -> ElementType.FLOAT32;
            default -> ElementType.FLOAT64;
        };
        int exponentBits = switch (model) {
            case FLOAT16 -> 5;
            case FLOAT32 -> 8;
            default -> 11;
        };
        int mantissaBits = 8 * size - 1 - exponentBits;
        boolean ieee = size == model.size()
                && (flags & FLOAT_FORM) == IEEE_FORM
                && flags >> 8 == 8 * size - 1 // where the sign is
                && properties.u16() == 0 // the bit offset
                && properties.u16() == 8 * size // the precision
                && properties.u8() == mantissaBits // where the exponent is
                && properties.u8() == exponentBits
                && properties.u8() == 0 // where the mantissa is
                && properties.u8() == mantissaBits
                && properties.u32() == (1L << (exponentBits - 1)) - 1; // the exponent's bias
        return ieee ? simple(Kind.FLOAT, model, byteOrderConverter(), true) : unconvertible(Kind.FLOAT, 0);
    }

    private StoredType fixedString() {
        int padding = flags & 0x0f;
        ElementConverter converter = padding == NUL_PADDED
                ? new ElementConverter.Verbatim(size)
                : new ElementConverter.PaddedString(size, padding == SPACE_PADDED);
        return new StoredType(Kind.FIXED_STRING, size, new DataType.Text(size), converter, (flags >> 4 & 0x0f) == UTF8);
    }

    private StoredType opaque() {
        String tag = message.take(flags & 0xff).name();
        return simple(Kind.OPAQUE, new DataType.Opaque(size), new ElementConverter.Verbatim(size), tag.isEmpty());
    }

    private String memberName() {
        int start = message.position();
        String name = message.name();
        // Before version 3, names are padded to a multiple of 8 bytes.
        message.skip(version < 3 ? (start - message.position()) & 7 : 0);
        return name;
    }

    private StoredType compound() {
        List<Member> fields = new ArrayList<>();
        long storedBytes = 0;
        for (int i = 0; i < (flags & 0xffff); i++) {
            String name = memberName();
            long offset = message.unsigned(version < 3 ? 4 : FieldWidths.bytesFor(size));
            StoredType type = version == 1 ? version1Field() : nested();
            storedBytes += type.size();
            require(offset + type.size() <= size && storedBytes <= size);
            fields.add(new Member(name, (int) offset, type));
        }
        DataType model = recordOf(fields);
        ElementConverter converter =
                isPacked(fields) ? new ElementConverter.Verbatim(size) : new ElementConverter.CompoundFields(fields);
        return new StoredType(Kind.COMPOUND, size, model, converter, fields, true);
    }

    /** Before there were array types, a field could have up to four axes. */
    private StoredType version1Field() {
        int rank = message.u8();
        // Past reserved bytes and a permutation that was never used.
        List<Integer> shape = extents(message.skip(11).take(16), rank);
        return rank == 0 ? nested() : arrayOf(nested(), shape);
    }

    private @Nullable DataType recordOf(List<Member> fields) {
        Map<String, DataType> models = new LinkedHashMap<>();
        for (Member field : fields) {
            DataType model = field.type().model().orElse(null);
            if (model == null) {
                return null;
            }
            require(models.put(field.name(), model) == null);
        }
        // h5py stores a complex number as a compound of r and i.
        boolean pair = List.copyOf(models.keySet()).equals(List.of("r", "i")) && models.get("r") == models.get("i");
        ElementType complex = pair ? complexOf(fields.get(0).type()) : null;
        if (complex != null) {
            return complex;
        }
        return models.isEmpty() ? null : new DataType.Struct(models);
    }

    /** Whether the fields lie in order, without gaps, and each in the model's form already. */
    private boolean isPacked(List<Member> fields) {
        int offset = 0;
        for (Member field : fields) {
            if (field.offset() != offset || !(field.type().converter() instanceof ElementConverter.Verbatim copy)) {
                return false;
            }
            offset += copy.size();
        }
        return offset == size;
    }

    private static @Nullable ElementType complexOf(StoredType part) {
        DataType model = part.model().orElse(null);
        if (model == ElementType.FLOAT32) {
            return ElementType.COMPLEX64;
        }
        return model == ElementType.FLOAT64 ? ElementType.COMPLEX128 : null;
    }

    private StoredType complex() {
        StoredType part = nested();
        require(size == 2 * part.size());
        boolean rectangular = (flags & 0x07) == 1;
        return containing(
                part, Kind.COMPLEX, rectangular ? complexOf(part) : null, new ElementConverter.ArrayElements(part, 2));
    }

    private StoredType enumeration() {
        StoredType base = nested();
        require(base.size() == size);
        List<String> names = new ArrayList<>();
        for (int i = 0; i < (flags & 0xffff); i++) {
            names.add(memberName());
        }
        MetadataCursor stored = message.take((long) names.size() * size);
        if (!(base.model().orElse(null) instanceof ElementType integer) || !integer.isInteger()) {
            return containing(base, Kind.ENUM, null, ElementConverter.NONE);
        }
        ByteBuffer codes = base.convert(stored.bytes(), 0, names.size());
        Map<String, Long> members = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            require(members.put(names.get(i), integer.getLong(codes, i * integer.size())) == null);
        }
        boolean bool = size == 1 && members.equals(BOOLEAN);
        return containing(
                base,
                Kind.ENUM,
                bool ? ElementType.BOOL : new DataType.Enumeration(integer, members),
                base.converter());
    }

    private StoredType variable() {
        StoredType element = nested();
        // An element is a length, the address of a heap collection and an index in it.
        require(size == 8 + input.addressSize());
        // The low bits tell a string from a sequence.
        if ((flags & 0x0f) == 1) {
            return new StoredType(
                    Kind.VARIABLE_STRING,
                    size,
                    DataType.Text.VARIABLE,
                    ElementConverter.NONE,
                    (flags >> 8 & 0x0f) == UTF8);
        }
        DataType model =
                element.model().orElse(null) instanceof ElementType number ? new DataType.Ragged(number) : null;
        return containing(element, Kind.SEQUENCE, model, ElementConverter.NONE);
    }

    private StoredType array() {
        int rank = Hdf5Limits.check(message.u8(), Hdf5Limits.RANK, "axes");
        List<Integer> shape = extents(message.skip(version < 3 ? 3 : 0), rank);
        // Past a permutation that was never used.
        message.skip(version < 3 ? 4L * rank : 0);
        StoredType array = arrayOf(nested(), shape);
        require(array.size() == size);
        return array;
    }

    private static List<Integer> extents(MetadataCursor block, int rank) {
        List<Integer> shape = new ArrayList<>();
        for (int axis = 0; axis < rank; axis++) {
            shape.add(Math.toIntExact(block.u32()));
        }
        return shape;
    }

    private StoredType arrayOf(StoredType element, List<Integer> shape) {
        int length = shape.stream().reduce(1, Math::multiplyExact);
        int bytes = Math.multiplyExact(length, element.size());
        require(bytes > 0 && bytes <= size);
        DataType model =
                element.model().map(type -> new DataType.Array(type, shape)).orElse(null);
        ElementConverter converter = element.converter().equals(new ElementConverter.Verbatim(element.size()))
                ? new ElementConverter.Verbatim(bytes)
                : new ElementConverter.ArrayElements(element, length);
        return new StoredType(Kind.ARRAY, bytes, model, converter, List.of(new Member("", 0, element)), true);
    }
}
