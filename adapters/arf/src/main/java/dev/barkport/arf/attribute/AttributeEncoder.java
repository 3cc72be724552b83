package dev.barkport.arf.attribute;

import dev.barkport.common.Hint;
import dev.barkport.common.Json;
import dev.barkport.common.Values;
import dev.barkport.hdf5.write.Hdf5Capacity;
import dev.barkport.model.ElementType;
import dev.barkport.model.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Collects the attributes of one object, each as it is stored and as the reader will find it. The first value for a
 * name counts. Whatever is left out here differs from the model, and so ends up in the hint.
 */
public final class AttributeEncoder {
    /** The layout key that lists the attributes whose text is JSON. */
    static final String JSON = "json";

    /** An attribute with a null dataspace, which h5py shows as {@code Empty}. */
    private static final Value EMPTY_ATTRIBUTE = new Value.Typed(ElementType.FLOAT64, List.of(), Value.Null.INSTANCE);

    private final Map<String, Value> stored = new LinkedHashMap<>();
    private final Map<String, Value> asRead = new LinkedHashMap<>();
    private final Set<String> json = new TreeSet<>();

    /** Stores a value that ARF's tools interpret, if HDF5 can hold it. */
    public void putField(String name, Value value) {
        if (isFree(name)) {
            Hdf5Capacity.readBack(value).ifPresent(read -> add(name, value, read));
        }
    }

    /** Stores any value: in a type of HDF5's if there is one for it, and else as JSON text. */
    public void put(String name, Value value) {
        // Sixteen bytes under the name uuid would be read as a uuid.
        if (!isFree(name) || (name.equals(ArfSpec.UUID) && UuidForms.resemblesBinary(value))) {
            return;
        }
        Value form =
                name.equals(ArfSpec.UUID) && UuidForms.isCanonical(value) ? UuidForms.stored(value) : nativeForm(value);
        Optional<Value> read = Hdf5Capacity.readBack(form);
        if (read.isPresent()) {
            add(name, form, read.get());
        } else {
            putJson(name, value);
        }
    }

    /** The nearest value that HDF5 has to a blank, a date or a list of mixed numbers. The hint has the exact one. */
    private static Value nativeForm(Value value) {
        if (value instanceof Value.Null) {
            return EMPTY_ATTRIBUTE;
        }
        Value undated = AttributeValues.mapElements(
                value, element -> element instanceof Value.Date date ? Value.of(date.text()) : element);
        if (Hdf5Capacity.readBack(undated).isPresent()) {
            return undated;
        }
        // An array has one type, so integers among reals become reals, where that is exact.
        return AttributeValues.mapElements(
                undated,
                element -> element instanceof Value.Int integer && integer.sameNumber(Value.of(integer.doubleValue()))
                        ? Value.of(integer.doubleValue())
                        : element);
    }

    /** Stores any value as a string. */
    public void putAsText(String name, Value value) {
        if (Json.asRead(value) instanceof Value.Text text) {
            put(name, text);
        } else if (isFree(name) && !(value.plain() instanceof Value.Null)) {
            putJson(name, value);
        }
    }

    private void putJson(String name, Value value) {
        add(name, Value.of(Json.write(value)), Json.asRead(value));
        json.add(name);
    }

    private boolean isFree(String name) {
        return !stored.containsKey(name) && !name.equals(Hint.NAME) && Hdf5Capacity.name(name);
    }

    private void add(String name, Value form, Value read) {
        stored.put(name, form);
        asRead.put(name, read);
    }

    /** The values that {@link StoredAttributes} will give. */
    public Map<String, Value> asRead() {
        return asRead;
    }

    /** Everything to store, with the hint unless there is nothing to say. */
    public Map<String, Value> stored(Hint hint) {
        Hint whole = json.isEmpty() ? hint : hint.withLayout(JSON, Values.texts(json));
        if (!whole.isEmpty()) {
            stored.put(Hint.NAME, Value.of(Json.write(whole.encode())));
        }
        return Map.copyOf(stored);
    }
}
