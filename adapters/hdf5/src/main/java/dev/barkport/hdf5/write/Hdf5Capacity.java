package dev.barkport.hdf5.write;

import dev.barkport.hdf5.write.header.AttributeMessage;
import dev.barkport.hdf5.write.header.DatatypeEncoder;
import dev.barkport.hdf5.write.header.EncodingLimits;
import dev.barkport.model.DataType;
import dev.barkport.model.Value;
import java.util.Optional;

/** What HDF5 can hold. The writer throws {@link IllegalArgumentException} for anything else. */
public final class Hdf5Capacity {
    /** The most axes of a dataset, an attribute or an array type. */
    public static final int MAX_AXES = EncodingLimits.MAX_AXES;

    private Hdf5Capacity() {}

    /** Whether this can name a member of a group. */
    public static boolean memberName(String name) {
        return name(name) && name.indexOf('/') < 0 && !name.equals(".");
    }

    /** Whether this can name an attribute, a field or a member of an enumeration. */
    public static boolean name(String name) {
        return EncodingLimits.isName(name);
    }

    /** Whether a link can point here. */
    public static boolean link(String target, String file) {
        return EncodingLimits.isLinkTarget(target, file);
    }

    /** Whether a dataset or an attribute can have this type. */
    public static boolean type(DataType type) {
        return EncodingLimits.isType(type);
    }

    /** What reading gives for elements that were written with this type; empty if they cannot be written. */
    public static Optional<DataType> readBack(DataType type) {
        return type(type) ? Optional.of(DatatypeEncoder.readBack(type)) : Optional.empty();
    }

    /** What reading gives for an attribute that was written with this value; empty if it cannot be written. */
    public static Optional<Value> readBack(Value value) {
        return AttributeMessage.of(value).map(AttributeMessage::readBack);
    }
}
