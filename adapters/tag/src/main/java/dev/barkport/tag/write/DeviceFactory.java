package dev.barkport.tag.write;

import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.model.Cells;
import dev.barkport.model.Dataset;
import dev.barkport.model.Events;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import dev.barkport.tag.buffer.RecordLayout;
import dev.barkport.tag.clock.WrappingClock;
import dev.barkport.tag.header.CustomKeys;
import dev.barkport.tag.header.DeviceParser;
import dev.barkport.tag.header.TagDevice;
import dev.barkport.tag.header.UnitKeys;
import dev.barkport.tag.packing.DatasetPacking;
import dev.barkport.tag.packing.PackedTimes;
import dev.barkport.tag.read.BufferSchedule;
import dev.barkport.tag.series.SeriesStore;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleToLongFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;

/** Makes up a device, with buffers and their times, for a dataset that belongs to none of a tag's own. */
public final class DeviceFactory {
    /** The padding is in lower case, the only spelling that the reference deserializer takes. */
    private static final String HEADER = "BTx";

    private static final int HEADER_BYTES = 6;
    /** The size in the specification's examples. */
    private static final int BUFFER_BYTES = 8192;

    /** Buffers may be this many times as large, if that leaves the last one full. */
    private static final int MAX_ENLARGEMENT = 8;

    /** Buffers this small are still better than filling up the last with zeros that other readers take for data. */
    private static final int MIN_DATA_BYTES = 64;

    /** Keeps buffers far closer together than the clock's wraps. */
    private static final int MAX_BUFFER_SECONDS = 600;

    private DeviceFactory() {}

    /** How many channels the dataset's device has. It may be more than a header can list. */
    static long channelCount(Dataset dataset) {
        if (dataset.content() instanceof Table table) {
            // A huge row is past the limit anyway, and its format string need not be built. T is no channel.
            return table.rowBytes() > RecordLayout.MAX_BUFFER_BYTES / 2
                    ? table.rowBytes()
                    : DatasetPacking.format(table.columns()).length() - 1;
        }
        Samples samples = (Samples) dataset.content();
        return (long) samples.valuesPerFrame()
                * DatasetPacking.format(samples.type()).length();
    }

    public static BufferSource create(
            Dataset dataset, String name, int id, SeriesStore store, String place, Context context) throws IOException {
        String format = dataset.content() instanceof Samples samples
                ? DatasetPacking.format(DatasetPacking.storedType(samples.type()))
                        .repeat(samples.valuesPerFrame())
                : DatasetPacking.format(((Table) dataset.content()).columns());
        int size = RecordLayout.parse(format).size();
        int capacity = chooseCapacity(dataset, size);
        Map<String, Value> json = new LinkedHashMap<>();
        json.put(DeviceParser.ID, Value.of(id));
        if (dataset instanceof Sampled sampled) {
            json.put(
                    DeviceParser.TIME,
                    Value.of(Math.round(capacity * WrappingClock.TICKS_PER_SECOND / PackedTimes.hertz(sampled))));
        }
        json.put(DeviceParser.HEADER, Value.of(HEADER));
        json.put(DeviceParser.SPLIT_CHANNEL, Value.of(false));
        json.put(DeviceParser.DATA, Value.of(format));
        json.put(DeviceParser.BUFFER_SIZE, Value.of(HEADER_BYTES + (long) capacity * size));
        json.put(DeviceParser.CHANNEL_NAMES, Values.texts(DatasetPacking.channelNames(dataset)));
        TagDevice device = new DeviceParser(name, Value.of(json), dataset.name(), ignored -> {}).parse(List.of());
        BufferSchedule schedule = BufferSchedule.empty(device, store).inOrderOfTime();
        ClockRangeCheck range = new ClockRangeCheck();
        if (dataset instanceof Sampled sampled) {
            scheduleFrames(sampled, capacity, schedule, range);
        } else {
            scheduleEvents((Events) dataset, capacity, schedule, range);
        }
        if (dataset.content().length() > 0) {
            range.report(place, context);
            reportWhatOthersMisread(dataset, format, place, context);
        }
        return new BufferSource(
                CustomKeys.putInto(device, UnitKeys.agreeingAttributes(dataset)),
                DatasetPacking.pack(dataset, size),
                schedule);
    }

    private static void reportWhatOthersMisread(Dataset dataset, String format, String place, Context context) {
        if (!PackedTimes.areKnown(dataset)) {
            context.warn(
                    "unknown-time",
                    place,
                    "its rate, units or offset do not tell its times in seconds, so other programs read"
                            + " made-up ones from the tag's clock; --set states what is missing");
        }
        if (format.contains("d")) {
            context.note(
                    "float64-values",
                    place,
                    "it holds float64, which the specification allows and the reference deserializer cannot read");
        }
    }

    /** Samples per buffer: if possible, a number that leaves the last buffer full. */
    private static int chooseCapacity(Dataset dataset, int size) {
        long length = dataset.content().length();
        double most =
                dataset instanceof Sampled sampled ? MAX_BUFFER_SECONDS * PackedTimes.hertz(sampled) : Double.MAX_VALUE;
        int usual = (int) Math.max(1, Math.min(most, (double) (BUFFER_BYTES - HEADER_BYTES) / size));
        if (length <= usual) {
            return length == 0 ? usual : (int) length;
        }
        int least = dataset instanceof Events ? 1 : Math.min(usual, (MIN_DATA_BYTES + size - 1) / size);
        // The nearest divisor of the length below the usual count, else the nearest above it.
        return IntStream.concat(
                        IntStream.iterate(usual, n -> n >= least, n -> n - 1),
                        IntStream.rangeClosed(usual, (int) Math.min(most, (double) MAX_ENLARGEMENT * usual)))
                .filter(n -> length % n == 0)
                .findFirst()
                .orElse(usual);
    }

    private static void scheduleFrames(Sampled sampled, int capacity, BufferSchedule schedule, ClockRangeCheck range)
            throws IOException {
        LongUnaryOperator tickOf = PackedTimes.ofFrames(sampled);
        long length = sampled.samples().length();
        if (length > 0 && tickOf.applyAsLong(0) < 0) {
            range.add(tickOf.applyAsLong(0));
        }
        for (long end = capacity; end - capacity < length; end += capacity) {
            long tick = tickOf.applyAsLong(end - 1);
            range.add(tick);
            addBuffer(schedule, Math.min(end, length), tick);
        }
    }

    /** A buffer is written once its latest event has happened, and never before the buffer ahead of it. */
    private static void scheduleEvents(Events events, int capacity, BufferSchedule schedule, ClockRangeCheck range)
            throws IOException {
        DoubleToLongFunction tickOf = PackedTimes.ofStarts(events);
        Table table = events.table();
        long[] latest = {0};
        table.forEachBatch((first, batch) -> {
            Cells starts = batch.get(table.indexOf(Events.START));
            for (int row = 0; row < starts.length(); row++) {
                long tick = tickOf.applyAsLong(starts.getDouble(row));
                range.add(tick);
                latest[0] = Math.max(latest[0], tick);
                long end = first + row + 1;
                if (end % capacity == 0 || end == table.length()) {
                    addBuffer(schedule, end, latest[0]);
                }
            }
        });
    }

    /** Adds a buffer. A time that would read 0 becomes 1, since the reference deserializer stops at 0.  */
    private static void addBuffer(BufferSchedule schedule, long end, long micros) throws IOException {
        schedule.ends().add(end);
        schedule.times().add((int) micros == 0 ? micros + 1 : micros);
    }
}
