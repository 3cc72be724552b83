package dev.barkport.syncopy;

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
        return node.withName(claim(node.name()));
    }
}
