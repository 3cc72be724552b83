package dev.barkport.hdf5.filter;

import dev.barkport.hdf5.base.StridedBuffer;
import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;

/** The shuffle filter, which stores the first byte of every element, then the second, and so on. */
final class ByteShuffle {
    private ByteShuffle() {}

    /** Shuffles all of the input, which holds whole elements. Both buffers are little-endian. */
    static void apply(ByteBuffer input, ByteBuffer output, int elementBytes) {
        int count = input.limit() / elementBytes;
        int done = elementBytes == Short.BYTES ? separatePairs(input, output, count) : 0;
        for (int plane = 0; plane < elementBytes; plane++) {
            for (int element = done; element < count; element++) {
                output.put(plane * count + element, input.get(element * elementBytes + plane));
            }
        }
    }

    /** Four elements at a time. Returns how many it has done. */
    private static int separatePairs(ByteBuffer input, ByteBuffer output, int count) {
        int done = count / 4 * 4;
        for (int i = 0; i < done; i += 4) {
            long four = input.getLong(2 * i);
            output.putInt(i, evenBytes(four)).putInt(count + i, evenBytes(four >>> 8));
        }
        return done;
    }

    private static int evenBytes(long bytes) {
        long bits = bytes & 0x00ff00ff00ff00ffL;
        bits = (bits | bits >>> 8) & 0x0000ffff0000ffffL;
        return (int) (bits | bits >>> 16);
    }

    /** Restores the order of all of the input, and returns the number of bytes. Both buffers are little-endian. */
    static int undo(ByteBuffer input, ByteBuffer output, int elementBytes) throws DataFormatException {
        int size = input.limit();
        if (elementBytes < 1 || size > output.limit()) {
            throw new DataFormatException("cannot be unshuffled");
        }
        int count = size / elementBytes;
        // A plane holds the same byte of every element. Several planes at once are faster than one by one.
        int plane = 0;
        if (elementBytes == Short.BYTES) {
            interleavePairs(input, output, count);
            plane = Short.BYTES;
        }
        for (; count > 0 && plane + Integer.BYTES <= elementBytes; plane += Integer.BYTES) {
            interleaveFours(input, plane * count, new StridedBuffer(output, plane, elementBytes), count);
        }
        for (; count > 0 && plane < elementBytes; plane++) {
            new StridedBuffer(input, plane * count, 1).copyTo(new StridedBuffer(output, plane, elementBytes), 1, count);
        }
        output.put(count * elementBytes, input, count * elementBytes, size % elementBytes);
        return size;
    }

    /** Four elements at a time. */
    private static void interleavePairs(ByteBuffer input, ByteBuffer output, int count) {
        int i = 0;
        for (; i + 4 <= count; i += 4) {
            output.putLong(2 * i, spread(input.getInt(i)) | spread(input.getInt(count + i)) << 8);
        }
        for (; i < count; i++) {
            output.put(2 * i, input.get(i)).put(2 * i + 1, input.get(count + i));
        }
    }

    /** Puts a zero byte after each of four. */
    private static long spread(int bytes) {
        long bits = Integer.toUnsignedLong(bytes);
        bits = (bits | bits << 16) & 0x0000ffff0000ffffL;
        return (bits | bits << 8) & 0x00ff00ff00ff00ffL;
    }

    private static void interleaveFours(ByteBuffer input, int start, StridedBuffer output, int count) {
        for (int i = 0; i < count; i++) {
            int at = start + i;
            int bits = (input.get(at) & 0xff)
                    | (input.get(at + count) & 0xff) << 8
                    | (input.get(at + 2 * count) & 0xff) << 16
                    | input.get(at + 3 * count) << 24;
            output.bytes().putInt(output.at(i), bits);
        }
    }
}
