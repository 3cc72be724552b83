package dev.barkport.hdf5.read;

import dev.barkport.format.Context;
import dev.barkport.hdf5.read.file.CompletenessCheck;
import dev.barkport.hdf5.read.file.Hdf5Fault;
import dev.barkport.hdf5.read.file.Hdf5Input;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * An HDF5 file that is open for reading. It and all that comes from it may be used from any thread until it is closed.
 * Whatever is wrong with the file is reported as a {@link dev.barkport.format.BarkportException}.
 */
public final class Hdf5File implements Closeable {
    /** As many as libhdf5 follows for one path. */
    private static final int MAX_SOFT_LINKS = 16;

    private final Hdf5Input input;
    private final Hdf5Group root;

    private Hdf5File(Hdf5Input input, Hdf5Group root) {
        this.input = input;
        this.root = root;
    }

    /** Refuses a file that is not HDF5, or is shorter than it says. */
    public static Hdf5File open(Path path) throws IOException {
        return of(Hdf5Input.open(path, false));
    }

    /**
     * Like {@link #open}, but an object reference reads as variable-length text: the absolute path of its target, or
     * the empty text if it is null or dangles. {@link Hdf5Type#isReference} tells it from real text.
     */
    public static Hdf5File openWithReferences(Path path) throws IOException {
        return of(Hdf5Input.open(path, true));
    }

    private static Hdf5File of(Hdf5Input input) throws IOException {
        try {
            return input.translateFailures("", () -> {
                if (Hdf5Object.at(input, input.rootAddress(), "", "/") instanceof Hdf5Group root) {
                    return new Hdf5File(input, root);
                }
                throw Hdf5Fault.damaged("its root is not a group");
            });
        } catch (IOException failure) {
            input.close();
            throw failure;
        }
    }

    public Hdf5Group root() {
        return root;
    }

    /**
     * The object at an absolute path, following soft links on the way. Its own path is where they led. It is empty if
     * there is none, if links form a loop or lead into another file, and for the empty path of a null reference.
     */
    public Optional<Hdf5Object> find(String path) throws IOException {
        if (path.isEmpty()) {
            return Optional.empty();
        }
        Deque<String> names = new ArrayDeque<>(namesIn(path));
        Hdf5Object found = root;
        int softLinks = 0;
        while (!names.isEmpty()) {
            Hdf5Node next = found instanceof Hdf5Group group
                    ? group.child(names.remove()).orElse(null)
                    : null;
            if (next instanceof Hdf5Object object) {
                found = object;
            } else if (next instanceof Hdf5Link link && link.file().isEmpty() && ++softLinks <= MAX_SOFT_LINKS) {
                Deque<String> rest = names;
                names = new ArrayDeque<>(namesIn(link.target()));
                names.addAll(rest);
                found = link.target().startsWith("/") ? root : found;
            } else {
                return Optional.empty();
            }
        }
        return Optional.of(found);
    }

    private static List<String> namesIn(String path) {
        return Arrays.stream(path.split("/"))
                .filter(name -> !name.isEmpty() && !name.equals("."))
                .toList();
    }

    /** How many bytes of other content precede the HDF5 structures; usually 0. */
    public long userBlockSize() {
        return input.base();
    }

    /**
     * Gives notice if the file may hold more than can be read, because its writer never closed it: the loss {@code
     * unfinished-file}, or the warning {@code unclosed-file} or {@code trailing-bytes}. A reader calls this once per file.
     */
    public void checkComplete(Context context) throws IOException {
        input.translateFailures("", () -> {
            CompletenessCheck.run(input, context);
            return this;
        });
    }

    /** Warns of each name of a member, attribute or field read so far that is not UTF-8, and was taken for Latin-1. */
    public void warnOfLatin1Names(String place, Context context) {
        for (String name : List.copyOf(input.latin1Names())) {
            context.warn("latin1-name", place, "the name '" + name + "' is not UTF-8, so it is taken for Latin-1");
        }
    }

    /** The state that another program may have hashed before it closed this file; empty if that cannot be rebuilt. */
    public Optional<OpenFileSnapshot> snapshotWhileOpen() throws IOException {
        return input.translateFailures("", () -> OpenFileSnapshot.of(input));
    }

    @Override
    public void close() throws IOException {
        input.close();
    }
}
