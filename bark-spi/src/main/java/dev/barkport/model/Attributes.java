package dev.barkport.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The metadata of a recording or of one of its parts. The order of names is kept, but plays no part in equality.
 *
 * <p>Beside the user's values it holds <em>origins</em>: per format id, how that format had spelled this part, such as a
 * file's extension or a tag's buffer layout. Other formats carry an origin along unread, so that converting back restores
 * the spelling. An origin is advice: the recording may have been edited since, so a writer checks that it still fits.
 */
public final class Attributes {
    public static final Attributes NONE = new Attributes(Value.Mapping.EMPTY, Map.of());

    private final Value.Mapping values;
    private final Map<String, Value.Mapping> origins;

    private Attributes(Value.Mapping values, Map<String, Value.Mapping> origins) {
        this.values = values;
        this.origins = origins;
    }

    public static Attributes of(Map<String, ? extends Value> values) {
        return NONE.withValues(values);
    }

    public Map<String, Value> values() {
        return values.entries();
    }

    public @Nullable Value get(String name) {
        return values.get(name);
    }

    /** The named value, if it is text. */
    public Optional<String> text(String name) {
        return plain(name) instanceof Value.Text text ? Optional.of(text.value()) : Optional.empty();
    }

    /** The named value, if it is a number of any type. */
    public OptionalDouble number(String name) {
        return plain(name) instanceof Value.Numeric number
                ? OptionalDouble.of(number.doubleValue())
                : OptionalDouble.empty();
    }

    private Value plain(String name) {
        return values().getOrDefault(name, Value.Null.INSTANCE).plain();
    }

    public Attributes with(String name, Value value) {
        return new Attributes(values.with(name, value), origins);
    }

    public Attributes without(String name) {
        Map<String, Value> rest = new LinkedHashMap<>(values());
        return rest.remove(name) == null ? this : withValues(rest);
    }

    /** Replaces every value, and keeps the origins. */
    public Attributes withValues(Map<String, ? extends Value> replacement) {
        return new Attributes(Value.of(replacement), origins);
    }

    /** The origins by format id, sorted; none of them is empty. */
    public Map<String, Value.Mapping> origins() {
        return origins;
    }

    /** What the given format noted of its spelling; empty if nothing. */
    public Value.Mapping origin(String formatId) {
        return origins.getOrDefault(formatId, Value.Mapping.EMPTY);
    }

    /** Sets a format's origin; an empty mapping removes it. */
    public Attributes withOrigin(String formatId, Value.Mapping origin) {
        Map<String, Value.Mapping> changed = new TreeMap<>(origins);
        changed.put(formatId, origin);
        changed.remove(formatId, Value.Mapping.EMPTY);
        return new Attributes(values, Collections.unmodifiableMap(changed));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Attributes that && values.equals(that.values) && origins.equals(that.origins);
    }

    @Override
    public int hashCode() {
        return Objects.hash(values, origins);
    }

    @Override
    public String toString() {
        return origins.isEmpty() ? values.toString() : values + " from " + origins;
    }
}
