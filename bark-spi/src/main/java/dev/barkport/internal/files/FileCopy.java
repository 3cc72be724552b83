package dev.barkport.internal.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Notice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * Copies files that are not converted. A copy is compared with its original before it gets its name, so it is whole or
 * absent.
 */
public final class FileCopy {
    private final boolean overwrite;
    private final boolean sync;
    private final boolean dryRun;

    /** In lower case: on a disk that ignores case, one copy must not replace another. */
    private final Set<String> targets = new HashSet<>();

    /**
     * Copies for one run.
     *
     * @param overwrite whether to replace another file of the same name
     * @param sync whether to wait until each copy is on the disk
     * @param dryRun whether only to refuse what could not be copied
     */
    public FileCopy(boolean overwrite, boolean sync, boolean dryRun) {
        this.dryRun = dryRun;
        this.overwrite = overwrite;
        this.sync = sync;
    }

    /** The folder for the other files of the recording that becomes {@code target}. */
    public static Path folderBeside(Path target) {
        return target.resolveSibling(target.getFileName() + ".files");
    }

    /** False for pipes, devices, and whatever cannot be read. */
    public static boolean canCopy(Path file) {
        return Files.isSymbolicLink(file) || (Files.isRegularFile(file) && Files.isReadable(file));
    }

    /** Gives a file a second name on the same disk, or copies it where that disk has no hard links. */
    public static void linkOrCopy(Path original, Path place) throws IOException {
        if (!Files.isSymbolicLink(original)) {
            try {
                Files.createLink(place, original);
                return;
            } catch (IOException | UnsupportedOperationException noHardLinks) {
                // A copy does as well, only slower.
            }
        }
        Files.copy(original, place, StandardCopyOption.COPY_ATTRIBUTES, NOFOLLOW_LINKS);
        if (!sameContent(original, place)) {
            throw new BarkportException(
                    "verify-failed",
                    original.toString(),
                    "its copy differs from it",
                    "check that nothing writes to it, and check the disk");
        }
    }

    /** A warning if a file is a link whose copy will not lead to anything that is converted or copied with it. */
    public static Optional<Notice> warningAboutLink(Path file, Path source) throws IOException {
        if (!Files.isSymbolicLink(file)) {
            return Optional.empty();
        }
        Path text = Files.readSymbolicLink(file);
        if (!text.isAbsolute() && Files.exists(file) && FileIdentity.holds(source, file)) {
            return Optional.empty();
        }
        return Optional.of(new Notice(
                Notice.Level.WARNING,
                "link-copied",
                file.toString(),
                "only this link is copied, and it may then lead nowhere; check that " + text + " is kept",
                1));
    }

    /**
     * Keeps the permissions and the modification time, and copies a link as a link. An equal copy is left alone.
     *
     * @param root the folder above {@code target} that the user chose; a link below it could lead anywhere, even into the source
     */
    public void copy(Path original, Path target, Path root) throws IOException {
        for (Path above = target.getParent(); above != null && !above.equals(root); above = above.getParent()) {
            if (Files.isSymbolicLink(above)) {
                throw new BarkportException(
                        "bad-target", above.toString(), "a link is where a folder of copies belongs", "move it away");
            }
        }
        boolean firstOfItsName = targets.add(target.toString().toLowerCase(Locale.ROOT));
        boolean mayReplace = overwrite && firstOfItsName && !Files.isDirectory(target, NOFOLLOW_LINKS);
        // A dry run compares only where a difference would be refused.
        if (Files.exists(target, NOFOLLOW_LINKS) && !(dryRun && mayReplace)) {
            if (sameContent(original, target)) {
                return;
            } else if (!mayReplace) {
                throw new BarkportException(
                        "target-exists",
                        target.toString(),
                        "this is not a copy of " + original,
                        overwrite ? "move it away" : "move it away, or replace it with --overwrite");
            }
        }
        if (dryRun) {
            return;
        }
        createFolders(requireNonNull(target.toAbsolutePath().getParent()));
        try (Staging staging = Staging.claim(target)) {
            Files.copy(original, staging.output(), StandardCopyOption.COPY_ATTRIBUTES, NOFOLLOW_LINKS);
            if (sync) {
                FileTrees.flush(staging.output());
            }
            if (!sameContent(original, staging.output())) {
                throw new BarkportException(
                        "verify-failed",
                        target.toString(),
                        "the copy differs from " + original + ", so it was discarded",
                        "keep the source; check that nothing writes to it, and check the disk");
            }
            staging.commit(sync);
        } catch (BarkportException failure) {
            if (failure.code().equals(Staging.NOT_FLUSHED)) {
                // To callers, that code means that the recording's own target was written.
                throw new BarkportException(
                        "io-error",
                        target.toString(),
                        "this copy may not be on the disk yet",
                        failure.remedy(),
                        failure);
            }
            throw failure;
        }
    }

    private void createFolders(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Path parent = requireNonNull(folder.getParent());
            createFolders(parent);
            Files.createDirectories(folder);
            if (sync) {
                FileTrees.flushFolder(parent);
            }
        }
    }

    private static boolean sameContent(Path original, Path copy) throws IOException {
        if (Files.isSymbolicLink(original)) {
            return Files.isSymbolicLink(copy)
                    && Files.readSymbolicLink(original).equals(Files.readSymbolicLink(copy));
        }
        return Files.isRegularFile(copy, NOFOLLOW_LINKS)
                && Files.size(original) == Files.size(copy)
                && Files.mismatch(original, copy) < 0;
    }
}
