package dev.barkport.hdf5.read;

import java.io.IOException;

/** The two arrays that index chunks in the newest files: of a fixed length, or extensible along one axis. */
abstract sealed class ArrayIndex implements ChunkIndex {
    final Source source;
    final ChunkGrid grid;
    final int entryBytes;
    final long pageEntries;

    private ArrayIndex(Source source, ChunkGrid grid, int entryBytes, int pageBits) {
        this.source = source;
        this.grid = grid;
        this.entryBytes = entryBytes;
        this.pageEntries = 1L << Math.min(pageBits, Integer.SIZE);
    }

    static Opener fixed(Source source, long address) {
        long size = 12L + source.lengthSize() + source.addressSize();
        return grid -> new Fixed(
                source, grid, source.node(address, size, Block::verify).expect("FAHD"));
    }

    static Opener extensible(Source source, long address) {
        long size = 16L + 6L * source.lengthSize() + source.addressSize();
        return grid -> new Extensible(
                source, grid, source.node(address, size, Block::verify).expect("EAHD"));
    }

    /** The bytes before the content of every block: a signature, a version, a kind and the header's address. */
    final int prefixBytes() {
        return 6 + source.addressSize();
    }

    /** A block of the array, at the start of its content. */
    final Block block(long address, String signature, long contentBytes) throws IOException {
        return source.node(address, prefixBytes() + contentBytes + Block.CHECKSUM_BYTES, Block::verify)
                .expect(signature)
                .seek(prefixBytes());
    }

    final Chunk entry(Block entries, long index) {
        return Chunk.parse(entries.skip(index * entryBytes), entryBytes, grid.chunkBytes());
    }

    /** One of {@code count} entries that lie in pages, which follow a block with some bytes of content. */
    final Chunk pagedEntry(long address, long contentBytes, long count, long index) throws IOException {
        long page = index / pageEntries;
        long firstPage = address + prefixBytes() + contentBytes + Block.CHECKSUM_BYTES;
        long size = Math.min(pageEntries, count - page * pageEntries) * entryBytes + Block.CHECKSUM_BYTES;
        Block entries =
                source.node(firstPage + page * (pageEntries * entryBytes + Block.CHECKSUM_BYTES), size, Block::verify);
        return entry(entries, index % pageEntries);
    }

    /** Whether the bitmap at a block's position says that a page was written. */
    private static boolean isSet(Block bitmap, long bit) {
        return (bitmap.skip(bit / 8).u8() & (0x80 >> (int) (bit % 8))) != 0;
    }

    private static final class Fixed extends ArrayIndex {
        private final long count;
        private final long data;

        Fixed(Source source, ChunkGrid grid, Block header) {
            super(source, grid, header.seek(6).u8(), header.u8());
            count = header.length();
            data = header.address();
        }

        @Override
        public Chunk find(long[] cell) throws IOException {
            long index = grid.number(cell);
            if (index >= count) {
                throw Fault.damaged("a chunk index is too short for its dataset");
            } else if (data == Source.UNDEFINED) {
                return Chunk.MISSING;
            } else if (count <= pageEntries) {
                return entry(block(data, "FADB", count * entryBytes), index);
            }
            long bitmapBytes = (count - 1) / pageEntries / 8 + 1;
            return isSet(block(data, "FADB", bitmapBytes), index / pageEntries)
                    ? pagedEntry(data, bitmapBytes, count, index)
                    : Chunk.MISSING;
        }
    }

    /**
     * The first entries lie in the index block, and the rest in data blocks. These come in tiers, each with twice the
     * entries of the last. The index block points to the blocks of the first tiers, and to a super block for each other.
     */
    private static final class Extensible extends ArrayIndex {
        private final int offsetBytes;
        private final int inlineEntries;
        private final int smallestBlock;
        private final int directTiers;
        private final int directBlocks;
        private final int tiers;
        private final long indexBlock;

        Extensible(Source source, ChunkGrid grid, Block header) {
            super(source, grid, header.seek(6).u8(), header.seek(11).u8());
            int indexBits = header.seek(7).u8();
            offsetBytes = (indexBits + 7) / 8;
            inlineEntries = header.u8();
            smallestBlock = header.u8();
            int fewestPointers = header.u8();
            directTiers = 2 * Block.log2(fewestPointers);
            directBlocks = 2 * (fewestPointers - 1);
            tiers = 1 + indexBits - Block.log2(smallestBlock);
            indexBlock = header.skip(1L + 6L * source.lengthSize()).address();
        }

        @Override
        public Chunk find(long[] cell) throws IOException {
            if (indexBlock == Source.UNDEFINED) {
                return Chunk.MISSING;
            }
            long inlineBytes = (long) inlineEntries * entryBytes;
            long pointers = (long) directBlocks + tiers - directTiers;
            Block root = block(indexBlock, "EAIB", inlineBytes + pointers * source.addressSize());
            long index = grid.number(cell);
            return index < inlineEntries ? entry(root, index) : inTier(root.skip(inlineBytes), index - inlineEntries);
        }

        private Chunk inTier(Block pointers, long index) throws IOException {
            int tier = Block.log2(index / smallestBlock + 1);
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

        private Chunk inSuperBlock(long address, long blocks, long blockEntries, long index) throws IOException {
            if (address == Source.UNDEFINED) {
                return Chunk.MISSING;
            }
            long pages = blockEntries > pageEntries ? blockEntries / pageEntries : 0;
            long bitmapBytes = blocks * ((pages + 7) / 8);
            Block content = block(address, "EASB", offsetBytes + bitmapBytes + blocks * source.addressSize());
            Block bitmap = content.skip(offsetBytes).take(bitmapBytes);
            if (pages > 0 && !isSet(bitmap, index / pageEntries)) {
                return Chunk.MISSING;
            }
            return inDataBlock(pointer(content, index / blockEntries), blockEntries, index % blockEntries);
        }

        private Chunk inDataBlock(long address, long count, long index) throws IOException {
            if (address == Source.UNDEFINED) {
                return Chunk.MISSING;
            }
            return count > pageEntries
                    ? pagedEntry(address, offsetBytes, count, index)
                    : entry(
                            block(address, "EADB", offsetBytes + count * entryBytes)
                                    .skip(offsetBytes),
                            index);
        }

        private long pointer(Block pointers, long index) {
            return pointers.skip(index * source.addressSize()).address();
        }
    }
}
