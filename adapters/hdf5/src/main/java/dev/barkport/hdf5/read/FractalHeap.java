package dev.barkport.hdf5.read;

import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * The heap that holds the links of a large group, or many or large attributes. jHDF's misses the blocks of a large heap
 * and those after a gap, and takes only one huge object.
 */
final class FractalHeap {
    private static final int MANAGED = 0;
    private static final int HUGE = 1;
    private static final int TINY = 2;
    private static final int CHECKSUMS_DIRECT_BLOCKS = 0x02;

    private final Source source;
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

    FractalHeap(Source source, long address) throws IOException {
        this.source = source;
        Block start = source.block(address, 9).expect("FRHP");
        idBytes = start.skip(1).u16();
        if (start.u16() != 0) {
            throw Fault.unsupported("its links are compressed");
        }
        int lengths = source.lengthSize();
        Block header = source.node(address, 26L + 12L * lengths + 3L * source.addressSize(), Block::verify);
        checksummed = (header.skip(9).u8() & CHECKSUMS_DIRECT_BLOCKS) != 0;
        long maxManagedBytes = header.u32();
        hugeIndex = header.skip(lengths).address();
        width = header.skip(9L * lengths + source.addressSize()).u16();
        firstBlockBytes = header.length();
        maxDirectBytes = header.length();
        offsetWidth = (header.u16() + 7) / 8;
        lengthWidth = Math.min((Block.log2(maxDirectBytes) + 7) / 8, Block.widthOf(maxManagedBytes));
        root = header.skip(2).address();
        rootRows = header.u16();
    }

    /** Where in the heap the object with this id lies; it serves only to sort by. */
    long offsetOf(Block id) {
        return id.skip(1).unsigned(offsetWidth);
    }

    Block get(Block id) throws IOException {
        int first = id.u8();
        return switch (first >> 4) {
            case MANAGED -> managed(id.unsigned(offsetWidth), id.unsigned(lengthWidth));
            case HUGE -> huge(id);
            case TINY -> id.take((first & 0x0f) + 1);
            default -> throw id.damaged("is no heap id");
        };
    }

    /** Descends the doubling table: its first two rows have the smallest blocks, and each further row twice the size. */
    private Block managed(long heapOffset, long length) throws IOException {
        long firstRowBytes = Math.multiplyExact(firstBlockBytes, width);
        long address = root;
        long offset = heapOffset;
        long blockBytes = firstBlockBytes;
        for (int rows = rootRows; rows > 0; ) {
            Block table = indirectBlock(address, rows);
            int row = Block.log2(offset / firstRowBytes) + 1;
            if (row >= rows) {
                throw table.damaged("is too small for an object in it");
            }
            blockBytes = firstBlockBytes << Math.max(0, row - 1);
            offset -= row == 0 ? 0 : blockBytes * width;
            address = table.skip(((long) row * width + offset / blockBytes) * source.addressSize())
                    .address();
            offset %= blockBytes;
            rows = blockBytes <= maxDirectBytes ? 0 : Math.min(row, Block.log2(blockBytes / firstRowBytes) + 1);
        }
        return source.node(address, blockBytes, this::verifyDirect).seek(offset).take(length);
    }

    private int prefixBytes() {
        return 5 + source.addressSize() + offsetWidth;
    }

    private Block indirectBlock(long address, int rows) throws IOException {
        long size = prefixBytes() + (long) rows * width * source.addressSize() + Block.CHECKSUM_BYTES;
        return source.node(address, size, Block::verify).expect("FHIB").seek(prefixBytes());
    }

    /** The checksum of a direct block lies in its header, and counts as 0 in itself. */
    private void verifyDirect(Block block) {
        block.expect("FHDB");
        if (checksummed) {
            ByteBuffer bytes = block.bytes();
            int checksum = bytes.getInt(prefixBytes());
            block.verify(bytes.putInt(prefixBytes(), 0).duplicate(), checksum);
        }
    }

    private Block huge(Block id) throws IOException {
        Block place = id;
        int placeBytes = source.addressSize() + source.lengthSize();
        if (idBytes - 1 < placeBytes) {
            long key = id.unsigned(Math.min(idBytes - 1, Long.BYTES));
            place = new BTree2(source, hugeIndex)
                    .find(record -> Long.compare(record.skip(placeBytes).length(), key));
            if (place == null) {
                throw id.damaged("names an object that its heap lacks");
            }
        }
        return source.block(place.address(), place.length());
    }
}
