package dev.barkport.hdf5.read;

import dev.barkport.hdf5.read.Hdf5Type.Kind;
import dev.barkport.hdf5.read.Hdf5Type.Part;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parses a datatype message. jHDF's parser refuses the compounds of HDF5 1.12, and nests without limit. */
final class TypeParser {
    private static final int BIG_ENDIAN = 0x01;
    private static final int SIGNED = 0x08;
    private static final int NUL_PADDED = 1;
    private static final int SPACE_PADDED = 2;
    private static final int UTF8 = 1;

    /** Of a float's flags: the VAX order, and whether the mantissa's leading bit is implied. */
    private static final int FLOAT_FORM = 0x70;

    private static final int IEEE_FORM = 0x20;
    private static final int BYTES_PER_MESSAGE_BYTE = 16;
    private static final Map<String, Long> BOOLEAN = Map.of("FALSE", 0L, "TRUE", 1L);
    private static final List<ElementType> SIGNED_TYPES =
            List.of(ElementType.INT8, ElementType.INT16, ElementType.INT32, ElementType.INT64);
    private static final List<ElementType> UNSIGNED_TYPES =
            List.of(ElementType.UINT8, ElementType.UINT16, ElementType.UINT32, ElementType.UINT64);

    private final Source source;
    private final Block message;
    private final int depth;
    private final int typeClass;
    private final int version;
    private final int flags;
    private final int size;

    private TypeParser(Source source, Block message, int depth) {
        this.source = source;
        this.message = message;
        this.depth = Limits.check(depth, Limits.TYPE_DEPTH, "levels of nested types");
        int first = message.u8();
        typeClass = first & 0x0f;
        version = first >> 4;
        flags = (int) message.unsigned(3);
        size = Limits.check(message.u32(), Limits.BLOCK_BYTES, "bytes in one element");
        require(size > 0 && version > 0);
    }

    /** A file repeats a few types many times, so equal messages give one object. */
    static Hdf5Type parse(Source source, Block message) {
        ByteBuffer bytes = message.rest();
        Hdf5Type known = source.types.get(bytes);
        if (known != null) {
            return known;
        }
        ByteBuffer key = ByteBuffer.allocate(bytes.limit()).put(bytes).flip();
        return source.types.add(
                key, new TypeParser(source, message, 0).type(), (long) BYTES_PER_MESSAGE_BYTE * key.limit());
    }

    private Hdf5Type type() {
        return switch (typeClass) {
            case 0 -> integer(Kind.INTEGER);
            case 1 -> floating();
            case 2 -> foreign(Kind.TIME, 2);
            case 3 -> fixedString();
            case 4 -> integer(Kind.BITFIELD);
            case 5 -> opaque();
            case 6 -> compound();
            case 7 -> foreign(Kind.REFERENCE, 0);
            case 8 -> enumeration();
            case 9 -> variable();
            case 10 -> array();
            case 11 -> complex();
            default -> throw message.damaged("is no type");
        };
    }

    private Hdf5Type nested() {
        return new TypeParser(source, message, depth + 1).type();
    }

    private void require(boolean condition) {
        if (!condition) {
            throw message.damaged("describes an impossible type");
        }
    }

    private Hdf5Type simple(Kind kind, @Nullable DataType model, Packer packer, boolean exact) {
        return new Hdf5Type(kind, size, model, packer, List.of(), exact);
    }

    private Hdf5Type around(Hdf5Type element, Kind kind, @Nullable DataType model, Packer packer) {
        return new Hdf5Type(kind, size, model, packer, List.of(new Part("", 0, element)), true);
    }

    private Hdf5Type foreign(Kind kind, int propertyBytes) {
        message.skip(propertyBytes);
        return simple(kind, null, Packer.NONE, true);
    }

    private Packer inOrder() {
        return (flags & BIG_ENDIAN) == 0 || size == 1 ? new Packer.Copy(size) : new Packer.Swap(size);
    }

    private Hdf5Type integer(Kind kind) {
        int offset = message.u16();
        int precision = message.u16();
        require(precision > 0 && offset + precision <= 8 * size);
        if (size > Long.BYTES) {
            return simple(kind, new DataType.Opaque(size), new Packer.Copy(size), false);
        }
        boolean signed = kind == Kind.INTEGER && (flags & SIGNED) != 0;
        ElementType model = (signed ? SIGNED_TYPES : UNSIGNED_TYPES).get(Block.log2(2L * size - 1));
        Packer packer = precision == 8 * model.size()
                ? inOrder()
                : new Packer.Bits(size, (flags & BIG_ENDIAN) != 0, offset, precision, model);
        return simple(kind, model, packer, kind == Kind.INTEGER);
    }

    private Hdf5Type floating() {
        Block properties = message.take(12);
        ElementType model = size == 2 ? ElementType.FLOAT16 : size == 4 ? ElementType.FLOAT32 : ElementType.FLOAT64;
        int exponentBits = size == 2 ? 5 : size == 4 ? 8 : 11;
        int mantissaBits = 8 * size - 1 - exponentBits;
        boolean ieee = size == model.size()
                && (flags & FLOAT_FORM) == IEEE_FORM
                && flags >> 8 == 8 * size - 1
                && properties.u16() == 0
                && properties.u16() == 8 * size
                && properties.u8() == mantissaBits
                && properties.u8() == exponentBits
                && properties.u8() == 0
                && properties.u8() == mantissaBits
                && properties.u32() == (1L << (exponentBits - 1)) - 1;
        return ieee ? simple(Kind.FLOAT, model, inOrder(), true) : foreign(Kind.FLOAT, 0);
    }

