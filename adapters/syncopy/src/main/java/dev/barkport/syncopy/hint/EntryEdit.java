package dev.barkport.syncopy.hint;

import dev.barkport.common.Values;
import dev.barkport.model.Entry;
import dev.barkport.model.Value;
import dev.barkport.syncopy.object.ExportKeys;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a user changed of one entry, through {@code entries} and {@code entry_attributes} in an object's {@code info}.
 *
 * @param name the new name, or null
 * @param attributes the new values, of which {@link Value.Null} removes the attribute
 */
record EntryEdit(@Nullable String name, Map<String, Value> attributes) {
    static final EntryEdit NONE = new EntryEdit(null, Map.of());

    /** How the lists of a dictionary differ from the entry of one trial. They must have an item per trial. */
    static EntryEdit of(Entry entry, int trial, List<Value> names, Value.Mapping attributeLists) {
        Map<String, Value> attributes = new LinkedHashMap<>();
        attributeLists.entries().forEach((key, list) -> {
            Value stated = Values.items(list).get(trial);
            if (!stated.equals(ExportKeys.brief(entry.attributes().get(key)))) {
                attributes.put(key, stated);
            }
        });
        String name = names.isEmpty() ? entry.name() : Values.text(names.get(trial), entry.name());
        return new EntryEdit(name.equals(entry.name()) ? null : name, attributes);
    }

    /** Whether both change the same thing in different ways. */
    boolean contradicts(EntryEdit other) {
        return (name != null && other.name != null && !name.equals(other.name))
                || attributes.entrySet().stream()
                        .anyMatch(own -> !other.attributes
                                .getOrDefault(own.getKey(), own.getValue())
                                .equals(own.getValue()));
    }

    /** Both edits; this one wins where they contradict. */
    EntryEdit and(EntryEdit other) {
        Map<String, Value> both = new LinkedHashMap<>(attributes);
        other.attributes.forEach(both::putIfAbsent);
        return new EntryEdit(name == null ? other.name : name, both);
    }

    Entry applyTo(Entry entry) {
        Map<String, Value> values = new LinkedHashMap<>(entry.attributes().values());
        attributes.forEach((key, value) ->
                values.compute(key, (same, old) -> value instanceof Value.Null ? null : value));
        return entry.withAttributes(entry.attributes().withValues(values)).withName(name == null ? entry.name() : name);
    }
}
