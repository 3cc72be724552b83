package dev.barkport.tag;

import dev.barkport.common.Hint;
import dev.barkport.common.Json;
import dev.barkport.common.Values;
import dev.barkport.model.Attributes;
import dev.barkport.model.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The keys of a header that the specification does not define, as attributes. Those at its top belong to the recording,
 * and those of a device to its sampled datasets. A device without any has them in the recording's attribute {@code
 * buffers}.
 */
final class OtherKeys {
    private static final Set<String> OF_HEADER = Set.of(Header.METADATA, Header.BUFFERS);
    private static final Set<String> OF_DEVICE = Set.of(
            Declaration.ID,
            Declaration.TIME,
            Declaration.HEADER,
            Declaration.SPLIT,
            Declaration.DATA,
            Declaration.SIZE,
            Declaration.NAMES);

    private OtherKeys() {}

    static Attributes of(Device device) {
        return others(device.json().entries(), OF_DEVICE);
    }

    /** The recording's attributes, given the names of the devices that have no sampled dataset. */
    static Attributes of(Header header, Set<String> bare) {
        Map<String, Value> ofDevices = new LinkedHashMap<>();
        header.devices().stream()
                .filter(device -> bare.contains(device.name()))
                .forEach(device ->
                        ofDevices.put(device.name(), Value.of(of(device).values())));
        ofDevices.values().removeIf(Value.Mapping.EMPTY::equals);
        Attributes attributes = others(header.json().entries(), OF_HEADER);
        return ofDevices.isEmpty() ? attributes : attributes.with(Header.BUFFERS, Value.of(ofDevices));
    }

    /** The device with these attributes in place of its other keys. */
    static Device put(Device device, Attributes attributes) {
        return device.withJson(replace(device.json(), OF_DEVICE, attributes));
    }

    /** The header with the recording's attributes in place of its own other keys and those of the bare devices. */
    static Header put(Header header, Set<String> bare, Attributes root) {
        Value.Mapping ofDevices = Values.mapping(root.get(Header.BUFFERS));
        List<Device> devices = header.devices().stream()
                .map(device -> bare.contains(device.name())
                        ? put(
                                device,
                                Attributes.of(Values.mapping(ofDevices.get(device.name()))
                                        .entries()))
                        : device)
                .toList();
        return new Header(replace(header.json(), OF_HEADER, root.without(Hint.NAME)), devices).withDevices(devices);
    }

    private static Attributes others(Map<String, Value> entries, Set<String> defined) {
        Map<String, Value> others = new LinkedHashMap<>(entries);
        others.keySet().removeAll(defined);
        return Attributes.of(others);
    }

    /** Keys keep their places. Bytes, and an attribute that is named like a defined key, are left to the hints. */
    private static Value.Mapping replace(Value.Mapping json, Set<String> defined, Attributes attributes) {
        Map<String, Value> wanted =
                new LinkedHashMap<>(others(attributes.values(), defined).values());
        wanted.values().removeIf(value -> value.plain() instanceof Value.Bytes);
        Map<String, Value> entries = new LinkedHashMap<>(json.entries());
        entries.keySet().removeIf(key -> !defined.contains(key) && !wanted.containsKey(key));
        wanted.forEach((key, value) -> entries.put(key, Json.asRead(value)));
        return Value.of(entries);
    }
}
