package org.example.sig;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.model.Attributes;
import dev.barkport.model.Channel;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Node;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** All that the format knows about one dataset. */
record SigHeader(
        String entry,
        Instant start,
        UUID uuid,
        String name,
        String units,
        double hertz,
        ElementType type,
        long frames,
        List<Integer> frameShape) {
    static final String MAGIC = "SIG1";

    static SigHeader of(Entry entry, Sampled sampled) {
        Samples samples = sampled.samples();
        return new SigHeader(
                entry.name(),
                entry.timestamp().instant(),
                entry.uuid(),
                sampled.name(),
                sampled.channels().stream().map(Channel::units).findFirst().orElse(""),
                sampled.timebase().hertz(),
                samples.type(),
                samples.length(),
                samples.frameShape());
    }

    /** Throws {@link IllegalArgumentException} or {@link DateTimeException} for a field that makes no sense. */
    static SigHeader read(DataInput in) throws IOException {
        byte[] magic = new byte[MAGIC.length()];
        in.readFully(magic);
        if (!new String(magic, UTF_8).equals(MAGIC)) {
            throw new IllegalArgumentException("no header");
        }
        return new SigHeader(
                in.readUTF(),
                Instant.parse(in.readUTF()),
                UUID.fromString(in.readUTF()),
                in.readUTF(),
                in.readUTF(),
                in.readDouble(),
                ElementType.valueOf(in.readUTF()),
                in.readLong(),
                readShape(in));
    }

    private static List<Integer> readShape(DataInput in) throws IOException {
        List<Integer> shape = new ArrayList<>();
        for (int axes = in.readUnsignedByte(); axes > 0; axes--) {
            shape.add(in.readUnsignedShort());
        }
        return shape;
    }

    void write(DataOutput out) throws IOException {
        out.writeBytes(MAGIC);
        for (String text : List.of(entry, start.toString(), uuid.toString(), name, units)) {
            out.writeUTF(text);
        }
        out.writeDouble(hertz);
        out.writeUTF(type.name());
        out.writeLong(frames);
        out.writeByte(frameShape.size());
        for (int extent : frameShape) {
            out.writeShort(extent);
        }
    }

    Sampled dataset(Samples samples) {
        return Sampled.of(name, samples, hertz, units);
    }

    Entry entry(List<Node> members) {
        return new Entry(entry, new Timestamp(start, null), uuid, Attributes.NONE, members);
    }
}
