package dev.barkport.tag;

import static java.util.Objects.requireNonNull;

import dev.barkport.common.FileNames;
import dev.barkport.common.Json;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.internal.names.UniqueNames;
import dev.barkport.model.Attributes;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import dev.barkport.tag.clock.ClockNotices;
import dev.barkport.tag.clock.DeviceTiming;
import dev.barkport.tag.header.CustomKeys;
import dev.barkport.tag.header.JsonSpelling;
import dev.barkport.tag.header.LoadedHeader;
import dev.barkport.tag.header.StartDate;
import dev.barkport.tag.header.TagDevice;
import dev.barkport.tag.header.TagHeader;
import dev.barkport.tag.header.TagHints;
import dev.barkport.tag.header.UnitKeys;
import dev.barkport.tag.read.BufferScanner;
import dev.barkport.tag.read.DeviceDatasets;
import dev.barkport.tag.read.DeviceHintCheck;
import dev.barkport.tag.read.DeviceIndex;
import dev.barkport.tag.read.RecordReader;
import dev.barkport.tag.read.RecordingIndex;
import dev.barkport.tag.read.TagDatasetNames;
import dev.barkport.tag.series.SeriesStore;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** Opens a recording as one entry. It goes through the file once, to index the buffers and measure the clocks. */
final class TagReader {
    private static final String ENTRY_NAME = "recording";

    private record DeviceDataset(TagDevice device, Dataset dataset) {}

    private final Path path;
    private final Context context;
    private final LoadedHeader loaded;

    private TagReader(Path path, LoadedHeader loaded, Context context) {
        this.path = path;
        this.loaded = loaded;
        this.context = context;
    }

    static Recording open(Path path, Context context) throws IOException {
        if (!Files.isRegularFile(path)) {
            throw new BarkportException("not-a-file", path.toString(), "a tag recording is a file", "name the file");
        }
        Path headerFile = context.option(TagFormat.HEADER_OPTION).map(Path::of).orElse(path);
        TagReader reader = new TagReader(path, LoadedHeader.load(path, headerFile, context), context);
        FileChannel file = FileChannel.open(path);
        try {
            return reader.read(file);
        } catch (IOException | RuntimeException failure) {
            file.close();
            throw failure;
        }
    }

    private Recording read(FileChannel file) throws IOException {
        TagHeader header = loaded.header();
        Set<String> reassigned = loaded.hints().checkIds(header, path, context);
        TagHints hints = loaded.hints().withoutDevices(reassigned);
        RecordingIndex index = scan(file, hints);
        long fingerprint = index.fingerprint();
        DeviceHintCheck check = new DeviceHintCheck(hints, index.deviceIndices(), file, path, context);
        TagHints validHints = hints.withoutDevices(check.staleDevices());
        if (!check.staleDevices().isEmpty()) {
            // Hints steer the scan, so a device that has lost its hint is indexed again, like a tag's own.
            index = scan(file, validHints);
        }
        TagHeader ownHeader = header.withDevices(header.devices().stream()
                .filter(device -> !validHints.isPacked(device))
                .toList());
        Timestamp start = StartDate.read(header.metadata(), hints.utcOffset(), path.toString(), context);
        List<DeviceDataset> datasets = datasets(file, index, ownHeader, check.packedDatasets(), validHints, reassigned);
        Entry entry = entry(header.metadata(), fingerprint, start)
                .withMembers(datasets.stream().map(DeviceDataset::dataset).toList());
        entry = hints.entry().restore(entry, path.toString(), context);
        if (context.combining() && entry.name().equals(ENTRY_NAME)) {
            entry = entry.withName(FileNames.nameOf(path));
        }
        for (DeviceDataset each : datasets) {
            if (each.dataset() instanceof Sampled sampled) {
                String place = TagDevice.place(path, each.device().name());
                UnitKeys.report(each.device(), sampled, entry.name() + "/" + sampled.name(), place, context);
            }
        }
        // A header that barkport made up entirely is not worth remembering.
        if (!ownHeader.devices().isEmpty() || hints.root().isEmpty()) {
            entry = entry.withAttributes(entry.attributes().withOrigin(TagFormat.ID, origin(ownHeader)));
        }
        Attributes root = CustomKeys.of(header, index.unsampledDevices());
        return new Recording(hints.root().restore(root, path.toString(), context), List.of(entry), file);
    }

