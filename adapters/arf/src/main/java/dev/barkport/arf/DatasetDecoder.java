package dev.barkport.arf;

import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Channel;
import dev.barkport.model.Column;
import dev.barkport.model.Content;
import dev.barkport.model.Dataset;
import dev.barkport.model.Events;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Turns a stored dataset into the model's, without regard to hints. In an entry it supplies the required attributes. */
final class DatasetDecoder {
    private final String name;
    private final Fields fields;
    private final boolean inEntry;

    private DatasetDecoder(String name, Map<String, Value> attributes, boolean inEntry) {
        this.name = name;
        this.fields = new Fields(attributes);
        this.inEntry = inEntry;
    }

    static Dataset decode(
            String name, Kind kind, Map<String, Value> attributes, Content content, List<Long> shape, boolean inEntry) {
        DatasetDecoder decoder = new DatasetDecoder(name, attributes, inEntry);
        return switch (kind) {
            case SAMPLED -> decoder.sampled((Samples) content);
            case TIMES -> decoder.times((Samples) content);
            case RECORDS -> decoder.records((Table) content);
            case UNTIMED -> decoder.untimed(content, shape);
        };
    }

    /** The {@code datatype} of events that state none. */
    static int codeOfEvents(Table table) {
        return table.indexOf(Events.STOP) < 0 ? Spec.EVENT : Spec.INTERVAL;
    }

    private Sampled sampled(Samples samples) {
        noteAbsentUnits();
        Timebase timebase = timebase(Timebase.SAMPLES);
        List<Channel> channels = samples.channelCount() == 0 ? List.of() : channels(samples.channelCount());
        return new Sampled(name, samples, timebase, channels, timedAttributes(Spec.UNDEFINED));
    }

    private List<Channel> channels(int count) {
        Channel each = new Channel("", fields.takeText(Spec.UNITS), fields.takeDouble(Spec.SCALE), Attributes.NONE);
        if (Spec.isEventUnits(each.units())) {
            fields.note(spelling -> spelling.withVerbatim(Spec.UNITS));
        }
        List<String> names = fields.takeTexts(Spec.CHANNEL_NAMES, count, false);
        return names.isEmpty()
                ? Collections.nCopies(count, each)
                : names.stream().map(each::withName).toList();
    }

    private Events times(Samples times) {
        noteAbsentUnits();
        Column start = new Column(
                Events.START,
                times.type(),
                fields.takeText(Spec.UNITS),
                fields.takeDouble(Spec.SCALE),
                Attributes.NONE);
        return events(new Table(
                List.of(start),
                times.length(),
                (first, rows) -> List.of(Cells.of(times.type(), times.read(first, rows)))));
    }

    private Events records(Table table) {
        noteAbsentUnits();
        if (table.columns().size() == 1) {
            fields.note(Spelling::withRecords);
        }
        List<String> units = fields.takeTexts(Spec.UNITS, table.columns().size(), true);
        // Some writers give one string for the whole record, which can only mean its times.
        if (Spelling.meaning(fields.peek(Spec.UNITS)) instanceof Value.Text shared) {
            fields.remove(Spec.UNITS);
            units = table.columns().stream()
                    .map(column -> EventTimes.isTime(column) ? shared.value() : "")
                    .toList();
        }
        return events(described(table, units));
    }

    private Events events(Table table) {
        Timebase timebase =
                timebase(table.columns().get(table.indexOf(Events.START)).units());
        return new Events(name, table, timebase, timedAttributes(codeOfEvents(table)));
    }

    private Untimed untimed(Content content, List<Long> shape) {
        if (inEntry) {
            fields.require(Spec.UNITS, Value.of(""));
        }
        Content described = content instanceof Table table
                ? described(table, fields.takeTexts(Spec.UNITS, table.columns().size(), false))
                : content;
        return new Untimed(name, described, shape, attributes(Spec.UNDEFINED));
    }

    private Table described(Table table, List<String> units) {
        List<Double> scales = fields.takeDoubles(Spec.SCALE, table.columns().size());
        List<Column> columns = new ArrayList<>();
        for (Column column : table.columns()) {
            int i = columns.size();
            Double scale = scales.isEmpty() || scales.get(i).isNaN() ? null : scales.get(i);
            columns.add(new Column(
                    column.name(), column.type(), units.isEmpty() ? "" : units.get(i), scale, Attributes.NONE));
        }
        return table.withColumns(columns);
    }

    private Timebase timebase(String offsetUnits) {
        Value.Numeric rate = Spec.isRate(fields.peek(Spec.RATE)) ? fields.takeNumber(Spec.RATE) : null;
        return new Timebase(rate, fields.takeNumber(Spec.OFFSET), offsetUnits);
    }

    private void noteAbsentUnits() {
        if (!inEntry && fields.peek(Spec.UNITS) == null) {
            fields.note(spelling -> spelling.withAbsent(Spec.UNITS));
        }
    }

    private Attributes timedAttributes(int code) {
        Spec.DATASET_FIELDS.forEach(field -> fields.keepUnless(field, any -> false));
        return attributes(code);
    }

    private Attributes attributes(int code) {
        if (inEntry) {
            fields.require(Spec.DATATYPE, Value.of(code));
            fields.keepUnless(Spec.DATATYPE, Spec::isDatatype);
            fields.keepUnless(Spec.UUID, Uuids::isCanonical);
        }
        return fields.attributes();
    }
}
