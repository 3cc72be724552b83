package dev.barkport.hdf5.read.attribute;

import dev.barkport.hdf5.read.datatype.StoredType;
import dev.barkport.model.Value;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The content of one attribute message.
 *
 * @param stored the elements as they lie in the message
 * @param value null if the model cannot hold it
 */
public record ParsedAttribute(
        String name,
        StoredType type,
        List<Long> shape,
        ByteBuffer stored,
        @Nullable Value value) {}
