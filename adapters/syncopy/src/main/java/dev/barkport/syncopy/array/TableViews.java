package dev.barkport.syncopy.array;

import static java.util.Objects.requireNonNull;

import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Views that join tables, or give their columns other types. */
public final class TableViews {
    private TableViews() {}

    /** The same bytes in columns whose types have the same sizes. */
    public static Table withTypes(Table table, List<Column> columns) {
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
    public static Table sideBySide(List<Table> parts) {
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
    public static Table concatenate(List<Table> parts) {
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
