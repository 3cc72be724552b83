package dev.barkport.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.barkport.format.Workers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;

/** Operations on a file or a whole folder. Links are never followed. */
public final class FileTrees {
    /** Flushing waits for the disk and not for a core, and file systems commit concurrent requests together. */
    private static final int FLUSH_THREADS = 32;

    private FileTrees() {}

    /** The root and everything below it, each folder before its content. */
    public static List<Path> list(Path root) throws IOException {
        try (Stream<Path> paths = Files.walk(root)) {
            return paths.toList();
        } catch (UncheckedIOException failure) {
            throw requireNonNull(failure.getCause());
        }
    }

    static void delete(Path root) throws IOException {
        if (Files.exists(root, NOFOLLOW_LINKS)) {
            List<Path> paths = list(root);
            for (int i = paths.size() - 1; i >= 0; i--) {
                Files.deleteIfExists(paths.get(i));
            }
        }
    }

    /** Returns once the tree is on the disk. */
    public static void flush(Path root) throws IOException {
        List<Path> paths = list(root);
        new Workers(FLUSH_THREADS).forEach(paths.size(), index -> {
            Path path = paths.get((int) index);
            if (Files.isDirectory(path)) {
                flushFolder(path);
            } else {
                try (FileChannel file = FileChannel.open(path, StandardOpenOption.WRITE)) {
                    file.force(true);
                }
            }
        });
    }

    static void flushFolder(Path folder) {
        try (FileChannel entries = FileChannel.open(folder)) {
            entries.force(true);
        } catch (IOException unsupported) {
            // Windows and some network file systems cannot flush a folder.
        }
    }
}
