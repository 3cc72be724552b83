package dev.barkport.cli.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The input is the file. */
record SingleFileLayout(String extension) implements InputLayout {
    @Override
    public Path write(byte[] input, Path folder) throws IOException {
        return Files.write(folder.resolve("input" + extension), input);
    }

    @Override
    public List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        for (Path file : InputLayout.testdataEndingIn(extension)) {
            seeds.add(Files.readAllBytes(file));
        }
        return seeds;
    }
}
