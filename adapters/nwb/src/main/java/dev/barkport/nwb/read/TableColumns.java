package dev.barkport.nwb.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.common.Json;
import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import dev.barkport.nwb.read.view.ColumnView;
import dev.barkport.nwb.read.view.NwbObject;
import dev.barkport.nwb.read.view.RowIndex;
import dev.barkport.nwb.read.view.Tables;
import dev.barkport.nwb.schema.NwbNames;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Turns the columns of NWB's tables into those of the model. */
final class TableColumns {

    /** A waveform is a cell, and an image is not: CSV would need a column for each value. */
    static final int MAX_CELL_VALUES = 1024;

    /** Bounds one row of a ragged column, which is held in memory as a whole. */
    private static final int MAX_RAGGED_BYTES = 1 << 20;

    /** Pairs of times and points in space are still legible in a flat list, and waveforms are not. */
    private static final int MAX_ITEM_VALUES = 4;

    /** The most names that an enumeration may have in every format. */
    private static final int MAX_ENUM_NAMES = 1024;

    private static final Set<String> USED_ATTRIBUTES = Set.of(NwbNames.NEURODATA_TYPE, NwbNames.UNIT);

    private TableColumns() {}

    static boolean fitsCells(Samples samples) {
        return samples.frameBytes() > 0 && samples.valuesPerFrame() <= MAX_CELL_VALUES;
    }

    /** A column of times. */
    static Table seconds(String name, Samples times) {
        return Tables.changed(Tables.of(name, times), column -> column.withUnits(Timebase.SECONDS));
    }

    static void warnUnlessSeconds(NwbObject times, Context context) {
        String unit = times.text(NwbNames.UNIT);
        if (!unit.isEmpty() && !Timebase.symbol(unit).equals(Timebase.SECONDS)) {
            context.warn(
                    "doubtful-times",
                    times.place(),
                    "its unit is '" + unit + "', but it is read as seconds, as NWB demands and pynwb does");
        }
    }

    /**
     * The column, or one for each field of a compound. It is empty, with a notice, if the values cannot be cells of a
     * table of this length; they are then carried as an array of their own.
     */
    static Optional<Table> of(ColumnView column, long rows, Context context) throws IOException {
        String place = column.values().place();
        if (column.rows() != rows) {
            context.warn(
                    "bad-column",
                    place,
                    "it has " + column.rows() + " rows, but its table has " + rows
                            + "; it is carried as an array of its own");
            return Optional.empty();
        }
        Optional<Table> cells = column.indexes().size() > 1 ? Optional.empty() : flat(column, context);
        if (column.isRagged()) {
            RowIndex index = column.index(0)
                    .filter(ends -> ends.total() == column.values().length())
                    .orElse(null);
            if (index == null) {
                context.warn(
                        "bad-column",
                        place,
                        "its index does not fit its values; both are carried as arrays of their own");
                return Optional.empty();
            }
            cells = cells.flatMap(items -> ragged(items, index));
        }
        if (cells.isEmpty()) {
            context.note(
                    "separate-column",
                    place,
                    "its cells are too large or too deeply nested for a table, so it is carried as an array of its own"
                            + (column.isRagged() ? ", beside its index" : ""));
        }
        return cells;
    }

    /** The values without regard to any index, with their units and attributes; empty if they do not fit cells. */
    static Optional<Table> flat(ColumnView column, Context context) throws IOException {
        NwbObject values = column.values();
        Table table = values.content() instanceof Samples samples && !fitsCells(samples)
                ? null
                : column.flat().orElse(null);
        if (table == null) {
            return Optional.empty();
        }
        Attributes attributes = new Metadata()
                .addAttributes(values, "", USED_ATTRIBUTES, context)
                .toAttributes();
        String units = SeriesChannels.symbol(Timebase.symbol(values.text(NwbNames.UNIT)));
        return Optional.of(Tables.changed(
                withElementNames(table, values),
                part -> new Column(part.name(), part.type(), units, null, attributes)));
    }

    /** Makes an enumeration of an {@code EnumData}, whose codes are positions in the dataset that it refers to. */
    private static Table withElementNames(Table codes, NwbObject values) throws IOException {
        NwbObject elements = values.find(values.text(NwbNames.ELEMENTS))
                .filter(found -> found.hasContent() && found.count() <= MAX_ENUM_NAMES)
                .orElse(null);
        Column column = codes.columns().get(0);
        if (elements == null
                || codes.columns().size() > 1
                || !(column.type() instanceof ElementType base && base.isInteger())) {
            return codes;
        }
        List<String> names = new ColumnView("", elements, List.of(), List.of()).readTexts();
        Map<String, Long> members = new LinkedHashMap<>();
        names.forEach(name -> members.putIfAbsent(name, (long) members.size()));
        boolean fitsBase = base.size() > 1 || names.size() <= (base == ElementType.INT8 ? 128 : 256);
        if (names.isEmpty() || members.size() != names.size() || members.containsKey("") || !fitsBase) {
            return codes;
        }
        DataType type = new DataType.Enumeration(base, members);
        return new Table(
                List.of(column.withType(type)),
                codes.length(),
                (first, rows) ->
                        List.of(Cells.of(type, codes.read(first, rows).get(0).bytes())));
    }

    /** Each cell is a list of its row's items. Where every row has just one item, it is that item. */
    private static Optional<Table> ragged(Table items, RowIndex index) {
        if (index.shortest() == 1 && index.longest() == 1) {
            return Optional.of(items);
        } else if (index.longest() > MAX_RAGGED_BYTES / items.rowBytes()
                || items.columns().stream()
                        .anyMatch(column ->
                                column.type() instanceof DataType.Array array && array.length() > MAX_ITEM_VALUES)) {
            return Optional.empty();
        }
        List<Column> columns =
                items.columns().stream().map(TableColumns::listColumn).toList();
        Table table = new Table(columns, index.rows(), (first, rows) -> {
            long[] bounds = index.bounds(first, rows);
            List<Cells> flat = items.read(bounds[0], Math.toIntExact(bounds[rows] - bounds[0]));
            return IntStream.range(0, columns.size())
                    .mapToObj(i -> lists(flat.get(i), bounds, columns.get(i).type()))
                    .toList();
        });
        return Optional.of(table.withRowBytes(index.longest() * items.rowBytes()));
    }

    /** Numbers become a list of numbers, small arrays of them one flat list, and anything else a JSON list. */
    private static Column listColumn(Column item) {
        if (item.type() instanceof DataType.Array array && array.element() instanceof ElementType number) {
            Attributes attributes = item.attributes().with("item_shape", Values.integers(array.shape()));
            return new Column(item.name(), new DataType.Ragged(number), item.units(), null, attributes);
        }
        return item.withType(
                item.type() instanceof ElementType number ? new DataType.Ragged(number) : DataType.Text.VARIABLE);
    }

    private static Cells lists(Cells items, long[] bounds, DataType type) {
        Cells.Builder cells = Cells.builder(type);
        ByteBuffer bytes = items.bytes();
        for (int row = 0; row + 1 < bounds.length; row++) {
            int from = (int) (bounds[row] - bounds[0]);
            int to = (int) (bounds[row + 1] - bounds[0]);
            if (type instanceof DataType.Ragged) {
                cells.add(bytes, items.offset(from), items.offset(to) - items.offset(from));
            } else {
                Value list =
                        Value.of(IntStream.range(from, to).mapToObj(items::get).toList());
                cells.add(ByteBuffer.wrap(Json.write(list).getBytes(UTF_8)));
            }
        }
        return cells.build();
    }
}
