package dev.barkport.cli.fuzz;

import static dev.barkport.testkit.TestFiles.testdata;

import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** How the one array of bytes that a fuzzer changes becomes a file or a folder. */
interface InputLayout {
    /** Writes the source into a folder, which may hold that of an earlier input, and returns its path. */
    Path write(byte[] input, Path folder) throws IOException;

    /** Inputs made from the test data. */
    List<byte[]> seeds() throws IOException;

    static List<Path> testdataEndingIn(String ending) throws IOException {
        return TestFiles.filesOf(testdata("")).stream()
                .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(ending.toLowerCase(Locale.ROOT)))
                .toList();
    }
}
