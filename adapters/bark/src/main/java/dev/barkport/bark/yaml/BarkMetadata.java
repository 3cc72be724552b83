package dev.barkport.bark.yaml;

import dev.barkport.common.Hint;
import dev.barkport.model.Attributes;
import dev.barkport.model.Value;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The content of a metadata file.
 *
 * @param bareKeys the keys, at any depth, that YAML takes for numbers, dates and the like; the model holds them as text
 */
public record BarkMetadata(Map<String, Value> values, Set<String> bareKeys) {
    public static final BarkMetadata EMPTY = new BarkMetadata(Map.of(), Set.of());

    /** The value of a key, unless it is absent or null. */
    @Nullable
    public Value get(String key) {
        Value value = values.get(key);
        return value instanceof Value.Null ? null : value;
    }

    public boolean has(String key) {
        return get(key) != null;
    }

    public BarkMetadata with(String key, Value value) {
        Map<String, Value> changed = new LinkedHashMap<>(values);
        changed.put(key, value);
        return new BarkMetadata(changed, bareKeys);
    }

    public BarkMetadata without(String key) {
        Map<String, Value> rest = new LinkedHashMap<>(values);
        rest.remove(key);
        return new BarkMetadata(rest, bareKeys);
    }

    public BarkMetadata withoutHint() {
        return Hint.isHint(values.get(Hint.NAME)) ? without(Hint.NAME) : this;
    }

    /**
     * Adds a hint, if one is needed. If the user has an attribute of the hint's name, the hint replaces and carries it.
     *
     * @param asRead the attributes that this metadata gives on reading
     * @param hints makes the hint for such attributes
     */
    public BarkMetadata withHint(Attributes asRead, Function<Attributes, Hint> hints) {
        Hint hint = hints.apply(asRead);
        if (hint.isEmpty()) {
            return this;
        }
        if (values.containsKey(Hint.NAME)) {
            hint = hints.apply(asRead.without(Hint.NAME));
        }
        return with(Hint.NAME, hint.encode());
    }

    /** The user's own values: all but those under the keys that Bark gives a meaning. */
    public Attributes attributes(Set<String> reserved) {
        Map<String, Value> own = new LinkedHashMap<>(values);
        own.keySet().removeIf(reserved::contains);
        return own.isEmpty() ? Attributes.NONE : Attributes.of(own);
    }

    /** Bark's keys followed by the attributes that can stand beside them; a hint has to carry the others. */
    public static BarkMetadata of(Map<String, Value> keys, Attributes attributes, Set<String> reserved) {
        Map<String, Value> values = new LinkedHashMap<>(keys);
        attributes.values().forEach((name, value) -> {
            if (!reserved.contains(name)) {
                values.put(name, YamlEmitter.storable(value));
            }
        });
        return new BarkMetadata(values, Set.of()).withoutHint();
    }
}
