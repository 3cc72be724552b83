package dev.barkport.syncopy;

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
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The array and the fields of the object that a dataset was read from, as far as they still suit it. It may have been
 * cut or edited on its way, so nothing is taken on trust.
 *
 * @param waveform the spikes' waveforms, if they are a column
 * @param length how many samples a trial of all the data has
 */
record AdoptedData(Info info, Grid grid, Optional<Untimed> waveform, long length) {
    /** Empty if Syncopy would not load the dataset as an object of this class. */
    static Optional<AdoptedData> of(DataClass kind, Dataset dataset, Info info, Context context) throws IOException {
        if (kind.isDiscrete()) {
            return dataset instanceof Events events ? ofEvents(kind, events, info) : Optional.empty();
        }
        List<String> dimord = kind.allows(info.dimord()) ? info.dimord() : kind.dimord();
        Info ordered = info.with(Info.DIMORD, Values.texts(dimord));
        if (dataset instanceof Sampled sampled) {
            return ofSampled(kind, sampled, ordered, context);
        }
        return dataset instanceof Untimed untimed ? ofArray(kind, untimed, ordered) : Optional.empty();
    }

    private static Optional<AdoptedData> ofSampled(DataClass kind, Sampled sampled, Info info, Context context) {
        Samples frames = sampled.samples();
        int axis = info.dimord().indexOf(DataClass.TIME);
        if (frames.shape().size() != info.dimord().size()
                || frames.byteCount() == 0
                || !Info.isRate(sampled.timebase().hertz(), kind)) {
            return Optional.empty();
        }
        Grid grid = Grid.withTimeAt(axis, frames, context);
        Info timed = info.with(Info.RATE, requireNonNull(sampled.timebase().rate()));
        List<String> names = sampled.channels().stream().map(Channel::name).toList();
        if (frames.frameShape().size() == 1 && !names.stream().allMatch(String::isEmpty)) {
            timed = timed.with(Info.CHANNEL, Values.texts(names));
        }
        if (kind == DataClass.ANALOG
                && info.isExport()
                && sampled.channels().stream()
                        .anyMatch(channel -> !channel.units().isEmpty() || channel.scale() != null)) {
            timed = timed.with(Info.USER, ChannelUnits.addTo(timed.user(), sampled.channels()));
        }
        return grid.hasFramesAlong(axis) ? Optional.of(continuous(kind, timed, grid)) : Optional.empty();
    }

    private static Optional<AdoptedData> ofArray(DataClass kind, Untimed untimed, Info info) {
        List<Long> shape = Values.integers(untimed.attributes().get(NativeView.SHAPE));
        if (!(untimed.content() instanceof Samples samples)
                || samples.byteCount() == 0
                || shape.size() != info.dimord().size()
                || Collections.min(shape) < 1
                || Grid.size(shape) != Grid.size(samples.shape())
                || samples.frameBytes() > Grid.MAX_FRAME_BYTES
                || !endsAlike(shape, samples.shape())) {
            return Optional.empty();
        }
        Grid grid = new Grid(shape, samples);
        Value.Numeric rate = info.rate();
        boolean staysUntimed = rate == null
                || (Info.isRate(rate.doubleValue(), kind)
                        && !grid.hasFramesAlong(info.dimord().indexOf(DataClass.TIME)));
        Info timed = info.with(Info.RATE, rate == null ? Value.Null.INSTANCE : rate);
        return staysUntimed ? Optional.of(continuous(kind, timed, grid)) : Optional.empty();
    }

    /** Whether the second shape is the first with some of its first axes joined. */
    private static boolean endsAlike(List<Long> shape, List<Long> joined) {
        int kept = joined.size() - 1;
        return kept < shape.size()
                && shape.subList(shape.size() - kept, shape.size()).equals(joined.subList(1, joined.size()));
    }

    /** For labels that are null, Syncopy makes up its own. */
    private static AdoptedData continuous(DataClass kind, Info given, Grid grid) {
        Info info = given;
        for (String axis : kind.labelled()) {
            if (!info.labels(axis, grid.shape().get(info.dimord().indexOf(axis)))) {
                info = info.with(axis, Value.Null.INSTANCE);
            }
        }
        return new AdoptedData(
                info, grid, Optional.empty(), grid.shape().get(info.dimord().indexOf(DataClass.TIME)));
    }

