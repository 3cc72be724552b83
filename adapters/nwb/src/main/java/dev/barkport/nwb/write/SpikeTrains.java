package dev.barkport.nwb.write;

import dev.barkport.format.Context;
import dev.barkport.model.Cells;
import dev.barkport.model.ElementType;
import dev.barkport.model.Table;
import dev.barkport.nwb.column.ColumnViews;
import dev.barkport.nwb.column.RowScatter;
import dev.barkport.nwb.draft.StoredColumn;
import dev.barkport.nwb.hint.ExportNames;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Spikes in the order of the units table: unit by unit, and by time within each.
 *
 * @param keys for each unit, its values of the columns by which the spikes were divided; one empty list if they were not
 * @param counts the spikes of each unit
 * @param columns the times come first
 */
record SpikeTrains(List<List<Long>> keys, List<Long> counts, List<StoredColumn> columns) {
    /** The columns by which Syncopy, Bark and sorters tell the units of one dataset apart. */
    private static final List<String> UNIT_COLUMNS = List.of("unit", "unit_id", "cluster", "cluster_id", "name");

    private static final String CHANNEL_COLUMN = "channel";

    /** A column with more values than any sorter finds units numbers something else. */
    private static final int MAX_UNITS = 100_000;

    /** A unit's spikes are sorted in the heap, where each takes 12 bytes. */
    private static final int MAX_UNSORTED_SPIKES = 1 << 22;

    /** The spikes of one unit so far. */
    private static final class Train {
        private long count;
        private double last = Double.NEGATIVE_INFINITY;
        private boolean unsorted;
        private long nextRow;
    }

    /** The names of the columns that tell each spike's unit; none if all spikes are of one. */
    static List<String> keyColumns(Table table) {
        Predicate<String> isInteger = name ->
                table.indexOf(name) >= 0 && table.column(name).type() instanceof ElementType type && type.isInteger();
        return UNIT_COLUMNS.stream()
                .filter(isInteger)
                .findFirst()
                .map(unit -> Stream.of(CHANNEL_COLUMN, unit).filter(isInteger).toList())
                .orElse(List.of());
    }

    /** A column that seems to tell the spikes' units, but holds no integers. */
    static Optional<String> unusableKeyColumn(Table table) {
        return keyColumns(table).isEmpty()
                ? UNIT_COLUMNS.stream().filter(name -> table.indexOf(name) >= 0).findFirst()
                : Optional.empty();
    }

    /** Empty if a time is not finite, as NWB requires, or if the spikes need another order and cannot be given it. */
    static Optional<SpikeTrains> of(List<StoredColumn> columns, List<Table> keys, Context context) throws IOException {
        Table times = columns.get(0).cells();
        if (keys.isEmpty() && isAscending(times)) {
            return Optional.of(new SpikeTrains(List.of(List.of()), List.of(times.length()), columns));
        } else if (!columns.stream().map(StoredColumn::cells).allMatch(RowScatter::canHold)) {
            return Optional.empty();
        }
        // Each spike's unit is noted by the order of first appearance, and later replaced by the spike's new row.
        ByteBuffer rows = RowScatter.temporary((int) times.length() * Integer.BYTES, context);
        List<Train> trains = new ArrayList<>();
        NavigableMap<long[], Integer> numbers = new TreeMap<>(Arrays::compare);
        long[] key = new long[keys.size()];
        for (long first = 0; first < times.length(); first += times.batchRows()) {
            int count = (int) Math.min(times.batchRows(), times.length() - first);
            Cells seconds = ColumnViews.read(times, first, count);
            List<Cells> keyCells = new ArrayList<>();
            for (Table column : keys) {
                keyCells.add(ColumnViews.read(column, first, count));
            }
            for (int row = 0; row < count; row++) {
                for (int i = 0; i < key.length; i++) {
                    key[i] = keyCells.get(i).getLong(row);
                    if (key[i] != (int) key[i]) {
                        return Optional.empty();
                    }
                }
                Integer number = numbers.get(key);
                if (number == null) {
                    number = trains.size();
                    numbers.put(key.clone(), number);
                    trains.add(new Train());
                }
                Train train = trains.get(number);
                double time = seconds.getDouble(row);
                if (!Double.isFinite(time) || trains.size() > MAX_UNITS) {
                    return Optional.empty();
                }
                train.unsorted |= time < train.last;
                train.last = time;
                train.count++;
                rows.putInt(number);
            }
        }
        if (trains.stream().anyMatch(train -> train.unsorted && train.count > MAX_UNSORTED_SPIKES)) {
            return Optional.empty();
        }
        List<Train> sorted = numbers.values().stream().map(trains::get).toList();
        assignRows(rows.flip(), trains, sorted);
        if (trains.stream().anyMatch(train -> train.unsorted)) {
            sortByTime(rows, times, sorted, context);
        }
        return Optional.of(new SpikeTrains(
                numbers.keySet().stream()
                        .map(values -> Arrays.stream(values).boxed().toList())
                        .toList(),
                sorted.stream().map(train -> train.count).toList(),
                reordered(columns, ColumnViews.of(Cells.of(ElementType.INT32, rows)), context)));
    }

