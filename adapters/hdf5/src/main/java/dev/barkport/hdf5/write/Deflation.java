package dev.barkport.hdf5.write;

import com.fulcrumgenomics.jlibdeflate.LibdeflateCompressor;
import dev.barkport.format.Buffers;
import dev.barkport.hdf5.filter.Libdeflate;
import java.nio.ByteBuffer;
import java.util.zip.Deflater;

/** Makes zlib streams, with libdeflate where its native library loads and with the JDK's zlib elsewhere. */
final class Deflation {

    private Deflation() {}

    /** More than either library makes of so many bytes. */
    static int bound(int bytes) {
        return bytes + bytes / 256 + 64;
    }

    /** Like {@link #deflate}, after HDF5's shuffle: the first byte of every value, then the second, and so on. */
    static void shuffleAndDeflate(ByteBuffer raw, int width, ByteBuffer into, int level) {
        if (width == 1) {
            deflate(raw, into, level);
            return;
        }
        int values = raw.limit() / width;
        ByteBuffer shuffled = Buffers.take(raw.limit());
        for (int part = 0; part < width; part++) {
            for (int value = 0; value < values; value++) {
                shuffled.put(part * values + value, raw.get(value * width + part));
            }
        }
        deflate(shuffled, into, level);
        Buffers.give(shuffled);
    }

    /** Appends one stream of all that remains in {@code raw} to {@code into}, which has room for its bound. */
    static void deflate(ByteBuffer raw, ByteBuffer into, int level) {
        if (Libdeflate.isAvailable()) {
            try (LibdeflateCompressor compressor = new LibdeflateCompressor(level)) {
                into.position(into.position() + compressor.zlibCompress(raw, into.slice()));
            }
        } else {
            deflateWithZlib(raw, into, level);
        }
    }

    static void deflateWithZlib(ByteBuffer raw, ByteBuffer into, int level) {
        Deflater deflater = new Deflater(level);
        try {
            deflater.setInput(raw);
            deflater.finish();
            while (!deflater.finished() && into.hasRemaining()) {
                deflater.deflate(into);
            }
        } finally {
            deflater.end();
        }
    }
}
