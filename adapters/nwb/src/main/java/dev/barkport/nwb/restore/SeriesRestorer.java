package dev.barkport.nwb.restore;

import dev.barkport.format.Buffers;
import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Channel;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Value;
import dev.barkport.nwb.column.ColumnViews;
import dev.barkport.nwb.hint.ExportHint;
import dev.barkport.nwb.hint.ExportNames;
import dev.barkport.nwb.hint.HintedObject;
import dev.barkport.nwb.hint.Piece;
import dev.barkport.nwb.hint.SeriesFields;
import dev.barkport.nwb.hint.Volts;
import dev.barkport.nwb.read.view.NwbFile;
import dev.barkport.nwb.read.view.NwbObject;
import dev.barkport.nwb.read.view.SeriesView;
import dev.barkport.nwb.schema.NwbNames;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Cuts each time series into the datasets that were joined and stacked in it. */
final class SeriesRestorer {
    /** What the writer gives a series. One that has more is left to the reader of foreign files, which carries it all. */
    private static final Set<String> MEMBERS = Set.of(
            NwbNames.DATA,
            NwbNames.TIMESTAMPS,
            NwbNames.STARTING_TIME,
            NwbNames.ELECTRODES,
            NwbNames.CHANNEL_CONVERSION);

    private static final Set<String> GROUP_ATTRIBUTES = Set.of(
            NwbNames.NAMESPACE, NwbNames.NEURODATA_TYPE, NwbNames.OBJECT_ID, NwbNames.DESCRIPTION, NwbNames.COMMENTS);

    private static final Set<String> DATA_ATTRIBUTES =
            Set.of(NwbNames.UNIT, NwbNames.CONVERSION, NwbNames.OFFSET, NwbNames.RESOLUTION);

    /** Shifting all timestamps rounds each anew, by a few of their last bits. */
    private static final double TIMESTAMP_TOLERANCE = 1e-9;

    private final NwbFile file;
    private final ExportHint hint;
    private final Context context;
    private @Nullable List<Channel> electrodes;
    private final BitSet usedElectrodes = new BitSet();

    SeriesRestorer(NwbFile file, ExportHint hint, Context context) {
        this.file = file;
        this.hint = hint;
        this.context = context;
    }

    /** Whether the channels of the restored datasets say all that the electrodes table does. */
    boolean usesAllElectrodes() {
        return electrodes != null && usedElectrodes.cardinality() == electrodes.size();
    }

    List<RestoredNode> restore(HintedObject object) throws IOException, ChangedObject {
        NwbObject group = file.find(object.path()).orElseThrow(() -> new ChangedObject("it is gone"));
        SeriesView series = SeriesView.of(group).orElseThrow(() -> new ChangedObject("it is no time series"));
        NwbObject data = series.data().orElseThrow(() -> new ChangedObject("it has no data"));
        ChangedObject.unless(
                MEMBERS.containsAll(group.children().keySet())
                        && data.attributes().stream().allMatch(attribute -> DATA_ATTRIBUTES.contains(attribute.name())),
                "it has gained further fields");
        if (!(data.content() instanceof Samples samples)
                || samples.frameBytes() == 0
                || samples.channelCount() > SeriesView.MAX_CHANNELS) {
            throw new ChangedObject("its data is of another kind");
        }
        List<Integer> widths = widths(object.pieces(), samples);
        long[] firstFrames = firstFrames(object.pieces(), widths.size(), samples.length());
        double rate = series.timestamps().isEmpty()
                ? series.rate()
                : object.layout().get(HintedObject.RATE) instanceof Value.Numeric hertz
                        ? hertz.doubleValue()
                        : Double.NaN;
        ChangedObject.unless(rate > 0 && Double.isFinite(rate), "it has no rate");
        double[] starts = starts(
                series,
                firstFrames,
                segment -> object.pieces().get(segment * widths.size()).seconds(2),
                rate);
        List<Channel> channels = channels(series, samples);
        SeriesFields fields = new SeriesFields(
                group.text(NwbNames.DESCRIPTION),
                group.text(NwbNames.COMMENTS),
                series.offset(),
                data.number(NwbNames.RESOLUTION, SeriesFields.NO_RESOLUTION));
        List<Samples> runs = widths.size() == 1
                ? List.of(samples)
                : context.split(samples, widths).stream()
                        .map(run -> run.reshape(List.of(run.valuesPerFrame())))
                        .toList();

        Map<String, Value> gained = gainedAttributes(group);
        List<RestoredNode> restored = new ArrayList<>();
        for (int segment = 0; segment < starts.length; segment++) {
            int from = 0;
            for (Samples run : runs) {
                Piece piece = object.pieces().get(restored.size());
                Sampled asRead = fields.asRead(
                        run.slice(firstFrames[segment], piece.integer(0)),
                        rate,
                        channels.subList(from, from + run.channelCount()));
                Dataset dataset = with(piece.hint().restore(asRead, group.place(), context), gained);
                restored.add(new RestoredNode(
                        piece, series.isElectrical() ? withStoredVolts(dataset, asRead) : dataset, starts[segment]));
                from += run.channelCount();
            }
        }
        Arrays.stream(series.electrodeRows()).forEach(row -> usedElectrodes.set((int) row));
        return restored;
    }

