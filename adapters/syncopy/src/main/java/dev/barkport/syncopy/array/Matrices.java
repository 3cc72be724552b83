package dev.barkport.syncopy.array;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.barkport.model.Cells;
import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Turns matrices of rows x columns into the columns of a table, and back. */
public final class Matrices {
    private Matrices() {}

    /** A little-endian buffer, as the model takes them. */
    public static ByteBuffer allocate(int bytes) {
        return ByteBuffer.allocate(bytes).order(LITTLE_ENDIAN);
    }

    /** The columns of the rows that fill a buffer. */
    public static List<Cells> toColumns(ByteBuffer rows, ElementType type, int columns) {
        int size = type.size();
        List<Cells> cells = new ArrayList<>();
        for (int column = 0; column < columns; column++) {
            ByteBuffer values = allocate(rows.limit() / columns);
            for (int from = column * size, to = 0; from < rows.limit(); from += columns * size, to += size) {
                copy(rows, from, values, to, size);
            }
            cells.add(Cells.of(type, values));
        }
        return cells;
    }

    /** Fills a buffer with the rows of columns of one type. */
    public static void fromColumns(List<Cells> columns, ByteBuffer rows) {
        int size = columns.get(0).type().size();
        for (int column = 0; column < columns.size(); column++) {
            ByteBuffer values = columns.get(column).bytes();
            for (int from = 0, to = column * size; from < values.limit(); from += size, to += columns.size() * size) {
                copy(values, from, rows, to, size);
            }
        }
    }

    /** The first columns of a table, which are all of this type, as rows x columns. */
    public static Samples ofTable(Table table, ElementType type, int columns) {
        int rowBytes = columns * type.size();
        int batchRows = table.batchRows();
        return new Samples(type, table.length(), List.of(columns), (first, into) -> {
            int count = into.limit() / rowBytes;
            for (int done = 0; done < count; done += batchRows) {
                int rows = Math.min(batchRows, count - done);
                fromColumns(
                        table.read(first + done, rows).subList(0, columns),
                        into.slice(done * rowBytes, rows * rowBytes).order(LITTLE_ENDIAN));
            }
        });
    }

    private static void copy(ByteBuffer source, int from, ByteBuffer target, int to, int size) {
        // Events are nearly always int64, for which this is faster than a bulk copy.
        if (size == Long.BYTES) {
            target.putLong(to, source.getLong(from));
        } else {
            target.put(to, source, from, size);
        }
    }
}
