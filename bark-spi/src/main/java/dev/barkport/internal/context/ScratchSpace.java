package dev.barkport.internal.context;

import dev.barkport.internal.files.FileTrees;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** The temporary folder and the spool file of one operation. */
public final class ScratchSpace implements Closeable {
    private final @Nullable Path parent;
    private @Nullable FileChannel spool;
    private @Nullable Path folder;
    private long reserved;

    /** A folder to be made under {@code parent}, or else among the system's temporary files. */
    public ScratchSpace(@Nullable Path parent) {
        this.parent = parent;
    }

    /** A range of a temporary file. */
    record Region(FileChannel file, long start) {}

    synchronized Path folder() throws IOException {
        if (folder == null) {
            folder = parent == null
                    ? Files.createTempDirectory("barkport")
                    : Files.createDirectory(parent.resolve("scratch"));
        }
        return folder;
    }

    /** Sets bytes aside in one shared, sparse file, so that thousands of users need one descriptor. */
    synchronized Region reserve(long bytes) throws IOException {
        if (spool == null) {
            spool = FileChannel.open(
                    folder().resolve("barkport.spool"),
                    StandardOpenOption.CREATE_NEW,
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.SPARSE);
        }
        reserved += bytes;
        return new Region(spool, reserved - bytes);
    }

    @Override
    public synchronized void close() throws IOException {
        if (spool != null) {
            spool.close();
        }
        if (folder != null) {
            FileTrees.delete(folder);
        }
    }
}
