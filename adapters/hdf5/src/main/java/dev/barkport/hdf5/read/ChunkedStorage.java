package dev.barkport.hdf5.read;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.util.Objects.requireNonNull;

import dev.barkport.format.Buffers;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Elements in chunks, which may be filtered or missing.
 *
 * @param unfilteredEdges whether chunks that reach beyond the dataset skip the filters
 */
record ChunkedStorage(
        Source source, ChunkGrid grid, ChunkIndex.Opener index, Filters filters, boolean unfilteredEdges, Fill fill)
        implements Storage {
    /** From this size on, reading each run of a chunk by itself is cheaper than copying it once more. */
    private static final int LONG_RUN_BYTES = 32 << 10;

    private static final int MAX_SPAN_BYTES = 32 << 20;

    /** A larger chunk is handed out in parts, from the cache, since each thread holds a block or two of what it asks for. */
    private static final int LARGE_CHUNK_BYTES = 8 << 20;

    /** Names a decoded chunk in the file's cache. */
    record Key(Chunk chunk, long decodedBytes) {}

    /** A chunk that was wanted in part. It is kept until as many bytes as it has were taken, which ends a pass over it. */
    static final class Decoded {
        private @Nullable ByteBuffer bytes;
        private long taken;

        private void keep(ByteBuffer decoded) {
            bytes = ByteBuffer.allocate(decoded.limit()).order(LITTLE_ENDIAN).put(0, decoded, 0, decoded.limit());
        }
    }

    @Override
    public long granule() {
        return filters.isEmpty() ? 1 : Math.max(1, grid.extent(0) / ((grid.chunkBytes() - 1) / LARGE_CHUNK_BYTES + 1));
    }

    @Override
    public void read(long first, ByteBuffer into) throws IOException {
        new Read(new Overlap(grid, first, into.limit()), into).run();
    }

    /** One call of {@link #read}. */
    private final class Read {
        private final Overlap overlap;
        private final ByteBuffer into;

        /** A read that is put off, since the next chunk may continue it. */
        private long pendingAddress;

        private int pendingIndex;
        private int pendingBytes;

        Read(Overlap overlap, ByteBuffer into) {
            this.overlap = overlap;
            this.into = into;
        }

        void run() throws IOException {
            ChunkIndex chunks = index.open(grid);
            while (overlap.next()) {
                Chunk chunk = chunks.find(overlap.cell());
                if (chunk.isMissing()) {
                    fillRuns();
                } else if (isFiltered(chunk)) {
                    readFiltered(chunk);
                } else {
                    readPlain(chunk);
                }
            }
            flush();
        }

        private boolean isFiltered(Chunk chunk) {
            return filters.applyTo(chunk) && !(unfilteredEdges && grid.usedBytes(overlap.cell()) < grid.chunkBytes());
        }

        private void fillRuns() throws IOException {
            overlap.forEach((inChunk, chunkStride, inTarget, targetStride, count) -> {
                fill.fill(into, inTarget, overlap.runBytes());
                new Strided(into, inTarget, 0)
                        .copyTo(
                                new Strided(into, inTarget + targetStride, targetStride),
                                overlap.runBytes(),
                                count - 1);
            });
        }

        private void readPlain(Chunk chunk) throws IOException {
            if (chunk.size() != grid.chunkBytes()) {
                throw Fault.damaged("a chunk of " + grid.chunkBytes() + " bytes is stored in " + chunk.size());
            }
            source.checkBounds(chunk.address(), chunk.size());
            if (overlap.isOneRun()) {
                readLater(chunk.address() + overlap.inChunk(), overlap.inTarget());
            } else if (overlap.runBytes() >= LONG_RUN_BYTES || overlap.span() > MAX_SPAN_BYTES) {
                overlap.forEach((inChunk, chunkStride, inTarget, targetStride, count) -> {
                    for (int i = 0; i < count; i++) {
                        readLater(chunk.address() + inChunk + i * chunkStride, inTarget + i * targetStride);
                    }
                });
            } else {
                readSpan(chunk);
            }
        }

        private void readSpan(Chunk chunk) throws IOException {
            ByteBuffer span = Buffers.take((int) overlap.span());
            try {
                source.read(chunk.address() + overlap.inChunk(), span, 0, span.limit());
                scatter(span, overlap.inChunk());
            } finally {
                Buffers.give(span);
            }
        }

        private void readLater(long address, int index) throws IOException {
            if (address != pendingAddress + pendingBytes || index != pendingIndex + pendingBytes) {
                flush();
                pendingAddress = address;
                pendingIndex = index;
            }
            pendingBytes += overlap.runBytes();
        }

        private void flush() throws IOException {
            source.read(pendingAddress, into, pendingIndex, pendingBytes);
            pendingBytes = 0;
        }

        private void readFiltered(Chunk chunk) throws IOException {
            int size = (int) grid.chunkBytes();
            long used = grid.usedBytes(overlap.cell());
            if (overlap.bytes() < used) {
                scatter(cached(chunk, used), 0);
            } else if (overlap.runBytes() == size && into.isDirect()) {
                filters.decode(
                        source, chunk, into.slice(overlap.inTarget(), size).order(LITTLE_ENDIAN));
            } else {
                filters.decode(source, chunk, size, decoded -> scatter(decoded, 0));
            }
        }

        private ByteBuffer cached(Chunk chunk, long used) throws IOException {
            int size = (int) grid.chunkBytes();
            Key key = new Key(chunk, size);
            Decoded entry = source.chunks.add(key, new Decoded(), size);
            synchronized (entry) {
                if (entry.bytes == null) {
                    filters.decode(source, chunk, size, entry::keep);
                }
                entry.taken += overlap.bytes();
                if (entry.taken >= used) {
                    source.chunks.remove(key);
                }
                return requireNonNull(entry.bytes);
            }
        }

        /** Copies the runs from a buffer that holds the chunk from {@code offset} on. */
        private void scatter(ByteBuffer part, long offset) throws IOException {
            overlap.forEach((inChunk, chunkStride, inTarget, targetStride, count) -> new Strided(
                            part, (int) (inChunk - offset), (int) chunkStride)
                    .copyTo(new Strided(into, inTarget, targetStride), overlap.runBytes(), count));
        }
    }
}
