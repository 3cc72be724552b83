package dev.barkport.common;

import static java.util.Objects.requireNonNull;

import dev.barkport.model.DataType;
import dev.barkport.model.Value;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Spells any value with only what both JSON and YAML keep exactly. The rest becomes a mapping with a {@code $} key. */
final class PortableValues {
    private PortableValues() {}

    static Value encode(Value value) {
        if (value instanceof Value.Real real && !Double.isFinite(real.value())) {
            return tagged("$real", Value.of(real.toString()));
        } else if (value instanceof Value.Date date) {
            return tagged("$date", Value.of(date.text()));
        } else if (value instanceof Value.Bytes bytes) {
            return tagged("$bytes", Value.of(Base64.getEncoder().encodeToString(bytes.toArray())));
        } else if (value instanceof Value.Typed typed) {
            return tagged(
                    "$typed",
                    Value.of(List.of(
                            Value.of(typed.type().toString()), Values.integers(typed.shape()), encode(typed.plain()))));
        }
        Value encoded = inParts(value, PortableValues::encode);
        return tag(value).isEmpty() ? encoded : tagged("$mapping", encoded);
    }

    /** Throws {@link IllegalArgumentException} if a tagged value is malformed. */
    static Value decode(Value value) {
        String tag = tag(value);
        if (tag.isEmpty()) {
            return inParts(value, PortableValues::decode);
        }
        Value content = requireNonNull(Values.mapping(value).get(tag));
        List<Value> parts = Values.items(content);
        if (tag.equals("$typed") && parts.size() == 3) {
            return new Value.Typed(
                    DataType.parse(Values.text(parts.get(0), "")), Values.integers(parts.get(1)), decode(parts.get(2)));
        }
        return switch (tag) {
            case "$real" -> Value.of(Double.parseDouble(Values.text(content, "")));
            case "$date" -> new Value.Date(Values.text(content, ""));
            case "$bytes" -> new Value.Bytes(Base64.getDecoder().decode(Values.text(content, "")));
            case "$mapping" -> inParts(content, PortableValues::decode);
            default -> throw new IllegalArgumentException("malformed " + tag);
        };
    }

    private static Value tagged(String tag, Value content) {
        return Value.Mapping.EMPTY.with(tag, content);
    }

    /** The only key of a mapping, if it starts with a dollar sign; else empty. */
    private static String tag(Value value) {
        Set<String> keys = Values.mapping(value).entries().keySet();
        return keys.size() == 1 && keys.iterator().next().startsWith("$")
                ? keys.iterator().next()
                : "";
    }

    private static Value inParts(Value value, UnaryOperator<Value> change) {
        if (value instanceof Value.Sequence sequence) {
            List<Value> items = new ArrayList<>(sequence.items());
            items.replaceAll(change);
            return Value.of(items);
        } else if (value instanceof Value.Mapping mapping) {
            Map<String, Value> entries = new LinkedHashMap<>(mapping.entries());
            entries.replaceAll((key, item) -> change.apply(item));
            return Value.of(entries);
        }
        return value;
    }
}
