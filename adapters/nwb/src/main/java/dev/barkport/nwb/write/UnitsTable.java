package dev.barkport.nwb.write;

import dev.barkport.common.Values;
import dev.barkport.internal.names.UniqueNames;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import dev.barkport.nwb.column.AttributeColumn;
import dev.barkport.nwb.column.ColumnViews;
import dev.barkport.nwb.draft.DynamicTableBuilder;
import dev.barkport.nwb.draft.ExportDraft;
import dev.barkport.nwb.draft.FreeNames;
import dev.barkport.nwb.draft.SourceDataset;
import dev.barkport.nwb.draft.StoredColumn;
import dev.barkport.nwb.hint.ExportNames;
import dev.barkport.nwb.hint.HintedObject;
import dev.barkport.nwb.schema.NwbNames;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The {@code Units} of a file: a row for each spike dataset, or for each unit that a dataset's column tells apart. */
final class UnitsTable {
    private static final DataType INTERVAL = new DataType.Array(ElementType.FLOAT64, List.of(2));

    /** The attributes by which sorters number their units. */
    private static final List<String> ID_ATTRIBUTES = List.of("cluster_id", "unit_id", "id");

    private final ExportDraft draft;
    private final List<Block> blocks = new ArrayList<>();
    private final FreeNames columnNames = FreeNames.ofTable(
            NwbNames.SPIKE_TIMES,
            NwbNames.OBS_INTERVALS,
            NwbNames.UNIT_NAME,
            ExportNames.TRIAL_ID,
            ExportNames.SOURCE_ROW,
            "electrodes",
            "electrode_group",
            "waveform_mean",
            "waveform_sd",
            "waveforms",
            "resolution",
            "waveform_rate",
            "waveform_unit");

    /**
     * The rows that come from one dataset of several entries.
     *
     * @param keys the names in the source of the columns by which it is divided
     */
    private record Block(
            String name, List<ScannedEvents> parts, JoinedEvents joined, List<String> keys, SpikeTrains trains) {
        int rows() {
            return trains.counts().size();
        }

        List<String> storedKeys() {
            return keys.stream().map(key -> joined.column(key).name()).toList();
        }
    }

    UnitsTable(ExportDraft draft) {
        this.draft = draft;
    }

    /** Takes the spikes of like datasets, unless NWB's rules for spike times forbid it. */
    boolean tryAdd(List<ScannedEvents> family) throws IOException {
        SourceDataset<Events> first = family.get(0).source();
        boolean joinable = family.size() == 1 || followEachOther(family);
        List<Optional<Block>> added = new ArrayList<>();
        if (joinable) {
            added.add(block(first.sharedName(), family, draft.hasSeveralTrials()));
        } else {
            for (ScannedEvents part : family) {
                if (part.table().length() > 0) {
                    added.add(block(part.source().ownName(first.sharedName()), List.of(part), false));
                }
            }
        }
        if (added.contains(Optional.<Block>empty())) {
            draft.warnOnce(
                    "spikes-not-units",
                    first,
                    "these spikes become a table under acquisition, since NWB's Units need finite times, and only a limited number of spikes without text or lists can be sorted into them");
            return false;
        }
        added.forEach(block -> blocks.add(block.orElseThrow()));
        if (!joinable) {
            draft.noteOnce(
                    "entries-apart", first, "entries overlap or have no start time, so each gets units of its own");
            family.stream().filter(part -> part.table().length() == 0).forEach(part -> draft.addEmpty(part.source()));
        }
        SpikeTrains.unusableKeyColumn(first.dataset().table())
                .ifPresent(
                        column -> draft.warnOnce(
                                "units-undivided",
                                first,
                                "the column '" + column
                                        + "' holds no integers, so all these spikes are one unit, which keeps that column; if it tells neurons apart, number them at the source"));
        return true;
    }

    /** Whether all entries have a start time, and the spikes of each come after those of the ones before. */
    private static boolean followEachOther(List<ScannedEvents> family) {
        double latest = Double.NEGATIVE_INFINITY;
        for (ScannedEvents part : family) {
            if (!part.source().trial().isTimed() || part.starts().earliest() < latest) {
                return false;
            }
            latest = Math.max(latest, part.starts().latest());
        }
        return true;
    }

