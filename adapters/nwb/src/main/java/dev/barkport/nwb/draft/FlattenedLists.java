package dev.barkport.nwb.draft;

import dev.barkport.model.Cells;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Table;
import dev.barkport.nwb.column.ColumnViews;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A column of lists as NWB stores it.
 *
 * @param values those of all lists, end to end
 * @param ends for each list, the number of values up to its end
 */
record FlattenedLists(Table values, Table ends) {
    /** Reads the column once, and remembers one number for each batch of rows. */
    static FlattenedLists of(Table lists) throws IOException {
        ElementType type = ((DataType.Ragged) ColumnViews.type(lists)).element();
        List<Table> values = new ArrayList<>();
        List<Table> ends = new ArrayList<>();
        long total = 0;
        for (long first = 0; first < lists.length(); first += lists.batchRows()) {
            int rows = (int) Math.min(lists.batchRows(), lists.length() - first);
            Table batch = lists.slice(first, rows);
            int count = ColumnViews.read(batch, 0, rows).offset(rows) / type.size();
            long before = total;
            values.add(ColumnViews.of(
                    type,
                    count,
                    (from, wanted) -> List.of(Cells.of(
                            type,
                            ColumnViews.read(batch, 0, rows)
                                    .bytes()
                                    .slice((int) from * type.size(), wanted * type.size())))));
            ends.add(ColumnViews.of(ElementType.INT64, rows, (from, wanted) -> {
                Cells cells = ColumnViews.read(batch, 0, rows);
                return List.of(Cells.of(IntStream.range((int) from, (int) from + wanted)
                        .mapToLong(row -> before + cells.offset(row + 1) / type.size())
                        .toArray()));
            }));
            total += count;
        }
        return new FlattenedLists(
                ColumnViews.concatenate(type, values), ColumnViews.concatenate(ElementType.INT64, ends));
    }
}
