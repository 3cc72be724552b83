package dev.barkport.nwb.read.view;

import dev.barkport.model.Samples;
import dev.barkport.nwb.schema.NwbNames;
import java.io.IOException;
import java.util.Optional;

/**
 * A table with a ragged column {@code spike_times}, wherever it lies.
 *
 * @param times the spikes of all units, one unit after another, in seconds
 * @param index where each unit's spikes end
 */
public record UnitsView(TableView table, ColumnView column, Samples times, RowIndex index) {

    /** Empty if the table has no spike times, or their index is broken. */
    public static Optional<UnitsView> of(TableView table) throws IOException {
        ColumnView column = table.column(NwbNames.SPIKE_TIMES).orElse(null);
        if (column == null || column.indexes().size() != 1) {
            return Optional.empty();
        }
        Optional<RowIndex> index = column.index(0);
        return column.values()
                .vector()
                .filter(times -> times.length() == column.values().length())
                .flatMap(times -> index.map(ends -> new UnitsView(table, column, times, ends)));
    }

    /** The spikes of the unit in one row. */
    public Samples spikeTimes(long row) throws IOException {
        long[] bounds = index.bounds(row, 1);
        return times.slice(bounds[0], bounds[1] - bounds[0]);
    }

    /** The smallest possible step between spike times, in seconds; NaN if it is not stated. */
    public double resolution() {
        return column.values().number(NwbNames.RESOLUTION, Double.NaN);
    }
}
