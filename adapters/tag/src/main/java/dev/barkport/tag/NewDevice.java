package dev.barkport.tag;

import dev.barkport.common.Values;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

    static Feed feed(Dataset dataset, String name, int id, Store store) throws IOException {
        String format = dataset.content() instanceof Samples samples
                ? Packing.format(Packing.stored(samples.type())).repeat(samples.valuesPerFrame())
                : Packing.format(((Table) dataset.content()).columns());
        int size = Layout.parse(format).size();
        int capacity = capacity(dataset, size);
        Map<String, Value> json = new LinkedHashMap<>();
        json.put(Declaration.ID, Value.of(id));
        if (dataset instanceof Sampled sampled) {
            json.put(Declaration.TIME, Value.of(Math.round(capacity * Clock.PER_SECOND / hertz(sampled))));
        }
        json.put(Declaration.HEADER, Value.of(HEADER));
        json.put(Declaration.SPLIT, Value.of(false));
        json.put(Declaration.DATA, Value.of(format));
        json.put(Declaration.SIZE, Value.of(HEADER_BYTES + (long) capacity * size));
        json.put(Declaration.NAMES, Values.texts(channelNames(dataset)));
        Device device = new Declaration(name, Value.of(json), dataset.name(), Header.Faults.IGNORED).device(List.of());
        return new Feed(
                OtherKeys.put(device, dataset.attributes()),
                Packing.pack(dataset, size),
                schedule(dataset, device, store));
    }

    /** The dataset's rate, if the clock can express it at all. */
    private static double hertz(Sampled sampled) {
        double hertz = sampled.timebase().hertz();
        return hertz > 1e-9 && Double.isFinite(hertz) ? hertz : 1;
    }

    /** Samples per buffer: if possible, a number that leaves the last buffer full. */
    private static int capacity(Dataset dataset, int size) {
        long length = dataset.content().length();
        double most = dataset instanceof Sampled sampled ? MAX_BUFFER_SECONDS * hertz(sampled) : Double.MAX_VALUE;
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

    private static List<String> channelNames(Dataset dataset) {
        List<String> names = new ArrayList<>();
        if (dataset instanceof Sampled sampled) {
            Samples samples = sampled.samples();
            boolean described = sampled.channels().size() == samples.valuesPerFrame();
            int width = Packing.format(samples.type()).length();
            for (int i = 0; i < samples.valuesPerFrame(); i++) {
                String name = described ? sampled.channels().get(i).name() : "";
                addNames(names, name.isEmpty() ? "ch" + i : name, samples.type(), width);
            }
        } else {
            for (Column column : ((Table) dataset.content()).columns()) {
                addNames(
                        names,
                        column.name(),
                        column.type(),
                        Packing.format(column).length());
            }
        }
        return names;
    }

    private static void addNames(List<String> names, String name, DataType type, int width) {
        if (width == 1) {
            names.add(name);
        } else if (type instanceof ElementType element) {
            names.add(name + (element.isComplex() ? "_real" : "_low"));
            names.add(name + (element.isComplex() ? "_imag" : "_high"));
        } else {
            IntStream.range(0, width).forEach(i -> names.add(name + "_" + i));
        }
    }

    private static Schedule schedule(Dataset dataset, Device device, Store store) throws IOException {
        Schedule schedule = Schedule.empty(device, store).inOrderOfTime();
        long length = dataset.content().length();
        int capacity = device.capacity();
        if (dataset instanceof Sampled sampled) {
            double offset = sampled.timebase().offsetIn(Timebase.SECONDS);
            for (long end = capacity; end - capacity < length; end += capacity) {
                double seconds = (Double.isFinite(offset) ? offset : 0) + (double) (end - 1) / hertz(sampled);
                add(schedule, Math.min(end, length), Math.round(seconds * Clock.PER_SECOND));
            }
        } else {
            scheduleEvents((Events) dataset, capacity, schedule);
        }
        return schedule;
    }

    /** A buffer is written once its latest event has happened, and never before the buffer ahead of it. */
    private static void scheduleEvents(Events events, int capacity, Schedule schedule) throws IOException {
        Table table = events.table();
        long[] latest = {0};
        table.forEachBatch((first, batch) -> {
            Cells starts = batch.get(table.indexOf(Events.START));
            for (int row = 0; row < starts.length(); row++) {
                latest[0] = Math.max(latest[0], Packing.micros(events, starts.getDouble(row)));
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
