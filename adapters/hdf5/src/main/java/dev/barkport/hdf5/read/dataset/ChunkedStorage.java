package dev.barkport.hdf5.read.dataset;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.util.Objects.requireNonNull;

import dev.barkport.format.Buffers;
import dev.barkport.hdf5.base.StridedBuffer;
import dev.barkport.hdf5.read.chunk.ChunkGrid;
import dev.barkport.hdf5.read.chunk.ChunkIndex;
import dev.barkport.hdf5.read.chunk.ChunkIntersection;
import dev.barkport.hdf5.read.chunk.FilterPipeline;
import dev.barkport.hdf5.read.chunk.StoredChunk;
import dev.barkport.hdf5.read.file.Hdf5Fault;
import dev.barkport.hdf5.read.file.Hdf5Input;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Elements in chunks, which may be filtered or missing.
 *
 * @param unfilteredEdges whether chunks that reach beyond the dataset skip the filters
 */
record ChunkedStorage(
        Hdf5Input input,
        ChunkGrid grid,
        ChunkIndex.Opener index,
        FilterPipeline filters,
        boolean unfilteredEdges,
        FillValue fill)
        implements ElementStorage {
    /** From this size on, reading each run of a chunk by itself is cheaper than copying it once more. */
    private static final int LONG_RUN_BYTES = 32 << 10;

    /** The most that is read from a plain chunk in one piece, to pick short runs out of it. */
    private static final int MAX_SPAN_BYTES = 32 << 20;

    /** Each thread holds a block or two of frames, so a block is only a part of a chunk that is larger than this. */
    private static final int LARGE_CHUNK_BYTES = 8 << 20;

    /** Each chunk is decoded once only if all chunks of the same frames fit: 70 MB for NeuroConv's 385 channels. */
    private static final long CACHE_BYTES =
            Math.max(64 << 20, Math.min(512 << 20, Runtime.getRuntime().maxMemory() / 3));

    private static final Hdf5Input.CacheId<CacheKey, DecodedChunk> DECODED_CHUNKS =
            new Hdf5Input.CacheId<>(CACHE_BYTES);

    /** Names a decoded chunk in the file's cache. */
    record CacheKey(StoredChunk chunk, long decodedBytes) {}

    /** A chunk that was wanted in part. It is kept until as many bytes as it has were taken, which ends a pass over it. */
    static final class DecodedChunk {
        private @Nullable ByteBuffer bytes;
        private long taken;

        private void keep(ByteBuffer decoded) {
            bytes = ByteBuffer.allocate(decoded.limit()).order(LITTLE_ENDIAN).put(0, decoded, 0, decoded.limit());
        }
    }

    @Override
    public boolean isCompressed() {
        return filters.compresses();
    }

    @Override
    public long granule() {
        if (filters.isEmpty()) {
            return 1;
        }
        long parts = (grid.chunkBytes() - 1) / LARGE_CHUNK_BYTES + 1;
        return Math.max(1, grid.extent(0) / parts);
    }

    @Override
    public void read(long first, ByteBuffer into) throws IOException {
        new RangeRead(new ChunkIntersection(grid, first, into.limit()), into).run();
    }

    /** One call of {@link #read}. */
    private final class RangeRead {
        private final ChunkIntersection intersection;
        private final ByteBuffer into;

        /** A read that is put off, since the next chunk may continue it. */
        private long pendingAddress;

        private int pendingIndex;
        private int pendingBytes;

        RangeRead(ChunkIntersection intersection, ByteBuffer into) {
            this.intersection = intersection;
            this.into = into;
        }

        void run() throws IOException {
            ChunkIndex chunks = index.open(grid);
            while (intersection.next()) {
                StoredChunk chunk = chunks.find(intersection.cell());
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

        private boolean isFiltered(StoredChunk chunk) {
            return filters.wasAppliedTo(chunk)
                    && !(unfilteredEdges && grid.usedBytes(intersection.cell()) < grid.chunkBytes());
        }

        private void fillRuns() throws IOException {
            intersection.forEach((inChunk, chunkStride, inTarget, targetStride, count) -> {
                // Fills the first run, and copies it to the others.
                fill.fill(into, inTarget, intersection.runBytes());
                new StridedBuffer(into, inTarget, 0)
                        .copyTo(
                                new StridedBuffer(into, inTarget + targetStride, targetStride),
                                intersection.runBytes(),
                                count - 1);
            });
        }

        private void readPlain(StoredChunk chunk) throws IOException {
            if (chunk.size() != grid.chunkBytes()) {
                throw Hdf5Fault.damaged("a chunk of " + grid.chunkBytes() + " bytes is stored in " + chunk.size());
            }
            input.checkBounds(chunk.address(), chunk.size());
            if (intersection.isOneRun()) {
                readLater(chunk.address() + intersection.inChunk(), intersection.inTarget());
            } else if (intersection.runBytes() >= LONG_RUN_BYTES || intersection.span() > MAX_SPAN_BYTES) {
                intersection.forEach((inChunk, chunkStride, inTarget, targetStride, count) -> {
                    for (int i = 0; i < count; i++) {
                        readLater(chunk.address() + inChunk + i * chunkStride, inTarget + i * targetStride);
                    }
                });
            } else {
                readSpan(chunk);
            }
        }

        private void readSpan(StoredChunk chunk) throws IOException {
            ByteBuffer span = Buffers.take((int) intersection.span());
            try {
                input.read(chunk.address() + intersection.inChunk(), span, 0, span.limit());
                scatter(span, intersection.inChunk());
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
            pendingBytes += intersection.runBytes();
        }

        private void flush() throws IOException {
            input.read(pendingAddress, into, pendingIndex, pendingBytes);
            pendingBytes = 0;
        }

        private void readFiltered(StoredChunk chunk) throws IOException {
            int size = (int) grid.chunkBytes();
            long used = grid.usedBytes(intersection.cell());
            // A chunk that is wanted in part is cached for the next read. A whole one is decoded in place if it can be.
            if (intersection.bytes() < used) {
                scatter(cached(chunk, used), 0);
            } else if (intersection.runBytes() == size && into.isDirect()) {
                filters.decode(
                        input, chunk, into.slice(intersection.inTarget(), size).order(LITTLE_ENDIAN));
            } else {
                filters.decode(input, chunk, size, decoded -> scatter(decoded, 0));
            }
        }

        private ByteBuffer cached(StoredChunk chunk, long used) throws IOException {
            int size = (int) grid.chunkBytes();
            CacheKey key = new CacheKey(chunk, size);
            DecodedChunk entry = input.cache(DECODED_CHUNKS).add(key, new DecodedChunk(), size);
            synchronized (entry) {
                if (entry.bytes == null) {
                    filters.decode(input, chunk, size, entry::keep);
                }
                entry.taken += intersection.bytes();
                if (entry.taken >= used) {
                    input.cache(DECODED_CHUNKS).remove(key);
                }
                return requireNonNull(entry.bytes);
            }
        }

        /** Copies the runs from a buffer that holds the chunk from {@code offset} on. */
        private void scatter(ByteBuffer part, long offset) throws IOException {
            intersection.forEach((inChunk, chunkStride, inTarget, targetStride, count) -> new StridedBuffer(
                            part, (int) (inChunk - offset), (int) chunkStride)
                    .copyTo(new StridedBuffer(into, inTarget, targetStride), intersection.runBytes(), count));
        }
    }
}
