package dev.barkport.hdf5.read.chunk;

import dev.barkport.format.Buffers;
import dev.barkport.hdf5.filter.ChunkFilter;
import dev.barkport.hdf5.filter.Fletcher32;
import dev.barkport.hdf5.read.file.Hdf5Fault;
import dev.barkport.hdf5.read.file.Hdf5Input;
import dev.barkport.hdf5.read.file.Hdf5Limits;
import dev.barkport.hdf5.read.file.MetadataCursor;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.zip.DataFormatException;
import org.jspecify.annotations.Nullable;

/**
 * A dataset's filter pipeline (section IV.A.2.l), which it undoes between pooled direct buffers. jHDF's own pipeline
 * allocates for each chunk, ignores a chunk's filter mask, and does not verify Fletcher-32.
 */
public final class FilterPipeline {
    public static final FilterPipeline NONE = new FilterPipeline(List.of());

    private static final int DECODING_MEGABYTES = 32;

    /** A permit per megabyte being decoded, so that the buffers stay bounded however many threads there are. */
    private static final Semaphore decodingBudget = new Semaphore(DECODING_MEGABYTES);

    /** Takes a decoded chunk, whose buffer is reused after the call. */
    @FunctionalInterface
    public interface DecodedConsumer {
        void accept(ByteBuffer decoded) throws IOException;
    }

    /** In the order in which they were applied. */
    private final List<ChunkFilter> filters;

    private FilterPipeline(List<ChunkFilter> filters) {
        this.filters = filters;
    }

    public static FilterPipeline parse(MetadataCursor message) {
        List<FilterInfo> filters = new FilterPipelineMessage(message.rest(), new BitSet()).getFilters();
        Hdf5Limits.check(filters.size(), Integer.SIZE, "filters"); // A filter mask has 32 bits.
        return new FilterPipeline(filters.stream()
                .map(filter -> new ChunkFilter(filter.getId(), filter.getData()))
                .toList());
    }

    public boolean isEmpty() {
        return filters.isEmpty();
    }

    /** Whether any filter does more than check. */
    public boolean compresses() {
        return filters.stream().anyMatch(filter -> !filter.isChecksum());
    }

    /** Why chunks cannot be decoded, and what to do about it. */
    public Optional<String> obstacle() {
        return filters.stream()
                .filter(filter -> !filter.isSupported())
                .findFirst()
                .map(filter ->
                        "it needs the HDF5 filter " + filter + ", which barkport lacks. Copy the dataset without that"
                                + " filter in h5py, after 'import hdf5plugin' if h5py lacks it too. Do not trust h5repack with this:"
                                + " without the filter's plugin it leaves the dataset out, and exits 0");
    }

    public boolean wasAppliedTo(StoredChunk chunk) {
        return appliedTo(chunk) != 0;
    }

    /** A bit for each filter that a chunk passed through. */
    private long appliedTo(StoredChunk chunk) {
        return ~chunk.skippedFilters() & ((1L << filters.size()) - 1);
    }

    /** Decodes into a direct buffer of exactly the chunk's size. */
    public void decode(Hdf5Input input, StoredChunk chunk, ByteBuffer target) throws IOException {
        decode(input, chunk, target.limit(), target, decoded -> {});
    }

    public void decode(Hdf5Input input, StoredChunk chunk, int size, DecodedConsumer consumer) throws IOException {
        decode(input, chunk, size, null, consumer);
    }

    private void decode(
            Hdf5Input input, StoredChunk chunk, int size, @Nullable ByteBuffer target, DecodedConsumer consumer)
            throws IOException {
        int stored =
                Hdf5Limits.check(chunk.size(), largestEncoding(Hdf5Limits.CHUNK_BYTES), "bytes in a compressed chunk");
        input.checkBounds(chunk.address(), stored);
        int megabytes = Math.min(Math.max(size, stored) >> 20, DECODING_MEGABYTES);
        decodingBudget.acquireUninterruptibly(megabytes);
        try (Decoding decoding = new Decoding(stored, size, target)) {
            input.read(chunk.address(), decoding.data, 0, stored);
            consumer.accept(decoding.undoAll(appliedTo(chunk)));
        } catch (DataFormatException failure) {
            throw Hdf5Fault.damaged(
                    "the chunk at byte " + (input.base() + chunk.address()) + " " + failure.getMessage());
        } finally {
            decodingBudget.release(megabytes);
        }
    }

    /** The most that some bytes may have grown to between two filters: noise grows a little when it is compressed. */
    private static int largestEncoding(int size) {
        return size + size / 16 + 256;
    }

    /** One chunk on its way back through the pipeline. */
    private final class Decoding implements AutoCloseable {
        private final int size;
        private final @Nullable ByteBuffer target;
        private ByteBuffer data;

        /** False once {@link #data} is the caller's target. */
        private boolean pooled = true;

        Decoding(int stored, int size, @Nullable ByteBuffer target) {
            this.size = size;
            this.target = target;
            data = Buffers.take(stored);
        }

        ByteBuffer undoAll(long applied) throws DataFormatException {
            for (int i = filters.size() - 1; i >= 0; i--) {
                if ((applied >> i & 1) != 0) {
                    undo(filters.get(i), (applied & ((1L << i) - 1)) == 0);
                }
            }
            if (data.limit() != size) {
                throw new DataFormatException("holds " + data.limit() + " bytes instead of " + size);
            }
            if (target != null && pooled) {
                target.put(0, data, 0, size);
            }
            return data;
        }

        private void undo(ChunkFilter filter, boolean last) throws DataFormatException {
            if (filter.isChecksum()) {
                Fletcher32.verifyAndStrip(data);
                return;
            }
            ByteBuffer encoded = data;
            if (last && target != null) {
                data = target;
                pooled = false;
            } else {
                data = Buffers.take(last ? size : largestEncoding(size));
            }
            try {
                data.limit(filter.undo(encoded, data));
            } finally {
                Buffers.give(encoded);
            }
        }

        @Override
        public void close() {
            if (pooled) {
                Buffers.give(data);
            }
        }
    }
}
