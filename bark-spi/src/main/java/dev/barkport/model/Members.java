package dev.barkport.model;

import java.util.HashSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;

/** Checks and searches the members of a {@link Container}. */
final class Members {
    private Members() {}

    static List<Node> checked(List<? extends Node> members, boolean root) {
        Set<String> names = new HashSet<>();
        for (Node member : members) {
            if (!names.add(member.name())) {
                throw new IllegalArgumentException("two members are named '" + member.name() + "'");
            }
            if (member instanceof Entry && !root) {
                throw new IllegalArgumentException("entry '" + member.name() + "' is nested; make it a group");
            }
        }
        return List.copyOf(members);
    }

    static <T extends Node> List<T> only(Class<T> kind, List<Node> members) {
        return members.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    static <T extends Node> T find(Class<T> kind, String name, List<Node> members) {
        List<T> candidates = only(kind, members);
        return candidates.stream()
                .filter(member -> member.name().equals(name))
                .findFirst()
                .orElseThrow(() ->
                        new NoSuchElementException("no " + kind.getSimpleName() + " is named '" + name + "'; there are "
                                + candidates.stream().map(Node::name).limit(20).toList()));
    }
}
