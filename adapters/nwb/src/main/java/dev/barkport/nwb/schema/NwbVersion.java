package dev.barkport.nwb.schema;

import dev.barkport.format.BarkportException;
import dev.barkport.hdf5.read.Hdf5Dataset;
import dev.barkport.hdf5.read.Hdf5File;
import java.io.IOException;
import java.nio.file.Path;

/** The version of the schema that a file follows. Since 2.0 it is an attribute of the root, and before it was a dataset. */
public final class NwbVersion {

    public static final String NAME = "nwb_version";

    private NwbVersion() {}

    /** False for a file that is too damaged to tell. */
    public static boolean isDeclaredIn(Path path) throws IOException {
        try (Hdf5File file = Hdf5File.open(path)) {
            return file.root().attribute(NAME).isPresent()
                    || file.root().child(NAME).orElse(null) instanceof Hdf5Dataset;
        } catch (BarkportException damaged) {
            return false;
        }
    }
}
