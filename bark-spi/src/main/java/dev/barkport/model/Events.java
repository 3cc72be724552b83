package dev.barkport.model;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A point process: a table with a column {@code start} of integers or floats, whose units are the units of time. Rows
 * need not be sorted. Intervals also have a column {@code stop}.
 */
public record Events(String name, Table table, Timebase timebase, Attributes attributes) implements Dataset {
    public static final String START = "start";
    public static final String STOP = "stop";

    public Events {
        int start = table.indexOf(START);
        if (start < 0
                || !(table.columns().get(start).type() instanceof ElementType type)
                || !(type.isInteger() || type.isFloat())) {
            throw new IllegalArgumentException("event dataset '" + name + "' needs a numeric column 'start'");
        }
    }

    /** Unmarked events at the given times, in seconds. */
    public static Events of(String name, double... seconds) {
        Table table =
                Table.of(List.of(Column.of(START, ElementType.FLOAT64, Timebase.SECONDS)), List.of(Cells.of(seconds)));
        return new Events(name, table, Timebase.NONE, Attributes.NONE);
    }

    /** Labelled intervals, in seconds. The labels go into the column "name". */
    public static Events intervals(String name, double[] starts, double[] stops, String[] labels) {
        if (stops.length != starts.length || labels.length != starts.length) {
            throw new IllegalArgumentException("'" + name + "' has " + starts.length + " starts, " + stops.length
                    + " stops and " + labels.length + " labels");
        }
        Table table = Table.of(
                List.of(
                        Column.of(START, ElementType.FLOAT64, Timebase.SECONDS),
                        Column.of(STOP, ElementType.FLOAT64, Timebase.SECONDS),
                        Column.of("name", DataType.Text.VARIABLE, "")),
                List.of(Cells.of(starts), Cells.of(stops), Cells.of(labels)));
        return new Events(name, table, Timebase.NONE, Attributes.NONE);
    }

    /** The units of {@code start}, once its scale is applied. */
    public String timeUnits() {
        return table.column(START).units();
    }

    /**
     * How many stored steps of a column of times make a second, by its own units and scale; NaN if they do not tell. A
     * column that states neither is timed as {@code start} is.
     */
    public double perSecond(String column) {
        Column own = table.column(column);
        Column timed = own.units().isEmpty() && own.scale() == null ? table.column(START) : own;
        double perSecond = timebase.perSecond(timed.units().isEmpty() ? timeUnits() : timed.units()) / scaleOf(timed);
        return perSecond > 0 && Double.isFinite(perSecond) ? perSecond : Double.NaN;
    }

    /** Turns a stored value of {@code start} into seconds since the entry's timestamp; NaN if the timebase does not tell. */
    public double toSeconds(double time) {
        return time / perSecond(START) + timebase.offsetIn(Timebase.SECONDS);
    }

    /**
     * When each event starts, in seconds since the entry's timestamp, whatever its units, scale and offset.
     *
     * @throws IllegalStateException if its times cannot be told in seconds
     */
    public double[] startSeconds() throws IOException {
        return seconds(START);
    }

    /**
     * When each interval stops, as {@link #startSeconds} tells when it starts.
     *
     * @throws java.util.NoSuchElementException if there is no column {@code stop}
     */
    public double[] stopSeconds() throws IOException {
        return seconds(STOP);
    }

    private double[] seconds(String column) throws IOException {
        double perSecond = perSecond(column);
        double offset = timebase.offsetIn(Timebase.SECONDS);
        if (!Double.isFinite(perSecond + offset)) {
            throw new IllegalStateException("the times of '" + name + "' cannot be told in seconds");
        }
        Cells times = table.readColumn(column);
        return IntStream.range(0, times.length())
                .mapToDouble(row -> times.getDouble(row) / perSecond + offset)
                .toArray();
    }

    /**
     * A view of the events that start from {@code start} to just before {@code stop}, in seconds since the entry's
     * timestamp. Their times stay as they are. The flags {@code --start} and {@code --stop} cut in just this way.
     *
     * @throws IllegalStateException if its times cannot be told in seconds
     */
    public Events window(double start, double stop) throws IOException {
        Column starts = table.column(START);
        WindowBounds bounds = WindowBounds.of(name, timebase, starts.units(), scaleOf(starts), start, stop);
        // An event stored as the float32 nearest to 0.7 is meant to be at 0.7.
        boolean single = starts.type() == ElementType.FLOAT32;
        double from = single ? (float) bounds.lower() : bounds.lower();
        double to = single ? (float) bounds.upper() : bounds.upper();
        return withTable(table.where(START, time -> time >= from && time < to));
    }

    private static double scaleOf(Column column) {
        return Objects.requireNonNullElse(column.scale(), 1.0);
    }

    @Override
    public Table content() {
        return table;
    }

    @Override
    public Events withName(String replacement) {
        return new Events(replacement, table, timebase, attributes);
    }

    @Override
    public Events withAttributes(Attributes replacement) {
        return new Events(name, table, timebase, replacement);
    }

    public Events withTable(Table replacement) {
        return new Events(name, replacement, timebase, attributes);
    }

    public Events withTimebase(Timebase replacement) {
        return new Events(name, table, replacement, attributes);
    }
}
