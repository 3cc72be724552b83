package dev.barkport.nwb.draft;

import dev.barkport.model.DataType;
import dev.barkport.model.Table;
import dev.barkport.nwb.column.ColumnViews;

/**
 * A column as it goes into an NWB table.
 *
 * @param cells of numbers, arrays or lists of numbers, or text of any length
 */
public record StoredColumn(String name, String description, Table cells) {
    public DataType type() {
        return ColumnViews.type(cells);
    }
}
