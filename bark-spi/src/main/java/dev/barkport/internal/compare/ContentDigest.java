package dev.barkport.internal.compare;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.format.Workers;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.Container;
import dev.barkport.model.DataType;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A SHA-256 of what a recording holds, whatever its format. Reports keep these digests, so the bytes that are hashed must
 * never change: every text and list is preceded by its length, and numbers are little-endian.
 */
public final class ContentDigest {
    /** An offset in these units is hashed in seconds, and any other as it stands. The list is part of the digest. */
    private static final Set<String> CONVERTED_UNITS = Set.of("samples", "s", "ms", "us", "µs", "μs", "ns");

    private final MessageDigest digest = sha256();
    private final Workers workers;

    private ContentDigest(Workers workers) {
        this.workers = workers;
    }

    public static String of(Recording recording, Workers workers) throws IOException {
        ContentDigest content = new ContentDigest(workers);
        content.add(recording.attributes());
        content.addMembers(recording);
        return "sha256:" + HexFormat.of().formatHex(content.digest.digest());
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("every Java platform has SHA-256", impossible);
        }
    }

    private void addMembers(Container container) throws IOException {
        add(container.members().size());
        for (Node member : container.members()) {
            add(RecordingComparison.kind(member));
            add(member.name());
            add(member.attributes());
            addFields(member);
            if (member instanceof Container inner) {
                addMembers(inner);
            } else if (member instanceof Dataset dataset && dataset.content() instanceof Table table) {
                addTable(table);
            } else if (member instanceof Dataset dataset && dataset.content() instanceof Samples samples) {
                add(samples.type() + " " + samples.shape());
                workers.stream(samples, (first, frames) -> digest.update(frames));
            }
        }
    }

    private void addFields(Node member) {
        if (member instanceof Entry entry) {
            add(entry.timestamp() + " " + entry.uuid());
        } else if (member instanceof Link link) {
            add(link.target());
            add(link.file());
        } else if (member instanceof Sampled sampled) {
            add(sampled.timebase());
            add(sampled.channels().size());
            sampled.channels()
                    .forEach(channel -> add(channel.name(), channel.units(), channel.scale(), channel.attributes()));
        } else if (member instanceof Events events) {
            add(events.timebase());
        } else if (member instanceof Untimed untimed) {
            add(untimed.shape().toString());
        }
    }

    /** Hashes each column on its own, so that the size of a batch plays no part. */
    private void addTable(Table table) throws IOException {
        add(table.length());
        add(table.columns().size());
        List<ContentDigest> columns = table.columns().stream()
                .map(column -> new ContentDigest(workers))
                .toList();
        table.forEachBatch((first, batch) ->
                IntStream.range(0, batch.size()).forEach(i -> columns.get(i).addCells(batch.get(i))));
        for (int i = 0; i < columns.size(); i++) {
            Column column = table.columns().get(i);
            add(column.type().toString());
            add(column.name(), column.units(), column.scale(), column.attributes());
            digest.update(columns.get(i).digest.digest());
        }
    }

    /** Floats are hashed by value, since text cannot tell one NaN from another. */
    private void addCells(Cells cells) {
        DataType type = cells.type();
        DataType element = type instanceof DataType.Array array ? array.element() : type;
        if (element instanceof ElementType number && (number.isFloat() || number.isComplex())) {
            int step = number.part().size();
            ByteBuffer bytes = cells.bytes();
            ByteBuffer canonical =
                    ByteBuffer.allocate(bytes.limit() / step * Long.BYTES).order(LITTLE_ENDIAN);
            for (int at = 0; at < bytes.limit(); at += step) {
                canonical.putLong(Double.doubleToLongBits(number.getDouble(bytes, at)));
            }
            digest.update(canonical.flip());
        } else if (element instanceof DataType.Struct
                || element instanceof DataType.Array
                || type instanceof DataType.Ragged) {
            IntStream.range(0, cells.length()).forEach(row -> add(cells.get(row)));
        } else if (type.size() > 0) {
            digest.update(cells.bytes());
        } else {
            IntStream.range(0, cells.length()).forEach(row -> add(cells.cell(row)));
        }
    }

    private void add(Timebase timebase) {
        add(Double.doubleToLongBits(timebase.hertz()));
        double seconds =
                CONVERTED_UNITS.contains(timebase.offsetUnits()) ? timebase.offsetIn(Timebase.SECONDS) : Double.NaN;
        add(Double.doubleToLongBits(Double.isNaN(seconds) ? timebase.offsetIn(timebase.offsetUnits()) : seconds));
    }

    private void add(String name, String units, @Nullable Double scale, Attributes attributes) {
        add(name);
        add(units);
        add(scale == null ? Value.Null.INSTANCE : Value.of(scale));
        add(attributes);
    }

    private void add(Attributes attributes) {
        add(Value.of(attributes.values()));
    }

    private void add(Value value) {
        add(value.getClass().getSimpleName());
        if (value instanceof Value.Real real) {
            add(Double.doubleToLongBits(real.value()));
        } else if (value instanceof Value.Sequence sequence) {
            add(sequence.items().size());
            sequence.items().forEach(this::add);
        } else if (value instanceof Value.Mapping mapping) {
            add(mapping.entries().size());
            new TreeMap<>(mapping.entries()).forEach((key, item) -> {
                add(key);
                add(item);
            });
        } else if (value instanceof Value.Typed typed) {
            add(typed.type() + " " + typed.shape());
            add(typed.plain());
        } else {
            add(value.toString());
        }
    }

    private void add(String text) {
        add(ByteBuffer.wrap(text.getBytes(UTF_8)));
    }

    private void add(ByteBuffer bytes) {
        add(bytes.remaining());
        digest.update(bytes);
    }

    private void add(long number) {
        digest.update(ByteBuffer.allocate(Long.BYTES).order(LITTLE_ENDIAN).putLong(0, number));
    }
}
