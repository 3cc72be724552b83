package dev.barkport.hdf5.read;

import dev.barkport.format.Context;
import dev.barkport.hdf5.read.file.CompletenessCheck;
import dev.barkport.hdf5.read.file.Hdf5Fault;
import dev.barkport.hdf5.read.file.Hdf5Input;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * An HDF5 file that is open for reading. It and all that comes from it may be used from any thread until it is closed.
 * Whatever is wrong with the file is reported as a {@link dev.barkport.format.BarkportException}.
 */
public final class Hdf5File implements Closeable {
    private final Hdf5Input input;
    private final Hdf5Group root;

    private Hdf5File(Hdf5Input input, Hdf5Group root) {
        this.input = input;
        this.root = root;
    }

    /** Refuses a file that is not HDF5, or is shorter than it says. */
    public static Hdf5File open(Path path) throws IOException {
        Hdf5Input input = Hdf5Input.open(path);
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
