package dev.barkport.bark;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.barkport.format.SourceFiles;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The content of one folder, sorted by name and told apart by names alone.
 *
 * @param source the real path of the source, which no link may leave
 * @param own the kind of its own metadata file, if it has one
 * @param orphans metadata files whose dataset is missing
 * @param shadowed metadata files beside which one of a newer version describes the same thing
 * @param others files that are no part of Bark
 * @param escaping links that stand for a part of the tree, and lead out of the source
 */
record Folder(
        Path path,
        Path source,
        @Nullable MetaFile own,
        List<DatasetFile> datasets,
        List<Path> subfolders,
        List<Path> orphans,
        List<Path> shadowed,
        List<Path> others,
        List<Path> escaping) {
    /** Of two metadata files for one thing, the first here counts. */
    private static final List<MetaFile> PRECEDENCE = List.of(MetaFile.V0_2, MetaFile.V0_1, MetaFile.ASIDE);

    /** A data file that has a metadata file. */
    record DatasetFile(Path path, long size, MetaFile metaFile) {
        String name() {
            return path.getFileName().toString();
        }

        Path metaPath() {
            return metaFile.beside(path);
        }
    }

    /** A regular file, or a link that leads out of the source. */
    private record Listed(Path path, long size, boolean escapes) {}

    static Folder of(Path source) throws IOException {
        return list(source, source.toRealPath());
    }

    /** One dataset file, as if nothing but the entry's metadata lay beside it. */
    static Folder around(Path file) throws IOException {
        Path parent = file.toAbsolutePath().getParent();
        Map<String, Listed> files = new TreeMap<>(Map.of(name(file), new Listed(file, Files.size(file), false)));
        Path source = requireNonNull(parent).toRealPath();
        for (MetaFile kind : PRECEDENCE) {
            for (Path path : List.of(kind.beside(file), file.resolveSibling(kind.fileName()))) {
                if (Files.isRegularFile(path)) {
                    files.put(name(path), new Listed(path, 0, !path.toRealPath().startsWith(source)));
                }
            }
        }
        return sort(requireNonNullElse(file.getParent(), Path.of("")), source, files, List.of(), new ArrayList<>());
    }

    Folder list(Path subfolder) throws IOException {
        return list(subfolder, source);
    }

    private static Folder list(Path folder, Path source) throws IOException {
        Map<String, Listed> files = new TreeMap<>();
        List<Path> subfolders = new ArrayList<>();
        List<Path> escaping = new ArrayList<>();
        for (Path path : children(folder)) {
            BasicFileAttributes found = Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
            boolean escapes = false;
            if (found.isSymbolicLink() && Files.exists(path)) {
                Path real = path.toRealPath();
                found = Files.readAttributes(real, BasicFileAttributes.class);
                escapes = !real.startsWith(source) || folder.toRealPath().startsWith(real);
            }
            if (found.isDirectory()) {
                (escapes ? escaping : subfolders).add(path);
            } else {
                files.put(name(path), new Listed(path, found.size(), escapes || !found.isRegularFile()));
            }
        }
        return sort(folder, source, files, subfolders, escaping);
    }

    private static List<Path> children(Path folder) throws IOException {
        List<Path> children = new ArrayList<>();
        try (DirectoryStream<Path> paths = Files.newDirectoryStream(folder)) {
            for (Path path : paths) {
                if (!SourceFiles.isLitter(path)) {
                    children.add(path);
                }
            }
        } catch (DirectoryIteratorException failure) {
            throw requireNonNull(failure.getCause());
        }
        Collections.sort(children);
        return children;
    }

    private static Folder sort(
            Path folder, Path source, Map<String, Listed> files, List<Path> subfolders, List<Path> escaping) {
        List<Path> shadowed = new ArrayList<>();
        Set<String> used = new HashSet<>();
        MetaFile own = describing("", files, used, shadowed, escaping);
        List<DatasetFile> datasets = new ArrayList<>();
        files.forEach((name, file) -> {
            MetaFile kind = used.contains(name) ? null : describing(name + ".", files, used, shadowed, escaping);
            if (kind != null && file.escapes()) {
                escaping.add(file.path());
            } else if (kind != null) {
                datasets.add(new DatasetFile(file.path(), file.size(), kind));
            }
            if (kind != null) {
                used.add(name);
            }
        });
        List<Path> orphans = new ArrayList<>();
        List<Path> others = new ArrayList<>();
        files.forEach((name, file) -> {
            if (!used.contains(name)) {
                (MetaFile.ending(name).isPresent() ? orphans : others).add(file.path());
            }
        });
        return new Folder(folder, source, own, datasets, subfolders, orphans, shadowed, others, escaping);
    }

    /** The kind of the metadata file whose name has this prefix. */
    private static @Nullable MetaFile describing(
            String prefix, Map<String, Listed> files, Set<String> used, List<Path> shadowed, List<Path> escaping) {
        MetaFile found = null;
        for (MetaFile kind : PRECEDENCE) {
            Listed file = files.get(prefix + kind.fileName());
            if (file != null) {
                used.add(prefix + kind.fileName());
                if (file.escapes() || found != null) {
                    (file.escapes() ? escaping : shadowed).add(file.path());
                } else {
                    found = kind;
                }
            }
        }
        return found;
    }

    static String name(Path path) {
        return requireNonNullElse(path.getFileName(), path).toString();
    }

    /** Its name, also where the path is {@code .}. */
    String name() {
        return name(path.toAbsolutePath().normalize());
    }

    /** Its own metadata file, which it must have. */
    Path metaPath() {
        return path.resolve(requireNonNull(own).fileName());
    }

    boolean isGroup() {
        return own == MetaFile.ASIDE;
    }

    boolean hasMetadata() {
        return own != null && !isGroup();
    }

    /** The version of its own metadata file, or else that of its first dataset's. */
    Optional<MetaFile> version() {
        if (own != null) {
            return isGroup() ? Optional.empty() : Optional.of(own);
        }
        return datasets.stream()
                .map(DatasetFile::metaFile)
                .filter(kind -> kind != MetaFile.ASIDE)
                .findFirst();
    }
}
