package dev.barkport.hdf5.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A group: named links to other objects. */
public final class Hdf5Group extends Hdf5Object {
    Hdf5Group(Source source, long address, String name, String path) {
        super(source, address, name, path);
    }

    /** In creation order, or by name where that is not tracked. No two have the same name. */
    public List<Hdf5Node> children() throws IOException {
        List<Hdf5Node> children = new ArrayList<>();
        for (Links.Link link : links()) {
            children.add(node(link));
        }
        return children;
    }

    /** The child of this name, which is no path. It takes time in proportion to the number of children. */
    public Optional<Hdf5Node> child(String childName) throws IOException {
        for (Links.Link link : links()) {
            if (link.name().equals(childName)) {
                return Optional.of(node(link));
            }
        }
        return Optional.empty();
    }

    private List<Links.Link> links() throws IOException {
        return source.guard(path(), () -> Links.of(source, header()));
    }

    private Hdf5Node node(Links.Link link) throws IOException {
        String path = (name().isEmpty() ? "" : path()) + "/" + link.name();
        return link.isHard()
                ? source.guard(path, () -> at(source, link.address(), link.name(), path))
                : new Hdf5Link(link.name(), path, link.target(), link.file());
    }
}
