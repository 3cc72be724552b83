package dev.barkport.hdf5.read;

import dev.barkport.hdf5.base.MessageType;
import dev.barkport.hdf5.read.attribute.AttributeParser;
import dev.barkport.hdf5.read.file.Hdf5Input;
import dev.barkport.hdf5.read.header.ObjectHeader;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** A group, dataset or named type. It is a light handle: each call reads the file, so keep what you need again. */
public abstract sealed class Hdf5Object implements Hdf5Node permits Hdf5Group, Hdf5Dataset, Hdf5NamedType {
    final Hdf5Input input;
    private final long address;
    private final String name;
    private final String path;

    Hdf5Object(Hdf5Input input, long address, String name, String path) {
        this.input = input;
        this.address = address;
        this.name = name;
        this.path = path;
    }

    static Hdf5Object at(Hdf5Input input, long address, String name, String path) throws IOException {
        ObjectHeader header = ObjectHeader.at(input, address);
        if (header.has(MessageType.SYMBOL_TABLE) || header.has(MessageType.LINK_INFO)) {
            return new Hdf5Group(input, address, name, path);
        } else if (header.has(MessageType.LAYOUT) || header.has(MessageType.DATASPACE)) {
            return new Hdf5Dataset(input, address, name, path);
        }
        return new Hdf5NamedType(input, address, name, path);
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
        return input.translateFailures(path, () -> AttributeParser.read(input, header())).stream()
                .map(Hdf5Attribute::new)
                .toList();
    }

    public Optional<Hdf5Attribute> attribute(String attributeName) throws IOException {
        return attributes().stream()
                .filter(attribute -> attribute.name().equals(attributeName))
                .findFirst();
    }

    /** The object's comment, which old programs set instead of an attribute; empty if it has none. */
    public String comment() throws IOException {
        return input.translateFailures(path, () -> {
            ObjectHeader header = header();
            return header.has(MessageType.COMMENT)
                    ? header.require(MessageType.COMMENT).name()
                    : "";
        });
    }

    final ObjectHeader header() throws IOException {
        return ObjectHeader.at(input, address);
    }

    @Override
    public String toString() {
        return path;
    }
}
