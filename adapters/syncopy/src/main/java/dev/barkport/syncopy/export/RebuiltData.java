package dev.barkport.syncopy.export;

import static java.util.Objects.requireNonNull;

import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Channel;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import dev.barkport.syncopy.array.Matrices;
import dev.barkport.syncopy.array.StoredArray;
import dev.barkport.syncopy.object.ChannelUnits;
import dev.barkport.syncopy.object.DataClass;
import dev.barkport.syncopy.object.EventScan;
import dev.barkport.syncopy.object.InfoFields;
import dev.barkport.syncopy.view.ObjectView;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The array and the fields of an object that came from Syncopy, made again from its dataset. The dataset may have been
 * cut or edited since, so each fact is checked against what Syncopy would load.
 *
 * @param waveform the spikes' waveforms, if they are a column
 * @param length the samples in a trial that covers all the data
 */
record RebuiltData(InfoFields info, StoredArray array, Optional<Untimed> waveform, long length) {
    /** Empty if Syncopy would not load the dataset as an object of this class. */
    static Optional<RebuiltData> of(DataClass kind, Dataset dataset, InfoFields info, Context context)
            throws IOException {
        if (kind.isDiscrete()) {
            return dataset instanceof Events events ? ofEvents(kind, events, info) : Optional.empty();
        }
        List<String> dimord = kind.allowsDimord(info.dimord()) ? info.dimord() : kind.dimord();
        InfoFields ordered = info.with(InfoFields.DIMORD, Values.texts(dimord));
        if (dataset instanceof Sampled sampled) {
            return ofSampled(kind, sampled, ordered, context);
        }
        return dataset instanceof Untimed untimed ? ofArray(kind, untimed, ordered) : Optional.empty();
    }

    private static Optional<RebuiltData> ofSampled(DataClass kind, Sampled sampled, InfoFields info, Context context) {
        Samples frames = sampled.samples();
        int axis = info.dimord().indexOf(DataClass.TIME);
        if (frames.shape().size() != info.dimord().size()
                || frames.byteCount() == 0
                || !InfoFields.isValidRate(sampled.timebase().hertz(), kind)) {
            return Optional.empty();
        }
        StoredArray array = StoredArray.withTimeAt(axis, frames, context);
        InfoFields timed =
                info.with(InfoFields.RATE, requireNonNull(sampled.timebase().rate()));
        List<String> names = sampled.channels().stream().map(Channel::name).toList();
        if (frames.frameShape().size() == 1 && !names.stream().allMatch(String::isEmpty)) {
            timed = timed.with(InfoFields.CHANNEL, Values.texts(names));
        }
        boolean hasUnits =
                sampled.channels().stream().anyMatch(channel -> !channel.units().isEmpty() || channel.scale() != null);
        if (kind == DataClass.ANALOG && info.isExport() && hasUnits) {
            // Reading moved these from info to the channels.
            timed = timed.with(InfoFields.USER, ChannelUnits.addTo(timed.user(), sampled.channels()));
        }
        return array.hasFramesAlong(axis) ? Optional.of(continuous(kind, timed, array)) : Optional.empty();
    }

    private static Optional<RebuiltData> ofArray(DataClass kind, Untimed untimed, InfoFields info) {
        List<Long> shape = Values.integers(untimed.attributes().get(ObjectView.SHAPE));
        if (!(untimed.content() instanceof Samples samples)
                || samples.byteCount() == 0
                || shape.size() != info.dimord().size()
                || Collections.min(shape) < 1
                || StoredArray.valueCount(shape) != StoredArray.valueCount(samples.shape())
                || samples.frameBytes() > StoredArray.MAX_FRAME_BYTES
                || !hasFirstAxesJoined(shape, samples.shape())) {
            return Optional.empty();
        }
        StoredArray array = new StoredArray(shape, samples);
        Value.Numeric rate = info.rate();
        // Otherwise the reader would make a time series of it.
        boolean staysUntimed = rate == null
                || (InfoFields.isValidRate(rate.doubleValue(), kind)
                        && !array.hasFramesAlong(info.dimord().indexOf(DataClass.TIME)));
        InfoFields timed = info.with(InfoFields.RATE, rate == null ? Value.Null.INSTANCE : rate);
        return staysUntimed ? Optional.of(continuous(kind, timed, array)) : Optional.empty();
    }

    /** Whether the second shape is the first with some of its first axes joined. */
    private static boolean hasFirstAxesJoined(List<Long> shape, List<Long> joined) {
        int kept = joined.size() - 1;
        return kept < shape.size()
                && shape.subList(shape.size() - kept, shape.size()).equals(joined.subList(1, joined.size()));
    }

