package dev.barkport.hdf5.read;

import dev.barkport.testkit.Foreign;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The HDF5 files that the tests read. */
final class SampleFiles {
    private static final Path FOLDER = Path.of("target", "h5py-samples");
    private static boolean made;

    private SampleFiles() {}

    /** One of the files of {@code make_samples.py}, which runs once. */
    static synchronized Path generated(String name) throws IOException {
        if (!made) {
            Foreign.python("h5py", "src/test/python/make_samples.py", Files.createDirectories(FOLDER));
            made = true;
        }
        return FOLDER.resolve(name + ".h5");
    }

    static List<Path> corpus() throws IOException {
        List<Path> files = new ArrayList<>();
        for (Path file : TestFiles.filesOf(TestFiles.testdata(""))) {
            // The cases include files that h5py refuses.
            if (!file.startsWith(TestFiles.testdata("cases"))
                    && file.toString().matches(".*\\.(arf|analog|spike|event|\\w*spectral|timelock)")) {
                files.add(file);
            }
        }
        return files;
    }

    static Hdf5Dataset dataset(Hdf5File file, String path) throws IOException {
        Hdf5Node node = file.root();
        for (String name : path.split("/", -1)) {
            node = ((Hdf5Group) node).child(name).orElseThrow();
        }
        return (Hdf5Dataset) node;
    }
}
