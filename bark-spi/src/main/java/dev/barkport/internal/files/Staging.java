package dev.barkport.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.util.Objects.requireNonNull;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Notice;
import dev.barkport.internal.names.UniqueNames;
import dev.barkport.model.Entry;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The hidden folder beside a target in which its output grows, until a rename makes it the target.
 *
 * <p>A lock in the folder keeps other runs out. The system releases it when its holder dies, so a folder whose lock can
 * be taken is stale: whoever takes it puts back an old target that was moved aside, and clears the rest.
 */
public final class Staging implements Closeable {
    /** The code of a failure after which the target is the whole new one. */
    public static final String NOT_FLUSHED = "not-flushed";

    /** The code of a failure after which the target is absent, and the old one is whole in the staging folder. */
    public static final String MOVED_ASIDE = "target-moved-aside";

    private static final String SUFFIX = ".barkport-staging";
    private static final String LOCK = "lock";
    private static final String NEW = "new";
    private static final String OLD = "old";
    private static final String TRASH = "trash";

    /** With the dot and the suffix, a longer name could pass the usual limit of 255 bytes. */
    private static final int MAX_NAME_BYTES = 200;

    /** Closing any channel of a file drops the process's lock on it, so threads must not so much as open another's. */
    private static final Set<Path> held = ConcurrentHashMap.newKeySet();

    private final Path target;
    private final Path folder;
    private final FileChannel lock;
    private boolean committed;
    private @Nullable IOException cleaningFailure;

    private Staging(Path target, Path folder, FileChannel lock) {
        this.target = target;
        this.folder = folder;
        this.lock = lock;
    }

    /** The staging folder of a target whose parent exists. */
    public static Path folderOf(Path target) throws IOException {
        String name = target.getFileName().toString();
        String stem = name.getBytes(UTF_8).length > MAX_NAME_BYTES
                ? Entry.deriveUuid(name).toString()
                : name;
        return requireNonNull(target.toAbsolutePath().getParent()).toRealPath().resolve("." + stem + SUFFIX);
    }

    /** Claims the right to write a target whose parent exists. */
    public static Staging claim(Path target) throws IOException {
        Path folder = folderOf(target);
        if (!held.add(folder)) {
            throw busy(target);
        }
        try {
            Staging staging = new Staging(target, folder, lock(target, folder));
            staging.recover();
            return staging;
        } catch (IOException | RuntimeException failure) {
            held.remove(folder);
            throw failure;
        }
    }

    private static FileChannel lock(Path target, Path folder) throws IOException {
        boolean fresh = !Files.exists(folder, NOFOLLOW_LINKS);
        Files.createDirectories(folder);
        if (Files.isSymbolicLink(folder)) {
            throw new BarkportException(
                    "target-busy", folder.toString(), "a link is where the output is staged", "remove it");
        }
        Path file = folder.resolve(LOCK);
        FileChannel channel = null;
        try {
            channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            // A run that is finishing unlinks its lock and then marks it, so a lock on that file is worth nothing.
            if (tryLock(channel, fresh, folder) && channel.size() == 0 && Files.exists(file)) {
                FileChannel locked = channel;
                channel = null;
                return locked;
            }
            throw busy(target);
        } catch (NoSuchFileException removedByFinishingRun) {
            throw busy(target);
        } finally {
            if (channel != null) {
                channel.close();
            }
        }
    }

