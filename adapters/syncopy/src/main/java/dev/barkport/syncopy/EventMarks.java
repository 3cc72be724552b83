package dev.barkport.syncopy;

import dev.barkport.common.Values;
import dev.barkport.model.Events;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import java.util.List;

/** What one object says of each event besides its time: channel and unit, or an id and perhaps a duration. */
final class EventMarks {

    private static final String DURATION = "duration";

    private final Key key;
    private final Labels channels = new Labels(0);
    private final Labels units = new Labels(0);
    private final Labels ids = new Labels(Labels.FIRST_EVENT_ID);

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
            return new Key(
                    DataClass.EVENT,
                    events.name(),
                    hertz,
                    EventColumns.stop(events) >= 0,
                    EventColumns.isInteger(table, EventColumns.id(table)));
        }
    }

    EventMarks(Key key) {
        this.key = key;
    }

    List<String> dimord() {
        return key.intervals()
                ? List.of(DataClass.SAMPLE, EventColumns.EVENT_ID, DURATION)
                : key.kind().dimord();
    }

    /** The second column for a dataset's rows. */
    Labels.Coder second(Events events) {
        Table table = events.table();
        if (key.kind() == DataClass.SPIKE) {
            int channel = EventColumns.labels(table, Info.CHANNEL);
            return channel >= 0 ? channels.column(channel, "channel_") : channels.constant(Info.CHANNEL);
        }
        int id = EventColumns.id(table);
        if (key.numbered()) {
            return batch -> batch.get(id)::getLong;
        }
        return id < 0 ? ids.constant(events.name()) : ids.column(id, "");
    }

    /** The third column for a dataset's rows, or zeros. */
    Labels.Coder third(Events events, EventClock clock, long limit) {
        Table table = events.table();
        if (key.kind() == DataClass.SPIKE) {
            int unit = EventColumns.labels(table, Info.UNIT);
            return unit >= 0 ? units.column(unit, events.name() + "_") : units.constant(events.name());
        } else if (!key.intervals()) {
            return batch -> row -> 0;
        }
        int start = table.indexOf(Events.START);
        int stop = table.indexOf(Events.STOP);
        EventClock stopClock = EventClock.of(events, Events.STOP, clock.hertz()).orElse(null);
        if (stopClock == null) {
            return batch -> row -> 0;
        }
        return batch -> row -> {
            long end = stopClock.tick(batch.get(stop), row, limit);
            return end == EventClock.NEVER ? 0 : end - clock.tick(batch.get(start), row, limit);
        };
    }

    /** The fields of the object, once all its rows have their codes. */
    Info info(Value.Mapping ofEntries) {
        Value.Mapping codes = ids.asMapping();
        Info info = Info.blank(key.kind(), List.of())
                .with(Info.DIMORD, Values.texts(dimord()))
                .with(Info.USER, codes.entries().isEmpty() ? ofEntries : ofEntries.with(InfoKeys.CODES, codes))
                .with(Info.RATE, Value.of(key.hertz()));
        return key.kind() == DataClass.SPIKE
                ? info.with(Info.CHANNEL, channels.names()).with(Info.UNIT, units.names())
                : info;
    }

    /** Whether some label is cut short, or shares its code with others. */
    boolean altersLabels() {
        return channels.isAltered() || units.isAltered() || ids.isAltered();
    }
}
