package dev.barkport.syncopy.export;

import dev.barkport.common.Hint;
import dev.barkport.common.Json;
import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.hdf5.write.WritableNode;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Link;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import dev.barkport.syncopy.array.Sha1Digests;
import dev.barkport.syncopy.hint.HintSchema;
import dev.barkport.syncopy.hint.HintStore;
import dev.barkport.syncopy.hint.NodeRole;
import dev.barkport.syncopy.object.InfoFields;
import dev.barkport.syncopy.object.SpyObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An object that is to be written, with the hints that turn it back into the nodes that it was made of. */
public final class ObjectDraft {
    private final SpyObject object;
    private final List<HintSchema.Row> rows = new ArrayList<>();
    private final Map<NodePlacement, Integer> containerRows = new HashMap<>();
    private final HintStore store = new HintStore();

    /** The row of each distinct hint. Most datasets have the same one in every entry. */
    private final Map<String, Integer> hints = new LinkedHashMap<>();

    private Value.Mapping layout = Value.Mapping.EMPTY;

    public ObjectDraft(SpyObject object) {
        this.object = object;
    }

    public SpyObject object() {
        return object;
    }

    /** Adds to the layout of the first hint. */
    void addToLayout(String key, Value value) {
        layout = layout.with(key, value);
    }

    /** Notes that the hints hold datasets or columns that no object shows. */
    public void markHoldsData() {
        addToLayout(HintSchema.KEEPER, Value.of(true));
    }

    public boolean holdsData() {
        return layout.get(HintSchema.KEEPER) != null;
    }

    /** Lists a node in the hints, after the entry and groups around it. */
    void place(NodePlacement placement, Hint hint, long first, long count) {
        NodePlacement parent = placement.parent();
        int parentRow = parent == null ? -1 : placeContainer(parent);
        // Row 0 is for the root.
        int hintRow = hints.computeIfAbsent(Json.write(hint.encode()), unseen -> hints.size() + 1);
        rows.add(new HintSchema.Row(parentRow, placement.rank(), hintRow, first, count));
        placement.markPlaced();
    }

    /** Lists a dataset, and puts its data into the store of the hints. */
    void store(NodePlacement placement, NodeRole role) {
        Dataset dataset = (Dataset) placement.node();
        HintStore.StoredRows stored = store.add(dataset.content());
        String name = role == NodeRole.EXACT ? HintSchema.exactName(object.kind(), object.tag()) : "";
        Hint hint = role.mark(Hint.between(Untimed.of(name, stored.asRead()), dataset));
        for (Map.Entry<String, Value> entry : stored.layout().entries().entrySet()) {
            hint = hint.withLayout(entry.getKey(), entry.getValue());
        }
        place(placement, hint, stored.first(), dataset.content().length());
    }

    /** Lists a node of any kind that no object shows. */
    public void placeInHintsOnly(NodePlacement placement) {
        if (placement.node() instanceof Link link) {
            Value target = Values.texts(List.of(link.name(), link.target(), link.file()));
            place(placement, NodeRole.LINK.mark(Hint.NONE).withLayout(HintSchema.LINK, target), 0, 0);
        } else if (placement.node() instanceof Dataset) {
            store(placement, NodeRole.STORED);
        } else {
            placeContainer(placement);
        }
    }

    private int placeContainer(NodePlacement placement) {
        Integer known = containerRows.get(placement);
        if (known != null) {
            return known;
        }
        Hint hint = placement.node() instanceof Entry
                ? NodeRole.ENTRY.mark(Hint.between(HintSchema.BLANK_ENTRY, placement.node()))
                : NodeRole.GROUP.mark(Hint.between(HintSchema.BLANK_GROUP, placement.node()));
        place(placement, hint, 0, placement.members().size());
        containerRows.put(placement, rows.size() - 1);
        return rows.size() - 1;
    }

    /** The HDF5 group of hints; {@code root} is the hint for the root, with the keys that describe the container. */
    public WritableNode hintGroup(Hint root, Context context) {
        Hint first = root.withLayout(HintSchema.TAG, Value.of(object.tag()))
                .withLayout(HintSchema.OUTLINE, Value.of(HintSchema.outline(object)))
                .withLayout(HintSchema.TRIALS, Value.of(object.trials().digest()))
                .withLayout(HintSchema.INFO, HintSchema.infoDigests(object))
                .withLayout(
                        HintSchema.CFG, Value.of(Sha1Digests.of(object.info().get(InfoFields.CFG))));
        if (Values.items(object.info().get(InfoFields.CHANNEL)).size() > 1
                && !object.kind().isDiscrete()) {
            first = first.withLayout(HintSchema.CHANNELS, object.info().get(InfoFields.CHANNEL));
        }
        for (Map.Entry<String, Value> entry : layout.entries().entrySet()) {
            first = first.withLayout(entry.getKey(), entry.getValue());
        }
        List<String> texts = new ArrayList<>(List.of(Json.write(first.encode())));
        texts.addAll(hints.keySet());
        Table table = new Table(
                List.of(Column.of("", DataType.Text.VARIABLE, "")),
                texts.size(),
                (row, count) -> List.of(
                        Cells.of(texts.subList((int) row, (int) row + count).toArray(String[]::new))));
        Samples nodes = new Samples(ElementType.INT64, rows.size(), List.of(HintSchema.Row.WIDTH), (row, into) -> {
            for (int next = (int) row; into.hasRemaining(); next++) {
                rows.get(next).write(into);
            }
        });
        List<WritableNode> members = new ArrayList<>(
                List.of(HintStore.item(HintSchema.HINTS, table), HintStore.item(HintSchema.NODES, nodes)));
        members.addAll(store.items(context));
        return new WritableNode.Group(Hint.NAME, Map.of(), members);
    }
}