    private RecordingIndex scan(FileChannel file, TagHints applied) throws IOException {
        List<TagDevice> devices = loaded.header().devices();
        RecordingIndex index = new RecordingIndex(devices, applied, new SeriesStore(context));
        BufferScanner.scan(file, path, loaded.dataStart(), devices, index, context);
        index.finish();
        return index;
    }

    /** The entry before its hint is applied, and without members. */
    static Entry entry(Value.Mapping metadata, long fingerprint, Timestamp start) {
        UUID uuid = Entry.deriveUuid(Json.write(Value.of(new TreeMap<>(metadata.entries()))) + "\n" + fingerprint);
        return new Entry(ENTRY_NAME, start, uuid, Attributes.of(metadata.entries()), List.of());
    }

    private Value.Mapping origin(TagHeader ownHeader) {
        boolean verbatim = loaded.hints().root().isEmpty() && JsonSpelling.isLine(loaded.text());
        return Value.Mapping.EMPTY.with(
                TagFormat.ORIGIN_HEADER, Value.of(verbatim ? loaded.text() : JsonSpelling.line(ownHeader.json())));
    }

    /** The datasets of all devices in the header's order, with their hints unless their names are reassigned. */
    private List<DeviceDataset> datasets(
            FileChannel file,
            RecordingIndex index,
            TagHeader ownHeader,
            Map<String, Dataset> packed,
            TagHints validHints,
            Set<String> reassigned)
            throws IOException {
        TagDatasetNames names = new TagDatasetNames(ownHeader.devices());
        Set<String> namesAsRead = new HashSet<>(packed.keySet());
        List<DeviceDataset> datasets = new ArrayList<>();
        Map<String, DeviceTiming> timings =
                measureTimings(index, packed.keySet(), ownHeader.devices().size());
        for (DeviceIndex deviceIndex : index.deviceIndices()) {
            TagDevice device = deviceIndex.device();
            Dataset packedDataset = packed.get(device.name());
            if (packedDataset != null) {
                datasets.add(new DeviceDataset(device, packedDataset));
                continue;
            }
            for (Dataset asRead : deviceDatasets(
                    file, deviceIndex, requireNonNull(timings.get(device.name())), names, index.isInOrderOfTime())) {
                namesAsRead.add(asRead.name());
                Dataset dataset = reassigned.contains(device.name())
                        ? asRead
                        : validHints.restore(asRead, path.toString(), context);
                datasets.add(new DeviceDataset(device, dataset));
            }
        }
        validHints.reportUnused(namesAsRead, path.toString(), context);
        UniqueNames restoredNames = TagDatasetNames.uniqueNames(List.of());
        datasets.replaceAll(each -> new DeviceDataset(
                each.device(),
                each.dataset().withName(restoredNames.claim(each.dataset().name()))));
        return datasets;
    }

    /** Measures the clocks of the tag's own devices side by side, and returns them by name. */
    private Map<String, DeviceTiming> measureTimings(RecordingIndex index, Set<String> packed, int devices)
            throws IOException {
        Map<String, DeviceTiming> timings = new ConcurrentHashMap<>();
        context.workers().forEach(index.deviceIndices().size(), rank -> {
            context.checkCancelled();
            DeviceIndex deviceIndex = index.deviceIndices().get((int) rank);
            String name = deviceIndex.device().name();
            if (!packed.contains(name)) {
                timings.put(name, DeviceTiming.measure(deviceIndex.deviceTicks(), devices));
            }
        });
        return timings;
    }

    /** The datasets of one of the tag's own devices, timed by its clock. */
    private List<Dataset> deviceDatasets(
            FileChannel file, DeviceIndex deviceIndex, DeviceTiming timing, TagDatasetNames names, boolean ordered)
            throws IOException {
        TagDevice device = deviceIndex.device();
        String place = TagDevice.place(path, device.name());
        if (deviceIndex.frames() == 0) {
            context.note("silent-device", place, "it recorded no samples");
        }
        context.checkCancelled();

        ClockNotices.report(deviceIndex.deviceTicks(), timing, place, context);
        List<Samples> frames = RecordReader.decode(RecordReader.of(file, path, deviceIndex), device.runs(), context);
        return DeviceDatasets.of(deviceIndex, timing, frames, names, ordered).all();
    }
}
