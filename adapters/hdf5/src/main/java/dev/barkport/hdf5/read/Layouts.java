package dev.barkport.hdf5.read;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.DataLayoutMessage.CompactDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;

/** Finds out from a dataset's header where its elements are, and checks that this fits its shape. */
final class Layouts {
    private static final int VIRTUAL = 3;
    private static final int UNFILTERED_EDGES = 0x01;
    private static final int FILTERED_SINGLE_CHUNK = 0x02;

    private static final int FILL_NEVER = 1;
    private static final int FILL_DEFINED = 0x20;

    private final Source source;
    private final Header header;
    private final int elementBytes;
    private final Space space;
    private final long bytes;

    private Layouts(Source source, Header header, int elementBytes, Space space) {
        this.source = source;
        this.header = header;
        this.elementBytes = elementBytes;
        this.space = space;
        this.bytes = Math.multiplyExact(space.count(), elementBytes);
    }

    static Storage storage(Source source, Header header, Hdf5Type type, Space space) throws IOException {
        return new Layouts(source, header, type.size(), space).storage();
    }

    private Storage storage() throws IOException {
        Block message = header.require(Header.LAYOUT);
        int version = message.u8();
        if (header.has(Header.EXTERNAL_FILES)) {
            return new Storage.Refused(ExternalData.describeStorage(source, header.require(Header.EXTERNAL_FILES)));
        } else if (version >= 4 && message.u8() == VIRTUAL) {
            return new Storage.Refused(ExternalData.describeVirtual(source, message));
        } else if (bytes > Limits.UNWRITTEN_BYTES + Limits.COMPRESSION_RATIO * source.size()) {
            throw Fault.tooLarge("a dataset of " + bytes + " bytes is too large for a file of " + source.size());
        }
        DataLayoutMessage layout = parse(message.fromStart().rest());
        if (layout instanceof CompactDataLayoutMessage compact) {
            checkSize(compact.getDataBuffer().limit());
            return new Storage.Compact(compact.getDataBuffer(), elementBytes);
        } else if (layout instanceof ContiguousDataLayoutMessage contiguous) {
            return contiguous(source.address(contiguous.getAddress()), version < 3 ? bytes : contiguous.getSize());
        } else if (layout instanceof ChunkedDataLayoutMessage chunked) {
            return chunked(chunked);
        }
        return chunked((ChunkedDataLayoutMessageV4) layout, message.u8());
    }

    /** Version 5 only widens a field of the chunk indexes, which state its width themselves. */
    private DataLayoutMessage parse(ByteBuffer message) {
        ByteBuffer known = message.get(0) != 5
                ? message
                : ByteBuffer.allocate(message.limit())
                        .order(LITTLE_ENDIAN)
                        .put(message)
                        .put(0, (byte) 4)
                        .flip();
        return DataLayoutMessage.createDataLayoutMessage(known, source.superblock(), new BitSet());
    }

    private void checkSize(long stored) {
        if (stored != bytes) {
            throw Fault.damaged("a dataset of " + bytes + " bytes is stored in " + stored);
        }
    }

    private Storage contiguous(long address, long size) throws IOException {
        if (bytes == 0) {
            return Storage.Fill.ZEROS;
        }
        checkSize(size);
        if (address == Source.UNDEFINED) {
            return fill();
        }
        source.checkBounds(address, bytes);
        return new Storage.Contiguous(source, address, elementBytes);
    }

    private Storage chunked(ChunkedDataLayoutMessage layout) throws IOException {
        ChunkGrid grid = grid(layout.getChunkDimensions(), layout.getSize());
        long address = source.address(layout.getBTreeAddress());
        return chunked(grid, address, false, new TreeIndex.Root(source, address));
    }

    private Storage chunked(ChunkedDataLayoutMessageV4 layout, int flags) throws IOException {
        int[] extents = layout.getChunkDimensions();
        ChunkGrid grid = grid(Arrays.copyOf(extents, extents.length - 1), extents[extents.length - 1]);
        long address = source.address(layout.getAddress());
        ChunkIndex.Opener index = switch (layout.getIndexingType()) {
            case ChunkedDataLayoutMessageV4.SINGLE_CHUNK_INDEX ->
                ChunkIndex.single(singleChunk(layout, flags, address, grid));
            case ChunkedDataLayoutMessageV4.IMPLICIT_INDEX -> ChunkIndex.implicit(address);
            case ChunkedDataLayoutMessageV4.FIXED_ARRAY_INDEX -> ArrayIndex.fixed(source, address);
            case ChunkedDataLayoutMessageV4.EXTENSIBLE_ARRAY_INDEX -> ArrayIndex.extensible(source, address);
            default -> ChunkIndex.bTree2(source, address);
        };
        return chunked(grid, address, (flags & UNFILTERED_EDGES) != 0, index);
    }

    private static Chunk singleChunk(ChunkedDataLayoutMessageV4 layout, int flags, long address, ChunkGrid grid) {
        if ((flags & FILTERED_SINGLE_CHUNK) == 0) {
            return new Chunk(address, grid.chunkBytes(), 0);
        }
        long[] mask = layout.getFilterMaskFilteredSingleChunk().toLongArray();
        return new Chunk(address, layout.getSizeOfFilteredSingleChunk(), mask.length == 0 ? 0 : (int) mask[0]);
    }

    private ChunkGrid grid(int[] extents, int chunkElementBytes) {
        if (extents.length == 0 || extents.length != space.shape().size() || chunkElementBytes != elementBytes) {
            throw Fault.damaged("the chunks of a dataset do not fit its shape and type");
        }
        return new ChunkGrid(space, extents, elementBytes);
    }

    private Storage chunked(ChunkGrid grid, long address, boolean unfilteredEdges, ChunkIndex.Opener index)
            throws IOException {
        if (bytes == 0 || address == Source.UNDEFINED) {
            return fill();
        }
        Filters filters = header.has(Header.FILTERS) ? Filters.parse(header.require(Header.FILTERS)) : Filters.NONE;
        if (filters.obstacle().isPresent()) {
            return new Storage.Refused(filters.obstacle().get());
        } else if (!filters.isEmpty()) {
            Limits.check(grid.chunkBytes(), Limits.CHUNK_BYTES, "bytes in a compressed chunk");
        }
        return new ChunkedStorage(source, grid, index, filters, unfilteredEdges, fill());
    }

    private Storage.Fill fill() throws IOException {
        if (!header.has(Header.FILL_VALUE)) {
            return header.has(Header.OLD_FILL_VALUE) ? fill(header.require(Header.OLD_FILL_VALUE)) : Storage.Fill.ZEROS;
        }
        Block message = header.require(Header.FILL_VALUE);
        boolean old = message.u8() < 3;
        int flags = message.u8();
        int when = old ? message.u8() : flags >> 2 & 3;
        boolean defined = old ? message.u8() != 0 : (flags & FILL_DEFINED) != 0;
        return defined && when != FILL_NEVER ? fill(message) : Storage.Fill.ZEROS;
    }

    private Storage.Fill fill(Block value) {
        int size = (int) value.u32();
        if (size <= 0) {
            return Storage.Fill.ZEROS;
        } else if (size != elementBytes) {
            throw value.damaged("gives a fill value of the wrong size");
        }
        return new Storage.Fill(
                ByteBuffer.allocate(size).put(value.take(size).rest()).flip());
    }
}
