package dev.barkport.hdf5.filter;

import com.fulcrumgenomics.jlibdeflate.LibdeflateCompressor;
import dev.barkport.format.Buffers;
import java.nio.ByteBuffer;
import java.util.zip.Adler32;

/**
 * Shuffles and deflates recorded samples. A plane holds the same byte of every sample, and the low planes are mostly
 * noise, in which the search for repeats takes half of the time and gains nothing. So those become {@link LiteralBlock}s,
 * and libdeflate ends the same zlib stream (RFC 1950) with the others.
 */
public final class NoisyPlaneEncoder {
    /** How much of a plane libdeflate tries: as far as a repeat can reach back. */
    private static final int TRIAL_BYTES = 32 << 10;

    /** On a shorter plane, the trial costs about as much as it can save. */
    private static final int MIN_PLANE_BYTES = 2 * TRIAL_BYTES;

    /** Repeats must save more than this to be worth the search. It allows for the longer header of a literal block. */
    private static final double MIN_GAIN = 0.005;

    /** A stretch that codes this much better than the trial is of another kind, such as silence, and may well repeat. */
    private static final double UNLIKE_TRIAL = 0.9;

    /** Deflate with a window of 32 KiB. */
    private static final byte[] ZLIB_HEADER = {0x78, 0x5e};

    private static final byte[] EMPTY_LAST_BLOCK = {1, 0, 0, -1, -1};

    private NoisyPlaneEncoder() {}

    /** Does the job of {@link ZlibEncoder#shuffleAndDeflate}, with other bytes as the result. */
    public static void shuffleAndDeflate(ByteBuffer raw, int width, ByteBuffer into, int level) {
        int planeBytes = raw.limit() / width;
        if (planeBytes < MIN_PLANE_BYTES || !Libdeflate.isAvailable()) {
            ZlibEncoder.shuffleAndDeflate(raw, width, into, level);
            return;
        }
        ByteBuffer shuffled = Buffers.take(raw.limit());
        ByteShuffle.apply(raw, shuffled, width);
        deflate(shuffled, planeBytes, into, level);
        Buffers.give(shuffled);
    }

    private static void deflate(ByteBuffer planes, int planeBytes, ByteBuffer into, int level) {
        Adler32 checksum = new Adler32();
        checksum.update(planes.duplicate());
        into.put(ZLIB_HEADER);
        try (LibdeflateCompressor compressor = new LibdeflateCompressor(level)) {
            int done = 0;
            while (done < planes.limit() && appendIfNoise(planes.slice(done, planeBytes), into, compressor)) {
                done += planeBytes;
            }
            if (done == planes.limit()) {
                into.put(EMPTY_LAST_BLOCK);
            } else {
                ByteBuffer rest = planes.slice(done, planes.limit() - done);
                into.position(into.position() + compressor.deflateCompress(rest, into.slice()));
            }
        }
        into.putInt(Integer.reverseBytes((int) checksum.getValue()));
    }

    private static boolean appendIfNoise(ByteBuffer plane, ByteBuffer into, LibdeflateCompressor compressor) {
        LiteralBlock trial = new LiteralBlock(plane.slice(0, TRIAL_BYTES));
        int withRepeats = compressor.deflateCompress(plane.slice(0, TRIAL_BYTES), into.slice());
        if (withRepeats < (1 - MIN_GAIN) * trial.size()) {
            return false;
        }
        int start = into.position();
        for (int at = 0; at < plane.limit(); at += LiteralBlock.MAX_BYTES) {
            int bytes = Math.min(LiteralBlock.MAX_BYTES, plane.limit() - at);
            LiteralBlock block = new LiteralBlock(plane.slice(at, bytes));
            if (block.ratio() < UNLIKE_TRIAL * trial.ratio()) {
                into.position(start);
                return false;
            }
            block.appendTo(into);
        }
        return true;
    }
}
