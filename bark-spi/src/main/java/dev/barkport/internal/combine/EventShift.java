package dev.barkport.internal.combine;

import dev.barkport.format.BarkportException;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Moves events on the time axis. Their offset goes into their times, so that any reader finds them in place. */
final class EventShift {
    /** Far below the period of any recorder, and above the rounding of times of up to months. */
    static final double NEGLIGIBLE_SECONDS = 1e-8;

    private EventShift() {}

    /** The positions of the columns that hold times since the entry's start. */
    static List<Integer> timeColumns(Table table) {
        return Stream.of(Events.START, Events.STOP)
                .map(table::indexOf)
                .filter(index -> index >= 0
                        && table.columns().get(index).type() instanceof ElementType type
                        && (type.isInteger() || type.isFloat()))
                .toList();
    }

    static void requireSeconds(Entry entry, Events events) throws BarkportException {
        for (int index : timeColumns(events.table())) {
            if (!Double.isFinite(
                    events.perSecond(events.table().columns().get(index).name())
                            + events.timebase().offsetIn(Timebase.SECONDS))) {
                throw SampleSpan.notInSeconds(entry, events);
            }
        }
    }

    /** The stored time of a row. A float32 counts as the decimal that it prints as, so that 0.1 is 0.1. */
    static double time(Cells times, int row) {
        double stored = times.getDouble(row);
        return times.type() == ElementType.FLOAT32 ? Double.parseDouble(Float.toString((float) stored)) : stored;
    }

    /** The same events, later by some seconds, in their own units. Integers stay exact as int64 if they move by whole steps. */
    static Events later(Events events, double seconds) {
        double shift = seconds + events.timebase().offsetIn(Timebase.SECONDS);
        Table table = events.table();
        for (int index : timeColumns(table)) {
            Column column = table.columns().get(index);
            double steps = shift * events.perSecond(column.name());
            double whole = SampleSpan.withoutRounding(steps);
            boolean integers = ((ElementType) column.type()).isInteger();
            // Where a step is a second, nearly whole is not whole.
            boolean exact = integers
                    && whole == Math.rint(whole)
                    && Math.abs(whole - steps) < events.perSecond(column.name()) * NEGLIGIBLE_SECONDS;
            table = exact
                    ? replace(table, index, column.withType(ElementType.INT64), times -> plus(times, (long) whole))
                    : replace(
                            table,
                            index,
                            column.withType(ElementType.FLOAT64),
                            times -> mapped(times, time -> time + steps));
        }
        return events.withTable(table)
                .withTimebase(new Timebase(events.timebase().rate(), null, ""));
    }

    /** The same events, which have no offset, timed in seconds. */
    static Events inSeconds(Events events) {
        Table table = events.table();
        for (int index : timeColumns(table)) {
            Column column = table.columns().get(index);
            double perSecond = events.perSecond(column.name());
            Column seconds = column.withType(ElementType.FLOAT64)
                    .withUnits(Timebase.SECONDS)
                    .withScale(null);
            table = replace(table, index, seconds, times -> mapped(times, time -> time / perSecond));
        }
        return events.withTable(table).withTimebase(Timebase.NONE);
    }

    private static Cells plus(Cells times, long steps) {
        long[] moved = new long[times.length()];
        Arrays.setAll(moved, row -> times.getLong(row) + steps);
        return Cells.of(moved);
    }

    private static Cells mapped(Cells times, DoubleUnaryOperator change) {
        double[] changed = new double[times.length()];
        Arrays.setAll(changed, row -> change.applyAsDouble(time(times, row)));
        return Cells.of(changed);
    }

    private static Table replace(Table table, int index, Column column, UnaryOperator<Cells> change) {
        List<Column> columns = new ArrayList<>(table.columns());
        columns.set(index, column);
        Table.Reader reader = (first, rows) -> {
            List<Cells> batch = new ArrayList<>(table.read(first, rows));
            batch.set(index, change.apply(batch.get(index)));
            return batch;
        };
        return new Table(columns, table.length(), reader).withRowBytes(table.rowBytes());
    }
}
