package dev.barkport.nwb.metadata;

import dev.barkport.common.Values;
import dev.barkport.model.Value;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Where the facts of a file came from, so that they go back there.
 *
 * @param stored by a fact's full key: {@code {root: ATTRIBUTE}}, {@code {entries: ATTRIBUTE}} or {@code {default: VALUE}}
 */
public record FactSources(Value.Mapping stored) {
    private static final String ROOT = "root";
    private static final String ENTRIES = "entries";
    private static final String DEFAULT = "default";

    static final FactSources NONE = new FactSources(Value.Mapping.EMPTY);

    FactSources withAttribute(SessionFact fact, boolean ofRoot, String attribute) {
        return with(fact, ofRoot ? ROOT : ENTRIES, Value.of(attribute));
    }

    FactSources withDefault(SessionFact fact, Value value) {
        return with(fact, DEFAULT, value);
    }

    private FactSources with(SessionFact fact, String kind, Value value) {
        return new FactSources(stored.with(fact.fullKey(), Value.Mapping.EMPTY.with(kind, value)));
    }

    public boolean has(SessionFact fact) {
        return stored.get(fact.fullKey()) != null;
    }

    /** The facts without a start of the session that is the reference time, which the entries' timestamps tell. */
    public static Map<SessionFact, Value> informative(Map<SessionFact, Value> facts, Value referenceTime) {
        Map<SessionFact, Value> rest = new LinkedHashMap<>(facts);
        rest.remove(SessionFact.SESSION_START_TIME, referenceTime);
        return rest;
    }

    /** The attributes that these facts give every entry. */
    public Map<String, Value> entryAttributes(Map<SessionFact, Value> facts) {
        Map<String, Value> attributes = new LinkedHashMap<>();
        facts.forEach((fact, value) -> {
            if (sourceOf(fact).get(ENTRIES) instanceof Value.Text attribute) {
                attributes.put(attribute.value(), value);
            }
        });
        return attributes;
    }

    /** The attributes that the other facts give the root, except those that only fill a place. */
    public Map<String, Value> rootAttributes(Map<SessionFact, Value> facts) {
        Map<String, Value> attributes = new LinkedHashMap<>();
        facts.forEach((fact, value) -> {
            Value.Mapping source = sourceOf(fact);
            if (source.get(ENTRIES) == null
                    && !value.equals(source.get(DEFAULT))
                    && !fact.section().describesElectrodes()) {
                attributes.put(Values.text(source.get(ROOT), fact.attributes().get(0)), value);
            }
        });
        return attributes;
    }

    private Value.Mapping sourceOf(SessionFact fact) {
        return Values.mapping(stored.get(fact.fullKey()));
    }
}
