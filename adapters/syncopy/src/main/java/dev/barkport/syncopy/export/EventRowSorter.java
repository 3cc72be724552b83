package dev.barkport.syncopy.export;

import dev.barkport.common.FileIo;
import dev.barkport.format.Buffers;
import dev.barkport.format.Context;
import dev.barkport.syncopy.array.Matrices;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.PriorityQueue;

/** Sorts any number of rows of three longs by the first, stably and in bounded memory. It can be used again and again. */
final class EventRowSorter {
    private static final int WIDTH = 3;
    private static final int ROW_BYTES = WIDTH * Long.BYTES;

    /** The rows that are sorted in memory, 6 MiB of them. More go to a scratch file, in sorted runs. */
    private static final int RUN_ROWS = 1 << 18;

    /** The rows that all runs together buffer while they are merged. */
    private static final int MERGE_ROWS = 1 << 18;

    /** However many runs there are, smaller reads would cost more in calls than in bytes. */
    private static final int MIN_READ_ROWS = 64;

    /** Takes rows in order. */
    @FunctionalInterface
    interface RowConsumer {
        void accept(long key, long second, long third) throws IOException;
    }

    private final Context context;
    private long[] rows = new long[16 * WIDTH];
    private long[] spare = new long[0];
    private int held;

    /** The scratch file holds so many sorted runs of {@link #RUN_ROWS}, and then perhaps a shorter one. */
    private long spilled;

    private long lowest = Long.MAX_VALUE;
    private long highest = Long.MIN_VALUE;

    EventRowSorter(Context context) {
        this.context = context;
    }

    long size() {
        return spilled + held;
    }

    boolean isEmpty() {
        return size() == 0;
    }

    long lowest() {
        return lowest;
    }

    long highest() {
        return highest;
    }

    void add(long key, long second, long third) throws IOException {
        if (held == RUN_ROWS) {
            spill();
        } else if (held * WIDTH == rows.length) {
            rows = Arrays.copyOf(rows, 2 * rows.length);
        }
        int at = held++ * WIDTH;
        rows[at] = key;
        rows[at + 1] = second;
        rows[at + 2] = third;
        lowest = Math.min(lowest, key);
        highest = Math.max(highest, key);
    }

    /** Hands over all rows, and forgets them. */
    void drain(RowConsumer consumer) throws IOException {
        if (spilled > 0) {
            spill();
            merge(consumer);
            Files.delete(file());
        } else {
            sort(0, held);
            for (int at = 0; at < held * WIDTH; at += WIDTH) {
                consumer.accept(rows[at], rows[at + 1], rows[at + 2]);
            }
        }
        held = 0;
        spilled = 0;
        lowest = Long.MAX_VALUE;
        highest = Long.MIN_VALUE;
    }

    /** A merge sort, which copies nothing where the rows are in order already. */
    private void sort(int from, int to) {
        int middle = (from + to) >>> 1;
        if (middle == from) {
            return;
        }
        sort(from, middle);
        sort(middle, to);
        if (rows[(middle - 1) * WIDTH] <= rows[middle * WIDTH]) {
            return;
        }
        int leftEnd = (middle - from) * WIDTH;
        if (spare.length < leftEnd) {
            spare = new long[rows.length / 2];
        }
        System.arraycopy(rows, from * WIDTH, spare, 0, leftEnd);
        for (int left = 0, right = middle * WIDTH, out = from * WIDTH; left < leftEnd; out += WIDTH) {
            if (right < to * WIDTH && rows[right] < spare[left]) {
                move(rows, right, out);
                right += WIDTH;
            } else {
                move(spare, left, out);
                left += WIDTH;
            }
        }
    }

    private void move(long[] source, int from, int to) {
        rows[to] = source[from];
        rows[to + 1] = source[from + 1];
        rows[to + 2] = source[from + 2];
    }

    private Path file() throws IOException {
        return context.scratch().resolve("spy.runs");
    }

    private void spill() throws IOException {
        sort(0, held);
        ByteBuffer bytes = Buffers.take(held * ROW_BYTES);
        bytes.asLongBuffer().put(rows, 0, held * WIDTH);
        try (FileChannel file = FileChannel.open(file(), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            FileIo.write(file, spilled * ROW_BYTES, bytes);
        }
        Buffers.give(bytes);
        spilled += held;
        held = 0;
    }

    private void merge(RowConsumer consumer) throws IOException {
        int readRows = (int) Math.max(MIN_READ_ROWS, MERGE_ROWS / (spilled / RUN_ROWS + 1));
        try (FileChannel file = FileChannel.open(file())) {
            PriorityQueue<SortedRun> runs = new PriorityQueue<>(SortedRun::compare);
            for (long first = 0; first < spilled; first += RUN_ROWS) {
                SortedRun run = new SortedRun(file, file(), first, Math.min(spilled, first + RUN_ROWS), readRows);
                run.advance();
                runs.add(run);
            }
            for (SortedRun run = runs.poll(); run != null; run = runs.poll()) {
                // A run goes on until another has an earlier row, which spares the queue when runs hardly overlap.
                boolean more;
                do {
                    consumer.accept(run.key, run.buffer.getLong(), run.buffer.getLong());
                    more = run.advance();
                } while (more && (runs.isEmpty() || run.compare(runs.peek()) < 0));
                if (more) {
                    runs.add(run);
                }
            }
        }
    }

    /** Reads one sorted run. */
    private static final class SortedRun {
        private final FileChannel file;
        private final Path path;
        private final long end;
        private final ByteBuffer buffer;
        private long next;
        private long key;

        SortedRun(FileChannel file, Path path, long first, long end, int readRows) {
            this.file = file;
            this.path = path;
            this.next = first;
            this.end = end;
            this.buffer = Matrices.allocate(readRows * ROW_BYTES).limit(0);
        }

        /** Takes the next row's key, if there is a row; the buffer then gives its other values. */
        boolean advance() throws IOException {
            if (!buffer.hasRemaining()) {
                if (next == end) {
                    return false;
                }
                int count = (int) Math.min(buffer.capacity() / ROW_BYTES, end - next);
                FileIo.read(file, next * ROW_BYTES, buffer.clear().limit(count * ROW_BYTES), path);
                buffer.flip();
                next += count;
            }
            key = buffer.getLong();
            return true;
        }

        /** Of equal keys, that of the earlier run comes first, which keeps the sort stable. */
        int compare(SortedRun other) {
            return key == other.key ? Long.compare(end, other.end) : Long.compare(key, other.key);
        }
    }
}
