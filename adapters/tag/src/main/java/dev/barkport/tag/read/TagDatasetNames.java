package dev.barkport.tag.read;

import static java.util.Objects.requireNonNull;

import dev.barkport.internal.names.UniqueNames;
import dev.barkport.tag.buffer.ChannelRun;
import dev.barkport.tag.header.TagDevice;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Names the datasets of a header's devices, so that no two are the same. */
public final class TagDatasetNames {
    private final UniqueNames unique = uniqueNames(List.of());
    private final Set<String> taken = new HashSet<>();
    private final Map<Integer, OfDevice> byId = new HashMap<>();

    /** The names of a device's runs of channels, of its ticks, and of the table of its buffers. */
    public record OfDevice(List<String> runs, String clock, String buffers) {}

    public TagDatasetNames(List<TagDevice> devices) {
        for (TagDevice device : devices) {
            List<ChannelRun> runs = device.runs();
            boolean oneDataset = runs.size() == 1 && !device.splitChannels();
            List<String> names = new ArrayList<>();
            for (ChannelRun run : runs) {
                names.add(claim(oneDataset ? device.name() : device.name() + "_" + channelRange(run)));
            }
            byId.put(
                    device.id(),
                    new OfDevice(names, claim(device.name() + "_clock"), claim(device.name() + "_buffers")));
        }
    }

    /** Numbers repeated names in the one way that the reader and the writer must share. */
    public static UniqueNames uniqueNames(List<String> inUse) {
        return new UniqueNames("_", inUse);
    }

    private String claim(String wanted) {
        String name = unique.claim(wanted);
        taken.add(name);
        return name;
    }

    private static String channelRange(ChannelRun run) {
        List<String> channels = run.names();
        return channels.get(0) + (channels.size() == 1 ? "" : "-" + channels.get(channels.size() - 1));
    }

    public OfDevice of(TagDevice device) {
        return requireNonNull(byId.get(device.id()));
    }

    /** The name of the dataset that holds a run's stretch, which is counted from 0. */
    public String stretch(String run, int index) {
        if (index == 0) {
            return run;
        }
        String name = run + "_part" + (index + 1);
        while (taken.contains(name)) {
            name += "_";
        }
        return name;
    }
}
