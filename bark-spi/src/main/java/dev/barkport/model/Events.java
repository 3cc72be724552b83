package dev.barkport.model;

import java.util.List;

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

    /** The units of {@code start}. */
    public String timeUnits() {
        return table.columns().get(table.indexOf(START)).units();
    }

    /** Turns a value of {@code start} into seconds since the entry's timestamp; NaN if the timebase does not tell. */
    public double toSeconds(double time) {
        return time / timebase.perSecond(timeUnits()) + timebase.offsetIn(Timebase.SECONDS);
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
