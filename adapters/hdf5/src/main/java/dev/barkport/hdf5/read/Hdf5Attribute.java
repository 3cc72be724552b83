package dev.barkport.hdf5.read;

import dev.barkport.hdf5.read.attribute.ParsedAttribute;
import dev.barkport.hdf5.read.file.Hdf5Limits;
import dev.barkport.model.Value;
import java.util.List;
import java.util.Optional;

/** An attribute: its value for the model, and how it is stored. */
public final class Hdf5Attribute {
    private final ParsedAttribute parsed;

    Hdf5Attribute(ParsedAttribute parsed) {
        this.parsed = parsed;
    }

    public String name() {
        return parsed.name();
    }

    public Hdf5Type type() {
        return new Hdf5Type(parsed.type());
    }

    /** Empty for a scalar and for a null dataspace. */
    public List<Long> shape() {
        return parsed.shape();
    }

    /**
     * Empty if there is an {@link #obstacle}. These are plain: int64, float64, bool, any form of string, arrays of them
     * that have elements, and a uint64 scalar beyond int64. All else is {@link Value.Typed}, which holds {@link
     * Value.Null} for a null dataspace. Text that is not UTF-8 is {@link Value.Bytes}.
     */
    public Optional<Value> value() {
        return Optional.ofNullable(parsed.value());
    }

    /** Why the model cannot hold this attribute, as a clause for a notice. */
    public Optional<String> obstacle() {
        if (parsed.value() != null) {
            return Optional.empty();
        }
        return parsed.type()
                .obstacle()
                .or(() -> Optional.of("it has more than " + Hdf5Limits.ATTRIBUTE_VALUES + " values"));
    }

    /** The elements as stored, with their padding and byte order. They mean nothing for a variable-length type. */
    public byte[] bytes() {
        byte[] bytes = new byte[parsed.stored().limit()];
        parsed.stored().get(0, bytes);
        return bytes;
    }

    @Override
    public String toString() {
        return parsed.name() + " = " + parsed.value();
    }
}
