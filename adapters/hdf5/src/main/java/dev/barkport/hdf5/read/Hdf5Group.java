package dev.barkport.hdf5.read;

import dev.barkport.hdf5.read.file.Hdf5Input;
import dev.barkport.hdf5.read.header.GroupLinks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A group: named links to other objects. */
public final class Hdf5Group extends Hdf5Object {
    /** Keeps a look-up in a group of 100,000 members from listing them again. */
    private static final Hdf5Input.CacheId<Long, Map<String, GroupLinks.Link>> LINKS_BY_NAME =
            new Hdf5Input.CacheId<>(24 << 20);

    /** About what a link with a short name takes in that cache. */
    private static final int BYTES_PER_LINK = 160;

    Hdf5Group(Hdf5Input input, long address, String name, String path) {
        super(input, address, name, path);
    }

    /** In creation order, or by name where that is not tracked. No two have the same name. */
    public List<Hdf5Node> children() throws IOException {
        List<Hdf5Node> children = new ArrayList<>();
        for (GroupLinks.Link link : links()) {
            children.add(node(link));
        }
        return children;
    }

    /** The child of this name, which is no path. */
    public Optional<Hdf5Node> child(String childName) throws IOException {
        Map<String, GroupLinks.Link> byName = input.cache(LINKS_BY_NAME).get(id());
        if (byName == null) {
            byName = links().stream().collect(Collectors.toMap(GroupLinks.Link::name, link -> link));
            input.cache(LINKS_BY_NAME).add(id(), byName, (long) BYTES_PER_LINK * byName.size());
        }
        GroupLinks.Link link = byName.get(childName);
        return link == null ? Optional.empty() : Optional.of(node(link));
    }

    private List<GroupLinks.Link> links() throws IOException {
        return input.translateFailures(path(), () -> GroupLinks.of(input, header()));
    }

    private Hdf5Node node(GroupLinks.Link link) throws IOException {
        String path = (name().isEmpty() ? "" : path()) + "/" + link.name();
        return link.isHard()
                ? input.translateFailures(path, () -> at(input, link.address(), link.name(), path))
                : new Hdf5Link(link.name(), path, link.target(), link.file());
    }
}
