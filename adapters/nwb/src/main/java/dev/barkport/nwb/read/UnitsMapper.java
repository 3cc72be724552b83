package dev.barkport.nwb.read;

import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Untimed;
import dev.barkport.nwb.read.view.ColumnView;
import dev.barkport.nwb.read.view.RowIndex;
import dev.barkport.nwb.read.view.TableView;
import dev.barkport.nwb.read.view.Tables;
import dev.barkport.nwb.read.view.UnitsView;
import dev.barkport.nwb.schema.NwbNames;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Maps a table of units to a dataset of spikes for each unit, and an untimed table of what else is known of them. */
final class UnitsMapper {

    /** So many datasets still fit a small heap. */
    static final int MAX_UNITS = 100_000;

    /** Attributes are held in memory, so beyond this many the facts about units are in their table only. */
    private static final int MAX_ATTRIBUTES = 200_000;

    /** Ragged columns that have nothing to do with single spikes, even if each unit has as many of them. */
    private static final Set<String> PER_UNIT = Set.of(NwbNames.ELECTRODES, NwbNames.OBS_INTERVALS);

    /** A resolution may have been stored as float32, whose rounding this covers. */
    private static final double RESOLUTION_TOLERANCE = 1e-7;

    private UnitsMapper() {}

    static ObjectMapping map(UnitsView units, Context context) throws IOException {
        TableView table = units.table();
        int count = (int) table.length();
        long[] bounds = units.index().bounds(0, count);
        Set<String> members = new HashSet<>(units.column().members());
        Table spikes = spikeTable(units, bounds, members, context);
        Table facts = TableMapper.join(
                List.copyOf(TableMapper.columns(table, members, context).values()), table);

        List<String> names = names(table);
        List<Attributes> attributes = attributes(facts);
        Timebase timebase = timebase(units.resolution());
        List<Dataset> datasets = new ArrayList<>();
        for (int row = 0; row < count; row++) {
            Table own = spikes.slice(bounds[row], bounds[row + 1] - bounds[row]);
            datasets.add(new Events(names.get(row), own, timebase, attributes.get(row)));
        }
        long unclaimed = spikes.length() - bounds[count];
        if (unclaimed > 0) {
            context.warn(
                    "bad-column",
                    units.column().values().place(),
                    "its last " + unclaimed + " values belong to no unit, and are carried as an array of their own");
            datasets.add(
                    Untimed.of(table.group().name() + "_unclaimed_spikes", spikes.slice(bounds[count], unclaimed)));
        }
        Metadata aboutTimes = new Metadata()
                .addAttributes(
                        units.column().values(), NwbNames.SPIKE_TIMES + "_", Set.of(NwbNames.NEURODATA_TYPE), context);
        Untimed summary = Untimed.of(table.group().name(), facts).withAttributes(aboutTimes.toAttributes());
        return new ObjectMapping(members, List.of(summary), datasets);
    }

    /** The spikes of all units, with each column that has a value for every spike. Those are added to the members. */
    private static Table spikeTable(UnitsView units, long[] bounds, Set<String> members, Context context)
            throws IOException {
        TableColumns.warnUnlessSeconds(units.column().values(), context);
        List<Table> parts = new ArrayList<>(List.of(TableColumns.seconds(Events.START, units.times())));
        for (ColumnView column : units.table().columns()) {
            if (!column.isRagged() || members.contains(column.name()) || PER_UNIT.contains(column.name())) {
                continue;
            }
            RowIndex perUnit = column.index(column.indexes().size() - 1).orElse(null);
            if (perUnit != null
                    && perUnit.rows() == bounds.length - 1
                    && Arrays.equals(perUnit.bounds(0, bounds.length - 1), bounds)) {
                perSpike(column, context)
                        .filter(cells -> cells.length() == units.times().length())
                        .ifPresent(cells -> {
                            parts.add(cells);
                            members.addAll(column.members());
                        });
            }
        }
        return Tables.join(parts);
    }

    /** Waveforms have a second index, of the electrodes of each spike. They fit a column if all spikes have as many. */
    private static Optional<Table> perSpike(ColumnView column, Context context) throws IOException {
        Optional<Table> flat = TableColumns.flat(column, context);
        if (column.indexes().size() == 1 || flat.isEmpty()) {
            return flat;
        }
        RowIndex electrodes = column.index(0).orElse(null);
        if (column.indexes().size() > 2
                || electrodes == null
                || electrodes.shortest() != electrodes.longest()
                || electrodes.total() == 0
                || !(column.values().content() instanceof Samples samples)
                || electrodes.total() != samples.length()
                || electrodes.longest() > TableColumns.MAX_CELL_VALUES / samples.valuesPerFrame()) {
            return Optional.empty();
        }
        List<Integer> shape = new ArrayList<>(List.of((int) electrodes.longest()));
        shape.addAll(samples.frameShape());
        Column described = flat.get().columns().get(0);
        return Optional.of(Tables.changed(
                Tables.of(column.name(), samples.reshape(shape)), cells -> described.withType(cells.type())));
    }

    /** A unit's own name if that is more than a number; otherwise {@code unit_7}, or {@code TABLE_7} outside {@code units}. */
    private static List<String> names(TableView table) throws IOException {
        String group = table.group().name();
        String prefix = (group.equals("units") ? "unit" : group) + "_";
        List<String> labels = table.readRowNames(NwbNames.UNIT_NAME, NwbNames.ID)
                .orElseGet(() -> LongStream.range(0, table.length())
                        .mapToObj(Long::toString)
                        .toList());
        return labels.stream()
                .map(label -> Character.isLetter(label.codePointAt(0)) ? label : prefix + label)
                .toList();
    }

    /** For each unit the mark of spike times, and its single numbers and texts. */
    private static List<Attributes> attributes(Table facts) throws IOException {
        Attributes marked = Attributes.NONE.with(ArfDatatypes.ATTRIBUTE, ArfDatatypes.SPIKE_TIMES);
        int[] simple = IntStream.range(0, facts.columns().size())
                .filter(i -> isSimple(facts.columns().get(i).type()))
                .toArray();
        if (facts.length() * simple.length > MAX_ATTRIBUTES) {
            return Collections.nCopies((int) facts.length(), marked);
        }
        List<Attributes> attributes = new ArrayList<>();
        facts.forEachBatch((first, batch) -> {
            for (int row = 0; row < batch.get(0).length(); row++) {
                Metadata unit = new Metadata().addAll(marked.values());
                for (int column : simple) {
                    unit.add(
                            facts.columns().get(column).name(),
                            batch.get(column).get(row));
                }
                attributes.add(unit.toAttributes());
            }
        });
        return attributes;
    }

    private static boolean isSimple(DataType type) {
        return type instanceof ElementType || type instanceof DataType.Text || type instanceof DataType.Enumeration;
    }

    /** The rate of the sorted recording, which Syncopy counts spikes in. A resolution of 1 or more is a mistaken rate. */
    private static Timebase timebase(double resolution) {
        return resolution < 1 && Rates.isRate(1 / resolution)
                ? Timebase.of(Rates.simplest(
                        resolution * (1 - RESOLUTION_TOLERANCE), resolution * (1 + RESOLUTION_TOLERANCE)))
                : Timebase.NONE;
    }
}
