package dev.barkport.arf;

import dev.barkport.common.Hint;
import dev.barkport.common.Values;
import dev.barkport.hdf5.write.Item;
import dev.barkport.hdf5.write.Storage;
import dev.barkport.model.Channel;
import dev.barkport.model.Column;
import dev.barkport.model.Content;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** Decides how one dataset is stored. Its channels, if it has several, share their units and scale. */
final class DatasetEncoder {
    /** The layout key that marks a dataset in an entry as one that is meant to have no timebase. */
    static final String UNTIMED = "untimed";

    private final Dataset dataset;
    private final boolean inEntry;

    /** Whether everything that could make the dataset read as another kind is left to the hint. */
    private final boolean cautious;

    private final Spelling spelling;
    private final AttributeEncoder attributes = new AttributeEncoder();
    private Content content;
    private List<Long> shape;

    private DatasetEncoder(Dataset dataset, boolean inEntry, boolean cautious) {
        this.dataset = dataset;
        this.inEntry = inEntry;
        this.cautious = cautious;
        this.spelling = cautious ? Spelling.USUAL : Spelling.of(dataset.attributes());
        this.content = dataset.content() instanceof Table table ? Columns.storable(table) : dataset.content();
        this.shape = (dataset instanceof Untimed untimed ? untimed : Untimed.of("", content)).shape();
    }

    /** The dataset under its stored name, with a hint to which {@code layout} adds the caller's own values. */
    static Item.Dataset encode(
            Dataset dataset, String name, boolean inEntry, Storage storage, UnaryOperator<Hint> layout) {
        Dataset reworded = dataset instanceof Events events ? EventTimes.inArfTerms(events) : dataset;
        DatasetEncoder encoder = new DatasetEncoder(reworded, inEntry, false);
        Dataset asRead = encoder.rehearse(name);
        if (asRead.getClass() != dataset.getClass()) {
            encoder = new DatasetEncoder(reworded, inEntry, true);
            asRead = encoder.rehearse(name);
        }
        Hint hint = layout.apply(Columns.withTypes(Hint.between(asRead, dataset), dataset.content()));
        if (inEntry && dataset instanceof Untimed && !hint.isEmpty()) {
            hint = hint.withLayout(UNTIMED, Value.of(true));
        }
        return new Item.Dataset(name, encoder.attributes.stored(hint), encoder.content, encoder.shape, storage);
    }

    /** Chooses the native form, and returns what the reader makes of it. */
    private Dataset rehearse(String name) {
        int code = Spec.UNDEFINED;
        if (dataset instanceof Sampled sampled) {
            putSampled(sampled);
        } else if (dataset instanceof Events events) {
            putEvents(events);
            code = DatasetDecoder.codeOfEvents(events.table());
        } else if (content instanceof Table table) {
            putColumns(table, false);
        }
        dataset.attributes().values().forEach(this::putOwn);
        if (inEntry) {
            attributes.put(Spec.UNITS, Value.of(""));
            attributes.put(Spec.DATATYPE, Value.of(code));
        }
        Kind kind = Kind.of(attributes.asRead(), content, shape, false);
        return DatasetDecoder.decode(name, kind, attributes.asRead(), content, shape, inEntry);
    }

    /** Stores one of the user's attributes, unless ARF would misread or forbid it. */
    private void putOwn(String name, Value value) {
        boolean allowed;
        if (Spec.DATASET_FIELDS.contains(name)) {
            allowed = dataset instanceof Untimed && !cautious;
        } else if (name.equals(Spec.DATATYPE)) {
            allowed = !cautious && (!inEntry || Spec.isDatatype(value));
        } else {
            allowed = !inEntry || !name.equals(Spec.UUID) || Uuids.isCanonical(value);
        }
        if (allowed || spelling.isVerbatim(name)) {
            attributes.put(name, value);
        }
    }

    private void putSampled(Sampled sampled) {
        Channel first = sampled.channels().isEmpty()
                ? Channel.UNKNOWN
                : sampled.channels().get(0);
        boolean misleading = cautious
                ? Spec.isTimeUnits(first.units())
                : Spec.isEventUnits(first.units()) && !spelling.isVerbatim(Spec.UNITS);
        putUnits(
                Value.of(misleading ? "" : first.units()),
                misleading || first.units().isEmpty());
        putTimebase(sampled.timebase(), Timebase.SAMPLES);
        if (first.scale() != null) {
            putField(Spec.SCALE, Value.of(first.scale()));
        }
        if (sampled.channels().stream().anyMatch(channel -> !channel.name().isEmpty())) {
            putField(
                    Spec.CHANNEL_NAMES,
                    Values.texts(sampled.channels().stream().map(Channel::name).toList()));
        }
    }

    private void putEvents(Events events) {
        Table table = (Table) content;
        if (table.columns().size() > 1 || cautious || spelling.hasRecords()) {
            putColumns(table, true);
        } else {
            Column start = table.columns().get(0);
            content = timesOf(table);
            putUnits(Value.of(start.units()), start.units().isEmpty());
            if (start.scale() != null) {
                putField(Spec.SCALE, Value.of(start.scale()));
            }
        }
        putTimebase(events.timebase(), events.timeUnits());
    }

    private static Samples timesOf(Table table) {
        ElementType type = (ElementType) table.columns().get(0).type();
        return new Samples(type, table.length(), List.of(), (first, into) -> {
            ByteBuffer times =
                    table.read(first, into.limit() / type.size()).get(0).bytes();
            into.put(0, times, 0, into.limit());
        });
    }

    private void putColumns(Table table, boolean needsUnits) {
        List<String> units = table.columns().stream().map(Column::units).toList();
        boolean blank = units.stream().allMatch(String::isEmpty);
        if (needsUnits || !blank) {
            putUnits(Values.texts(units), blank);
        }
        if (table.columns().stream().anyMatch(column -> column.scale() != null)) {
            putField(
                    Spec.SCALE,
                    Value.of(table.columns().stream()
                            .map(column -> Value.of(Objects.requireNonNullElse(column.scale(), Double.NaN)))
                            .toList()));
        }
    }

    /** Blank units give way to whatever the source had in their place. */
    private void putUnits(Value units, boolean blank) {
        boolean displaced = spelling.isAbsent(Spec.UNITS)
                || (spelling.isVerbatim(Spec.UNITS) && dataset.attributes().get(Spec.UNITS) != null);
        if (!blank || !displaced) {
            putField(Spec.UNITS, units);
        }
    }

    private void putTimebase(Timebase timebase, String units) {
        if (timebase.rate() != null) {
            putField(Spec.RATE, timebase.rate());
        }
        Value.Numeric offset = Offsets.in(units, timebase);
        if (offset != null) {
            putField(Spec.OFFSET, offset);
        }
    }

    private void putField(String name, Value usual) {
        attributes.putField(name, spelling.apply(name, usual));
    }
}
