package dev.barkport.tag;

import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Notice;
import dev.barkport.model.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A file's header: its JSON as it was given, and the devices that this declares. */
record Header(Value.Mapping json, List<Device> devices) {
    static final String METADATA = "metadata";
    static final String BUFFERS = "buffers";

    /** The key of the origin that holds the header's line. */
    static final String ORIGIN = "header";

    static final int MAX_CHANNELS = 65_536;

    private static final String BAD_HEADER = "bad-header";

    /** Checks every device, and then throws the first fault that cannot be tolerated. */
    static Header parse(Value json, String file, Consumer<Notice> notices) throws BarkportException {
        if (!(json instanceof Value.Mapping header) || !(header.get(BUFFERS) instanceof Value.Mapping buffers)) {
            throw fault(file, "the header has no object 'buffers'", "list the devices under that name");
        }
        Value metadata = header.get(METADATA);
        if (metadata == null || metadata instanceof Value.Null) {
            String problem = "the header has no 'metadata'";
            notices.accept(notice(Notice.Level.VIOLATION, file, problem));
            notices.accept(notice(Notice.Level.NOTE, file, problem + "; add it, with name, species and date"));
        } else if (!(metadata instanceof Value.Mapping)) {
            throw fault(file, "the header's 'metadata' is not an object", "write it as {\"name\": ...}");
        }
        List<Device> devices = new ArrayList<>();
        BarkportException first = null;
        for (Map.Entry<String, Value> declared : buffers.entries().entrySet()) {
            try {
                devices.add(new Declaration(declared.getKey(), declared.getValue(), file, notices).device(devices));
            } catch (BarkportException fault) {
                notices.accept(notice(Notice.Level.VIOLATION, fault.place(), fault.problem()));
                first = first == null ? fault : first;
            }
        }
        if (first != null) {
            throw first;
        }
        return new Header(header, devices);
    }

    static BarkportException fault(String place, String problem, String remedy) {
        return new BarkportException(BAD_HEADER, place, problem, remedy);
    }

    static Notice notice(Notice.Level level, String place, String message) {
        return new Notice(level, BAD_HEADER, place, message, 1);
    }

    Value.Mapping metadata() {
        return Values.mapping(json.get(METADATA));
    }

    /** Whether some device's buffers can begin with this byte. */
    boolean mayStartWith(int value) {
        return devices.stream().anyMatch(device -> device.idOffset() > 0 || device.id() == value);
    }

    /** The same header with other devices. */
    Header withDevices(List<Device> replacement) {
        Map<String, Value> buffers = new LinkedHashMap<>();
        replacement.forEach(device -> buffers.put(device.name(), device.json()));
        return new Header(json.with(BUFFERS, Value.of(buffers)), replacement);
    }

    Header with(String key, Value value) {
        return new Header(json.with(key, value), devices);
    }

    Header without(String key) {
        Map<String, Value> rest = new LinkedHashMap<>(json.entries());
        rest.remove(key);
        return new Header(Value.of(rest), devices);
    }
}
