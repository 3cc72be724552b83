package dev.barkport.nwb.read;

import dev.barkport.format.Context;
import dev.barkport.hdf5.read.Hdf5Attribute;
import dev.barkport.model.Attributes;
import dev.barkport.model.Value;
import dev.barkport.nwb.read.view.NwbObject;
import dev.barkport.nwb.schema.NwbNames;
import dev.barkport.nwb.schema.NwbVersion;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects the attributes of one part of the recording from those of NWB's objects. No value replaces another. */
final class Metadata {

    /** Attributes that describe the file's structure, and mean nothing outside it. */
    private static final Set<String> STRUCTURAL =
            Set.of(NwbNames.OBJECT_ID, NwbNames.COLNAMES, NwbVersion.NAME, ".specloc", "help");

    /** What NWB's programs write where the user gave nothing. */
    private static final Map<String, Set<Value>> DEFAULTS = Map.of(
            NwbNames.NAMESPACE,
                    Set.of(Value.of(NwbNames.CORE), Value.of(NwbNames.HDMF_COMMON), Value.of("hdmf-experimental")),
            NwbNames.DESCRIPTION, Set.of(Value.of("no description")),
            NwbNames.COMMENTS, Set.of(Value.of("no comments")),
            NwbNames.RESOLUTION, Set.of(Value.of(-1.0), Value.of(0.0), Value.of(Double.NaN)));

    private static final Set<Value> BLANK =
            Set.of(Value.Null.INSTANCE, Value.of(""), Value.of(List.of()), Value.Mapping.EMPTY);

    private final Map<String, Value> values = new LinkedHashMap<>();

    /** Adds a value unless it is blank. If the name is taken, it gets a number. */
    Metadata add(String name, Value value) {
        if (!BLANK.contains(value)) {
            String free = name;
            for (int number = 2; values.putIfAbsent(free, value) != null; number++) {
                free = name + "_" + number;
            }
        }
        return this;
    }

    Metadata addAll(Map<String, Value> more) {
        more.forEach(this::add);
        return this;
    }

    /** Adds an object's attributes, each with a prefix, except those that the caller has used otherwise. */
    Metadata addAttributes(NwbObject object, String prefix, Set<String> used, Context context) {
        for (Hdf5Attribute attribute : object.attributes()) {
            String name = attribute.name();
            if (used.contains(name) || STRUCTURAL.contains(name)) {
                continue;
            }
            attribute
                    .obstacle()
                    .ifPresent(obstacle -> context.warn(
                            "unreadable-attribute", object.place() + "@" + name, "it is left out, since " + obstacle));
            Value value = NwbObject.simplified(attribute.value().orElse(Value.Null.INSTANCE));
            if (!DEFAULTS.getOrDefault(name, Set.of()).contains(value)) {
                add(prefix + name, value);
            }
        }
        return this;
    }

    Map<String, Value> values() {
        return values;
    }

    Attributes toAttributes() {
        return values.isEmpty() ? Attributes.NONE : Attributes.of(values);
    }
}
