package dev.barkport.hdf5.write.infrastructure;

import dev.barkport.hdf5.write.file.SequentialOutput;
import dev.barkport.hdf5.write.file.StructureBuilder;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Stores variable-length values in the global heap (section III.E). A collection is reserved in the output and filled
 * for as long as it has not been flushed, so that many datasets and attributes share one, and nothing is ever written
 * twice.
 */
public final class GlobalHeapWriter {
    /** A length, the address of a collection, and an index in it. */
    public static final int REFERENCE_BYTES = 16;

    /** The header of a collection and that of an object have the same size. */
    private static final int HEADER_BYTES = 16;

    /** The least that the specification allows. */
    private static final int MIN_COLLECTION_BYTES = 4096;
    /** The most that the output can reserve; a larger value gets a collection of its own. */
    private static final int MAX_COLLECTION_BYTES = 64 << 10;

    private final SequentialOutput out;
    private ByteBuffer collection = ByteBuffer.allocate(0);
    private long address;
    private int objects;
    private long expectedBytes;

    public GlobalHeapWriter(SequentialOutput out) {
        this.out = out;
    }

    /** The room that a value takes in a collection. */
    public static int footprint(int bytes) {
        return HEADER_BYTES + ((bytes + 7) & ~7);
    }

    /** Announces the footprint of the values that follow, which then get fewer and larger collections. */
    public void expect(long bytes) {
        expectedBytes = bytes;
    }

    /**
     * Stores some bytes of {@code source}, and puts the reference to them at an index of {@code into}.
     *
     * @param elementBytes the size of an element, since a reference counts elements
     */
    public void put(ByteBuffer source, int from, int bytes, int elementBytes, ByteBuffer into, int index)
            throws IOException {
        int footprint = footprint(bytes);
        if (HEADER_BYTES + footprint > MAX_COLLECTION_BYTES) {
            putAlone(source.slice(from, bytes));
        } else {
            if (footprint > collection.remaining() || !out.isPending(address)) {
                open(footprint);
            }
            int at = collection.position();
            collection.putLong(at, ++objects).putLong(at + 8, bytes).put(at + HEADER_BYTES, source, from, bytes);
            collection.position(at + footprint);
            markFreeSpace();
        }
        expectedBytes -= footprint;
        into.putInt(index, bytes / elementBytes).putLong(index + 4, address).putInt(index + 12, objects);
    }

    private void open(int footprint) throws IOException {
        long wanted = HEADER_BYTES + Math.max(footprint, expectedBytes);
        int size = (int) Math.max(MIN_COLLECTION_BYTES, Math.min(wanted, MAX_COLLECTION_BYTES));
        out.align(8);
        address = out.position();
        objects = 0;
        collection = out.reserve(size).put(header(size).buffer());
    }

    /** Free space is an object with the index 0, unless it is too small for a header. */
    private void markFreeSpace() {
        if (collection.remaining() >= HEADER_BYTES) {
            collection.putLong(collection.position() + 8, collection.remaining());
        }
    }

    private void putAlone(ByteBuffer value) throws IOException {
        int bytes = value.remaining();
        collection = ByteBuffer.allocate(0);
        objects = 1;
        out.align(8);
        address = out.write(header(HEADER_BYTES + footprint(bytes)).u64(objects).u64(bytes));
        out.write(value);
        out.align(8);
    }

    private static StructureBuilder header(int collectionBytes) {
        return new StructureBuilder().text("GCOL").u32(1).u64(collectionBytes);
    }
}
