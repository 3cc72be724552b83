package dev.barkport.hdf5.read;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.barkport.format.BarkportException;
import io.jhdf.Superblock;
import io.jhdf.exceptions.HdfChecksumMismatchException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;

/** The bytes of an open file, by HDF5 address and within bounds, and the caches that its objects share. */
final class Source implements Closeable {
    /** The address of something that was never written. */
    static final long UNDEFINED = -1;

    private static final int PAGE_BYTES = 1024;
    private static final int SMALLEST_SUPERBLOCK = 48;

    /** A driver's id comes first in its block, and after at most a few short messages in an extension. */
    private static final int DRIVER_ID_WITHIN_BYTES = 128;

    /** A channel reads into the heap through a direct buffer of the same size, which the thread then keeps. */
    private static final int MAX_HEAP_READ = 1 << 20;

    /** Reading that may come upon anything. */
    @FunctionalInterface
    interface Reading<T> {
        T run() throws IOException;
    }

    /** Throws if a structure is not sound. */
    @FunctionalInterface
    interface Check {
        void verify(Block block);
    }

    private record Extent(long address, long size) {}

    final Lru<Long, Header> headers = new Lru<>(1 << 20);
    final Lru<ByteBuffer, Hdf5Type> types = new Lru<>(1 << 20);
    final Lru<Long, GlobalHeap.Collection> collections = new Lru<>(8 << 20);
    final Lru<ChunkedStorage.Key, ChunkedStorage.Decoded> chunks = new Lru<>(64 << 20);
    private final Lru<Long, byte[]> pages = new Lru<>(1 << 20);
    private final Lru<Extent, ByteBuffer> nodes = new Lru<>(8 << 20);

    private final Set<String> latin1Names = new ConcurrentSkipListSet<>();

    private final Path file;
    private final FileChannel channel;
    private final long base;
    private final long size;
    private final Superblock superblock;

    static {
        QuietLogging.start();
    }

    private Source(Path file, FileChannel channel) throws IOException {
        this.file = file;
        this.channel = channel;
        base = Hdf5Signature.find(channel);
        if (base < 0) {
            throw Fault.foreign();
        }
        size = channel.size() - base;
        if (size < SMALLEST_SUPERBLOCK) {
            throw Fault.truncated("it ends within its first header");
        }
        superblock = Superblock.readSuperblock(channel, base);
        long declared = declaredSize();
        // A family that is short enough lies whole in its first file.
        if (usesDriver("NCSAmult")) {
            throw Fault.oneOfSeveralFiles("split");
        } else if (declared > size && usesDriver("NCSAfami")) {
            throw Fault.oneOfSeveralFiles("family");
        } else if (declared > size) {
            throw Fault.truncated("it has " + (base + size) + " of its " + (base + declared) + " bytes");
        }
        if (Integer.bitCount(addressSize()) != 1 || Integer.bitCount(lengthSize()) != 1 || lengthSize() > 8) {
            throw Fault.damaged("its superblock is not valid");
        }
    }

    /** Looks for a driver's id in the driver information block (II.B), or in the superblock extension (II.C). */
    private boolean usesDriver(String id) throws IOException {
        long address = superblock instanceof Superblock.SuperblockV0V1 old
                ? old.getDriverInformationBlockAddress()
                : ((Superblock.SuperblockV2V3) superblock).getSuperblockExtensionAddress();
        if (address < 0 || address >= size) {
            return false;
        }
        ByteBuffer start =
                block(address, Math.min(DRIVER_ID_WITHIN_BYTES, size - address)).bytes();
        return ISO_8859_1.decode(start).toString().contains(id);
    }

    static Source open(Path file) throws IOException {
        FileChannel channel = FileChannel.open(file);
        try {
            return guard(file, "", () -> new Source(file, channel));
        } catch (IOException failure) {
            channel.close();
            throw failure;
        }
    }

    /**
     * Runs a reading of the object at a path, and gives its failure a place. Parsers leave it to buffers and exact
     * arithmetic to notice nonsense, so any runtime exception means damage.
     */
    <T> T guard(String path, Reading<T> reading) throws IOException {
        return guard(file, path, reading);
    }

