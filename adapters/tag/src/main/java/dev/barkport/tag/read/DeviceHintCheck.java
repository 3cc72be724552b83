package dev.barkport.tag.read;

import dev.barkport.common.Hint;
import dev.barkport.format.Context;
import dev.barkport.model.Dataset;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.tag.header.CustomKeys;
import dev.barkport.tag.header.TagDevice;
import dev.barkport.tag.header.TagHints;
import dev.barkport.tag.header.UnitKeys;
import dev.barkport.tag.packing.DatasetPacking;
import dev.barkport.tag.packing.PackedTimes;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Compares the hints about devices with the buffers that the file holds, and restores the datasets whose hints fit. */
public final class DeviceHintCheck {
    private final TagHints hints;
    private final Path path;
    private final Context context;
    private final Map<String, Dataset> packed = new HashMap<>();
    private final Set<String> stale = new HashSet<>();

    public DeviceHintCheck(
            TagHints hints, List<DeviceIndex> deviceIndices, FileChannel file, Path path, Context context)
            throws IOException {
        this.hints = hints;
        this.path = path;
        this.context = context;
        Set<String> absent = new LinkedHashSet<>(hints.devices().entries().keySet());
        for (DeviceIndex index : deviceIndices) {
            absent.remove(index.device().name());
            if (checkLength(index) && hints.isPacked(index.device())) {
                unpack(index, RecordReader.of(file, path, index));
            }
        }
        absent.forEach(name -> reportAbsent(name, deviceIndices));
    }

    /** By the names of their devices, the datasets from other formats. */
    public Map<String, Dataset> packedDatasets() {
        return packed;
    }

    /** The names of the devices whose hints no longer fit. */
    public Set<String> staleDevices() {
        return stale;
    }

    /** Tells whether the hint can still apply, as it can to what is left of a device that was cut short. */
    private boolean checkLength(DeviceIndex index) {
        long stated = hints.frames(index.device().name());
        if (index.frames() < stated) {
            reportMissing(index.device().name(), stated, "the file holds " + index.frames());
        } else if (stated >= 0 && index.frames() > stated) {
            drop(index.device().name(), "its length");
            return false;
        }
        return true;
    }

    private void unpack(DeviceIndex index, Samples records) throws IOException {
        TagDevice device = index.device();
        Optional<Dataset> asRead = DatasetPacking.unpack(device, hints.ofDevice(device.name()), records);
        if (asRead.isEmpty()) {
            drop(device.name(), "its type");
            return;
        }
        Dataset dataset = hints.restore(asRead.get(), path.toString(), context);
        if (!PackedTimes.agree(dataset, index.ticks(), device.samplesPerBuffer())) {
            drop(device.name(), "its times");
        } else if (device.splitChannels()
                || !DatasetPacking.channelNames(dataset).equals(device.channels())) {
            drop(device.name(), "its channels");
        } else if (hints.notesIds()
                && dataset instanceof Sampled sampled
                && UnitKeys.contradict(CustomKeys.of(device), sampled)) {
            // The writer puts no such keys into a device that it makes up, so they are an edit.
            // Release 1.0.0, which notes no ids, does put them there.
            Hint.stale(context, TagDevice.place(path, device.name()), "its units and scales");
            packed.put(
                    device.name(),
                    sampled.withChannels(sampled.channels().stream()
                            .map(channel -> channel.withUnits("").withScale(null))
                            .toList()));
        } else {
            packed.put(device.name(), dataset);
        }
    }

    /** A device that the header no longer lists was renamed if one without a hint has buffers for just its length. */
    private void reportAbsent(String name, List<DeviceIndex> deviceIndices) {
        long stated = hints.frames(name);
        boolean renamed = deviceIndices.stream()
                .filter(index -> hints.frames(index.device().name()) < 0)
                .anyMatch(index ->
                        Math.abs(index.frames() - stated) < index.device().samplesPerBuffer());
        if (stated > 0 && !renamed) {
            reportMissing(name, stated, "the header no longer lists it");
            stale.add(name);
        } else {
            drop(name, "a device of this name");
        }
    }

    private void reportMissing(String name, long stated, String finding) {
        context.loss(
                "missing-samples",
                TagDevice.place(path, name),
                "it was written with " + stated + " samples, but " + finding + "; copy the file again from its origin");
    }

    private void drop(String name, String what) {
        Hint.stale(context, TagDevice.place(path, name), what);
        stale.add(name);
    }
}
