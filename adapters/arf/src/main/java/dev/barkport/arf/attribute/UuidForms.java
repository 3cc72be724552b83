package dev.barkport.arf.attribute;

import dev.barkport.hdf5.read.Hdf5Attribute;
import dev.barkport.model.DataType;
import dev.barkport.model.Value;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The forms in which files hold a uuid. */
public final class UuidForms {
    private static final int BYTES = 16;
    private static final DataType CANONICAL_TYPE = new DataType.Text(36);
    private static final Pattern CANONICAL = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final Pattern DIGITS = Pattern.compile("\\p{XDigit}{32}");

    private UuidForms() {}

    public static boolean isCanonical(Value value) {
        return value instanceof Value.Text text
                && CANONICAL.matcher(text.value()).matches();
    }

    /** A string of fixed length, which is the only form that the Python library reads. */
    public static Value stored(Value canonical) {
        return new Value.Typed(CANONICAL_TYPE, List.of(), canonical);
    }

    /** Whether it is a 128-bit integer, or sixteen raw bytes in any other type. */
    public static boolean isBinary(Hdf5Attribute attribute) {
        // The model has a 128-bit integer as opaque bytes.
        DataType model = attribute.type().model().orElse(null);
        boolean whole = attribute.type().size() == BYTES
                && (model instanceof DataType.Opaque || new DataType.Text(BYTES).equals(model));
        return (whole || attribute.type().size() == 1) && attribute.bytes().length == BYTES;
    }

    /** Whether this value, once stored, might be taken for such bytes. */
    static boolean resemblesBinary(Value value) {
        if (value instanceof Value.Typed typed) {
            return typed.shape().stream().reduce((long) typed.type().size(), (a, b) -> a * b) == BYTES;
        }
        return value instanceof Value.Bytes bytes && bytes.length() == BYTES;
    }

    static Value text(byte[] binary) {
        return Value.of(of(binary).toString());
    }

    /** Reads text in either case, with or without hyphens. */
    public static Optional<UUID> parse(@Nullable Value value) {
        String digits = AttributeValues.scalar(value) instanceof Value.Text text
                ? text.value().replace("-", "")
                : "";
        return DIGITS.matcher(digits).matches() ? Optional.of(of(HexFormat.of().parseHex(digits))) : Optional.empty();
    }

    private static UUID of(byte[] binary) {
        ByteBuffer halves = ByteBuffer.wrap(binary);
        return new UUID(halves.getLong(), halves.getLong());
    }
}
