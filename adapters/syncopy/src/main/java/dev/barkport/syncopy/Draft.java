package dev.barkport.syncopy;

import dev.barkport.common.Hint;
import dev.barkport.common.Json;
import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.hdf5.write.Item;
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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An object that is to be written, and the hints that lead from it back to the nodes it has taken. */
final class Draft {
    private final SpyObject object;
    private final List<HintTables.Row> rows = new ArrayList<>();
    private final Map<Slot, Integer> containerRows = new HashMap<>();
    private final Store store = new Store();

    /** The row of each distinct hint. Most datasets have the same one in every entry. */
    private final Map<String, Integer> hints = new LinkedHashMap<>();

    private Value.Mapping layout = Value.Mapping.EMPTY;

    Draft(SpyObject object) {
        this.object = object;
    }

    SpyObject object() {
        return object;
    }

    /** Adds to the layout of the first hint. */
    void remember(String key, Value value) {
        layout = layout.with(key, value);
    }

    /** Notes that the hints hold datasets or columns that no object shows. */
    void markKeeper() {
        remember(HintTables.KEEPER, Value.of(true));
    }

    boolean isKeeper() {
        return layout.get(HintTables.KEEPER) != null;
    }

    /** Takes a node, whose entry and groups come along. */
    void place(Slot slot, Hint hint, long first, long count) {
        Slot parent = slot.parent();
        int parentRow = parent == null ? -1 : placeContainer(parent);
        int hintRow = hints.computeIfAbsent(Json.write(hint.encode()), unseen -> hints.size() + 1);
        rows.add(new HintTables.Row(parentRow, slot.rank(), hintRow, first, count));
        slot.markPlaced();
    }

    /** Takes a dataset into the store. */
    void store(Slot slot, Role role) {
        Dataset dataset = (Dataset) slot.node();
        Store.Receipt receipt = store.add(dataset.content());
        String name = role == Role.EXACT ? exactName(object.kind(), object.tag()) : "";
        Hint hint = role.mark(Hint.between(Untimed.of(name, receipt.asRead()), dataset));
        for (Map.Entry<String, Value> entry : receipt.layout().entries().entrySet()) {
            hint = hint.withLayout(entry.getKey(), entry.getValue());
        }
        place(slot, hint, receipt.first(), dataset.content().length());
    }

    /** Events are named by their file, so that renaming it renames them. */
    static String exactName(DataClass kind, String tag) {
        return kind == DataClass.EVENT ? tag : "";
    }

    /** Takes a node of any kind that no object shows. */
    void keep(Slot slot) {
        if (slot.node() instanceof Link link) {
            Value target = Values.texts(List.of(link.name(), link.target(), link.file()));
            place(slot, Role.LINK.mark(Hint.NONE).withLayout(HintTables.LINK, target), 0, 0);
        } else if (slot.node() instanceof Dataset) {
            store(slot, Role.STORED);
        } else {
            placeContainer(slot);
        }
    }

    private int placeContainer(Slot slot) {
        Integer known = containerRows.get(slot);
        if (known != null) {
            return known;
        }
        Hint hint = slot.node() instanceof Entry
                ? Role.ENTRY.mark(Hint.between(HintTables.BLANK_ENTRY, slot.node()))
                : Role.GROUP.mark(Hint.between(HintTables.BLANK_GROUP, slot.node()));
        place(slot, hint, 0, slot.members().size());
        containerRows.put(slot, rows.size() - 1);
        return rows.size() - 1;
    }

    /** The group of hints, given what this file says about the root and the container. */
    Item group(Hint root, Context context) {
        Hint first = root.withLayout(HintTables.TAG, Value.of(object.tag()))
                .withLayout(HintTables.OUTLINE, Value.of(HintTables.outline(object)))
                .withLayout(HintTables.TRIALS, Value.of(object.trials().digest()))
                .withLayout(HintTables.INFO, HintTables.infoDigests(object))
                .withLayout(HintTables.CFG, Value.of(Checksums.of(object.info().get(Info.CFG))));
        if (Values.items(object.info().get(Info.CHANNEL)).size() > 1
                && !object.kind().isDiscrete()) {
            first = first.withLayout(HintTables.CHANNELS, object.info().get(Info.CHANNEL));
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
        Samples nodes = new Samples(ElementType.INT64, rows.size(), List.of(HintTables.Row.WIDTH), (row, into) -> {
            for (int next = (int) row; into.hasRemaining(); next++) {
                rows.get(next).write(into);
            }
        });
        List<Item> members =
                new ArrayList<>(List.of(Store.item(HintTables.HINTS, table), Store.item(HintTables.NODES, nodes)));
        members.addAll(store.items(context));
        return new Item.Group(Hint.NAME, Map.of(), members);
    }
}