    /** Some cluster file systems have no locks. There, only the run that made the folder may use it. */
    private static boolean tryLock(FileChannel channel, boolean fresh, Path folder) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (IOException unsupported) {
            if (fresh) {
                return true;
            }
            throw new BarkportException(
                    "target-busy",
                    folder.toString(),
                    "this file system has no locks to tell whether another run still writes here",
                    "if none does, move anything named 'old' in it back to the target and delete the folder",
                    unsupported);
        }
    }

    private static BarkportException busy(Path target) {
        return new BarkportException(
                "target-busy",
                target.toString(),
                "another barkport is writing this target",
                "wait for it to end, or choose another target");
    }

    private void recover() throws IOException {
        try {
            clear();
            Files.createDirectory(folder.resolve(NEW));
        } catch (IOException failure) {
            lock.close();
            throw failure;
        }
    }

    public Path folder() {
        return folder;
    }

    /** Where to write the output. It has the target's name, which some formats repeat inside. */
    public Path output() {
        return folder.resolve(NEW).resolve(target.getFileName());
    }

    /**
     * Makes the output the target, with the permissions of the one that it replaces. If this fails, the target is as it
     * was, unless the failure has the code {@link #NOT_FLUSHED} or {@link #MOVED_ASIDE}.
     */
    public void commit(boolean sync) throws IOException {
        boolean replaces = Files.exists(target, NOFOLLOW_LINKS);
        boolean canUndo = !replaces;
        try {
            if (replaces) {
                FilePermissions.carryOver(target, output());
                canUndo = keepOld();
            }
            Files.move(output(), target, ATOMIC_MOVE);
        } catch (IOException failure) {
            restoreOld(failure);
            throw failure;
        }
        try {
            if (sync) {
                FileTrees.flushFolder(requireNonNull(folder.getParent()));
            }
        } catch (IOException failure) {
            if (!canUndo || !takeBack()) {
                committed = true;
                throw new BarkportException(
                        NOT_FLUSHED,
                        target.toString(),
                        "the target is the whole new one, but a power cut could undo that: "
                                + BarkportException.of(failure, "").problem(),
                        "keep the source, check the disk, and convert again",
                        failure);
            }
            restoreOld(failure);
            throw failure;
        }
        committed = true;
    }

    /**
     * Keeps the old target in the staging folder, and tells whether that was possible. A folder cannot be replaced in one
     * step, so it is moved there. A file stays in place, and gets a second name where the disk has hard links.
     */
    private boolean keepOld() throws IOException {
        if (Files.isDirectory(target) || Files.isDirectory(output())) {
            Files.move(target, folder.resolve(OLD), ATOMIC_MOVE);
            return true;
        }
        try {
            Files.createLink(folder.resolve(OLD), target);
            return true;
        } catch (IOException | UnsupportedOperationException noHardLinks) {
            return false;
        }
    }

    /** Undoes the rename of the output, and tells whether that worked. */
    private boolean takeBack() {
        try {
            if (Files.isRegularFile(folder.resolve(OLD)) && Files.isRegularFile(target)) {
                Files.move(folder.resolve(OLD), target, ATOMIC_MOVE);
            } else {
                Files.move(target, output(), ATOMIC_MOVE);
            }
            return true;
        } catch (IOException failure) {
            return false;
        }
    }

    /** Puts back an old target that was moved aside, if nothing has taken its place. */
    private void restoreOld(@Nullable IOException cause) throws BarkportException {
        Path old = folder.resolve(OLD);
        try {
            if (Files.exists(old, NOFOLLOW_LINKS) && Files.notExists(target, NOFOLLOW_LINKS)) {
                Files.move(old, target, ATOMIC_MOVE);
            }
        } catch (IOException failure) {
            throw new BarkportException(
                    MOVED_ASIDE,
                    target.toString(),
                    "the old target is whole in " + old + ", and could not be put back: "
                            + BarkportException.of(failure, "").problem(),
                    "check the disk; the next run to this target puts it back",
                    cause == null ? failure : cause);
        }
    }

    /** Puts an old target back if need be, and removes all else but the lock. */
    private void clear() throws IOException {
        restoreOld(null);
        // What is named "old" is always whole: it is renamed before any of it is deleted.
        Path old = folder.resolve(OLD);
        if (Files.exists(old, NOFOLLOW_LINKS)) {
            String trash =
                    UniqueNames.firstFree(TRASH, "-", name -> !Files.exists(folder.resolve(name), NOFOLLOW_LINKS));
            Files.move(old, folder.resolve(trash), ATOMIC_MOVE);
        }
        for (Path child : FileTrees.children(folder)) {
            String name = child.getFileName().toString();
            if (name.startsWith(TRASH)) {
                deleteTrash(child);
            } else if (!name.equals(LOCK)) {
                FileTrees.delete(child);
            }
        }
    }

    /** A replaced target may hold files of other users, which must not stand in the way of later runs. */
    private void deleteTrash(Path trash) {
        try {
            FileTrees.delete(trash);
        } catch (IOException failure) {
            cleaningFailure = failure;
        }
    }

    /** After a commit and closing: a note if something could not be deleted. */
    public Optional<Notice> leftOver() {
        return Optional.ofNullable(cleaningFailure)
                .map(failure -> new Notice(
                        Notice.Level.NOTE,
                        "staging-left",
                        folder.toString(),
                        "the target is the whole new one, but this folder could not be removed ("
                                + BarkportException.of(failure, "").problem() + "); it is safe to delete",
                        1));
    }

    /** Once the target is the new one, a failure to clean up is no failure of the run. */
    @Override
    public void close() throws IOException {
        try {
            try (lock) {
                clear();
                Files.deleteIfExists(folder.resolve(LOCK));
                markReleased();
            }
            Files.deleteIfExists(folder);
        } catch (DirectoryNotEmptyException stillInUse) {
            // The next run has claimed it, or it holds trash.
        } catch (IOException failure) {
            if (!committed) {
                throw failure;
            }
            cleaningFailure = failure;
        } finally {
            held.remove(folder);
        }
    }

    private void markReleased() {
        try {
            lock.write(ByteBuffer.allocate(1));
        } catch (IOException diskFull) {
            // A latecomer still finds the file unlinked.
        }
    }
}
