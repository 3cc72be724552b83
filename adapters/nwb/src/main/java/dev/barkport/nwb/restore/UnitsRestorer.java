package dev.barkport.nwb.restore;

import static java.util.Objects.requireNonNull;

import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.internal.names.UniqueNames;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import dev.barkport.nwb.column.ColumnViews;
import dev.barkport.nwb.column.RowScatter;
import dev.barkport.nwb.hint.ExportHint;
import dev.barkport.nwb.hint.ExportNames;
import dev.barkport.nwb.hint.HintedColumn;
import dev.barkport.nwb.hint.HintedObject;
import dev.barkport.nwb.read.view.NwbFile;
import dev.barkport.nwb.read.view.RowIndex;
import dev.barkport.nwb.schema.NwbNames;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes spike datasets out of the units table. */
final class UnitsRestorer {
    private final StoredTable table;
    private final Context context;

    /** The ragged columns in which a unit has either a value for each of its spikes, or none. */
    private final Map<String, StoredTable.StoredCells> perSpike = new LinkedHashMap<>();

    private final List<String> names;
    private final List<Map<String, Value>> attributes;
    private final Map<String, Integer> rowsByName = new HashMap<>();

    /** The rows whose names the hint does not know, by their ids. */
    private final Map<Long, Integer> renamedRows = new HashMap<>();

    private final BitSet taken = new BitSet();

    UnitsRestorer(NwbFile file, ExportHint hint, Context context) throws IOException, ChangedObject {
        this.table = StoredTable.at(file, ExportNames.UNITS);
        this.context = context;
        Cells storedNames = table.read(NwbNames.UNIT_NAME);
        Cells ids = table.readNumbers(NwbNames.ID);
        names = IntStream.range(0, storedNames.length())
                .mapToObj(storedNames::getText)
                .toList();
        Set<String> hinted = hint.objects().stream()
                .flatMap(object -> Values.texts(object.layout().get(HintedObject.UNIT_NAMES)).stream())
                .collect(Collectors.toSet());
        for (int row = 0; row < names.size(); row++) {
            rowsByName.putIfAbsent(names.get(row), row);
            if (!hinted.contains(names.get(row))) {
                renamedRows.putIfAbsent(Values.integer(ids.get(row), -1), row);
            }
        }
        findPerSpikeColumns();
        Set<String> others = new HashSet<>(perSpike.keySet());
        others.addAll(List.of(NwbNames.UNIT_NAME, NwbNames.OBS_INTERVALS));
        attributes = table.readAttributes(others, hint.renamedIn(ExportNames.UNITS));
    }

    private void findPerSpikeColumns() throws IOException, ChangedObject {
        StoredTable.StoredCells times = table.columns().get(NwbNames.SPIKE_TIMES);
        if (times == null || times.index().isEmpty() || ColumnViews.type(times.values()) != ElementType.FLOAT64) {
            throw new ChangedObject("it has no spike times");
        }
        perSpike.put(NwbNames.SPIKE_TIMES, times);
        long[] spikes = times.index().get().bounds(0, names.size());
        for (Map.Entry<String, StoredTable.StoredCells> column : table.columns().entrySet()) {
            Optional<RowIndex> index = column.getValue().index();
            if (index.isPresent()
                    && !List.of(NwbNames.OBS_INTERVALS, NwbNames.ELECTRODES).contains(column.getKey())) {
                long[] own = index.get().bounds(0, names.size());
                if (IntStream.range(0, names.size())
                        .allMatch(row ->
                                own[row + 1] == own[row] || own[row + 1] - own[row] == spikes[row + 1] - spikes[row])) {
                    perSpike.put(column.getKey(), column.getValue());
                }
            }
        }
    }

    /** The datasets that one object of the hint stands for. */
    List<RestoredNode> restore(HintedObject object) throws IOException, ChangedObject {
        List<String> hintedNames = Values.texts(object.layout().get(HintedObject.UNIT_NAMES));
        List<Integer> rows = rowsOf(hintedNames, Values.integers(object.layout().get(HintedObject.UNIT_IDS)));
        List<String> keys = Values.texts(object.layout().get(HintedObject.UNIT_KEYS));
        Map<String, Table> columns = spikeColumns(rows);
        if (!keys.isEmpty()) {
            for (HintedColumn column : HintedColumn.in(object.pieces().get(0).hint())) {
                if (keys.contains(column.storedName())) {
                    columns.put(column.storedName(), keyColumn(column, rows));
                }
            }
        }
        if (!keys.isEmpty() || columns.containsKey(ExportNames.SOURCE_ROW)) {
            columns = inSourceOrder(columns);
        }
        boolean renamed = !rows.stream().map(names::get).toList().equals(hintedNames);
        List<Map<String, Value>> described = new ArrayList<>();
        for (int row : rows) {
            Map<String, Value> own = attributesOf(row, object.layout().get(HintedObject.OBSERVED));
            keys.forEach(own::remove);
            if (renamed && !keys.isEmpty()) {
                own.put(NwbNames.UNIT_NAME, Value.of(names.get(row)));
            }
            described.add(own);
        }
        List<RestoredNode> restored =
                new TableRestorer(placeOf(object), columns, table, context).events(object, merged(described));
        rows.forEach(taken::set);
        return renamed && keys.isEmpty()
                ? restored.stream()
                        .map(each -> new RestoredNode(
                                each.piece(), each.node().withName(names.get(rows.get(0))), each.origin()))
                        .toList()
                : restored;
    }

    static String placeOf(HintedObject object) {
        return "units, "
                + Values.texts(object.layout().get(HintedObject.UNIT_NAMES)).stream()
                        .findFirst()
                        .orElse("");
    }

