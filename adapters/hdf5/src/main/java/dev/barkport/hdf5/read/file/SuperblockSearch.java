package dev.barkport.hdf5.read.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** Finds the superblock, which is at byte 0, 512, 1024, 2048 and so on (section II.A). It needs no library. */
public final class SuperblockSearch {
    /** The bytes {@code \x89HDF\r\n\x1a\n}. */
    private static final long SIGNATURE = 0x894844460d0a1a0aL;

    private static final int SMALLEST_USER_BLOCK = 512;

    private SuperblockSearch() {}

    /** Where the signature is, or -1. */
    public static long find(FileChannel channel) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES);
        for (long at = 0; channel.read(bytes.clear(), at) == Long.BYTES; at = Math.max(SMALLEST_USER_BLOCK, 2 * at)) {
            if (bytes.getLong(0) == SIGNATURE) {
                return at;
            }
        }
        return -1;
    }
}
