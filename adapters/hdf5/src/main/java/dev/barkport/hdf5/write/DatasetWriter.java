package dev.barkport.hdf5.write;

import dev.barkport.format.Buffers;
import dev.barkport.format.Workers;
import dev.barkport.model.ElementType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.OptionalLong;

/**
 * Writes one dataset: first its data, in blocks that are prepared on any thread and appended in order, and later its
 * header. Plain chunks lie end to end, so they cost no more to write or to read than contiguous data.
 */
final class DatasetWriter {
    /** Several such chunks fit the library's default cache. */
    private static final int MAX_CHUNK_BYTES = 256 << 10;

    /** Keeps a short dataset from growing a few values at a time. */
    private static final int MIN_CHUNK_BYTES = 1 << 10;

    private static final int EMPTY_CHUNK_BYTES = 16 << 10;

    /** The last chunk is padded, so data that needs several is cut into at least this many. */
    private static final int MIN_CHUNKS = 32;

    /** Bounds the memory that the index takes. */
    private static final int MAX_CHUNKS = 1 << 20;

    private static final int PAGE_BYTES = 4096;

    private static final int CONTIGUOUS = 1;
    private static final int CHUNKED = 2;
    private static final int ALLOCATE_LATE = 2;
    private static final int ALLOCATE_BY_CHUNK = 3;
    private static final int FILL_ONLY_IF_SET = 0x08;
    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;

    private final Item.Dataset dataset;
    private final Output out;
    private final GlobalHeap heap;
    private final Frames frames;
    private final boolean chunked;
    private final int gzipLevel;

    /** 1 for contiguous data. */
    private final int chunkFrames;

    private final int blockFrames;
    private final ChunkIndex index;

    /** Of the data if it is contiguous, and else of the index. */
    private long address = Encoder.UNDEFINED;

    DatasetWriter(Item.Dataset dataset, Output out, GlobalHeap heap) {
        if (!Storable.type(dataset.type()) || dataset.shape().size() > Storable.MAX_AXES) {
            throw new IllegalArgumentException("HDF5 cannot hold the type or the shape of '" + dataset.name() + "'");
        }
        this.dataset = dataset;
        this.out = out;
        this.heap = heap;
        this.frames = new Frames(dataset);
        this.chunked = !dataset.shape().isEmpty() && (dataset.storage().growable() || frames.isVariable());
        this.gzipLevel = chunked ? dataset.storage().gzipLevel() : 0;
        // A chunk is read at once, and the cells behind its references may be of any size.
        this.chunkFrames = chunked
                ? Math.min(chunkFrames(frames), frames.isVariable() ? frames.blockFrames() : Integer.MAX_VALUE)
                : 1;
        this.blockFrames = Math.max(1, frames.blockFrames() / chunkFrames) * chunkFrames;
        this.index = new ChunkIndex(
                dataset.shape().size(), chunkFrames, chunked ? Math.toIntExact(piecesOf(chunkFrames)) : 0);
    }

    private static int chunkFrames(Frames frames) {
        long total = frames.byteCount();
        int frameBytes = Math.max(frames.elementBytes(), frames.frameBytes());
        if (total > 0 && total <= MAX_CHUNK_BYTES) {
            return (int) Math.max(frames.count(), MIN_CHUNK_BYTES / frameBytes);
        }
        long bytes = total == 0
                ? EMPTY_CHUNK_BYTES
                : Math.min(total / MIN_CHUNKS, Math.max(MAX_CHUNK_BYTES, total / MAX_CHUNKS));
        return (int) Long.highestOneBit(Math.max(1, bytes / frameBytes));
    }

    private long piecesOf(int pieceFrames) {
        return frames.byteCount() == 0 ? 0 : (frames.count() + pieceFrames - 1) / pieceFrames;
    }

    long blocks() {
        return piecesOf(blockFrames);
    }

    /** About how much memory the largest block takes. */
    long blockBytes() {
        return Math.min(blockFrames, frames.count()) * frames.bytesInMemory();
    }

