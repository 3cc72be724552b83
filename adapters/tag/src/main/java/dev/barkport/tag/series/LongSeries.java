package dev.barkport.tag.series;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.barkport.model.Cells;
import dev.barkport.model.ElementType;
import dev.barkport.tag.buffer.RecordField;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A growing list of integers that takes about a byte for each if they rise steadily, as times and positions do. Once it
 * is complete, any thread may read it through a cursor of its own.
 */
public final class LongSeries {
    /** Values are decoded a block at a time. At its worst a block stays below the 64 KiB that the store takes. */
    private static final int BLOCK_VALUES = 2048;

    private static final int MAX_VARINT_BYTES = 10;

    private final SeriesStore store;
    /** Where the store keeps each finished block. */
    private long[] addresses = new long[1];

    private long size;
    private long shift;
    private long last = Long.MIN_VALUE;
    private boolean decreases;

    /** The unfinished block: how each step differs from the step before, as zigzag varints. */
    private byte[] pending = new byte[64];

    private int pendingBytes;
    private long previous;
    private long previousStep;

    public LongSeries(SeriesStore store) {
        this.store = store;
    }

    public long size() {
        return size;
    }

    /** Whether any value is less than the one before it. */
    public boolean decreases() {
        return decreases;
    }

    public void add(long value) throws IOException {
        if (pendingBytes + MAX_VARINT_BYTES > pending.length) {
            pending = Arrays.copyOf(pending, 2 * pending.length);
        }
        long change = value - previous - previousStep;
        // Zigzag coding moves the sign to the lowest bit, so that small changes either way take one byte.
        long rest = (change << 1) ^ (change >> 63);
        for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
            pending[pendingBytes++] = (byte) (rest | 0x80);
        }
        pending[pendingBytes++] = (byte) rest;
        previousStep = value - previous;
        previous = value;
        decreases |= value < last;
        last = value;
        if (++size % BLOCK_VALUES == 0) {
            finishBlock();
        }
    }

    private void finishBlock() throws IOException {
        int block = (int) (size / BLOCK_VALUES - 1);
        if (block == addresses.length) {
            addresses = Arrays.copyOf(addresses, 2 * block);
        }
        addresses[block] = store.put(pending, pendingBytes);
        pendingBytes = 0;
        previous = 0;
        previousStep = 0;
    }

    /** Adds an amount to every value, once all are there. */
    public void shift(long amount) {
        shift += amount;
    }

    public boolean sameAs(LongSeries other) throws IOException {
        Cursor mine = cursor();
        Cursor theirs = other.cursor();
        boolean same = size == other.size;
        for (long i = 0; same && i < size; i++) {
            same = mine.get(i) == theirs.get(i);
        }
        return same;
    }

    /** A range of the values as cells. Each value is taken as the bits of the given type. */
    public Cells cells(ElementType type, long first, int count) throws IOException {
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
            RecordField.putBits(bytes, i * type.size(), type.size(), values[i]);
        }
        return Cells.of(type, bytes);
    }

    public Cursor cursor() {
        return new Cursor();
    }

    /** Remembers two neighbouring blocks, so that looking back and ahead is cheap. */
    public final class Cursor {
        private final long[] values = new long[(int) Math.min(size, 2L * BLOCK_VALUES)];
        /** Which block each half of {@link #values} holds: an even one, and an odd one. */
        private final long[] loaded = {-1, -1};

        public long get(long index) throws IOException {
            long block = index / BLOCK_VALUES;
            if (loaded[(int) block & 1] != block) {
                load((int) block);
            }
            return values[(int) index & (2 * BLOCK_VALUES - 1)];
        }

        /** Copies values up to the end of their block or of the array, and returns their number. */
        private int copy(long index, long[] into, int at) throws IOException {
            into[at] = get(index);
            int count = Math.min(into.length - at, BLOCK_VALUES - (int) (index % BLOCK_VALUES));
            System.arraycopy(values, (int) index & (2 * BLOCK_VALUES - 1), into, at, count);
            return count;
        }

        private void load(int block) throws IOException {
            int count = (int) Math.min(BLOCK_VALUES, size - (long) block * BLOCK_VALUES);
            byte[] bytes = count < BLOCK_VALUES ? pending : store.get(addresses[block]);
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
                values[(block & 1) * BLOCK_VALUES + i] = value;
            }
            loaded[block & 1] = block;
        }
    }
}
