package dev.barkport.hdf5.write.header;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import java.util.List;

/** The names and types that header messages can hold. */
public final class EncodingLimits {
    public static final int MAX_AXES = 32;

    /** Lengths of names and sizes of header messages have 16 bits; this leaves room for what surrounds them. */
    private static final int MAX_BYTES = 65_000;

    private static final int MAX_UTF8_BYTES_PER_CHAR = 3;

    private EncodingLimits() {}

    public static boolean isName(String name) {
        return !name.isEmpty()
                && name.indexOf(0) < 0
                && isUnicode(name)
                && (name.length() <= MAX_BYTES / MAX_UTF8_BYTES_PER_CHAR || name.getBytes(UTF_8).length <= MAX_BYTES);
    }

    public static boolean isLinkTarget(String target, String file) {
        return isName(target) && isName(file + target);
    }

    public static boolean isType(DataType type) {
        return isWellFormed(type) && (type instanceof ElementType || DatatypeEncoder.message(type).length <= MAX_BYTES);
    }

    /** False for text with an unpaired surrogate, which UTF-8 cannot encode. */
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
                    && struct.fields().keySet().stream().allMatch(EncodingLimits::isName)
                    && struct.fields().values().stream().allMatch(EncodingLimits::isWellFormed);
        } else if (type instanceof DataType.Enumeration enumeration) {
            List<Long> codes = List.copyOf(enumeration.members().values());
            return !codes.isEmpty()
                    && codes.stream().distinct().count() == codes.size()
                    && codes.stream().allMatch(code -> holds(enumeration.base(), code))
                    && enumeration.members().keySet().stream().allMatch(EncodingLimits::isName);
        }
        return true;
    }

    private static boolean holds(ElementType base, long code) {
        int unused = Long.SIZE - Byte.SIZE * base.size();
        return code == (base.kind() == 'u' ? (code << unused) >>> unused : (code << unused) >> unused);
    }
}
