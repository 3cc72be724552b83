package dev.barkport.syncopy;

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
final class HintReader {
    private static final int MAX_DEPTH = 500;

    private final Context context;

    /** By their ids. There are several if files of other containers were copied in. */
    private final Map<String, Export> exports = new LinkedHashMap<>();

    private final List<Dropped> dropped = new ArrayList<>();
    private final IdentityHashMap<Branch, EntryEdit> entryEdits = new IdentityHashMap<>();

    /** The files that were written together. */
    private static final class Export {
        final Attributes attributes;
        final Branch root = new Branch(HintTables.BLANK_GROUP, true, 0);

        // The numbers of the objects that have turned up, and of those that were unchanged.
        final Set<Long> found = new HashSet<>();
        final Set<Long> restored = new HashSet<>();

        long missingObjects;
        long missingKeepers;

        Export(HintedFile first) {
            attributes = first.rootAttributes();
            missingObjects = first.integer(HintTables.OBJECTS);
            missingKeepers = first.integer(HintTables.KEEPERS);
        }
    }

    /** A table of events whose object was edited, and the columns that go with it. */
    private record Dropped(Branch parent, long rank, String file, List<String> columns) {}

    /** A node, and by their ranks the members that have turned up so far. */
    private record Branch(Node node, boolean hadMembers, int depth, Map<Long, Branch> members) {
        Branch(Node node, boolean hadMembers, int depth) {
            this(node, hadMembers, depth, node instanceof Container ? new TreeMap<>() : Map.of());
        }
    }

    HintReader(Context context) {
        this.context = context;
    }

    /** Adds what an object's hints still hold good for, and tells whether that includes the object's own data. */
    boolean restore(SpyObject object, ObjectPath path, Hdf5File file) throws IOException {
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
        Export export = exports.computeIfAbsent(file.text(HintTables.EXPORT), unseen -> new Export(file));
        long number = file.integer(HintTables.OBJECT);
        if (export.found.add(number)) {
            export.missingObjects--;
            export.missingKeepers -= file.isKeeper() ? 1 : 0;
        }
        // Of a file and its copies, the first that is unchanged gives the datasets.
        Fit fit = export.restored.contains(number) ? Fit.NONE : file.fit();
        Map<Long, Branch> containers = new HashMap<>(Map.of(-1L, export.root));
        long index = 0;
        for (HintTables.Row row : file.rows()) {
            Branch parent = containers.get(row.parent());
            if (parent == null || parent.depth() > MAX_DEPTH) {
                throw new IllegalArgumentException("node " + index + " has no parent");
            }
            Branch branch = parent.members().get(row.rank());
            branch = branch == null ? grow(parent, file, row, fit) : branch;
            if (branch != null && branch.node() instanceof Container) {
                containers.put(index, branch);
                edit(branch, file.entryEdit(index), file.place());
            }
            index++;
        }
        return fit == Fit.WHOLE && export.restored.add(number);
    }

    private void edit(Branch entry, EntryEdit edit, String place) {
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

    private @Nullable Branch grow(Branch parent, HintedFile file, HintTables.Row row, Fit fit) throws IOException {
        Hint hint = file.hint(row.hint());
        if (!fit.keeps(Role.of(hint))) {
            List<String> columns = file.columnsOnlyInHints(row, hint);
            if (!columns.isEmpty()) {
                dropped.add(new Dropped(parent, row.rank(), file.place(), columns));
            }
            return null;
        } else if (Role.of(hint) == Role.ENTRY && parent.depth() > 0) {
            throw new IllegalArgumentException("an entry is nested");
        }
        Branch branch = new Branch(file.node(row, hint), row.count() > 0, parent.depth() + 1);
        parent.members().put(row.rank(), branch);
        return branch;
    }

    /** Gives notice of the columns that edited objects take with them, unless an unchanged copy had them too. */
    void reportDropped() {
        for (Dropped table : dropped) {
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
    void reportMissing(String container) {
        for (Export export : exports.values()) {
            if (export.missingKeepers > 0) {
                context.loss(
                        "missing-hint",
                        container,
                        export.missingKeepers + " of its exported objects were deleted or overwritten, and with them"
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
    Attributes rootAttributes(String container) {
        Attributes all = exports.values().stream()
                .findFirst()
                .map(export -> export.attributes)
                .orElse(Attributes.NONE);
        for (Export export : exports.values()) {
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
    List<Node> members() {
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
    private List<Node> members(Branch parent) {
        List<Node> nodes = new ArrayList<>();
        for (Branch branch : parent.members().values()) {
            Node node = branch.node();
            if (node instanceof Container) {
                List<Node> members = withUniqueNames(members(branch));
                if (members.isEmpty() && branch.hadMembers()) {
                    continue;
                }
                node = node instanceof Entry entry
                        ? entryEdits.getOrDefault(branch, EntryEdit.NONE).applyTo(entry.withMembers(members))
                        : new Group(node.name(), node.attributes(), members);
            }
            nodes.add(node);
        }
        return nodes;
    }
}