    /** What a user has added, such as {@code filtering}, and a type that the writer does not give. */
    private static Map<String, Value> gainedAttributes(NwbObject series) {
        Map<String, Value> gained = new LinkedHashMap<>();
        series.attributes().forEach(attribute -> gained.put(attribute.name(), series.attribute(attribute.name())));
        gained.keySet().removeAll(GROUP_ATTRIBUTES);
        if (!List.of("TimeSeries", "ElectricalSeries").contains(series.type())) {
            gained.put(NwbNames.NEURODATA_TYPE, Value.of(series.type()));
        }
        return gained;
    }

    private static Dataset with(Dataset dataset, Map<String, Value> gained) {
        if (gained.isEmpty()) {
            return dataset;
        }
        Map<String, Value> all = new LinkedHashMap<>(dataset.attributes().values());
        all.putAll(gained);
        return dataset.withAttributes(Attributes.of(all));
    }

    /** The channels of each dataset that lies side by side with others. */
    private static List<Integer> widths(List<Piece> pieces, Samples samples) throws ChangedObject {
        List<Integer> widths = new ArrayList<>();
        for (long left = samples.channelCount(); left > 0; ) {
            long width =
                    widths.size() < pieces.size() ? pieces.get(widths.size()).integer(1) : 0;
            ChangedObject.unless(width > 0 && width <= left, "it has another number of channels");
            widths.add((int) width);
            left -= width;
        }
        ChangedObject.unless(
                pieces.size() % widths.size() == 0
                        && IntStream.range(0, pieces.size())
                                .allMatch(i -> pieces.get(i).integer(1) == widths.get(i % widths.size())),
                "it has another number of channels");
        return widths;
    }

    /** Where each entry's segment begins, and then where the last one ends. */
    private static long[] firstFrames(List<Piece> pieces, int perSegment, long length) throws ChangedObject {
        long[] firstFrames = new long[pieces.size() / perSegment + 1];
        for (int i = 1; i < firstFrames.length; i++) {
            long frames = pieces.get((i - 1) * perSegment).integer(0);
            ChangedObject.unless(frames > 0 && frames <= length - firstFrames[i - 1], "it has fewer frames");
            firstFrames[i] = firstFrames[i - 1] + frames;
        }
        ChangedObject.unless(firstFrames[firstFrames.length - 1] == length, "it has more frames");
        return firstFrames;
    }

    private double[] starts(SeriesView series, long[] firstFrames, IntToDoubleFunction written, double rate)
            throws IOException, ChangedObject {
        double[] starts = new double[firstFrames.length - 1];
        if (series.timestamps().isEmpty()) {
            double start = series.startingTime();
            ChangedObject.unless(Double.isFinite(start), "it has no start");
            Arrays.setAll(starts, segment -> start + (double) firstFrames[segment] / rate);
            return starts;
        }
        Samples times = series.timestamps()
                .get()
                .vector()
                .filter(stored -> stored.type() == ElementType.FLOAT64 && stored.length() == firstFrames[starts.length])
                .orElseThrow(() -> new ChangedObject("its timestamps are others"));
        // Reading each segment's first timestamp can mean unpacking them all, so the written starts are tried first.
        Arrays.setAll(starts, written);
        int last = starts.length - 1;
        if (times.readDoubles(0, 1)[0] == starts[0]
                && times.readDoubles(firstFrames[last], 1)[0] == starts[last]
                && (context.describing() || isRegular(times, firstFrames, starts, rate))) {
            return starts;
        }
        for (int segment = 0; segment < starts.length; segment++) {
            starts[segment] = times.readDoubles(firstFrames[segment], 1)[0];
        }
        ChangedObject.unless(
                context.describing() || isRegular(times, firstFrames, starts, rate),
                "its timestamps no longer follow the rate");
        return starts;
    }

