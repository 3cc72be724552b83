package dev.barkport.bark.keys;

import dev.barkport.common.Hint;
import dev.barkport.common.Values;
import dev.barkport.model.Entry;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a hint says of a folder beyond its attributes: the links in it, and that it is a group written as an entry. */
public final class FolderHint {
    private static final String LINKS = "links";
    private static final String TARGET = "target";
    private static final String FILE = "file";
    private static final String GROUP = "group";

    private FolderHint() {}

    /** Adds the links among the members, and the order of all members unless they are sorted by name. */
    public static Hint withMembers(Hint hint, List<Node> members) {
        Map<String, Value> links = new LinkedHashMap<>();
        List<String> names = new ArrayList<>();
        for (Node member : members) {
            names.add(member.name());
            if (member instanceof Link link) {
                Value.Mapping target = Value.Mapping.EMPTY.with(TARGET, Value.of(link.target()));
                links.put(link.name(), link.file().isEmpty() ? target : target.with(FILE, Value.of(link.file())));
            }
        }
        List<String> sorted = new ArrayList<>(names);
        Collections.sort(sorted);
        Hint ordered = hint.withOrder(sorted, names);
        return links.isEmpty() ? ordered : ordered.withLayout(LINKS, Value.of(links));
    }

    public static List<Link> links(Hint hint) {
        List<Link> links = new ArrayList<>();
        Values.mapping(hint.layout().get(LINKS)).entries().forEach((name, value) -> {
            Value.Mapping link = Values.mapping(value);
            links.add(new Link(name, Values.text(link.get(TARGET), ""), Values.text(link.get(FILE), "")));
        });
        return links;
    }

    /** Bark takes every folder in a root for an entry, so a group there gets the timestamp 0 and a uuid. */
    public static Hint asGroup(Hint hint) {
        return hint.withLayout(GROUP, Value.of(true));
    }

    /** A group that has since been given a time is an entry. */
    public static boolean isGroup(Hint hint, Entry asRead) {
        return marksGroup(hint.layout()) && asRead.timestamp().equals(Timestamp.EPOCH);
    }

    public static boolean marksGroup(Value.Mapping layout) {
        return Value.of(true).equals(layout.get(GROUP));
    }
}
