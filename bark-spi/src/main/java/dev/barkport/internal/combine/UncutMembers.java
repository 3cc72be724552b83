package dev.barkport.internal.combine;

import dev.barkport.format.Context;
import dev.barkport.internal.names.UniqueNames;
import dev.barkport.internal.view.Datasets;
import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Group;
import dev.barkport.model.Node;
import dev.barkport.model.Sampled;
import dev.barkport.model.Untimed;
import java.util.List;
import java.util.Optional;

/** What an entry holds beside its time series and events: untimed data, links and groups. These are neither cut nor joined. */
final class UncutMembers {
    private UncutMembers() {}

    /** A group of them, named for the entry as far as that name is free; empty if there are none. */
    static Optional<Group> of(Entry entry, UniqueNames names, Context context) {
        List<Node> members = entry.members().stream()
                .filter(member -> !(member instanceof Sampled || member instanceof Events))
                .toList();
        if (members.isEmpty()) {
            return Optional.empty();
        }
        Group group = new Group(names.claim(entry.name()), Attributes.NONE, members);
        String message =
                "'" + members.get(0).name() + "'" + (members.size() > 1 ? " and " + (members.size() - 1) + " more" : "")
                        + " can be neither cut nor joined, and moved to the group '" + group.name() + "'";
        if (Datasets.all(group).stream().allMatch(Untimed.class::isInstance)) {
            context.note("moved-to-group", entry.name(), message);
        } else {
            context.warn(
                    "moved-to-group", entry.name(), message + "; times there still count from " + entry.timestamp());
        }
        return Optional.of(group);
    }
}
