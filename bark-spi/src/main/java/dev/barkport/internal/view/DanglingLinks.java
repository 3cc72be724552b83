package dev.barkport.internal.view;

import dev.barkport.format.Context;
import dev.barkport.model.Container;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Links are not followed or rewritten, so a view that drops or renames their target leaves them dangling. */
public final class DanglingLinks {
    private DanglingLinks() {}

    /** Warns of each link in the view that led somewhere in the original and no longer does. */
    public static void warnOfBroken(Recording original, Recording view, Context context) {
        Map<String, Node> kept = byPath(view);
        if (kept.values().stream().noneMatch(Link.class::isInstance)) {
            return;
        }
        Set<String> existed = byPath(original).keySet();
        kept.forEach((path, node) -> {
            if (node instanceof Link link && link.file().isEmpty()) {
                String target = link.target().startsWith("/")
                        ? link.target()
                        : path.substring(0, path.length() - link.name().length()) + link.target();
                if (existed.contains(target) && !kept.containsKey(target)) {
                    context.warn(
                            "dangling-link",
                            path.substring(1),
                            "its target " + target + " is left out or renamed, so it leads nowhere");
                }
            }
        });
    }

    private static Map<String, Node> byPath(Container root) {
        Map<String, Node> nodes = new LinkedHashMap<>();
        collect("/", root, nodes);
        return nodes;
    }

    private static void collect(String prefix, Container container, Map<String, Node> nodes) {
        for (Node member : container.members()) {
            nodes.put(prefix + member.name(), member);
            if (member instanceof Container inner) {
                collect(prefix + member.name() + "/", inner, nodes);
            }
        }
    }
}
