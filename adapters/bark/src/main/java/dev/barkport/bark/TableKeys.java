package dev.barkport.bark;

import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.model.Channel;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The metadata of a CSV table. It speaks of the file's fields, of which an array column has several. */
final class TableKeys {
    static final String CSV = "csv";

    /** The column in which labels stand, by convention. */
    static final String LABEL = "name";

    static final String OUT_OF_STEP = "units-out-of-step";

    private TableKeys() {}

    static boolean isTime(String columnName) {
        return columnName.equals(Events.START) || columnName.equals(Events.STOP);
    }

    static boolean isTimeUnit(String units) {
        return units.equals(Timebase.SECONDS) || units.equals(Timebase.SAMPLES);
    }

    /** The units of {@code start}, if the table has such a column and it holds numbers. */
    static Optional<String> timeUnits(Table table) {
        int start = table.indexOf(Events.START);
        return start >= 0
                        && table.columns().get(start).type() instanceof ElementType type
                        && (type.isInteger() || type.isFloat())
                ? Optional.of(table.columns().get(start).units())
                : Optional.empty();
    }

    static void write(Table table, MetaFile metaFile, Map<String, Value> keys) {
        List<Channel> fields = new ArrayList<>();
        for (Column own : table.columns()) {
            Column column = isTime(own.name()) ? withPlainTimeUnits(own, table) : own;
            for (CsvColumn.Field field :
                    CsvColumn.of(column.name(), column.type()).fields()) {
                fields.add(new Channel(field.name(), column.units(), column.scale(), column.attributes()));
            }
        }
        if (metaFile == MetaFile.V0_1) {
            keys.put(DatasetKeys.FILETYPE, Value.of(CSV));
            Descriptions.write(fields, true, keys);
        } else {
            Map<String, Value> columns = new LinkedHashMap<>();
            fields.forEach(field -> columns.put(field.name(), Descriptions.write(field, false)));
            keys.put(DatasetKeys.COLUMNS, Value.of(columns));
        }
    }

    /** A column of times with the symbol of its units, and with the scale of {@code start} if it relies on that. */
    private static Column withPlainTimeUnits(Column column, Table table) {
        if (column.units().isEmpty()
                && column.scale() == null
                && timeUnits(table).isPresent()) {
            Column start = table.column(Events.START);
            if (start.scale() != null) {
                return column.withUnits(Timebase.symbol(start.units())).withScale(start.scale());
            }
        }
        return column.withUnits(Timebase.symbol(column.units()));
    }

    /** The table with each column described as its first field is. */
    static Table describe(Table bare, Metadata metadata, String place, Warnings warnings) throws BarkportException {
        List<CsvColumn> columns = CsvColumn.of(bare);
        List<Channel> fields = describe(metadata, CsvColumn.fieldNames(columns), place, warnings);
        List<Column> described = new ArrayList<>();
        int field = 0;
        for (CsvColumn column : columns) {
            Channel first = fields.get(field);
            described.add(new Column(column.name(), column.type(), first.units(), first.scale(), first.attributes()));
            field += column.fields().size();
        }
        if (metadata.get(DatasetKeys.COLUMNS) instanceof Value.Mapping named) {
            warnOfRenaming(named, CsvColumn.fieldNames(columns), place, warnings);
        } else if (Descriptions.hasLists(metadata)) {
            warnOfTextWithUnits(described, place, warnings);
        }
        return bare.withColumns(described);
    }

    /** A column that was renamed in the table alone has left its units behind. */
    private static void warnOfRenaming(Value.Mapping described, List<String> names, String place, Warnings warnings) {
        if (described.entries().keySet().containsAll(names)) {
            return;
        }
        Set<String> present = new HashSet<>(names);
        described.entries().forEach((name, keys) -> {
            if (!present.contains(name)
                    && !Values.text(Values.mapping(keys).get(DatasetKeys.UNITS), "")
                            .isEmpty()) {
                warnings.warn(
                        OUT_OF_STEP,
                        place + "@" + DatasetKeys.COLUMNS,
                        "'" + name
                                + "' has units but is no column of the table; if it was renamed, rename it here too");
            }
        });
    }

    /** Units on text, beside floats that have none, are the sign of columns that changed places. */
    private static void warnOfTextWithUnits(List<Column> columns, String place, Warnings warnings) {
        if (columns.stream()
                .noneMatch(column -> column.type() instanceof ElementType type
                        && type.isFloat()
                        && column.units().isEmpty())) {
            return;
        }
        for (Column column : columns) {
            if (column.type() instanceof DataType.Text && !column.units().isEmpty()) {
                warnings.warn(
                        OUT_OF_STEP,
                        place + "@" + DatasetKeys.UNITS,
                        "the list gives '" + column.units() + "' to the text in column '" + column.name()
                                + "'; if columns were moved, move their items too");
            }
        }
    }

