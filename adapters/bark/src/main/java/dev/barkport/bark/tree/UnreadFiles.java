package dev.barkport.bark.tree;

import dev.barkport.bark.spec.MetadataFileKind;
import dev.barkport.common.FileNames;
import dev.barkport.format.Context;
import dev.barkport.format.Notice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Says why files and folders of a tree are not read. The converter names those of which there is nothing to say. */
public final class UnreadFiles {
    private static final String LEFT_BEHIND = "left-behind";
    private static final Pattern DATA_FILE = Pattern.compile("(?is).*\\.(dat|pcm|csv)");

    /** What editors and people make of the ending of a metadata file; the group is the name before it. */
    private static final Pattern LIKE_METADATA =
            Pattern.compile("(?is)(.*?)(?:(?:^|[._-])meta(?:data)?(?:\\.\\w+|~){0,2}|\\.ya?ml(?:\\.txt)?)");

    private UnreadFiles() {}

    /** Reports the files that lie directly in a folder, and the links and unreadable folders there. */
    public static void reportFiles(FolderListing folder, MetadataFileKind version, boolean root, Context context) {
        reportUndescribed(folder, version, context);
        for (Path path : folder.orphans()) {
            context.leaveBehind(
                    Notice.Level.WARNING, "missing-dataset", path, "the dataset that this file describes is missing");
        }
        for (Path path : folder.shadowed()) {
            context.leaveBehind(
                    Notice.Level.WARNING,
                    "shadowed-metadata",
                    path,
                    "another metadata file describes the same thing, and this one is ignored");
        }
        for (Path path : folder.outsideLinks()) {
            reportLink(path, root, context);
        }
        reportUnreadableFolders(folder, root, context);
    }

    /** Such a folder may be an entry or a group, for all that can be seen of it. */
    public static void reportUnreadableFolders(FolderListing folder, boolean root, Context context) {
        for (Path path : folder.unreadableFolders()) {
            String name = MemberNames.ofFolder(FolderListing.name(path)).name();
            Context folderContext = root ? context.forEntry(name) : context;
            folderContext.leaveBehind(
                    Notice.Level.LOSS,
                    "unreadable-folder",
                    path,
                    "you have no permission to read this folder, so whatever it holds is left behind; ask its owner for access");
        }
    }

    private static void reportUndescribed(FolderListing folder, MetadataFileKind version, Context context) {
        Map<String, Path> nearMisses = new HashMap<>();
        for (Path path : Stream.concat(folder.undescribed().stream(), folder.orphans().stream())
                .toList()) {
            Matcher name = LIKE_METADATA.matcher(FolderListing.name(path));
            if (name.matches()) {
                nearMisses.putIfAbsent(FileNames.folded(name.group(1)), path);
            }
        }
        Path ownNearMiss = nearMisses.get("");
        if (ownNearMiss != null && folder.ownMetadata() == null) {
            context.leaveBehind(
                    Notice.Level.WARNING,
                    LEFT_BEHIND,
                    ownNearMiss,
                    "this is not read; if it describes its folder, rename it to '" + version.fileName() + "'");
        }
        for (Path path : folder.undescribed()) {
            String name = FolderListing.name(path);
            Path nearMiss = nearMisses.get(FileNames.folded(name));
            if (nearMiss == null && DATA_FILE.matcher(name).matches()) {
                nearMiss = nearMisses.get(FileNames.folded(MemberNames.stem(name)));
            }
            if (nearMiss != null || DATA_FILE.matcher(name).matches()) {
                String remedy = nearMiss == null
                        ? "describe it in '"
                        : "if '" + FolderListing.name(nearMiss) + "' describes it, rename that to '";
                context.leaveBehind(
                        Notice.Level.WARNING,
                        LEFT_BEHIND,
                        path,
                        "this file has no metadata file, so it is not converted; " + remedy + name + version.suffix()
                                + "'");
            }
        }
    }

    private static void reportLink(Path link, boolean inRoot, Context context) {
        boolean entry = inRoot
                && Stream.of(MetadataFileKind.values()).anyMatch(kind -> Files.exists(link.resolve(kind.fileName())));
        if (entry || !Files.isDirectory(link)) {
            context.leaveBehind(
                    Notice.Level.LOSS,
                    "link-not-followed",
                    link,
                    "this is not a file or folder within the source, and is left behind; put what it links to in its place, as cp -rL does");
        } else {
            context.leaveBehind(Notice.Level.WARNING, LEFT_BEHIND, link, "this link to a folder is not followed");
        }
    }

    /** Reports a subfolder that is neither an entry nor a group, by the Bark files that it holds at any depth. */
    public static void reportFolder(FolderListing folder, MetadataFileKind version, boolean inRoot, Context context)
            throws IOException {
        if (inRoot && TreeStructure.isTree(folder)) {
            context.leaveBehind(
                    Notice.Level.LOSS,
                    "nested-tree",
                    folder.path(),
                    "this is a Bark tree of its own, and is left behind; convert it separately, or use batch");
            return;
        }
        List<FolderListing> barkFolders = TreeStructure.barkFoldersAt(folder);
        for (FolderListing found : barkFolders) {
            if (inRoot) {
                context.leaveBehind(
                        Notice.Level.LOSS,
                        "nested-tree",
                        found.path(),
                        "this folder holds Bark files, but is no entry of the root and is left behind; move it there, convert it separately, or use batch");
            } else {
                context.leaveBehind(
                        Notice.Level.WARNING,
                        LEFT_BEHIND,
                        found.path(),
                        "this folder holds Bark files, but Bark ignores folders within an entry; convert it separately");
            }
        }
        // An entry looks like this once all its metadata files are misnamed, or are links that lead out of the source.
        if (inRoot && !barkFolders.contains(folder)) {
            reportFiles(folder, version, false, context);
        }
    }
}
