package dev.barkport.nwb.read;

import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Untimed;
import dev.barkport.nwb.read.view.ColumnView;
import dev.barkport.nwb.read.view.TableView;
import dev.barkport.nwb.read.view.Tables;
import dev.barkport.nwb.read.view.UnitsView;
import dev.barkport.nwb.schema.NwbNames;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Maps a table to spikes, to events if it has a column of times, or else to an untimed table. */
final class TableMapper {

    private TableMapper() {}

    static ObjectMapping map(TableView table, Context context) throws IOException {
        Optional<UnitsView> units = UnitsView.of(table);
        if (units.isPresent() && table.length() <= UnitsMapper.MAX_UNITS) {
            return UnitsMapper.map(units.get(), context);
        } else if (table.length() > 0
                && table.columns().stream().anyMatch(column -> column.name().equals(NwbNames.SPIKE_TIMES))) {
            context.warn(
                    "unsplit-units",
                    table.group().place(),
                    (units.isPresent()
                                    ? "it has more than " + UnitsMapper.MAX_UNITS + " units"
                                    : "its spike times have no usable index")
                            + ", so they are carried as untimed data and not as a dataset for each unit");
        }
        Set<String> members = new HashSet<>();
        Map<String, Table> columns = columns(table, members, context);
        String name = table.group().name();
        List<Table> parts = takeTimes(table, columns, context);
        boolean timed = !parts.isEmpty();
        parts.addAll(columns.values());
        Table joined = join(parts, table);
        Dataset dataset = timed ? new Events(name, joined, Timebase.NONE, Attributes.NONE) : Untimed.of(name, joined);
        return new ObjectMapping(members, List.of(dataset), List.of());
    }

    /** By name, the columns that fit a table and are not yet among the mapped members, to which they are added. */
    static Map<String, Table> columns(TableView table, Set<String> members, Context context) throws IOException {
        Set<String> elementLists = table.columns().stream()
                .map(column -> column.values().text(NwbNames.ELEMENTS))
                .collect(Collectors.toSet());
        Map<String, Table> columns = new LinkedHashMap<>();
        for (ColumnView column : table.columns()) {
            if (!members.contains(column.name())
                    && !elementLists.contains(column.values().path())) {
                TableColumns.of(column, table.length(), context).ifPresent(cells -> {
                    columns.put(column.name(), cells);
                    members.addAll(column.members());
                });
            }
        }
        return columns;
    }

    /** A table needs a column, so one that has none gets the numbers of its rows. */
    static Table join(List<Table> parts, TableView table) {
        return parts.isEmpty()
                ? Tables.rowNumbers(Column.of(NwbNames.ID, ElementType.INT64, ""), table.length())
                : Tables.join(parts);
    }

    /** Removes the columns of times, and returns them as {@code start} and {@code stop}; none if the table has no times. */
    private static List<Table> takeTimes(TableView table, Map<String, Table> columns, Context context)
            throws IOException {
        List<Table> times = new ArrayList<>();
        String start = startColumn(table);
        if (start.isEmpty()) {
            return times;
        }
        times.add(take(table, start, Events.START, columns, context));
        if (table.numbers(NwbNames.STOP_TIME).isPresent()) {
            times.add(take(table, NwbNames.STOP_TIME, Events.STOP, columns, context));
        } else if (start.equals(Events.START)) {
            times.add(take(table, Events.STOP, Events.STOP, columns, context));
        } else if (start.equals(NwbNames.TIMESTAMP)) {
            stopsFromDurations(table).ifPresent(times::add);
        }
        return times;
    }

    private static String startColumn(TableView table) throws IOException {
        if (table.numbers(NwbNames.START_TIME).isPresent()) {
            return NwbNames.START_TIME;
        }
        // Integers under these names are as likely to count samples or microseconds.
        for (String name : List.of(NwbNames.TIMESTAMP, NwbNames.TIMESTAMPS)) {
            if (hasFloats(table, name)) {
                return name;
            }
        }
        // The trials of the drafts of 2.0.
        boolean draft = table.group().path().equals("/trials")
                && hasFloats(table, Events.START)
                && hasFloats(table, Events.STOP);
        return draft ? Events.START : "";
    }

    private static boolean hasFloats(TableView table, String name) throws IOException {
        return table.numbers(name).filter(numbers -> numbers.type().isFloat()).isPresent();
    }

    private static Table take(TableView table, String name, String role, Map<String, Table> columns, Context context)
            throws IOException {
        TableColumns.warnUnlessSeconds(table.column(name).orElseThrow().values(), context);
        Table stored = columns.remove(name);
        Attributes attributes =
                stored == null ? Attributes.NONE : stored.columns().get(0).attributes();
        return Tables.changed(
                Tables.of(role, table.numbers(name).orElseThrow()),
                column -> new Column(role, column.type(), Timebase.SECONDS, null, attributes));
    }

    /** The ends of the events of an {@code EventsTable}, if each has a duration. */
    private static Optional<Table> stopsFromDurations(TableView table) throws IOException {
        Samples starts = table.numbers(NwbNames.TIMESTAMP).orElseThrow();
        Samples durations = table.numbers(NwbNames.DURATION).orElse(null);
        String unit = table.column(NwbNames.DURATION)
                .map(column -> column.values().text(NwbNames.UNIT))
                .orElse("");
        if (durations == null || !Timebase.symbol(unit).equals(Timebase.SECONDS)) {
            return Optional.empty();
        }
        for (long first = 0; first < durations.length(); first += durations.blockFrames()) {
            int rows = (int) Math.min(durations.blockFrames(), durations.length() - first);
            if (!Arrays.stream(durations.readDoubles(first, rows)).allMatch(Double::isFinite)) {
                return Optional.empty();
            }
        }
        Column stop = Column.of(Events.STOP, ElementType.FLOAT64, Timebase.SECONDS);
        return Optional.of(new Table(List.of(stop), starts.length(), (first, rows) -> {
            double[] stops = starts.readDoubles(first, rows);
            double[] lengths = durations.readDoubles(first, rows);
            Arrays.setAll(stops, row -> stops[row] + lengths[row]);
            return List.of(Cells.of(stops));
        }));
    }
}
