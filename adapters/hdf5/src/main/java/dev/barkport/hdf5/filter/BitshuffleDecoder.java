package dev.barkport.hdf5.filter;

import io.jhdf.filter.BitShuffleFilter;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.zip.DataFormatException;
import net.jpountz.lz4.LZ4Factory;

/**
 * The bitshuffle filter, which transposes the bits of each block of elements and may then compress the block with LZ4.
 * jHDF restores the bits. The LZ4 blocks are expanded here, since jHDF 0.13 takes a last, shorter block for plain bytes
 * and so gives wrong values with no error.
 */
final class BitshuffleDecoder {
    // Positions among the parameters. The first two are the filter's version, and the last two may be absent.
    private static final int ELEMENT_BYTES = 2;
    private static final int BLOCK_ELEMENTS = 3;
    private static final int COMPRESSION = 4;

    /** Bits are transposed in groups of this many elements. The elements after the last group are stored as they are. */
    private static final int GROUP_ELEMENTS = 8;

    private final int[] parameters;

    BitshuffleDecoder(int[] parameters) {
        this.parameters = Arrays.copyOf(parameters, COMPRESSION + 1);
    }

    boolean isSupported() {
        return parameters[COMPRESSION] == BitShuffleFilter.NO_COMPRESSION
                || parameters[COMPRESSION] == BitShuffleFilter.LZ4_COMPRESSION;
    }

    int decode(ByteBuffer encoded, ByteBuffer output) throws DataFormatException {
        byte[] chunk = new byte[encoded.limit()];
        encoded.get(0, chunk);
        int[] uncompressed = parameters.clone();
        uncompressed[COMPRESSION] = BitShuffleFilter.NO_COMPRESSION;
        try {
            if (parameters[COMPRESSION] == BitShuffleFilter.LZ4_COMPRESSION) {
                // The chunk begins with its decoded size and the size of a block, both big-endian.
                ByteBuffer blocks = ByteBuffer.wrap(chunk);
                int decodedBytes = (int) Objects.checkIndex(blocks.getLong(), output.limit() + 1L);
                uncompressed[BLOCK_ELEMENTS] = blocks.getInt() / parameters[ELEMENT_BYTES];
                chunk = expand(chunk, blocks, decodedBytes, uncompressed[BLOCK_ELEMENTS]);
            }
            if (uncompressed[BLOCK_ELEMENTS] != 0) {
                checkBlock(uncompressed[BLOCK_ELEMENTS]);
            }
            output.put(0, new BitShuffleFilter().decode(chunk, uncompressed));
            return chunk.length;
        } catch (RuntimeException failure) {
            throw DamagedChunk.of("bitshuffle", failure);
        }
    }

    /** Expands the blocks, each of which follows its stored size, and leaves their bits transposed. */
    private byte[] expand(byte[] chunk, ByteBuffer blocks, int decodedBytes, int blockElements) {
        int blockBytes = checkBlock(blockElements);
        int groupedBytes = decodedBytes - decodedBytes % (GROUP_ELEMENTS * parameters[ELEMENT_BYTES]);
        byte[] expanded = new byte[decodedBytes];
        for (int done = 0; done < groupedBytes; ) {
            int wanted = Math.min(blockBytes, groupedBytes - done);
            int stored = blocks.getInt();
            int got = LZ4Factory.safeInstance()
                    .safeDecompressor()
                    .decompress(chunk, blocks.position(), stored, expanded, done, wanted);
            if (got != wanted) {
                throw new IllegalArgumentException("a block holds " + got + " bytes instead of " + wanted);
            }
            blocks.position(blocks.position() + stored);
            done += wanted;
        }
        blocks.get(expanded, groupedBytes, decodedBytes - groupedBytes);
        return expanded;
    }

    /** Returns the bytes of a block. */
    private int checkBlock(int blockElements) {
        if (blockElements <= 0 || blockElements % GROUP_ELEMENTS != 0 || parameters[ELEMENT_BYTES] <= 0) {
            throw new IllegalArgumentException("blocks of " + blockElements + " elements");
        }
        return Math.multiplyExact(blockElements, parameters[ELEMENT_BYTES]);
    }
}
