package dev.barkport.hdf5.write;

import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.Content;
import dev.barkport.model.DataType;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Something to put in a file. {@link Hdf5Capacity} tells which names, types and attribute values can be written. */
public sealed interface WritableNode {
    /** The name of the link to it; that of the root plays no part. */
    String name();

    /**
     * A group, whose members are linked in the order given.
     *
     * @param references further attributes, each an object reference to the group or dataset at an absolute path
     */
    record Group(String name, Map<String, Value> attributes, List<WritableNode> members, Map<String, String> references)
            implements WritableNode {
        public Group(String name, Map<String, Value> attributes, List<WritableNode> members) {
            this(name, attributes, members, Map.of());
        }

        /** With one more attribute, which refers to the group or dataset at an absolute path. */
        public Group withReference(String attribute, String path) {
            return new Group(name, attributes, members, with(references, attribute, path));
        }
    }

    /**
     * An array of numbers, or of a table's rows in row-major order. Contiguous samples may come in frames of any size,
     * such as single values, so that a row of the array need not fit in memory.
     *
     * @param shape empty for a scalar, and with content of length 0 for a null dataspace
     * @param references further attributes, each an object reference to the group or dataset at an absolute path
     * @param referenceColumns the table's columns of text that hold such paths, and are stored as references
     */
    record Dataset(
            String name,
            Map<String, Value> attributes,
            Content content,
            List<Long> shape,
            StorageLayout storage,
            Map<String, String> references,
            Set<String> referenceColumns)
            implements WritableNode {
        public Dataset(
                String name, Map<String, Value> attributes, Content content, List<Long> shape, StorageLayout storage) {
            this(name, attributes, content, shape, storage, Map.of(), Set.of());
        }

        /** One axis of object references, to the groups or datasets at absolute paths. An empty path is a null reference. */
        public static Dataset ofReferences(String name, Map<String, Value> attributes, List<String> paths) {
            Table table = Table.of(
                    List.of(Column.of("", DataType.Text.VARIABLE, "")),
                    List.of(Cells.of(paths.toArray(String[]::new))));
            return of(name, attributes, table, StorageLayout.CONTIGUOUS).withReferenceColumn("");
        }

        /** A dataset of the samples' shape, or a table of one axis. */
        public static Dataset of(String name, Map<String, Value> attributes, Content content, StorageLayout storage) {
            List<Long> shape = content instanceof Samples samples ? samples.shape() : List.of(content.length());
            return new Dataset(name, attributes, content, shape, storage);
        }

        /** With one more attribute, which refers to the group or dataset at an absolute path. */
        public Dataset withReference(String attribute, String path) {
            return new Dataset(
                    name, attributes, content, shape, storage, with(references, attribute, path), referenceColumns);
        }

        /** Stores a column of absolute paths as object references. Such a dataset is never compressed. */
        public Dataset withReferenceColumn(String column) {
            if (!(content instanceof Table table && table.column(column).type() instanceof DataType.Text)) {
                throw new IllegalArgumentException("the column '" + column + "' of '" + name + "' holds no paths");
            }
            Set<String> columns = new HashSet<>(referenceColumns);
            columns.add(column);
            return new Dataset(name, attributes, content, shape, storage, references, columns);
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

    private static Map<String, String> with(Map<String, String> references, String attribute, String path) {
        Map<String, String> more = new HashMap<>(references);
        more.put(attribute, path);
        return more;
    }
}
