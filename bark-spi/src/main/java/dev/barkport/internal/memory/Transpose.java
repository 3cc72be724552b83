package dev.barkport.internal.memory;

import java.nio.ByteBuffer;

/** Turns the rows of a matrix into columns, tile by tile so that both sides stay in the cache. */
public final class Transpose {

    /** A tile of 64 x 64 values of up to 4 bytes fits a first-level cache, source and target together. */
    private static final int TILE = 64;

    /** A cache line of each of this many rows fits there too. */
    private static final int STRIP_ROWS = 512;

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
        Matrices both = new Matrices(source, sourceStride, target, targetStride, width);
        // Going down a column writes in one piece, which the processor foresees. That pays unless columns are short.
        boolean down = rows >= TILE;
        int tileRows = down ? STRIP_ROWS : TILE;
        for (int row = 0; row < rows; row += tileRows) {
            for (int column = 0; column < columns; column += TILE) {
                int from = sourceStart + row * sourceStride + column * width;
                int to = targetStart + column * targetStride + row * width;
                int height = Math.min(tileRows, rows - row);
                int length = Math.min(TILE, columns - column);
                if (down) {
                    both.copyLines(from, to, length, both.alongRow(), height, both.downColumn());
                } else {
                    both.copyLines(from, to, height, both.downColumn(), length, both.alongRow());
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
        new Matrices(source, sourceStride, target, targetStride, width)
                .oneLine(from, to, rows, new Step(sourceStride, targetStride));
    }

    /** The bytes from one cell to the next, on both sides. */
    private record Step(int source, int target) {}

    private record Matrices(ByteBuffer source, int sourceStride, ByteBuffer target, int targetStride, int width) {
        Step alongRow() {
            return new Step(width, targetStride);
        }

        Step downColumn() {
            return new Step(sourceStride, width);
        }

        /** Copies rows or columns that have {@code cells} cells each. */
        void copyLines(int from, int to, int lines, Step nextLine, int cells, Step nextCell) {
            int quickLines = width == Short.BYTES ? lines / 4 * 4 : 0;
            int quickCells = cells / 4 * 4;
            for (int line = 0; line < quickLines; line += 4) {
                fourLinesOfShorts(from + line * nextLine.source, to + line * nextLine.target, quickCells, nextCell);
            }
            for (int line = quickCells == cells ? quickLines : 0; line < lines; line++) {
                int done = line < quickLines ? quickCells : 0;
                oneLine(
                        from + line * nextLine.source + done * nextCell.source,
                        to + line * nextLine.target + done * nextCell.target,
                        cells - done,
                        nextCell);
            }
        }

        /** Most recordings are int16, and 4 x 4 of those transpose within four registers. */
        private void fourLinesOfShorts(int from, int to, int cells, Step next) {
            long even = 0x0000ffff0000ffffL;
            long low = 0xffffffffL;
            for (int i = 0; i < cells; i += 4, from += 4 * next.source, to += 4 * next.target) {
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

        private void oneLine(int from, int to, int cells, Step next) {
            for (int i = 0; i < cells; i++, from += next.source, to += next.target) {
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
}
