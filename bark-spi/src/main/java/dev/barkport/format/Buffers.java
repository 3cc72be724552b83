package dev.barkport.format;

import dev.barkport.internal.memory.BufferPool;
import java.nio.ByteBuffer;

/** A pool of direct buffers, which file channels fill and drain without a further copy. */
public final class Buffers {
    private Buffers() {}

    /** A little-endian buffer at position 0 with the given limit, and with any content. */
    public static ByteBuffer take(int bytes) {
        return BufferPool.take(bytes);
    }

    /** Returns a buffer that {@link #take} gave. Neither it nor a view of it may be used afterwards. */
    public static void give(ByteBuffer buffer) {
        BufferPool.give(buffer);
    }
}
