package dev.barkport.arf;

import dev.barkport.testkit.Foreign;
import java.io.IOException;
import java.nio.file.Path;

/** Makes, edits and inspects files with libhdf5. */
final class H5py {
    /** Opens the file as {@code f}, and defines how to add a valid entry and a valid dataset. */
    private static final String PRELUDE = """
            import json, sys, h5py, numpy as np
            f = h5py.File(sys.argv[1], sys.argv[2])
            def put(node, attrs):
                node.attrs.update({k: v for k, v in attrs.items() if v is not None})
                return node
            def entry(name, **attrs):
                usual = dict(timestamp=[1500000000, 5], uuid=np.bytes_('b05c865d-fb68-44de-86fc-1e95b273159c'))
                return put(f.create_group(name, track_order=True), usual | attrs)
            def dataset(path, data=np.arange(4, dtype='i2'), **attrs):
                return put(f.create_dataset(path, data=data), dict(units='V', datatype=0, sampling_rate=10) | attrs)
            def records(*fields):
                return np.ones(2, dtype=[(name, 'f8') for name in fields])
            """;

    private H5py() {}

    /** A new ARF file that holds the entry {@code e}, changed by a script. */
    static Path create(Path file, String script) throws IOException {
        run(file, "w", "f.attrs['arf_version'] = '2.2'\ne = entry('e')\n" + script);
        return file;
    }

    /** Runs a script on an existing file, and returns what it printed. */
    static String run(Path file, String script) throws IOException {
        return run(file, "r+", script);
    }

    private static String run(Path file, String mode, String script) throws IOException {
        return Foreign.python("h5py", "-c", PRELUDE + script + "\nf.close()", file, mode)
                .strip();
    }

    static void assertSame(Path original, Path copy) throws IOException {
        Foreign.python("h5py", "src/test/python/same_arf.py", original, copy);
    }
}
