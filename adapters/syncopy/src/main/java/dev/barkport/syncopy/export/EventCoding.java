package dev.barkport.syncopy.export;

import dev.barkport.common.Values;
import dev.barkport.model.Attributes;
import dev.barkport.model.Events;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import dev.barkport.syncopy.event.EventClock;
import dev.barkport.syncopy.event.EventColumns;
import dev.barkport.syncopy.event.LabelCodes;
import dev.barkport.syncopy.object.DataClass;
import dev.barkport.syncopy.object.ExportKeys;
import dev.barkport.syncopy.object.InfoFields;
import dev.barkport.syncopy.view.ObjectView;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Fills the columns of exported events besides the time: channel and unit, or an id and perhaps a duration. */
final class EventCoding {

    private static final String DURATION = "duration";

    /** Spike datasets with this attribute are units that were sorted and judged. */
    private static final String LABEL = "label";

    private final Key key;
    private final Map<String, Attributes> attributesByUnit = new HashMap<>();
    private final LabelCodes channels = new LabelCodes(0);
    private final LabelCodes units = new LabelCodes(0);
    private final LabelCodes ids = new LabelCodes(LabelCodes.FIRST_EVENT_ID);

    /**
     * What the datasets of one object share. All spikes of one rate go together, and other events by their name.
     *
     * @param numbered whether the ids are the integers of a column, and so need no codes
     */
    record Key(DataClass kind, String name, double hertz, boolean intervals, boolean numbered) {
        static Key of(Events events, double hertz) {
            if (events.attributes().number(ObjectView.DATATYPE).orElse(0) == ObjectView.SPIKE_TIMES) {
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

    EventCoding(Key key) {
        this.key = key;
    }

    List<String> dimord() {
        return key.intervals()
                ? List.of(DataClass.SAMPLE, EventColumns.EVENT_ID, DURATION)
                : key.kind().dimord();
    }

    /** The second column for a dataset's rows. */
    LabelCodes.BatchCoder secondColumn(Events events) {
        Table table = events.table();
        if (key.kind() == DataClass.SPIKE) {
            int channel = EventColumns.labels(table, InfoFields.CHANNEL);
            return channel >= 0 ? channels.column(channel, "channel_") : channels.constant(InfoFields.CHANNEL);
        }
        int id = EventColumns.id(table);
        if (key.numbered()) {
            return batch -> batch.get(id)::getLong;
        }
        return id < 0 ? ids.constant(events.name()) : ids.column(id, "");
    }

    /** The third column for a dataset's rows, or zeros. */
    LabelCodes.BatchCoder thirdColumn(Events events, EventClock clock, long limit) {
        Table table = events.table();
        if (key.kind() == DataClass.SPIKE) {
            int unit = EventColumns.labels(table, InfoFields.UNIT);
            if (unit < 0 && events.attributes().get(LABEL) != null) {
                attributesByUnit.putIfAbsent(events.name(), events.attributes().without(ObjectView.DATATYPE));
            }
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
            long end = stopClock.sample(batch.get(stop), row, limit);
            return end == EventClock.NO_SAMPLE ? 0 : end - clock.sample(batch.get(start), row, limit);
        };
    }

    /** The fields of the object, once all its rows have their codes. */
    InfoFields info(Value.Mapping ofEntries) {
        Value.Mapping codes = ids.asMapping();
        Value.Mapping user = codes.entries().isEmpty() ? ofEntries : ofEntries.with(ExportKeys.CODES, codes);
        if (!attributesByUnit.isEmpty()) {
            user = user.with(ExportKeys.UNIT_ATTRIBUTES, unitAttributes());
        }
        InfoFields info = InfoFields.blank(key.kind(), List.of())
                .with(InfoFields.DIMORD, Values.texts(dimord()))
                .with(InfoFields.USER, user)
                .with(InfoFields.RATE, Value.of(key.hertz()));
        return key.kind() == DataClass.SPIKE
                ? info.with(InfoFields.CHANNEL, channels.names()).with(InfoFields.UNIT, units.names())
                : info;
    }

    private Value unitAttributes() {
        List<Attributes> all = Values.texts(units.names()).stream()
                .map(unit -> attributesByUnit.getOrDefault(unit, Attributes.NONE))
                .toList();
        Map<String, Value> lists = new LinkedHashMap<>();
        for (Attributes ofUnit : all) {
            for (String name : ofUnit.values().keySet()) {
                lists.computeIfAbsent(
                        name,
                        unseen -> Value.of(all.stream()
                                .map(unit -> ExportKeys.brief(unit.get(name)))
                                .toList()));
            }
        }
        return Value.of(lists);
    }

    /** Whether some label is cut short, or shares its code with others. */
    boolean altersLabels() {
        return channels.isAltered() || units.isAltered() || ids.isAltered();
    }
}
