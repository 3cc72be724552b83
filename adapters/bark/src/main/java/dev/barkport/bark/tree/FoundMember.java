package dev.barkport.bark.tree;

import dev.barkport.bark.keys.FolderHint;
import dev.barkport.bark.keys.StoredHint;
import dev.barkport.common.Hint;
import dev.barkport.format.Context;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A member of a folder, with its hint applied.
 *
 * @param ownName what its file alone would call it
 */
public record FoundMember(Node node, String ownName, Path path) {
    /** The members and the links in the folder's hint, sorted by their names, of which no two are the same. */
    public static List<Node> named(List<FoundMember> members, Hint folderHint, String place, Context context) {
        Map<String, Node> byName = distinct(members, FolderHint.links(folderHint), place, context);
        restoreFullNames(members, new StoredHint(folderHint.encode()), byName);
        return new ArrayList<>(byName.values());
    }

    /** Release 1.0.0 called {@code mic.dat} by its full name beside {@code mic.csv}, as the order in its hint may show. */
    private static void restoreFullNames(List<FoundMember> members, StoredHint hint, Map<String, Node> byName) {
        Set<String> listed = new HashSet<>(hint.order());
        for (FoundMember member : members) {
            String name = member.ownName();
            String file = FolderListing.name(member.path());
            if (listed.contains(file)
                    && !listed.contains(name)
                    && !byName.containsKey(file)
                    && member.node().name().equals(name)) {
                byName.remove(name);
                byName.put(file, member.node().withName(file));
            }
        }
    }

    /** A file that was added or copied keeps its own name, even if a hint gives that to another member. */
    private static Map<String, Node> distinct(
            List<FoundMember> members, List<Link> links, String place, Context context) {
        Map<String, Node> byName = new TreeMap<>();

        for (FoundMember member : members) {
            if (member.node().name().equals(member.ownName())) {
                byName.put(member.ownName(), member.node());
            }
        }
        for (FoundMember member : members) {
            if (!member.node().name().equals(member.ownName())
                    && byName.putIfAbsent(member.node().name(), member.node()) != null) {
                Hint.stale(context, member.path().toString(), "its name");
                String name = member.ownName();
                while (byName.containsKey(name)) {
                    name += "~";
                }
                byName.put(name, member.node().withName(name));
            }
        }
        for (Link link : links) {
            if (byName.putIfAbsent(link.name(), link) != null) {
                Hint.stale(context, place, "the link '" + link.name() + "'");
            }
        }
        return byName;
    }
}