    private static Optional<AdoptedData> ofEvents(DataClass kind, Events events, Info given) throws IOException {
        Table table = events.table();
        Optional<Untimed> waveform = kind == DataClass.SPIKE ? waveform(table) : Optional.empty();
        List<Column> columns = table.columns().subList(0, table.columns().size() - (waveform.isPresent() ? 1 : 0));
        List<String> dimord = dimord(kind, given, columns);
        ElementType type =
                (ElementType) table.columns().get(table.indexOf(Events.START)).type();
        Value.Numeric rate = events.timebase().rate();
        if (!kind.allows(dimord)
                || !type.isInteger()
                || !columns.stream().allMatch(column -> column.type() == type)
                || !countsSamples(events, Events.START)
                || events.timebase().offsetIn(Timebase.SAMPLES) != 0
                || (rate != null && !Info.isRate(rate.doubleValue(), kind))) {
            return Optional.empty();
        }
        Samples rows = Rows.matrix(table, type, columns.size());
        Census census = Census.of(kind, dimord, rows, events.name());
        if (!census.isSorted() || census.lastSample() < 0) {
            return Optional.empty();
        }
        Info info = given.with(Info.DIMORD, Values.texts(dimord))
                .with(Info.RATE, rate == null ? Value.Null.INSTANCE : rate);
        for (String column : kind.labelled()) {
            info = info.with(column, labels(column, census.codes(column), given, events.attributes()));
        }
        return Optional.of(new AdoptedData(info, Grid.of(rows), waveform, census.lastSample() + 1));
    }

    /** Whether the stored values of a column of times are numbers of samples. */
    static boolean countsSamples(Events events, String name) {
        Column column = events.table().column(name);
        String units = column.units().isEmpty() ? events.timeUnits() : column.units();
        return Timebase.symbol(units).equals(Timebase.SAMPLES) && Objects.requireNonNullElse(column.scale(), 1.0) == 1;
    }

    /** The names of the columns, unless one had to be renamed on reading. */
    private static List<String> dimord(DataClass kind, Info info, List<Column> columns) {
        List<String> names = columns.stream()
                .map(column -> column.name().equals(Events.START) ? DataClass.SAMPLE : column.name())
                .toList();
        List<String> stated = info.dimord();
        return kind.allows(stated)
                        && stated.contains(Events.START)
                        && stated.size() == names.size()
                        && stated.indexOf(DataClass.SAMPLE) == names.indexOf(DataClass.SAMPLE)
                ? stated
                : names;
    }

    private static Optional<Untimed> waveform(Table table) {
        int last = table.columns().size() - 1;
        if (table.indexOf(NativeView.WAVEFORM) == last
                && table.columns().get(last).type() instanceof DataType.Array array
                && array.element() instanceof ElementType type
                && NativeView.fitsColumn(array.shape())) {
            Samples samples = new Samples(
                    type,
                    table.length(),
                    array.shape(),
                    (first, into) -> into.put(table.read(first, into.limit() / array.size())
                            .get(last)
                            .bytes()));
            return Optional.of(Untimed.of(NativeView.WAVEFORM, samples));
        }
        return Optional.empty();
    }

    /** One label for each code that is still in use. */
    private static Value labels(String column, List<Long> codes, Info info, Attributes attributes) {
        Value stated = attributes.get(column + NativeView.CODES);
        List<Long> known = stated == null ? codes : Values.integers(stated.plain());
        Map<Long, String> byCode = new HashMap<>();
        if (info.labels(column, known.size())) {
            List<String> labels = Values.texts(info.get(column));
            IntStream.range(0, known.size()).forEach(i -> byCode.put(known.get(i), labels.get(i)));
        }
        return Values.texts(codes.stream()
                .map(code -> byCode.getOrDefault(code, column + (code + 1)))
                .toList());
    }
}
