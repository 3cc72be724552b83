package dev.barkport.hdf5.read.infrastructure;

import dev.barkport.hdf5.base.FieldWidths;
import dev.barkport.hdf5.read.file.Hdf5Fault;
import dev.barkport.hdf5.read.file.Hdf5Input;
import dev.barkport.hdf5.read.file.MetadataCursor;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * A fractal heap (section III.G), which holds the links of a large group, or many or large attributes. jHDF's misses
 * the blocks of a large heap and those after a gap, and takes only one huge object.
 */
public final class FractalHeap {
    // The kinds of heap id.
    private static final int MANAGED = 0;
    private static final int HUGE = 1;
    private static final int TINY = 2;
    private static final int CHECKSUMS_DIRECT_BLOCKS = 0x02;

    private final Hdf5Input input;
    private final int idBytes;
    private final boolean checksummed;
    private final long hugeIndex;
    private final int width;
    private final long firstBlockBytes;
    private final long maxDirectBytes;
    private final int offsetWidth;
    private final int lengthWidth;
    private final long root;
    private final int rootRows;

    public FractalHeap(Hdf5Input input, long address) throws IOException {
        this.input = input;
        MetadataCursor start = input.metadata(address, 9).expect("FRHP");
        idBytes = start.skip(1).u16();
        int filterBytes = start.u16();
        if (filterBytes != 0) {
            throw Hdf5Fault.unsupported("its links are compressed");
        }
        int lengths = input.lengthSize();
        MetadataCursor header = input.cachedMetadata(
                address, 26L + 12L * lengths + 3L * input.addressSize(), MetadataCursor::verifyChecksum);
        checksummed = (header.skip(9).u8() & CHECKSUMS_DIRECT_BLOCKS) != 0;
        long maxManagedBytes = header.u32();
        // Past the id of the next huge object.
        hugeIndex = header.skip(lengths).address();
        // Past the free-space manager and the statistics, to the doubling table.
        width = header.skip(9L * lengths + input.addressSize()).u16();
        firstBlockBytes = header.length();
        maxDirectBytes = header.length();
        offsetWidth = (header.u16() + 7) / 8;
        lengthWidth = Math.min((FieldWidths.log2(maxDirectBytes) + 7) / 8, FieldWidths.bytesFor(maxManagedBytes));
        // Past the starting number of rows.
        root = header.skip(2).address();
        rootRows = header.u16();
    }

    /** Where in the heap the object with this id lies; it serves only to sort by. */
    public long offsetOf(MetadataCursor id) {
        return id.skip(1).unsigned(offsetWidth);
    }

    public MetadataCursor get(MetadataCursor id) throws IOException {
        int first = id.u8();
        return switch (first >> 4) {
            case MANAGED -> managed(id.unsigned(offsetWidth), id.unsigned(lengthWidth));
            case HUGE -> huge(id);
            case TINY -> id.take((first & 0x0f) + 1);
            default -> throw id.damaged("is no heap id");
        };
    }

    /** Descends the doubling table: its first two rows have the smallest blocks, and each further row twice the size. */
    private MetadataCursor managed(long heapOffset, long length) throws IOException {
        long firstRowBytes = Math.multiplyExact(firstBlockBytes, width);
        long address = root;
        long offset = heapOffset;
        long blockBytes = firstBlockBytes;
        for (int rows = rootRows; rows > 0; ) {
            MetadataCursor table = indirectBlock(address, rows);
            int row = FieldWidths.log2(offset / firstRowBytes) + 1;
            if (row >= rows) {
                throw table.damaged("is too small for an object in it");
            }
            blockBytes = firstBlockBytes << Math.max(0, row - 1);
            offset -= row == 0 ? 0 : blockBytes * width;
            address = table.skip(((long) row * width + offset / blockBytes) * input.addressSize())
                    .address();
            offset %= blockBytes;
            // A direct block holds the object and ends the descent; a larger one is a table of its own.
            rows = blockBytes <= maxDirectBytes ? 0 : Math.min(row, FieldWidths.log2(blockBytes / firstRowBytes) + 1);
        }
        return input.cachedMetadata(address, blockBytes, this::verifyDirect)
                .seek(offset)
                .take(length);
    }

    /** A block's signature, version, heap address and offset. */
    private int prefixBytes() {
        return 5 + input.addressSize() + offsetWidth;
    }

    private MetadataCursor indirectBlock(long address, int rows) throws IOException {
        long size = prefixBytes() + (long) rows * width * input.addressSize() + MetadataCursor.CHECKSUM_BYTES;
        return input.cachedMetadata(address, size, MetadataCursor::verifyChecksum)
                .expect("FHIB")
                .seek(prefixBytes());
    }

    /** The checksum of a direct block lies in its header, and counts as 0 in itself. */
    private void verifyDirect(MetadataCursor block) {
        block.expect("FHDB");
        if (checksummed) {
            ByteBuffer bytes = block.bytes();
            int checksum = bytes.getInt(prefixBytes());
            block.verifyChecksum(bytes.putInt(prefixBytes(), 0).duplicate(), checksum);
        }
    }

    /** A huge object's id holds its address and length if they fit, and else a key into a B-tree. */
    private MetadataCursor huge(MetadataCursor id) throws IOException {
        MetadataCursor place = id;
        int placeBytes = input.addressSize() + input.lengthSize();
        if (idBytes - 1 < placeBytes) {
            long key = id.unsigned(Math.min(idBytes - 1, Long.BYTES));
            place = new BTree2(input, hugeIndex)
                    .find(record -> Long.compare(record.skip(placeBytes).length(), key));
            if (place == null) {
                throw id.damaged("names an object that its heap lacks");
            }
        }
        return input.metadata(place.address(), place.length());
    }
}
