package dev.barkport.syncopy.view;

import dev.barkport.common.Values;
import dev.barkport.hdf5.write.Hdf5Capacity;
import dev.barkport.internal.names.UniqueNames;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.Dataset;
import dev.barkport.model.Events;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import dev.barkport.syncopy.array.Matrices;
import dev.barkport.syncopy.array.StoredArray;
import dev.barkport.syncopy.array.TableViews;
import dev.barkport.syncopy.object.DataClass;
import dev.barkport.syncopy.object.EventScan;
import dev.barkport.syncopy.object.InfoFields;
import dev.barkport.syncopy.object.SpyObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * An object in the model as Syncopy has it: one dataset of all its data, a table of its trials, and its further datasets.
 * The writer makes the object again from these.
 *
 * @param name that of the first dataset, with which the names of the others begin
 */
public record ObjectView(SpyObject object, String name) {
    // The attribute by which ARF and Bark tell kinds of data, and its codes for events.
    public static final String DATATYPE = "datatype";
    private static final int EVENT_TIMES = 1000;
    public static final int SPIKE_TIMES = 1001;
    private static final int INTERVALS = 2000;

    public static final String WAVEFORM = "waveform";

    /** After {@code channel} or {@code unit}, the attribute with the code that each label stands for. */
    public static final String CODES_SUFFIX = "_codes";

    // The attributes for unknown fields, for HDF5 attributes, and for the shape of an array whose axes are joined.
    public static final String OTHER_FIELDS = "other_fields";
    public static final String HDF5_ATTRIBUTES = "hdf5_attributes";
    public static final String SHAPE = "data_shape";

    /** The fields that say nothing about the recording, and so are origin. */
    private static final List<String> ORIGIN_FIELDS =
            List.of(InfoFields.VERSION, InfoFields.DIMORD, InfoFields.DATASETS);

    /** Larger waveforms would make more columns than a table should have. */
    private static final int MAX_WAVEFORM_VALUES = 1024;

    /** The fields that are attributes of the same name, unless they are blank. */
    public static List<String> attributeFields(DataClass kind) {
        List<String> fields = new ArrayList<>(List.of(InfoFields.CFG, InfoFields.USER, InfoFields.LOG));
        fields.addAll(kind.labelledAxes());
        if (!kind.isDiscrete()) {
            fields.add(InfoFields.RATE);
        }
        return fields;
    }

    /**
     * The data, the trials, and then the further datasets.
     *
     * @param readRows whether to go through spikes to learn their codes
     */
    public List<Dataset> datasets(boolean readRows, String place) throws IOException {
        Dataset data = object.kind().isDiscrete() ? events() : continuous();
        Attributes attributes = attributes(data);
        if (object.kind() == DataClass.SPIKE && readRows) {
            EventScan scan = EventScan.of(
                    object.kind(), object.info().dimord(), object.data().framesAlong(0), place);
            for (String column : object.kind().labelledAxes()) {
                attributes = attributes.with(column + CODES_SUFFIX, Values.integers(scan.codes(column)));
            }
        }
        List<Dataset> datasets = new ArrayList<>(List.of(data.withAttributes(attributes)));
        datasets.add(new Events(
                name + "_trials",
                object.trials().table(),
                object.timebase(),
                originOfPart(SpyObject.TRIALS).with(DATATYPE, Value.of(INTERVALS))));
        for (Untimed extra : object.extras()) {
            if (!isWaveformColumn(extra)) {
                datasets.add(extra.withName(name + "_" + extra.name()).withAttributes(originOfPart(extra.name())));
            }
        }
        return datasets;
    }

    private Attributes originOfPart(String dataset) {
        return Attributes.NONE.withOrigin(
                SpyOrigin.FORMAT_ID,
                Value.Mapping.EMPTY.with(SpyOrigin.OBJECT, Value.of(name)).with(SpyOrigin.PART, Value.of(dataset)));
    }

    /** Without a rate, or with frames too large to stream, it is a plain array. */
    private Dataset continuous() {
        if (object.info().rate() == null || !object.data().hasFramesAlong(object.timeAxis())) {
            return Untimed.of(name, object.data().inSmallFrames());
        }
        Samples frames = object.data().framesAlong(object.timeAxis());
        return new Sampled(name, frames, object.timebase(), object.channels(frames), Attributes.NONE);
    }

