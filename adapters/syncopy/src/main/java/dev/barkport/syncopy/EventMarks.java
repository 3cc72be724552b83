package dev.barkport.syncopy;

import dev.barkport.common.Values;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What one object says of each event besides its time: channel and unit, or an id and perhaps a duration. */
final class EventMarks {
    private static final List<String> ID_COLUMNS = List.of("eventid", "name", "label");
    private static final String DURATION = "duration";

    private final Key key;
    private final Labels channels = new Labels(0);
    private final Labels units = new Labels(0);
    private final Labels ids = new Labels(1);

    /**
     * What the datasets of one object share. All spikes of one rate go together, and other events by their name.
     *
     * @param numbered whether the ids are the integers of a column, and so need no codes
     */
    record Key(DataClass kind, String name, double hertz, boolean intervals, boolean numbered) {
        static Key of(Events events, double hertz) {
            if (events.attributes().number(NativeView.DATATYPE).orElse(0) == NativeView.SPIKE_TIMES) {
                return new Key(DataClass.SPIKE, "", hertz, false, false);
            }
            Table table = events.table();
            int id = idColumn(table);
            return new Key(
                    DataClass.EVENT,
                    events.name(),
                    hertz,
                    isReal(table, table.indexOf(Events.STOP)),
                    isInteger(table, id));
        }
    }

    EventMarks(Key key) {
        this.key = key;
    }

    List<String> dimord() {
        return key.intervals()
                ? List.of(DataClass.SAMPLE, ID_COLUMNS.get(0), DURATION)
                : key.kind().dimord();
    }

    /** The second column for a dataset's rows. */
    Labels.Coder second(Events events) {
        Table table = events.table();
        if (key.kind() == DataClass.SPIKE) {
            int channel = table.indexOf(Info.CHANNEL);
            return isMark(table, channel) ? channels.column(channel, "channel_") : channels.constant(Info.CHANNEL);
        }
        int id = idColumn(table);
        if (key.numbered()) {
            return batch -> batch.get(id)::getLong;
        }
        return id < 0 ? ids.constant(events.name()) : ids.column(id, "");
    }

    /** The third column for a dataset's rows, or zeros. */
    Labels.Coder third(Events events, EventClock clock, long limit) {
        Table table = events.table();
        if (key.kind() == DataClass.SPIKE) {
            int unit = table.indexOf(Info.UNIT);
            return isMark(table, unit) ? units.column(unit, events.name() + "_") : units.constant(events.name());
        } else if (!key.intervals()) {
            return batch -> row -> 0;
        }
        int start = table.indexOf(Events.START);
        int stop = table.indexOf(Events.STOP);
        return batch -> row -> {
            long end = clock.tick(batch.get(stop), row, limit);
            return end == EventClock.NEVER ? 0 : end - clock.tick(batch.get(start), row, limit);
        };
    }

    /** The fields of the object, once all its rows have their codes. */
    Info info(Value.Mapping ofEntries) {
        Map<String, Value> codes = new LinkedHashMap<>();
        ids.codes().forEach((label, code) -> codes.put(label, Value.of(code)));
        Info info = Info.blank(key.kind(), List.of())
                .with(Info.DIMORD, Values.texts(dimord()))
                .with(Info.USER, codes.isEmpty() ? ofEntries : ofEntries.with(EventExport.CODES, Value.of(codes)))
                .with(Info.RATE, Value.of(key.hertz()));
        return key.kind() == DataClass.SPIKE
                ? info.with(Info.CHANNEL, channels.names()).with(Info.UNIT, units.names())
                : info;
    }

    /** The names of the columns that an object of this class has no place for. */
    static List<String> hiddenColumns(DataClass kind, Table table) {
        IntStream marks = kind == DataClass.SPIKE
                ? IntStream.of(table.indexOf(Info.CHANNEL), table.indexOf(Info.UNIT))
                        .filter(column -> isMark(table, column))
                : IntStream.of(
                        idColumn(table), isReal(table, table.indexOf(Events.STOP)) ? table.indexOf(Events.STOP) : -1);
        List<Integer> shown = marks.boxed().toList();
        return IntStream.range(0, table.columns().size())
                .filter(column -> column != table.indexOf(Events.START) && !shown.contains(column))
                .mapToObj(column -> table.columns().get(column).name())
                .toList();
    }

    /** A column with one of the usual names, else the first of text, else the first of integers, else -1. */
    private static int idColumn(Table table) {
        int width = table.columns().size();
        return Stream.of(
                        ID_COLUMNS.stream().mapToInt(table::indexOf),
                        IntStream.range(0, width).filter(column -> !isInteger(table, column)),
                        IntStream.range(0, width))
                .flatMapToInt(Function.identity())
                .filter(column -> isMark(table, column))
                .findFirst()
                .orElse(-1);
    }

    private static boolean isMark(Table table, int column) {
        if (column < 0 || column == table.indexOf(Events.START) || column == table.indexOf(Events.STOP)) {
            return false;
        }
        DataType type = table.columns().get(column).type();
        return type instanceof DataType.Text || type instanceof DataType.Enumeration || isInteger(table, column);
    }

    private static boolean isInteger(Table table, int column) {
        return column >= 0 && table.columns().get(column).type() instanceof ElementType type && type.isInteger();
    }

    private static boolean isReal(Table table, int column) {
        return isInteger(table, column)
                || (column >= 0 && table.columns().get(column).type() instanceof ElementType type && type.isFloat());
    }
}
