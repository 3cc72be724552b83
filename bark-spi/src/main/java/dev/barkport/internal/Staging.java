package dev.barkport.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.barkport.format.BarkportException;
import dev.barkport.model.Entry;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The hidden folder beside a target in which its output grows, until a rename makes it the target.
 *
 * <p>A lock in the folder keeps other runs out. The system releases it when its holder dies, so a folder whose lock can
 * be taken is stale: whoever takes it puts back an old target that was moved aside, and clears the rest.
 */
public final class Staging implements Closeable {
    private static final String SUFFIX = ".barkport-staging";
    private static final int MAX_NAME_BYTES = 200;

    /** Closing any channel of a file drops the process's lock on it, so threads must not so much as open another's. */
    private static final Set<Path> held = ConcurrentHashMap.newKeySet();

    private final Path target;
    private final Path folder;
    private final FileChannel lock;

    private Staging(Path target, Path folder, FileChannel lock) {
        this.target = target;
        this.folder = folder;
        this.lock = lock;
    }

    /** Claims the right to write a target whose parent exists. */
    public static Staging claim(Path target) throws IOException {
        String name = target.getFileName().toString();
        String stem = name.getBytes(UTF_8).length > MAX_NAME_BYTES
                ? Entry.deriveUuid(name).toString()
                : name;
        Path folder =
                requireNonNull(target.toAbsolutePath().getParent()).toRealPath().resolve("." + stem + SUFFIX);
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
        Path file = folder.resolve("lock");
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
            Files.createDirectory(folder.resolve("new"));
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
        return folder.resolve("new").resolve(target.getFileName());
    }

    /** Makes the output the target. A folder cannot be replaced in one step, so the old one is moved aside first. */
    public void commit(boolean sync) throws IOException {
        if (Files.exists(target, NOFOLLOW_LINKS) && (Files.isDirectory(target) || Files.isDirectory(output()))) {
            Files.move(target, folder.resolve("old"), StandardCopyOption.ATOMIC_MOVE);
        }
        Files.move(output(), target, StandardCopyOption.ATOMIC_MOVE);
        if (sync) {
            FileTrees.flushFolder(requireNonNull(folder.getParent()));
        }
    }

    private void clear() throws IOException {
        Path old = folder.resolve("old");
        Path trash = folder.resolve("trash");
        FileTrees.delete(trash);
        if (Files.exists(old, NOFOLLOW_LINKS)) {
            // What is named "old" is always whole: it is renamed before any of it is deleted.
            Files.move(old, Files.exists(target, NOFOLLOW_LINKS) ? trash : target, StandardCopyOption.ATOMIC_MOVE);
        }
        for (String leftover : List.of("trash", "new", "scratch")) {
            FileTrees.delete(folder.resolve(leftover));
        }
    }

    @Override
    public void close() throws IOException {
        try {
            try (lock) {
                clear();
                Files.deleteIfExists(folder.resolve("lock"));
                markReleased();
            }
            Files.deleteIfExists(folder);
        } catch (DirectoryNotEmptyException claimedByNextRun) {
            // It is that run's to remove.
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
