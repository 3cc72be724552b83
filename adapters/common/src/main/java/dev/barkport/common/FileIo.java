package dev.barkport.common;

import dev.barkport.format.BarkportException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Whole reads and writes at a position of a file, from any thread. */
public final class FileIo {
    private FileIo() {}

    /** Opens a file that must not exist yet, to write it. */
    public static FileChannel create(Path file) throws IOException {
        return FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    /** Up to {@code count} bytes from the start of a regular file, and none from anything else. */
    public static byte[] head(Path path, int count) throws IOException {
        if (!Files.isRegularFile(path)) {
            return new byte[0];
        }
        try (InputStream in = Files.newInputStream(path)) {
            return in.readNBytes(count);
        }
    }

    /** Fills the rest of a buffer; {@code path} names the file if it ends too soon. */
    public static void read(FileChannel file, long position, ByteBuffer into, Path path) throws IOException {
        long start = position - into.position();
        while (into.hasRemaining()) {
            if (file.read(into, start + into.position()) < 0) {
                throw new BarkportException(
                        "truncated",
                        path + ", byte " + (start + into.position()),
                        "the file ends here, " + into.remaining() + " or more bytes too soon",
                        "copy it again from its origin");
            }
        }
    }

    /** Writes the rest of a buffer. */
    public static void write(FileChannel file, long position, ByteBuffer bytes) throws IOException {
        long start = position - bytes.position();
        while (bytes.hasRemaining()) {
            file.write(bytes, start + bytes.position());
        }
    }
}
