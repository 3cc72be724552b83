package dev.barkport.bark.tree;

import dev.barkport.bark.keys.DataFileType;
import dev.barkport.bark.spec.BarkKeys;
import dev.barkport.bark.spec.BarkLimits;
import dev.barkport.bark.spec.MetadataFileKind;
import dev.barkport.bark.yaml.BarkMetadata;
import dev.barkport.bark.yaml.MetadataReader;
import dev.barkport.format.BarkportException;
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

/** Tells roots, entries and folders that merely contain such apart, by the sections "Roots" and "Entries". */
public final class TreeStructure {
    /** The usual, optional ending of a root's name. */
    public static final String EXTENSION = ".bark";

    private TreeStructure() {}

    /** What a folder is when it is given as a source. */
    public enum Role {
        ROOT,
        ENTRY,
        NONE
    }

    /** The role of the folder that a source is or lies in; a source that is no Bark is refused. */
    public static Role roleOfSource(FolderListing folder, Path source) throws IOException {
        Role role = role(folder);
        if (Files.isDirectory(source) && role == Role.NONE) {
            throw new BarkportException(
                    "not-bark",
                    source.toString(),
                    "this folder is neither a Bark root nor an entry",
                    "check the path; for a folder of several recordings, use batch");
        } else if (!Files.isDirectory(source) && folder.datasets().isEmpty()) {
            throw new BarkportException(
                    "not-bark",
                    source.toString(),
                    "this file has no .meta or .meta.yaml file beside it",
                    "name a Bark tree, an entry folder or a data file");
        }
        return role;
    }

    static Role role(FolderListing folder) throws IOException {
        boolean looksLikeEntry = hasEntryKeys(folder);
        // A root may have a timestamp too, but in 0.1 it has no datasets.
        if (looksLikeEntry
                && folder.ownMetadata() == MetadataFileKind.V0_1
                && folder.datasets().stream().anyMatch(file -> file.metaFile() == MetadataFileKind.V0_1)) {
            return Role.ENTRY;
        }

        for (Path path : folder.subfolders()) {
            FolderListing inner = folder.list(path);
            // A folder that looks like an entry is a root only if a subfolder has an entry's metadata too.
            if (!isTree(inner)
                    && (looksLikeEntry ? hasEntryKeys(inner) : inner.version().isPresent())) {
                return Role.ROOT;
            }
        }
        if (looksLikeEntry) {
            return Role.ENTRY;
        } else if (folder.hasMetadata()) {
            return Role.ROOT;
        }
        return folder.datasets().isEmpty() ? Role.NONE : Role.ENTRY;
    }

    /** Whether a folder found in another one is a root of its own. */
    static boolean isTree(FolderListing folder) throws IOException {
        if (folder.subfolders().isEmpty() && !folder.name().endsWith(EXTENSION)) {
            return false;
        }
        boolean looksLikeEntry = hasEntryKeys(folder);
        if (looksLikeEntry && !folder.datasets().isEmpty()) {
            return false;
        }
        for (Path path : folder.subfolders()) {
            if (hasEntryKeys(folder.list(path))) {
                return true;
            }
        }
        return folder.hasMetadata() && !looksLikeEntry && folder.name().endsWith(EXTENSION);
    }

    /** Whether its metadata has a timestamp or a uuid. */
    public static boolean hasEntryKeys(FolderListing folder) throws IOException {
        return folder.hasMetadata()
                && MetadataReader.peek(folder.metaPath())
                        .filter(metadata -> metadata.has(BarkKeys.TIMESTAMP) || metadata.has(BarkKeys.UUID))
                        .isPresent();
    }

    /** The version of the root's metadata file, or else that of the first one found. */
    public static MetadataFileKind version(FolderListing root) throws IOException {
        Optional<MetadataFileKind> version = root.hasMetadata() ? root.version() : Optional.empty();
        for (int i = 0; version.isEmpty() && i < root.subfolders().size(); i++) {
            version = root.list(root.subfolders().get(i)).version();
        }
        return version.or(root::version).orElse(MetadataFileKind.V0_1);
    }

