package dev.barkport.arf.dataset;

import dev.barkport.arf.attribute.ArfSpec;
import dev.barkport.common.Hint;
import dev.barkport.format.Context;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The times of events as ARF's own tools read them: in {@code s} or in whole {@code samples}, and with no scale. */
public final class ArfEventTimes {
    private ArfEventTimes() {}

    static boolean isTime(Column column) {
        return column.name().equals(Events.START) || column.name().equals(Events.STOP);
    }

    private static List<Column> timeColumns(Events events) {
        return events.table().columns().stream()
                .filter(column -> isTime(column) && ArfSpec.isTimeType(column.type()))
                .toList();
    }

    private static boolean isScaled(Column column) {
        return column.scale() != null && column.scale() != 1;
    }

    /**
     * The same times in the terms that ARF's tools know best, with no value changed. Units get their usual spelling, and
     * integers with a scale become samples: steps of 0.001 s are samples at 1000 Hz.
     */
    static Events inArfTerms(Events events) {
        if (canBeSamples(events)) {
            Timebase timebase = events.timebase();
            Timebase atRate = new Timebase(
                    Value.Numeric.of(events.perSecond(Events.START)), timebase.offset(), timebase.offsetUnits());
            return withTimeColumns(
                            events, column -> column.withUnits(Timebase.SAMPLES).withScale(null))
                    .withTimebase(timebase.rate() == null ? atRate : timebase);
        }
        return withTimeColumns(events, column -> column.withUnits(Timebase.symbol(column.units())));
    }

    private static boolean canBeSamples(Events events) {
        double rate = events.perSecond(Events.START);
        List<Column> times = timeColumns(events);
        boolean rateIsFree = events.timebase().rate() == null
                ? Double.isFinite(events.timebase().offsetIn(Timebase.SECONDS))
                : events.timebase().hertz() == rate;
        return rateIsFree
                && times.stream().anyMatch(ArfEventTimes::isScaled)
                && times.stream()
                        .allMatch(column ->
                                ((ElementType) column.type()).isInteger() && events.perSecond(column.name()) == rate);
    }

    private static Events withTimeColumns(Events events, UnaryOperator<Column> change) {
        List<Column> times = timeColumns(events);
        List<Column> columns = new ArrayList<>(events.table().columns());
        columns.replaceAll(column -> times.contains(column) ? change.apply(column) : column);
        return events.withTable(events.table().withColumns(columns));
    }

    /** Tells the user where ARF's tools will get these events' times wrong. */
    public static void reportMisreadings(Events original, String place, Context context) {
        Events events = inArfTerms(original);
        for (Column column : timeColumns(events)) {
            if (isScaled(column)) {
                context.warn(
                        "scaled-times",
                        place,
                        "its column '" + column.name() + "' must be multiplied by " + column.scale()
                                + "; that is stored as unit_scale, which ARF's own tools ignore, so they get other times");
            } else if (!ArfSpec.isEventUnits(column.units())
                    && Double.isFinite(events.timebase().perSecond(column.units()))) {
                context.note(
                        "unusual-time-units",
                        place,
                        "its times stay in '" + column.units()
                                + "'; ARF's own tools expect 's' or 'samples', and will not convert them");
            }
        }
    }

    /** Whether a time that is stated in samples is no whole number. It reads the table if the times are floats. */
    public static boolean hasFractionalSamples(Events events) throws IOException {
        for (Column column : timeColumns(events)) {
            if (column.units().equals(Timebase.SAMPLES)
                    && ((ElementType) column.type()).isFloat()
                    && hasFraction(events.table(), events.table().indexOf(column.name()))) {
                return true;
            }
        }
        return false;
    }

    private static boolean hasFraction(Table table, int column) throws IOException {
        for (long first = 0; first < table.length(); first += table.batchRows()) {
            Cells times = table.read(first, (int) Math.min(table.batchRows(), table.length() - first))
                    .get(column);
            for (int row = 0; row < times.length(); row++) {
                // False for NaN, which marks a missing time.
                if (Math.abs(times.getDouble(row) % 1) > 0) {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * Keeps the stored times where a hint would give others. A hint only rewords a dataset's units, scale and rate, but
     * an edit may have overtaken one of those corrections and not the rest.
     */
    static Dataset withStoredTimes(Dataset stored, Dataset restored, String place, Context context) {
        if (!(stored instanceof Events before && restored instanceof Events after)) {
            return restored;
        }
        for (Column column : timeColumns(before)) {
            if (after.table().indexOf(column.name()) >= 0
                    && Double.compare(before.perSecond(column.name()), after.perSecond(column.name())) != 0) {
                Hint.stale(context, place, "the units of its times");
                return after.withTable(before.table()).withTimebase(before.timebase());
            }
        }
        return restored;
    }
}
