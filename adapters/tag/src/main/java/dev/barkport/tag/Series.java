package dev.barkport.tag;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.barkport.model.Cells;
import dev.barkport.model.ElementType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A growing list of integers that takes about a byte for each if they rise steadily, as times and positions do. Once it
 * is complete, any thread may read it through a cursor of its own.
 */
final class Series {
    private static final int BLOCK = 2048;
    private static final int MAX_VARINT_BYTES = 10;

    private final Store store;
    private long[] addresses = new long[1];
    private long size;
    private long shift;
    private long last = Long.MIN_VALUE;
    private boolean falls;

    /** The unfinished block: how each step differs from the step before, as zigzag varints. */
    private byte[] pending = new byte[64];

    private int used;
    private long previous;
    private long previousStep;

    Series(Store store) {
        this.store = store;
    }

    long size() {
        return size;
    }

    /** Whether any value is less than the one before it. */
    boolean falls() {
        return falls;
    }

    void add(long value) throws IOException {
        if (used + MAX_VARINT_BYTES > pending.length) {
            pending = Arrays.copyOf(pending, 2 * pending.length);
        }
        long change = value - previous - previousStep;
        long rest = (change << 1) ^ (change >> 63);
        for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
            pending[used++] = (byte) (rest | 0x80);
        }
        pending[used++] = (byte) rest;
        previousStep = value - previous;
        previous = value;
        falls |= value < last;
        last = value;
        if (++size % BLOCK == 0) {
            finishBlock();
        }
    }

    private void finishBlock() throws IOException {
        int block = (int) (size / BLOCK - 1);
        addresses = block < addresses.length ? addresses : Arrays.copyOf(addresses, 2 * block);
        addresses[block] = store.put(pending, used);
        used = 0;
        previous = 0;
        previousStep = 0;
    }

    /** Adds an amount to every value, once all are there. */
    void shift(long amount) {
        shift += amount;
    }

    boolean sameAs(Series other) throws IOException {
        Cursor mine = cursor();
        Cursor theirs = other.cursor();
        boolean same = size == other.size;
        for (long i = 0; same && i < size; i++) {
            same = mine.get(i) == theirs.get(i);
        }
        return same;
    }

    /** Some values as a column of a type whose bits they are. */
    Cells cells(ElementType type, long first, int count) throws IOException {
        long[] values = new long[count];
        Cursor cursor = cursor();
        for (int done = 0; done < count; ) {
            done += cursor.copy(first + done, values, done);
        }
        if (type == ElementType.INT64) {
            return Cells.of(values);
        }
        ByteBuffer bytes = ByteBuffer.allocate(count * type.size()).order(LITTLE_ENDIAN);
        for (int i = 0; i < count; i++) {
            Field.putBits(bytes, i * type.size(), type.size(), values[i]);
        }
        return Cells.of(type, bytes);
    }

    Cursor cursor() {
        return new Cursor();
    }

    /** Remembers two neighbouring blocks, so that looking back and ahead is cheap. */
    final class Cursor {
        private final long[] values = new long[(int) Math.min(size, 2L * BLOCK)];
        private final long[] loaded = {-1, -1};

        long get(long index) throws IOException {
            long block = index / BLOCK;
            if (loaded[(int) block & 1] != block) {
                load((int) block);
            }
            return values[(int) index & (2 * BLOCK - 1)];
        }

        /** Copies values up to the end of their block or of the array, and returns their number. */
        private int copy(long index, long[] into, int at) throws IOException {
            into[at] = get(index);
            int count = Math.min(into.length - at, BLOCK - (int) (index % BLOCK));
            System.arraycopy(values, (int) index & (2 * BLOCK - 1), into, at, count);
            return count;
        }

        private void load(int block) throws IOException {
            int count = (int) Math.min(BLOCK, size - (long) block * BLOCK);
            byte[] bytes = count < BLOCK ? pending : store.get(addresses[block]);
            long value = shift;
            long step = 0;
            for (int i = 0, at = 0; i < count; i++) {
                long zigzag = 0;
                int bits = 0;
                do {
                    zigzag |= (bytes[at] & 0x7fL) << bits;
                    bits += 7;
                } while (bytes[at++] < 0);
                step += (zigzag >>> 1) ^ -(zigzag & 1);
                value += step;
                values[(block & 1) * BLOCK + i] = value;
            }
            loaded[block & 1] = block;
        }
    }
}
