package dev.barkport.hdf5.write;

import dev.barkport.model.Column;
import dev.barkport.model.Content;
import dev.barkport.model.DataType;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Something to put in a file. {@link Hdf5Capacity} tells which names, types and attribute values can be written. */
public sealed interface WritableNode {
    /** The name of the link to it; that of the root plays no part. */
    String name();

    /** A group, whose members are linked in the order given. */
    record Group(String name, Map<String, Value> attributes, List<WritableNode> members) implements WritableNode {}

    /**
     * An array of numbers, or of a table's rows in row-major order. Contiguous samples may come in frames of any size,
     * such as single values, so that a row of the array need not fit in memory.
     *
     * @param shape empty for a scalar, and with content of length 0 for a null dataspace
     */
    record Dataset(String name, Map<String, Value> attributes, Content content, List<Long> shape, StorageLayout storage)
            implements WritableNode {
        /** A dataset of the samples' shape, or a table of one axis. */
        public static Dataset of(String name, Map<String, Value> attributes, Content content, StorageLayout storage) {
            List<Long> shape = content instanceof Samples samples ? samples.shape() : List.of(content.length());
            return new Dataset(name, attributes, content, shape, storage);
        }

        boolean hasNullDataspace() {
            return shape.isEmpty() && content.length() == 0;
        }

        /** The type of an element. A table's rows are structs, unless its only column has an empty name. */
        public DataType type() {
            if (content instanceof Samples samples) {
                return samples.type();
            }
            List<Column> columns = ((Table) content).columns();
            if (columns.size() == 1 && columns.get(0).name().isEmpty()) {
                return columns.get(0).type();
            }
            Map<String, DataType> fields = new LinkedHashMap<>();
            columns.forEach(column -> fields.put(column.name(), column.type()));
            return new DataType.Struct(fields);
        }
    }

    /**
     * A soft or an external link.
     *
     * @param file the file that an external link points into; empty for a soft link
     */
    record Link(String name, String target, String file) implements WritableNode {}
}
