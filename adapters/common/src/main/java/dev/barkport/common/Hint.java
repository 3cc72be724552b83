package dev.barkport.common;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.DataType;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Group;
import dev.barkport.model.Node;
import dev.barkport.model.Value;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a format must remember about one part of a recording, so that reading it gives the part that was written. The
 * stored form is a file format: see {@code docs/reference/hints.md}.
 *
 * <p>A writer decides on the native form, works out what its reader makes of that, and stores {@code between(asRead,
 * actual)} unless it is empty. The reader builds the part from the native form alone, and calls {@code restore}. Each
 * correction records what was to be read natively and applies only while that is unchanged, so an edit always wins.
 *
 * <p>This covers names, attributes, origins, timestamps, uuids, timebases, channels, what columns are called and
 * measured in, the shape of frames, and the kind of a dataset. Whatever changes the data's bytes, such as a column's
 * type, is the adapter's own affair, and goes into the {@link #layout}.
 */
public final class Hint {
    /** The one name that is reserved for hints, in every format. */
    public static final String NAME = "barkport";

    public static final Hint NONE = new Hint(Value.Mapping.EMPTY);

    private static final Value VERSION = Value.of(1);
    private static final String TYPES = "types";
    private static final String ATTRIBUTES = "attributes";
    private static final String ORIGINS = "origins";
    private static final String FIELDS = "fields";
    private static final String POSITIONS = "positions";
    private static final String ORDER = "order";
    private static final String LAYOUT = "layout";

    private final Value.Mapping sections;

    private Hint(Value.Mapping sections) {
        this.sections = sections;
    }

    /** The hint that turns one node into the other. Neither their data nor their members are looked at. */
    public static Hint between(Node asRead, Node actual) {
        Map<String, Value> fields = NodeFields.of(asRead);
        Value.Mapping corrections = Corrections.between(fields, NodeFields.of(actual));
        return between(asRead.attributes(), actual.attributes())
                .with(FIELDS, corrections)
                .with(POSITIONS, PositionGuard.reliedOn(corrections, fields));
    }

    /** The hint that turns one set of attributes into the other, as for the root. */
    public static Hint between(Attributes asRead, Attributes actual) {
        Map<String, Value> types = new LinkedHashMap<>();
        Map<String, Value> untyped = new LinkedHashMap<>(actual.values());
        actual.values().forEach((name, value) -> {
            Value plain = asRead.get(name);
            if (value instanceof Value.Typed typed
                    && plain != null
                    && !plain.equals(typed)
                    && typed.equals(typed(typed.type(), plain))) {
                types.put(name, Value.of(typed.type().toString()));
                untyped.put(name, plain);
            }
        });
        return NONE.with(TYPES, Value.of(types))
                .with(ATTRIBUTES, Corrections.between(asRead.values(), untyped))
                .with(ORIGINS, Corrections.between(asRead.origins(), actual.origins()));
    }

    /** Also restores the order of members, by their restored names, unless the reader finds them in it anyway. */
    public Hint withOrder(List<String> asRead, List<String> actual) {
        return asRead.equals(actual) ? this : new Hint(sections.with(ORDER, Values.texts(actual)));
    }

    /** Also holds a value of the adapter's own, which may be of any kind. */
    public Hint withLayout(String key, Value value) {
        return with(LAYOUT, layout().with(key, value));
    }

    /** The adapter's own values. They come from a file, so check them like any other input. */
    public Value.Mapping layout() {
        return section(LAYOUT);
    }

    public boolean isEmpty() {
        return sections.entries().isEmpty();
    }

    /** The stored form. It holds only null, booleans, finite numbers, text, lists and mappings. */
    public Value.Mapping encode() {
        Map<String, Value> stored = new LinkedHashMap<>(Map.of("version", VERSION));
        sections.entries().forEach((name, section) -> stored.put(name, PortableValues.encode(section)));
        return Value.of(stored);
    }

    /** Whether what is stored under {@link #NAME} is a hint. If not, it is the user's own attribute of that name. */
    public static boolean isHint(@Nullable Value stored) {
        return stored instanceof Value.Mapping mapping && mapping.get("version") instanceof Value.Int;
    }

    /** Reads the stored form. Anything that is no hint gives {@link #NONE}, and so does a damaged one, with a warning. */
    public static Hint decode(@Nullable Value stored, String place, Context context) throws BarkportException {
        if (!(stored instanceof Value.Mapping mapping) || !isHint(mapping)) {
            return NONE;
        }
        Map<String, Value> sections = new LinkedHashMap<>(mapping.entries());
        Value version = sections.remove("version");
        if (!VERSION.equals(version)) {
            throw new BarkportException(
                    "newer-hint",
                    place,
                    "its hints are of version " + version + ", which this barkport cannot read",
                    "upgrade barkport");
        }
        try {
            sections.replaceAll((name, section) -> PortableValues.decode(section));
            return new Hint(Value.of(sections));
        } catch (IllegalArgumentException damaged) {
            stale(context, place, "this part (" + damaged.getMessage() + ")");
            return NONE;
        }
    }

