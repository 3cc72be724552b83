package dev.barkport.arf;

import dev.barkport.common.Hint;
import dev.barkport.common.Json;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.hdf5.read.Hdf5Attribute;
import dev.barkport.hdf5.read.Hdf5Object;
import dev.barkport.model.Value;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The attributes of one object, with JSON text parsed, any uuid as text, and the hint taken out. */
record StoredAttributes(Map<String, Value> values, Hint hint) {
    /** How every hint begins, by which a damaged one is told from a user's text. */
    private static final String HINT_START = "{\"version\"";

    static StoredAttributes read(Hdf5Object object, Context context) throws IOException {
        String place = Names.place(object);
        Map<String, Value> values = new LinkedHashMap<>();
        for (Hdf5Attribute attribute : object.attributes()) {
            valueOf(attribute, place + "@" + attribute.name(), context)
                    .ifPresent(value -> values.put(attribute.name(), value));
        }
        Hint hint = takeHint(values, place, context);
        for (String name : Values.texts(hint.layout().get(AttributeEncoder.JSON))) {
            if (values.get(name) instanceof Value.Text text) {
                Optional<Value> parsed = parse(text);
                parsed.ifPresentOrElse(
                        value -> values.put(name, value),
                        () -> Hint.stale(context, place + "@" + name, "its JSON form"));
            }
        }
        return new StoredAttributes(values, hint);
    }

    private static Optional<Value> valueOf(Hdf5Attribute attribute, String place, Context context) {
        if (attribute.name().equals(Spec.UUID) && Uuids.isBinary(attribute)) {
            return Optional.of(Uuids.text(attribute.bytes()));
        } else if (attribute.obstacle().isPresent()) {
            context.warn(
                    "unreadable-attribute",
                    place,
                    "it is left out, since " + attribute.obstacle().get());
        } else if (!attribute.type().isExact()) {
            context.warn("inexact-type", place, ArfReader.inexact(attribute.type()));
        }
        return attribute.value();
    }

    private static Hint takeHint(Map<String, Value> values, String place, Context context) throws BarkportException {
        if (!(values.get(Hint.NAME) instanceof Value.Text text)) {
            return Hint.NONE;
        }
        Value stored = parse(text).orElse(text);
        if (Hint.isHint(stored)) {
            values.remove(Hint.NAME);
        } else if (text.value().startsWith(HINT_START)) {
            Hint.stale(context, place, "this part (it is not valid JSON)");
        }
        return Hint.decode(stored, place, context);
    }

    private static Optional<Value> parse(Value.Text text) {
        try {
            return Optional.of(Json.parse(text.value(), ""));
        } catch (BarkportException notJson) {
            return Optional.empty();
        }
    }
}
