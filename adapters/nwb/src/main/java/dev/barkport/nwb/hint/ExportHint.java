package dev.barkport.nwb.hint;

import static java.util.Objects.requireNonNull;

import dev.barkport.common.Hint;
import dev.barkport.common.Json;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Value;
import dev.barkport.nwb.metadata.FactSources;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What turns an exported file back into its source. Equal hints of different parts are stored once, so that its size
 * grows by some dozens of bytes with each dataset.
 *
 * @param containers the root comes first
 * @param layout what holds for the whole file
 */
public record ExportHint(List<HintedContainer> containers, List<HintedObject> objects, Value.Mapping layout) {
    /** In the layout: whether the UTC offset of the session's start is that of the place of recording. */
    public static final String LOCAL_OFFSET = "local_offset";

    /** In the layout, if entries are trials: a checksum of the trials' stop times. */
    public static final String TRIAL_STOPS = "trial_stops";

    /** In the layout: per session fact that the source or the writer gave, where it came from. */
    public static final String FACTS = "facts";

    /** In the layout: per path of a table, the attributes whose columns had to be given other names. */
    public static final String RENAMED = "renamed";

    /** In the layout: per path of a device or a group of electrodes, the attributes that it was given. */
    public static final String HARDWARE = "hardware";

    /** In the layout: the choices with which the file was written, which appending keeps. */
    public static final String OPTIONS = "options";

    private static final String VERSION = "version";
    private static final String HINTS = "hints";
    private static final String CONTAINERS = "containers";
    private static final String OBJECTS = "objects";
    private static final String LAYOUT = "layout";
    private static final String KIND = "kind";
    private static final String OBJECT_PATH = "path";
    private static final String PIECES = "pieces";

    public FactSources factSources() {
        return new FactSources(Values.mapping(layout.get(FACTS)));
    }

    /** By the names of a table's columns, the attributes that are called otherwise. */
    public Value.Mapping renamedIn(String table) {
        return Values.mapping(Values.mapping(layout.get(RENAMED)).get(table));
    }

    /** One line of JSON. */
    public String encode() {
        Map<Value, Integer> pool = new LinkedHashMap<>();
        Function<Hint, Value> pooled = hint -> Value.of(pool.computeIfAbsent(hint.encode(), added -> pool.size()));
        List<Value> storedContainers = new ArrayList<>();
        for (HintedContainer container : containers) {
            storedContainers.add(Value.of(
                    List.of(Value.of(container.parent()), pooled.apply(container.hint()), Value.of(container.uuid()))));
        }
        List<Value> storedObjects = new ArrayList<>();
        for (HintedObject object : objects) {
            List<Value> pieces = new ArrayList<>();
            for (Piece piece : object.pieces()) {
                List<Value> numbers = new ArrayList<>(List.of(Value.of(piece.container()), pooled.apply(piece.hint())));
                numbers.addAll(piece.place());
                pieces.add(Value.of(numbers));
            }
            storedObjects.add(Value.Mapping.EMPTY
                    .with(KIND, Value.of(object.kind().name().toLowerCase(Locale.ROOT)))
                    .with(OBJECT_PATH, Value.of(object.path()))
                    .with(LAYOUT, object.layout())
                    .with(PIECES, Value.of(pieces)));
        }
        return Json.write(Hint.NONE
                .encode()
                .with(LAYOUT, layout)
                .with(CONTAINERS, Value.of(storedContainers))
                .with(OBJECTS, Value.of(storedObjects))
                .with(HINTS, Value.of(List.copyOf(pool.keySet()))));
    }

    /** Empty if the text is the user's own, or, with a warning, a damaged hint. */
    public static Optional<ExportHint> decode(String text, String place, Context context) throws BarkportException {
        Value.Mapping stored;
        try {
            stored = Values.mapping(Json.parse(text, place));
        } catch (BarkportException notJson) {
            if (text.startsWith("{\"" + VERSION)) {
                Hint.stale(context, place, "this recording (" + notJson.problem() + ")");
            }
            return Optional.empty();
        }
        if (!Hint.isHint(stored)) {
            return Optional.empty();
        }
        // This refuses a newer version.
        Hint.decode(Value.Mapping.EMPTY.with(VERSION, requireNonNull(stored.get(VERSION))), place, context);
        List<Hint> pool = new ArrayList<>();
        for (Value hint : Values.items(stored.get(HINTS))) {
            pool.add(Hint.decode(hint, place, context));
        }
        try {
            List<HintedContainer> containers = containers(stored.get(CONTAINERS), pool);
            List<HintedObject> objects = Values.items(stored.get(OBJECTS)).stream()
                    .map(object -> object(Values.mapping(object), pool, containers.size()))
                    .toList();
            return Optional.of(new ExportHint(containers, objects, Values.mapping(stored.get(LAYOUT))));
        } catch (IllegalArgumentException damaged) {
            Hint.stale(context, place, "this recording (it is damaged)");
            return Optional.empty();
        }
    }

    private static List<HintedContainer> containers(@Nullable Value stored, List<Hint> pool) {
        List<HintedContainer> containers = new ArrayList<>();
        for (Value each : Values.items(stored)) {
            List<Value> items = Values.items(each);
            int parent = containers.isEmpty() ? -1 : index(items, 0, containers.size());
            Hint hint = pool.get(index(items, 1, pool.size()));
            String uuid = parent == 0 && items.size() > 2 ? Values.text(items.get(2), "") : "";
            containers.add(new HintedContainer(
                    parent, uuid.isEmpty() ? "" : UUID.fromString(uuid).toString(), hint));
        }
        if (containers.isEmpty()) {
            throw new IllegalArgumentException("there is no root");
        }
        return containers;
    }

    private static HintedObject object(Value.Mapping stored, List<Hint> pool, int containers) {
        List<Piece> pieces = Values.items(stored.get(PIECES)).stream()
                .map(Values::items)
                .map(items -> new Piece(
                        index(items, 0, containers),
                        pool.get(index(items, 1, pool.size())),
                        items.subList(2, items.size())))
                .toList();
        if (pieces.isEmpty()) {
            throw new IllegalArgumentException("an object has no pieces");
        }
        return new HintedObject(
                HintedObject.Kind.valueOf(Values.text(stored.get(KIND), "").toUpperCase(Locale.ROOT)),
                Values.text(stored.get(OBJECT_PATH), ""),
                Values.mapping(stored.get(LAYOUT)),
                pieces);
    }

    private static int index(List<Value> items, int position, int bound) {
        long index = position < items.size() ? Values.integer(items.get(position), -1) : -1;
        if (index < 0 || index >= bound) {
            throw new IllegalArgumentException("an index is out of range");
        }
        return (int) index;
    }
}
