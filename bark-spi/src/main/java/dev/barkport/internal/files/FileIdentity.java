package dev.barkport.internal.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.text.Normalizer;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Tells whether paths lead to the same files. Their text cannot: links, mounts and disks that ignore case all give one
 * file several paths.
 */
public final class FileIdentity {
    private FileIdentity() {}

    /** Whether {@code outer} exists and is {@code inner} or a folder above it. {@code inner} need not exist. */
    public static boolean holds(Path outer, Path inner) throws IOException {
        if (!Files.exists(outer)) {
            return false;
        }
        Path real = outer.toRealPath();
        for (Path above = nearestExisting(inner); above != null; above = above.getParent()) {
            if (isSame(real, above)) {
                return true;
            }
        }
        return false;
    }

    /** Whether a path, or a folder above it, has one of the identities. */
    public static boolean liesIn(Path path, Set<Object> keys) throws IOException {
        for (Path above = nearestExisting(path); above != null; above = above.getParent()) {
            if (keyOf(above).filter(keys::contains).isPresent()) {
                return true;
            }
        }
        return false;
    }

    /** Whether a file, or anything in a folder, has one of the identities. */
    public static boolean holdsAny(Path path, Set<Object> keys) throws IOException {
        return Files.exists(path) && hasOrHolds(path.toRealPath(), keys);
    }

    private static boolean hasOrHolds(Path path, Set<Object> keys) {
        try {
            BasicFileAttributes found = Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
            return (found.fileKey() != null && keys.contains(found.fileKey()))
                    || (found.isDirectory()
                            && FileTrees.children(path).stream().anyMatch(child -> hasOrHolds(child, keys)));
        } catch (IOException unreadable) {
            // Such as lost+found, or what another shard has just renamed. What cannot be listed cannot be emptied
            // either.
            return false;
        }
    }

    /** The identity of the file that a path leads to. Windows tells none. */
    public static Optional<Object> keyOf(Path path) throws IOException {
        return Optional.ofNullable(
                Files.readAttributes(path, BasicFileAttributes.class).fileKey());
    }

    /** The real path of the file, or else of the nearest folder above it that exists. */
    public static Path nearestExisting(Path path) throws IOException {
        Path existing = path.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        return existing.toRealPath();
    }

    /** Drivers in user space, as for exFAT, give each spelling of a name an identity of its own. */
    private static boolean isSame(Path first, Path second) throws IOException {
        if (Files.isSameFile(first, second)) {
            return true;
        }
        Path firstFolder = first.getParent();
        Path secondFolder = second.getParent();
        return firstFolder != null
                && secondFolder != null
                && folded(first).equalsIgnoreCase(folded(second))
                && isSame(firstFolder, secondFolder)
                && !listsBoth(firstFolder, first.getFileName(), second.getFileName());
    }

    /** A name without what such disks ignore besides case: how an accent is composed, and dots at the end. */
    private static String folded(Path path) {
        return Normalizer.normalize(String.valueOf(path.getFileName()), Normalizer.Form.NFD)
                .replaceFirst("[. ]+$", "");
    }

    private static boolean listsBoth(Path folder, Path first, Path second) throws IOException {
        try (Stream<Path> children = Files.list(folder)) {
            return children.map(Path::getFileName)
                            .filter(name -> name.equals(first) || name.equals(second))
                            .count()
                    == 2;
        }
    }
}
