package dev.barkport.tag.write;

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
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import dev.barkport.tag.buffer.ChannelRun;
import dev.barkport.tag.buffer.RecordLayout;
import dev.barkport.tag.clock.DeviceTiming;
import dev.barkport.tag.clock.WrappingClock;
import dev.barkport.tag.header.CustomKeys;
import dev.barkport.tag.header.DeviceParser;
import dev.barkport.tag.header.TagDevice;
import dev.barkport.tag.read.BufferSchedule;
import dev.barkport.tag.read.DeviceDatasets;
import dev.barkport.tag.read.DeviceIndex;
import dev.barkport.tag.read.TagDatasetNames;
import dev.barkport.tag.series.LongSeries;
import dev.barkport.tag.series.SeriesStore;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rebuilds the buffers of a tag's device from the datasets that it was read as. */
final class RebuiltDevice {
    /**
     * A rate that differs by more than this share was edited, not rounded by another format. The old ticks would
     * contradict it.
     */
    private static final double RATE_TOLERANCE = 1e-4;

    /** The same for an offset, which other formats may round to whole frames. */
    private static final double OFFSET_TOLERANCE_FRAMES = 0.5;

    private final TagDevice device;
    private final DeviceDatasets datasets;
    private final List<Samples> frames;
    private final LongSeries ticks;
    private final BufferSchedule schedule;
    private final long length;

    /** Set once a value is found that the device's 24 bits cannot hold. */
    private boolean overflowed;

    private RebuiltDevice(TagDevice device, DeviceDatasets datasets, SeriesStore store) {
        this.device = device;
        this.datasets = datasets;
        this.frames = datasets.runs().stream()
                .filter(run -> !run.isEmpty())
                .map(run ->
                        Samples.concatenate(run.stream().map(Sampled::samples).toList()))
                .toList();
        this.ticks = new LongSeries(store);
        this.schedule = BufferSchedule.empty(device, store);
        Events clock = datasets.clock();
        // A device that records only times has no channels to tell its length.
        long rows = clock == null ? 0 : clock.table().length();
        this.length = frames.isEmpty() ? rows : frames.get(0).length();
    }

    /**
     * Looks up the device's datasets by name. Empty if some are missing or no longer fit; a device with none at all is
     * silent.
     */
    static Optional<RebuiltDevice> find(
            TagDevice device, TagDatasetNames names, Map<String, Node> members, SeriesStore store) throws IOException {
        TagDatasetNames.OfDevice ownNames = names.of(device);
        List<List<Sampled>> runs = new ArrayList<>();
        for (ChannelRun run : device.runs()) {
            List<Sampled> stretches = new ArrayList<>();
            String name = ownNames.runs().get(runs.size());
            while (members.get(names.stretch(name, stretches.size())) instanceof Sampled stretch) {
                stretches.add(stretch);
            }
            runs.add(stretches);
            if (!stretches.stream().allMatch(stretch -> fits(run, stretch.samples()))
                    || !lengths(stretches).equals(lengths(runs.get(0)))) {
                return Optional.empty();
            }
        }
        DeviceDatasets datasets = new DeviceDatasets(
                runs,
                members.get(ownNames.clock()) instanceof Events clock ? clock : null,
                members.get(ownNames.buffers()) instanceof Events buffers ? buffers : null);
        RebuiltDevice rebuilt =
                new RebuiltDevice(withCustomKeys(withChannelNames(device, runs), runs), datasets, store);
        return datasets.all().isEmpty() || rebuilt.load() ? Optional.of(rebuilt) : Optional.empty();
    }

    private static boolean fits(ChannelRun run, Samples samples) {
        int channels = run.fields().size();
        return samples.type() == run.type()
                && samples.frameShape().equals(channels == 1 ? List.of() : List.of(channels));
    }

    private static List<Long> lengths(List<Sampled> stretches) {
        return stretches.stream().map(stretch -> stretch.samples().length()).toList();
    }

    /** The device with the channel names that its datasets now have. */
    private static TagDevice withChannelNames(TagDevice device, List<List<Sampled>> runs) throws BarkportException {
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
        Value json = device.json().with(DeviceParser.CHANNEL_NAMES, Values.texts(listed));
        return new DeviceParser(device.name(), json, device.name(), ignored -> {}).parse(List.of());
    }

