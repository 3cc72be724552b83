package dev.barkport.internal.memory;

import java.nio.ByteBuffer;

/** Turns the rows of a matrix into columns, tile by tile so that both sides stay in the cache. */
public final class Transpose {

    /** A tile of 64 x 64 values of up to 4 bytes fits a first-level cache, source and target together. */
    private static final int TILE = 64;

    private Transpose() {}

    /**
     * Copies cell (r, c) of the source to cell (c, r) of the target. Both buffers are little-endian; starts and strides
     * are in bytes, and a cell is {@code width} bytes.
     */
    public static void copy(
            ByteBuffer source,
            int sourceStart,
            int sourceStride,
            ByteBuffer target,
            int targetStart,
            int targetStride,
            int rows,
            int columns,
            int width) {
        for (int row = 0; row < rows; row += TILE) {
            for (int column = 0; column < columns; column += TILE) {
                int from = sourceStart + row * sourceStride + column * width;
                int to = targetStart + column * targetStride + row * width;
                int height = Math.min(TILE, rows - row);
                int length = Math.min(TILE, columns - column);
                int done = width == Short.BYTES && length % 4 == 0 ? height / 4 * 4 : 0;
                for (int r = 0; r < done; r += 4) {
                    fourRowsOfShorts(
                            source,
                            from + r * sourceStride,
                            sourceStride,
                            target,
                            to + r * width,
                            targetStride,
                            length);
                }
                for (int r = done; r < height; r++) {
                    oneRow(source, from + r * sourceStride, target, to + r * width, targetStride, length, width);
                }
            }
        }
    }

    /** Copies one cell of each row of the source into the same row of the target, with the arguments of {@link #copy}. */
    public static void copyColumn(
            ByteBuffer source,
            int from,
            int sourceStride,
            ByteBuffer target,
            int to,
            int targetStride,
            int rows,
            int width) {
        for (int row = 0; row < rows; row++) {
            oneRow(source, from + row * sourceStride, target, to + row * targetStride, 0, 1, width);
        }
    }

    /** Most recordings are int16, and 4 x 4 of those transpose within four registers. */
    private static void fourRowsOfShorts(
            ByteBuffer source, int from, int sourceStride, ByteBuffer target, int to, int targetStride, int length) {
        long even = 0x0000ffff0000ffffL;
        long low = 0xffffffffL;
        for (int i = 0; i < length; i += 4, from += Long.BYTES, to += 4 * targetStride) {
            long a = source.getLong(from);
            long b = source.getLong(from + sourceStride);
            long c = source.getLong(from + 2 * sourceStride);
            long d = source.getLong(from + 3 * sourceStride);
            long evenAb = (a & even) | ((b & even) << 16);
            long oddAb = ((a >>> 16) & even) | (b & ~even);
            long evenCd = (c & even) | ((d & even) << 16);
            long oddCd = ((c >>> 16) & even) | (d & ~even);
            target.putLong(to, (evenAb & low) | (evenCd << 32));
            target.putLong(to + targetStride, (oddAb & low) | (oddCd << 32));
            target.putLong(to + 2 * targetStride, (evenAb >>> 32) | (evenCd & ~low));
            target.putLong(to + 3 * targetStride, (oddAb >>> 32) | (oddCd & ~low));
        }
    }

    private static void oneRow(
            ByteBuffer source, int from, ByteBuffer target, int to, int targetStride, int length, int width) {
        for (int i = 0; i < length; i++, from += width, to += targetStride) {
            switch (width) {
                case Byte.BYTES -> target.put(to, source.get(from));
                case Short.BYTES -> target.putShort(to, source.getShort(from));
                case Integer.BYTES -> target.putInt(to, source.getInt(from));
                case Long.BYTES -> target.putLong(to, source.getLong(from));
                default -> target.put(to, source, from, width);
            }
        }
    }
}
