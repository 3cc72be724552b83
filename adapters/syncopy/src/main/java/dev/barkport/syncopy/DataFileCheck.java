package dev.barkport.syncopy;

import dev.barkport.common.FileIo;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Buffers;
import dev.barkport.format.Context;
import dev.barkport.hdf5.read.Hdf5Attribute;
import dev.barkport.hdf5.read.Hdf5File;
import dev.barkport.hdf5.read.Hdf5Group;
import dev.barkport.hdf5.read.Hdf5Node;
import dev.barkport.hdf5.read.Hdf5Object;
import dev.barkport.hdf5.read.Reopened;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Compares a data file with a stated checksum. Syncopy takes that before it closes the file, so besides the file as it
 * is, the states that it had then count. Each of them covers every byte that is converted.
 */
record DataFileCheck(ObjectPath path, String stated, MessageDigest digest, Context context) {
    private static final int BLOCK_BYTES = 256 << 10;

    // Positions in an HDF5 superblock of version 0, which is what Syncopy writes.
    private static final int SUPERBLOCK_VERSION = 8;
    private static final int OPEN_FLAG = 20;

    boolean passes() throws IOException {
        return matchesNewlySaved()
                || matches(ByteBuffer.allocate(0), Files.size(path.data()), ByteBuffer.allocate(0))
                || matchesSavedInPlace();
    }

    /** A new file was complete, but HDF5 marked it as open for writing. */
    private boolean matchesNewlySaved() throws IOException {
        byte[] head = FileIo.head(path.data(), OPEN_FLAG + 1);
        return head.length > OPEN_FLAG
                && head[SUPERBLOCK_VERSION] == 0
                && head[OPEN_FLAG] == 0
                && matches(
                        ByteBuffer.wrap(head).put(OPEN_FLAG, (byte) 1),
                        Files.size(path.data()),
                        ByteBuffer.allocate(0));
    }

    /** An export had its new data and trials, but still its old root, with which the present one must agree. */
    private boolean matchesSavedInPlace() throws IOException {
        try (Hdf5File file = Hdf5File.open(path.data())) {
            Reopened then = file.reopened().orElse(null);
            return then != null
                    && matches(then.superblock(), then.rootAddress(), then.rootHeader())
                    && contents(then.root()).equals(contents(file.root()));
        } catch (BarkportException damaged) {
            context.checkCancelled();
            return false;
        }
    }

    /** All that is read of a root: where its members lie, and the attributes that saving does not write anew. */
    private Set<List<?>> contents(Hdf5Group root) throws IOException {
        Set<List<?>> contents = new HashSet<>();
        for (Hdf5Node member : root.children()) {
            contents.add(member instanceof Hdf5Object object ? List.of(object.name(), object.id()) : List.of(member));
        }
        for (Hdf5Attribute attribute : root.attributes()) {
            if (!path.kind().headerFields().contains(attribute.name())) {
                contents.add(List.of(attribute.name(), attribute.value()));
            }
        }
        return contents;
    }

    /** Hashes the file up to {@code end}, with {@code head} in place of its first bytes, and then {@code tail}. */
    private boolean matches(ByteBuffer head, long end, ByteBuffer tail) throws IOException {
        ByteBuffer block = Buffers.take(BLOCK_BYTES);
        try (FileChannel file = FileChannel.open(path.data())) {
            digest.update(head);
            for (long position = head.limit(); position < end; position += BLOCK_BYTES) {
                context.checkCancelled();
                FileIo.read(
                        file, position, block.clear().limit((int) Math.min(BLOCK_BYTES, end - position)), path.data());
                digest.update(block.flip());
            }
            digest.update(tail);
        } finally {
            Buffers.give(block);
        }
        return Checksums.hex(digest).equals(stated);
    }
}
