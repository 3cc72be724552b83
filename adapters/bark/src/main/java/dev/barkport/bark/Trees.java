package dev.barkport.bark;

import dev.barkport.format.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
        } else if (holdsTrees && folder.datasets().isEmpty() && !folder.hasMetadata()) {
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
    static boolean isStamped(Folder folder) throws IOException {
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
        if (root.name().endsWith(BarkFormat.EXTENSION) && !holdsOnlyTrees(root)) {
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

    /** Whether a folder is an archive with a metadata file of its own, into which a batch should look. */
    private static boolean holdsOnlyTrees(Folder root) throws IOException {
        boolean holdsTrees = false;
        for (Path path : root.subfolders()) {
            Folder inner = root.list(path);
            if (isEntry(inner)) {
                return false;
            }
            holdsTrees = holdsTrees || isTree(inner);
        }
        return holdsTrees && root.datasets().isEmpty();
    }

    /** The folders, this one or any below it, that hold Bark files; what lies below such a folder is not searched. */
    static List<Folder> barkFoldersAt(Folder top) throws IOException {
        List<Folder> found = new ArrayList<>();
        Deque<Folder> waiting = new ArrayDeque<>(List.of(top));
        while (!waiting.isEmpty()) {
            Folder folder = waiting.remove();
            if (folder.own() != null || !folder.datasets().isEmpty()) {
                found.add(folder);
                continue;
            }
            for (Path path : folder.subfolders()) {
                // Links could form a cycle. The converter names them, and what cannot be read.
                if (!Files.isSymbolicLink(path) && Files.isReadable(path)) {
                    waiting.add(folder.list(path));
                }
            }
        }
        return found;
    }

    /** The names of the members of a folder. Metadata is consulted only where two files compete for one. */
    static Names names(Folder folder, boolean root) throws IOException {
        Map<String, Integer> stems = new HashMap<>();
        folder.datasets().forEach(file -> stems.merge(Names.stem(file.name()), 1, Integer::sum));
        Map<String, Names.Precedence> files = new HashMap<>();
        for (Folder.DatasetFile file : folder.datasets()) {
            boolean contested = stems.getOrDefault(Names.stem(file.name()), 0) > 1;
            files.put(file.name(), contested ? precedence(file) : Names.Precedence.OTHER);
        }
        for (Path path : folder.subfolders()) {
            boolean contested =
                    stems.containsKey(Names.ofFolder(Folder.name(path)).name());
            if (!contested || isMember(folder.list(path), root)) {
                files.put(Folder.name(path), Names.Precedence.FOLDER);
            }
        }
        return new Names(files);
    }

    private static Names.Precedence precedence(Folder.DatasetFile file) throws IOException {
        Metadata metadata = MetadataFiles.peek(file.metaPath()).orElse(Metadata.EMPTY);
        if (DatasetKeys.form(metadata, file.name()) == DatasetKeys.Form.TABLE) {
            return Names.Precedence.TABLE;
        }
        boolean sampled = metadata.has(SampleKeys.DTYPE) && metadata.has(DatasetKeys.RATE);
        return sampled ? Names.Precedence.SAMPLED : Names.Precedence.OTHER;
    }

    /** Whether a subfolder is read: a group anywhere, or an entry in the root. */
    static boolean isMember(Folder subfolder, boolean inRoot) throws IOException {
        return isGroup(subfolder) || (inRoot && isEntry(subfolder));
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

        for (Path path : folder.subfolders()) {
            Folder inner = folder.list(path);
            if (depth < Limits.GROUP_DEPTH && isMember(inner, root)) {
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
