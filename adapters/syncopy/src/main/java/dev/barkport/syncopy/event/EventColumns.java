package dev.barkport.syncopy.event;

import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Table;
import dev.barkport.syncopy.object.DataClass;
import dev.barkport.syncopy.object.InfoFields;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which columns of an event dataset its object shows. A position is -1 where there is no such column. */
public final class EventColumns {
    public static final String EVENT_ID = "eventid";

    private static final List<String> ID_NAMES = List.of(EVENT_ID, "name", "label");

    /** How many names a message gives. */
    private static final int MAX_LISTED = 8;

    private EventColumns() {}

    /** The column of ids: one with a usual name, else the first of text, else the first of integers. */
    public static int id(Table table) {
        int width = table.columns().size();
        return Stream.of(
                        ID_NAMES.stream().mapToInt(table::indexOf),
                        IntStream.range(0, width).filter(column -> !isInteger(table, column)),
                        IntStream.range(0, width))
                .flatMapToInt(Function.identity())
                .filter(column -> canLabel(table, column))
                .findFirst()
                .orElse(-1);
    }

    /** The column of this name, if its values can be labels. */
    public static int labels(Table table, String name) {
        int column = table.indexOf(name);
        return canLabel(table, column) ? column : -1;
    }

    /** The column {@code stop}, if it holds numbers that can be told in seconds. */
    public static int stop(Events events) {
        int column = events.table().indexOf(Events.STOP);
        boolean isTime = column >= 0
                && events.table().columns().get(column).type() instanceof ElementType type
                && (type.isInteger() || type.isFloat())
                && !Double.isNaN(events.perSecond(Events.STOP));
        return isTime ? column : -1;
    }

    public static boolean isInteger(Table table, int column) {
        return column >= 0 && table.columns().get(column).type() instanceof ElementType type && type.isInteger();
    }

    private static boolean canLabel(Table table, int position) {
        if (position < 0) {
            return false;
        }
        Column column = table.columns().get(position);
        return !column.name().equals(Events.START)
                && !column.name().equals(Events.STOP)
                && (column.type() instanceof DataType.Text
                        || column.type() instanceof DataType.Enumeration
                        || isInteger(table, position));
    }

    /** The positions of the columns that an object of this class shows. */
    private static List<Integer> shown(DataClass kind, Events events) {
        Table table = events.table();
        int start = table.indexOf(Events.START);
        IntStream columns = kind == DataClass.SPIKE
                ? IntStream.of(start, labels(table, InfoFields.CHANNEL), labels(table, InfoFields.UNIT))
                : IntStream.of(start, stop(events), id(table));
        return columns.filter(column -> column >= 0).boxed().toList();
    }

    /** The names of the columns that an object of this class has no place for. */
    public static List<String> hidden(DataClass kind, Events events) {
        List<Integer> shown = shown(kind, events);
        List<Column> columns = events.table().columns();
        return IntStream.range(0, columns.size())
                .filter(column -> !shown.contains(column))
                .mapToObj(column -> columns.get(column).name())
                .toList();
    }

    /**
     * The names of the columns that an object at this rate shows, but not exactly: times between samples, and texts that
     * are cut short. It reads the whole table.
     *
     * @param hasOther whether some labels of the object share one code
     */
    public static List<String> inexact(DataClass kind, Events events, double hertz, boolean hasOther)
            throws IOException {
        List<String> names = new ArrayList<>();
        for (int position : shown(kind, events)) {
            Column column = events.table().columns().get(position);
            boolean isTime = column.name().equals(Events.START) || column.name().equals(Events.STOP);
            if (isTime) {
                EventClock clock = EventClock.of(events, column.name(), hertz).orElse(null);
                if (clock == null || anyCell(events.table(), position, (cells, row) -> !clock.isOnSample(cells, row))) {
                    names.add(column.name());
                }
            } else if (hasOther || anyCell(events.table(), position, LabelCodes::isCutShort)) {
                names.add(column.name());
            }
        }
        return names;
    }

    @FunctionalInterface
    private interface CellTest {
        boolean holds(Cells cells, int row);
    }

    private static boolean anyCell(Table table, int column, CellTest test) throws IOException {
        for (long first = 0; first < table.length(); first += table.batchRows()) {
            Cells cells = table.read(first, (int) Math.min(table.batchRows(), table.length() - first))
                    .get(column);
            if (IntStream.range(0, cells.length()).anyMatch(row -> test.holds(cells, row))) {
                return true;
            }
        }
        return false;
    }

    /** Some names for a message: the first few, and how many more there are. */
    public static String listed(List<String> names) {
        int shown = Math.min(names.size(), MAX_LISTED);
        return names.subList(0, shown) + (shown < names.size() ? " and " + (names.size() - shown) + " more" : "");
    }
}
