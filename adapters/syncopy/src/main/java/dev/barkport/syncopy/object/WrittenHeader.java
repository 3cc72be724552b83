package dev.barkport.syncopy.object;

import dev.barkport.common.Hint;
import dev.barkport.format.BarkportException;
import dev.barkport.hdf5.read.Hdf5Attribute;
import dev.barkport.hdf5.read.Hdf5File;
import dev.barkport.hdf5.read.Hdf5Group;
import dev.barkport.hdf5.read.OpenFileSnapshot;
import dev.barkport.model.Value;
import java.io.IOException;

/**
 * The root of a data file as barkport wrote it. barkport's files hold a copy of its header, which stays as it is when
 * another program edits the file.
 */
public final class WrittenHeader {
    private WrittenHeader() {}

    /** Whether barkport wrote this very file, and gave it no hints. */
    public static boolean hadNoHints(Hdf5File file) throws IOException {
        try {
            OpenFileSnapshot written = file.snapshotWhileOpen().orElse(null);
            return written != null && written.root().child(Hint.NAME).isEmpty();
        } catch (BarkportException noCopy) {
            return false;
        }
    }

    /** An attribute of the root as it was written, or else as it is now; {@link Value.Null} if there is none. */
    public static Value attribute(Hdf5File file, String name) throws IOException {
        try {
            return attribute(
                    file.snapshotWhileOpen().map(OpenFileSnapshot::root).orElse(file.root()), name);
        } catch (BarkportException noCopy) {
            return attribute(file.root(), name);
        }
    }

    private static Value attribute(Hdf5Group root, String name) throws IOException {
        return root.attribute(name).flatMap(Hdf5Attribute::value).orElse(Value.Null.INSTANCE);
    }
}
