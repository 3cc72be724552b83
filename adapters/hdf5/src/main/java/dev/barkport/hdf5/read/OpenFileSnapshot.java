package dev.barkport.hdf5.read;

import dev.barkport.hdf5.read.file.Hdf5Input;
import dev.barkport.hdf5.read.file.Hdf5Limits;
import io.jhdf.checksum.ChecksumUtils;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * The bytes that a file from {@link dev.barkport.hdf5.write.Hdf5Writer#stream} had while libhdf5 first had it open for
 * writing. A program that saves into the file may take its checksum at that moment.
 *
 * <p>The file then consisted of {@code superblock}, its present bytes from there up to {@code rootAddress}, and {@code
 * rootHeader}. The old root can be told because libhdf5 keeps changes to it in memory until it closes the file, and the
 * writer left a copy of it. All this is a guess until a checksum confirms it.
 *
 * @param root the root as it was then
 */
public record OpenFileSnapshot(ByteBuffer superblock, long rootAddress, ByteBuffer rootHeader, Hdf5Group root) {
    // Positions in a superblock of version 2.
    private static final int VERSION = 8;
    private static final int OPEN_FLAG = 11;
    private static final int END_OF_FILE = 28;
    private static final int CHECKSUM = 44;
    private static final int SUPERBLOCK_BYTES = 48;

    /** Empty unless the root's header is preceded by a copy and that copy's length, as the writer leaves them. */
    static Optional<OpenFileSnapshot> of(Hdf5Input input) throws IOException {
        ByteBuffer superblock = input.metadata(0, SUPERBLOCK_BYTES).bytes();
        long rootAddress = input.rootAddress();
        long copyEnd = rootAddress - Long.BYTES;
        if (input.base() != 0 || superblock.get(VERSION) != 2 || copyEnd < SUPERBLOCK_BYTES) {
            return Optional.empty();
        }
        long length = input.metadata(copyEnd, Long.BYTES).bytes().getLong(0);
        if (length <= 0 || length > Math.min(copyEnd - SUPERBLOCK_BYTES, Hdf5Limits.METADATA_BYTES)) {
            return Optional.empty();
        }
        superblock.put(OPEN_FLAG, (byte) 1).putLong(END_OF_FILE, rootAddress + length);
        superblock.putInt(CHECKSUM, ChecksumUtils.checksum(superblock.slice(0, CHECKSUM)));
        return Optional.of(new OpenFileSnapshot(
                superblock,
                rootAddress,
                input.metadata(copyEnd - length, length).bytes(),
                new Hdf5Group(input, copyEnd - length, "", "/")));
    }
}
