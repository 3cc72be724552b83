package dev.barkport.tag.header;

import dev.barkport.model.Value;
import dev.barkport.tag.buffer.ChannelRun;
import dev.barkport.tag.buffer.RecordField;
import dev.barkport.tag.buffer.RecordLayout;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A sensor and the form of its buffers: one member of {@code buffers} under "Header Structure" in the specification.
 *
 * @param header the layout of the header of each buffer
 * @param intervalMicros the nominal microseconds between buffers; 0 if not stated
 * @param channels a name for each of the sample's values
 * @param json its declaration, with any keys that the specification does not define
 */
public record TagDevice(
        String name,
        int id,
        RecordLayout header,
        RecordLayout sample,
        int bufferSize,
        double intervalMicros,
        boolean splitChannels,
        List<String> channels,
        Value.Mapping json) {
    public static final int MAX_ID = 255;

    /** Names a device of a file in a notice. */
    public static String place(Path file, String name) {
        return file + ", device '" + name + "'";
    }

    /** The samples that a full buffer holds. */
    public int samplesPerBuffer() {
        return (bufferSize - header.size()) / sample.size();
    }

    /** Where the sample with this index lies in a buffer. */
    public int sampleOffset(int index) {
        return header.size() + index * sample.size();
    }

    /** Where the id lies in a buffer: it is the header's first value of one byte. */
    public int idOffset() {
        return header.values().stream()
                .filter(RecordField::canBeId)
                .findFirst()
                .orElseThrow()
                .offset();
    }

    /** What a buffer's header holds besides id and time, such as a counter. */
    public List<RecordField> extraFields() {
        int id = idOffset();
        return header.values().stream().filter(field -> field.offset() != id).toList();
    }

    /** The same device with another declaration, which may differ only in custom keys. */
    TagDevice withJson(Value.Mapping replacement) {
        return new TagDevice(
                name, id, header, sample, bufferSize, intervalMicros, splitChannels, channels, replacement);
    }

    public boolean isTimed() {
        return header.isTimed() || sample.isTimed();
    }

    /** The channels, grouped as they become datasets. */
    public List<ChannelRun> runs() {
        List<RecordField> fields = sample.values();
        List<ChannelRun> runs = new ArrayList<>();
        int first = 0;
        for (int end = 1; end <= fields.size(); end++) {
            if (splitChannels
                    || end == fields.size()
                    || fields.get(end).type() != fields.get(first).type()) {
                runs.add(new ChannelRun(fields.subList(first, end), channels.subList(first, end)));
                first = end;
            }
        }
        return runs;
    }
}
