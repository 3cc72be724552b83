package dev.barkport.hdf5.read;

import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** A group, dataset or named type. It is a light handle: each call reads the file, so keep what you need again. */
public abstract sealed class Hdf5Object implements Hdf5Node permits Hdf5Group, Hdf5Dataset, Hdf5NamedType {
    final Source source;
    private final long address;
    private final String name;
    private final String path;

    Hdf5Object(Source source, long address, String name, String path) {
        this.source = source;
        this.address = address;
        this.name = name;
        this.path = path;
    }

    static Hdf5Object at(Source source, long address, String name, String path) throws IOException {
        Header header = Header.at(source, address);
        if (header.has(Header.SYMBOL_TABLE) || header.has(Header.LINK_INFO)) {
            return new Hdf5Group(source, address, name, path);
        } else if (header.has(Header.LAYOUT) || header.has(Header.DATASPACE)) {
            return new Hdf5Dataset(source, address, name, path);
        }
        return new Hdf5NamedType(source, address, name, path);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String path() {
        return path;
    }

    /** The same for every hard link to one object. A walk must check it, since a group may contain its ancestor. */
    public long id() {
        return address;
    }

    /** In creation order, or by name where that is not tracked. */
    public List<Hdf5Attribute> attributes() throws IOException {
        return source.guard(path, () -> AttributeMessages.read(source, header()));
    }

    public Optional<Hdf5Attribute> attribute(String attributeName) throws IOException {
        return attributes().stream()
                .filter(attribute -> attribute.name().equals(attributeName))
                .findFirst();
    }

    /** The object's comment, which old programs set instead of an attribute; empty if it has none. */
    public String comment() throws IOException {
        return source.guard(path, () -> {
            Header header = header();
            return header.has(Header.COMMENT) ? header.require(Header.COMMENT).name() : "";
        });
    }

    final Header header() throws IOException {
        return Header.at(source, address);
    }

    @Override
    public String toString() {
        return path;
    }
}