    private Events events() {
        Samples rows = object.data().framesAlong(0);
        List<Column> columns = new ArrayList<>();
        UniqueNames names = new UniqueNames("_", List.of(Events.START));
        for (String column : object.info().dimord()) {
            columns.add(
                    column.equals(DataClass.SAMPLE)
                            ? Column.of(Events.START, rows.type(), Timebase.SAMPLES)
                            : Column.of(names.claim(column), rows.type(), ""));
        }
        List<Table> parts = new ArrayList<>();
        parts.add(new Table(
                columns,
                rows.length(),
                (first, count) -> Matrices.toColumns(rows.read(first, count), rows.type(), columns.size())));
        object.extras().stream().filter(this::isWaveformColumn).forEach(extra -> parts.add(waveforms(extra)));
        Attributes datatype =
                Attributes.NONE.with(DATATYPE, Value.of(object.kind() == DataClass.SPIKE ? SPIKE_TIMES : EVENT_TIMES));
        return new Events(name, TableViews.sideBySide(parts), object.timebase(), datatype);
    }

    /** Waveforms are a column of their spikes, so that they stay with them through any selection. */
    private boolean isWaveformColumn(Untimed extra) {
        return object.kind() == DataClass.SPIKE
                && extra.name().equals(WAVEFORM)
                && extra.content() instanceof Samples samples
                && samples.length() == object.data().shape().get(0)
                && waveformFitsColumn(samples.frameShape());
    }

    public static boolean waveformFitsColumn(List<Integer> waveformShape) {
        double values = StoredArray.valueCount(
                waveformShape.stream().map(Integer::longValue).toList());
        return !waveformShape.isEmpty()
                && waveformShape.size() < Hdf5Capacity.MAX_AXES
                && values >= 1
                && values <= MAX_WAVEFORM_VALUES;
    }

    private static Table waveforms(Untimed extra) {
        Samples samples = (Samples) extra.content();
        DataType type = new DataType.Array(samples.type(), samples.frameShape());
        return new Table(
                List.of(Column.of(WAVEFORM, type, "")),
                samples.length(),
                (first, rows) -> List.of(Cells.of(type, samples.read(first, rows))));
    }

    /** The fields that the dataset does not show by itself, as its attributes and origin. Blank ones are left out. */
    private Attributes attributes(Dataset data) {
        Map<String, Value> rest = unshownFields(data);
        Map<String, Value> values = new LinkedHashMap<>(data.attributes().values());
        values.put(InfoFields.DATACLASS, Value.of(object.kind().toString()));
        values.putAll(take(rest, attributeFields(object.kind())));
        Map<String, Value> originFields = take(rest, ORIGIN_FIELDS);
        if (data.content() instanceof Samples samples
                && (data instanceof Untimed || samples.frameShape().size() > 1)) {
            // Nothing else would tell the reader what the axes are.
            values.put(InfoFields.DIMORD, Values.texts(axes(data)));
        }
        if (data instanceof Untimed) {
            values.put(SHAPE, Values.integers(object.data().shape()));
        }
        if (!rest.isEmpty()) {
            values.put(OTHER_FIELDS, Value.of(rest));
        }
        if (!object.attributes().entries().isEmpty()) {
            values.put(HDF5_ATTRIBUTES, object.attributes());
        }
        Value.Mapping origin = Value.Mapping.EMPTY.with(SpyOrigin.OBJECT, Value.of(name));
        if (!object.suffix().equals("_" + name)) {
            origin = origin.with(SpyOrigin.SUFFIX, Value.of(object.suffix()));
        }
        if (!originFields.isEmpty()) {
            origin = origin.with(SpyOrigin.FIELDS, Value.of(originFields));
        }
        return Attributes.of(values).withOrigin(SpyOrigin.FORMAT_ID, origin);
    }

    /** Moves those of the named fields that are there into a new map. */
    private static Map<String, Value> take(Map<String, Value> fields, List<String> names) {
        Map<String, Value> taken = new LinkedHashMap<>();
        names.forEach(field -> taken.compute(field, (same, absent) -> fields.remove(field)));
        return taken;
    }

    private List<String> axes(Dataset data) {
        List<String> axes = new ArrayList<>(object.info().dimord());
        if (data instanceof Sampled) {
            axes.add(0, axes.remove(object.timeAxis()));
        }
        return axes;
    }

    /** The fields that are neither blank nor shown by the timebase or the channels. */
    private Map<String, Value> unshownFields(Dataset data) {
        Map<String, Value> rest = new LinkedHashMap<>(object.info().fields().entries());
        InfoFields.STORAGE_FIELDS.forEach(rest::remove);
        InfoFields.blank(
                        object.kind(),
                        object.extras().stream().map(Untimed::name).toList())
                .fields()
                .entries()
                .forEach(rest::remove);
        if (!(data instanceof Untimed)) {
            rest.remove(InfoFields.RATE);
        }
        if (data instanceof Sampled sampled && object.namesChannels(sampled.samples())) {
            rest.remove(InfoFields.CHANNEL);
        }
        return rest;
    }
}
