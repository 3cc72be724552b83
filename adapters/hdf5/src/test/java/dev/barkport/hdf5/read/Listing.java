package dev.barkport.hdf5.read;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.barkport.model.Cells;
import dev.barkport.model.Content;
import dev.barkport.model.DataType;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;

/** All that a file holds, a line per object or attribute, in the form of {@code list_with_h5py.py}. */
final class Listing {
    private static final HexFormat HEX = HexFormat.of();

    private final List<String> lines = new ArrayList<>();
    private final Map<Long, String> seen = new HashMap<>();
    private final IntSupplier step;

    private Listing(IntSupplier step) {
        this.step = step;
    }

    /** Lists a file, and reads its data in as many frames or rows at a time as {@code step} says. */
    static List<String> of(Path path, IntSupplier step) throws IOException {
        try (Hdf5File file = Hdf5File.open(path)) {
            Listing listing = new Listing(step);
            listing.add(file.root());
            return listing.lines;
        }
    }

    private void add(Hdf5Object object) throws IOException {
        String path = object.path();
        if (seen.putIfAbsent(object.id(), path) != null) {
            lines.add(path + " is " + seen.get(object.id()));
            return;
        }
        if (object instanceof Hdf5Dataset dataset) {
            lines.add(path + " " + name(dataset.type()) + " " + dataset.shape() + " " + digests(dataset.content()));
        } else {
            lines.add(path + (object instanceof Hdf5NamedType named ? " type " + name(named.type()) : " group"));
        }
        object.attributes().stream()
                .sorted(Comparator.comparing(Hdf5Attribute::name))
                .forEach(attribute ->
                        lines.add(path + "@" + attribute.name() + " " + name(attribute.type()) + " " + attribute.shape()
                                + " " + show(attribute.value().orElseThrow().plain())));
        for (Hdf5Node child : object instanceof Hdf5Group group ? group.children() : List.<Hdf5Node>of()) {
            if (child instanceof Hdf5Link link) {
                lines.add(link.path() + " -> " + link.file() + ":" + link.target());
            } else {
                add((Hdf5Object) child);
            }
        }
    }

    private static String name(Hdf5Type type) {
        return name(type.model().orElseThrow());
    }

    private static String name(DataType type) {
        if (type instanceof DataType.Enumeration enumeration) {
            return enumeration.members().entrySet().stream()
                    .map(Object::toString)
                    .sorted()
                    .collect(joining(",", "enum(" + enumeration.base() + ",", ")"));
        } else if (type instanceof DataType.Struct struct) {
            return struct.fields().entrySet().stream()
                    .map(field -> field.getKey() + ":" + name(field.getValue()))
                    .collect(joining(",", "struct(", ")"));
        }
        return type instanceof DataType.Array array ? name(array.element()) + array.shape() : type.toString();
    }

    private static String show(Value value) {
        if (value instanceof Value.Sequence sequence) {
            return sequence.items().stream().map(Listing::show).collect(joining(" ", "[", "]"));
        } else if (value instanceof Value.Mapping mapping) {
            return mapping.entries().values().stream().map(Listing::show).collect(joining(" ", "{", "}"));
        } else if (value instanceof Value.Text text) {
            return "x" + HEX.formatHex(text.value().getBytes(UTF_8));
        } else if (value instanceof Value.Bytes bytes) {
            return "x" + HEX.formatHex(bytes.toArray());
        } else if (value instanceof Value.Real real) {
            return Double.isNaN(real.value()) ? "nan" : "f" + HEX.toHexDigits(Double.doubleToLongBits(real.value()));
        }
        return value.toString();
    }

    private String digests(Content content) throws IOException {
        List<MessageDigest> digests = content instanceof Table table
                ? table.columns().stream().map(column -> sha1()).toList()
                : List.of(sha1());
        for (long first = 0; first < content.length(); ) {
            int count = (int) Math.min(step.getAsInt(), content.length() - first);
            if (content instanceof Samples samples) {
                digests.get(0).update(read(samples, first, count));
            } else {
                List<Cells> batch = ((Table) content).read(first, count);
                for (int i = 0; i < batch.size(); i++) {
                    update(digests.get(i), batch.get(i));
                }
            }
            first += count;
        }
        return digests.stream().map(digest -> HEX.formatHex(digest.digest())).collect(joining(" "));
    }

    /** Into either kind of buffer, which does not begin clean. */
    private static ByteBuffer read(Samples samples, long first, int count) throws IOException {
        int size = count * samples.frameBytes();
        ByteBuffer frames = count % 2 == 0 ? ByteBuffer.allocateDirect(size) : ByteBuffer.allocate(size);
        for (int i = 0; i < size; i++) {
            frames.put(i, (byte) 0x55);
        }
        samples.read(first, frames);
        return frames.flip();
    }

    private static void update(MessageDigest digest, Cells cells) {
        if (cells.type().size() > 0) {
            digest.update(cells.bytes());
            return;
        }
        for (int row = 0; row < cells.length(); row++) {
            digest.update(ByteBuffer.allocate(4)
                    .order(LITTLE_ENDIAN)
                    .putInt(0, cells.cell(row).remaining()));
            digest.update(cells.cell(row));
        }
    }

    private static MessageDigest sha1() {
        try {
            return MessageDigest.getInstance("SHA-1");
        } catch (NoSuchAlgorithmException impossible) {
            throw new AssertionError(impossible);
        }
    }
}