    private static boolean isAscending(Table times) throws IOException {
        double last = Double.NEGATIVE_INFINITY;
        for (long first = 0; first < times.length(); first += times.batchRows()) {
            Cells seconds = ColumnViews.read(times, first, (int) Math.min(times.batchRows(), times.length() - first));
            for (int row = 0; row < seconds.length(); row++) {
                double time = seconds.getDouble(row);
                if (!Double.isFinite(time) || time < last) {
                    return false;
                }
                last = time;
            }
        }
        return true;
    }

    private static void assignRows(ByteBuffer rows, List<Train> byNumber, List<Train> sorted) {
        long next = 0;
        for (Train train : sorted) {
            train.nextRow = next;
            next += train.count;
        }
        for (int at = 0; at < rows.limit(); at += Integer.BYTES) {
            rows.putInt(at, (int) byNumber.get(rows.getInt(at)).nextRow++);
        }
    }

    /** Changes the spikes' new rows so that each unit's times ascend. Equal times keep their order. */
    private static void sortByTime(ByteBuffer rows, Table times, List<Train> trains, Context context)
            throws IOException {
        Table byUnit = RowScatter.scatter(times, ColumnViews.of(Cells.of(ElementType.INT32, rows)), context);
        ByteBuffer byTime = RowScatter.temporary(rows.limit(), context);
        int first = 0;
        for (Train train : trains) {
            int count = (int) train.count;
            IntUnaryOperator rank =
                    train.unsorted ? ranks(ColumnViews.read(byUnit, first, count)) : IntUnaryOperator.identity();
            for (int spike = 0; spike < count; spike++) {
                byTime.putInt(first + rank.applyAsInt(spike));
            }
            first += count;
        }
        for (int at = 0; at < rows.limit(); at += Integer.BYTES) {
            rows.putInt(at, byTime.getInt(rows.getInt(at) * Integer.BYTES));
        }
    }

    /** Gives the position in ascending order of each time, when it is asked once for each. */
    private static IntUnaryOperator ranks(Cells times) {
        double[] ascending = new double[times.length()];
        Arrays.setAll(ascending, times::getDouble);
        Arrays.sort(ascending);
        int[] equalsPlaced = new int[ascending.length];
        return spike -> {
            int earlier = countBelow(ascending, times.getDouble(spike));
            return earlier + equalsPlaced[earlier]++;
        };
    }

    private static int countBelow(double[] ascending, double time) {
        int low = 0;
        for (int high = ascending.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (ascending[middle] < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static List<StoredColumn> reordered(List<StoredColumn> columns, Table newRows, Context context)
            throws IOException {
        List<StoredColumn> all = new ArrayList<>(columns);
        all.add(new StoredColumn(
                ExportNames.SOURCE_ROW,
                "The position that each spike had in its dataset.",
                ColumnViews.integers(ElementType.INT32, newRows.length(), row -> row)));
        List<StoredColumn> reordered = new ArrayList<>();
        for (StoredColumn column : all) {
            reordered.add(new StoredColumn(
                    column.name(), column.description(), RowScatter.scatter(column.cells(), newRows, context)));
        }
        return reordered;
    }
}
