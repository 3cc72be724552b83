package dev.barkport.hdf5.filter;

import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;

/** h5py's LZF filter: runs of literal bytes, and references back into the output. */
final class LzfDecoder {
    /** The length that says that another byte of length follows. */
    private static final int LONG_REFERENCE = 7;

    /** Below this, a loop is faster than a bulk copy. */
    private static final int BULK_BYTES = 16;

    private LzfDecoder() {}

    /** Expands all of the input, and returns the number of bytes. */
    static int expand(ByteBuffer input, ByteBuffer output) throws DataFormatException {
        int written = 0;
        try {
            for (int read = 0; read < input.limit(); ) {
                // Three bits of length, where 0 means literals, and five bits of a count or a distance.
                int control = input.get(read++) & 0xff;
                int length = control >> 5;
                if (length == 0) {
                    output.put(written, input, read, control + 1);
                    read += control + 1;
                    written += control + 1;
                } else {
                    length += 2 + (length == LONG_REFERENCE ? input.get(read++) & 0xff : 0);
                    int distance = ((control & 0x1f) << 8) + (input.get(read++) & 0xff) + 1;
                    repeat(output, written, distance, length);
                    written += length;
                }
            }
        } catch (IndexOutOfBoundsException overrun) {
            throw DamagedChunk.of("LZF", overrun);
        }
        return written;
    }

    private static void repeat(ByteBuffer output, int at, int distance, int length) {
        if (length >= BULK_BYTES && distance >= length) {
            output.put(at, output, at - distance, length);
            return;
        }
        for (int i = at; i < at + length; i++) {
            output.put(i, output.get(i - distance));
        }
    }
}
