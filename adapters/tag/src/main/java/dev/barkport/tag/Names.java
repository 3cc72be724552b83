package dev.barkport.tag;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Names the datasets of a header's devices, so that no two are the same. */
final class Names {
    private final Set<String> taken = new HashSet<>();
    private final Map<String, Integer> repeats = new HashMap<>();
    private final Map<Integer, OfDevice> byId = new HashMap<>();

    /** The names of a device's runs, of its ticks, and of the table of its buffers. */
    record OfDevice(List<String> runs, String clock, String buffers) {}

    Names(List<Device> devices) {
        for (Device device : devices) {
            List<Run> runs = device.runs();
            List<String> names = new ArrayList<>();
            for (Run run : runs) {
                names.add(
                        unique(runs.size() == 1 && !device.split() ? device.name() : device.name() + "_" + span(run)));
            }
            byId.put(
                    device.id(),
                    new OfDevice(names, unique(device.name() + "_clock"), unique(device.name() + "_buffers")));
        }
    }

    private static String span(Run run) {
        List<String> channels = run.names();
        return channels.get(0) + (channels.size() == 1 ? "" : "-" + channels.get(channels.size() - 1));
    }

    OfDevice of(Device device) {
        return requireNonNull(byId.get(device.id()));
    }

    /** The name of a run's stretch, counted from 0. */
    String stretch(String run, int index) {
        String name = index == 0 ? run : run + "_part" + (index + 1);
        while (index > 0 && taken.contains(name)) {
            name += "_";
        }
        return name;
    }

    /** Takes this name, or else one like it that is still free. */
    String unique(String wanted) {
        String name = wanted;
        while (!taken.add(name)) {
            name = wanted + "_" + (1 + repeats.merge(wanted, 1, Integer::sum));
        }
        return name;
    }
}
