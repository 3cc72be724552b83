package dev.barkport.arf.attribute;

import dev.barkport.model.ElementType;
import dev.barkport.model.Value;
import java.util.HashMap;
import java.util.Map;

/** Keeps one copy of the stored attributes that recur from entry to entry, since a plan holds those of all datasets. */
public final class SharedAttributes {
    /** More than an entry has kinds of dataset. It bounds the work in a recording whose datasets all differ. */
    private static final int MAX_REMEMBERED = 256;

    private final Map<Map<String, Value>, Map<String, Value>> remembered = new HashMap<>();

    /** These attributes, or earlier ones that are stored in the same bytes. Their order must play no part. */
    public Map<String, Value> share(Map<String, Value> attributes) {
        Map<String, Value> earlier = remembered.get(attributes);
        if (earlier == null
                && remembered.size() < MAX_REMEMBERED
                && attributes.values().stream().allMatch(SharedAttributes::isShareable)) {
            remembered.put(attributes, attributes);
        }
        return earlier == null ? attributes : earlier;
    }

    /** Equal NaNs may differ in their bits, and equal structs in the order of their fields. */
    private static boolean isShareable(Value value) {
        if (value instanceof Value.Sequence sequence) {
            return sequence.items().stream().allMatch(SharedAttributes::isShareable);
        } else if (value instanceof Value.Real real) {
            return !Double.isNaN(real.value());
        } else if (value instanceof Value.Typed typed) {
            return typed.type() instanceof ElementType && isShareable(typed.plain());
        }
        return value instanceof Value.Text || value instanceof Value.Int;
    }
}
