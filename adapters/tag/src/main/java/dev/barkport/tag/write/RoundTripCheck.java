package dev.barkport.tag.write;

import dev.barkport.format.Context;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Node;
import dev.barkport.model.Value;
import dev.barkport.tag.clock.DeviceTiming;
import dev.barkport.tag.header.TagDevice;
import dev.barkport.tag.header.TagHints;
import dev.barkport.tag.read.DeviceDatasets;
import dev.barkport.tag.read.DeviceIndex;
import dev.barkport.tag.read.RecordingIndex;
import dev.barkport.tag.read.TagDatasetNames;
import dev.barkport.tag.series.SeriesStore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Checks which of a tag's devices can be written back with their original buffer layout. Any tick or value may have
 * been edited, so it makes their buffers in memory, indexes them as the reader would, and compares the result with the
 * datasets.
 */
public final class RoundTripCheck {
    private final List<RebuiltDevice> rebuilt;
    private final RecordingIndex index;
    private final List<DeviceTiming> timings = new ArrayList<>();

    private RoundTripCheck(List<RebuiltDevice> rebuilt, SeriesStore store) throws IOException {
        this.rebuilt = rebuilt;
        index = new RecordingIndex(devices(), TagHints.ofDevices(lengthHints()), store);
        BufferSource.merge(
                bufferSources(),
                List.of(),
                (device, buffer) -> index.add(device, buffer, 0, device.samplesPerBuffer(), 0));
        index.finish();
        for (DeviceIndex deviceIndex : index.deviceIndices()) {
            timings.add(DeviceTiming.measure(deviceIndex.deviceTicks(), rebuilt.size()));
        }
    }

    public static RoundTripCheck of(List<TagDevice> devices, Entry entry, SeriesStore store) throws IOException {
        TagDatasetNames names = new TagDatasetNames(devices);
        Map<String, Node> members = new HashMap<>();
        entry.members().forEach(member -> members.put(member.name(), member));
        List<RebuiltDevice> rebuilt = new ArrayList<>();
        for (TagDevice device : devices) {
            RebuiltDevice.find(device, names, members, store).ifPresent(rebuilt::add);
        }
        // Leaving one device out can change how the wraps of the others are counted, so check again until all pass.
        while (true) {
            RoundTripCheck check = new RoundTripCheck(dropSilentDevices(rebuilt, entry), store);
            rebuilt = check.passing();
            if (rebuilt.size() == check.rebuilt.size()) {
                return check;
            }
        }
    }

    /** Devices without data stay in the header only while no new device needs their ids and names. */
    private static List<RebuiltDevice> dropSilentDevices(List<RebuiltDevice> rebuilt, Entry entry) {
        int covered =
                rebuilt.stream().mapToInt(each -> each.datasets().all().size()).sum();
        return rebuilt.stream()
                .filter(each -> covered == entry.datasets().size()
                        || !each.datasets().all().isEmpty())
                .toList();
    }

    /** The devices that read back as their datasets are. */
    private List<RebuiltDevice> passing() throws IOException {
        List<RebuiltDevice> passing = new ArrayList<>();
        for (int i = 0; i < rebuilt.size(); i++) {
            DeviceIndex deviceIndex = index.deviceIndices().get(i);
            boolean hasTicks = deviceIndex.device().isTimed() && deviceIndex.frames() > 0;
            if (rebuilt.get(i).isReadBackAs(deviceIndex, timings.get(i))
                    && hasTicks == (rebuilt.get(i).datasets().clock() != null)) {
                passing.add(rebuilt.get(i));
            }
        }
        return passing;
    }

    public RecordingIndex index() {
        return index;
    }

    public List<TagDevice> devices() {
        return rebuilt.stream().map(RebuiltDevice::device).toList();
    }

    public List<BufferSource> bufferSources() {
        boolean byOrder = rebuilt.stream().allMatch(RebuiltDevice::hasOrder);
        return rebuilt.stream().map(each -> each.bufferSource(byOrder)).toList();
    }

    /** By device name, the hints that say where a last buffer's filler begins. */
    public Map<String, Value> lengthHints() {
        Map<String, Value> hints = new LinkedHashMap<>();
        for (RebuiltDevice each : rebuilt) {
            if (each.hintedLength() >= 0) {
                hints.put(
                        each.device().name(), Value.Mapping.EMPTY.with(TagHints.FRAMES, Value.of(each.hintedLength())));
            }
        }
        return hints;
    }

    /** The names of the entry's datasets that go into these devices. */
    public Set<String> datasetNames() {
        return rebuilt.stream()
                .flatMap(each -> each.datasets().all().stream().map(Dataset::name))
                .collect(Collectors.toSet());
    }

    /** Each dataset as the reader finds it, and as it is meant to be. */
    public List<DatasetReadBack> readBacks(String place, Context context) throws IOException {
        TagDatasetNames names = new TagDatasetNames(devices());
        List<DatasetReadBack> readBacks = new ArrayList<>();
        for (int i = 0; i < rebuilt.size(); i++) {
            RebuiltDevice each = rebuilt.get(i);
            DeviceIndex deviceIndex = index.deviceIndices().get(i);
            if (deviceIndex.schedule().buffers() == 0) {
                continue;
            }
            DeviceDatasets asRead =
                    DeviceDatasets.of(deviceIndex, timings.get(i), each.frames(), names, index.isInOrderOfTime());
            DeviceDatasets meant = each.datasets();
            if (!each.keepsBuffers(asRead.buffers(), deviceIndex)) {
                context.warn(
                        "buffer-order",
                        place + "/" + names.of(each.device()).buffers(),
                        "the file has other buffers than the one it came from, so they are numbered anew");
                meant = meant.withBuffers(asRead.buffers());
            }
            List<Dataset> found = asRead.all();
            List<Dataset> wanted = meant.all();
            IntStream.range(0, found.size())
                    .forEach(k -> readBacks.add(new DatasetReadBack(found.get(k), wanted.get(k))));
        }
        return readBacks;
    }
}
