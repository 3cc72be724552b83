package dev.barkport.syncopy.object;

import dev.barkport.common.FileIo;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Buffers;
import dev.barkport.format.Context;
import dev.barkport.hdf5.read.Hdf5Attribute;
import dev.barkport.hdf5.read.Hdf5File;
import dev.barkport.hdf5.read.Hdf5Group;
import dev.barkport.hdf5.read.Hdf5Node;
import dev.barkport.hdf5.read.Hdf5Object;
import dev.barkport.hdf5.read.OpenFileSnapshot;
import dev.barkport.syncopy.array.Sha1Digests;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Compares a data file with the checksum in its {@code .info} file. Syncopy takes the checksum before it closes the file,
 * so the states that the file had then are tried too. Each of them covers every byte that is converted.
 */
public final class DataFileChecksum {
    /** By the number of hex digits, since files name {@code openssl_sha1} whatever they used. */
    private static final Map<Integer, List<String>> ALGORITHMS = Map.of(
            32, List.of("MD5"),
            40, List.of("SHA-1"),
            56, List.of("SHA-224", "SHA3-224"),
            64, List.of("SHA-256", "SHA3-256"),
            96, List.of("SHA-384", "SHA3-384"),
            128, List.of("SHA-512", "SHA3-512"));

    /** Fits a core's cache, and hides the cost of a system call. */
    private static final int BLOCK_BYTES = 256 << 10;

    // Positions in a superblock of version 0, which Syncopy writes: HDF5 File Format Specification, section II.A.
    private static final int SUPERBLOCK_VERSION = 8;
    private static final int OPEN_FLAG = 20;

    private final ObjectPath path;
    private final String stated;
    private final MessageDigest digest;
    private final Context context;

    private DataFileChecksum(ObjectPath path, String stated, MessageDigest digest, Context context) {
        this.path = path;
        this.stated = stated;
        this.digest = digest;
        this.context = context;
    }

    /** Fails unless the data file has the checksum that its {@code .info} states, or had it while Syncopy held it open. */
    public static void check(ObjectPath path, InfoFields info, Context context) throws IOException {
        String stated = Values.text(info.get(InfoFields.CHECKSUM), "").strip().toLowerCase(Locale.ROOT);
        if (stated.isEmpty()) {
            context.warn("no-checksum", path.info().toString(), "it states no checksum, so damage would go unnoticed");
            return;
        }
        for (String algorithm : ALGORITHMS.getOrDefault(stated.length(), List.of())) {
            if (new DataFileChecksum(path, stated, digest(algorithm), context).passes()) {
                return;
            }
        }
        throw new BarkportException(
                "checksum-mismatch",
                path.data().toString(),
                "it does not have the checksum in its .info file, so it is damaged or was changed",
                "restore it; or, if Syncopy saved it in place, which can leave a wrong checksum, use -O spy.checksum=ignore");
    }

    private static MessageDigest digest(String algorithm) {
        try {
            return MessageDigest.getInstance(algorithm);
        } catch (NoSuchAlgorithmException missing) {
            throw new IllegalStateException("this Java has no " + algorithm, missing);
        }
    }

    private boolean passes() throws IOException {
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

    /** A file saved in place had its new data and trials, but its old root header. The present root must agree with that. */
    private boolean matchesSavedInPlace() throws IOException {
        try (Hdf5File file = Hdf5File.open(path.data())) {
            OpenFileSnapshot whileOpen = file.snapshotWhileOpen().orElse(null);
            return whileOpen != null
                    && matches(whileOpen.superblock(), whileOpen.rootAddress(), whileOpen.rootHeader())
                    && rootContents(whileOpen.root()).equals(rootContents(file.root()));
        } catch (BarkportException damaged) {
            context.checkCancelled();
            return false;
        }
    }

    /** All that is read of a root: where its members lie, and the attributes that saving does not write anew. */
    private Set<List<?>> rootContents(Hdf5Group root) throws IOException {
        Set<List<?>> rootContents = new HashSet<>();
        for (Hdf5Node member : root.children()) {
            rootContents.add(
                    member instanceof Hdf5Object object ? List.of(object.name(), object.id()) : List.of(member));
        }
        for (Hdf5Attribute attribute : root.attributes()) {
            if (!path.kind().headerFields().contains(attribute.name())) {
                rootContents.add(List.of(attribute.name(), attribute.value()));
            }
        }
        return rootContents;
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
        return Sha1Digests.hex(digest).equals(stated);
    }
}
