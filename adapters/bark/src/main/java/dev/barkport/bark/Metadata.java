package dev.barkport.bark;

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
record Metadata(Map<String, Value> values, Set<String> bareKeys) {
    static final Metadata EMPTY = new Metadata(Map.of(), Set.of());

    /** The value of a key, unless it is absent or null. */
    @Nullable
    Value get(String key) {
        Value value = values.get(key);
        return value instanceof Value.Null ? null : value;
    }

    boolean has(String key) {
        return get(key) != null;
    }

    Metadata with(String key, Value value) {
        Map<String, Value> changed = new LinkedHashMap<>(values);
        changed.put(key, value);
        return new Metadata(changed, bareKeys);
    }

    Metadata without(String key) {
        Map<String, Value> rest = new LinkedHashMap<>(values);
        rest.remove(key);
        return new Metadata(rest, bareKeys);
    }

    Metadata withoutHint() {
        return Hint.isHint(values.get(Hint.NAME)) ? without(Hint.NAME) : this;
    }

    /**
     * With the hint that is made for the attributes that will be read, if one is needed. It takes the place of a user's
     * attribute of its name, which it then carries.
     */
    Metadata hinted(Attributes asRead, Function<Attributes, Hint> hints) {
        Hint hint = hints.apply(asRead);
        if (hint.isEmpty()) {
            return this;
        }
        return with(
                Hint.NAME, (values.containsKey(Hint.NAME) ? hints.apply(asRead.without(Hint.NAME)) : hint).encode());
    }

    /** The user's own values: all but those under the keys that Bark gives a meaning. */
    Attributes attributes(Set<String> reserved) {
        Map<String, Value> own = new LinkedHashMap<>(values);
        own.keySet().removeIf(reserved::contains);
        return own.isEmpty() ? Attributes.NONE : Attributes.of(own);
    }

    /** Bark's keys followed by the attributes that can stand beside them; a hint has to carry the others. */
    static Metadata of(Map<String, Value> keys, Attributes attributes, Set<String> reserved) {
        Map<String, Value> values = new LinkedHashMap<>(keys);
        attributes.values().forEach((name, value) -> {
            if (!reserved.contains(name)) {
                values.put(name, YamlEmitter.storable(value));
            }
        });
        return new Metadata(values, Set.of()).withoutHint();
    }
}
