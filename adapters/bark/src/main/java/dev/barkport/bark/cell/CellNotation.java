package dev.barkport.bark.cell;

import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import java.nio.ByteBuffer;

/** How the values of one type are spelled in a CSV cell. An instance serves one thread. */
public interface CellNotation {
    /** Appends the unquoted text of the value in {@code count} bytes from an index, and returns its {@link CellTraits}. */
    int write(ByteBuffer values, int at, int count, ByteSink text);

    /** Appends the value that a cell spells, and returns the cell's {@link CellTraits}, which tell if it did not fit. */
    int read(CellScanner cell, ByteSink values);

    /** The notation for the type of a column of a CSV file. */
    static CellNotation of(DataType type, TextEscaping escaping) {
        if (type instanceof ElementType element) {
            return ofNumber(element);
        } else if (type instanceof DataType.Text text) {
            return new TextNotation(text.size(), escaping);
        } else if (type instanceof DataType.Enumeration enumeration) {
            return new EnumNotation(enumeration);
        }
        return type instanceof DataType.Ragged ragged
                ? new NumberListNotation(ragged.element())
                : new HexNotation(type.size());
    }

    private static CellNotation ofNumber(ElementType type) {
        if (type.isInteger()) {
            return new IntegerNotation(type);
        }
        return type.isFloat() ? new FloatNotation(type) : new BooleanNotation();
    }
}
