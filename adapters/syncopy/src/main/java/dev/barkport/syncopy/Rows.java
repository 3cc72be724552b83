package dev.barkport.syncopy;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.util.Objects.requireNonNull;

import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Turns matrices into tables and back, and joins tables. */
final class Rows {
    private Rows() {}

    static ByteBuffer allocate(int bytes) {
        return ByteBuffer.allocate(bytes).order(LITTLE_ENDIAN);
    }

    /** The columns of the rows that fill a buffer. */
    static List<Cells> unweave(ByteBuffer rows, ElementType type, int columns) {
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
    static void weave(List<Cells> columns, ByteBuffer rows) {
        int size = columns.get(0).type().size();
        for (int column = 0; column < columns.size(); column++) {
            ByteBuffer values = columns.get(column).bytes();
            for (int from = 0, to = column * size; from < values.limit(); from += size, to += columns.size() * size) {
                copy(values, from, rows, to, size);
            }
        }
    }

    /** The first columns of a table, which are all of this type, as rows x columns. */
    static Samples matrix(Table table, ElementType type, int columns) {
        int rowBytes = columns * type.size();
        int batchRows = table.batchRows();
        return new Samples(type, table.length(), List.of(columns), (first, into) -> {
            int count = into.limit() / rowBytes;
            for (int done = 0; done < count; done += batchRows) {
                int rows = Math.min(batchRows, count - done);
                weave(
                        table.read(first + done, rows).subList(0, columns),
                        into.slice(done * rowBytes, rows * rowBytes).order(LITTLE_ENDIAN));
            }
        });
    }

    private static void copy(ByteBuffer source, int from, ByteBuffer target, int to, int size) {
        if (size == Long.BYTES) {
            target.putLong(to, source.getLong(from));
        } else {
            target.put(to, source, from, size);
        }
    }

    /** The same bytes in columns whose types have the same sizes. */
    static Table retype(Table table, List<Column> columns) {
        return new Table(columns, table.length(), (first, rows) -> {
            List<Cells> batch = new ArrayList<>(table.read(first, rows));
            for (int i = 0; i < batch.size(); i++) {
                if (!batch.get(i).type().equals(columns.get(i).type())) {
                    batch.set(i, Cells.of(columns.get(i).type(), batch.get(i).bytes()));
                }
            }
            return batch;
        });
    }

    /** Tables of one length, side by side. */
    static Table beside(List<Table> parts) {
        List<Column> columns =
                parts.stream().flatMap(part -> part.columns().stream()).toList();
        return new Table(columns, parts.get(0).length(), (first, rows) -> {
            List<Cells> batch = new ArrayList<>();
            for (Table part : parts) {
                batch.addAll(part.read(first, rows));
            }
            return batch;
        });
    }

    /** Tables whose columns have the same types, one after another. */
    static Table concatenate(List<Table> parts) {
        NavigableMap<Long, Table> byFirstRow = new TreeMap<>();
        long length = 0;
        for (Table part : parts) {
            byFirstRow.put(length, part);
            length += part.length();
        }
        return new Table(parts.get(0).columns(), length, (first, rows) -> {
            List<List<Cells>> pieces = new ArrayList<>();
            for (long row = first; row < first + rows; ) {
                Map.Entry<Long, Table> part = requireNonNull(byFirstRow.floorEntry(row));
                long skipped = row - part.getKey();
                int count = (int) Math.min(first + rows - row, part.getValue().length() - skipped);
                pieces.add(part.getValue().read(skipped, count));
                row += count;
            }
            return pieces.size() == 1 ? pieces.get(0) : join(pieces);
        });
    }

    private static List<Cells> join(List<List<Cells>> pieces) {
        List<Cells> joined = new ArrayList<>();
        for (int column = 0; column < pieces.get(0).size(); column++) {
            Cells.Builder cells = Cells.builder(pieces.get(0).get(column).type());
            for (List<Cells> piece : pieces) {
                for (int row = 0; row < piece.get(column).length(); row++) {
                    cells.add(piece.get(column), row);
                }
            }
            joined.add(cells.build());
        }
        return joined;
    }
}
