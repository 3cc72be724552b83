package dev.barkport.internal.memory;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The pool behind {@code Buffers}, kept apart so that the model can use it too. */
public final class BufferPool {

    /** Smaller requests share one size, which keeps the number of sizes low. */
    private static final int MIN_BYTES = 64 << 10;

    /** Holds the blocks that all threads have in flight; beyond it, buffers are left to the garbage collector. */
    private static final long MAX_IDLE_BYTES = 96L << 20;

    private static final Map<Integer, Deque<ByteBuffer>> idle = new HashMap<>();
    private static long idleBytes;

    private BufferPool() {}

    /** A little-endian buffer at position 0 with the given limit, and with any content. */
    public static ByteBuffer take(int bytes) {
        int capacity = sizeClass(bytes);
        ByteBuffer buffer = poll(capacity);
        return (buffer == null ? ByteBuffer.allocateDirect(capacity) : buffer)
                .clear()
                .limit(bytes)
                .order(LITTLE_ENDIAN);
    }

    /** Returns a buffer that {@link #take} gave. Neither it nor a view of it may be used afterwards. */
    public static synchronized void give(ByteBuffer buffer) {
        if (idleBytes + buffer.capacity() <= MAX_IDLE_BYTES) {
            idle.computeIfAbsent(buffer.capacity(), capacity -> new ArrayDeque<>())
                    .push(buffer);
            idleBytes += buffer.capacity();
        }
    }

    private static synchronized @Nullable ByteBuffer poll(int capacity) {
        Deque<ByteBuffer> buffers = idle.get(capacity);
        ByteBuffer buffer = buffers == null ? null : buffers.poll();
        if (buffer != null) {
            idleBytes -= capacity;
        }
        return buffer;
    }

    /** Rounds up to one of two sizes per doubling. */
    private static int sizeClass(int bytes) {
        int step = Math.max(MIN_BYTES, Integer.highestOneBit(bytes) / 2);
        return (int) Math.min(Integer.MAX_VALUE, Math.max(1, ((long) bytes + step - 1) / step) * step);
    }
}
