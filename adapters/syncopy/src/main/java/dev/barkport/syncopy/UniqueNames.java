package dev.barkport.syncopy;

import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Group;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Tells apart names that would otherwise be the same. */
final class UniqueNames {
    /** For each name in use, the last number that was tried after it. */
    private final Map<String, Integer> taken = new HashMap<>();

    UniqueNames(String... reserved) {
        Arrays.stream(reserved).forEach(this::claim);
    }

    /** The name if it is free, and else the name with a number. */
    String claim(String name) {
        String candidate = name;
        while (taken.putIfAbsent(candidate, 1) != null) {
            candidate = name + "_" + taken.merge(name, 1, Integer::sum);
        }
        return candidate;
    }

    /** The node, renamed if need be. */
    Node claim(Node node) {
        String name = claim(node.name());
        if (name.equals(node.name())) {
            return node;
        } else if (node instanceof Entry entry) {
            return new Entry(name, entry.timestamp(), entry.uuid(), entry.attributes(), entry.members());
        } else if (node instanceof Group group) {
            return new Group(name, group.attributes(), group.members());
        } else if (node instanceof Link link) {
            return new Link(name, link.target(), link.file());
        }
        return ((Dataset) node).withName(name);
    }
}
