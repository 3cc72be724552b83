package dev.barkport.hdf5.read;

import dev.barkport.hdf5.read.file.Hdf5Input;
import dev.barkport.hdf5.read.header.GroupLinks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A group: named links to other objects. */
public final class Hdf5Group extends Hdf5Object {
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

    /** The child of this name, which is no path. It takes time in proportion to the number of children. */
    public Optional<Hdf5Node> child(String childName) throws IOException {
        for (GroupLinks.Link link : links()) {
            if (link.name().equals(childName)) {
                return Optional.of(node(link));
            }
        }
        return Optional.empty();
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
