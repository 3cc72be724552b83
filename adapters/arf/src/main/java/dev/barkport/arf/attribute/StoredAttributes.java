package dev.barkport.arf.attribute;

import dev.barkport.common.Hint;
import dev.barkport.common.Json;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.hdf5.read.Hdf5Attribute;
import dev.barkport.hdf5.read.Hdf5Object;
import dev.barkport.hdf5.read.Hdf5Type;
import dev.barkport.model.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The attributes of one object, with JSON text parsed, any uuid as text, and the hint taken out.
 *
 * @param imperfect the attributes that are left out of {@code values}, or are there in another type
 */
public record StoredAttributes(Hdf5Object object, Map<String, Value> values, Hint hint, List<Hdf5Attribute> imperfect) {
    /** How every hint begins, by which a damaged one is told from a user's text. */
    private static final String HINT_START = "{\"version\"";

    public static StoredAttributes read(Hdf5Object object, Context context) throws IOException {
        String place = object.place();
        Map<String, Value> values = new LinkedHashMap<>();
        List<Hdf5Attribute> imperfect = new ArrayList<>();
        for (Hdf5Attribute attribute : object.attributes()) {
            if (attribute.name().equals(ArfSpec.UUID) && UuidForms.isBinary(attribute)) {
                values.put(attribute.name(), UuidForms.text(attribute.bytes()));
                continue;
            }
            attribute.value().ifPresent(value -> values.put(attribute.name(), value));
            if (attribute.obstacle().isPresent() || !attribute.type().isExact()) {
                imperfect.add(attribute);
            }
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
        return new StoredAttributes(object, values, hint, imperfect);
    }

    /** Gives notice of the object's metadata that does not arrive as it is. */
    public void warnOfOmissions(Context context) throws IOException {
        String place = object.place();
        for (Hdf5Attribute attribute : imperfect) {
            String attributePlace = place + "@" + attribute.name();
            if (attribute.obstacle().isPresent()) {
                context.warn(
                        "unreadable-attribute",
                        attributePlace,
                        "it is left out, since " + attribute.obstacle().get());
            } else {
                warnOfInexactType(attribute.type(), attributePlace, context);
            }
        }
        String comment = object.comment();
        if (!comment.isEmpty()) {
            context.warn("dropped-comment", place, "its HDF5 comment '" + comment + "' is left out");
        }
    }

    public static void warnOfInexactType(Hdf5Type type, String place, Context context) {
        context.warn(
                "inexact-type",
                place,
                "its type (" + type + ") becomes " + type.model().orElseThrow() + ", with the same bits");
    }

    /** Whether the hint gives the object another name than it is stored under. */
    public boolean isRenamed() {
        return Values.mapping(hint.encode().get("fields")).get("name") != null;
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
