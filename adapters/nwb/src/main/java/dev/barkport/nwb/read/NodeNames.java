package dev.barkport.nwb.read;

import dev.barkport.model.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Names the members of the entry, which come from all over the file. Those that share a name get their groups' names too. */
final class NodeNames {

    /**
     * A node under the name that it would like.
     *
     * @param folder the path of the group around the object that it comes from; empty for the root
     */
    record Located(Node node, String folder) {}

    private NodeNames() {}

    static List<Node> unique(List<Located> wanted) {
        List<Located> nodes = new ArrayList<>(wanted);
        boolean renamed = true;
        while (renamed) {
            renamed = qualifyRepeats(nodes);
        }
        Set<String> taken = new HashSet<>();
        Map<String, Integer> lastNumbers = new HashMap<>();
        List<Node> unique = new ArrayList<>();
        for (Located located : nodes) {
            String stem = located.node.name();
            String name = stem;
            while (!taken.add(name)) {
                name = stem + "_" + lastNumbers.merge(stem, 2, (last, first) -> last + 1);
            }
            unique.add(name.equals(stem) ? located.node : located.node.withName(name));
        }
        return unique;
    }

    /** Puts the innermost group's name before each repeated name, and tells whether there was any to put. */
    private static boolean qualifyRepeats(List<Located> nodes) {
        Map<String, Integer> counts = new HashMap<>();
        nodes.forEach(located -> counts.merge(located.node.name(), 1, Integer::sum));
        boolean renamed = false;
        for (int i = 0; i < nodes.size(); i++) {
            Node node = nodes.get(i).node;
            String folder = nodes.get(i).folder;
            int slash = folder.lastIndexOf('/');
            if (slash >= 0 && counts.getOrDefault(node.name(), 0) > 1) {
                String name = folder.substring(slash + 1) + "_" + node.name();
                nodes.set(i, new Located(node.withName(name), folder.substring(0, slash)));
                renamed = true;
            }
        }
        return renamed;
    }
}
