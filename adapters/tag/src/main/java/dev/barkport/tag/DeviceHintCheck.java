package dev.barkport.tag;

import dev.barkport.common.Hint;
import dev.barkport.format.Context;
import dev.barkport.model.Dataset;
import dev.barkport.model.Samples;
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
final class DeviceHintCheck {
    private final Hints hints;
    private final Path path;
    private final Context context;
    private final Map<String, Dataset> packed = new HashMap<>();
    private final Set<String> stale = new HashSet<>();

    DeviceHintCheck(Hints hints, List<Track> tracks, FileChannel file, Path path, Context context) throws IOException {
        this.hints = hints;
        this.path = path;
        this.context = context;
        Set<String> absent = new LinkedHashSet<>(hints.devices().entries().keySet());
        for (Track track : tracks) {
            absent.remove(track.device().name());
            if (checkLength(track) && hints.holdsDataset(track.device())) {
                unpack(track, Records.of(file, path, track));
            }
        }
        absent.forEach(name -> reportAbsent(name, tracks));
    }

    /** By the names of their devices, the datasets from other formats. */
    Map<String, Dataset> packedDatasets() {
        return packed;
    }

    /** The names of the devices whose hints no longer fit. */
    Set<String> staleDevices() {
        return stale;
    }

    /** Tells whether the hint can still apply, as it can to what is left of a device that was cut short. */
    private boolean checkLength(Track track) {
        long stated = hints.frames(track.device().name());
        if (track.frames() < stated) {
            reportMissing(track.device().name(), stated, "the file holds " + track.frames());
        } else if (stated >= 0 && track.frames() > stated) {
            drop(track.device().name(), "its length");
            return false;
        }
        return true;
    }

    private void unpack(Track track, Samples records) throws IOException {
        Device device = track.device();
        Optional<Dataset> asRead = Packing.unpack(device, hints.of(device.name()), records);
        if (asRead.isEmpty()) {
            drop(device.name(), "its type");
            return;
        }
        Dataset dataset = hints.restore(asRead.get(), path.toString(), context);
        if (!PackedTimes.agree(dataset, track.ticks(), device.capacity())) {
            drop(device.name(), "its times");
        } else if (device.split() || !Packing.channelNames(dataset).equals(device.channels())) {
            drop(device.name(), "its channels");
        } else {
            packed.put(device.name(), dataset);
        }
    }

    /** A device that the header no longer lists was renamed if one without a hint has buffers for just its length. */
    private void reportAbsent(String name, List<Track> tracks) {
        long stated = hints.frames(name);
        boolean renamed = tracks.stream()
                .filter(track -> hints.frames(track.device().name()) < 0)
                .anyMatch(track ->
                        Math.abs(track.frames() - stated) < track.device().capacity());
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
                Device.place(path, name),
                "it was written with " + stated + " samples, but " + finding + "; copy the file again from its origin");
    }

    private void drop(String name, String what) {
        Hint.stale(context, Device.place(path, name), what);
        stale.add(name);
    }
}