    static List<Channel> describe(Metadata metadata, List<String> names, String place, Warnings warnings)
            throws BarkportException {
        if (skipsUnnamedFirstColumn(metadata, names)) {
            List<Channel> named = describe(metadata, names.subList(1, names.size()), place, warnings);
            return Stream.concat(Stream.of(Channel.UNKNOWN), named.stream()).toList();
        }
        List<Channel> fields = new ArrayList<>();
        boolean events = names.contains(Events.START);
        for (String name : names) {
            if (metadata.get(DatasetKeys.COLUMNS) instanceof Value.Mapping columns) {
                Channel own = Descriptions.read(columns.get(name), false, place);
                boolean completed = !events || takesTableUnits(metadata, name);
                fields.add(completed ? Descriptions.completed(own, metadata, fields.size(), names.size()) : own);
            } else if (metadata.get(DatasetKeys.UNITS) instanceof Value.Sequence || !events || isTime(name)) {
                fields.add(Descriptions.read(metadata, fields.size(), place));
            } else {
                // One value for a whole table of events gives the units of its times.
                fields.add(Channel.UNKNOWN);
            }
        }
        boolean listed =
                !(metadata.get(DatasetKeys.COLUMNS) instanceof Value.Mapping) && Descriptions.hasLists(metadata);
        return listed ? realigned(fields, metadata, names, place, warnings) : fields;
    }

    /** pandas puts its index before the columns that a list describes. */
    private static boolean skipsUnnamedFirstColumn(Metadata metadata, List<String> names) {
        return names.get(0).equals(UnnamedColumns.nameAt(0))
                && names.size() > 1
                && !metadata.has(DatasetKeys.COLUMNS)
                && Descriptions.hasLists(metadata)
                && !Descriptions.miscounts(metadata, names.size() - 1);
    }

    /** Whether the {@code units} beside the {@code columns} of events speak of this column: one value is for the times. */
    private static boolean takesTableUnits(Metadata metadata, String name) {
        Value units = metadata.get(DatasetKeys.UNITS);
        return units instanceof Value.Sequence || (isTime(name) && isAnyUnitOfTime(Values.text(units, "")));
    }

    private static boolean isAnyUnitOfTime(String units) {
        return !Double.isNaN(Timebase.of(1).perSecond(units));
    }

    /** Whether {@code start} or {@code stop} lacks units of time, while another column has such. */
    private static boolean timesMoved(List<Channel> fields, List<String> names) {
        boolean lacking = false;
        boolean stray = false;
        for (int i = 0; i < names.size(); i++) {
            String units = fields.get(i).units();
            lacking |= isTime(names.get(i)) && !isAnyUnitOfTime(units);
            stray |= !isTime(names.get(i)) && isTimeUnit(units);
        }
        return lacking && stray && names.contains(Events.START);
    }

    /** A list goes by position, so it is out of step once columns are added or moved; the times still get their units. */
    private static List<Channel> realigned(
            List<Channel> fields, Metadata metadata, List<String> names, String place, Warnings warnings)
            throws BarkportException {
        List<String> units = Values.texts(metadata.get(DatasetKeys.UNITS));
        int time = 0;
        while (time < units.size() && !isTimeUnit(units.get(time))) {
            time++;
        }
        if (!timesMoved(fields, names) && !Descriptions.miscounts(metadata, names.size())) {
            return fields;
        }
        List<Channel> aligned = new ArrayList<>();
        long timeColumns = names.stream().filter(TableKeys::isTime).count();
        long timeItems = units.stream().filter(TableKeys::isTimeUnit).count();
        for (String name : names) {
            Channel listed = fields.get(aligned.size());
            if (isTime(name) && time < units.size() && !isTimeUnit(listed.units())) {
                aligned.add(Descriptions.read(metadata, time, place));
            } else {
                aligned.add(
                        !isTime(name) && isTimeUnit(listed.units()) && timeItems <= timeColumns
                                ? Channel.UNKNOWN
                                : listed);
            }
        }
        if (units.stream().filter(unit -> !unit.isEmpty()).count() > Math.min(timeColumns, timeItems)
                || metadata.has(DatasetKeys.SCALE)) {
            warnings.warn(
                    OUT_OF_STEP,
                    place + "@" + DatasetKeys.UNITS,
                    "the list does not match the table's " + names.size()
                            + " columns and is taken in order; give one item per column");
        }
        return aligned;
    }
}
