package dev.barkport.bark.tree;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.barkport.bark.spec.MetadataFileKind;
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
 * @param ownMetadata the kind of its own metadata file, if it has one
 * @param unreadableFolders subfolders that the user may not list or enter, which are not among the others
 * @param orphans metadata files whose dataset is missing
 * @param shadowed metadata files beside which one of a newer version describes the same thing
 * @param undescribed files that have no metadata file
 * @param outsideLinks links that stand for a part of the tree, and lead out of the source
 */
public record FolderListing(
        Path path,
        Path source,
        @Nullable MetadataFileKind ownMetadata,
        List<DatasetFile> datasets,
        List<Path> subfolders,
        List<Path> unreadableFolders,
        List<Path> orphans,
        List<Path> shadowed,
        List<Path> undescribed,
        List<Path> outsideLinks) {
    /** Of two metadata files for one thing, the first here counts. */
    private static final List<MetadataFileKind> PRECEDENCE =
            List.of(MetadataFileKind.V0_2, MetadataFileKind.V0_1, MetadataFileKind.ASIDE);

    /** Anything but a folder; {@code escapes} unless it is, or links to, a regular file within the source. */
    private record ListedFile(Path path, long size, boolean escapes) {}

    /** The folder that a source is, or else that holds it. */
    public static FolderListing ofSource(Path source) throws IOException {
        return Files.isDirectory(source) ? of(source) : around(source);
    }

    static FolderListing of(Path source) throws IOException {
        return list(source, source.toRealPath());
    }

    /** One dataset file, as if nothing but the entry's metadata lay beside it. */
    static FolderListing around(Path file) throws IOException {
        Path parent = file.toAbsolutePath().getParent();
        Map<String, ListedFile> files =
                new TreeMap<>(Map.of(name(file), new ListedFile(file, Files.size(file), false)));
        Path source = requireNonNull(parent).toRealPath();
        for (MetadataFileKind kind : PRECEDENCE) {
            for (Path path : List.of(kind.beside(file), file.resolveSibling(kind.fileName()))) {
                if (Files.isRegularFile(path)) {
                    files.put(
                            name(path),
                            new ListedFile(path, 0, !path.toRealPath().startsWith(source)));
                }
            }
        }
        return classify(requireNonNullElse(file.getParent(), Path.of("")), source, files, List.of(), new ArrayList<>());
    }

    /** Lists another folder of the same source. */
    public FolderListing list(Path subfolder) throws IOException {
        return list(subfolder, source);
    }

    private static FolderListing list(Path folder, Path source) throws IOException {
        Map<String, ListedFile> files = new TreeMap<>();
        List<Path> subfolders = new ArrayList<>();
        List<Path> outsideLinks = new ArrayList<>();
        for (Path path : children(folder)) {
            BasicFileAttributes found = Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
            boolean escapes = false;
            if (found.isSymbolicLink() && Files.exists(path)) {
                Path real = path.toRealPath();
                found = Files.readAttributes(real, BasicFileAttributes.class);
                // A link to a folder above this one would lead in a circle.
                escapes = !real.startsWith(source) || folder.toRealPath().startsWith(real);
            }
            if (found.isDirectory()) {
                (escapes ? outsideLinks : subfolders).add(path);
            } else {
                files.put(name(path), new ListedFile(path, found.size(), escapes || !found.isRegularFile()));
            }
        }
        return classify(folder, source, files, subfolders, outsideLinks);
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

    private static FolderListing classify(
            Path folder, Path source, Map<String, ListedFile> files, List<Path> subfolders, List<Path> outsideLinks) {
        List<Path> shadowed = new ArrayList<>();
        Set<String> used = new HashSet<>();
        MetadataFileKind ownMetadata = claimMetadata("", files, used, shadowed, outsideLinks);
        List<DatasetFile> datasets = new ArrayList<>();
        files.forEach((name, file) -> {
            MetadataFileKind kind =
                    used.contains(name) ? null : claimMetadata(name + ".", files, used, shadowed, outsideLinks);
            if (kind == null) {
                return;
            }
            used.add(name);
            if (file.escapes()) {
                outsideLinks.add(file.path());
            } else {
                datasets.add(new DatasetFile(file.path(), file.size(), kind));
            }
        });
        List<Path> orphans = new ArrayList<>();
        List<Path> undescribed = new ArrayList<>();
        files.forEach((name, file) -> {
            if (!used.contains(name)) {
                (MetadataFileKind.ending(name).isPresent() ? orphans : undescribed).add(file.path());
            }
        });
        List<Path> readable = new ArrayList<>();
        List<Path> unreadable = new ArrayList<>();
        for (Path path : subfolders) {
            (Files.isReadable(path) && Files.isExecutable(path) ? readable : unreadable).add(path);
        }
        return new FolderListing(
                folder,
                source,
                ownMetadata,
                datasets,
                readable,
                unreadable,
                orphans,
                shadowed,
                undescribed,
                outsideLinks);
    }

    /** Finds the metadata files whose names have this prefix, marks them as used, and returns the kind of the one that counts. */
    private static @Nullable MetadataFileKind claimMetadata(
            String prefix,
            Map<String, ListedFile> files,
            Set<String> used,
            List<Path> shadowed,
            List<Path> outsideLinks) {
        MetadataFileKind found = null;
        for (MetadataFileKind kind : PRECEDENCE) {
            ListedFile file = files.get(prefix + kind.fileName());
            if (file != null) {
                used.add(prefix + kind.fileName());
                if (file.escapes() || found != null) {
                    (file.escapes() ? outsideLinks : shadowed).add(file.path());
                } else {
                    found = kind;
                }
            }
        }
        return found;
    }

    public static String name(Path path) {
        return requireNonNullElse(path.getFileName(), path).toString();
    }

    /** Its name, also where the path is {@code .}. */
    public String name() {
        return name(path.toAbsolutePath().normalize());
    }

    /** Its own metadata file, which it must have. */
    public Path metaPath() {
        return path.resolve(requireNonNull(ownMetadata).fileName());
    }

    boolean isGroup() {
        return ownMetadata == MetadataFileKind.ASIDE;
    }

    public boolean hasMetadata() {
        return ownMetadata != null && !isGroup();
    }

    /** The version of its own metadata file, or else that of its first dataset's. */
    public Optional<MetadataFileKind> version() {
        if (ownMetadata != null) {
            return isGroup() ? Optional.empty() : Optional.of(ownMetadata);
        }
        return datasets.stream()
                .map(DatasetFile::metaFile)
                .filter(kind -> kind != MetadataFileKind.ASIDE)
                .findFirst();
    }
}