    private static <T> T guard(Path file, String path, Reading<T> reading) throws IOException {
        try {
            return reading.run();
        } catch (RuntimeException failure) {
            throw explain(failure, path.isEmpty() ? file.toString() : file + ", " + path);
        }
    }

    private static BarkportException explain(RuntimeException failure, String place) {
        if (failure instanceof Fault fault) {
            return fault.at(place, failure);
        }
        return Fault.damaged(
                        failure instanceof HdfChecksumMismatchException
                                ? "its superblock fails its checksum"
                                : "its HDF5 structures are not valid")
                .at(place, failure);
    }

    Superblock superblock() {
        return superblock;
    }

    int addressSize() {
        return superblock.getSizeOfOffsets();
    }

    int lengthSize() {
        return superblock.getSizeOfLengths();
    }

    /** The file offset of address 0. */
    long base() {
        return base;
    }

    long size() {
        return size;
    }

    /** The size that the superblock states, which a sound file has exactly. */
    long declaredSize() {
        return superblock.getEndOfFileAddress() - superblock.getBaseAddressByte();
    }

    Path file() {
        return file;
    }

    /** The names met so far that are not UTF-8, to which parsers add. */
    Set<String> latin1Names() {
        return latin1Names;
    }

    long rootAddress() throws IOException {
        if (superblock instanceof Superblock.SuperblockV0V1 old) {
            return block(old.getRootGroupSymbolTableAddress() - base + lengthSize(), addressSize())
                    .address();
        }
        return ((Superblock.SuperblockV2V3) superblock).getRootGroupObjectHeaderAddress();
    }

    /** An address that jHDF has read: it knows the undefined one only at eight bytes. */
    long address(long raw) {
        return raw == -1L >>> (64 - 8 * addressSize()) ? UNDEFINED : raw;
    }

    void checkBounds(long address, long count) {
        if (address < 0 || count < 0 || count > size - address) {
            throw Fault.damaged("it refers to " + Long.toUnsignedString(count) + " bytes at byte "
                    + Long.toUnsignedString(base + address) + ", beyond its end");
        }
    }

    /** Reads data straight into {@code count} bytes from an index of a buffer. */
    void read(long address, ByteBuffer into, int index, int count) throws IOException {
        checkBounds(address, count);
        ByteBuffer window = into.slice(index, count);
        while (window.position() < count) {
            window.limit(
                    into.isDirect() ? count : window.position() + Math.min(MAX_HEAP_READ, count - window.position()));
            if (channel.read(window, base + address + window.position()) < 0) {
                throw Fault.truncated("it became shorter while it was read");
            }
        }
    }

    /** A copy of some metadata. Small pieces lie close together, so they are read by the page. */
    Block block(long address, long count) throws IOException {
        checkBounds(address, count);
        ByteBuffer bytes = ByteBuffer.allocate(Limits.check(count, Limits.BLOCK_BYTES, "bytes of metadata"));
        if (count > PAGE_BYTES) {
            read(address, bytes, 0, bytes.limit());
        } else {
            for (long at = address; bytes.hasRemaining(); at = address + bytes.position()) {
                int offset = (int) (at % PAGE_BYTES);
                bytes.put(page(at - offset), offset, Math.min(bytes.remaining(), PAGE_BYTES - offset));
            }
        }
        return new Block(this, address, bytes.clear().order(LITTLE_ENDIAN));
    }

    /** A structure that is looked into often, and so is checked once and then kept for a while. */
    Block node(long address, long count, Check check) throws IOException {
        Extent extent = new Extent(address, count);
        ByteBuffer bytes = nodes.get(extent);
        if (bytes == null) {
            Block block = block(address, count);
            check.verify(block);
            bytes = nodes.add(extent, block.bytes(), count);
        }
        return new Block(this, address, bytes);
    }

    private byte[] page(long address) throws IOException {
        byte[] page = pages.get(address);
        if (page == null) {
            page = new byte[(int) Math.min(PAGE_BYTES, size - address)];
            read(address, ByteBuffer.wrap(page), 0, page.length);
            pages.add(address, page, page.length);
        }
        return page;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