    /** The folders, this one or any below it, that hold Bark files; what lies below such a folder is not searched. */
    public static List<FolderListing> barkFoldersAt(FolderListing top) throws IOException {
        List<FolderListing> found = new ArrayList<>();
        Deque<FolderListing> waiting = new ArrayDeque<>(List.of(top));
        while (!waiting.isEmpty()) {
            FolderListing folder = waiting.remove();
            if (folder.ownMetadata() != null || !folder.datasets().isEmpty()) {
                found.add(folder);
                continue;
            }
            for (Path path : folder.subfolders()) {
                // Links could form a cycle. The converter names them, and what cannot be read.
                if (!Files.isSymbolicLink(path)) {
                    waiting.add(folder.list(path));
                }
            }
        }
        return found;
    }

    /** The names of the members of a folder. Metadata is consulted only where two files compete for one. */
    public static MemberNames names(FolderListing folder, boolean root) throws IOException {
        Map<String, Integer> stems = new HashMap<>();
        folder.datasets().forEach(file -> stems.merge(MemberNames.stem(file.name()), 1, Integer::sum));
        Map<String, MemberNames.Precedence> files = new HashMap<>();
        for (DatasetFile file : folder.datasets()) {
            boolean contested = stems.getOrDefault(MemberNames.stem(file.name()), 0) > 1;
            files.put(file.name(), contested ? precedence(file) : MemberNames.Precedence.OTHER);
        }
        for (Path path : folder.subfolders()) {
            boolean contested = stems.containsKey(
                    MemberNames.ofFolder(FolderListing.name(path)).name());
            if (!contested || isMember(folder.list(path), root)) {
                files.put(FolderListing.name(path), MemberNames.Precedence.FOLDER);
            }
        }
        return new MemberNames(files);
    }

    private static MemberNames.Precedence precedence(DatasetFile file) throws IOException {
        BarkMetadata metadata = MetadataReader.peek(file.metaPath()).orElse(BarkMetadata.EMPTY);
        if (DataFileType.of(metadata, file.name()) == DataFileType.TABLE) {
            return MemberNames.Precedence.TABLE;
        }
        boolean sampled = metadata.has(BarkKeys.DTYPE) && metadata.has(BarkKeys.SAMPLING_RATE);
        return sampled ? MemberNames.Precedence.SAMPLED : MemberNames.Precedence.OTHER;
    }

    /** Whether a subfolder is read: a group anywhere, or an entry in the root. */
    public static boolean isMember(FolderListing subfolder, boolean inRoot) throws IOException {
        return isGroup(subfolder) || (inRoot && isEntry(subfolder));
    }

    /** The files that reading a source opens. */
    public static List<Path> files(Path source) throws IOException {
        List<Path> files = new ArrayList<>();
        if (Files.isDirectory(source)) {
            FolderListing folder = FolderListing.of(source);
            collect(folder, role(folder) == Role.ROOT, 0, files);
        } else {
            collect(FolderListing.around(source), false, 0, files);
        }
        return files;
    }

    private static void collect(FolderListing folder, boolean root, int depth, List<Path> files) throws IOException {
        if (folder.ownMetadata() != null) {
            files.add(folder.metaPath());
        }
        folder.datasets().forEach(dataset -> files.addAll(List.of(dataset.path(), dataset.metaPath())));

        for (Path path : folder.subfolders()) {
            FolderListing inner = folder.list(path);
            if (depth < BarkLimits.GROUP_DEPTH && isMember(inner, root)) {
                collect(inner, false, depth + 1, files);
            }
        }
    }

    /** Links are not followed to groups, where they could form a cycle. */
    public static boolean isGroup(FolderListing folder) {
        return folder.isGroup() && !Files.isSymbolicLink(folder.path());
    }

    /** Whether a folder in a root is one of its entries. */
    public static boolean isEntry(FolderListing folder) throws IOException {
        return folder.version().isPresent() && !isTree(folder);
    }
}
