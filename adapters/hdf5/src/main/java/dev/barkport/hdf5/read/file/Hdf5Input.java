package dev.barkport.hdf5.read.file;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.barkport.common.Slf4jWarnings;
import dev.barkport.format.BarkportException;
import io.jhdf.Superblock;
import io.jhdf.exceptions.HdfChecksumMismatchException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import org.slf4j.LoggerFactory;

/**
 * An open file: its superblock (section II.A), its bytes by HDF5 address and within bounds, and the caches that its
 * objects share.
 */
public final class Hdf5Input implements Closeable {
    /** The address of something that was never written. */
    public static final long UNDEFINED = -1;

    /** Small pieces of metadata are read and cached by pages of this size. */
    private static final int PAGE_BYTES = 1024;
    /** Version 2, with addresses of 8 bytes. No file that holds anything is shorter. */
    private static final int SMALLEST_SUPERBLOCK = 48;

    /** A driver's id comes first in its block, and after at most a few short messages in an extension. */
    private static final int DRIVER_ID_WITHIN_BYTES = 128;

    /** A channel reads into the heap through a direct buffer of the same size, which the thread then keeps. */
    private static final int MAX_HEAP_READ = 1 << 20;

    /** Parsing that may throw any runtime exception on a damaged file. */
    @FunctionalInterface
    public interface Reading<T> {
        T run() throws IOException;
    }

    /** Throws if a structure is not sound. */
    @FunctionalInterface
    public interface Verifier {
        void verify(MetadataCursor block);
    }

    /** Names a cache that each open file has one of. The class that fills the cache holds its id in a constant. */
    public static final class CacheId<K, V> {
        private final long capacityInBytes;

        public CacheId(long capacityInBytes) {
            this.capacityInBytes = capacityInBytes;
        }

        private LruCache<K, V> newCache() {
            return new LruCache<>(capacityInBytes);
        }
    }

    private final Map<CacheId<?, ?>, LruCache<?, ?>> caches = new ConcurrentHashMap<>();
    private final LruCache<Long, byte[]> pages = new LruCache<>(1 << 20);

    /** By address and size. */
    private final LruCache<List<Long>, ByteBuffer> verified = new LruCache<>(8 << 20);

    private final Set<String> latin1Names = new ConcurrentSkipListSet<>();

    private final Path file;
    private final FileChannel channel;
    private final long base;
    private final long size;
    private final Superblock superblock;
    private final boolean resolvesReferences;

    static {
        Slf4jWarnings.mutedDuring(LoggerFactory::getILoggerFactory);
    }

