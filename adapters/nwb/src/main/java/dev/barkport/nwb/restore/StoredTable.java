package dev.barkport.nwb.restore;

import dev.barkport.common.Values;
import dev.barkport.model.Cells;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import dev.barkport.nwb.column.AttributeColumn;
import dev.barkport.nwb.column.ColumnViews;
import dev.barkport.nwb.read.view.ColumnView;
import dev.barkport.nwb.read.view.MemoryBound;
import dev.barkport.nwb.read.view.NwbFile;
import dev.barkport.nwb.read.view.NwbObject;
import dev.barkport.nwb.read.view.RowIndex;
import dev.barkport.nwb.read.view.TableView;
import dev.barkport.nwb.schema.NwbNames;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A {@code DynamicTable} as the way back reads it: columns of one cell, or of one list of cells, to a row. */
final class StoredTable {
    /** Bounds the values that become attributes, which are held in memory. */
    private static final int MAX_ATTRIBUTE_VALUES = 1 << 20;

    private final TableView view;
    private final Map<String, StoredCells> columns = new LinkedHashMap<>();
    private final Set<String> unread = new TreeSet<>();

    /**
     * One column.
     *
     * @param values a cell for each row, unless there is an index
     * @param index where each row's cells end
     */
    record StoredCells(Table values, Optional<RowIndex> index, String description) {
        /** The cells of one row. */
        Table row(int row) throws IOException {
            long[] bounds = index.isPresent() ? index.get().bounds(row, 1) : new long[] {row, row + 1L};
            return values.slice(bounds[0], bounds[1] - bounds[0]);
        }
    }

    private StoredTable(TableView view) {
        this.view = view;
    }

    /** A table of which every member can be read. */
    static StoredTable at(NwbFile file, String path) throws IOException, ChangedObject {
        StoredTable table = readablePartAt(file, path);
        ChangedObject.unless(table.isComplete(), "it has gained " + String.join(", ", table.unread));
        return table;
    }

    static StoredTable readablePartAt(NwbFile file, String path) throws IOException, ChangedObject {
        NwbObject group = file.find(path).orElseThrow(() -> new ChangedObject("it is gone"));
        StoredTable table = new StoredTable(TableView.of(group).orElseThrow(() -> new ChangedObject("it is no table")));
        table.unread.addAll(group.children().keySet());
        for (ColumnView column : table.view.columns()) {
            Optional<Table> flat = column.flat().filter(cells -> cells.columns().size() == 1);
            Optional<RowIndex> index = column.isRagged() ? column.index(0) : Optional.empty();
            if (flat.isPresent()
                    && column.rows() == table.length()
                    && column.indexes().size() == index.stream().count()) {
                table.columns.put(
                        column.name(),
                        new StoredCells(
                                ColumnViews.of(flat.get(), 0),
                                index,
                                column.values().text(NwbNames.DESCRIPTION)));
                column.members().forEach(table.unread::remove);
            }
        }
        return table;
    }

    boolean isComplete() {
        return unread.isEmpty();
    }

    long length() {
        return view.length();
    }

    String description() {
        return view.group().text(NwbNames.DESCRIPTION);
    }

    Map<String, StoredCells> columns() {
        return Collections.unmodifiableMap(columns);
    }

    /** Every column but the ids, with a cell for each row. */
    Map<String, Table> cells() throws ChangedObject {
        Map<String, Table> cells = new LinkedHashMap<>();
        for (Map.Entry<String, StoredCells> column : columns.entrySet()) {
            if (!column.getKey().equals(NwbNames.ID)) {
                cells.put(
                        column.getKey(),
                        column.getValue().index().isEmpty()
                                ? column.getValue().values()
                                : lists(column.getKey(), column.getValue()));
            }
        }
        return cells;
    }

    private Table lists(String name, StoredCells column) throws ChangedObject {
        RowIndex index = column.index().orElseThrow();
        if (!(ColumnViews.type(column.values()) instanceof ElementType element)
                || index.longest() > Integer.MAX_VALUE / element.size()) {
            throw new ChangedObject("its column " + name + " holds lists that fit no cell");
        }
        DataType type = new DataType.Ragged(element);
        return ColumnViews.of(type, length(), (first, rows) -> {
                    long[] bounds = index.bounds(first, rows);
                    ByteBuffer values = ColumnViews.read(
                                    column.values(), bounds[0], Math.toIntExact(bounds[rows] - bounds[0]))
                            .bytes();
                    Cells.Builder cells = Cells.builder(type);
                    for (int row = 0; row < rows; row++) {
                        cells.add(
                                values,
                                (int) (bounds[row] - bounds[0]) * element.size(),
                                (int) (bounds[row + 1] - bounds[row]) * element.size());
                    }
                    return List.of(cells.build());
                })
                .withRowBytes(index.longest() * element.size());
    }

    /** All of a column that has one cell to a row. */
    Cells read(String name) throws IOException, ChangedObject {
        StoredCells column = columns.get(name);
        if (column == null || column.index().isPresent() || length() > MAX_ATTRIBUTE_VALUES) {
            throw new ChangedObject("it lacks the column " + name);
        }
        return readWhole(name, column.values());
    }

    Cells readNumbers(String name) throws IOException, ChangedObject {
        Cells cells = read(name);
        ChangedObject.unless(cells.type() instanceof ElementType, "its column " + name + " holds no numbers");
        return cells;
    }

    /**
     * For each row, its values in all but some columns.
     *
     * @param renamed the attributes of the columns that are not named for theirs
     */
    List<Map<String, Value>> readAttributes(Set<String> except, Value.Mapping renamed)
            throws IOException, ChangedObject {
        ChangedObject.unless(length() <= MAX_ATTRIBUTE_VALUES, "it has too many rows");
        List<Map<String, Value>> rows = Stream.<Map<String, Value>>generate(LinkedHashMap::new)
                .limit(length())
                .toList();
        for (Map.Entry<String, StoredCells> column : columns.entrySet()) {
            if (!except.contains(column.getKey()) && !column.getKey().equals(NwbNames.ID)) {
                String attribute = Values.text(renamed.get(column.getKey()), column.getKey());
                List<Value> values =
                        readValues(column.getKey(), column.getValue().values());
                Optional<RowIndex> index = column.getValue().index();
                long[] bounds = index.isPresent() ? index.get().bounds(0, rows.size()) : new long[0];
                for (int row = 0; row < rows.size(); row++) {
                    Value value = index.isPresent()
                            ? Value.of(values.subList((int) bounds[row], (int) bounds[row + 1]))
                            : values.get(row);
                    if (!AttributeColumn.isAbsent(value)) {
                        rows.get(row).put(attribute, value);
                    }
                }
            }
        }
        return rows;
    }

    List<Value> readValues(String name, Table column) throws IOException, ChangedObject {
        int perCell = ColumnViews.type(column) instanceof DataType.Array array ? array.length() : 1;
        ChangedObject.unless(
                column.length() <= MAX_ATTRIBUTE_VALUES / perCell,
                "its column " + name + " is too large for attributes");
        Cells cells = readWhole(name, column);
        return IntStream.range(0, cells.length()).mapToObj(cells::get).toList();
    }

    private Cells readWhole(String name, Table column) throws IOException {
        return MemoryBound.on(column, view.group().place() + "/" + name).readColumn("");
    }
}
