package dev.barkport.syncopy.hint;

import dev.barkport.common.Hint;
import dev.barkport.format.Context;
import dev.barkport.hdf5.read.Hdf5File;
import dev.barkport.internal.names.UniqueNames;
import dev.barkport.model.Attributes;
import dev.barkport.model.Container;
import dev.barkport.model.Entry;
import dev.barkport.model.Group;
import dev.barkport.model.Node;
import dev.barkport.model.Value;
import dev.barkport.syncopy.event.EventColumns;
import dev.barkport.syncopy.object.ObjectPath;
import dev.barkport.syncopy.object.SpyObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Puts a recording together again from the hints of its data files. */
public final class RecordingRestorer {
    /** The tree is built by recursion, which damaged hints must not overflow. */
    private static final int MAX_DEPTH = 500;

    private final Context context;

    /** The exports by their ids. There are several if files of other containers were copied in. */
    private final Map<String, ExportedFiles> exports = new LinkedHashMap<>();

    private final List<DroppedTable> dropped = new ArrayList<>();
    private final IdentityHashMap<RestoredNode, EntryEdit> entryEdits = new IdentityHashMap<>();

    /** The files that were written together. */
    private static final class ExportedFiles {
        final Attributes attributes;
        final RestoredNode root = new RestoredNode(HintSchema.BLANK_GROUP, true, 0);

        // The numbers of the objects that have turned up, and of those that were unchanged.
        final Set<Long> found = new HashSet<>();
        final Set<Long> restored = new HashSet<>();

        long missingObjects;
        long missingWithData;

        ExportedFiles(HintedFile first) {
            attributes = first.rootAttributes();
            missingObjects = first.group().integer(HintSchema.OBJECTS);
            missingWithData = first.group().integer(HintSchema.KEEPERS);
        }
    }

    /** A table of events whose object was edited, and the columns that go with it. */
    private record DroppedTable(RestoredNode parent, long rank, String file, List<String> columns) {}

    /** A node, and by their ranks the members that have turned up so far. */
    private record RestoredNode(Node node, boolean hadMembers, int depth, Map<Long, RestoredNode> members) {
        RestoredNode(Node node, boolean hadMembers, int depth) {
            this(node, hadMembers, depth, node instanceof Container ? new TreeMap<>() : Map.of());
        }
    }

    public RecordingRestorer(Context context) {
        this.context = context;
    }

    /** Adds the nodes whose hints still fit, and tells whether they include the object's own data. */
    public boolean restore(SpyObject object, ObjectPath path, Hdf5File file) throws IOException {
        try {
            if (restore(new HintedFile(object, path, file, context))) {
                return true;
            }
            Hint.stale(context, path.data().toString(), "this object's place in the entries");
        } catch (IllegalArgumentException damaged) {
            context.loss(
                    "damaged-hint",
                    path.data().toString(),
                    "its hints cannot be read (" + damaged.getMessage()
                            + "), so any data that only they hold is left behind; restore the file");
        }
        return false;
    }

    private boolean restore(HintedFile file) throws IOException {
        ExportedFiles export =
                exports.computeIfAbsent(file.group().text(HintSchema.EXPORT), unseen -> new ExportedFiles(file));
        long number = file.group().integer(HintSchema.OBJECT);
        if (export.found.add(number)) {
            export.missingObjects--;
            if (file.group().holdsData()) {
                export.missingWithData--;
            }
        }
        // Of a file and its copies, the first that is unchanged gives the datasets.
        HintValidity validity = export.restored.contains(number) ? HintValidity.NONE : file.validity();
        Map<Long, RestoredNode> containers = new HashMap<>(Map.of(-1L, export.root));
        long index = 0;
        for (HintSchema.Row row : file.group().rows()) {
            RestoredNode parent = containers.get(row.parent());
            if (parent == null || parent.depth() > MAX_DEPTH) {
                throw new IllegalArgumentException("node " + index + " has no parent");
            }
            RestoredNode member = parent.members().get(row.rank());
            // Every file lists the entries around its data, so another may have added this node already.
            if (member == null) {
                member = addMember(parent, file, row, validity);
            }
            if (member != null && member.node() instanceof Container) {
                containers.put(index, member);
                edit(member, file.entryEdit(index), file.place());
            }
            index++;
        }
        return validity == HintValidity.ALL && export.restored.add(number);
    }

    private void edit(RestoredNode entry, EntryEdit edit, String place) {
        if (edit.equals(EntryEdit.NONE)) {
            return;
        }
        EntryEdit earlier = entryEdits.getOrDefault(entry, EntryEdit.NONE);
        if (earlier.contradicts(edit)) {
            context.warn(
                    "unapplied-edit",
                    place,
                    "its 'info' and that of another object change the entry '"
                            + entry.node().name() + "' in different ways; the first by file name is used");
        }
        entryEdits.put(entry, earlier.and(edit));
    }

