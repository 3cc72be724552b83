package dev.barkport.labels.export;

import static java.util.Objects.requireNonNull;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.labels.table.ColumnRoles;
import dev.barkport.labels.text.Decimals;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** One event dataset, held in memory, with its times in seconds on the axis of its sound. */
public final class LabelTrack {
    private final String entry;
    private final Events events;
    private final SoundAxis sound;
    private final Map<String, Cells> cells = new HashMap<>();

    /** The columns besides the times that a cell of text can hold. */
    private final List<Column> columns = new ArrayList<>();

    /** The rows of the dataset that have a time. */
    private final int[] rows;

    private final double[] starts;
    private final double[] stops;

    /** Reads a dataset of the named entry; that name is empty at the root. */
    LabelTrack(String entry, Events events, SoundAxis sound, Context context) throws IOException {
        this.entry = entry;
        this.events = events;
        this.sound = sound;
        readColumns(context);
        double[] allStarts = seconds(Events.START);
        double[] allStops = hasStops() ? seconds(Events.STOP) : allStarts;
        rows = IntStream.range(0, allStarts.length)
                .filter(row -> Double.isFinite(allStarts[row]))
                .toArray();
        starts = Arrays.stream(rows).mapToDouble(row -> allStarts[row]).toArray();
        stops = Arrays.stream(rows)
                .mapToDouble(row -> Double.isFinite(allStops[row]) ? allStops[row] : allStarts[row])
                .toArray();
        if (rows.length < allStarts.length) {
            context.loss(
                    "label-dropped",
                    place(),
                    "events with no finite start (" + (allStarts.length - rows.length)
                            + ") have no place among labels");
        }
        if (Arrays.stream(rows).anyMatch(row -> !Double.isFinite(allStops[row]))) {
            context.warn("missing-stop", place(), "events with no finite stop are written as points");
        }
    }

    private void readColumns(Context context) throws IOException {
        List<Column> all = events.table().columns();
        List<Cells.Builder> builders =
                all.stream().map(column -> Cells.builder(column.type())).toList();
        events.table().forEachBatch((first, batch) -> {
            for (int index = 0; index < all.size(); index++) {
                Cells part = batch.get(index);
                for (int row = 0; row < part.length() && fitsCell(part.type()); row++) {
                    builders.get(index).add(part, row);
                }
            }
        });
        for (int index = 0; index < all.size(); index++) {
            Column column = all.get(index);
            Cells read = builders.get(index).build();
            cells.put(column.name(), read);
            boolean isTime =
                    column.name().equals(Events.START) || (column.name().equals(Events.STOP) && hasStops());
            if (!fitsCell(column.type())) {
                dropColumn(column, "a label file has no place for values of type " + column.type(), context);
            } else if (!isTime) {
                columns.add(column);
                checkEncoding(column, read, context);
            }
        }
    }

    private void checkEncoding(Column column, Cells read, Context context) {
        if (column.type() instanceof DataType.Text
                && IntStream.range(0, read.length()).anyMatch(row -> read.get(row) instanceof Value.Bytes)) {
            context.warn("assumed-encoding", place(column), "text that is not UTF-8 is read as Latin-1");
        }
    }

    private static boolean fitsCell(DataType type) {
        return type instanceof ElementType element
                ? !element.isComplex()
                : type instanceof DataType.Text || type instanceof DataType.Enumeration;
    }

    private static boolean isNumber(Column column) {
        return column.type() instanceof ElementType type && (type.isInteger() || type.isFloat());
    }

    private double[] seconds(String column) throws BarkportException {
        double perSecond = events.perSecond(column);
        double shift = events.timebase().offsetIn(Timebase.SECONDS) - sound.start();
        if (!Double.isFinite(perSecond + shift)) {
            throw new BarkportException(
                    "unknown-timebase",
                    place(),
                    "its times cannot be told in seconds",
                    "give it a rate with --set '" + place() + "@sampling_rate=HZ' or units with --set '" + place()
                            + "@units=s', or leave it out with --dataset");
        }
        Cells times = requireNonNull(cells.get(column));
        return IntStream.range(0, times.length())
                .mapToDouble(row -> Decimals.addSeconds(times.getDouble(row) / perSecond, shift))
                .toArray();
    }

    public String entry() {
        return entry;
    }

    public String name() {
        return events.name();
    }

    public SoundAxis sound() {
        return sound;
    }

    public String place() {
        return entry.isEmpty() ? name() : entry + "/" + name();
    }

    public String place(Column column) {
        return place() + ", column " + column.name();
    }

    public int size() {
        return rows.length;
    }

    public boolean hasStops() {
        return events.table().indexOf(Events.STOP) >= 0
                && isNumber(events.table().column(Events.STOP));
    }

    public double start(int row) {
        return starts[row];
    }

    /** The start, for a point. */
    public double stop(int row) {
        return stops[row];
    }

    /** The columns besides the times. */
    public List<Column> columns() {
        return Collections.unmodifiableList(columns);
    }

    public Optional<Column> column(String name) {
        return columns.stream().filter(column -> column.name().equals(name)).findFirst();
    }

    /** The column that is named like labels. */
    public Optional<Column> labelColumn() {
        return ColumnRoles.labels(columns.stream().map(Column::name).toList()).stream()
                .findFirst()
                .map(columns::get);
    }

    /** The column that holds the given edge of the frequency band, in hertz. */
    public Optional<Column> band(Column edge) {
        return columns.stream()
                .filter(column -> isNumber(column)
                        && (column.units().isEmpty() || column.units().equals(edge.units())))
                .filter(column -> ColumnRoles.band(column.name()).equals(Optional.of(edge)))
                .findFirst();
    }

    /** A cell of a column of numbers, with the column's scale applied. */
    public double number(Column column, int row) {
        return requireNonNull(cells.get(column.name())).getDouble(rows[row])
                * Objects.requireNonNullElse(column.scale(), 1.0);
    }

    /** Any cell as text; a number is in the column's units. */
    public String text(Column column, int row) {
        boolean isReal = column.type() instanceof ElementType type && type.isFloat();
        return isReal || (isNumber(column) && column.scale() != null)
                ? Decimals.format(number(column, row))
                : requireNonNull(cells.get(column.name())).getText(rows[row]);
    }

    void dropColumn(Column column, String cause, Context context) {
        context.loss("column-dropped", place(column), cause);
    }
}
