package dev.barkport.hdf5.read.infrastructure;

import dev.barkport.hdf5.read.file.Hdf5Input;
import dev.barkport.hdf5.read.file.Hdf5Limits;
import dev.barkport.hdf5.read.file.MetadataCursor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Fetches variable-length elements from the global heap (section III.E), for one thread and up to a limit on their
 * total size. jHDF's heap makes several objects for each element.
 */
public final class GlobalHeap {
    /** The header of a collection, and that of each object in it. */
    private static final int PREFIX_BYTES = 16;

    private static final ByteBuffer EMPTY = ByteBuffer.allocate(0);

    private static final Hdf5Input.CacheId<Long, Collection> COLLECTIONS = new Hdf5Input.CacheId<>(8 << 20);

    /** One block of the heap. */
    static final class Collection {
        private final long address;
        private final MetadataCursor block;

        /** Where each object begins, by its index; 0 for none. */
        private int[] starts = new int[64];

        private Collection(long address, MetadataCursor block) {
            this.address = address;
            this.block = block.seek(PREFIX_BYTES);
            while (block.remaining() >= PREFIX_BYTES) {
                int start = block.position() + PREFIX_BYTES;
                int index = block.u16();
                // The index 0 marks the free space, which comes last.
                if (index == 0) {
                    break;
                } else if (index >= starts.length) {
                    starts = Arrays.copyOf(starts, 2 * index);
                }
                starts[index] = start;
                // Past a reference count and reserved bytes.
                long size = block.skip(6).length();
                block.seek(start).take(size);
                // Objects are padded to a multiple of 8 bytes.
                block.skip(Math.min(-size & 7, block.remaining()));
            }
        }
    }

    private final Hdf5Input input;
    private @Nullable Collection last;
    private long fetched;

    private ByteBuffer bytes = EMPTY;
    private int start;

    public GlobalHeap(Hdf5Input input) {
        this.input = input;
    }

    /**
     * Looks up the element that is described at the position of {@code stored}, and returns its number of items. They
     * are in {@link #bytes} from {@link #start} on.
     */
    public int fetch(MetadataCursor stored, int itemBytes) throws IOException {
        long count = stored.u32();
        long address = stored.address();
        long index = stored.u32();
        if (count == 0 || address == 0) {
            bytes = EMPTY;
            start = 0;
            return 0;
        }
        fetched += count * itemBytes;
        Hdf5Limits.check(fetched, Hdf5Limits.METADATA_BYTES, "bytes of variable-length data in one read");
        Collection collection = collection(address);
        int[] starts = collection.starts;
        bytes = collection.block.bytes();
        start = index < starts.length ? starts[(int) index] : 0;
        // The object's own size lies just before it.
        if (start == 0 || count * itemBytes > Integer.toUnsignedLong(bytes.getInt(start - Long.BYTES))) {
            throw collection.block.damaged("lacks an element of variable length");
        }
        return (int) count;
    }

    /** Like {@link #fetch}, for a string; any terminator is left out. */
    public int fetchText(MetadataCursor stored) throws IOException {
        int length = fetch(stored, 1);
        while (length > 0 && bytes.get(start + length - 1) == 0) {
            length--;
        }
        return length;
    }

    /** An object that is no element of a dataset or attribute, by the address of its collection and its index. */
    public MetadataCursor object(long address, long index) throws IOException {
        Collection collection = collection(address);
        int objectStart = index < collection.starts.length ? collection.starts[(int) index] : 0;
        if (objectStart == 0) {
            throw collection.block.damaged("lacks an object");
        }
        return collection.block.fromStart().seek(objectStart);
    }

    public ByteBuffer bytes() {
        return bytes;
    }

    public int start() {
        return start;
    }

    private Collection collection(long address) throws IOException {
        Collection collection = last != null && last.address == address
                ? last
                : input.cache(COLLECTIONS).get(address);
        if (collection == null) {
            long size =
                    input.metadata(address, PREFIX_BYTES).expect("GCOL").skip(4).length();
            collection = new Collection(address, input.metadata(address, size));
            input.cache(COLLECTIONS).add(address, collection, size + 4L * collection.starts.length);
        }
        last = collection;
        return collection;
    }
}