    /** Labels that no longer fit their axis become null, for which Syncopy makes up its own. */
    private static RebuiltData continuous(DataClass kind, InfoFields given, StoredArray array) {
        InfoFields info = given;
        for (String axis : kind.labelledAxes()) {
            if (!info.hasLabels(axis, array.shape().get(info.dimord().indexOf(axis)))) {
                info = info.with(axis, Value.Null.INSTANCE);
            }
        }
        return new RebuiltData(
                info, array, Optional.empty(), array.shape().get(info.dimord().indexOf(DataClass.TIME)));
    }

    private static Optional<RebuiltData> ofEvents(DataClass kind, Events events, InfoFields given) throws IOException {
        Table table = events.table();
        Optional<Untimed> waveform = kind == DataClass.SPIKE ? waveform(table) : Optional.empty();
        List<Column> columns = table.columns().subList(0, table.columns().size() - (waveform.isPresent() ? 1 : 0));
        List<String> dimord = dimord(kind, given, columns);
        ElementType type =
                (ElementType) table.columns().get(table.indexOf(Events.START)).type();
        Value.Numeric rate = events.timebase().rate();
        if (!kind.allowsDimord(dimord)
                || !type.isInteger()
                || !columns.stream().allMatch(column -> column.type() == type)
                || !countsSamples(events, Events.START)
                || events.timebase().offsetIn(Timebase.SAMPLES) != 0
                || (rate != null && !InfoFields.isValidRate(rate.doubleValue(), kind))) {
            return Optional.empty();
        }
        Samples rows = Matrices.ofTable(table, type, columns.size());
        EventScan scan = EventScan.of(kind, dimord, rows, events.name());
        if (!scan.isSorted() || scan.lastSample() < 0) {
            return Optional.empty();
        }
        InfoFields info = given.with(InfoFields.DIMORD, Values.texts(dimord))
                .with(InfoFields.RATE, rate == null ? Value.Null.INSTANCE : rate);
        for (String column : kind.labelledAxes()) {
            info = info.with(column, labels(column, scan.codes(column), given, events.attributes()));
        }
        return Optional.of(new RebuiltData(info, StoredArray.of(rows), waveform, scan.lastSample() + 1));
    }

    /** Whether the stored values of a column of times are numbers of samples. */
    static boolean countsSamples(Events events, String name) {
        Column column = events.table().column(name);
        String units = column.units().isEmpty() ? events.timeUnits() : column.units();
        return Timebase.symbol(units).equals(Timebase.SAMPLES) && Objects.requireNonNullElse(column.scale(), 1.0) == 1;
    }

    /** The names of the columns, unless one had to be renamed on reading. */
    private static List<String> dimord(DataClass kind, InfoFields info, List<Column> columns) {
        List<String> names = columns.stream()
                .map(column -> column.name().equals(Events.START) ? DataClass.SAMPLE : column.name())
                .toList();
        List<String> stated = info.dimord();
        return kind.allowsDimord(stated)
                        && stated.contains(Events.START)
                        && stated.size() == names.size()
                        && stated.indexOf(DataClass.SAMPLE) == names.indexOf(DataClass.SAMPLE)
                ? stated
                : names;
    }

    private static Optional<Untimed> waveform(Table table) {
        int last = table.columns().size() - 1;
        if (table.indexOf(ObjectView.WAVEFORM) == last
                && table.columns().get(last).type() instanceof DataType.Array array
                && array.element() instanceof ElementType type
                && ObjectView.waveformFitsColumn(array.shape())) {
            Samples samples = new Samples(
                    type,
                    table.length(),
                    array.shape(),
                    (first, into) -> into.put(table.read(first, into.limit() / array.size())
                            .get(last)
                            .bytes()));
            return Optional.of(Untimed.of(ObjectView.WAVEFORM, samples));
        }
        return Optional.empty();
    }

    /** One label for each code that is still in use. */
    private static Value labels(String column, List<Long> codes, InfoFields info, Attributes attributes) {
        Value stated = attributes.get(column + ObjectView.CODES_SUFFIX);
        List<Long> known = stated == null ? codes : Values.integers(stated.plain());
        Map<Long, String> byCode = new HashMap<>();
        if (info.hasLabels(column, known.size())) {
            List<String> labels = Values.texts(info.get(column));
            IntStream.range(0, known.size()).forEach(i -> byCode.put(known.get(i), labels.get(i)));
        }
        return Values.texts(codes.stream()
                .map(code -> byCode.getOrDefault(code, column + (code + 1)))
                .toList());
    }
}
