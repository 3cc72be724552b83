package dev.barkport.bark;

import dev.barkport.format.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Tells roots, entries and folders that merely contain such apart. */
final class Trees {
    private Trees() {}

    /** What a folder is when it is given as a source. */
    enum Role {
        ROOT,
        ENTRY,
        NONE
    }

    static Role role(Folder folder) throws IOException {
        boolean stamped = isStamped(folder);
        if (stamped
                && folder.own() == MetaFile.V0_1
                && folder.datasets().stream().anyMatch(file -> file.metaFile() == MetaFile.V0_1)) {
            return Role.ENTRY;
        }

        boolean holdsTrees = false;
        for (Path path : folder.subfolders()) {
            Folder inner = folder.list(path);
            if (isTree(inner)) {
                holdsTrees = true;
            } else if (stamped ? isStamped(inner) : inner.version().isPresent()) {
                return Role.ROOT;
            }
        }
        if (stamped) {
            return Role.ENTRY;
        } else if (holdsTrees && folder.datasets().isEmpty()) {
            return Role.NONE;
        }
        return folder.hasMetadata() ? Role.ROOT : folder.datasets().isEmpty() ? Role.NONE : Role.ENTRY;
    }

    /** Whether a folder found in another one is a root of its own. */
    static boolean isTree(Folder folder) throws IOException {
        if (folder.subfolders().isEmpty() && !folder.name().endsWith(BarkFormat.EXTENSION)) {
            return false;
        }
        boolean stamped = isStamped(folder);
        if (stamped && !folder.datasets().isEmpty()) {
            return false;
        }
        for (Path path : folder.subfolders()) {
            if (isStamped(folder.list(path))) {
                return true;
            }
        }
        return folder.hasMetadata() && !stamped && folder.name().endsWith(BarkFormat.EXTENSION);
    }

    /** Whether its metadata is that of an entry. */
    private static boolean isStamped(Folder folder) throws IOException {
        return folder.hasMetadata()
                && MetadataFiles.peek(folder.metaPath())
                        .filter(metadata -> metadata.has(EntryKeys.TIMESTAMP) || metadata.has(EntryKeys.UUID_KEY))
                        .isPresent();
    }

    /** The version of the root's metadata file, or else that of the first one found. */
    static MetaFile version(Folder root) throws IOException {
        Optional<MetaFile> version = root.hasMetadata() ? root.version() : Optional.empty();
        for (int i = 0; version.isEmpty() && i < root.subfolders().size(); i++) {
            version = root.list(root.subfolders().get(i)).version();
        }
        return version.or(root::version).orElse(MetaFile.V0_1);
    }

    static Format.Match detect(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            return Files.isRegularFile(path) ? detectDataset(Folder.around(path)) : Format.Match.NO;
        }
        Folder folder = Folder.of(path);
        return switch (role(folder)) {
            case NONE -> Format.Match.NO;
            case ENTRY -> folder.hasMetadata() ? Format.Match.CERTAIN : Format.Match.POSSIBLE;
            case ROOT -> detectRoot(folder);
        };
    }

    private static Format.Match detectDataset(Folder around) throws IOException {
        if (around.datasets().isEmpty()) {
            return Format.Match.NO;
        }
        Optional<Metadata> metadata =
                MetadataFiles.peek(around.datasets().get(0).metaPath());
        return metadata.isPresent() && DatasetKeys.RESERVED.stream().anyMatch(metadata.get()::has)
                ? Format.Match.CERTAIN
                : Format.Match.POSSIBLE;
    }

    /** Only 0.2 lets a root go without metadata, and other programs also name files {@code meta.yaml}. */
    private static Format.Match detectRoot(Folder root) throws IOException {
        if (root.name().endsWith(BarkFormat.EXTENSION)) {
            return Format.Match.CERTAIN;
        }
        boolean holdsData = !root.datasets().isEmpty();
        for (Path path : root.subfolders()) {
            Folder inner = root.list(path);
            if (isTree(inner)) {
                return Format.Match.POSSIBLE;
            }
            holdsData = holdsData || isStamped(inner);
        }
        if (holdsData) {
            return root.hasMetadata() || version(root) == MetaFile.V0_2 ? Format.Match.CERTAIN : Format.Match.POSSIBLE;
        }
        return root.hasMetadata() && MetadataFiles.peek(root.metaPath()).isEmpty()
                ? Format.Match.NO
                : Format.Match.POSSIBLE;
    }

    static List<Path> files(Path source) throws IOException {
        List<Path> files = new ArrayList<>();
        if (Files.isDirectory(source)) {
            Folder folder = Folder.of(source);
            collect(folder, role(folder) == Role.ROOT, 0, files);
        } else {
            collect(Folder.around(source), false, 0, files);
        }
        return files;
    }

    private static void collect(Folder folder, boolean root, int depth, List<Path> files) throws IOException {
        if (folder.own() != null) {
            files.add(folder.metaPath());
        }
        folder.datasets().forEach(dataset -> files.addAll(List.of(dataset.path(), dataset.metaPath())));
        files.addAll(folder.orphans());
        for (Path path : folder.subfolders()) {
            Folder inner = folder.list(path);
            if (depth < Limits.GROUP_DEPTH && (isGroup(inner) || (root && isEntry(inner)))) {
                collect(inner, false, depth + 1, files);
            }
        }
    }

    /** Links are not followed to groups, where they could form a cycle. */
    static boolean isGroup(Folder folder) {
        return folder.isGroup() && !Files.isSymbolicLink(folder.path());
    }

    /** Whether a folder in a root is one of its entries. */
    static boolean isEntry(Folder folder) throws IOException {
        return folder.version().isPresent() && !isTree(folder);
    }
}
