package dev.barkport.hdf5.filter;

import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;

/** The checksum filter: two running sums of big-endian 16-bit words, modulo 65535. */
public final class Fletcher32 {
    private static final int MODULUS = 65535;

    /** Few enough that the sums fit a long. */
    private static final int BYTES_PER_ROUND = 1 << 20;

    private Fletcher32() {}

    /** Checks the last four bytes of a little-endian buffer, and moves its limit before them. */
    public static void verifyAndStrip(ByteBuffer data) throws DataFormatException {
        int size = data.limit() - Integer.BYTES;
        if (size < 0 || !matches(data, size)) {
            throw new DataFormatException("fails its Fletcher-32 checksum");
        }
        data.limit(size);
    }

    private static boolean matches(ByteBuffer data, int size) {
        long low = 0;
        long high = 0;
        for (int start = 0; start < size - 1; start += BYTES_PER_ROUND) {
            int end = Math.min(size - 1, start + BYTES_PER_ROUND);
            for (int at = start; at < end; at += 2) {
                low += Character.reverseBytes(data.getChar(at));
                high += low;
            }
            low %= MODULUS;
            high %= MODULUS;
        }
        if (size % 2 == 1) {
            low += (data.get(size - 1) & 0xff) << 8;
            high += low;
        }
        char storedLow = data.getChar(size);
        char storedHigh = data.getChar(size + 2);
        // Before version 1.6.3, HDF5 stored the bytes of each sum the other way round.
        return (same(low, storedLow) && same(high, storedHigh))
                || (same(low, Character.reverseBytes(storedLow)) && same(high, Character.reverseBytes(storedHigh)));
    }

    private static boolean same(long sum, char stored) {
        return sum % MODULUS == stored % MODULUS;
    }
}
