package dev.barkport.nwb.read.view;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.barkport.common.Values;
import dev.barkport.hdf5.read.Hdf5Attribute;
import dev.barkport.hdf5.read.Hdf5Dataset;
import dev.barkport.hdf5.read.Hdf5File;
import dev.barkport.hdf5.read.Hdf5Group;
import dev.barkport.hdf5.read.Hdf5Node;
import dev.barkport.hdf5.read.Hdf5Object;
import dev.barkport.model.Content;
import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import dev.barkport.nwb.schema.NwbNames;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A group or dataset with its attributes. It remembers its members once they are listed, so keep its {@link #content}
 * and not the object where there are many. It is for one thread.
 *
 * <p>MatNWB and others store scalars as arrays of one element, so such an array counts as its element here.
 */
public final class NwbObject {

    private final Hdf5File file;
    private final Hdf5Object stored;
    private final List<Hdf5Attribute> attributes;
    private @Nullable Map<String, Hdf5Node> children;

    NwbObject(Hdf5File file, Hdf5Object stored) throws IOException {
        this.file = file;
        this.stored = stored;
        this.attributes = stored.attributes();
    }

    public Hdf5Object stored() {
        return stored;
    }

    public String name() {
        return stored.name();
    }

    /** Absolute. For an object that was reached by a soft link, it is where the link led. */
    public String path() {
        return stored.path();
    }

    /** The path as notices give it. */
    public String place() {
        return stored.place();
    }

    /** Its {@code neurodata_type}; empty if it has none. */
    public String type() {
        return text(NwbNames.NEURODATA_TYPE);
    }

    public List<Hdf5Attribute> attributes() {
        return attributes;
    }

    /** The attribute's value as {@link #simplified} gives it; {@link Value.Null} if it is absent or unreadable. */
    public Value attribute(String name) {
        for (Hdf5Attribute attribute : attributes) {
            if (attribute.name().equals(name)) {
                return simplified(attribute.value().orElse(Value.Null.INSTANCE));
            }
        }
        return Value.Null.INSTANCE;
    }

    /** The attribute's text; empty if it has none. */
    public String text(String name) {
        return textOf(attribute(name));
    }

    /** The attribute's list of texts, of which a single text is the only item. */
    public List<String> texts(String name) {
        Value value = attribute(name);
        List<Value> items = value instanceof Value.Sequence list ? list.items() : List.of(value);
        return items.stream()
                .map(NwbObject::textOf)
                .filter(text -> !text.isEmpty())
                .toList();
    }

    /** The attribute's number: {@code otherwise} if it is absent, and NaN if it is no number. */
    public double number(String name, double otherwise) {
        Value value = attribute(name);
        if (value instanceof Value.Null) {
            return otherwise;
        }
        return value instanceof Value.Numeric number ? number.doubleValue() : Double.NaN;
    }

    /** A group's members by name, in their order and with links unfollowed; none for a dataset. */
    public Map<String, Hdf5Node> children() throws IOException {
        if (children == null) {
            Map<String, Hdf5Node> byName = new LinkedHashMap<>();
            if (stored instanceof Hdf5Group group) {
                group.children().forEach(child -> byName.put(child.name(), child));
            }
            children = Collections.unmodifiableMap(byName);
        }
        return children;
    }

    /** The member of this name, following a soft link. It is empty if a link dangles or leads to another file. */
    public Optional<NwbObject> member(String name) throws IOException {
        Hdf5Node child = children().get(name);
        if (child instanceof Hdf5Object object) {
            return Optional.of(new NwbObject(file, object));
        }
        return child == null ? Optional.empty() : find(child.path());
    }

    /** The member of this name, if it is a dataset whose content can be read. */
    public Optional<NwbObject> dataset(String name) throws IOException {
        return member(name).filter(NwbObject::hasContent);
    }

    /** The value of a member that is a dataset of one element; otherwise {@link Value.Null}. */
    public Value memberValue(String name) throws IOException {
        Optional<NwbObject> member = dataset(name).filter(dataset -> dataset.count() == 1);
        return member.isPresent() ? member.get().readValue() : Value.Null.INSTANCE;
    }

    /** The text of a member that is a dataset of one element; otherwise empty. */
    public String memberText(String name) throws IOException {
        return textOf(memberValue(name));
    }

    /** The object at an absolute path of the same file, such as a reference gives. */
    public Optional<NwbObject> find(String path) throws IOException {
        Optional<Hdf5Object> found = file.find(path);
        return found.isPresent() ? Optional.of(new NwbObject(file, found.get())) : Optional.empty();
    }

    /** Whether it is a dataset that can be read. */
    public boolean hasContent() {
        return stored instanceof Hdf5Dataset dataset && dataset.obstacle().isEmpty();
    }

    /** Empty for a scalar and for a group. */
    public List<Long> shape() {
        return stored instanceof Hdf5Dataset dataset ? dataset.shape() : List.of();
    }

    /** The extent of the first axis; 1 for a scalar. */
    public long length() {
        return shape().isEmpty() ? 1 : shape().get(0);
    }

    /** The number of elements on all axes. */
    public long count() {
        return shape().stream().reduce(1L, (product, extent) -> product * extent);
    }

    /** As {@link Hdf5Dataset#content} gives it. The object must {@linkplain #hasContent have content}. */
    public Content content() throws IOException {
        return ((Hdf5Dataset) stored).content();
    }

    /** The integers or floats of a dataset that has at most one axis longer than 1, as one channel. */
    public Optional<Samples> vector() throws IOException {
        boolean isVector = stored instanceof Hdf5Dataset dataset
                && hasContent()
                && dataset.type().model().orElse(null) instanceof ElementType type
                && (type.isInteger() || type.isFloat())
                && shape().stream().filter(extent -> extent > 1).count() <= 1;
        return isVector ? Optional.of(((Hdf5Dataset) stored).values()) : Optional.empty();
    }

    /** All elements of a small dataset as one list, or the only one by itself. A record is a mapping. */
    public Value readValue() throws IOException {
        Content content = content();
        Table table = content instanceof Table rows ? rows : Tables.of("", ((Hdf5Dataset) stored).values());
        List<Value> items = new ArrayList<>();
        MemoryBound.on(table, place()).forEachBatch((first, batch) -> {
            for (int row = 0; row < batch.get(0).length(); row++) {
                Map<String, Value> fields = new LinkedHashMap<>();
                for (int column = 0; column < batch.size(); column++) {
                    fields.put(
                            table.columns().get(column).name(),
                            batch.get(column).get(row));
                }
                items.add(fields.getOrDefault("", Value.of(fields)));
            }
        });
        return simplified(Value.of(items));
    }

    /** The value without its binary type; a list of one item is that item. */
    public static Value simplified(Value value) {
        Value plain = value.plain();
        while (plain instanceof Value.Sequence list && list.items().size() == 1) {
            plain = list.items().get(0);
        }
        return plain;
    }

    /** MatNWB has written µ as its byte in Latin-1. */
    private static String textOf(Value value) {
        return value instanceof Value.Bytes bytes ? new String(bytes.toArray(), ISO_8859_1) : Values.text(value, "");
    }
}
