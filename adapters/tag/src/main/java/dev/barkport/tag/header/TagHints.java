package dev.barkport.tag.header;

import dev.barkport.common.Hint;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Dataset;
import dev.barkport.model.Value;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Everything that a header holds under {@link Hint#NAME}: the root's hint, with the others in its layout.
 *
 * @param datasets the stored hints of datasets, by the names that they are read with
 * @param devices by name, how many of a device's samples are data, and the type of the dataset that is packed into it,
 *     if any
 * @param ids by name, the id that each device was written with; release 1.0.0 notes none
 * @param utcOffset the zone of a date that names none; empty if unknown
 */
public record TagHints(
        Hint root, Hint entry, Value.Mapping datasets, Value.Mapping devices, Value.Mapping ids, String utcOffset) {
    public static final String FRAMES = "frames";
    public static final String TYPE = "type";
    public static final String COLUMNS = "columns";

    private static final String ENTRY = "entry";
    private static final String DATASETS = "datasets";
    private static final String DEVICES = "devices";
    private static final String IDS = "ids";
    private static final String UTC_OFFSET = "utc_offset";
    private static final String UTC_OFFSET_OF = "utc_offset_of";

    public static TagHints ofDevices(Map<String, Value> devices) {
        return new TagHints(Hint.NONE, Hint.NONE, Value.Mapping.EMPTY, Value.of(devices), Value.Mapping.EMPTY, "");
    }

    static TagHints decode(TagHeader header, String file, Context context) throws BarkportException {
        Hint root = Hint.decode(header.json().get(Hint.NAME), file, context);
        Value.Mapping layout = root.layout();
        String utcOffset = Values.text(layout.get(UTC_OFFSET), "");
        // Another date may lie in another season or place. Release 1.0.0 did not note the date.
        Value date = layout.get(UTC_OFFSET_OF);
        if (date != null && !date.equals(header.metadata().get(StartDate.KEY))) {
            Hint.stale(context, file, "the zone of its date");
            utcOffset = "";
        }
        return new TagHints(
                root,
                Hint.decode(layout.get(ENTRY), file, context),
                Values.mapping(layout.get(DATASETS)),
                Values.mapping(layout.get(DEVICES)),
                Values.mapping(layout.get(IDS)),
                utcOffset);
    }

    /** The header with these hints, unless there is nothing to say. */
    public TagHeader addTo(TagHeader header) {
        Hint all = root;
        if (!entry.isEmpty()) {
            all = all.withLayout(ENTRY, entry.encode());
        }
        Value date = header.metadata().get(StartDate.KEY);
        if (!utcOffset.isEmpty() && date != null) {
            all = all.withLayout(UTC_OFFSET, Value.of(utcOffset)).withLayout(UTC_OFFSET_OF, date);
        }
        if (!devices.entries().isEmpty()) {
            all = all.withLayout(DEVICES, devices);
        }
        if (!datasets.entries().isEmpty()) {
            all = all.withLayout(DATASETS, datasets);
        }
        if (!devices.entries().isEmpty() || !datasets.entries().isEmpty()) {
            all = all.withLayout(IDS, ids);
        }
        return all.isEmpty() ? header : header.with(Hint.NAME, all.encode());
    }

    /** These hints without those of the named devices, and of the datasets from other formats that they held. */
    public TagHints withoutDevices(Set<String> names) {
        Map<String, Value> otherDevices = new LinkedHashMap<>(devices.entries());
        Map<String, Value> otherDatasets = new LinkedHashMap<>(datasets.entries());
        for (String name : names) {
            if (describesDataset(Values.mapping(otherDevices.remove(name)))) {
                otherDatasets.remove(name);
            }
        }
        return new TagHints(root, entry, Value.of(otherDatasets), Value.of(otherDevices), ids, utcOffset);
    }

    public static Value.Mapping idsOf(List<TagDevice> devices) {
        Map<String, Value> ids = new LinkedHashMap<>();
        devices.forEach(device -> ids.put(device.name(), Value.of(device.id())));
        return Value.of(ids);
    }

    public boolean notesIds() {
        return !ids.entries().isEmpty();
    }

    /** Warns of each name that now stands for other buffers than those that its hints describe, and returns them. */
    public Set<String> checkIds(TagHeader header, Path file, Context context) {
        if (!notesIds()) {
            checkOrderOfIds(header, file, context);
        }
        Set<String> reassigned = new HashSet<>();
        for (TagDevice device : header.devices()) {
            if (Values.integer(ids.get(device.name()), device.id()) != device.id()) {
                Hint.stale(context, TagDevice.place(file, device.name()), "a device of this name and another id");
                reassigned.add(device.name());
            }
        }
        return reassigned;
    }

    /**
     * Release 1.0.0 gives rising ids to the devices that it makes up, in the order of their hints. Another order proves
     * nothing, since a program may have sorted the header's keys.
     */
    private void checkOrderOfIds(TagHeader header, Path file, Context context) {
        Value.Mapping current =
                idsOf(header.devices().stream().filter(this::isPacked).toList());
        List<String> names = devices.entries().keySet().stream()
                .filter(current.entries()::containsKey)
                .toList();
        for (int i = 1; i < names.size(); i++) {
            if (Values.integer(current.get(names.get(i)), 0) < Values.integer(current.get(names.get(i - 1)), 0)) {
                context.warn(
                        "unchecked-hint",
                        TagDevice.place(file, names.get(i)),
                        "it may have swapped names with '" + names.get(i - 1) + "', and the hints, which note no ids,"
                                + " are applied by name; check the units of both");
            }
        }
    }

    public Value.Mapping ofDevice(String device) {
        return Values.mapping(devices.get(device));
    }

    /** The named device's true length; negative if the buffers tell it. */
    public long frames(String device) {
        return Values.integer(ofDevice(device).get(FRAMES), -1);
    }

    /** Applies the hint for the dataset of this name, if there is one. */
    public Dataset restore(Dataset asRead, String file, Context context) throws BarkportException {
        String place = place(file, asRead.name());
        return Hint.decode(datasets.get(asRead.name()), place, context).restore(asRead, place, context);
    }

    /** Warns of each hint for a dataset that is not among these, as after a device or a channel was renamed. */
    public void reportUnused(Set<String> namesAsRead, String file, Context context) {
        for (String name : datasets.entries().keySet()) {
            if (!namesAsRead.contains(name)) {
                Hint.stale(context, place(file, name), "a dataset of this name");
            }
        }
    }

    private static String place(String file, String dataset) {
        return file + ", dataset '" + dataset + "'";
    }

    /** Whether the device was made up to hold a dataset from another format. */
    public boolean isPacked(TagDevice device) {
        return describesDataset(ofDevice(device.name()));
    }

    private static boolean describesDataset(Value.Mapping device) {
        return device.get(TYPE) != null || device.get(COLUMNS) != null;
    }
}