    private Hdf5Input(Path file, FileChannel channel, boolean resolvesReferences) throws IOException {
        this.resolvesReferences = resolvesReferences;
        this.file = file;
        this.channel = channel;
        base = SuperblockSearch.find(channel);
        if (base < 0) {
            throw Hdf5Fault.notHdf5();
        }
        size = channel.size() - base;
        if (size < SMALLEST_SUPERBLOCK) {
            throw Hdf5Fault.truncated("it ends within its first header");
        }
        superblock = Superblock.readSuperblock(channel, base);
        long declared = declaredSize();
        // A family that is short enough lies whole in its first file.
        if (usesDriver("NCSAmult")) {
            throw Hdf5Fault.oneOfSeveralFiles("split");
        } else if (declared > size && usesDriver("NCSAfami")) {
            throw Hdf5Fault.oneOfSeveralFiles("family");
        } else if (declared > size) {
            throw Hdf5Fault.truncated("it has " + (base + size) + " of its " + (base + declared) + " bytes");
        }
        if (Integer.bitCount(addressSize()) != 1 || Integer.bitCount(lengthSize()) != 1 || lengthSize() > 8) {
            throw Hdf5Fault.damaged("its superblock is not valid");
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
        ByteBuffer start = metadata(address, Math.min(DRIVER_ID_WITHIN_BYTES, size - address))
                .bytes();
        return ISO_8859_1.decode(start).toString().contains(id);
    }

    public static Hdf5Input open(Path file, boolean resolvesReferences) throws IOException {
        FileChannel channel = FileChannel.open(file);
        try {
            return translateFailures(file, "", () -> new Hdf5Input(file, channel, resolvesReferences));
        } catch (IOException failure) {
            channel.close();
            throw failure;
        }
    }

    /**
     * Runs a reading of the object at a path, and gives its failure a place. Parsers leave it to buffers and exact
     * arithmetic to notice nonsense, so any runtime exception means damage.
     */
    public <T> T translateFailures(String path, Reading<T> reading) throws IOException {
        return translateFailures(file, path, reading);
    }

    private static <T> T translateFailures(Path file, String path, Reading<T> reading) throws IOException {
        try {
            return reading.run();
        } catch (RuntimeException failure) {
            throw explain(failure, path.isEmpty() ? file.toString() : file + ", " + path);
        }
    }

    private static BarkportException explain(RuntimeException failure, String place) {
        if (failure instanceof Hdf5Fault fault) {
            return fault.at(place, failure);
        }
        String detail = failure instanceof HdfChecksumMismatchException
                ? "its superblock fails its checksum"
                : "its HDF5 structures are not valid";
        return Hdf5Fault.damaged(detail).at(place, failure);
    }

    @SuppressWarnings("unchecked") // A cache is stored under an id of its own types.
    public <K, V> LruCache<K, V> cache(CacheId<K, V> id) {
        return (LruCache<K, V>) caches.computeIfAbsent(id, any -> id.newCache());
    }

    /** Whether object references are read as the paths of their targets. */
    public boolean resolvesReferences() {
        return resolvesReferences;
    }

    public Superblock superblock() {
        return superblock;
    }

    public int addressSize() {
        return superblock.getSizeOfOffsets();
    }

    public int lengthSize() {
        return superblock.getSizeOfLengths();
    }

    /** The file offset of address 0. */
    public long base() {
        return base;
    }

    public long size() {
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
    public Set<String> latin1Names() {
        return latin1Names;
    }

    public long rootAddress() throws IOException {
        if (superblock instanceof Superblock.SuperblockV0V1 old) {
            // The root's symbol table entry (III.C) has the offset of a name, and then the address.
            return metadata(old.getRootGroupSymbolTableAddress() - base + lengthSize(), addressSize())
                    .address();
        }
        return ((Superblock.SuperblockV2V3) superblock).getRootGroupObjectHeaderAddress();
    }

    /** Turns the undefined address, which is all ones in however many bytes an address has, into {@link #UNDEFINED}. */
    public long address(long raw) {
        return raw == -1L >>> (64 - 8 * addressSize()) ? UNDEFINED : raw;
    }

    public void checkBounds(long address, long count) {
        if (address < 0 || count < 0 || count > size - address) {
            throw Hdf5Fault.damaged("it refers to " + Long.toUnsignedString(count) + " bytes at byte "
                    + Long.toUnsignedString(base + address) + ", beyond its end");
        }
    }

    /** Reads data straight into {@code count} bytes from an index of a buffer. */
    public void read(long address, ByteBuffer into, int index, int count) throws IOException {
        checkBounds(address, count);
        ByteBuffer window = into.slice(index, count);
        while (window.position() < count) {
            window.limit(
                    into.isDirect() ? count : window.position() + Math.min(MAX_HEAP_READ, count - window.position()));
            if (channel.read(window, base + address + window.position()) < 0) {
                throw Hdf5Fault.truncated("it became shorter while it was read");
            }
        }
    }

    /** A copy of some metadata. Small pieces lie close together, so they are read by the page. */
    public MetadataCursor metadata(long address, long count) throws IOException {
        checkBounds(address, count);
        ByteBuffer bytes = ByteBuffer.allocate(Hdf5Limits.check(count, Hdf5Limits.METADATA_BYTES, "bytes of metadata"));
        if (count > PAGE_BYTES) {
            read(address, bytes, 0, bytes.limit());
        } else {
            for (long at = address; bytes.hasRemaining(); at = address + bytes.position()) {
                int offset = (int) (at % PAGE_BYTES);
                bytes.put(page(at - offset), offset, Math.min(bytes.remaining(), PAGE_BYTES - offset));
            }
        }
        return new MetadataCursor(this, address, bytes.clear().order(LITTLE_ENDIAN));
    }

    /** Like {@link #metadata}, for a structure that is read often: it is verified once, and then cached. */
    public MetadataCursor cachedMetadata(long address, long count, Verifier check) throws IOException {
        List<Long> extent = List.of(address, count);
        ByteBuffer bytes = verified.get(extent);
        if (bytes == null) {
            MetadataCursor block = metadata(address, count);
            check.verify(block);
            bytes = verified.add(extent, block.bytes(), count);
        }
        return new MetadataCursor(this, address, bytes);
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
