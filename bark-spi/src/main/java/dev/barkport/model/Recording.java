package dev.barkport.model;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** Entries, and whatever else lies at the root. Data is read on demand, so keep it open while you use its datasets. */
public final class Recording implements Container, Closeable {
    private final Attributes attributes;
    private final List<Node> members;
    private final Closeable resources;

    /** A recording that releases {@code resources} when it is closed. */
    public Recording(Attributes attributes, List<? extends Node> members, Closeable resources) {
        this.attributes = attributes;
        this.members = Members.checked(members, true);
        this.resources = resources;
    }

    /** A recording with no attributes and nothing to close. */
    public static Recording of(Node... members) {
        return new Recording(Attributes.NONE, List.of(members), () -> {});
    }

    @Override
    public Attributes attributes() {
        return attributes;
    }

    @Override
    public List<Node> members() {
        return members;
    }

    public List<Entry> entries() {
        return Members.only(Entry.class, members);
    }

    /**
     * The entry of this name.
     *
     * @throws java.util.NoSuchElementException if there is none
     */
    public Entry entry(String name) {
        return Members.find(Entry.class, name, members);
    }

    /** A view on the same open source; closing either closes both. */
    public Recording withMembers(List<? extends Node> replacement) {
        return new Recording(attributes, replacement, resources);
    }

    /** A view on the same open source; closing either closes both. */
    public Recording withAttributes(Attributes replacement) {
        return new Recording(replacement, members, resources);
    }

    @Override
    public void close() throws IOException {
        resources.close();
    }
}
