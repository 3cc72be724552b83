package dev.barkport.hdf5.write;

import dev.barkport.hdf5.base.StridedBuffer;
import java.nio.ByteBuffer;

/**
 * How a dataset is cut into chunks. Only its first two axes are ever cut. The chunks of the same frames form a row.
 *
 * @param frames the extent of a chunk on the first axis
 * @param channels its extent on the second axis; 1 if there is none
 * @param perRow how many chunks lie side by side
 * @param bytesPerFrame how much of one frame a chunk holds, with the padding that the last of a row may have
 */
record ChunkShape(int frames, int channels, int perRow, int bytesPerFrame) {
    /** Several such chunks fit the library's default cache. */
    static final int MAX_CHUNK_BYTES = 256 << 10;

    /** Keeps a short dataset from growing a few values at a time. */
    private static final int MIN_CHUNK_BYTES = 1 << 10;

    /** For a dataset that has no frames yet, and may be appended to. */
    private static final int EMPTY_CHUNK_BYTES = 16 << 10;

    /** The last chunk is padded, so data that needs several is cut into at least this many. */
    private static final int MIN_CHUNKS = 32;

    /** Bounds the memory that the index takes. */
    private static final int MAX_CHUNKS = 1 << 20;

    /** The largest chunk that the library's default cache keeps. Remote readers fetch a chunk with each request. */
    private static final int TILE_BYTES = 1 << 20;

    /** A reader of one channel need not decode all of a probe. NeuroConv draws the line here too. */
    private static final int TILE_CHANNELS = 64;

    /** Each thread holds a row of chunks, both plain and compressed. */
    private static final int MAX_TILE_ROW_BYTES = 8 << 20;

    /** Contiguous data is written like chunks of one frame. */
    static ChunkShape contiguous(DatasetFrames data) {
        return new ChunkShape(1, 1, 1, data.frameBytes());
    }

    static ChunkShape choose(WritableNode.Dataset dataset, DatasetFrames data) {
        StorageLayout storage = dataset.storage();
        int all = dataset.shape().size() > 1 ? (int) Math.max(1, dataset.shape().get(1)) : 1;
        int channels = all;
        if (storage.chunkChannels() > 0) {
            channels = Math.min(all, storage.chunkChannels());
        } else if (storage.tiled()) {
            channels = evenPiece(all, TILE_CHANNELS);
        }
        int bytesPerFrame = data.frameBytes() / all * channels;
        int frames = storage.chunkFrames();
        if (frames == 0) {
            frames = storage.tiled() && data.byteCount() > MAX_CHUNK_BYTES
                    ? tileFrames(data, bytesPerFrame)
                    : framesBySize(data);
            // A chunk is read at once, and the cells behind its references may be of any size.
            frames = data.isVariable() ? Math.min(frames, data.blockFrames()) : frames;
        }
        return new ChunkShape(frames, channels, (all + channels - 1) / channels, bytesPerFrame);
    }

    private static int tileFrames(DatasetFrames data, int bytesPerFrame) {
        int most = Math.min(TILE_BYTES / bytesPerFrame, MAX_TILE_ROW_BYTES / data.frameBytes());
        return evenPiece(data.count(), Math.max(1, most));
    }

    /** The size of the fewest equal pieces that cover a length, so that the last one needs little padding. */
    private static int evenPiece(long length, int most) {
        long pieces = (length + most - 1) / most;
        return (int) ((length + pieces - 1) / pieces);
    }

    private static int framesBySize(DatasetFrames data) {
        long total = data.byteCount();
        int frameBytes = Math.max(data.elementBytes(), data.frameBytes());
        if (total > 0 && total <= MAX_CHUNK_BYTES) {
            return (int) Math.max(data.count(), MIN_CHUNK_BYTES / frameBytes);
        }
        long bytes = total == 0
                ? EMPTY_CHUNK_BYTES
                : Math.min(total / MIN_CHUNKS, Math.max(MAX_CHUNK_BYTES, total / MAX_CHUNKS));
        return (int) Long.highestOneBit(Math.max(1, bytes / frameBytes));
    }

    int bytes() {
        return Math.multiplyExact(frames, bytesPerFrame);
    }

    /** Copies a chunk, counted row by row, out of whole frames. */
    void gather(ByteBuffer block, int frameBytes, int chunk, ByteBuffer into) {
        int inFrame = chunk % perRow * bytesPerFrame;
        int used = Math.min(bytesPerFrame, frameBytes - inFrame);
        StridedBuffer target = new StridedBuffer(into, 0, bytesPerFrame);
        new StridedBuffer(block, chunk / perRow * frames * frameBytes + inFrame, frameBytes)
                .copyTo(target, used, frames);
        if (used < bytesPerFrame) {
            int padding = bytesPerFrame - used;
            new StridedBuffer(ByteBuffer.allocate(padding), 0, 0).copyTo(target.shift(used), padding, frames);
        }
    }
}