    /** The units that no object has taken, with their times in seconds of the session. */
    List<Events> others() throws IOException, ChangedObject {
        List<Events> units = new ArrayList<>();
        for (int row = taken.nextClearBit(0); row < names.size(); row = taken.nextClearBit(row + 1)) {
            Map<String, Table> cells = spikeColumns(List.of(row));
            UniqueNames distinct = new UniqueNames("_", List.of(Events.START));
            List<Column> columns = new ArrayList<>();
            cells.forEach((name, column) -> columns.add(
                    name.equals(NwbNames.SPIKE_TIMES)
                            ? Column.of(Events.START, ElementType.FLOAT64, Timebase.SECONDS)
                            : Column.of(distinct.claim(name), ColumnViews.type(column), "")));
            units.add(new Events(
                    names.get(row).isBlank() ? "unit" : names.get(row),
                    ColumnViews.table(columns, List.copyOf(cells.values())),
                    Timebase.NONE,
                    merged(List.of(attributesOf(row, null)))));
        }
        return units;
    }

    private List<Integer> rowsOf(List<String> hintedNames, List<Long> ids) throws ChangedObject {
        ChangedObject.unless(!ids.isEmpty() && ids.size() == hintedNames.size(), "the hint is damaged");
        List<Integer> rows = new ArrayList<>();
        for (int i = 0; i < ids.size(); i++) {
            Integer row = rowsByName.getOrDefault(hintedNames.get(i), renamedRows.get(ids.get(i)));
            if (row == null || taken.get(row)) {
                throw new ChangedObject("the unit " + hintedNames.get(i) + " is gone");
            }
            rows.add(row);
        }
        return rows;
    }

    /** The columns that have a value for every spike of these rows, end to end. */
    private Map<String, Table> spikeColumns(List<Integer> rows) throws IOException, ChangedObject {
        Map<String, Table> columns = new LinkedHashMap<>();
        long spikes = 0;
        for (Map.Entry<String, StoredTable.StoredCells> column : perSpike.entrySet()) {
            List<Table> parts = new ArrayList<>();
            for (int row : rows) {
                parts.add(column.getValue().row(row));
            }
            Table joined =
                    ColumnViews.concatenate(ColumnViews.type(column.getValue().values()), parts);
            if (columns.isEmpty()) {
                spikes = joined.length();
            }
            ChangedObject.unless(
                    joined.length() == spikes || joined.length() == 0,
                    "only some of its units have " + column.getKey());
            if (joined.length() == spikes) {
                columns.put(column.getKey(), joined);
            }
        }
        return columns;
    }

    /** For each spike, the number of its unit. */
    private Table keyColumn(HintedColumn column, List<Integer> rows) throws IOException, ChangedObject {
        if (!(column.column().type() instanceof ElementType type && type.isInteger())) {
            throw new ChangedObject("the hint is damaged");
        }
        List<Table> parts = new ArrayList<>();
        for (int row : rows) {
            Value.Numeric stored = Values.number(attributes.get(row).get(column.storedName()));
            Value number = stored == null ? Value.of("") : Value.Numeric.of(stored.doubleValue());
            ChangedObject.unless(
                    Value.Typed.fits(type, List.of(), number), "a unit's " + column.storedName() + " is no " + type);
            long key = Values.integer(number, 0);
            parts.add(ColumnViews.integers(
                    type,
                    requireNonNull(perSpike.get(NwbNames.SPIKE_TIMES)).row(row).length(),
                    spike -> key));
        }
        return ColumnViews.concatenate(type, parts);
    }

    private Map<String, Table> inSourceOrder(Map<String, Table> columns) throws IOException, ChangedObject {
        Table positions = columns.remove(ExportNames.SOURCE_ROW);
        if (positions == null
                || !RowScatter.isOrder(positions)
                || !columns.values().stream().allMatch(RowScatter::canHold)) {
            throw new ChangedObject("spikes have been added or removed");
        }
        Map<String, Table> ordered = new LinkedHashMap<>();
        for (Map.Entry<String, Table> column : columns.entrySet()) {
            ordered.put(column.getKey(), RowScatter.scatter(column.getValue(), positions, context));
        }
        return ordered;
    }

    /** Observation intervals are left out while they are those of the unit's entries, as their checksum tells. */
    private Map<String, Value> attributesOf(int row, @Nullable Value writtenIntervals)
            throws IOException, ChangedObject {
        Map<String, Value> own = new LinkedHashMap<>(attributes.get(row));
        StoredTable.StoredCells intervals = table.columns().get(NwbNames.OBS_INTERVALS);
        if (intervals != null
                && intervals.row(row).length() > 0
                && !ColumnViews.checksum(intervals.row(row)).equals(writtenIntervals)) {
            own.put(NwbNames.OBS_INTERVALS, Value.of(table.readValues(NwbNames.OBS_INTERVALS, intervals.row(row))));
        }
        return own;
    }

    /** Where the units of one dataset differ, its attribute lists their values. */
    private static Attributes merged(List<Map<String, Value>> units) {
        Map<String, Value> merged = new LinkedHashMap<>();
        units.stream().flatMap(unit -> unit.keySet().stream()).distinct().forEach(name -> {
            List<Value> values = units.stream()
                    .map(unit -> unit.getOrDefault(name, Value.Null.INSTANCE))
                    .toList();
            merged.put(name, Set.copyOf(values).size() == 1 ? values.get(0) : Value.of(values));
        });
        return Attributes.of(merged).with(ExportNames.DATATYPE, Value.of(ExportNames.SPIKE_DATATYPE));
    }
}
