package dev.barkport.hdf5.read.chunk;

import dev.barkport.hdf5.base.FieldWidths;
import dev.barkport.hdf5.read.file.Hdf5Fault;
import dev.barkport.hdf5.read.file.Hdf5Input;
import dev.barkport.hdf5.read.file.MetadataCursor;
import java.io.IOException;

/**
 * The two arrays that index chunks in the newest files: the fixed array (section VII.C), and the extensible array
 * (VII.D) for datasets with one unlimited axis.
 */
public abstract sealed class ArrayChunkIndex implements ChunkIndex {
    // Positions in the headers, which begin with a signature, a version and a client id.
    private static final int ENTRY_BYTES_AT = 6;
    private static final int INDEX_BITS_AT = 7;
    private static final int EXTENSIBLE_PAGE_BITS_AT = 11;

    final Hdf5Input input;
    final ChunkGrid grid;
    final int entryBytes;
    final long pageEntries;

    private ArrayChunkIndex(Hdf5Input input, ChunkGrid grid, int entryBytes, int pageBits) {
        this.input = input;
        this.grid = grid;
        this.entryBytes = entryBytes;
        this.pageEntries = 1L << Math.min(pageBits, Integer.SIZE);
    }

    public static Opener fixed(Hdf5Input input, long address) {
        long size = 12L + input.lengthSize() + input.addressSize();
        return grid -> new FixedArray(
                input,
                grid,
                input.cachedMetadata(address, size, MetadataCursor::verifyChecksum)
                        .expect("FAHD"));
    }

    public static Opener extensible(Hdf5Input input, long address) {
        long size = 16L + 6L * input.lengthSize() + input.addressSize();
        return grid -> new ExtensibleArray(
                input,
                grid,
                input.cachedMetadata(address, size, MetadataCursor::verifyChecksum)
                        .expect("EAHD"));
    }

    /** The bytes before the content of every block: a signature, a version, a kind and the header's address. */
    final int prefixBytes() {
        return 6 + input.addressSize();
    }

    /** A block of the array, at the start of its content. */
    final MetadataCursor block(long address, String signature, long contentBytes) throws IOException {
        return input.cachedMetadata(
                        address,
                        prefixBytes() + contentBytes + MetadataCursor.CHECKSUM_BYTES,
                        MetadataCursor::verifyChecksum)
                .expect(signature)
                .seek(prefixBytes());
    }

    final StoredChunk entry(MetadataCursor entries, long index) {
        return StoredChunk.parse(entries.skip(index * entryBytes), entryBytes, grid.chunkBytes());
    }

    /** One of {@code count} entries that lie in pages, which follow a block with some bytes of content. */
    final StoredChunk pagedEntry(long address, long contentBytes, long count, long index) throws IOException {
        long page = index / pageEntries;
        long firstPage = address + prefixBytes() + contentBytes + MetadataCursor.CHECKSUM_BYTES;
        long size = Math.min(pageEntries, count - page * pageEntries) * entryBytes + MetadataCursor.CHECKSUM_BYTES;
        MetadataCursor entries = input.cachedMetadata(
                firstPage + page * (pageEntries * entryBytes + MetadataCursor.CHECKSUM_BYTES),
                size,
                MetadataCursor::verifyChecksum);
        return entry(entries, index % pageEntries);
    }

    /** Whether the bitmap at a block's position says that a page was written. */
    private static boolean isSet(MetadataCursor bitmap, long bit) {
        return (bitmap.skip(bit / 8).u8() & (0x80 >> (int) (bit % 8))) != 0;
    }

    private static final class FixedArray extends ArrayChunkIndex {
        private final long count;
        private final long data;

        FixedArray(Hdf5Input input, ChunkGrid grid, MetadataCursor header) {
            super(input, grid, header.seek(ENTRY_BYTES_AT).u8(), header.u8());
            count = header.length();
            data = header.address();
        }

        @Override
        public StoredChunk find(long[] cell) throws IOException {
            long index = grid.number(cell);
            if (index >= count) {
                throw Hdf5Fault.damaged("a chunk index is too short for its dataset");
            } else if (data == Hdf5Input.UNDEFINED) {
                return StoredChunk.MISSING;
            } else if (count <= pageEntries) {
                return entry(block(data, "FADB", count * entryBytes), index);
            }
            // A large array is cut into pages, and its block holds a bit for each.
            long bitmapBytes = (count - 1) / pageEntries / 8 + 1;
            return isSet(block(data, "FADB", bitmapBytes), index / pageEntries)
                    ? pagedEntry(data, bitmapBytes, count, index)
                    : StoredChunk.MISSING;
        }
    }