    private Optional<Block> block(String name, List<ScannedEvents> parts, boolean tellTrials) throws IOException {
        List<String> keys = SpikeTrains.keyColumns(parts.get(0).table());
        JoinedEvents joined = new JoinedEvents(parts, List.of(NwbNames.SPIKE_TIMES), keys, columnNames, tellTrials);
        List<StoredColumn> keyColumns = keys.stream().map(joined::column).toList();
        List<StoredColumn> others = joined.columns().stream()
                .filter(column -> !keyColumns.contains(column))
                .toList();
        if (others.stream().anyMatch(column -> column.type() instanceof DataType.Ragged)) {
            return Optional.empty();
        }
        return SpikeTrains.of(
                        others, keyColumns.stream().map(StoredColumn::cells).toList(), draft.context())
                .map(trains -> new Block(name, parts, joined, keys, trains));
    }

    /** Puts the table into the file, if it has rows. All trials must have their stop times. */
    void finish() throws IOException {
        if (blocks.isEmpty()) {
            return;
        }
        List<Map<String, Value>> attributes = new ArrayList<>();
        blocks.forEach(block -> attributes.addAll(Collections.nCopies(block.rows(), sharedAttributes(block))));
        List<String> names = unitNames();
        Cells ids = ids(attributes);
        List<AttributeColumn> attributeColumns = AttributeColumn.of(attributes);

        DynamicTableBuilder table = new DynamicTableBuilder(draft.tree(), ExportNames.UNITS, ColumnViews.of(ids));
        table.add(NwbNames.UNIT_NAME, "The name of the unit.", Cells.of(names.toArray(String[]::new)));
        addKeyColumns(table);
        draft.addRenamed(ExportNames.UNITS, table.addAttributes(attributeColumns, columnNames, "unit"));
        addSpikeColumns(table);
        if (draft.hasSeveralTrials()) {
            addObservationIntervals(table);
        }
        table.finish("Units", "The spike times of each unit.");

        int row = 0;
        for (Block block : blocks) {
            Attributes asRead = Attributes.of(AttributeColumn.row(attributeColumns, row))
                    .with(ExportNames.DATATYPE, Value.of(ExportNames.SPIKE_DATATYPE));
            Value.Mapping layout = block.joined()
                    .layout()
                    .with(HintedObject.UNIT_NAMES, Values.texts(names.subList(row, row + block.rows())))
                    .with(
                            HintedObject.UNIT_IDS,
                            Values.integers(IntStream.range(row, row + block.rows())
                                    .mapToObj(ids::getLong)
                                    .toList()))
                    .with(HintedObject.UNIT_KEYS, Values.texts(block.storedKeys()))
                    .with(HintedObject.OBSERVED, ColumnViews.checksum(observed(block)));
            draft.add(new HintedObject(
                    HintedObject.Kind.SPIKES,
                    ExportNames.UNITS,
                    layout,
                    block.joined().pieces(asRead, draft)));
            row += block.rows();
        }
    }

    private static Map<String, Value> sharedAttributes(Block block) {
        Map<String, Value> shared = new LinkedHashMap<>(
                block.parts().get(0).source().dataset().attributes().values());
        shared.remove(ExportNames.DATATYPE);
        for (ScannedEvents part : block.parts()) {
            shared.entrySet()
                    .removeIf(attribute -> !attribute
                            .getValue()
                            .equals(part.source().dataset().attributes().get(attribute.getKey())));
        }
        return shared;
    }

    private List<String> unitNames() {
        UniqueNames distinct = new UniqueNames("_", List.of());
        List<String> names = new ArrayList<>();
        for (Block block : blocks) {
            for (List<Long> key : block.trains().keys()) {
                StringBuilder name = new StringBuilder(block.name());
                for (int i = 0; i < key.size(); i++) {
                    name.append('_')
                            .append(key.size() == 1 ? "" : block.keys().get(i))
                            .append(key.get(i));
                }
                names.add(distinct.claim(AttributeColumn.storable(name.toString())));
            }
        }
        return names;
    }