    private Hdf5Type fixedString() {
        int padding = flags & 0x0f;
        Packer packer = padding == NUL_PADDED ? new Packer.Copy(size) : new Packer.Unpad(size, padding == SPACE_PADDED);
        return new Hdf5Type(Kind.FIXED_STRING, size, new DataType.Text(size), packer, (flags >> 4 & 0x0f) == UTF8);
    }

    private Hdf5Type opaque() {
        String tag = message.take(flags & 0xff).name();
        return simple(Kind.OPAQUE, new DataType.Opaque(size), new Packer.Copy(size), tag.isEmpty());
    }

    private String memberName() {
        int start = message.position();
        String name = message.name();
        message.skip(version < 3 ? (start - message.position()) & 7 : 0);
        return name;
    }

    private Hdf5Type compound() {
        List<Part> fields = new ArrayList<>();
        long storedBytes = 0;
        for (int i = 0; i < (flags & 0xffff); i++) {
            String name = memberName();
            long offset = message.unsigned(version < 3 ? 4 : Block.widthOf(size));
            Hdf5Type type = version == 1 ? oldField() : nested();
            storedBytes += type.size();
            require(offset + type.size() <= size && storedBytes <= size);
            fields.add(new Part(name, (int) offset, type));
        }
        DataType model = recordOf(fields);
        Packer packer = isPacked(fields) ? new Packer.Copy(size) : new Packer.Fields(fields);
        return new Hdf5Type(Kind.COMPOUND, size, model, packer, fields, true);
    }

    /** Before there were array types, a field could have up to four axes. */
    private Hdf5Type oldField() {
        int rank = message.u8();
        List<Integer> shape = extents(message.skip(11).take(16), rank);
        return rank == 0 ? nested() : arrayOf(nested(), shape);
    }

    private @Nullable DataType recordOf(List<Part> fields) {
        Map<String, DataType> models = new LinkedHashMap<>();
        for (Part field : fields) {
            DataType model = field.type().model().orElse(null);
            if (model == null) {
                return null;
            }
            require(models.put(field.name(), model) == null);
        }
        boolean pair = List.copyOf(models.keySet()).equals(List.of("r", "i")) && models.get("r") == models.get("i");
        ElementType complex = pair ? complexOf(fields.get(0).type()) : null;
        return complex != null || models.isEmpty() ? complex : new DataType.Struct(models);
    }

    private boolean isPacked(List<Part> fields) {
        int offset = 0;
        for (Part field : fields) {
            if (field.offset() != offset || !(field.type().packer() instanceof Packer.Copy copy)) {
                return false;
            }
            offset += copy.size();
        }
        return offset == size;
    }

    private static @Nullable ElementType complexOf(Hdf5Type part) {
        DataType model = part.model().orElse(null);
        return model == ElementType.FLOAT32
                ? ElementType.COMPLEX64
                : model == ElementType.FLOAT64 ? ElementType.COMPLEX128 : null;
    }

    private Hdf5Type complex() {
        Hdf5Type part = nested();
        require(size == 2 * part.size());
        boolean rectangular = (flags & 0x07) == 1;
        return around(part, Kind.COMPLEX, rectangular ? complexOf(part) : null, new Packer.Repeat(part, 2));
    }

    private Hdf5Type enumeration() {
        Hdf5Type base = nested();
        require(base.size() == size);
        List<String> names = new ArrayList<>();
        for (int i = 0; i < (flags & 0xffff); i++) {
            names.add(memberName());
        }
        Block stored = message.take((long) names.size() * size);
        if (!(base.model().orElse(null) instanceof ElementType integer) || !integer.isInteger()) {
            return around(base, Kind.ENUM, null, Packer.NONE);
        }
        ByteBuffer codes = base.pack(stored.bytes(), 0, names.size());
        Map<String, Long> members = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            require(members.put(names.get(i), integer.getLong(codes, i * integer.size())) == null);
        }
        boolean bool = size == 1 && members.equals(BOOLEAN);
        return around(
                base, Kind.ENUM, bool ? ElementType.BOOL : new DataType.Enumeration(integer, members), base.packer());
    }

    private Hdf5Type variable() {
        Hdf5Type element = nested();
        require(size == 8 + source.addressSize());
        if ((flags & 0x0f) == 1) {
            return new Hdf5Type(
                    Kind.VARIABLE_STRING, size, DataType.Text.VARIABLE, Packer.NONE, (flags >> 8 & 0x0f) == UTF8);
        }
        DataType model =
                element.model().orElse(null) instanceof ElementType number ? new DataType.Ragged(number) : null;
        return around(element, Kind.SEQUENCE, model, Packer.NONE);
    }

    private Hdf5Type array() {
        int rank = Limits.check(message.u8(), Limits.RANK, "axes");
        List<Integer> shape = extents(message.skip(version < 3 ? 3 : 0), rank);
        message.skip(version < 3 ? 4L * rank : 0);
        Hdf5Type array = arrayOf(nested(), shape);
        require(array.size() == size);
        return array;
    }

    private static List<Integer> extents(Block block, int rank) {
        List<Integer> shape = new ArrayList<>();
        for (int axis = 0; axis < rank; axis++) {
            shape.add(Math.toIntExact(block.u32()));
        }
        return shape;
    }

    private Hdf5Type arrayOf(Hdf5Type element, List<Integer> shape) {
        int length = shape.stream().reduce(1, Math::multiplyExact);
        int bytes = Math.multiplyExact(length, element.size());
        require(bytes > 0 && bytes <= size);
        DataType model =
                element.model().map(type -> new DataType.Array(type, shape)).orElse(null);
        Packer packer = element.packer().equals(new Packer.Copy(element.size()))
                ? new Packer.Copy(bytes)
                : new Packer.Repeat(element, length);
        return new Hdf5Type(Kind.ARRAY, bytes, model, packer, List.of(new Part("", 0, element)), true);
    }
}
