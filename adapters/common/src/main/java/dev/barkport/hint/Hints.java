package dev.barkport.hint;

import dev.barkport.common.Hint;
import dev.barkport.common.Json;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.internal.names.UniqueNames;
import dev.barkport.model.Container;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Group;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps what a format has no field for, as one text that the format stores wherever it has room for a comment.
 *
 * <p>A writer works out what its reader will make of the native form, and stores {@link #between} that and the real
 * recording. The reader builds the recording from the native form alone, and calls {@link #restore}. What a user has
 * changed in the native form meanwhile wins, with the warning {@code stale-hint}.
 *
 * <p>Hints cover names, attributes, origins, timestamps, uuids, rates, offsets, the names, units and scales of channels
 * and columns, the shape of frames, and the kind of a dataset. They hold no data, so the format itself must keep each
 * dataset's values in their types, and the members of each container in their order.
 */
public final class Hints {
    private static final String HINT = "hint";
    private static final String MEMBERS = "members";

    private Hints() {}

    /**
     * The hints that turn one recording into the other: one line of ASCII, which is empty if none are needed.
     *
     * @param asRead what the reader will give; each of its members stands for the one at the same position in
     *     {@code actual}
     * @throws IllegalArgumentException if the members do not correspond
     */
    public static String between(Recording asRead, Recording actual) {
        Value.Mapping tree = tree(Hint.between(asRead.attributes(), actual.attributes()), members(asRead, actual));
        return tree.entries().isEmpty() ? "" : Json.write(tree);
    }

    /**
     * The recording that was written. Closing it closes {@code asRead}.
     *
     * @param hints what {@link #between} gave; damaged text is passed over with a warning
     * @param place the file that holds the hints, for notices
     * @throws BarkportException if the hints are of a newer release
     */
    public static Recording restore(Recording asRead, String hints, String place, Context context)
            throws BarkportException {
        Value.Mapping tree = hints.isEmpty() ? Value.Mapping.EMPTY : parse(hints, place, context);
        return asRead.withAttributes(
                        Hint.decode(tree.get(HINT), place, context).restore(asRead.attributes(), place, context))
                .withMembers(restoreMembers(asRead, tree, "", context));
    }

    private static Value.Mapping tree(Hint hint, Map<String, Value> members) {
        Value.Mapping tree = hint.isEmpty() ? Value.Mapping.EMPTY : Value.Mapping.EMPTY.with(HINT, hint.encode());
        return members.isEmpty() ? tree : tree.with(MEMBERS, Value.of(members));
    }

    /** The trees of the members that need any, by their native names. */
    private static Map<String, Value> members(Container asRead, Container actual) {
        if (asRead.members().size() != actual.members().size()) {
            throw new IllegalArgumentException(asRead.members().size() + " members cannot stand for "
                    + actual.members().size());
        }
        Map<String, Value> trees = new LinkedHashMap<>();
        for (int i = 0; i < asRead.members().size(); i++) {
            Node read = asRead.members().get(i);
            Node meant = actual.members().get(i);
            if (!correspond(read, meant)) {
                throw new IllegalArgumentException("'" + read.name() + "' cannot stand for '" + meant.name() + "'");
            }
            Value.Mapping tree = tree(
                    Hint.between(read, meant),
                    read instanceof Container inner ? members(inner, (Container) meant) : Map.of());
            if (!tree.entries().isEmpty()) {
                trees.put(read.name(), tree);
            }
        }
        return trees;
    }

    private static boolean correspond(Node read, Node meant) {
        if (read instanceof Dataset first && meant instanceof Dataset second) {
            return first.content().getClass() == second.content().getClass();
        }
        return read instanceof Link ? read.equals(meant) : read.getClass() == meant.getClass();
    }

    private static Value.Mapping parse(String hints, String place, Context context) {
        try {
            return Values.mapping(Json.parse(hints, place));
        } catch (BarkportException damaged) {
            Hint.stale(context, place, "this recording (" + damaged.problem() + ")");
            return Value.Mapping.EMPTY;
        }
    }

    private static List<Node> restoreMembers(Container asRead, Value.Mapping tree, String prefix, Context context)
            throws BarkportException {
        Map<String, Value> unused =
                new LinkedHashMap<>(Values.mapping(tree.get(MEMBERS)).entries());
        // A restored name yields to one that a user has given meanwhile.
        UniqueNames names = new UniqueNames(
                "~",
                asRead.members().stream()
                        .map(Node::name)
                        .filter(name -> !unused.containsKey(name))
                        .toList());
        List<Node> members = new ArrayList<>();
        for (Node member : asRead.members()) {
            Value own = unused.remove(member.name());
            if (own == null) {
                members.add(member);
                continue;
            }
            Node restored = restore(member, Values.mapping(own), prefix + member.name(), context);
            String name = names.claim(restored.name());
            if (!name.equals(restored.name())) {
                Hint.stale(context, prefix + member.name(), "its name");
            }
            members.add(restored.withName(name));
        }
        unused.keySet().forEach(name -> Hint.stale(context, prefix + name, "a member that is gone"));
        return members;
    }

    private static Node restore(Node asRead, Value.Mapping tree, String place, Context context)
            throws BarkportException {
        Hint hint = Hint.decode(tree.get(HINT), place, context);
        if (asRead instanceof Entry entry) {
            return hint.restore(entry.withMembers(restoreMembers(entry, tree, place + "/", context)), place, context);
        } else if (asRead instanceof Group group) {
            return hint.restore(
                    new Group(group.name(), group.attributes(), restoreMembers(group, tree, place + "/", context)),
                    place,
                    context);
        }
        return asRead instanceof Dataset dataset ? hint.restore(dataset, place, context) : asRead;
    }
}
