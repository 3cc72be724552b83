package dev.barkport.syncopy;

import dev.barkport.common.Hint;
import dev.barkport.common.Json;
import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.hdf5.read.Hdf5Group;
import dev.barkport.model.Attributes;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The hints of one data file, and the nodes that they make of its object. Hints that contradict themselves or the file
 * give an {@link IllegalArgumentException}.
 */
final class HintedFile {
    private static final int MAX_NODES = 1 << 22;
    private static final int MAX_CACHED_HINTS = 4096;

    private final SpyObject object;
    private final String place;
    private final Context context;
    private final Store.Reader store;
    private final Table texts;
    private final Map<Long, Hint> cache = new HashMap<>();
    private final Hint root;
    private final String tag;
    private final Attributes edits;
    private @Nullable AnalogView analog;
    private List<Dataset> parts = List.of();

    HintedFile(SpyObject object, ObjectPath path, Hdf5Group group, Context context) throws IOException {
        this.object = object;
        this.place = path.data().toString();
        this.context = context;
        store = new Store.Reader(group);
        if (!(store.dataset(HintTables.HINTS).content() instanceof Table table)) {
            throw new IllegalArgumentException("the hints are not text");
        }
        texts = table;
        root = hint(0);
        // Renaming only the folder changes what the tag seems to be.
        tag = path.stem().equals(text(HintTables.STEM)) ? text(HintTables.TAG) : object.tag();
        edits = edits();
    }

    /** A value of the first hint's layout; empty if there is none. */
    String text(String key) {
        return Values.text(root.layout().get(key), "");
    }

    long integer(String key) {
        return Values.integer(root.layout().get(key), -1);
    }

    /** Whether these hints hold datasets or columns that no object shows. */
    boolean isKeeper() {
        return root.layout().get(HintTables.KEEPER) != null;
    }

    Attributes rootAttributes() {
        return root.restore(Attributes.NONE, place, context);
    }

    /** How much of the object still is what the hints were written for. */
    Fit fit() throws IOException {
        boolean exportedEvents = !text(HintTables.ROWS).isEmpty();
        if (!text(HintTables.OUTLINE).equals(HintTables.outline(object))
                || (exportedEvents
                        && !context.describing()
                        && !text(HintTables.ROWS)
                                .equals(Checksums.of(object.data().values(), context.workers())))) {
            return Fit.NONE;
        } else if (text(HintTables.TRIALS).equals(object.trials().digest())) {
            return Fit.WHOLE;
        }
        return exportedEvents ? Fit.EVENTS : Fit.NONE;
    }

    /** The columns of an exported table of events that the object does not show. */
    List<String> hiddenColumns(HintTables.Row row, Hint hint) throws IOException {
        return Role.of(hint) == Role.EXACT
                        && !text(HintTables.ROWS).isEmpty()
                        && row.count() > 0
                        && node(row, hint) instanceof Events events
                ? EventMarks.hiddenColumns(object.kind(), events.table())
                : List.of();
    }

    String place() {
        return place;
    }

    /** What was added to the object after the export, as attributes for its datasets. */
    private Attributes edits() {
        Map<String, Value> written =
                Values.mapping(root.layout().get(HintTables.INFO)).entries();
        Map<String, Value> added = new LinkedHashMap<>(object.info().user().entries());
        HintTables.infoDigests(object).entries().forEach((key, digest) -> {
            if (digest.equals(written.get(key))) {
                added.remove(key);
            }
        });
        Map<String, Value> others = new LinkedHashMap<>(object.info().fields().entries());
        Info.STORAGE.forEach(others::remove);
        others.keySet()
                .removeAll(
                        Info.blank(object.kind(), List.of()).fields().entries().keySet());
        Attributes attributes = withAny(Attributes.NONE, Info.USER, added);
        attributes = withAny(attributes, NativeView.OTHER_FIELDS, others);
        attributes = withAny(
                attributes, NativeView.HDF5_ATTRIBUTES, object.attributes().entries());
        Value cfg = object.info().get(Info.CFG);
        return Checksums.of(cfg).equals(text(HintTables.CFG)) ? attributes : attributes.with(Info.CFG, cfg);
    }

    private static Attributes withAny(Attributes attributes, String name, Map<String, Value> values) {
        return values.isEmpty() ? attributes : attributes.with(name, Value.of(values));
    }

    List<HintTables.Row> rows() throws IOException {
        if (!(store.dataset(HintTables.NODES).content() instanceof Samples nodes)
                || nodes.type() != ElementType.INT64
                || nodes.valuesPerFrame() != HintTables.Row.WIDTH
                || nodes.length() > MAX_NODES) {
            throw new IllegalArgumentException("this is no table of nodes");
        }
        List<HintTables.Row> rows = new ArrayList<>();
        context.workers().stream(nodes, (first, frames) -> {
            while (frames.hasRemaining()) {
                rows.add(HintTables.Row.read(frames));
            }
        });
        return rows;
    }

    Hint hint(long row) throws IOException {
        Hint hint = cache.get(row);
        if (hint == null) {
            if (row < 0 || row >= texts.length()) {
                throw new IllegalArgumentException("there is no hint " + row);
            } else if (cache.size() == MAX_CACHED_HINTS) {
                cache.clear();
            }
            hint = Hint.decode(Json.parse(texts.read(row, 1).get(0).getText(0), place), place, context);
            cache.put(row, hint);
        }
        return hint;
    }

    /** The node of a row; an entry or a group comes without its members. */
    Node node(HintTables.Row row, Hint hint) throws IOException {
        return switch (Role.of(hint)) {
            case ENTRY -> hint.restore(HintTables.BLANK_ENTRY, place, context);
            case GROUP -> hint.restore(HintTables.BLANK_GROUP, place, context);
            case LINK -> link(Values.texts(hint.layout().get(HintTables.LINK)));
            case CHANNEL -> restore(hint, analog().channel(row.first(), column(hint)), edits);
            case TRIAL -> restore(hint, analog().trial(row.first(), tag), edits);
            case PART -> hint.restore(part(row.first()), place, context);
            case EXACT -> restore(hint, stored(Draft.exactName(object.kind(), tag), row, hint), edits);
            case STORED -> hint.restore(stored("", row, hint), place, context);
        };
    }

    private Dataset restore(Hint hint, Dataset asRead, Attributes attributes) {
        return hint.restore(asRead.withAttributes(attributes), place, context);
    }

    private static long column(Hint hint) {
        return Values.integer(hint.layout().get(HintTables.COLUMN), -1);
    }

    private static Link link(List<String> fields) {
        if (fields.size() != 3) {
            throw new IllegalArgumentException("this is no link");
        }
        return new Link(fields.get(0), fields.get(1), fields.get(2));
    }

    private AnalogView analog() {
        if (analog == null) {
            analog = new AnalogView(object, context);
        }
        return analog;
    }

    private Dataset part(long index) throws IOException {
        if (parts.isEmpty()) {
            parts = new NativeView(object, tag).datasets(true, place);
        }
        if (index < 0 || index >= parts.size()) {
            throw new IllegalArgumentException("there is no part " + index);
        }
        return parts.get((int) index);
    }

    private Dataset stored(String name, HintTables.Row row, Hint hint) throws IOException {
        return Untimed.of(name, store.read(hint.layout(), row.first(), row.count()));
    }
}
