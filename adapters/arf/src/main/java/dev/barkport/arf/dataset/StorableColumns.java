package dev.barkport.arf.dataset;

import dev.barkport.arf.group.StorableNames;
import dev.barkport.common.Hint;
import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.hdf5.write.Hdf5Capacity;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.Content;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Gives columns names and types that HDF5 gives back, without changing a byte of their cells. */
final class StorableColumns {
    /** The layout key that holds, by position, the real types of the columns that are stored as another. */
    private static final String TYPES = "column_types";

    /** The layout key that holds the stored names of all columns, by which a change of their order shows. */
    private static final String NAMES = "column_order";

    private StorableColumns() {}

    static Table storable(Table table) {
        List<String> given = table.columns().stream().map(Column::name).toList();
        // The reader would take records of just r and i for complex numbers.
        boolean keepsNames = !given.equals(List.of("r", "i"))
                || table.columns().stream()
                        .noneMatch(column -> column.type() instanceof ElementType type && type.isFloat());
        StorableNames names = new StorableNames(given);
        List<Column> columns = new ArrayList<>();
        for (Column column : table.columns()) {
            DataType type = storedType(column.type());
            // A single nameless column is stored as a plain array, unless that would be read as numbers or as records.
            boolean bare =
                    given.equals(List.of("")) && !(type instanceof ElementType || type instanceof DataType.Struct);
            String name = bare || (keepsNames && Hdf5Capacity.name(column.name()))
                    ? column.name()
                    : names.fresh(column.name());
            columns.add(new Column(name, type, column.units(), column.scale(), column.attributes()));
        }
        return retyped(table, columns);
    }

    /** The type itself if HDF5 gives it back, and else plain integers or bytes of the same size. */
    private static DataType storedType(DataType type) {
        if (type instanceof ElementType || Hdf5Capacity.readBack(type).equals(Optional.of(type))) {
            return type;
        }
        return type instanceof DataType.Enumeration enumeration ? enumeration.base() : new DataType.Opaque(type.size());
    }

    /** Adds to a hint the types of the columns that are stored as another. */
    static Hint withRealTypes(Hint hint, Content content) {
        Map<String, Value> types = new LinkedHashMap<>();
        List<Column> columns = content instanceof Table table ? table.columns() : List.of();
        for (int i = 0; i < columns.size(); i++) {
            DataType type = columns.get(i).type();
            if (!storedType(type).equals(type)) {
                types.put(Integer.toString(i), Value.of(type.toString()));
            }
        }
        if (types.isEmpty()) {
            return hint;
        }
        return hint.withLayout(TYPES, Value.of(types)).withLayout(NAMES, namesOf(storable((Table) content)));
    }

    private static Value namesOf(Table table) {
        return Values.texts(table.columns().stream().map(Column::name).toList());
    }

    static Content restoreTypes(Content content, Hint hint, String place, Context context) {
        Value.Mapping types = Values.mapping(hint.layout().get(TYPES));
        if (types.entries().isEmpty() || !(content instanceof Table table)) {
            return content;
        }
        // Release 1.0.0 recorded no names.
        Value expectedNames = hint.layout().get(NAMES);
        if (expectedNames != null && !expectedNames.equals(namesOf(table))) {
            Hint.stale(context, place, "the types of its columns");
            return content;
        }
        List<Column> columns = new ArrayList<>();
        for (Column column : table.columns()) {
            Value notation = types.get(Integer.toString(columns.size()));
            Optional<DataType> real = parse(Values.text(notation, ""))
                    .filter(type -> storedType(type).equals(column.type()));
            if (notation != null && real.isEmpty()) {
                Hint.stale(context, place, "the type of column '" + column.name() + "'");
            }
            columns.add(real.map(column::withType).orElse(column));
        }
        return retyped(table, columns);
    }

    private static Optional<DataType> parse(String notation) {
        try {
            DataType type = DataType.parse(notation);
            return type.size() > 0 ? Optional.of(type) : Optional.empty();
        } catch (IllegalArgumentException | ArithmeticException malformed) {
            return Optional.empty();
        }
    }

    private static Table retyped(Table table, List<Column> columns) {
        if (columns.equals(table.columns())) {
            return table;
        }
        return new Table(columns, table.length(), (first, rows) -> {
                    List<Cells> batch = new ArrayList<>();
                    for (Cells cells : table.read(first, rows)) {
                        DataType type = columns.get(batch.size()).type();
                        batch.add(type.equals(cells.type()) ? cells : Cells.of(type, cells.bytes()));
                    }
                    return batch;
                })
                .withRowBytes(table.rowBytes());
    }
}
