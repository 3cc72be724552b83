package dev.barkport.model;

import java.util.List;

/** A part of a recording that holds other parts, in order. */
public sealed interface Container permits Recording, Entry, Group {
    Attributes attributes();

    List<Node> members();

    /** The datasets among the members. */
    default List<Dataset> datasets() {
        return Members.only(Dataset.class, members());
    }

    /**
     * The sampled dataset of this name.
     *
     * @throws java.util.NoSuchElementException if there is none
     */
    default Sampled sampled(String name) {
        return Members.find(Sampled.class, name, members());
    }

    /**
     * The event dataset of this name.
     *
     * @throws java.util.NoSuchElementException if there is none
     */
    default Events events(String name) {
        return Members.find(Events.class, name, members());
    }
}
