package dev.barkport.hdf5.write;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.barkport.format.Buffers;
import dev.barkport.format.Workers;
import dev.barkport.hdf5.base.MessageType;
import dev.barkport.hdf5.filter.ChunkFilter;
import dev.barkport.hdf5.filter.NoisyPlaneEncoder;
import dev.barkport.hdf5.filter.ZlibEncoder;
import dev.barkport.hdf5.write.file.SequentialOutput;
import dev.barkport.hdf5.write.file.StructureBuilder;
import dev.barkport.hdf5.write.header.DataspaceEncoder;
import dev.barkport.hdf5.write.header.DatatypeEncoder;
import dev.barkport.hdf5.write.header.ObjectHeaderWriter;
import dev.barkport.hdf5.write.infrastructure.ChunkIndexWriter;
import dev.barkport.hdf5.write.infrastructure.GlobalHeapWriter;
import dev.barkport.model.ElementType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.OptionalLong;

/**
 * Writes one dataset (section IV.B): first its data, in blocks that are prepared on any thread and appended in order, and later its
 * header. Plain chunks lie end to end, so they cost no more to write or to read than contiguous data.
 */
final class Hdf5DatasetWriter {
    /** Large data begins on a page boundary, so that it can be mapped into memory. */
    private static final int PAGE_BYTES = 4096;

    private static final int CONTIGUOUS = 1;
    private static final int CHUNKED = 2;
    private static final int ALLOCATE_LATE = 2;
    private static final int ALLOCATE_BY_CHUNK = 3;
    private static final int FILL_ONLY_IF_SET = 0x08;
    private static final int FILL_VALUE_VERSION = 3;
    private static final int PIPELINE_VERSION = 2;
    private static final int OPTIONAL_FILTER = 1;
    private static final int LAYOUT_VERSION = 3;

    private final WritableNode.Dataset dataset;
    private final SequentialOutput out;
    private final GlobalHeapWriter heap;
    private final DatasetFrames frames;
    private final boolean chunked;
    private final int gzipLevel;

    private final ChunkShape chunks;
    private final int blockFrames;
    private final ChunkIndexWriter index;

    /** Where uncompressed data begins. */
    private long dataAddress = StructureBuilder.UNDEFINED;

    private long indexAddress = StructureBuilder.UNDEFINED;
    private boolean leavesGap;

    Hdf5DatasetWriter(WritableNode.Dataset dataset, SequentialOutput out, GlobalHeapWriter heap) {
        if (!Hdf5Capacity.type(dataset.type()) || dataset.shape().size() > Hdf5Capacity.MAX_AXES) {
            throw new IllegalArgumentException("HDF5 cannot hold the type or the shape of '" + dataset.name() + "'");
        }
        this.dataset = dataset;
        this.out = out;
        this.heap = heap;
        this.frames = new DatasetFrames(dataset);
        this.chunked = !dataset.shape().isEmpty() && (dataset.storage().growable() || frames.isVariable());
        this.gzipLevel = chunked ? dataset.storage().gzipLevel() : 0;
        this.chunks = chunked ? ChunkShape.choose(dataset, frames) : ChunkShape.contiguous(frames);
        this.blockFrames = Math.max(1, frames.blockFrames() / chunks.frames()) * chunks.frames();
        this.index = new ChunkIndexWriter(
                dataset.shape().size(),
                chunks.frames(),
                chunks.channels(),
                chunks.perRow(),
                chunked ? Math.toIntExact(countPieces(chunks.frames()) * chunks.perRow()) : 0);
    }

    private long countPieces(int pieceFrames) {
        return frames.byteCount() == 0 ? 0 : (frames.count() + pieceFrames - 1) / pieceFrames;
    }

    long blocks() {
        return countPieces(blockFrames);
    }

    /** Whether the file holds the frames as they are, one after another. */
    boolean storesPlainFrames() {
        return gzipLevel == 0 && !frames.isVariable() && chunks.perRow() == 1 && frames.byteCount() > 0;
    }

    /** Only sets the place of plain frames aside. The caller puts them at {@link #dataAddress}, and then the padding. */
    void leaveGap() {
        leavesGap = true;
    }

    long dataAddress() {
        return dataAddress;
    }

    /** The zeros that complete the last chunk. */
    int paddingBytes() {
        return Math.floorMod(-frames.count(), chunks.frames()) * frames.frameBytes();
    }

    /** About how much memory the largest block takes. */
    long blockBytes() {
        return Math.min(blockFrames, frames.count()) * frames.bytesInMemory();
    }

    /** Reads and compresses a block, and returns what appends it. */
    Workers.Finish prepare(long block) throws IOException {
        long first = block * blockFrames;
        int count = (int) Math.min(blockFrames, frames.count() - first);
        int rows = (count + chunks.frames() - 1) / chunks.frames();
        // The size of plain data is known, so setting its place aside need not read it.
        if ((leavesGap || out.isSizingOnly()) && !frames.isVariable() && gzipLevel == 0) {
            return () -> {
                int stored = Math.multiplyExact(rows * chunks.perRow(), chunks.bytes());
                recordAddresses(block, stored);
                out.skip(stored);
                writeIndexIfLast(block);
            };
        }
        int bytes = Math.multiplyExact(rows * chunks.frames(), frames.frameBytes());
        ByteBuffer raw = Buffers.take(bytes);
        DatasetFrames.PendingCells pending = frames.read(first, count, raw);
        int used = count * frames.frameBytes();
        // The last chunk is padded with zeros.
        raw.put(used, new byte[bytes - used]);
        // Rows cannot be compressed before they hold their references into the heap.
        Workers.Finish append = frames.isVariable() ? () -> encode(block, raw).run() : encode(block, raw);
        return () -> {
            pending.store(heap);
            append.run();
            writeIndexIfLast(block);
        };
    }

