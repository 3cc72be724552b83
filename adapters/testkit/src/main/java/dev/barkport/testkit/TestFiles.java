package dev.barkport.testkit;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Finds, copies and compares the files and folders of tests. */
public final class TestFiles {
    private TestFiles() {}

    /** A path under the nearest folder {@code testdata} at or above the working directory. */
    public static Path testdata(String relative) {
        for (Path folder = Path.of("").toAbsolutePath(); folder != null; folder = folder.getParent()) {
            if (Files.isDirectory(folder.resolve("testdata"))) {
                return folder.resolve("testdata").resolve(relative);
            }
        }
        throw new IllegalStateException("there is no folder 'testdata' at or above the working directory");
    }

    /** Copies a file or a whole folder into {@code folder}, which is created if need be, and returns the copy. */
    public static Path copyInto(Path source, Path folder) throws IOException {
        Path copy = Files.createDirectories(folder).resolve(source.getFileName());
        try (Stream<Path> paths = Files.walk(source)) {
            for (Path path : paths.toList()) {
                Files.copy(path, copy.resolve(source.relativize(path)));
            }
        }
        return copy;
    }

    /** The regular files at or below a path, sorted. */
    public static List<Path> filesOf(Path root) throws IOException {
        try (Stream<Path> paths = Files.walk(root)) {
            return paths.filter(Files::isRegularFile).sorted().toList();
        }
    }

    /** Each file's relative name and content, as values that are equal when the bytes are. */
    public static Map<String, ByteBuffer> contents(Path root) throws IOException {
        Map<String, ByteBuffer> contents = new TreeMap<>();
        for (Path file : filesOf(root)) {
            contents.put(root.relativize(file).toString(), ByteBuffer.wrap(Files.readAllBytes(file)));
        }
        return contents;
    }
}
