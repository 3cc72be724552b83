package dev.barkport.nwb.column;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.common.Values;
import dev.barkport.model.Cells;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** How a column is stored. pynwb knows numbers, arrays and lists of numbers, and UTF-8 text of any length. */
public enum ColumnCoding {
    /** As it is. */
    PLAIN,
    /** Text without its padding. */
    TEXT,
    /** Text that is not UTF-8, taken for Latin-1. */
    LATIN1,
    /** An enumeration, as the names of its values. */
    NAMES,
    /** An enumeration that has values without a name, as numbers. */
    CODES,
    /** Anything else, as the bytes of each cell. */
    BYTES;

    /** A {@code VectorData} has at most four axes, of which the rows are one. */
    private static final int MAX_CELL_AXES = 3;

    /** The most readable coding that keeps every cell. It reads columns of text and enumerations. */
    public static ColumnCoding of(Table column) throws IOException {
        DataType type = ColumnViews.type(column);
        if (type instanceof DataType.Text) {
            if (all(column, cell -> isText(cell, type, UTF_8))) {
                return TEXT;
            }
            return all(column, cell -> isText(cell, type, ISO_8859_1)) ? LATIN1 : BYTES;
        } else if (type instanceof DataType.Enumeration) {
            return all(column, cell -> type.decode(cell) instanceof Value.Text) ? NAMES : CODES;
        } else if (type instanceof DataType.Array array) {
            return array.element() instanceof ElementType && array.shape().size() <= MAX_CELL_AXES ? PLAIN : BYTES;
        }
        return type instanceof ElementType || type instanceof DataType.Ragged ? PLAIN : BYTES;
    }

    /** The type in the file of a column of the given type. */
    public DataType storedType(DataType type) {
        return switch (this) {
            case PLAIN -> type;
            case TEXT, LATIN1, NAMES -> DataType.Text.VARIABLE;
            case CODES -> type instanceof DataType.Enumeration enumeration ? enumeration.base() : type;
            case BYTES ->
                type.size() == 0
                        ? new DataType.Ragged(ElementType.UINT8)
                        : new DataType.Array(ElementType.UINT8, List.of(type.size()));
        };
    }

    public Table encode(Table column) {
        DataType type = ColumnViews.type(column);
        DataType stored = storedType(type);
        if (stored.equals(type) && this != LATIN1) {
            return column;
        }
        return mapCells(column, stored, cell -> switch (this) {
            case TEXT -> unpadded(cell, type);
            case LATIN1 -> UTF_8.encode(ISO_8859_1.decode(unpadded(cell, type)));
            case NAMES -> UTF_8.encode(Values.text(type.decode(cell), ""));
            default -> cell;
        });
    }

    /** The column in its original type; empty if it has been changed so that a cell no longer fits that. */
    public Optional<Table> decode(Table stored, DataType type) throws IOException {
        if (!ColumnViews.type(stored).equals(storedType(type))) {
            return Optional.empty();
        } else if (storedType(type).equals(type) && this != LATIN1) {
            return Optional.of(stored);
        } else if (storedType(type).equals(DataType.Text.VARIABLE) && !all(stored, cell -> fits(cell, type))) {
            return Optional.empty();
        }
        return Optional.of(mapCells(stored, type, cell -> decode(cell, type)));
    }

    private ByteBuffer decode(ByteBuffer cell, DataType type) {
        return switch (this) {
            case LATIN1 -> ISO_8859_1.encode(UTF_8.decode(cell));
            case NAMES ->
                ByteBuffer.wrap(type.encode(Value.of(UTF_8.decode(cell).toString())));
            default -> cell;
        };
    }

    private boolean fits(ByteBuffer cell, DataType type) {
        if (this == NAMES) {
            return type instanceof DataType.Enumeration enumeration
                    && enumeration.members().containsKey(UTF_8.decode(cell).toString());
        } else if (this == LATIN1 && !ISO_8859_1.newEncoder().canEncode(UTF_8.decode(cell.duplicate()))) {
            return false;
        }
        return type instanceof DataType.Text
                && (type.size() == 0 || decode(cell, type).remaining() <= type.size());
    }

    /** HDF5 ends text at a NUL. */
    private static boolean isText(ByteBuffer cell, DataType type, Charset charset) {
        ByteBuffer text = unpadded(cell, type);
        boolean ascii = true;
        for (int i = 0; i < text.limit(); i++) {
            if (text.get(i) == 0) {
                return false;
            }
            ascii &= text.get(i) > 0;
        }
        return ascii
                || !charset.newDecoder()
                        .decode(text, CharBuffer.allocate(text.limit()), true)
                        .isError();
    }

    private static ByteBuffer unpadded(ByteBuffer cell, DataType type) {
        int end = cell.limit();
        while (type.size() > 0 && end > 0 && cell.get(end - 1) == 0) {
            end--;
        }
        return cell.limit(end);
    }

    private static boolean all(Table column, Predicate<ByteBuffer> test) throws IOException {
        for (long first = 0; first < column.length(); first += column.batchRows()) {
            Cells cells = ColumnViews.read(column, first, (int) Math.min(column.batchRows(), column.length() - first));
            for (int row = 0; row < cells.length(); row++) {
                if (!test.test(cells.cell(row))) {
                    return false;
                }
            }
        }
        return true;
    }

    private static Table mapCells(Table column, DataType type, UnaryOperator<ByteBuffer> mapping) {
        return ColumnViews.map(column, type, cells -> {
            Cells.Builder mapped = Cells.builder(type);
            for (int row = 0; row < cells.length(); row++) {
                mapped.add(mapping.apply(cells.cell(row)));
            }
            return mapped.build();
        });
    }
}
