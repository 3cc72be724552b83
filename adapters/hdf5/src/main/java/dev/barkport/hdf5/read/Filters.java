package dev.barkport.hdf5.read;

import dev.barkport.format.Buffers;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.zip.DataFormatException;
import org.jspecify.annotations.Nullable;

/**
 * Undoes a dataset's filter pipeline, between pooled direct buffers. jHDF's filters allocate for each chunk, ignore its
 * filter mask, and do not verify Fletcher-32.
 */
final class Filters {
    static final Filters NONE = new Filters(List.of());

    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER32 = 3;
    private static final int LZF = 32000;
    private static final Map<Integer, String> UNSUPPORTED = Map.of(
            4,
            "szip",
            5,
            "nbit",
            6,
            "scaleoffset",
            307,
            "bzip2",
            32001,
            "blosc",
            32004,
            "lz4",
            32008,
            "bitshuffle",
            32015,
            "zstd");

    private static final int ROOM_MEGABYTES = 32;

    /** Large chunks take turns, in megabytes, so that their buffers stay bounded however many threads there are. */
    private static final Semaphore room = new Semaphore(ROOM_MEGABYTES);

    /** Takes a decoded chunk, whose buffer is reused after the call. */
    @FunctionalInterface
    interface Consumer {
        void accept(ByteBuffer decoded) throws IOException;
    }

    private record Stage(int id, int elementBytes) {}

    private final List<Stage> stages;

    private Filters(List<Stage> stages) {
        this.stages = stages;
    }

    static Filters parse(Block message) {
        List<FilterInfo> filters = new FilterPipelineMessage(message.rest(), new BitSet()).getFilters();
        Limits.check(filters.size(), Integer.SIZE, "filters");
        return new Filters(filters.stream()

                // libhdf5 gives shuffle no width for variable-length elements, and then skips it in every chunk.
                .map(filter -> new Stage(filter.getId(), filter.getData().length == 0 ? 0 : filter.getData()[0]))
                .toList());
    }

    boolean isEmpty() {
        return stages.isEmpty();
    }

    Optional<String> obstacle() {
        for (Stage stage : stages) {
            if (stage.id() != DEFLATE && stage.id() != SHUFFLE && stage.id() != FLETCHER32 && stage.id() != LZF) {
                return Optional.of(
                        "it needs the HDF5 filter "
                                + UNSUPPORTED.getOrDefault(stage.id(), "number " + stage.id())
                                + ", which barkport lacks. Copy the dataset without that filter in h5py, after 'import hdf5plugin' if h5py"
                                + " lacks it too. Do not trust h5repack with this: without the filter's plugin it leaves the dataset out, and exits 0");
            }
        }
        return Optional.empty();
    }

    boolean applyTo(Chunk chunk) {
        return active(chunk) != 0;
    }

    /** A bit for each stage that a chunk passed through. */
    private long active(Chunk chunk) {
        return ~chunk.skippedFilters() & ((1L << stages.size()) - 1);
    }

    /** Decodes into a direct buffer of exactly the chunk's size. */
    void decode(Source source, Chunk chunk, ByteBuffer target) throws IOException {
        decode(source, chunk, target.limit(), target, decoded -> {});
    }

    void decode(Source source, Chunk chunk, int size, Consumer consumer) throws IOException {
        decode(source, chunk, size, null, consumer);
    }

    private void decode(Source source, Chunk chunk, int size, @Nullable ByteBuffer target, Consumer consumer)
            throws IOException {
        int stored = Limits.check(chunk.size(), roomFor(Limits.CHUNK_BYTES), "bytes in a compressed chunk");
        source.checkBounds(chunk.address(), stored);
        int megabytes = Math.min(Math.max(size, stored) >> 20, ROOM_MEGABYTES);
        room.acquireUninterruptibly(megabytes);
        try (Pass pass = new Pass(stored, size, target)) {
            source.read(chunk.address(), pass.data, 0, stored);
            consumer.accept(pass.undo(active(chunk)));
        } catch (DataFormatException failure) {
            throw Fault.damaged("the chunk at byte " + (source.base() + chunk.address()) + " " + failure.getMessage());
        } finally {
            room.release(megabytes);
        }
    }

    /** The most that some bytes may have grown to between two filters. */
    private static int roomFor(int size) {
        return size + size / 16 + 256;
    }

    /** One chunk on its way back through the pipeline. */
    private final class Pass implements AutoCloseable {
        private final int size;
        private final @Nullable ByteBuffer target;
        private ByteBuffer data;
        private boolean pooled = true;

        Pass(int stored, int size, @Nullable ByteBuffer target) {
            this.size = size;
            this.target = target;
            data = Buffers.take(stored);
        }

        ByteBuffer undo(long active) throws DataFormatException {
            for (int i = stages.size() - 1; i >= 0; i--) {
                if ((active >> i & 1) != 0) {
                    undo(stages.get(i), active & ((1L << i) - 1));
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

        private void undo(Stage stage, long stillToUndo) throws DataFormatException {
            if (stage.id() == FLETCHER32) {
                Fletcher32.verifyAndStrip(data);
                return;
            }
            boolean intoTarget = stillToUndo == 0 && target != null;
            ByteBuffer input = data;
            data = intoTarget && target != null ? target : Buffers.take(stillToUndo == 0 ? size : roomFor(size));
            pooled = !intoTarget;
            try {
                data.limit(
                        switch (stage.id()) {
                            case DEFLATE -> Inflation.inflate(input, data);
                            case LZF -> Lzf.expand(input, data);
                            default -> Shuffle.undo(input, data, stage.elementBytes());
                        });
            } finally {
                Buffers.give(input);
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
