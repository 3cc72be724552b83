package dev.barkport.syncopy.export;

import dev.barkport.model.Container;
import dev.barkport.model.Node;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A node at its place in the recording that is being written, and whether an object has taken it. One node may be at several places. */
public final class NodePlacement {
    private final @Nullable NodePlacement parent;
    private final int rank;
    private final Node node;
    private final List<NodePlacement> members;
    private boolean placed;

    private NodePlacement(@Nullable NodePlacement parent, int rank, Node node) {
        this.parent = parent;
        this.rank = rank;
        this.node = node;
        this.members = node instanceof Container container ? membersOf(container, this) : List.of();
    }

    public static List<NodePlacement> membersOf(Container container, @Nullable NodePlacement parent) {
        List<NodePlacement> placements = new ArrayList<>();
        container.members().forEach(member -> placements.add(new NodePlacement(parent, placements.size(), member)));
        return placements;
    }

    /** The given slots and all within them, each before its members. */
    public static List<NodePlacement> all(List<NodePlacement> placements) {
        List<NodePlacement> all = new ArrayList<>();
        for (NodePlacement placement : placements) {
            all.add(placement);
            all.addAll(all(placement.members));
        }
        return all;
    }

    /** Null at the root. */
    @Nullable
    NodePlacement parent() {
        return parent;
    }

    /** The position among its siblings. */
    int rank() {
        return rank;
    }

    public Node node() {
        return node;
    }

    public List<NodePlacement> members() {
        return members;
    }

    public String path() {
        return parent == null ? node.name() : parent.path() + "/" + node.name();
    }

    /** Whether some object has taken it. */
    public boolean isPlaced() {
        return placed;
    }

    void markPlaced() {
        placed = true;
    }
}
