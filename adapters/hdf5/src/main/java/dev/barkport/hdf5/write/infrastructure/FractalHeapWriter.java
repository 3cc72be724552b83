package dev.barkport.hdf5.write.infrastructure;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.barkport.hdf5.write.file.SequentialOutput;
import dev.barkport.hdf5.write.file.StructureBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes a fractal heap (section III.G), for the links or the attributes of an object that has too many, or too large
 * ones, for its header. Direct blocks may grow so large that one indirect block points to all of them. Space that is
 * left over in a block is not offered to libhdf5 for reuse.
 */
public final class FractalHeapWriter {
    /** Blocks per row of the doubling table. */
    private static final int TABLE_WIDTH = 4;

    private static final int FIRST_BLOCK_BYTES = 8 << 10;
    private static final int MAX_BLOCK_BYTES = 16 << 20;
    /** A larger object is "huge": it lies outside the blocks, and a B-tree finds it. */
    private static final int MAX_MANAGED_BYTES = 4 << 10;

    private static final int HEADER_BYTES = 146;
    private static final int CHECKSUMMED_BLOCKS = 2;
    private static final int HUGE_ID = 0x10;

    private final SequentialOutput out;
    private final int idBytes;
    private final int offsetBytes;

    /** What each direct block holds after its prefix. */
    private final List<StructureBuilder> blocks = new ArrayList<>();

    private final List<byte[]> hugeRecords = new ArrayList<>();
    private long managedCount;
    private long managedBytes;
    private long hugeBytes;

    /** An id is a kind, an offset in the heap and a length of two bytes. */
    public FractalHeapWriter(SequentialOutput out, int idBytes) {
        this.out = out;
        this.idBytes = idBytes;
        this.offsetBytes = idBytes - 3;
    }

    /** Stores an object, and returns its id. */
    public byte[] add(byte[] object) throws IOException {
        if (object.length > MAX_MANAGED_BYTES) {
            long address = out.write(new StructureBuilder().bytes(object));
            int number = hugeRecords.size() + 1;
            hugeRecords.add(new StructureBuilder()
                    .u64(address)
                    .u64(object.length)
                    .u64(number)
                    .toArray());
            hugeBytes += object.length;
            return new StructureBuilder()
                    .u8(HUGE_ID)
                    .number(number, idBytes - 1)
                    .toArray();
        }
        int last = blocks.size() - 1;
        if (last < 0 || prefixBytes() + blocks.get(last).size() + object.length > sizeOf(last)) {
            if (sizeOf(++last) > MAX_BLOCK_BYTES) {
                throw new IllegalArgumentException("one object cannot have " + managedCount + " links or attributes");
            }
            blocks.add(new StructureBuilder());
        }
        long offset = offsetOf(last) + prefixBytes() + blocks.get(last).size();
        blocks.get(last).bytes(object);
        managedCount++;
        managedBytes += object.length;
        return new StructureBuilder()
                .u8(0)
                .number(offset, offsetBytes)
                .u16(object.length)
                .toArray();
    }

    /** Writes the header, the direct blocks and, if there are several, the root above them; returns the address. */
    public long write() throws IOException {
        long hugeIndex = hugeRecords.isEmpty()
                ? StructureBuilder.UNDEFINED
                : BTree2Writer.write(out, BTree2Writer.HUGE_OBJECTS, hugeRecords);
        int rows = blocks.size() <= 1 ? 0 : (blocks.size() + TABLE_WIDTH - 1) / TABLE_WIDTH;
        long firstBlock = out.position() + HEADER_BYTES;
        long root =
                blocks.isEmpty() ? StructureBuilder.UNDEFINED : firstBlock + (rows == 0 ? 0 : offsetOf(blocks.size()));
        long address = out.write(header(hugeIndex, root, rows));
        for (int block = 0; block < blocks.size(); block++) {
            StructureBuilder direct = prefix("FHDB", address, offsetOf(block));
            // The checksum covers the whole block, with 0 in its own place.
            int checksumAt = direct.size();
            direct.u32(0).bytes(blocks.get(block).toArray()).padTo(sizeOf(block));
            direct.buffer().order(LITTLE_ENDIAN).putInt(checksumAt, StructureBuilder.hash(direct.toArray()));
            out.write(direct);
        }
        if (rows > 0) {
            StructureBuilder indirect = prefix("FHIB", address, 0);
            for (int block = 0; block < rows * TABLE_WIDTH; block++) {
                indirect.u64(block < blocks.size() ? firstBlock + offsetOf(block) : StructureBuilder.UNDEFINED);
            }
            out.write(indirect.checksum());
        }
        return address;
    }

    private StructureBuilder header(long hugeIndex, long root, int rows) {
        int spanned = rows == 0 ? blocks.size() : rows * TABLE_WIDTH;
        long free = offsetOf(spanned) - (long) spanned * prefixBytes() - managedBytes;
        long allocated = offsetOf(blocks.size());
        StructureBuilder header =
                new StructureBuilder().text("FRHP").u8(0).u16(idBytes).u16(0).u8(CHECKSUMMED_BLOCKS);
        header.u32(MAX_MANAGED_BYTES).u64(hugeRecords.size()).u64(hugeIndex);
        header.u64(free).u64(StructureBuilder.UNDEFINED); // no free-space manager
        header.u64(offsetOf(spanned)).u64(allocated).u64(rows == 0 ? 0 : allocated); // where the next block goes
        header.u64(managedCount).u64(hugeBytes).u64(hugeRecords.size()).u64(0).u64(0); // no tiny objects
        header.u16(TABLE_WIDTH).u64(FIRST_BLOCK_BYTES).u64(MAX_BLOCK_BYTES).u16(Byte.SIZE * offsetBytes);
        return header.u16(1).u64(root).u16(rows).checksum();
    }

    private StructureBuilder prefix(String signature, long heap, long offset) {
        return new StructureBuilder().text(signature).u8(0).u64(heap).number(offset, offsetBytes);
    }

    /** A direct block's prefix and checksum. */
    private int prefixBytes() {
        return 17 + offsetBytes;
    }

    /** Blocks double in size from the third row on. */
    private static int sizeOf(int block) {
        return FIRST_BLOCK_BYTES << Math.max(0, block / TABLE_WIDTH - 1);
    }

    /** Each row after the first is as large as all rows above it. */
    private static long offsetOf(int block) {
        return (long) sizeOf(block) * (block < TABLE_WIDTH ? block : TABLE_WIDTH + block % TABLE_WIDTH);
    }
}
