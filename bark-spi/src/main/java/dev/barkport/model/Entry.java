package dev.barkport.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** Datasets that share a start time. Entries lie at the root of a recording only. */
public record Entry(String name, Timestamp timestamp, UUID uuid, Attributes attributes, List<Node> members)
        implements Node, Container {
    public Entry {
        members = Members.checked(members, false);
    }

    /** An entry with no attributes, whose uuid is derived from its name and start. */
    public static Entry of(String name, Instant start, Node... members) {
        return new Entry(
                name, new Timestamp(start, null), deriveUuid(name + "\n" + start), Attributes.NONE, List.of(members));
    }

    /** The uuid for an entry that has none. The same identity gives the same uuid, in every release. */
    public static UUID deriveUuid(String identity) {
        return UUID.nameUUIDFromBytes(("barkport\n" + identity).getBytes(UTF_8));
    }

    @Override
    public Entry withName(String replacement) {
        return new Entry(replacement, timestamp, uuid, attributes, members);
    }

    public Entry withMembers(List<? extends Node> replacement) {
        return new Entry(name, timestamp, uuid, attributes, List.copyOf(replacement));
    }

    public Entry withAttributes(Attributes replacement) {
        return new Entry(name, timestamp, uuid, replacement, members);
    }

    public Entry withTimestamp(Timestamp replacement) {
        return new Entry(name, replacement, uuid, attributes, members);
    }
}
