package dev.barkport.syncopy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Where one data object lies: its data file, and beside that its {@code .info} file. Either may be missing. */
record ObjectPath(Path data, DataClass kind) {
    private static final String INFO = ".info";

    /** The objects of a folder by name, or the one that a file belongs to. */
    static List<ObjectPath> in(Path source) throws IOException {
        if (!Files.isDirectory(source)) {
            return of(source).stream().toList();
        }
        try (Stream<Path> files = Files.list(source)) {
            return files.flatMap(file -> of(file).stream())
                    .distinct()
                    .sorted(Comparator.comparing(ObjectPath::name))
                    .toList();
        }
    }

    /** The object that a file belongs to. Hidden files belong to none, as for Syncopy. */
    static Optional<ObjectPath> of(Path file) {
        String name = String.valueOf(file.getFileName());
        String data = name.endsWith(INFO) ? name.substring(0, name.length() - INFO.length()) : name;
        return DataClass.ofFile(data)
                .filter(kind -> !name.startsWith(".") && !Files.isDirectory(file))
                .map(kind -> new ObjectPath(file.resolveSibling(data), kind));
    }

    /** What the files in a folder must begin with, if it is named as a container. */
    static Optional<String> baseName(Path folder) {
        String name = String.valueOf(folder.toAbsolutePath().normalize().getFileName());
        return name.endsWith(SpyFormat.EXTENSION)
                ? Optional.of(name.substring(0, name.length() - SpyFormat.EXTENSION.length()))
                : Optional.empty();
    }

    String name() {
        return String.valueOf(data.getFileName());
    }

    Path info() {
        return data.resolveSibling(name() + INFO);
    }

    boolean isWhole() {
        return Files.isRegularFile(data) && Files.isRegularFile(info());
    }

    /** The file that keeps it from being whole. */
    Path missing() {
        return Files.isRegularFile(data) ? info() : data;
    }

    /** The name without its extension. */
    String stem() {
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
