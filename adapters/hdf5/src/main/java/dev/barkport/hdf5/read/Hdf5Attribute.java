package dev.barkport.hdf5.read;

import dev.barkport.model.Value;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An attribute: its value for the model, and how it is stored. */
public final class Hdf5Attribute {
    private final String name;
    private final Hdf5Type type;
    private final List<Long> shape;
    private final ByteBuffer stored;
    private final @Nullable Value value;

    Hdf5Attribute(String name, Hdf5Type type, List<Long> shape, ByteBuffer stored, @Nullable Value value) {
        this.name = name;
        this.type = type;
        this.shape = shape;
        this.stored = stored;
        this.value = value;
    }

    public String name() {
        return name;
    }

    public Hdf5Type type() {
        return type;
    }

    /** Empty for a scalar and for a null dataspace. */
    public List<Long> shape() {
        return shape;
    }

    /**
     * Empty if there is an {@link #obstacle}. These are plain: int64, float64, bool, any form of string, arrays of them
     * that have elements, and a uint64 scalar beyond int64. All else is {@link Value.Typed}, which holds {@link
     * Value.Null} for a null dataspace. Text that is not UTF-8 is {@link Value.Bytes}.
     */
    public Optional<Value> value() {
        return Optional.ofNullable(value);
    }

    /** Why the model cannot hold this attribute, as a clause for a notice. */
    public Optional<String> obstacle() {
        return value != null
                ? Optional.empty()
                : type.obstacle().or(() -> Optional.of("it has more than " + Limits.ATTRIBUTE_VALUES + " values"));
    }

    /** The elements as stored, with their padding and byte order. They mean nothing for a variable-length type. */
    public byte[] bytes() {
        byte[] bytes = new byte[stored.limit()];
        stored.get(0, bytes);
        return bytes;
    }

    @Override
    public String toString() {
        return name + " = " + value;
    }
}
