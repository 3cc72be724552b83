package dev.barkport.syncopy;

import dev.barkport.model.Container;
import dev.barkport.model.Node;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A node at its place in the recording that is being written. One node may be at several places. */
final class Slot {
    private final @Nullable Slot parent;
    private final int rank;
    private final Node node;
    private final List<Slot> members;
    private boolean placed;

    private Slot(@Nullable Slot parent, int rank, Node node) {
        this.parent = parent;
        this.rank = rank;
        this.node = node;
        this.members = node instanceof Container container ? membersOf(container, this) : List.of();
    }

    static List<Slot> membersOf(Container container, @Nullable Slot parent) {
        List<Slot> slots = new ArrayList<>();
        container.members().forEach(member -> slots.add(new Slot(parent, slots.size(), member)));
        return slots;
    }

    /** The given slots and all within them, each before its members. */
    static List<Slot> all(List<Slot> slots) {
        List<Slot> all = new ArrayList<>();
        for (Slot slot : slots) {
            all.add(slot);
            all.addAll(all(slot.members));
        }
        return all;
    }

    /** Null at the root. */
    @Nullable
    Slot parent() {
        return parent;
    }

    /** The position among its siblings. */
    int rank() {
        return rank;
    }

    Node node() {
        return node;
    }

    List<Slot> members() {
        return members;
    }

    String path() {
        return parent == null ? node.name() : parent.path() + "/" + node.name();
    }

    /** Whether some object has taken it. */
    boolean isPlaced() {
        return placed;
    }

    void markPlaced() {
        placed = true;
    }
}
