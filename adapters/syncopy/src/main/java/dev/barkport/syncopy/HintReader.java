package dev.barkport.syncopy;

import dev.barkport.common.Hint;
import dev.barkport.format.Context;
import dev.barkport.hdf5.read.Hdf5Group;
import dev.barkport.model.Attributes;
import dev.barkport.model.Container;
import dev.barkport.model.Entry;
import dev.barkport.model.Group;
import dev.barkport.model.Node;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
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

    /** The files that were written together. */
    private record Export(Attributes attributes, long objects, Set<Long> found, Branch root) {}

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
    boolean restore(SpyObject object, ObjectPath path, Hdf5Group root) throws IOException {
        if (!(root.child(Hint.NAME).orElse(null) instanceof Hdf5Group group)) {
            return false;
        }
        try {
            if (restore(new HintedFile(object, path, group, context))) {
                return true;
            }
            Hint.stale(context, path.data().toString(), "this object's trials and events");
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
        Export export = exports.computeIfAbsent(
                file.text(HintTables.EXPORT),
                unseen -> new Export(
                        file.rootAttributes(),
                        file.integer(HintTables.OBJECTS),
                        new HashSet<>(),
                        new Branch(HintTables.BLANK_GROUP, true, 0)));
        boolean isCopy = !export.found().add(file.integer(HintTables.OBJECT));
        boolean fits = !isCopy && file.fits();
        Map<Long, Branch> containers = new HashMap<>(Map.of(-1L, export.root()));
        long index = 0;
        for (HintTables.Row row : file.rows()) {
            Branch parent = containers.get(row.parent());
            if (parent == null || parent.depth() > MAX_DEPTH) {
                throw new IllegalArgumentException("node " + index + " has no parent");
            }
            Branch branch = parent.members().get(row.rank());
            branch = branch == null ? grow(parent, file, row, fits) : branch;
            if (branch != null && branch.node() instanceof Container) {
                containers.put(index, branch);
            }
            index++;
        }
        return fits;
    }

    private static @Nullable Branch grow(Branch parent, HintedFile file, HintTables.Row row, boolean fits)
            throws IOException {
        Hint hint = file.hint(row.hint());
        if (!fits && Role.of(hint).dependsOnObject()) {
            return null;
        } else if (Role.of(hint) == Role.ENTRY && parent.depth() > 0) {
            throw new IllegalArgumentException("an entry is nested");
        }
        Branch branch = new Branch(file.node(row, hint), row.count() > 0, parent.depth() + 1);
        parent.members().put(row.rank(), branch);
        return branch;
    }

    /** Warns of objects that were deleted or replaced. */
    void reportMissing(String container) {
        for (Export export : exports.values()) {
            if (export.found().size() < export.objects()) {
                Hint.stale(
                        context,
                        container,
                        export.objects() - export.found().size() + " of " + export.objects()
                                + " objects, since deleted or replaced,");
            }
        }
    }

    Attributes rootAttributes() {
        return exports.values().stream().findFirst().map(Export::attributes).orElse(Attributes.NONE);
    }

    /** What lies at the root. Names may repeat. */
    List<Node> members() {
        return exports.values().stream()
                .flatMap(export -> members(export.root()).stream())
                .toList();
    }

    /** An entry or a group that has lost all its members is left out. */
    private static List<Node> members(Branch parent) {
        UniqueNames names = new UniqueNames();
        List<Node> nodes = new ArrayList<>();
        for (Branch branch : parent.members().values()) {
            Node node = branch.node();
            if (node instanceof Container) {
                List<Node> members = members(branch);
                if (members.isEmpty() && branch.hadMembers()) {
                    continue;
                }
                node = node instanceof Entry entry
                        ? entry.withMembers(members)
                        : new Group(node.name(), node.attributes(), members);
            }
            nodes.add(names.claim(node));
        }
        return nodes;
    }
}
