package dev.barkport.arf.dataset;

import dev.barkport.arf.attribute.ArfOrigin;
import dev.barkport.arf.attribute.ArfSpec;
import dev.barkport.arf.attribute.AttributeEncoder;
import dev.barkport.arf.attribute.SharedAttributes;
import dev.barkport.arf.attribute.UuidForms;
import dev.barkport.common.Hint;
import dev.barkport.common.Values;
import dev.barkport.hdf5.write.StorageLayout;
import dev.barkport.hdf5.write.WritableNode;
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
public final class DatasetEncoder {
    /** The layout key that marks a dataset in an entry as one that is meant to have no timebase. */
    public static final String UNTIMED = "untimed";

    private final Dataset dataset;
    private final boolean inEntry;

    /**
     * Set on a second try, if the usual form would be read as another kind of dataset. Whatever tells the kind (units
     * of time, {@code datatype}, the origin) is then left to the hint.
     */
    private final boolean avoidsAmbiguity;

    private final ArfOrigin origin;
    private final AttributeEncoder attributes = new AttributeEncoder();
    private Content content;
    private final List<Long> shape;

    private DatasetEncoder(Dataset dataset, boolean inEntry, boolean avoidsAmbiguity) {
        this.dataset = dataset;
        this.inEntry = inEntry;
        this.avoidsAmbiguity = avoidsAmbiguity;
        this.origin = avoidsAmbiguity ? ArfOrigin.USUAL : ArfOrigin.of(dataset.attributes());
        this.content = dataset.content() instanceof Table table ? StorableColumns.storable(table) : dataset.content();
        this.shape = (dataset instanceof Untimed untimed ? untimed : Untimed.of("", content)).shape();
    }

    /** The dataset under its stored name, with a hint to which {@code layout} adds the caller's own values. */
    public static WritableNode.Dataset encode(
            Dataset dataset,
            String name,
            boolean inEntry,
            StorageLayout storage,
            SharedAttributes shared,
            UnaryOperator<Hint> layout) {
        Dataset reworded = dataset instanceof Events events ? ArfEventTimes.inArfTerms(events) : dataset;
        DatasetEncoder encoder = new DatasetEncoder(reworded, inEntry, false);
        Dataset asRead = encoder.encodeAndReadBack(name);
        if (asRead.getClass() != dataset.getClass()) {
            encoder = new DatasetEncoder(reworded, inEntry, true);
            asRead = encoder.encodeAndReadBack(name);
        }
        Hint hint = layout.apply(StorableColumns.withRealTypes(Hint.between(asRead, dataset), dataset.content()));
        if (inEntry && dataset instanceof Untimed && !hint.isEmpty()) {
            hint = hint.withLayout(UNTIMED, Value.of(true));
        }
        List<Long> shape = encoder.hasNullDataspace() ? List.of() : encoder.shape;
        return new WritableNode.Dataset(
                name, shared.share(encoder.attributes.stored(hint)), encoder.content, shape, storage);
    }

    /** Chooses the native form, and returns what the reader makes of it. */
    private Dataset encodeAndReadBack(String name) {
        int code = ArfSpec.UNDEFINED;
        if (dataset instanceof Sampled sampled) {
            putSampled(sampled);
        } else if (dataset instanceof Events events) {
            putEvents(events);
            code = DatasetDecoder.codeOfEvents(events.table());
        } else if (content instanceof Table table) {
            putColumns(table, false);
        }
        dataset.attributes().values().forEach(this::putUserAttribute);
        // The required attributes, unless they are there by now.
        if (inEntry) {
            attributes.put(ArfSpec.UNITS, Value.of(""));
            attributes.put(ArfSpec.DATATYPE, Value.of(code));
        }
        NativeDataset written =
                new NativeDataset(name, attributes.asRead(), content, shape, hasNullDataspace(), inEntry);
        return DatasetDecoder.decode(written, DatasetKind.of(written, false));
    }

    private boolean hasNullDataspace() {
        return origin.hasNullDataspace() && shape.equals(List.of(0L));
    }

    /** Stores one of the user's attributes, unless ARF would misread or forbid it. */
    private void putUserAttribute(String name, Value value) {
        boolean allowed;
        if (ArfSpec.DATASET_FIELDS.contains(name)) {
            allowed = dataset instanceof Untimed && !avoidsAmbiguity;
        } else if (name.equals(ArfSpec.DATATYPE)) {
            allowed = !avoidsAmbiguity && (!inEntry || ArfSpec.isDatatype(value));
        } else if (name.equals(ArfSpec.N_SAMPLES) && dataset instanceof Sampled) {
            // After a cut, the attribute would make the dataset look damaged.
            allowed = !ArfSpec.contradictsLength(value, content.length());
        } else {
            allowed = !inEntry || !name.equals(ArfSpec.UUID) || UuidForms.isCanonical(value);
        }
        if (allowed || origin.isVerbatim(name)) {
            attributes.put(name, value);
        }
    }

    private void putSampled(Sampled sampled) {
        Channel first = sampled.channels().isEmpty()
                ? Channel.UNKNOWN
                : sampled.channels().get(0);
        // ARF takes data in units of time for events, so only the hint keeps such units.
        boolean misleading = avoidsAmbiguity
                ? ArfSpec.isTimeUnits(first.units())
                : ArfSpec.isEventUnits(first.units()) && !origin.isVerbatim(ArfSpec.UNITS);
        String units = misleading ? "" : first.units();
        putUnits(Value.of(units), units.isEmpty());
        putTimebase(sampled.timebase(), Timebase.SAMPLES);
        if (first.scale() != null) {
            putField(ArfSpec.SCALE, Value.of(first.scale()));
        }
        if (sampled.channels().stream().anyMatch(channel -> !channel.name().isEmpty())) {
            putField(
                    ArfSpec.CHANNEL_NAMES,
                    Values.texts(sampled.channels().stream().map(Channel::name).toList()));
        }
    }

    private void putEvents(Events events) {
        Table table = (Table) content;
        if (table.columns().size() > 1 || avoidsAmbiguity || origin.hasRecords()) {
            putColumns(table, true);
        } else {
            Column start = table.columns().get(0);
            content = timesOf(table);
            putUnits(Value.of(start.units()), start.units().isEmpty());
            if (start.scale() != null) {
                putField(ArfSpec.SCALE, Value.of(start.scale()));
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
                    ArfSpec.SCALE,
                    Value.of(table.columns().stream()
                            .map(column -> Value.of(Objects.requireNonNullElse(column.scale(), Double.NaN)))
                            .toList()));
        }
    }

    /** Stores the units, unless they are blank and the ARF source had none, or an unusable value that is kept. */
    private void putUnits(Value units, boolean blank) {
        boolean displaced = origin.isAbsent(ArfSpec.UNITS)
                || (origin.isVerbatim(ArfSpec.UNITS) && dataset.attributes().get(ArfSpec.UNITS) != null);
        if (!blank || !displaced) {
            putField(ArfSpec.UNITS, units);
        }
    }

    private void putTimebase(Timebase timebase, String units) {
        if (timebase.rate() != null) {
            putField(ArfSpec.RATE, timebase.rate());
        }
        Value.Numeric offset = DatasetOffsets.in(units, timebase);
        if (offset != null) {
            putField(ArfSpec.OFFSET, offset);
        }
    }

    private void putField(String name, Value usual) {
        attributes.putField(name, origin.respell(name, usual));
    }
}
