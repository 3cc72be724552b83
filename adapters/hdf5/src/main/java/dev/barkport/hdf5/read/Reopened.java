package dev.barkport.hdf5.read;

import io.jhdf.checksum.ChecksumUtils;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * How a file from {@link dev.barkport.hdf5.write.Hdf5Writer#stream} lay on disk while libhdf5 first had it open for
 * writing: {@code superblock}, the file's present bytes from there up to {@code rootAddress}, and {@code rootHeader}.
 * libhdf5 keeps changes to the root in memory until it closes the file. This is a guess until a checksum confirms it.
 *
 * @param root the root as it was then
 */
public record Reopened(ByteBuffer superblock, long rootAddress, ByteBuffer rootHeader, Hdf5Group root) {
    // Positions in a superblock of version 2.
    private static final int VERSION = 8;
    private static final int OPEN_FLAG = 11;
    private static final int END_OF_FILE = 28;
    private static final int CHECKSUM = 44;
    private static final int SUPERBLOCK_BYTES = 48;

    /** Empty unless the root's header follows what may be the length of its copy. */
    static Optional<Reopened> of(Source source) throws IOException {
        ByteBuffer superblock = source.block(0, SUPERBLOCK_BYTES).bytes();
        long rootAddress = source.rootAddress();
        long copyEnd = rootAddress - Long.BYTES;
        if (source.base() != 0 || superblock.get(VERSION) != 2 || copyEnd < SUPERBLOCK_BYTES) {
            return Optional.empty();
        }
        long length = source.block(copyEnd, Long.BYTES).bytes().getLong(0);
        if (length <= 0 || length > Math.min(copyEnd - SUPERBLOCK_BYTES, Limits.BLOCK_BYTES)) {
            return Optional.empty();
        }
        superblock.put(OPEN_FLAG, (byte) 1).putLong(END_OF_FILE, rootAddress + length);
        superblock.putInt(CHECKSUM, ChecksumUtils.checksum(superblock.slice(0, CHECKSUM)));
        return Optional.of(new Reopened(
                superblock,
                rootAddress,
                source.block(copyEnd - length, length).bytes(),
                new Hdf5Group(source, copyEnd - length, "", "/")));
    }
}