    /** Reads all timestamps, since a rate will stand for them. */
    private boolean isRegular(Samples times, long[] firstFrames, double[] starts, double rate) throws IOException {
        AtomicBoolean regular = new AtomicBoolean(true);
        int step = times.blockFrames();
        context.workers().forEach((times.length() + step - 1) / step, block -> {
            context.checkCancelled();
            long first = block * step;
            long end = Math.min(times.length(), first + step);
            ByteBuffer stored = Buffers.take((int) (end - first) * Double.BYTES);
            try {
                times.read(first, stored);
                int segment = ColumnViews.runOf(firstFrames, first);
                for (long frame = first; frame < end; frame++) {
                    segment += frame == firstFrames[segment + 1] ? 1 : 0;
                    double expected = starts[segment] + (double) (frame - firstFrames[segment]) / rate;
                    double found = stored.getDouble((int) (frame - first) * Double.BYTES);
                    if (found != expected
                            && !(Math.abs(found - expected) <= TIMESTAMP_TOLERANCE + 4 * Math.ulp(expected))) {
                        regular.set(false);
                    }
                }
            } finally {
                Buffers.give(stored);
            }
        });
        return regular.get();
    }

    private List<Channel> channels(SeriesView series, Samples samples) throws IOException, ChangedObject {
        double[] factors = series.channelConversion();
        if (!series.isElectrical()) {
            ChangedObject.unless(factors.length == 0, "it has gained further fields");
            return Collections.nCopies(
                    samples.channelCount(), SeriesFields.channel(series.unit(), series.conversion()));
        }
        List<Channel> table = electrodes();
        long[] rows = series.electrodeRows();
        ChangedObject.unless(
                series.electrodeTablePath().equals(ExportNames.ELECTRODES)
                        && series.unit().equals(Volts.UNIT)
                        && rows.length == samples.channelCount()
                        && (factors.length == 0 || factors.length == rows.length)
                        && Arrays.stream(rows).allMatch(row -> row >= 0 && row < table.size()),
                "its electrodes are others");
        return IntStream.range(0, rows.length)
                .mapToObj(i -> table.get((int) rows[i])
                        .withScale(series.conversion() * (factors.length == 0 ? 1 : factors[i])))
                .toList();
    }

    private List<Channel> electrodes() throws IOException, ChangedObject {
        if (electrodes == null) {
            StoredTable table = StoredTable.at(file, ExportNames.ELECTRODES);
            Cells names = table.read(NwbNames.CHANNEL_NAME);
            List<Map<String, Value>> rows = table.readAttributes(
                    Set.of(NwbNames.CHANNEL_NAME, ExportNames.GROUP), hint.renamedIn(ExportNames.ELECTRODES));
            electrodes = IntStream.range(0, rows.size())
                    .mapToObj(row -> new Channel(names.getText(row), Volts.SYMBOL, null, Attributes.of(rows.get(row))))
                    .toList();
        }
        return electrodes;
    }

    /** The source's units hold only together with its scale. So a channel whose factor has been edited stays in volts. */
    private static Dataset withStoredVolts(Dataset restored, Sampled asRead) {
        if (!(restored instanceof Sampled sampled)
                || sampled.channels().size() != asRead.channels().size()) {
            return restored;
        }
        List<Channel> channels = new ArrayList<>();
        for (Channel channel : sampled.channels()) {
            Channel stored = asRead.channels().get(channels.size());
            channels.add(
                    Volts.factor(channel) == Volts.factor(stored)
                            ? channel
                            : channel.withUnits(stored.units()).withScale(stored.scale()));
        }
        return sampled.withChannels(channels);
    }
}