    /**
     * The device with its datasets' attributes. Where they disagree, the first that was edited goes into the header.
     */
    private static TagDevice withCustomKeys(TagDevice device, List<List<Sampled>> runs) {
        return runs.stream()
                .flatMap(List::stream)
                .map(stretch -> CustomKeys.putInto(device, stretch.attributes()))
                .filter(edited -> !edited.json().equals(device.json()))
                .findFirst()
                .orElse(device);
    }

    /** Tells whether every run of channels is there, and the tables account for its samples. */
    private boolean load() throws IOException {
        return (length == 0 || frames.size() == datasets.runs().size())
                && new ScheduleLoader(device, length, ticks, schedule).load(datasets.clock(), datasets.buffers());
    }

    TagDevice device() {
        return device;
    }

    DeviceDatasets datasets() {
        return datasets;
    }

    /** All frames of each run; none if the device is silent. */
    List<Samples> frames() {
        return frames;
    }

    /**
     * The length for a hint, if the last buffer is not full and its samples have no time to tell them from filler; else
     * -1.
     */
    long hintedLength() {
        return device.sample().isTimed() || length % device.samplesPerBuffer() == 0 ? -1 : length;
    }

    /** Whether its table states each buffer's place among those of all devices. */
    boolean hasOrder() {
        return schedule.order().size() == schedule.buffers();
    }

    BufferSource bufferSource(boolean byOrder) {
        Samples records =
                new Samples(ElementType.UINT8, length, List.of(device.sample().size()), this::encode);
        return new BufferSource(device, records, byOrder ? schedule : schedule.inOrderOfTime());
    }

    /** Puts the channels and the ticks together into the device's records. */
    private void encode(long first, ByteBuffer into) throws IOException {
        RecordLayout sample = device.sample();
        int count = into.limit() / sample.size();
        if (!sample.padding().isEmpty()) {
            into.put(0, new byte[into.limit()]);
        }
        List<ChannelRun> runs = device.runs();
        for (int i = 0; i < runs.size(); i++) {
            ByteBuffer values = Buffers.take(count * frames.get(i).frameBytes());
            frames.get(i).read(first, values);
            overflowed |= !runs.get(i).encode(values, into, sample.size());
            Buffers.give(values);
        }
        if (sample.isTimed()) {
            LongSeries.Cursor times = ticks.cursor();
            for (int i = 0; i < count; i++) {
                into.putInt(i * sample.size() + sample.timeOffset(), (int) times.get(first + i));
            }
        }
    }

    /** Whether an index that was built from this device's buffers has the datasets' values, lengths and times. */
    boolean isReadBackAs(DeviceIndex index, DeviceTiming timing) throws IOException {
        boolean same = !overflowed
                && index.frames() == length
                && (!device.isTimed() || index.ticks().sameAs(ticks))
                && index.schedule().times().sameAs(schedule.times())
                && (!device.sample().isTimed() || index.schedule().ends().sameAs(schedule.ends()));
        for (int i = 0; same && i < schedule.extras().size(); i++) {
            same = index.schedule().extras().get(i).sameAs(schedule.extras().get(i));
        }
        for (List<Sampled> run : datasets.runs()) {
            same &= run.size() == timing.stretches().size()
                    && IntStream.range(0, run.size())
                            .allMatch(i -> agree(run.get(i), timing.stretches().get(i)));
        }
        return same;
    }

    /** Whether the dataset has the length, rate and offset that the reader measures. */
    private static boolean agree(Sampled dataset, DeviceTiming.Stretch stretch) {
        double seconds =
                dataset.timebase().offsetIn(Timebase.SECONDS) - stretch.micros() / WrappingClock.TICKS_PER_SECOND;
        return dataset.samples().length() == stretch.frames()
                && Math.abs(dataset.timebase().hertz() / stretch.hertz() - 1) <= RATE_TOLERANCE
                && Math.abs(seconds) * stretch.hertz() <= OFFSET_TOLERANCE_FRAMES;
    }

    /** Whether the table of buffers reads back as it is. It does not once buffers of other devices are left out. */
    boolean keepsBuffers(@Nullable Events asRead, DeviceIndex index) throws IOException {
        Events table = datasets.buffers();
        if (table == null || asRead == null) {
            return table == null && asRead == null;
        }
        return columnNames(table).equals(columnNames(asRead))
                && (!hasOrder() || index.schedule().order().sameAs(schedule.order()));
    }

    private static List<String> columnNames(Events events) {
        return events.table().columns().stream().map(Column::name).toList();
    }
}
