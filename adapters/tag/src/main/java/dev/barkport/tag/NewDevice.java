package dev.barkport.tag;

import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.model.Cells;
import dev.barkport.model.Dataset;
import dev.barkport.model.Events;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleToLongFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;

/** Makes up a device, with buffers and their times, for a dataset that no tag's device accounts for. */
final class NewDevice {
    /** The padding is in lower case, the only spelling that the reference deserializer takes. */
    private static final String HEADER = "BTx";

    private static final int HEADER_BYTES = 6;
    private static final int BUFFER_BYTES = 8192;

    /** Buffers this small are still better than filling up the last with zeros that other readers take for data. */
    private static final int MIN_DATA_BYTES = 64;

    /** Keeps buffers far closer together than the clock's wraps. */
    private static final int MAX_BUFFER_SECONDS = 600;

    private NewDevice() {}

    /** How many channels the dataset's device has. It may be more than a header can list. */
    static long channels(Dataset dataset) {
        if (dataset.content() instanceof Table table) {
            return table.rowBytes() > Device.MAX_BUFFER_BYTES / 2
                    ? table.rowBytes()
                    : Packing.format(table.columns()).length() - 1;
        }
        Samples samples = (Samples) dataset.content();
        return (long) samples.valuesPerFrame() * Packing.format(samples.type()).length();
    }

    static Feed feed(Dataset dataset, String name, int id, Store store, String place, Context context)
            throws IOException {
        String format = dataset.content() instanceof Samples samples
                ? Packing.format(Packing.stored(samples.type())).repeat(samples.valuesPerFrame())
                : Packing.format(((Table) dataset.content()).columns());
        int size = Layout.parse(format).size();
        int capacity = capacity(dataset, size);
        Map<String, Value> json = new LinkedHashMap<>();
        json.put(Declaration.ID, Value.of(id));
        if (dataset instanceof Sampled sampled) {
            json.put(Declaration.TIME, Value.of(Math.round(capacity * Clock.PER_SECOND / PackedTimes.hertz(sampled))));
        }
        json.put(Declaration.HEADER, Value.of(HEADER));
        json.put(Declaration.SPLIT, Value.of(false));
        json.put(Declaration.DATA, Value.of(format));
        json.put(Declaration.SIZE, Value.of(HEADER_BYTES + (long) capacity * size));
        json.put(Declaration.NAMES, Values.texts(Packing.channelNames(dataset)));
        Device device = new Declaration(name, Value.of(json), dataset.name(), ignored -> {}).device(List.of());
        Schedule schedule = Schedule.empty(device, store).inOrderOfTime();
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
        return new Feed(OtherKeys.put(device, dataset.attributes()), Packing.pack(dataset, size), schedule);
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
    private static int capacity(Dataset dataset, int size) {
        long length = dataset.content().length();
        double most =
                dataset instanceof Sampled sampled ? MAX_BUFFER_SECONDS * PackedTimes.hertz(sampled) : Double.MAX_VALUE;
        int usual = (int) Math.max(1, Math.min(most, (double) (BUFFER_BYTES - HEADER_BYTES) / size));
        if (length <= usual) {
            return length == 0 ? usual : (int) length;
        }
        int least = dataset instanceof Events ? 1 : Math.min(usual, (MIN_DATA_BYTES + size - 1) / size);
        return IntStream.concat(
                        IntStream.iterate(usual, n -> n >= least, n -> n - 1),
                        IntStream.rangeClosed(usual, (int) Math.min(most, 8.0 * usual)))
                .filter(n -> length % n == 0)
                .findFirst()
                .orElse(usual);
    }

    private static void scheduleFrames(Sampled sampled, int capacity, Schedule schedule, ClockRangeCheck range)
            throws IOException {
        LongUnaryOperator tickOf = PackedTimes.ofFrames(sampled);
        long length = sampled.samples().length();
        if (length > 0 && tickOf.applyAsLong(0) < 0) {
            range.add(tickOf.applyAsLong(0));
        }
        for (long end = capacity; end - capacity < length; end += capacity) {
            long tick = tickOf.applyAsLong(end - 1);
            range.add(tick);
            add(schedule, Math.min(end, length), tick);
        }
    }

    /** A buffer is written once its latest event has happened, and never before the buffer ahead of it. */
    private static void scheduleEvents(Events events, int capacity, Schedule schedule, ClockRangeCheck range)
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
                    add(schedule, end, latest[0]);
                }
            }
        });
    }

    /** The reference deserializer takes a buffer whose time reads 0 for one without a time, and stops. */
    private static void add(Schedule schedule, long end, long micros) throws IOException {
        schedule.ends().add(end);
        schedule.times().add((int) micros == 0 ? micros + 1 : micros);
    }
}
