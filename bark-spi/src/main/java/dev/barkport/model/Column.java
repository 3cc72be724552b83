package dev.barkport.model;

import org.jspecify.annotations.Nullable;

/**
 * One column of a table.
 *
 * @param type of a fixed size, or else {@link DataType.Text#VARIABLE} or {@link DataType.Ragged}
 * @param units empty if unknown
 * @param scale the factor from stored values to {@code units}, if stated
 */
public record Column(
        String name, DataType type, String units, @Nullable Double scale, Attributes attributes) {
    // Java 17 drops the nullness of a compact constructor's parameters.
    public Column(String name, DataType type, String units, @Nullable Double scale, Attributes attributes) {
        if (type.size() == 0 && !(type instanceof DataType.Text || type instanceof DataType.Ragged)) {
            throw new IllegalArgumentException("column '" + name + "' nests a variable-length type: " + type);
        }
        this.name = name;
        this.type = type;
        this.units = units;
        this.scale = scale;
        this.attributes = attributes;
    }

    public static Column of(String name, DataType type, String units) {
        return new Column(name, type, units, null, Attributes.NONE);
    }

    public Column withType(DataType replacement) {
        return new Column(name, replacement, units, scale, attributes);
    }

    public Column withName(String replacement) {
        return new Column(replacement, type, units, scale, attributes);
    }

    public Column withUnits(String replacement) {
        return new Column(name, type, replacement, scale, attributes);
    }

    /** The same column with another scale, or with none. */
    public Column withScale(@Nullable Double replacement) {
        return new Column(name, type, units, replacement, attributes);
    }
}
