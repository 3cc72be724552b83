package dev.barkport.hdf5.read.dataset;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.barkport.hdf5.base.MessageType;
import dev.barkport.hdf5.read.chunk.ArrayChunkIndex;
import dev.barkport.hdf5.read.chunk.BTree1ChunkIndex;
import dev.barkport.hdf5.read.chunk.ChunkGrid;
import dev.barkport.hdf5.read.chunk.ChunkIndex;
import dev.barkport.hdf5.read.chunk.FilterPipeline;
import dev.barkport.hdf5.read.chunk.StoredChunk;
import dev.barkport.hdf5.read.datatype.StoredType;
import dev.barkport.hdf5.read.file.Hdf5Fault;
import dev.barkport.hdf5.read.file.Hdf5Input;
import dev.barkport.hdf5.read.file.Hdf5Limits;
import dev.barkport.hdf5.read.file.MetadataCursor;
import dev.barkport.hdf5.read.header.Dataspace;
import dev.barkport.hdf5.read.header.ObjectHeader;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.DataLayoutMessage.CompactDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Finds out where a dataset's elements are, from its layout message (section IV.A.2.i) and fill value (IV.A.2.e and f),
 * and checks that this fits its shape.
 */
public final class DataLayoutParser {
    private static final int VIRTUAL = 3;
    private static final int UNFILTERED_EDGES = 0x01;
    private static final int FILTERED_SINGLE_CHUNK = 0x02;

    private static final int FILL_NEVER = 1;
    private static final int FILL_DEFINED = 0x20;

    private final Hdf5Input input;
    private final ObjectHeader header;
    private final int elementBytes;
    private final Dataspace space;
    private final long bytes;

    private DataLayoutParser(Hdf5Input input, ObjectHeader header, int elementBytes, Dataspace space) {
        this.input = input;
        this.header = header;
        this.elementBytes = elementBytes;
        this.space = space;
        this.bytes = Math.multiplyExact(space.count(), elementBytes);
    }

    public static ElementStorage storage(Hdf5Input input, ObjectHeader header, StoredType type, Dataspace space)
            throws IOException {
        return new DataLayoutParser(input, header, type.size(), space).storage();
    }

    private ElementStorage storage() throws IOException {
        MetadataCursor message = header.require(MessageType.LAYOUT);
        int version = message.u8();
        if (header.has(MessageType.EXTERNAL_FILES)) {
            return new ElementStorage.Unreadable(
                    ExternalData.describeStorage(input, header.require(MessageType.EXTERNAL_FILES)));
        } else if (version >= 4 && message.u8() == VIRTUAL) {
            return new ElementStorage.Unreadable(ExternalData.describeVirtual(input, message));
        } else if (bytes > Hdf5Limits.UNWRITTEN_BYTES + Hdf5Limits.COMPRESSION_RATIO * input.size()) {
            throw Hdf5Fault.tooLarge("a dataset of " + bytes + " bytes is too large for a file of " + input.size());
        }
        DataLayoutMessage layout = parse(message.fromStart().rest());
        if (layout instanceof CompactDataLayoutMessage compact) {
            checkSize(compact.getDataBuffer().limit());
            return new ElementStorage.Compact(compact.getDataBuffer(), elementBytes);
        } else if (layout instanceof ContiguousDataLayoutMessage contiguous) {
            return contiguous(input.address(contiguous.getAddress()), version < 3 ? bytes : contiguous.getSize());
        } else if (layout instanceof ChunkedDataLayoutMessage chunked) {
            return chunked(chunked);
        }
        return chunked((ChunkedDataLayoutMessageV4) layout, message.u8());
    }

    /** jHDF knows versions up to 4. Version 5 only widens a field of the chunk indexes, which state its width themselves. */
    private DataLayoutMessage parse(ByteBuffer message) {
        ByteBuffer known = message;
        if (message.get(0) == 5) {
            known = ByteBuffer.allocate(message.limit())
                    .order(LITTLE_ENDIAN)
                    .put(message)
                    .put(0, (byte) 4)
                    .flip();
        }
        return DataLayoutMessage.createDataLayoutMessage(known, input.superblock(), new BitSet());
    }

    private void checkSize(long stored) {
        if (stored != bytes) {
            throw Hdf5Fault.damaged("a dataset of " + bytes + " bytes is stored in " + stored);
        }
    }

    private ElementStorage contiguous(long address, long size) throws IOException {
        if (bytes == 0) {
            return ElementStorage.FillValue.ZEROS;
        }
        checkSize(size);
        if (address == Hdf5Input.UNDEFINED) {
            return fill();
        }
        input.checkBounds(address, bytes);
        return new ElementStorage.Contiguous(input, address, elementBytes);
    }

