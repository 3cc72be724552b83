package dev.barkport.syncopy.object;

import dev.barkport.format.SourceFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Where one data object lies: its data file, and beside that its {@code .info} file. Either may be missing. */
public record ObjectPath(Path data, DataClass kind) {
    public static final String CONTAINER_EXTENSION = ".spy";

    private static final String INFO = ".info";

    /** The objects of a folder by name, or the one that a file belongs to. */
    public static List<ObjectPath> in(Path source) throws IOException {
        return candidates(source).stream()
                .flatMap(file -> of(file).stream())
                .distinct()
                .sorted(Comparator.comparing(ObjectPath::name))
                .toList();
    }

    /** The object that a file belongs to. Hidden files belong to none, as for Syncopy. */
    public static Optional<ObjectPath> of(Path file) {
        String name = String.valueOf(file.getFileName());
        String data = name.endsWith(INFO) ? name.substring(0, name.length() - INFO.length()) : name;
        return DataClass.ofFile(data)
                .filter(kind -> !name.startsWith(".") && !Files.isDirectory(file))
                .map(kind -> new ObjectPath(file.resolveSibling(data), kind));
    }

    /** What the files in a folder must begin with, if it is named as a container. */
    public static Optional<String> baseName(Path folder) {
        String name = String.valueOf(folder.toAbsolutePath().normalize().getFileName());
        return name.endsWith(CONTAINER_EXTENSION)
                ? Optional.of(name.substring(0, name.length() - CONTAINER_EXTENSION.length()))
                : Optional.empty();
    }

    public String name() {
        return String.valueOf(data.getFileName());
    }

    public Path info() {
        return data.resolveSibling(name() + INFO);
    }

    /** The place of a field of the {@code .info} file, for notices. */
    public String field(String name) {
        return info() + "@" + name;
    }

    /** The place of a member of the data file, for notices. */
    public String member(String name) {
        return data + ", " + name;
    }

    /** Whether both files are there. */
    public boolean isComplete() {
        return hasContent(data) && hasContent(info());
    }

    /** The file that is missing or empty, if the object is not complete. */
    public Path missing() {
        return hasContent(data) ? info() : data;
    }

    /** A copy that failed often leaves an empty file. */
    private static boolean hasContent(Path file) {
        try {
            return Files.isRegularFile(file) && Files.size(file) > 0;
        } catch (IOException gone) {
            return false;
        }
    }

    /** Refuses the objects of a source if the name of one is not UTF-8. */
    public static void checkNames(Path source) throws IOException {
        for (Path file : candidates(source)) {
            if (of(file).isPresent()) {
                SourceFiles.checkName(file);
            }
        }
    }

    /** What lies in a folder, by name, or else the file itself. */
    public static List<Path> candidates(Path source) throws IOException {
        if (!Files.isDirectory(source)) {
            return List.of(source);
        }
        try (Stream<Path> files = Files.list(source)) {
            return files.sorted().toList();
        }
    }

    /** The name without its extension. */
    public String stem() {
        return name().substring(0, name().length() - kind.extension().length());
    }

    /** What follows the container's base name in the stem; if it does not begin so, all of it counts as the tag. */
    String suffix() {
        return baseName(data.toAbsolutePath().resolveSibling(""))
                .filter(stem()::startsWith)
                .map(base -> stem().substring(base.length()))
                .orElse("_" + stem());
    }
}
