package dev.barkport.tag;

import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Buffers;
import dev.barkport.model.Channel;
import dev.barkport.model.Column;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Node;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rebuilds the buffers of a tag's device from the datasets that it was read as. */
final class Replay {
    /** Beyond these, a timebase was changed on purpose, and the old ticks would contradict it. */
    private static final double RATE_TOLERANCE = 1e-4;

    private static final double OFFSET_TOLERANCE_FRAMES = 0.5;

    private final Device device;
    private final DeviceData data;
    private final List<Samples> frames;
    private final Series ticks;
    private final Schedule schedule;
    private final long length;

    /** Set once a value is found that the device's 24 bits cannot hold. */
    private boolean overflowed;

    private Replay(Device device, DeviceData data, Store store) {
        this.device = device;
        this.data = data;
        this.frames = data.runs().stream()
                .filter(run -> !run.isEmpty())
                .map(run ->
                        Samples.concatenate(run.stream().map(Sampled::samples).toList()))
                .toList();
        this.ticks = new Series(store);
        this.schedule = Schedule.empty(device, store);
        Events clock = data.clock();
        this.length = !frames.isEmpty()
                ? frames.get(0).length()
                : clock == null ? 0 : clock.table().length();
    }

    /** Empty unless the members, by name, hold everything that the device's buffers need. They may hold none of it. */
    static Optional<Replay> find(Device device, Names names, Map<String, Node> members, Store store)
            throws IOException {
        Names.OfDevice own = names.of(device);
        List<List<Sampled>> runs = new ArrayList<>();
        for (Run run : device.runs()) {
            List<Sampled> stretches = new ArrayList<>();
            String name = own.runs().get(runs.size());
            while (members.get(names.stretch(name, stretches.size())) instanceof Sampled stretch) {
                stretches.add(stretch);
            }
            runs.add(stretches);
            if (!stretches.stream().allMatch(stretch -> fits(run, stretch.samples()))
                    || !lengths(stretches).equals(lengths(runs.get(0)))) {
                return Optional.empty();
            }
        }
        DeviceData data = new DeviceData(
                runs,
                members.get(own.clock()) instanceof Events clock ? clock : null,
                members.get(own.buffers()) instanceof Events buffers ? buffers : null);
        Replay replay = new Replay(described(renamed(device, runs), runs), data, store);
        return data.datasets().isEmpty() || replay.load() ? Optional.of(replay) : Optional.empty();
    }

    private static boolean fits(Run run, Samples samples) {
        int channels = run.fields().size();
        return samples.type() == run.type()
                && samples.frameShape().equals(channels == 1 ? List.of() : List.of(channels));
    }

    private static List<Long> lengths(List<Sampled> stretches) {
        return stretches.stream().map(stretch -> stretch.samples().length()).toList();
    }

    /** The device with the channel names that its datasets now have. */
    private static Device renamed(Device device, List<List<Sampled>> runs) throws BarkportException {
        List<String> names = runs.stream()
                .flatMap(run -> run.stream().limit(1))
                .flatMap(stretch -> stretch.channels().stream().map(Channel::name))
                .toList();
        if (names.isEmpty() || names.contains("") || names.equals(device.channels())) {
            return device;
        }
        List<String> listed = IntStream.range(0, names.size())
                .filter(i -> device.sample().values().get(i).isNamed())
                .mapToObj(names::get)
                .toList();
        Value json = device.json().with(Declaration.NAMES, Values.texts(listed));
        return new Declaration(device.name(), json, device.name(), ignored -> {}).device(List.of());
    }

    /** The device with its datasets' attributes. Where they disagree, the first that was edited goes into the header. */
    private static Device described(Device device, List<List<Sampled>> runs) {
        return runs.stream()
                .flatMap(List::stream)
                .map(stretch -> OtherKeys.put(device, stretch.attributes()))
                .filter(edited -> !edited.json().equals(device.json()))
                .findFirst()
                .orElse(device);
    }

    /** Takes ticks and schedule from the tables, and tells whether they account for the samples. */
    private boolean load() throws IOException {
        Events clock = data.clock();
        Events buffers = data.buffers();
        Column start = Column.of(Events.START, ElementType.INT64, "");
        if (frames.size() != data.runs().size() && length > 0) {
            return false;
        } else if (!isInMicroseconds(clock) || !isInMicroseconds(buffers)) {
            return false;
        } else if (clock != null && !load(clock.table(), Map.of(start, ticks))) {
            return false;
        } else if (buffers != null) {
            Map<Column, Series> columns = new HashMap<>(Map.of(
                    start,
                    schedule.times(),
                    Column.of(DeviceData.ORDER, ElementType.INT64, ""),
                    schedule.order(),
                    Column.of(DeviceData.END, ElementType.INT64, ""),
                    schedule.ends()));
            List<Column> extras = DeviceData.extraColumns(device);
            for (int i = 0; i < extras.size(); i++) {
                columns.put(extras.get(i), schedule.extras().get(i));
            }
            if (!load(buffers.table(), columns)) {
                return false;
            }
        }
        return complete();
    }

    /** Whether a table's values, if there is one, are still ticks: its units, scale or offset may have been edited. */
    private static boolean isInMicroseconds(@Nullable Events events) {
        return events == null
                || (events.perSecond(Events.START) == Clock.PER_SECOND
                        && events.timebase().offsetIn(Timebase.SECONDS) == 0);
    }

