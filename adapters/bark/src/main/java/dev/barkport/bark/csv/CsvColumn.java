package dev.barkport.bark.csv;

import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A column of the model as CSV holds it: an array, a struct or a complex number is spread over several fields. */
public record CsvColumn(String name, DataType type, List<Field> fields) {
    /** One column of the file. The fields of a value follow each other in its bytes, with no gaps. */
    public record Field(String name, DataType type) {}

    public static CsvColumn of(String name, DataType type) {
        List<Field> fields = new ArrayList<>();
        spread(name, type, fields);
        return new CsvColumn(name, type, fields);
    }

    public static List<CsvColumn> of(Table table) {
        List<CsvColumn> columns = new ArrayList<>();
        table.columns().forEach(column -> columns.add(of(column.name(), column.type())));
        return columns;
    }

    /** Whether its fields have names of their own, such as {@code w_0}. */
    boolean isSpread() {
        return !fields.get(0).name().equals(name);
    }

    public static List<String> fieldNames(List<CsvColumn> columns) {
        List<String> names = new ArrayList<>();
        columns.forEach(column -> column.fields().forEach(field -> names.add(field.name())));
        return names;
    }

    private static void spread(String name, DataType type, List<Field> fields) {
        if (type instanceof DataType.Array array) {
            for (int i = 0; i < array.length(); i++) {
                spread(name + "_" + i, array.element(), fields);
            }
        } else if (type instanceof DataType.Struct struct) {
            int index = 0;
            // Other names could make the fields of nested structs collide, so those are numbered.
            boolean words = struct.fields().keySet().stream().allMatch(key -> key.matches("[A-Za-z0-9]+"));
            for (Map.Entry<String, DataType> field : struct.fields().entrySet()) {
                spread(name + "_" + (words ? field.getKey() : String.valueOf(index++)), field.getValue(), fields);
            }
        } else if (type instanceof ElementType element && element.isComplex()) {
            fields.add(new Field(name + "_real", element.part()));
            fields.add(new Field(name + "_imag", element.part()));
        } else {
            fields.add(new Field(name, type));
        }
    }

    /** How many fields a type of fixed size is spread over; 1 for the others. */
    public static long fieldCount(DataType type) {
        if (type instanceof DataType.Array array) {
            return array.length() * fieldCount(array.element());
        } else if (type instanceof DataType.Struct struct) {
            return struct.fields().values().stream()
                    .mapToLong(CsvColumn::fieldCount)
                    .sum();
        }
        return type instanceof ElementType element && element.isComplex() ? 2 : 1;
    }
}