    /** The warning for any part of a hint, a layout included, that no longer fits the native content. */
    public static void stale(Context context, String place, String what) {
        context.warn(
                "stale-hint",
                place,
                "the hint for " + what + " no longer fits and is dropped; what the file now holds is used");
    }

    public Attributes restore(Attributes asRead, String place, Context context) {
        if (isEmpty()) {
            return asRead;
        }
        Map<String, Value> values = Corrections.apply(
                section(ATTRIBUTES), asRead.values(), name -> stale(context, place + "@" + name, "its value"));
        section(TYPES)
                .entries()
                .forEach((name, notation) -> values.computeIfPresent(name, (key, plain) -> {
                    Value typed = typed(notation, plain);
                    if (typed == null) {
                        stale(context, place + "@" + name, "its type");
                    }
                    return typed == null ? plain : typed;
                }));
        Attributes restored = Attributes.of(values);
        for (Map.Entry<String, Value> origin : Corrections.apply(section(ORIGINS), asRead.origins(), format -> {})
                .entrySet()) {
            restored = restored.withOrigin(origin.getKey(), Values.mapping(origin.getValue()));
        }
        return restored;
    }

    /** Restores an entry, and orders its members, which must be restored already. */
    public Entry restore(Entry asRead, String place, Context context) {
        return (Entry) restoreNode(asRead.withMembers(ordered(asRead.members())), place, context);
    }

    /** Restores a group, and orders its members, which must be restored already. */
    public Group restore(Group asRead, String place, Context context) {
        return (Group)
                restoreNode(new Group(asRead.name(), asRead.attributes(), ordered(asRead.members())), place, context);
    }

    /** Restores a dataset, which may turn out to be of another kind over the same data. */
    public Dataset restore(Dataset asRead, String place, Context context) {
        return (Dataset) restoreNode(asRead, place, context);
    }

    /** The members that the hint knows in its order, followed by any new ones. */
    public List<Node> ordered(List<? extends Node> members) {
        Map<String, Integer> ranks = new HashMap<>();
        Values.texts(sections.get(ORDER)).forEach(name -> ranks.putIfAbsent(name, ranks.size()));
        List<Node> ordered = new ArrayList<>(members);
        if (!ranks.isEmpty()) {
            ordered.sort(Comparator.comparing(member -> ranks.getOrDefault(member.name(), Integer.MAX_VALUE)));
        }
        return ordered;
    }

    private Node restoreNode(Node asRead, String place, Context context) {
        if (isEmpty()) {
            return asRead;
        }
        Attributes attributes = restore(asRead.attributes(), place, context);
        if (section(FIELDS).entries().isEmpty()) {
            return NodeFields.withAttributes(asRead, attributes);
        }
        Map<String, Value> read = NodeFields.of(asRead);
        Value.Mapping corrections = PositionGuard.stillValid(section(FIELDS), section(POSITIONS), read, place, context);
        Map<String, Value> fields =
                Corrections.apply(corrections, read, field -> stale(context, place, "its " + field));
        try {
            return NodeFields.build(asRead, fields, attributes);
        } catch (IllegalArgumentException | ArithmeticException | DateTimeException misfit) {
            stale(context, place, String.join(", ", section(FIELDS).entries().keySet()));
            return NodeFields.withAttributes(asRead, attributes);
        }
    }

    private static @Nullable Value typed(Value notation, Value plain) {
        try {
            return notation instanceof Value.Text text ? typed(DataType.parse(text.value()), plain) : null;
        } catch (IllegalArgumentException unknownType) {
            return null;
        }
    }

    /** The value in the given type, with the fewest axes at which it fits. */
    private static @Nullable Value typed(DataType type, Value plain) {
        List<Long> shape = new ArrayList<>();
        for (Value inner = plain; ; ) {
            if (Value.Typed.fits(type, shape, plain)) {
                return new Value.Typed(type, shape, plain);
            } else if (!(inner instanceof Value.Sequence axis)) {
                return null;
            } else {
                shape.add((long) axis.items().size());
                inner = axis.items().isEmpty()
                        ? Value.Null.INSTANCE
                        : axis.items().get(0);
            }
        }
    }

    private Value.Mapping section(String name) {
        return Values.mapping(sections.get(name));
    }

    private Hint with(String name, Value.Mapping section) {
        return section.entries().isEmpty() ? this : new Hint(sections.with(name, section));
    }
}
