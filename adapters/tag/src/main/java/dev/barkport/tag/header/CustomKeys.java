package dev.barkport.tag.header;

import dev.barkport.common.Hint;
import dev.barkport.common.Json;
import dev.barkport.common.Values;
import dev.barkport.model.Attributes;
import dev.barkport.model.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The keys of a header that the specification does not define, as attributes. Those at its top belong to the recording,
 * and those of a device to its sampled datasets. A device without any has them in the recording's attribute {@code
 * buffers}.
 */
public final class CustomKeys {
    private static final Set<String> DEFINED_IN_HEADER = Set.of(TagHeader.METADATA, TagHeader.BUFFERS);
    private static final Set<String> DEFINED_IN_DEVICE = Set.of(
            DeviceParser.ID,
            DeviceParser.TIME,
            DeviceParser.HEADER,
            DeviceParser.SPLIT_CHANNEL,
            DeviceParser.DATA,
            DeviceParser.BUFFER_SIZE,
            DeviceParser.CHANNEL_NAMES);

    private CustomKeys() {}

    public static Attributes of(TagDevice device) {
        return custom(device.json().entries(), DEFINED_IN_DEVICE);
    }

    /**
     * The recording's attributes. {@code unsampled} names the devices that have no sampled dataset to carry their keys.
     */
    public static Attributes of(TagHeader header, Set<String> unsampled) {
        Map<String, Value> ofDevices = new LinkedHashMap<>();
        header.devices().stream()
                .filter(device -> unsampled.contains(device.name()))
                .forEach(device ->
                        ofDevices.put(device.name(), Value.of(of(device).values())));
        ofDevices.values().removeIf(Value.Mapping.EMPTY::equals);
        Attributes attributes = custom(header.json().entries(), DEFINED_IN_HEADER);
        return ofDevices.isEmpty() ? attributes : attributes.with(TagHeader.BUFFERS, Value.of(ofDevices));
    }

    /** The device with these attributes in place of its custom keys. */
    public static TagDevice putInto(TagDevice device, Attributes attributes) {
        return device.withJson(replace(device.json(), DEFINED_IN_DEVICE, attributes));
    }

    /** The header with the recording's attributes in place of its custom keys and those of the unsampled devices. */
    public static TagHeader putInto(TagHeader header, Set<String> unsampled, Attributes root) {
        Value.Mapping ofDevices = Values.mapping(root.get(TagHeader.BUFFERS));
        List<TagDevice> devices = new ArrayList<>();
        for (TagDevice device : header.devices()) {
            Attributes attributes =
                    Attributes.of(Values.mapping(ofDevices.get(device.name())).entries());
            devices.add(unsampled.contains(device.name()) ? putInto(device, attributes) : device);
        }
        return new TagHeader(replace(header.json(), DEFINED_IN_HEADER, root.without(Hint.NAME)), devices)
                .withDevices(devices);
    }

    private static Attributes custom(Map<String, Value> entries, Set<String> defined) {
        Map<String, Value> custom = new LinkedHashMap<>(entries);
        custom.keySet().removeAll(defined);
        return Attributes.of(custom);
    }

    /** Keys keep their places. Bytes, and an attribute that is named like a defined key, are left to the hints. */
    private static Value.Mapping replace(Value.Mapping json, Set<String> defined, Attributes attributes) {
        Map<String, Value> wanted =
                new LinkedHashMap<>(custom(attributes.values(), defined).values());
        wanted.values().removeIf(value -> value.plain() instanceof Value.Bytes);
        Map<String, Value> entries = new LinkedHashMap<>(json.entries());
        entries.keySet().removeIf(key -> !defined.contains(key) && !wanted.containsKey(key));
        wanted.forEach((key, value) -> entries.put(key, Json.asRead(value)));
        return Value.of(entries);
    }
}
