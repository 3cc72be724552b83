package dev.barkport.common;

import dev.barkport.model.Value;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The changes that turn one mapping into another: per key, {@code {read: …, was: …}}, where either may be absent. */
final class Corrections {
    private static final String READ = "read";
    private static final String WAS = "was";

    private Corrections() {}

    static Value.Mapping between(Map<String, ? extends Value> asRead, Map<String, ? extends Value> actual) {
        if (asRead.equals(actual)) {
            return Value.Mapping.EMPTY;
        }
        Set<String> keys = new LinkedHashSet<>(actual.keySet());
        keys.addAll(asRead.keySet());
        Map<String, Value> corrections = new LinkedHashMap<>();
        for (String key : keys) {
            Value read = asRead.get(key);
            Value was = actual.get(key);
            if (!Objects.equals(read, was)) {
                Value.Mapping correction = read == null ? Value.Mapping.EMPTY : Value.Mapping.EMPTY.with(READ, read);
                corrections.put(key, was == null ? correction : correction.with(WAS, was));
            }
        }
        return Value.of(corrections);
    }

    /** What a correction expects to be read. */
    static @Nullable Value read(@Nullable Value correction) {
        return Values.mapping(correction).get(READ);
    }

    /** What a correction restores. */
    static @Nullable Value was(@Nullable Value correction) {
        return Values.mapping(correction).get(WAS);
    }

    /** Applies each correction whose key still reads as it did, and reports the keys of the others. */
    static Map<String, Value> apply(
            Value.Mapping corrections, Map<String, ? extends Value> asRead, Consumer<String> stale) {
        Map<String, Value> corrected = new LinkedHashMap<>(asRead);
        corrections.entries().forEach((key, stored) -> {
            if (stored instanceof Value.Mapping correction && Objects.equals(correction.get(READ), asRead.get(key))) {
                corrected.compute(key, (same, read) -> correction.get(WAS));
            } else {
                stale.accept(key);
            }
        });
        return corrected;
    }
}
