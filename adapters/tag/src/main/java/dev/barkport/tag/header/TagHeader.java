package dev.barkport.tag.header;

import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Notice;
import dev.barkport.model.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A file's header: its JSON as it was given, and the devices that it declares. See "Header Structure" in the
 * specification.
 */
public record TagHeader(Value.Mapping json, List<TagDevice> devices) {
    public static final String METADATA = "metadata";
    public static final String BUFFERS = "buffers";

    private static final String BAD_HEADER = "bad-header";

    /**
     * Reports the faults of all devices to {@code notices}, and then throws the first one that makes the file
     * unreadable.
     */
    public static TagHeader parse(Value json, String file, Consumer<Notice> notices) throws BarkportException {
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
        List<TagDevice> devices = new ArrayList<>();
        BarkportException firstFault = null;
        for (Map.Entry<String, Value> declared : buffers.entries().entrySet()) {
            try {
                devices.add(new DeviceParser(declared.getKey(), declared.getValue(), file, notices).parse(devices));
            } catch (BarkportException fault) {
                notices.accept(notice(Notice.Level.VIOLATION, fault.place(), fault.problem()));
                if (firstFault == null) {
                    firstFault = fault;
                }
            }
        }
        if (firstFault != null) {
            throw firstFault;
        }
        return new TagHeader(header, devices);
    }

    static BarkportException fault(String place, String problem, String remedy) {
        return new BarkportException(BAD_HEADER, place, problem, remedy);
    }

    static Notice notice(Notice.Level level, String place, String message) {
        return new Notice(level, BAD_HEADER, place, message, 1);
    }

    public Value.Mapping metadata() {
        return Values.mapping(json.get(METADATA));
    }

    /** Whether some device's buffers can begin with this byte. */
    boolean mayStartWith(int value) {
        return devices.stream().anyMatch(device -> device.idOffset() > 0 || device.id() == value);
    }

    /** The same header with other devices. */
    public TagHeader withDevices(List<TagDevice> replacement) {
        Map<String, Value> buffers = new LinkedHashMap<>();
        replacement.forEach(device -> buffers.put(device.name(), device.json()));
        return new TagHeader(json.with(BUFFERS, Value.of(buffers)), replacement);
    }

    public TagHeader with(String key, Value value) {
        return new TagHeader(json.with(key, value), devices);
    }

    TagHeader without(String key) {
        Map<String, Value> rest = new LinkedHashMap<>(json.entries());
        rest.remove(key);
        return new TagHeader(Value.of(rest), devices);
    }
}
