package dev.barkport.tag;

import dev.barkport.model.Value;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A sensor, and the form of its buffers.
 *
 * @param interval the nominal microseconds between buffers; 0 if not stated
 * @param channels a name for each of the sample's values
 * @param json what the header says of it
 */
record Device(
        String name,
        int id,
        Layout header,
        Layout sample,
        int bufferSize,
        double interval,
        boolean split,
        List<String> channels,
        Value.Mapping json) {
    static final int MAX_ID = 255;
    static final int MAX_BUFFER_BYTES = 16 << 20;

    /** Names a device of a file in a notice. */
    static String place(Path file, String name) {
        return file + ", device '" + name + "'";
    }

    /** The samples that a full buffer holds. */
    int capacity() {
        return (bufferSize - header.size()) / sample.size();
    }

    /** Where the id lies in a buffer: it is the header's first value of one byte. */
    int idOffset() {
        return header.values().stream()
                .filter(Field::canBeId)
                .findFirst()
                .orElseThrow()
                .offset();
    }

    /** What a buffer's header holds besides id and time, such as a counter. */
    List<Field> extras() {
        int id = idOffset();
        return header.values().stream().filter(field -> field.offset() != id).toList();
    }

    /** The same device, of which the header says other things besides. */
    Device withJson(Value.Mapping replacement) {
        return new Device(name, id, header, sample, bufferSize, interval, split, channels, replacement);
    }

    boolean isTimed() {
        return header.isTimed() || sample.isTimed();
    }

    /** The channels, grouped as they become datasets. */
    List<Run> runs() {
        List<Field> fields = sample.values();
        List<Run> runs = new ArrayList<>();
        int first = 0;
        for (int end = 1; end <= fields.size(); end++) {
            if (split
                    || end == fields.size()
                    || fields.get(end).type() != fields.get(first).type()) {
                runs.add(new Run(fields.subList(first, end), channels.subList(first, end)));
                first = end;
            }
        }
        return runs;
    }
}
