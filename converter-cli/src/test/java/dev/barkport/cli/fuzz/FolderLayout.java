package dev.barkport.cli.fuzz;

import static dev.barkport.testkit.TestFiles.testdata;

import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The source is a copy of a folder of the test data, and the input is one file in it. */
record FolderLayout(String template, String file) implements InputLayout {
    @Override
    public Path write(byte[] input, Path folder) throws IOException {
        Path original = testdata(template);
        Path copy = folder.resolve(original.getFileName());
        if (!Files.exists(copy)) {
            TestFiles.copyInto(original, folder);
        }
        Files.write(copy.resolve(file), input);
        return copy;
    }

    @Override
    public List<byte[]> seeds() throws IOException {
        return new SingleFileLayout(file.substring(file.lastIndexOf('.'))).seeds();
    }
}