    /**
     * The first entries lie in the index block, and the rest in data blocks. These come in tiers, each with twice the
     * entries of the last. The index block points to the blocks of the first tiers, and to a super block for each other.
     */
    private static final class ExtensibleArray extends ArrayChunkIndex {
        private final int offsetBytes;
        private final int inlineEntries;
        private final int smallestBlock;
        private final int directTiers;
        private final int directBlocks;
        private final int tiers;
        private final long indexBlock;

        ExtensibleArray(Hdf5Input input, ChunkGrid grid, MetadataCursor header) {
            super(
                    input,
                    grid,
                    header.seek(ENTRY_BYTES_AT).u8(),
                    header.seek(EXTENSIBLE_PAGE_BITS_AT).u8());
            int indexBits = header.seek(INDEX_BITS_AT).u8();
            offsetBytes = (indexBits + 7) / 8;
            inlineEntries = header.u8();
            smallestBlock = header.u8();
            int fewestPointers = header.u8();
            directTiers = 2 * FieldWidths.log2(fewestPointers);
            directBlocks = 2 * (fewestPointers - 1);
            tiers = 1 + indexBits - FieldWidths.log2(smallestBlock);
            // Past the page bits and six statistics.
            indexBlock = header.skip(1L + 6L * input.lengthSize()).address();
        }

        @Override
        public StoredChunk find(long[] cell) throws IOException {
            if (indexBlock == Hdf5Input.UNDEFINED) {
                return StoredChunk.MISSING;
            }
            long inlineBytes = (long) inlineEntries * entryBytes;
            long pointers = (long) directBlocks + tiers - directTiers;
            MetadataCursor root = block(indexBlock, "EAIB", inlineBytes + pointers * input.addressSize());
            long index = grid.number(cell);
            return index < inlineEntries ? entry(root, index) : inTier(root.skip(inlineBytes), index - inlineEntries);
        }

        private StoredChunk inTier(MetadataCursor pointers, long index) throws IOException {
            // From tier to tier, the size of a block and the number of blocks double in turn.
            int tier = FieldWidths.log2(index / smallestBlock + 1);
            long blockEntries = (long) smallestBlock << ((tier + 1) / 2);
            long within = index - smallestBlock * ((1L << tier) - 1);
            if (tier >= directTiers) {
                long superBlock = pointer(pointers, (long) directBlocks + tier - directTiers);
                return inSuperBlock(superBlock, 1L << (tier / 2), blockEntries, within);
            }
            long earlierBlocks = (1L << (tier / 2)) + (1L << ((tier + 1) / 2)) - 2;
            return inDataBlock(
                    pointer(pointers, earlierBlocks + within / blockEntries), blockEntries, within % blockEntries);
        }

        private StoredChunk inSuperBlock(long address, long blocks, long blockEntries, long index) throws IOException {
            if (address == Hdf5Input.UNDEFINED) {
                return StoredChunk.MISSING;
            }
            long pages = blockEntries > pageEntries ? blockEntries / pageEntries : 0;
            long bitmapBytes = blocks * ((pages + 7) / 8);
            MetadataCursor content = block(address, "EASB", offsetBytes + bitmapBytes + blocks * input.addressSize());
            MetadataCursor bitmap = content.skip(offsetBytes).take(bitmapBytes);
            if (pages > 0 && !isSet(bitmap, index / pageEntries)) {
                return StoredChunk.MISSING;
            }
            return inDataBlock(pointer(content, index / blockEntries), blockEntries, index % blockEntries);
        }

        private StoredChunk inDataBlock(long address, long count, long index) throws IOException {
            if (address == Hdf5Input.UNDEFINED) {
                return StoredChunk.MISSING;
            }
            if (count > pageEntries) {
                return pagedEntry(address, offsetBytes, count, index);
            }
            return entry(
                    block(address, "EADB", offsetBytes + count * entryBytes).skip(offsetBytes), index);
        }

        private long pointer(MetadataCursor pointers, long index) {
            return pointers.skip(index * input.addressSize()).address();
        }
    }
}