    /** Reads and compresses a block, and returns what appends it. */
    Workers.Finish prepare(long block) throws IOException {
        long first = block * blockFrames;
        int count = (int) Math.min(blockFrames, frames.count() - first);
        int bytes = Math.multiplyExact((count + chunkFrames - 1) / chunkFrames, chunkBytes());
        if (out.isRehearsal() && !frames.isVariable() && gzipLevel == 0) {
            return () -> {
                locate(block, bytes);
                out.skip(bytes);
                finish(block);
            };
        }
        ByteBuffer raw = Buffers.take(bytes);
        Frames.Pending pending = frames.read(first, count, raw);
        int used = count * frames.frameBytes();
        raw.put(used, new byte[bytes - used]);
        // Rows cannot be compressed before they hold their references into the heap.
        Workers.Finish append = frames.isVariable() ? () -> encode(block, raw).run() : encode(block, raw);
        return () -> {
            pending.store(heap);
            append.run();
            finish(block);
        };
    }

    private Workers.Finish encode(long block, ByteBuffer raw) {
        if (gzipLevel == 0) {
            return () -> {
                locate(block, raw.limit());
                append(raw);
            };
        }
        int[] sizes = new int[raw.limit() / chunkBytes()];
        ByteBuffer packed = Buffers.take(sizes.length * Deflation.bound(chunkBytes()));
        for (int chunk = 0; chunk < sizes.length; chunk++) {
            int start = packed.position();
            Deflation.shuffleAndDeflate(
                    raw.slice(chunk * chunkBytes(), chunkBytes()), shuffleWidth(), packed, gzipLevel);
            sizes[chunk] = packed.position() - start;
        }
        Buffers.give(raw);
        return () -> {
            long at = out.position();
            for (int size : sizes) {
                index.add(at, size);
                at += size;
            }
            append(packed.flip());
        };
    }

    /** Notes that an uncompressed block comes next in the file. */
    private void locate(long block, int bytes) throws IOException {
        if (block == 0) {
            out.align(frames.byteCount() > MAX_CHUNK_BYTES ? PAGE_BYTES : Long.BYTES);
            address = out.position();
        }
        for (int at = 0; chunked && at < bytes; at += chunkBytes()) {
            index.add(out.position() + at, chunkBytes());
        }
    }

    private void append(ByteBuffer pooled) throws IOException {
        out.write(pooled);
        Buffers.give(pooled);
    }

    private void finish(long block) throws IOException {
        if (chunked && block == blocks() - 1) {
            address = index.write(out);
        }
    }

    /** The high bytes of integer samples change slowly, and compress far better apart from the low ones. 1 is no shuffle. */
    private int shuffleWidth() {
        return dataset.type() instanceof ElementType number && number.isInteger() ? number.size() : 1;
    }

    private int chunkBytes() {
        return chunkFrames * frames.frameBytes();
    }

    /** Where contiguous data begins, once it is written. */
    OptionalLong fileOffset() {
        return chunked || blocks() == 0 ? OptionalLong.empty() : OptionalLong.of(address);
    }

    /** Returns the address of the dataset. */
    long writeHeader() throws IOException {
        List<Long> shape = dataset.shape();
        ObjectHeader header = new ObjectHeader(out);
        header.add(ObjectHeader.DATASPACE, chunked ? Dataspaces.growable(shape) : Dataspaces.fixed(shape));
        header.add(ObjectHeader.DATATYPE, Datatypes.message(dataset.type()));
        // The library insists that references be filled in, so that they are never garbage.
        int fill = (chunked ? ALLOCATE_BY_CHUNK : ALLOCATE_LATE) | (frames.isVariable() ? 0 : FILL_ONLY_IF_SET);
        header.add(ObjectHeader.FILL_VALUE, new Encoder().u8(3).u8(fill));
        if (gzipLevel > 0) {
            header.add(ObjectHeader.FILTERS, filters());
        }
        header.add(ObjectHeader.LAYOUT, layout());
        header.addAttributes(dataset.attributes(), heap);
        return header.write();
    }

    /** Each filter is optional, and has one parameter. */
    private Encoder filters() {
        Encoder pipeline = shuffleWidth() == 1
                ? new Encoder().u8(2).u8(1)
                : new Encoder().u8(2).u8(2).u16(SHUFFLE).u16(1).u16(1).u32(shuffleWidth());
        return pipeline.u16(DEFLATE).u16(1).u16(1).u32(gzipLevel);
    }

    private Encoder layout() {
        Encoder layout = new Encoder().u8(3);
        if (!chunked) {
            return layout.u8(CONTIGUOUS).u64(address).u64(frames.byteCount());
        }
        List<Long> shape = dataset.shape();
        layout.u8(CHUNKED).u8(shape.size() + 1).u64(address).u32(chunkFrames);
        shape.subList(1, shape.size()).forEach(extent -> layout.u32(Math.max(1, extent)));
        return layout.u32(frames.elementBytes());
    }
}