    /** Tells whether each of the table's columns is one of those given, by name and type. */
    private static boolean load(Table table, Map<Column, Series> known) throws IOException {
        List<Series> targets = table.columns().stream()
                .map(column -> known.get(Column.of(column.name(), column.type(), "")))
                .filter(Objects::nonNull)
                .toList();
        if (targets.size() < table.columns().size()) {
            return false;
        }
        table.forEachBatch((first, batch) -> {
            for (int column = 0; column < batch.size(); column++) {
                ByteBuffer bytes = batch.get(column).bytes();
                int size = batch.get(column).type().size();
                for (int at = 0; at < bytes.limit(); at += size) {
                    targets.get(column).add(Field.getBits(bytes, at, size));
                }
            }
        });
        return true;
    }

    /** Fills in what no table gives: buffers are full, and written with their last sample. */
    private boolean complete() throws IOException {
        if (schedule.ends().size() == 0) {
            for (long start = 0; start < length; start += device.capacity()) {
                schedule.ends().add(Math.min(length, start + device.capacity()));
            }
        }
        long buffers = schedule.ends().size();
        boolean perSample = device.sample().isTimed();
        if (ticks.size() != (perSample ? length : device.isTimed() ? buffers : 0) || !endsAreValid()) {
            return false;
        }
        if (data.buffers() == null) {
            Series.Cursor ends = schedule.ends().cursor();
            Series.Cursor times = ticks.cursor();
            for (long i = 0; i < buffers; i++) {
                schedule.times()
                        .add(
                                device.isTimed()
                                        ? times.get(perSample ? ends.get(i) - 1 : i)
                                        : Math.round((double) (i + 1) * device.interval()));
            }
        }
        return schedule.buffers() == buffers && schedule.extras().stream().allMatch(extra -> extra.size() == buffers);
    }

    private boolean endsAreValid() throws IOException {
        Series.Cursor ends = schedule.ends().cursor();
        long previous = 0;
        for (long i = 0; i < schedule.ends().size(); i++) {
            if (ends.get(i) < previous || ends.get(i) > previous + device.capacity()) {
                return false;
            }
            previous = ends.get(i);
        }
        return previous == length;
    }

    Device device() {
        return device;
    }

    DeviceData data() {
        return data;
    }

    /** All frames of each run; none if the device is silent. */
    List<Samples> frames() {
        return frames;
    }

    /** The length that a hint must state, since no time shows where the last buffer's samples end; or -1. */
    long hiddenLength() {
        return device.sample().isTimed() || length % device.capacity() == 0 ? -1 : length;
    }

    boolean knowsOrder() {
        return schedule.order().size() == schedule.buffers();
    }

    Feed feed(boolean byOrder) {
        Samples records =
                new Samples(ElementType.UINT8, length, List.of(device.sample().size()), this::encode);
        return new Feed(device, records, byOrder ? schedule : schedule.inOrderOfTime());
    }

    private void encode(long first, ByteBuffer into) throws IOException {
        Layout sample = device.sample();
        int count = into.limit() / sample.size();
        if (!sample.padding().isEmpty()) {
            into.put(0, new byte[into.limit()]);
        }
        List<Run> runs = device.runs();
        for (int i = 0; i < runs.size(); i++) {
            ByteBuffer values = Buffers.take(count * frames.get(i).frameBytes());
            frames.get(i).read(first, values);
            overflowed |= !runs.get(i).encode(values, into, sample.size());
            Buffers.give(values);
        }
        if (sample.isTimed()) {
            Series.Cursor times = ticks.cursor();
            for (int i = 0; i < count; i++) {
                into.putInt(i * sample.size() + sample.time(), (int) times.get(first + i));
            }
        }
    }

    /** Whether a track that was fed with this device's buffers has the datasets' values, lengths and times. */
    boolean isReadBackAs(Track track, Timing timing) throws IOException {
        boolean same = !overflowed
                && track.frames() == length
                && (!device.isTimed() || track.ticks().sameAs(ticks))
                && track.schedule().times().sameAs(schedule.times())
                && (!device.sample().isTimed() || track.schedule().ends().sameAs(schedule.ends()));
        for (int i = 0; same && i < schedule.extras().size(); i++) {
            same = track.schedule().extras().get(i).sameAs(schedule.extras().get(i));
        }
        for (List<Sampled> run : data.runs()) {
            same &= run.size() == timing.stretches().size()
                    && IntStream.range(0, run.size())
                            .allMatch(i -> agree(run.get(i), timing.stretches().get(i)));
        }
        return same;
    }

    private static boolean agree(Sampled dataset, Timing.Stretch stretch) {
        double seconds = dataset.timebase().offsetIn(Timebase.SECONDS) - stretch.micros() / Clock.PER_SECOND;
        return dataset.samples().length() == stretch.frames()
                && Math.abs(dataset.timebase().hertz() / stretch.hertz() - 1) <= RATE_TOLERANCE
                && Math.abs(seconds) * stretch.hertz() <= OFFSET_TOLERANCE_FRAMES;
    }

    /** Whether the table of buffers reads back as it is. It does not once buffers of other devices are left out. */
    boolean keepsBuffers(@Nullable Events asRead, Track track) throws IOException {
        Events table = data.buffers();
        if (table == null || asRead == null) {
            return table == null && asRead == null;
        }
        return columnNames(table).equals(columnNames(asRead))
                && (!knowsOrder() || track.schedule().order().sameAs(schedule.order()));
    }

    private static List<String> columnNames(Events events) {
        return events.table().columns().stream().map(Column::name).toList();
    }
}
