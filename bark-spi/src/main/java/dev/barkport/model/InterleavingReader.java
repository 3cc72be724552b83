package dev.barkport.model;

import dev.barkport.internal.memory.BufferPool;
import dev.barkport.internal.memory.Transpose;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** Reads several arrays as one, side by side. */
final class InterleavingReader implements Samples.Reader {
    /** The least to ask of one part at a time: smaller reads cost more in calls than in bytes. */
    private static final int MIN_READ_BYTES = 32 << 10;

    /** A cache line. Parts that fill one are read together, so that each line of the output is written once. */
    private static final int CACHE_LINE_BYTES = 64;

    /** Bounds the buffer that holds those parts meanwhile. */
    private static final int MAX_STAGED_BYTES = 4 << 20;

    private final List<Samples> parts;
    private final int frameBytes;

    private InterleavingReader(List<Samples> parts, int frameBytes) {
        this.parts = parts;
        this.frameBytes = frameBytes;
    }

    static Samples of(List<Samples> parts) {
        Samples first = parts.get(0);
        int channels = 0;
        long granule = MIN_READ_BYTES / Math.max(1, first.frameBytes());
        for (Samples part : parts) {
            if (part.type() != first.type() || part.length() != first.length()) {
                throw new IllegalArgumentException("samples of different types or lengths cannot be interleaved");
            }
            channels = Math.addExact(channels, part.valuesPerFrame());
        }
        if (parts.size() == 1) {
            return first.reshape(List.of(channels));
        }
        granule = Math.max(1, granule / first.granule()) * first.granule();
        InterleavingReader reader = new InterleavingReader(
                List.copyOf(parts), channels * first.type().size());
        return new Samples(first.type(), first.length(), List.of(channels), reader).withGranule(granule);
    }

    @Override
    public void read(long firstFrame, ByteBuffer into) throws IOException {
        int frames = into.limit() / frameBytes;
        int column = 0;
        for (int next = 0; next < parts.size(); ) {
            int width = parts.get(next).frameBytes();
            int count = 1;
            while (next + count < parts.size()
                    && parts.get(next + count).frameBytes() == width
                    && (count + 1) * width <= CACHE_LINE_BYTES
                    && (count + 1L) * width * frames <= MAX_STAGED_BYTES) {
                count++;
            }
            int stride = frames * width;
            ByteBuffer staged = BufferPool.take(count * stride);
            try {
                for (int i = 0; i < count; i++) {
                    parts.get(next + i).read(firstFrame, staged.slice(i * stride, stride));
                }
                Transpose.copy(staged, 0, stride, into, column, frameBytes, count, frames, width);
            } finally {
                BufferPool.give(staged);
            }
            next += count;
            column += count * width;
        }
    }
}
