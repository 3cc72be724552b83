package dev.barkport.hdf5.read.dataset;

import dev.barkport.hdf5.read.datatype.StoredType;
import dev.barkport.hdf5.read.file.Hdf5Fault;
import dev.barkport.hdf5.read.file.Hdf5Input;
import java.io.IOException;
import java.nio.ByteBuffer;

/** The elements of a dataset as they are stored, numbered in row-major order. Any thread may read them. */
public interface ElementStorage {
    /** How many bytes to read at a time where they must be converted, so that they stay in a core's cache. */
    int CONVERSION_BYTES = 1 << 20;

    static int elementsPerConversion(StoredType type, int wanted) {
        return Math.max(1, Math.min(wanted, CONVERSION_BYTES / type.size()));
    }

    /** Fills a little-endian buffer, from index 0 to its limit, with the elements from {@code first} on. */
    void read(long first, ByteBuffer into) throws IOException;

    /** How many frames are decoded at once. */
    default long granule() {
        return 1;
    }

    default boolean isCompressed() {
        return false;
    }

    /** Elements in one piece of the file. */
    record Contiguous(Hdf5Input input, long address, int elementBytes) implements ElementStorage {
        @Override
        public void read(long first, ByteBuffer into) throws IOException {
            input.read(address + first * elementBytes, into, 0, into.limit());
        }
    }

    /** Elements inside the object header. */
    record Compact(ByteBuffer bytes, int elementBytes) implements ElementStorage {
        @Override
        public void read(long first, ByteBuffer into) {
            into.put(0, bytes, (int) first * elementBytes, into.limit());
        }
    }

    /** Elements that were never written: repeats of a pattern, which is one element or some zeros. */
    record FillValue(ByteBuffer pattern) implements ElementStorage {
        static final FillValue ZEROS = new FillValue(ByteBuffer.allocate(4096));

        @Override
        public void read(long first, ByteBuffer into) {
            fill(into, 0, into.limit());
        }

        void fill(ByteBuffer into, int index, int count) {
            int done = Math.min(pattern.limit(), count);
            into.put(index, pattern, 0, done);
            while (done < count) {
                int more = Math.min(done, count - done);
                into.put(index + done, into, index, more);
                done += more;
            }
        }
    }

    /** Elements that cannot be read, for a reason that is no damage. */
    record Unreadable(String reason) implements ElementStorage {
        @Override
        public void read(long first, ByteBuffer into) {
            throw Hdf5Fault.unsupported(reason);
        }
    }
}
