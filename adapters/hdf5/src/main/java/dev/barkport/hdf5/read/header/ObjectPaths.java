package dev.barkport.hdf5.read.header;

import dev.barkport.hdf5.base.MessageType;
import dev.barkport.hdf5.read.file.Hdf5Input;
import dev.barkport.hdf5.read.file.MetadataCursor;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/**
 * Finds the path of the object that a reference points to. A reference is only an address, so the hard links are
 * searched, level by level. Each search goes on where the last one stopped, so a file is walked at most once.
 */
public final class ObjectPaths {
    /** Holds the file's one instance. */
    private static final Hdf5Input.CacheId<Hdf5Input, ObjectPaths> SEARCH = new Hdf5Input.CacheId<>(1);

    private record Found(long address, String path) {}

    private final Hdf5Input input;
    private final Map<Long, String> paths = new HashMap<>();
    private final Deque<Found> unlisted = new ArrayDeque<>();

    private ObjectPaths(Hdf5Input input) {
        this.input = input;
    }

    public static ObjectPaths of(Hdf5Input input) {
        return input.cache(SEARCH).add(input, new ObjectPaths(input), 0);
    }

    /** Reads a reference. The path is empty if it is null, or if no link leads to its object any more. */
    public synchronized String resolve(MetadataCursor reference) throws IOException {
        long address = reference.address();
        if (address == 0 || address == Hdf5Input.UNDEFINED) {
            return "";
        }
        if (paths.isEmpty()) {
            add(input.rootAddress(), "/");
        }
        while (!paths.containsKey(address) && !unlisted.isEmpty()) {
            addMembers(unlisted.element());
            unlisted.remove();
        }
        return paths.getOrDefault(address, "");
    }

    private void addMembers(Found object) throws IOException {
        ObjectHeader header = ObjectHeader.at(input, object.address);
        if (!header.has(MessageType.SYMBOL_TABLE) && !header.has(MessageType.LINK_INFO)) {
            return;
        }
        String prefix = object.path.equals("/") ? "/" : object.path + "/";
        for (GroupLinks.Link link : GroupLinks.of(input, header)) {
            if (link.isHard()) {
                add(link.address(), prefix + link.name());
            }
        }
    }

    private void add(long address, String path) {
        if (paths.putIfAbsent(address, path) == null) {
            unlisted.add(new Found(address, path));
        }
    }
}
