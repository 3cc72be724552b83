package dev.barkport.internal.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Workers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Operations on a file or a whole folder. Links are never followed. */
public final class FileTrees {
    /** Flushing waits for the disk and not for a core, and file systems commit concurrent requests together. */
    private static final int FLUSH_THREADS = 32;

    /** How network file systems say that they do not flush folders; Java gives no error number. */
    private static final Pattern NOT_SUPPORTED =
            Pattern.compile("Invalid argument|not supported|not implemented|Bad file descriptor");

    private FileTrees() {}

    /** The root and everything below it, each folder before its content. */
    public static List<Path> list(Path root) throws IOException {
        try (Stream<Path> paths = Files.walk(root)) {
            return paths.toList();
        } catch (UncheckedIOException failure) {
            throw requireNonNull(failure.getCause());
        }
    }

    /** Deletes what is there, also from folders that their owner has write-protected. */
    public static void delete(Path path) throws IOException {
        if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
            FilePermissions.unprotect(path);
            for (Path child : children(path)) {
                delete(child);
            }
        }
        Files.deleteIfExists(path);
    }

    static List<Path> children(Path folder) throws IOException {
        try (Stream<Path> paths = Files.list(folder)) {
            return paths.toList();
        } catch (UncheckedIOException failure) {
            throw requireNonNull(failure.getCause());
        }
    }

    /** Returns once the tree is on the disk. */
    public static void flush(Path root) throws IOException {
        List<Path> paths = list(root);
        new Workers(FLUSH_THREADS).forEach(paths.size(), index -> {
            Path path = paths.get((int) index);
            if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
                flushFolder(path);
            } else if (!Files.isSymbolicLink(path)) {
                // Windows flushes only a file that is open for writing.
                try (FileChannel file = FileChannel.open(
                        path, Files.isWritable(path) ? StandardOpenOption.WRITE : StandardOpenOption.READ)) {
                    file.force(true);
                }
            }
        });
    }

    /** Returns once the names in a folder are on the disk, or at once where the system offers no way to ask for that. */
    static void flushFolder(Path folder) throws IOException {
        try (FileChannel entries = FileChannel.open(folder)) {
            entries.force(true);
        } catch (AccessDeniedException cannotOpenFolders) {
            // So it is on Windows, and for a folder that may be written but not read.
        } catch (IOException failure) {
            if (!NOT_SUPPORTED.matcher(String.valueOf(failure.getMessage())).find()) {
                throw new BarkportException(
                        BarkportException.of(failure, "").code(),
                        folder.toString(),
                        "this folder could not be flushed to the disk: " + failure.getMessage(),
                        "check the disk; if it cannot flush folders, give --no-sync",
                        failure);
            }
        }
    }
}