    /** The sorter's numbers if every unit has one of its own, and else those of the rows. */
    private static Cells ids(List<Map<String, Value>> units) {
        for (String attribute : ID_ATTRIBUTES) {
            long[] ids = units.stream()
                    .mapToLong(unit -> Values.integer(
                            unit.getOrDefault(attribute, Value.Null.INSTANCE).plain(), -1))
                    .toArray();
            if (Arrays.stream(ids).filter(id -> id >= 0).distinct().count() == ids.length) {
                return Cells.of(ids);
            }
        }
        return Cells.of(LongStream.range(0, units.size()).toArray());
    }

    private void addKeyColumns(DynamicTableBuilder table) {
        List<Map<String, Value>> rows = new ArrayList<>();
        for (Block block : blocks) {
            List<String> columns = block.storedKeys();
            for (List<Long> key : block.trains().keys()) {
                Map<String, Value> row = new LinkedHashMap<>();
                IntStream.range(0, key.size()).forEach(i -> row.put(columns.get(i), Value.of(key.get(i))));
                rows.add(row);
            }
        }
        AttributeColumn.of(rows)
                .forEach(column -> table.add(
                        column.attribute(),
                        "The number that the source gives all spikes of the unit.",
                        column.cells()));
    }

    /** A unit whose dataset lacks a column has an empty list in it. */
    private void addSpikeColumns(DynamicTableBuilder table) {
        Map<String, StoredColumn> distinct = new LinkedHashMap<>();
        blocks.forEach(
                block -> block.trains().columns().forEach(column -> distinct.putIfAbsent(column.name(), column)));
        for (StoredColumn column : distinct.values()) {
            List<Table> cells = new ArrayList<>();
            List<Long> counts = new ArrayList<>();
            for (Block block : blocks) {
                Optional<StoredColumn> own = block.trains().columns().stream()
                        .filter(each -> each.name().equals(column.name()))
                        .findFirst();
                own.ifPresent(found -> cells.add(found.cells()));
                counts.addAll(own.isPresent() ? block.trains().counts() : Collections.nCopies(block.rows(), 0L));
            }
            StoredColumn flat = new StoredColumn(
                    column.name(), column.description(), ColumnViews.concatenate(column.type(), cells));
            table.addRagged(flat, ends(counts), column.name().equals(NwbNames.SPIKE_TIMES) ? resolution() : Map.of());
        }
    }

    /** The coarsest step of the spikes' clocks, if all are known. */
    private Map<String, Value> resolution() {
        double coarsest = blocks.stream()
                .flatMap(block -> block.parts().stream())
                .mapToDouble(part -> 1 / part.source().dataset().timebase().hertz())
                .max()
                .orElseThrow();
        return coarsest > 0 && Double.isFinite(coarsest) ? Map.of("resolution", Value.of(coarsest)) : Map.of();
    }

    private void addObservationIntervals(DynamicTableBuilder table) {
        List<Table> intervals = new ArrayList<>();
        blocks.forEach(block -> intervals.addAll(Collections.nCopies(block.rows(), observed(block))));
        table.addRagged(
                new StoredColumn(
                        NwbNames.OBS_INTERVALS,
                        "The trials in which the unit was recorded.",
                        ColumnViews.concatenate(INTERVAL, intervals)),
                ends(intervals.stream().map(Table::length).toList()),
                Map.of());
    }

    /** The unit's trials, each with any spikes that precede its start. */
    private static Table observed(Block block) {
        double[] bounds = block.parts().stream()
                .flatMapToDouble(part -> DoubleStream.of(
                        Math.min(part.source().trial().start(), part.starts().earliest()),
                        part.source().trial().stop()))
                .toArray();
        return ColumnViews.of(Cells.of(INTERVAL, Cells.of(bounds).bytes()));
    }

    private static Table ends(List<Long> counts) {
        long[] ends = counts.stream().mapToLong(Long::longValue).toArray();
        Arrays.parallelPrefix(ends, Long::sum);
        return ColumnViews.of(Cells.of(ends));
    }
}