    private ElementStorage chunked(ChunkedDataLayoutMessage layout) throws IOException {
        ChunkGrid grid = grid(layout.getChunkDimensions(), layout.getSize());
        long address = input.address(layout.getBTreeAddress());
        return chunked(grid, address, false, new BTree1ChunkIndex.Root(input, address));
    }

    private ElementStorage chunked(ChunkedDataLayoutMessageV4 layout, int flags) throws IOException {
        int[] extents = layout.getChunkDimensions();
        // The last extent is the size of an element.
        ChunkGrid grid = grid(Arrays.copyOf(extents, extents.length - 1), extents[extents.length - 1]);
        long address = input.address(layout.getAddress());
        ChunkIndex.Opener index = switch (layout.getIndexingType()) {
            case ChunkedDataLayoutMessageV4.SINGLE_CHUNK_INDEX ->
                ChunkIndex.single(singleChunk(layout, flags, address, grid));
            case ChunkedDataLayoutMessageV4.IMPLICIT_INDEX -> ChunkIndex.implicit(address);
            case ChunkedDataLayoutMessageV4.FIXED_ARRAY_INDEX -> ArrayChunkIndex.fixed(input, address);
            case ChunkedDataLayoutMessageV4.EXTENSIBLE_ARRAY_INDEX -> ArrayChunkIndex.extensible(input, address);
            default -> ChunkIndex.bTree2(input, address);
        };
        return chunked(grid, address, (flags & UNFILTERED_EDGES) != 0, index);
    }

    private static StoredChunk singleChunk(ChunkedDataLayoutMessageV4 layout, int flags, long address, ChunkGrid grid) {
        if ((flags & FILTERED_SINGLE_CHUNK) == 0) {
            return new StoredChunk(address, grid.chunkBytes(), 0);
        }
        long[] mask = layout.getFilterMaskFilteredSingleChunk().toLongArray();
        return new StoredChunk(address, layout.getSizeOfFilteredSingleChunk(), mask.length == 0 ? 0 : (int) mask[0]);
    }

    private ChunkGrid grid(int[] extents, int chunkElementBytes) {
        if (extents.length == 0 || extents.length != space.shape().size() || chunkElementBytes != elementBytes) {
            throw Hdf5Fault.damaged("the chunks of a dataset do not fit its shape and type");
        }
        return new ChunkGrid(space, extents, elementBytes);
    }

    private ElementStorage chunked(ChunkGrid grid, long address, boolean unfilteredEdges, ChunkIndex.Opener index)
            throws IOException {
        if (bytes == 0 || address == Hdf5Input.UNDEFINED) {
            return fill();
        }
        FilterPipeline filters = header.has(MessageType.FILTERS)
                ? FilterPipeline.parse(header.require(MessageType.FILTERS))
                : FilterPipeline.NONE;
        if (filters.obstacle().isPresent()) {
            return new ElementStorage.Unreadable(filters.obstacle().get());
        } else if (!filters.isEmpty()) {
            Hdf5Limits.check(grid.chunkBytes(), Hdf5Limits.CHUNK_BYTES, "bytes in a compressed chunk");
        }
        return new ChunkedStorage(input, grid, index, filters, unfilteredEdges, fill());
    }

    private ElementStorage.FillValue fill() throws IOException {
        if (!header.has(MessageType.FILL_VALUE)) {
            return header.has(MessageType.OLD_FILL_VALUE)
                    ? fill(header.require(MessageType.OLD_FILL_VALUE))
                    : ElementStorage.FillValue.ZEROS;
        }
        MetadataCursor message = header.require(MessageType.FILL_VALUE);
        // Versions 1 and 2 have a byte for each setting, and version 3 has bits of one byte.
        boolean old = message.u8() < 3;
        int flags = message.u8();
        int when = old ? message.u8() : flags >> 2 & 3;
        boolean defined = old ? message.u8() != 0 : (flags & FILL_DEFINED) != 0;
        return defined && when != FILL_NEVER ? fill(message) : ElementStorage.FillValue.ZEROS;
    }

    private ElementStorage.FillValue fill(MetadataCursor value) {
        int size = (int) value.u32();
        if (size <= 0) {
            return ElementStorage.FillValue.ZEROS;
        } else if (size != elementBytes) {
            throw value.damaged("gives a fill value of the wrong size");
        }
        return new ElementStorage.FillValue(
                ByteBuffer.allocate(size).put(value.take(size).rest()).flip());
    }
}
