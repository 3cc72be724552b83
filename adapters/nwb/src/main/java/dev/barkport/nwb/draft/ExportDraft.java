package dev.barkport.nwb.draft;

import dev.barkport.common.Hint;
import dev.barkport.format.Context;
import dev.barkport.hdf5.write.WritableNode;
import dev.barkport.model.Link;
import dev.barkport.model.Value;
import dev.barkport.nwb.hint.HintedObject;
import dev.barkport.nwb.hint.Piece;
import dev.barkport.nwb.hint.ValuelessNodes;
import dev.barkport.nwb.schema.NwbNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A file that is being planned: its objects, and what the hint will say of them. */
public final class ExportDraft {
    private final NwbTree tree;
    private final Context context;
    private final boolean apart;
    private final int trialCount;
    private final List<HintedObject> objects = new ArrayList<>();
    private final Map<String, Value> renamed = new LinkedHashMap<>();

    private final Map<String, Value> hardware = new LinkedHashMap<>();

    /** Most entries need the same hints, which are therefore held once. */
    private final Map<Value, Hint> hints = new HashMap<>();

    private final Set<List<String>> noticed = new HashSet<>();

    /** By the path of a dataset within its entry, the first container that has it. */
    private final Map<List<String>, Integer> firstContainers = new HashMap<>();

    public ExportDraft(NwbTree tree, Context context, boolean apart, int trialCount) {
        this.tree = tree;
        this.context = context;
        this.apart = apart;
        this.trialCount = trialCount;
    }

    public NwbTree tree() {
        return tree;
    }

    public Context context() {
        return context;
    }

    /** Whether the user asks for a series per entry. */
    public boolean keepsEntriesApart() {
        return apart;
    }

    public boolean hasSeveralTrials() {
        return trialCount > 1;
    }

    public Hint shared(Hint hint) {
        return hints.computeIfAbsent(hint.encode(), added -> hint);
    }

    public Piece piece(SourceDataset<?> source, Hint hint, Value... place) {
        return new Piece(source.container(), shared(hint), List.of(place));
    }

    public void add(HintedObject object) {
        objects.add(object);
    }

    /** Leaves a dataset without values to the hint alone. */
    public void addEmpty(SourceDataset<?> source) {
        noteOnce("hint-only", source, "this dataset is empty, so only the hint tells of it");
        addValueless(source.container(), ValuelessNodes.describe(source.dataset()));
    }

    public void addLink(Link link, int container, String place) {
        if (noticed.add(List.of(link.name()))) {
            context.note(
                    "hint-only",
                    place,
                    "the place that this link names is not in the NWB file, so only the hint tells of it");
        }
        addValueless(container, ValuelessNodes.describe(link));
    }

    private void addValueless(int container, Hint description) {
        add(new HintedObject(
                HintedObject.Kind.NOTHING,
                "",
                Value.Mapping.EMPTY,
                List.of(new Piece(container, shared(description), List.of()))));
    }

    public void addRenamed(String table, Value.Mapping attributesByColumn) {
        if (!attributesByColumn.entries().isEmpty()) {
            renamed.put(table, attributesByColumn);
        }
    }

    /** Adds a device or a group of electrodes. The way back passes over it while its attributes are these. */
    public void addHardware(String path, String type, Map<String, Value> attributes, List<WritableNode> members) {
        Map<String, Value> all = tree.typed(path, type, NwbNames.CORE);
        all.putAll(attributes);
        tree.add(path, all, members);
        hardware.put(path, Value.of(attributes));
    }

    public Value.Mapping hardware() {
        return Value.of(hardware);
    }

    public List<HintedObject> objects() {
        return objects;
    }

    public Value.Mapping renamed() {
        return Value.of(renamed);
    }

    /** Call it with the first dataset of each set of like ones. It tells if an earlier set has the same name. */
    public void noteIfUnlike(SourceDataset<?> first, String aspects) {
        if (!firstContainers
                .computeIfAbsent(first.path(), added -> first.container())
                .equals(first.container())) {
            noteOnce(
                    "datasets-unlike",
                    first,
                    "it differs from the dataset of this name in another entry in its " + aspects
                            + ", so they are not joined");
        }
    }

    /** Warns of the first of the like datasets of all entries. */
    public void warnOnce(String code, SourceDataset<?> source, String message) {
        if (noticed.add(List.of(code, source.sharedName(), message))) {
            context.warn(code, source.place(), message);
        }
    }

    public void noteOnce(String code, SourceDataset<?> source, String message) {
        if (noticed.add(List.of(code, source.sharedName(), message))) {
            context.note(code, source.place(), message);
        }
    }
}
