package dev.barkport.cli.fuzz;

import static dev.barkport.testkit.TestFiles.testdata;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;

/**
 * The source is a folder of the test data with one file replaced. The input is a line with that file's path in the
 * folder, and then its content. If the line names no file, the folder stays as it is.
 */
record FolderLayout(String template) implements InputLayout {
    @Override
    public Path write(byte[] input, Path folder) throws IOException {
        Path original = testdata(template);
        Path copy = folder.resolve(original.getFileName());
        Path lastReplaced = folder.resolve("replaced");
        if (!Files.exists(copy)) {
            TestFiles.copyInto(original, folder);
            Files.write(folder.resolve("names"), names());
        } else if (Files.exists(lastReplaced)) {
            String name = Files.readString(lastReplaced);
            Files.copy(original.resolve(name), copy.resolve(name), StandardCopyOption.REPLACE_EXISTING);
        }
        String[] parts = new String(input, ISO_8859_1).split("\n", 2);
        if (parts.length > 1 && Files.readAllLines(folder.resolve("names")).contains(parts[0])) {
            Files.writeString(lastReplaced, parts[0]);
            Files.writeString(copy.resolve(parts[0]), parts[1], ISO_8859_1);
        }
        return copy;
    }

    @Override
    public List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        for (String name : names()) {
            String content = Files.readString(testdata(template).resolve(name), ISO_8859_1);
            seeds.add((name + "\n" + content).getBytes(ISO_8859_1));
        }
        return seeds;
    }

    private List<String> names() throws IOException {
        Path original = testdata(template);
        return TestFiles.filesOf(original).stream()
                .map(file -> original.relativize(file).toString().replace('\\', '/'))
                .toList();
    }
}
