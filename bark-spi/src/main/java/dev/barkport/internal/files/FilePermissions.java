package dev.barkport.internal.files;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads and changes who may use a file, on systems that have Unix permissions. Links are passed over. */
final class FilePermissions {
    private static final Set<PosixFilePermission> OWNER = PosixFilePermissions.fromString("rwx------");

    private FilePermissions() {}

    /** Gives each part of a new tree the group and permissions of the part that it replaces. */
    static void carryOver(Path old, Path replacement) throws IOException {
        List<Path> parts = FileTrees.list(replacement);
        // Content comes before its folder, whose new permissions may shut us out.
        for (int i = parts.size() - 1; i >= 0; i--) {
            Path part = parts.get(i);
            Path earlier = old.resolve(replacement.relativize(part));
            if (Files.exists(earlier)
                    && !Files.isSymbolicLink(part)
                    && Files.isDirectory(earlier) == Files.isDirectory(part)) {
                carryOver(view(earlier), view(part));
            }
        }
    }

    private static void carryOver(@Nullable PosixFileAttributeView from, @Nullable PosixFileAttributeView to)
            throws IOException {
        if (from == null || to == null) {
            return;
        }
        PosixFileAttributes wanted = from.readAttributes();
        PosixFileAttributes present = to.readAttributes();
        if (!present.group().equals(wanted.group())) {
            try {
                to.setGroup(wanted.group());
            } catch (FileSystemException notAMember) {
                // Only a member can give a file to a group.
            }
        }
        if (!present.permissions().equals(wanted.permissions())) {
            to.setPermissions(wanted.permissions());
        }
    }

    /** Lets the owner list and change a folder. If it is someone else's, the next step fails and says so. */
    static void unprotect(Path folder) {
        PosixFileAttributeView view = view(folder);
        try {
            if (view != null && !view.readAttributes().permissions().containsAll(OWNER)) {
                view.setPermissions(OWNER);
            }
        } catch (IOException notOurs) {
            // Deleting its content may still be allowed.
        }
    }

    private static @Nullable PosixFileAttributeView view(Path path) {
        return Files.getFileAttributeView(path, PosixFileAttributeView.class);
    }
}
