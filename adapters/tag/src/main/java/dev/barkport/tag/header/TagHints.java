package dev.barkport.tag.header;

import dev.barkport.common.Hint;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Dataset;
import dev.barkport.model.Value;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Everything that a header holds under {@link Hint#NAME}: the root's hint, with the others in its layout.
 *
 * @param datasets the stored hints of datasets, by the names that they are read with
 * @param devices by name, how many of a device's samples are data, and the type of the dataset that is packed into it,
 *     if any
 * @param utcOffset the zone of a date that names none; empty if unknown
 */
public record TagHints(Hint root, Hint entry, Value.Mapping datasets, Value.Mapping devices, String utcOffset) {
    public static final String FRAMES = "frames";
    public static final String TYPE = "type";
    public static final String COLUMNS = "columns";

    private static final String ENTRY = "entry";
    private static final String DATASETS = "datasets";
    private static final String DEVICES = "devices";
    private static final String UTC_OFFSET = "utc_offset";
    private static final String UTC_OFFSET_OF = "utc_offset_of";

    public static TagHints ofDevices(Map<String, Value> devices) {
        return new TagHints(Hint.NONE, Hint.NONE, Value.Mapping.EMPTY, Value.of(devices), "");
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
        return new TagHints(root, entry, Value.of(otherDatasets), Value.of(otherDevices), utcOffset);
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
