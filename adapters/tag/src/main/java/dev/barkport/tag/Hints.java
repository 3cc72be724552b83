package dev.barkport.tag;

import dev.barkport.common.Hint;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Value;
import java.util.Map;

/**
 * Everything that a header holds under {@link Hint#NAME}: the root's hint, with the others in its layout.
 *
 * @param datasets the stored hints of datasets, by the names that they are read with
 * @param devices by name, how many of a device's samples are data, and the foreign dataset that it holds, if any
 * @param utcOffset the zone of a date that names none; empty if unknown
 */
record Hints(Hint root, Hint entry, Value.Mapping datasets, Value.Mapping devices, String utcOffset) {
    static final String FRAMES = "frames";
    static final String TYPE = "type";
    static final String COLUMNS = "columns";

    private static final String ENTRY = "entry";
    private static final String DATASETS = "datasets";
    private static final String DEVICES = "devices";
    private static final String UTC_OFFSET = "utc_offset";

    static Hints ofDevices(Map<String, Value> devices) {
        return new Hints(Hint.NONE, Hint.NONE, Value.Mapping.EMPTY, Value.of(devices), "");
    }

    static Hints decode(Header header, String file, Context context) throws BarkportException {
        Hint root = Hint.decode(header.json().get(Hint.NAME), file, context);
        Value.Mapping layout = root.layout();
        return new Hints(
                root,
                Hint.decode(layout.get(ENTRY), file, context),
                Values.mapping(layout.get(DATASETS)),
                Values.mapping(layout.get(DEVICES)),
                Values.text(layout.get(UTC_OFFSET), ""));
    }

    /** The header with these hints, unless there is nothing to say. */
    Header addTo(Header header) {
        Hint all = entry.isEmpty() ? root : root.withLayout(ENTRY, entry.encode());
        all = utcOffset.isEmpty() ? all : all.withLayout(UTC_OFFSET, Value.of(utcOffset));
        all = devices.entries().isEmpty() ? all : all.withLayout(DEVICES, devices);
        all = datasets.entries().isEmpty() ? all : all.withLayout(DATASETS, datasets);
        return all.isEmpty() ? header : header.with(Hint.NAME, all.encode());
    }

    Value.Mapping of(Device device) {
        return Values.mapping(devices.get(device.name()));
    }

    /** The device's true length; negative if the buffers tell it. */
    long frames(Device device) {
        return Values.integer(of(device).get(FRAMES), -1);
    }

    boolean holdsDataset(Device device) {
        return of(device).get(TYPE) != null || of(device).get(COLUMNS) != null;
    }
}
