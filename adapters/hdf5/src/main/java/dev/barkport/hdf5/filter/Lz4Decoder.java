package dev.barkport.hdf5.filter;

import io.jhdf.filter.Lz4Filter;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.zip.DataFormatException;

/**
 * The LZ4 filter, through jHDF. A chunk is its decoded size (8 bytes), the size of a block (4 bytes), and then each
 * block after its stored size (4 bytes); all are big-endian. jHDF uses lz4-java's pure Java decoder, so no native library
 * is unpacked.
 */
final class Lz4Decoder {
    private static final Lz4Filter FILTER = new Lz4Filter();

    private Lz4Decoder() {}

    static int decode(ByteBuffer encoded, ByteBuffer output) throws DataFormatException {
        byte[] chunk = new byte[encoded.limit()];
        encoded.get(0, chunk);
        try {
            checkSizes(ByteBuffer.wrap(chunk), output.limit());
            byte[] decoded = FILTER.decode(chunk, new int[0]);
            output.put(0, decoded);
            return decoded.length;
        } catch (RuntimeException failure) {
            throw DamagedChunk.of("LZ4", failure);
        }
    }

    /** jHDF allocates whatever sizes the chunk states, so they are checked first. */
    private static void checkSizes(ByteBuffer chunk, int room) {
        long decodedBytes = Objects.checkIndex(chunk.getLong(), room + 1L);
        int blockBytes = chunk.getInt();
        if (blockBytes <= 0) {
            throw new IllegalArgumentException("blocks of " + blockBytes + " bytes");
        }
        for (long done = 0; done < decodedBytes; done += blockBytes) {
            int stored = Objects.checkIndex(chunk.getInt(), chunk.remaining() + 1);
            chunk.position(chunk.position() + stored);
        }
    }
}
