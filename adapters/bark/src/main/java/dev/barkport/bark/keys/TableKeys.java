package dev.barkport.bark.keys;

import dev.barkport.bark.csv.CsvColumn;
import dev.barkport.bark.csv.CsvReader;
import dev.barkport.bark.csv.UnnamedColumns;
import dev.barkport.bark.spec.BarkColumns;
import dev.barkport.bark.spec.BarkKeys;
import dev.barkport.bark.spec.MetadataFileKind;
import dev.barkport.bark.spec.WarningSink;
import dev.barkport.bark.yaml.BarkMetadata;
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
public final class TableKeys {

    static final String OUT_OF_STEP = "units-out-of-step";

    private TableKeys() {}

    /** The units of {@code start}, if the table has such a column and it holds numbers. */
    static Optional<String> timeUnits(Table table) {
        int start = table.indexOf(Events.START);
        return start >= 0
                        && table.columns().get(start).type() instanceof ElementType type
                        && (type.isInteger() || type.isFloat())
                ? Optional.of(table.columns().get(start).units())
                : Optional.empty();
    }

    /** Adds the keys that describe a table. */
    static void write(Table table, MetadataFileKind metaFile, Map<String, Value> keys) {
        List<Channel> fields = new ArrayList<>();
        for (Column own : table.columns()) {
            Column column = BarkColumns.isTime(own.name()) ? withPlainTimeUnits(own, table) : own;
            for (CsvColumn.Field field :
                    CsvColumn.of(column.name(), column.type()).fields()) {
                fields.add(new Channel(field.name(), column.units(), column.scale(), column.attributes()));
            }
        }
        if (metaFile == MetadataFileKind.V0_1) {
            keys.put(BarkKeys.FILETYPE, Value.of(BarkKeys.FILETYPE_CSV));
            ColumnDescriptions.write(fields, true, keys);
        } else {
            Map<String, Value> columns = new LinkedHashMap<>();
            fields.forEach(field -> columns.put(field.name(), ColumnDescriptions.write(field, false)));
            keys.put(BarkKeys.COLUMNS, Value.of(columns));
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

    /** What the CSV reader needs to know of the metadata. Warnings come later, from {@link DatasetKeys#read}. */
    public static CsvReader.ColumnDescriber describer(BarkMetadata metadata, String place) {
        return new CsvReader.ColumnDescriber() {
            @Override
            public Set<String> names() {
                return Values.mapping(metadata.get(BarkKeys.COLUMNS)).entries().keySet();
            }

            @Override
            public List<Channel> describe(List<String> header) throws BarkportException {
                return TableKeys.describe(metadata, header, place, WarningSink.IGNORED);
            }
        };
    }

    /** The table with each column described as its first field is. */
    static Table describe(Table bare, BarkMetadata metadata, String place, WarningSink warnings)
            throws BarkportException {
        List<CsvColumn> columns = CsvColumn.of(bare);
        List<Channel> fields = describe(metadata, CsvColumn.fieldNames(columns), place, warnings);
        List<Column> described = new ArrayList<>();
        int field = 0;
        for (CsvColumn column : columns) {
            Channel first = fields.get(field);
            described.add(new Column(column.name(), column.type(), first.units(), first.scale(), first.attributes()));
            field += column.fields().size();
        }
        if (metadata.get(BarkKeys.COLUMNS) instanceof Value.Mapping named) {
            warnOfRenaming(named, CsvColumn.fieldNames(columns), place, warnings);
        } else if (ColumnDescriptions.hasLists(metadata)) {
            warnOfTextWithUnits(described, place, warnings);
        }
        return bare.withColumns(described);
    }

    /** Warns of units under {@code columns} for a name that the table lacks, as after renaming a column there only. */
    private static void warnOfRenaming(
            Value.Mapping described, List<String> names, String place, WarningSink warnings) {
        if (described.entries().keySet().containsAll(names)) {
            return;
        }
        Set<String> present = new HashSet<>(names);
        described.entries().forEach((name, keys) -> {
            if (!present.contains(name)
                    && !Values.text(Values.mapping(keys).get(BarkKeys.UNITS), "")
                            .isEmpty()) {
                warnings.warn(
                        OUT_OF_STEP,
                        place + "@" + BarkKeys.COLUMNS,
                        "'" + name
                                + "' has units but is no column of the table; if it was renamed, rename it here too");
            }
        });
    }

    /** Units on text, beside floats that have none, are the sign of columns that changed places. */
    private static void warnOfTextWithUnits(List<Column> columns, String place, WarningSink warnings) {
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
                        place + "@" + BarkKeys.UNITS,
                        "the list gives '" + column.units() + "' to the text in column '" + column.name()
                                + "'; if columns were moved, move their items too");
            }
        }
    }

    private static List<Channel> describe(BarkMetadata metadata, List<String> names, String place, WarningSink warnings)
            throws BarkportException {
        if (skipsUnnamedFirstColumn(metadata, names)) {
            List<Channel> named = describe(metadata, names.subList(1, names.size()), place, warnings);
            return Stream.concat(Stream.of(Channel.UNKNOWN), named.stream()).toList();
        }
        List<Channel> fields = new ArrayList<>();
        boolean events = names.contains(Events.START);
        for (String name : names) {
            if (metadata.get(BarkKeys.COLUMNS) instanceof Value.Mapping columns) {
                Channel own = ColumnDescriptions.read(columns.get(name), false, place);
                boolean completed = !events || takesTableUnits(metadata, name);
                fields.add(completed ? ColumnDescriptions.completed(own, metadata, fields.size(), names.size()) : own);
            } else if (metadata.get(BarkKeys.UNITS) instanceof Value.Sequence || !events || BarkColumns.isTime(name)) {
                fields.add(ColumnDescriptions.read(metadata, fields.size(), place));
            } else {
                // One value for a whole table of events gives the units of its times.
                fields.add(Channel.UNKNOWN);
            }
        }
        boolean listed =
                !(metadata.get(BarkKeys.COLUMNS) instanceof Value.Mapping) && ColumnDescriptions.hasLists(metadata);
        return listed ? realigned(fields, metadata, names, place, warnings) : fields;
    }

    /** pandas puts its index before the columns that a list describes. */
    private static boolean skipsUnnamedFirstColumn(BarkMetadata metadata, List<String> names) {
        return names.get(0).equals(UnnamedColumns.nameAt(0))
                && names.size() > 1
                && !metadata.has(BarkKeys.COLUMNS)
                && ColumnDescriptions.hasLists(metadata)
                && !ColumnDescriptions.hasListOfOtherLength(metadata, names.size() - 1);
    }

    /** Whether the {@code units} beside the {@code columns} of events speak of this column: one value is for the times. */
    private static boolean takesTableUnits(BarkMetadata metadata, String name) {
        Value units = metadata.get(BarkKeys.UNITS);
        return units instanceof Value.Sequence || (BarkColumns.isTime(name) && isAnyUnitOfTime(Values.text(units, "")));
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
            lacking |= BarkColumns.isTime(names.get(i)) && !isAnyUnitOfTime(units);
            stray |= !BarkColumns.isTime(names.get(i)) && BarkColumns.isTimeUnit(units);
        }
        return lacking && stray && names.contains(Events.START);
    }

    /** A list goes by position, so it is out of step once columns are added or moved; the times still get their units. */
    private static List<Channel> realigned(
            List<Channel> fields, BarkMetadata metadata, List<String> names, String place, WarningSink warnings)
            throws BarkportException {
        if (!timesMoved(fields, names) && !ColumnDescriptions.hasListOfOtherLength(metadata, names.size())) {
            return fields;
        }
        List<String> units = Values.texts(metadata.get(BarkKeys.UNITS));
        int firstTimeItem = 0;
        while (firstTimeItem < units.size() && !BarkColumns.isTimeUnit(units.get(firstTimeItem))) {
            firstTimeItem++;
        }
        List<Channel> aligned = new ArrayList<>();
        long timeColumns = names.stream().filter(BarkColumns::isTime).count();
        long timeItems = units.stream().filter(BarkColumns::isTimeUnit).count();
        for (String name : names) {
            Channel listed = fields.get(aligned.size());
            boolean hasTimeUnits = BarkColumns.isTimeUnit(listed.units());
            if (BarkColumns.isTime(name) && !hasTimeUnits && firstTimeItem < units.size()) {
                aligned.add(ColumnDescriptions.read(metadata, firstTimeItem, place));
            } else if (!BarkColumns.isTime(name) && hasTimeUnits && timeItems <= timeColumns) {
                // This column has taken the place of one of the times.
                aligned.add(Channel.UNKNOWN);
            } else {
                aligned.add(listed);
            }
        }
        // If the list held nothing but the units of the times, nothing is in doubt.
        if (units.stream().filter(unit -> !unit.isEmpty()).count() > Math.min(timeColumns, timeItems)
                || metadata.has(BarkKeys.UNIT_SCALE)) {
            warnings.warn(
                    OUT_OF_STEP,
                    place + "@" + BarkKeys.UNITS,
                    "the list does not match the table's " + names.size()
                            + " columns and is taken in order; give one item per column");
        }
        return aligned;
    }
}
