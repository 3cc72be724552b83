package dev.barkport.bark.tree;

import dev.barkport.bark.spec.BarkKeys;
import dev.barkport.bark.spec.MetadataFileKind;
import dev.barkport.bark.yaml.BarkMetadata;
import dev.barkport.bark.yaml.MetadataReader;
import dev.barkport.format.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Tells how sure it is that a file or folder is Bark. */
public final class TreeDetector {
    private TreeDetector() {}

    public static Format.Match detect(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            return Files.isRegularFile(path) ? detectDataset(FolderListing.around(path)) : Format.Match.NO;
        }
        FolderListing folder = FolderListing.of(path);
        return switch (TreeStructure.role(folder)) {
            case NONE -> Format.Match.NO;
            case ENTRY -> folder.hasMetadata() ? Format.Match.CERTAIN : Format.Match.POSSIBLE;
            case ROOT -> detectRoot(folder);
        };
    }

    private static Format.Match detectDataset(FolderListing around) throws IOException {
        if (around.datasets().isEmpty()) {
            return Format.Match.NO;
        }
        Optional<BarkMetadata> metadata =
                MetadataReader.peek(around.datasets().get(0).metaPath());
        return metadata.isPresent() && BarkKeys.OF_DATASET.stream().anyMatch(metadata.get()::has)
                ? Format.Match.CERTAIN
                : Format.Match.POSSIBLE;
    }

    /** Only 0.2 lets a root go without metadata, and other programs also name files {@code meta.yaml}. */
    private static Format.Match detectRoot(FolderListing root) throws IOException {
        if (root.name().endsWith(TreeStructure.EXTENSION) && !holdsOnlyTrees(root)) {
            return Format.Match.CERTAIN;
        }
        boolean holdsData = !root.datasets().isEmpty();
        for (Path path : root.subfolders()) {
            FolderListing inner = root.list(path);
            if (TreeStructure.isTree(inner)) {
                return Format.Match.POSSIBLE;
            }
            holdsData = holdsData || TreeStructure.hasEntryKeys(inner);
        }
        if (holdsData) {
            return root.hasMetadata() || TreeStructure.version(root) == MetadataFileKind.V0_2
                    ? Format.Match.CERTAIN
                    : Format.Match.POSSIBLE;
        }
        return root.hasMetadata() && MetadataReader.peek(root.metaPath()).isEmpty()
                ? Format.Match.NO
                : Format.Match.POSSIBLE;
    }

    /** Whether a folder is an archive with a metadata file of its own, into which a batch should look. */
    private static boolean holdsOnlyTrees(FolderListing root) throws IOException {
        boolean holdsTrees = false;
        for (Path path : root.subfolders()) {
            FolderListing inner = root.list(path);
            if (TreeStructure.isEntry(inner)) {
                return false;
            }
            holdsTrees = holdsTrees || TreeStructure.isTree(inner);
        }
        return holdsTrees && root.datasets().isEmpty();
    }
}
