package dev.barkport.hdf5.read;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** Recognises an HDF5 file without loading any library. */
public final class Hdf5Signature {
    /** The bytes {@code \x89HDF\r\n\x1a\n}. */
    private static final long SIGNATURE = 0x894844460d0a1a0aL;

    private static final int SMALLEST_USER_BLOCK = 512;

    private Hdf5Signature() {}

    /** Whether the path is a file in which HDF5 begins, at its start or after a user block. */
    public static boolean isIn(Path path) throws IOException {
        if (!Files.isRegularFile(path)) {
            return false;
        }
        try (FileChannel channel = FileChannel.open(path)) {
            return find(channel) >= 0;
        }
    }

    /** Where the signature is, or -1. */
    static long find(FileChannel channel) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES);
        for (long at = 0; channel.read(bytes.clear(), at) == Long.BYTES; at = Math.max(SMALLEST_USER_BLOCK, 2 * at)) {
            if (bytes.getLong(0) == SIGNATURE) {
                return at;
            }
        }
        return -1;
    }
}
