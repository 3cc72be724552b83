package dev.barkport.nwb.read.view;

import dev.barkport.model.Cells;
import dev.barkport.model.Content;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A column of a table: a {@code VectorData}, and the indexes that make it ragged.
 *
 * @param values a dataset that can be read
 * @param indexes none for a plain column; the first indexes the values, and each further one the index before it
 * @param members the names that the values and the indexes have in the table's group
 */
public record ColumnView(String name, NwbObject values, List<NwbObject> indexes, List<String> members) {

    public boolean isRagged() {
        return !indexes.isEmpty();
    }

    /** How many rows of the table it fills. */
    public long rows() {
        return (isRagged() ? indexes.get(indexes.size() - 1) : values).length();
    }

    /** One of its indexes, read and checked; empty if that is broken. */
    public Optional<RowIndex> index(int level) throws IOException {
        return RowIndex.check(indexes.get(level), (level == 0 ? values : indexes.get(level - 1)).length());
    }

    /**
     * The values with a row for each step of their first axis: one column of this name, or for a compound a column
     * {@code name_field} for each field. It is empty for empty frames, and for several axes of anything but numbers.
     */
    public Optional<Table> flat() throws IOException {
        Content content = values.content();
        if (content instanceof Samples samples) {
            return samples.frameBytes() == 0 ? Optional.empty() : Optional.of(Tables.of(name, samples));
        } else if (values.count() != values.length()) {
            return Optional.empty();
        }
        return Optional.of(Tables.changed(
                (Table) content, field -> field.withName(field.name().isEmpty() ? name : name + "_" + field.name())));
    }

    /** All values of a plain column as text, held in memory; none if it is ragged or has several values to a row. */
    public List<String> readTexts() throws IOException {
        Optional<Table> table = flat().filter(flat -> flat.indexOf(name) == 0);
        if (isRagged() || table.isEmpty() || values.count() != values.length()) {
            return List.of();
        }
        Cells cells = MemoryBound.on(table.get(), values.place()).readColumn(name);
        return IntStream.range(0, cells.length()).mapToObj(cells::getText).toList();
    }
}
