package dev.barkport.arf.dataset;

import dev.barkport.arf.attribute.ArfOrigin;
import dev.barkport.arf.attribute.ArfSpec;
import dev.barkport.arf.attribute.AttributeValues;
import dev.barkport.arf.attribute.FieldExtractor;
import dev.barkport.arf.attribute.UuidForms;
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
public final class DatasetDecoder {
    private final String name;
    private final FieldExtractor fields;
    private final boolean inEntry;

    private DatasetDecoder(String name, Map<String, Value> attributes, boolean inEntry) {
        this.name = name;
        this.fields = new FieldExtractor(attributes);
        this.inEntry = inEntry;
    }

    public static Dataset decode(NativeDataset dataset, DatasetKind kind) {
        DatasetDecoder decoder = new DatasetDecoder(dataset.name(), dataset.attributes(), dataset.inEntry());
        if (dataset.nullDataspace()) {
            decoder.fields.updateOrigin(ArfOrigin::withNullDataspace);
        }
        return switch (kind) {
            case SAMPLED -> decoder.sampled((Samples) dataset.content());
            case TIMES -> decoder.times((Samples) dataset.content());
            case RECORDS -> decoder.records((Table) dataset.content());
            case UNTIMED -> decoder.untimed(dataset.content(), dataset.shape());
        };
    }

    /** The {@code datatype} of events that state none. */
    static int codeOfEvents(Table table) {
        return table.indexOf(Events.STOP) < 0 ? ArfSpec.EVENT : ArfSpec.INTERVAL;
    }

    private Sampled sampled(Samples samples) {
        noteAbsentUnits();
        Timebase timebase = timebase(Timebase.SAMPLES);
        List<Channel> channels = samples.channelCount() == 0 ? List.of() : channels(samples.channelCount());
        return new Sampled(name, samples, timebase, channels, timedAttributes(ArfSpec.UNDEFINED));
    }

    private List<Channel> channels(int count) {
        Channel each =
                new Channel("", fields.takeText(ArfSpec.UNITS), fields.takeDouble(ArfSpec.SCALE), Attributes.NONE);
        // ARF forbids these units on sampled data, so the writer keeps them only where a file had them.
        if (ArfSpec.isEventUnits(each.units())) {
            fields.updateOrigin(origin -> origin.withVerbatim(ArfSpec.UNITS));
        }
        List<String> names = fields.takeTexts(ArfSpec.CHANNEL_NAMES, count, false);
        return names.isEmpty()
                ? Collections.nCopies(count, each)
                : names.stream().map(each::withName).toList();
    }

    private Events times(Samples times) {
        noteAbsentUnits();
        Column start = new Column(
                Events.START,
                times.type(),
                fields.takeText(ArfSpec.UNITS),
                fields.takeDouble(ArfSpec.SCALE),
                Attributes.NONE);
        return events(new Table(
                List.of(start),
                times.length(),
                (first, rows) -> List.of(Cells.of(times.type(), times.read(first, rows)))));
    }

    private Events records(Table table) {
        noteAbsentUnits();
        if (table.columns().size() == 1) {
            fields.updateOrigin(ArfOrigin::withRecords);
        }
        List<String> units = fields.takeTexts(ArfSpec.UNITS, table.columns().size(), true);
        // Some writers give one string for the whole record, which can only mean its times.
        if (AttributeValues.plain(fields.peek(ArfSpec.UNITS)) instanceof Value.Text shared) {
            fields.remove(ArfSpec.UNITS);
            units = table.columns().stream()
                    .map(column -> ArfEventTimes.isTime(column) ? shared.value() : "")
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
            fields.supply(ArfSpec.UNITS, Value.of(""));
        }
        Content described = content instanceof Table table
                ? described(
                        table, fields.takeTexts(ArfSpec.UNITS, table.columns().size(), false))
                : content;
        return new Untimed(name, described, shape, attributes(ArfSpec.UNDEFINED));
    }

    private Table described(Table table, List<String> units) {
        List<Double> scales = fields.takeDoubles(ArfSpec.SCALE, table.columns().size());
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
        Value.Numeric rate = ArfSpec.isRate(fields.peek(ArfSpec.RATE)) ? fields.takeNumber(ArfSpec.RATE) : null;
        return new Timebase(rate, fields.takeNumber(ArfSpec.OFFSET), offsetUnits);
    }

    private void noteAbsentUnits() {
        if (!inEntry && fields.peek(ArfSpec.UNITS) == null) {
            fields.updateOrigin(origin -> origin.withAbsent(ArfSpec.UNITS));
        }
    }

    private Attributes timedAttributes(int code) {
        // Whichever of these is still there did not fit its field, and is written back as it is.
        ArfSpec.DATASET_FIELDS.forEach(field -> fields.markVerbatimUnless(field, any -> false));
        return attributes(code);
    }

    private Attributes attributes(int code) {
        if (inEntry) {
            fields.supply(ArfSpec.DATATYPE, Value.of(code));
            fields.markVerbatimUnless(ArfSpec.DATATYPE, ArfSpec::isDatatype);
            fields.markVerbatimUnless(ArfSpec.UUID, UuidForms::isCanonical);
        }
        return fields.attributes();
    }
}
