package dev.barkport.hdf5.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Value;
import java.util.List;
import java.util.Optional;

/** What HDF5 can hold. The writer throws {@link IllegalArgumentException} for anything else. */
public final class Storable {
    /** The most axes of a dataset, an attribute or an array type. */
    public static final int MAX_AXES = 32;

    /** Lengths of names and sizes of header messages have 16 bits; this leaves room for what surrounds them. */
    private static final int MAX_BYTES = 65_000;

    private Storable() {}

    /** Whether this can name a member of a group. */
    public static boolean memberName(String name) {
        return name(name) && name.indexOf('/') < 0 && !name.equals(".");
    }

    /** Whether this can name an attribute, a field or a member of an enumeration. */
    public static boolean name(String name) {
        return !name.isEmpty()
                && name.indexOf(0) < 0
                && isUnicode(name)
                && (name.length() <= MAX_BYTES / 3 || name.getBytes(UTF_8).length <= MAX_BYTES);
    }

    /** Whether a link can point here. */
    public static boolean link(String target, String file) {
        return !target.isEmpty() && name(target) && name(file + target);
    }

    /** Whether a dataset or an attribute can have this type. */
    public static boolean type(DataType type) {
        return isWellFormed(type) && (type instanceof ElementType || Datatypes.message(type).length <= MAX_BYTES);
    }

    /** What reading gives for elements that were written with this type; empty if they cannot be written. */
    public static Optional<DataType> readBack(DataType type) {
        return type(type) ? Optional.of(Datatypes.readBack(type)) : Optional.empty();
    }

    /** What reading gives for an attribute that was written with this value; empty if it cannot be written. */
    public static Optional<Value> readBack(Value value) {
        return AttributeValue.of(value).map(AttributeValue::readBack);
    }

    static boolean isUnicode(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isSurrogate(text.charAt(i))) {
                return UTF_8.newEncoder().canEncode(text);
            }
        }
        return true;
    }

    private static boolean isWellFormed(DataType type) {
        if (type instanceof DataType.Array array) {
            return array.shape().size() <= MAX_AXES && isWellFormed(array.element());
        } else if (type instanceof DataType.Struct struct) {
            return !struct.fields().isEmpty()
                    && struct.fields().keySet().stream().allMatch(Storable::name)
                    && struct.fields().values().stream().allMatch(Storable::isWellFormed);
        } else if (type instanceof DataType.Enumeration enumeration) {
            List<Long> codes = List.copyOf(enumeration.members().values());
            return !codes.isEmpty()
                    && codes.stream().distinct().count() == codes.size()
                    && codes.stream().allMatch(code -> holds(enumeration.base(), code))
                    && enumeration.members().keySet().stream().allMatch(Storable::name);
        }
        return true;
    }

    private static boolean holds(ElementType base, long code) {
        int unused = Long.SIZE - Byte.SIZE * base.size();
        return code == (base.kind() == 'u' ? (code << unused) >>> unused : (code << unused) >> unused);
    }
}
