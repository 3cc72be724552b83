package dev.barkport.hdf5.read;

import dev.barkport.format.Context;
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
    private final Source source;
    private final Hdf5Group root;

    private Hdf5File(Source source, Hdf5Group root) {
        this.source = source;
        this.root = root;
    }

    /** Refuses a file that is not HDF5, or is shorter than it says. */
    public static Hdf5File open(Path path) throws IOException {
        Source source = Source.open(path);
        try {
            return source.guard("", () -> {
                if (Hdf5Object.at(source, source.rootAddress(), "", "/") instanceof Hdf5Group root) {
                    return new Hdf5File(source, root);
                }
                throw Fault.damaged("its root is not a group");
            });
        } catch (IOException failure) {
            source.close();
            throw failure;
        }
    }

    public Hdf5Group root() {
        return root;
    }

    /** How many bytes of other content precede the HDF5 structures; usually 0. */
    public long userBlockSize() {
        return source.base();
    }

    /**
     * Gives notice if the file may hold more than can be read, because its writer never closed it: the loss {@code
     * unfinished-file}, or the warning {@code unclosed-file} or {@code trailing-bytes}. A reader calls this once per file.
     */
    public void checkComplete(Context context) throws IOException {
        source.guard("", () -> {
            CompletenessCheck.run(source, context);
            return this;
        });
    }

    /** The names of members, attributes and fields read so far that are not UTF-8 and were taken for Latin-1, sorted. */
    public List<String> latin1Names() {
        return List.copyOf(source.latin1Names());
    }

    /** The state that another program may have hashed before it closed this file; empty if that cannot be rebuilt. */
    public Optional<Reopened> reopened() throws IOException {
        return source.guard("", () -> Reopened.of(source));
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
