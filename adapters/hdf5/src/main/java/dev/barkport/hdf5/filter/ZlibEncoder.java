package dev.barkport.hdf5.filter;

import com.fulcrumgenomics.jlibdeflate.LibdeflateCompressor;
import dev.barkport.format.Buffers;
import java.nio.ByteBuffer;
import java.util.zip.Deflater;

/**
 * Applies the deflate (gzip) filter, with libdeflate where its native library loads and with the JDK's zlib elsewhere.
 */
public final class ZlibEncoder {

    private ZlibEncoder() {}

    /** More than either library makes of so many bytes. */
    public static int bound(int bytes) {
        return bytes + bytes / 256 + 64;
    }

    /** Like {@link #deflate}, after shuffling values of {@code width} bytes. */
    public static void shuffleAndDeflate(ByteBuffer raw, int width, ByteBuffer into, int level) {
        if (width == 1) {
            deflate(raw, into, level);
            return;
        }
        ByteBuffer shuffled = Buffers.take(raw.limit());
        ByteShuffle.apply(raw, shuffled, width);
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
