package dev.barkport.model;

import java.util.List;

/** A container that is not an entry, such as a group nested in an ARF entry. */
public record Group(String name, Attributes attributes, List<Node> members) implements Node, Container {
    public Group {
        members = Members.checked(members, false);
    }

    @Override
    public Group withName(String replacement) {
        return new Group(replacement, attributes, members);
    }
}