    /** Restores the node of a row, unless an edit has outdated it. */
    private @Nullable RestoredNode addMember(
            RestoredNode parent, HintedFile file, HintSchema.Row row, HintValidity validity) throws IOException {
        Hint hint = file.group().hint(row.hint());
        if (!validity.keeps(NodeRole.of(hint))) {
            List<String> columns = file.columnsOnlyInHints(row, hint);
            if (!columns.isEmpty()) {
                dropped.add(new DroppedTable(parent, row.rank(), file.place(), columns));
            }
            return null;
        } else if (NodeRole.of(hint) == NodeRole.ENTRY && parent.depth() > 0) {
            throw new IllegalArgumentException("an entry is nested");
        }
        RestoredNode member = new RestoredNode(file.node(row, hint), row.count() > 0, parent.depth() + 1);
        parent.members().put(row.rank(), member);
        return member;
    }

    /** Reports the columns that are lost with edited objects, unless an unchanged copy of the object has them. */
    public void reportDropped() {
        for (DroppedTable table : dropped) {
            if (!table.parent().members().containsKey(table.rank())) {
                Context ofEntry =
                        table.parent().node() instanceof Entry entry ? context.forEntry(entry.name()) : context;
                ofEntry.loss(
                        "dropped-columns",
                        table.file() + ", " + table.parent().node().name(),
                        "it was edited, so the columns " + EventColumns.listed(table.columns())
                                + ", which only its hints hold exactly, no longer fit it and are left behind or rounded");
            }
        }
    }

    /** Gives notice of objects that were deleted or overwritten. */
    public void reportMissing(String container) {
        for (ExportedFiles export : exports.values()) {
            if (export.missingWithData > 0) {
                context.loss(
                        "missing-hint",
                        container,
                        export.missingWithData + " of its exported objects were deleted or overwritten, and with them"
                                + " datasets or columns that only their hints held; restore those files, or export again");
            } else if (export.missingObjects > 0) {
                context.loss(
                        "missing-hint",
                        container,
                        export.missingObjects + " of its exported objects were deleted or overwritten, so their"
                                + " datasets are missing from the entries; restore those files, or export again");
            }
        }
    }

    /** The attributes of all exports; the first wins where they differ. */
    public Attributes rootAttributes(String container) {
        Attributes all = exports.values().stream()
                .findFirst()
                .map(export -> export.attributes)
                .orElse(Attributes.NONE);
        for (ExportedFiles export : exports.values()) {
            for (Map.Entry<String, Value> attribute : export.attributes.values().entrySet()) {
                Value first = all.get(attribute.getKey());
                if (first == null) {
                    all = all.with(attribute.getKey(), attribute.getValue());
                } else if (!first.equals(attribute.getValue())) {
                    context.warn(
                            "pooled-exports",
                            container + "@" + attribute.getKey(),
                            "the exports in this container give it different values, so " + attribute.getValue()
                                    + " is left behind");
                }
            }
        }
        return all;
    }

    /** What lies at the root. */
    public List<Node> members() {
        return withUniqueNames(exports.values().stream()
                .flatMap(export -> members(export.root).stream())
                .toList());
    }

    /** Names repeat if exports were pooled, or after an edit. */
    private List<Node> withUniqueNames(List<Node> nodes) {
        UniqueNames names = new UniqueNames("_", List.of());
        List<Node> unique = new ArrayList<>();
        for (Node node : nodes) {
            String name = names.claim(node.name());
            if (!name.equals(node.name())) {
                context.warn(
                        "duplicate-name",
                        node.name(),
                        "this name occurs more than once, so a later one becomes '" + name + "'");
            }
            unique.add(node.withName(name));
        }
        return unique;
    }

    /** An entry or a group that has lost all its members is left out. */
    private List<Node> members(RestoredNode parent) {
        List<Node> nodes = new ArrayList<>();
        for (RestoredNode member : parent.members().values()) {
            Node node = member.node();
            if (node instanceof Container) {
                List<Node> members = withUniqueNames(members(member));
                if (members.isEmpty() && member.hadMembers()) {
                    continue;
                }
                if (node instanceof Entry entry) {
                    node = entryEdits.getOrDefault(member, EntryEdit.NONE).applyTo(entry.withMembers(members));
                } else {
                    node = new Group(node.name(), node.attributes(), members);
                }
            }
            nodes.add(node);
        }
        return nodes;
    }
}