    private Workers.Finish encode(long block, ByteBuffer raw) {
        int count = raw.limit() / (chunks.frames() * frames.frameBytes()) * chunks.perRow();
        ByteBuffer plain = chunks.perRow() == 1 ? raw : rearrange(raw, count);
        if (gzipLevel > 0) {
            return compress(plain, count);
        }
        return () -> {
            recordAddresses(block, plain.limit());
            append(plain);
        };
    }

    /** Turns frames into chunks that are narrower than they are. */
    private ByteBuffer rearrange(ByteBuffer raw, int count) {
        ByteBuffer plain = Buffers.take(Math.multiplyExact(count, chunks.bytes()));
        for (int chunk = 0; chunk < count; chunk++) {
            chunks.gather(raw, frames.frameBytes(), chunk, chunkIn(plain, chunk));
        }
        Buffers.give(raw);
        return plain;
    }

    private ByteBuffer chunkIn(ByteBuffer consecutive, int chunk) {
        return consecutive.slice(chunk * chunks.bytes(), chunks.bytes()).order(LITTLE_ENDIAN);
    }

    private Workers.Finish compress(ByteBuffer plain, int count) {
        int[] sizes = new int[count];
        ByteBuffer packed = Buffers.take(Math.multiplyExact(count, ZlibEncoder.bound(chunks.bytes())));
        for (int chunk = 0; chunk < count; chunk++) {
            int start = packed.position();
            if (dataset.storage().tiled()) {
                NoisyPlaneEncoder.shuffleAndDeflate(chunkIn(plain, chunk), shuffleWidth(), packed, gzipLevel);
            } else {
                ZlibEncoder.shuffleAndDeflate(chunkIn(plain, chunk), shuffleWidth(), packed, gzipLevel);
            }
            sizes[chunk] = packed.position() - start;
        }
        Buffers.give(plain);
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
    private void recordAddresses(long block, int bytes) throws IOException {
        if (block == 0) {
            out.align(frames.byteCount() > ChunkShape.MAX_CHUNK_BYTES ? PAGE_BYTES : Long.BYTES);
            dataAddress = out.position();
        }
        for (int at = 0; chunked && at < bytes; at += chunks.bytes()) {
            index.add(out.position() + at, chunks.bytes());
        }
    }

    private void append(ByteBuffer pooled) throws IOException {
        out.write(pooled);
        Buffers.give(pooled);
    }

    private void writeIndexIfLast(long block) throws IOException {
        if (chunked && block == blocks() - 1) {
            indexAddress = index.write(out);
        }
    }

    /** The high bytes of samples change slowly, and compress far better apart from the low ones. 1 is no shuffle. */
    private int shuffleWidth() {
        return dataset.type() instanceof ElementType number
                        && (number.isInteger() || dataset.storage().tiled())
                ? number.size()
                : 1;
    }

    /** Where contiguous data begins, once it is written. */
    OptionalLong fileOffset() {
        return chunked || blocks() == 0 ? OptionalLong.empty() : OptionalLong.of(dataAddress);
    }

    /** Adds all messages but the attributes to the dataset's header, once the data is written. */
    void describe(ObjectHeaderWriter header) {
        header.add(MessageType.DATASPACE, dataspace());
        header.add(MessageType.DATATYPE, DatatypeEncoder.message(dataset.type(), dataset.referenceColumns()));
        // The library insists that references be filled in, so that they are never garbage.
        int fill = (chunked ? ALLOCATE_BY_CHUNK : ALLOCATE_LATE) | (frames.isVariable() ? 0 : FILL_ONLY_IF_SET);
        header.add(
                MessageType.FILL_VALUE,
                new StructureBuilder().u8(FILL_VALUE_VERSION).u8(fill));
        if (gzipLevel > 0) {
            header.add(MessageType.FILTERS, filters());
        }
        header.add(MessageType.LAYOUT, layout());
    }

    private StructureBuilder dataspace() {
        if (dataset.hasNullDataspace()) {
            return DataspaceEncoder.none();
        }
        return chunked ? DataspaceEncoder.growable(dataset.shape()) : DataspaceEncoder.fixed(dataset.shape());
    }

    /** The filter pipeline message (IV.A.2.l). */
    private StructureBuilder filters() {
        boolean shuffled = shuffleWidth() > 1;
        StructureBuilder pipeline = new StructureBuilder().u8(PIPELINE_VERSION).u8(shuffled ? 2 : 1);
        if (shuffled) {
            addFilter(pipeline, ChunkFilter.SHUFFLE, shuffleWidth());
        }
        addFilter(pipeline, ChunkFilter.DEFLATE, gzipLevel);
        return pipeline;
    }

    private static void addFilter(StructureBuilder pipeline, int id, int onlyParameter) {
        pipeline.u16(id).u16(OPTIONAL_FILTER).u16(1).u32(onlyParameter);
    }

    /** The data layout message (IV.A.2.i). */
    private StructureBuilder layout() {
        StructureBuilder layout = new StructureBuilder().u8(LAYOUT_VERSION);
        if (!chunked) {
            return layout.u8(CONTIGUOUS).u64(dataAddress).u64(frames.byteCount());
        }
        List<Long> shape = dataset.shape();
        layout.u8(CHUNKED).u8(shape.size() + 1).u64(indexAddress).u32(chunks.frames());
        for (int axis = 1; axis < shape.size(); axis++) {
            layout.u32(axis == 1 ? chunks.channels() : Math.max(1, shape.get(axis)));
        }
        return layout.u32(frames.elementBytes());
    }
}
