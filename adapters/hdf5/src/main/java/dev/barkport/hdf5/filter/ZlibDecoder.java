package dev.barkport.hdf5.filter;

import com.fulcrumgenomics.jlibdeflate.LibdeflateDecompressor;
import com.fulcrumgenomics.jlibdeflate.LibdeflateException;
import java.nio.ByteBuffer;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Undoes the deflate (gzip) filter, with libdeflate, or with the JDK's zlib where that cannot be loaded or is not worth
 * loading.
 */
final class ZlibDecoder {
    /** Unpacking the native library takes about as long as the JDK needs for this much. */
    private static final long WORTH_LOADING_BYTES = 2 << 20;

    private static final AtomicLong inflated = new AtomicLong();
    private static final Queue<Inflater> idle = new ConcurrentLinkedQueue<>();

    private ZlibDecoder() {}

    /** Inflates all of one direct buffer into another, and returns the number of bytes. No position changes. */
    static int inflate(ByteBuffer input, ByteBuffer output) throws DataFormatException {
        boolean worthLoading = inflated.addAndGet(output.limit()) > WORTH_LOADING_BYTES;
        return worthLoading && Libdeflate.isAvailable() ? withLibdeflate(input, output) : withJdk(input, output);
    }

    static int withJdk(ByteBuffer input, ByteBuffer output) throws DataFormatException {
        Inflater pooled = idle.poll();
        Inflater inflater = pooled == null ? new Inflater() : pooled;
        try {
            inflater.setInput(input.duplicate());
            int size = inflater.inflate(output.duplicate());
            if (inflater.finished()) {
                return size;
            }
            throw new DataFormatException("it is cut short or too long");
        } catch (DataFormatException failure) {
            throw DamagedChunk.of("gzip", failure);
        } finally {
            inflater.reset();
            idle.add(inflater);
        }
    }

    static int withLibdeflate(ByteBuffer input, ByteBuffer output) throws DataFormatException {
        return Native.inflate(input, output);
    }

    /** A class of its own, so that jlibdeflate's classes are not loaded before they are wanted. */
    private static final class Native {
        private static final Queue<LibdeflateDecompressor> idle = new ConcurrentLinkedQueue<>();

        static int inflate(ByteBuffer input, ByteBuffer output) throws DataFormatException {
            LibdeflateDecompressor pooled = idle.poll();
            LibdeflateDecompressor decompressor = pooled == null ? new LibdeflateDecompressor() : pooled;
            try {
                return decompressor
                        .zlibDecompressEx(input.duplicate(), output.duplicate())
                        .outputBytesProduced();
            } catch (LibdeflateException failure) {
                throw DamagedChunk.of("gzip", failure);
            } finally {
                idle.add(decompressor);
            }
        }
    }
}
