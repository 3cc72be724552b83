package dev.barkport.common;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Buffers;
import dev.barkport.format.Context;
import dev.barkport.model.Samples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;

/**
 * An array of equal items that lies in a file without gaps, read by rows, which are its first axis. The file may hold more
 * or fewer rows than are stated. Each read opens the file anew, so there is nothing to close.
 */
public final class FileArray {
    /** A row must fit one buffer. */
    private static final int MAX_ROW_BYTES = 1 << 30;

    /** Reading this much of a column at once hides the cost of the system call. */
    private static final int COLUMN_RUN_BYTES = 8 << 10;

    private final Path path;
    private final long start;
    private final long bytes;
    private final int itemBytes;
    private final long statedRows;
    private final List<Integer> rowShape;
    private final int rowBytes;
    private final boolean columnMajor;

    /**
     * The array in the {@code bytes} bytes from {@code start} on.
     *
     * @param shape as stated, with no negative extent; empty for a single item, which is then one row
     * @param columnMajor whether the first axis varies fastest, as in Fortran
     */
    public FileArray(Path path, long start, long bytes, int itemBytes, List<Long> shape, boolean columnMajor)
            throws BarkportException {
        long size = itemBytes;
        for (long extent : shape.stream().skip(1).toList()) {
            if (extent > MAX_ROW_BYTES || size * extent > MAX_ROW_BYTES) {
                throw new BarkportException(
                        "limit",
                        path.toString(),
                        "one row of an array of the shape " + shape + " takes more than 1 GiB",
                        "check the shape, and which axis is time");
            }
            size *= extent;
        }
        this.path = path;
        this.start = start;
        this.bytes = bytes;
        this.itemBytes = itemBytes;
        this.statedRows = shape.isEmpty() ? 1 : shape.get(0);
        this.rowShape = shape.stream().skip(1).map(Long::intValue).toList();
        this.rowBytes = (int) size;
        this.columnMajor = columnMajor && rowBytes > itemBytes;
    }

    public long statedRows() {
        return statedRows;
    }

    /** The whole rows in the file. Only an array that is stored row by row can have more than are stated. */
    public long storedRows() {
        if (rowBytes == 0 || (columnMajor && bytes / rowBytes >= statedRows)) {
            return statedRows;
        } else if (!columnMajor) {
            return bytes / rowBytes;
        }
        // A row is whole if the last column has it.
        long earlierColumns = rowBytes / itemBytes - 1L;
        long items = bytes / itemBytes;
        return items / earlierColumns < statedRows ? 0 : items - earlierColumns * statedRows;
    }

    /** The bytes that belong to no whole row. */
    public long spareBytes() {
        return bytes - storedRows() * rowBytes;
    }

    /** The axes after the first. */
    public List<Integer> rowShape() {
        return rowShape;
    }

    public int rowBytes() {
        return rowBytes;
    }

    /** Gives notice if the stored rows are not the stated ones, or leave bytes over. */
    public void reportLength(Context context) {
        String place = path.toString();
        String counts = "the header states " + statedRows + " rows, but the file holds " + storedRows();
        if (storedRows() < statedRows) {
            context.loss("truncated", place, counts + "; copy it again from its origin");
            return;
        } else if (storedRows() > statedRows) {
            context.warn("unfinished-length", place, counts + ", as after a recording that was cut off; all are read");
        }
        if (spareBytes() > 0) {
            context.loss(
                    "trailing-bytes", place, "the " + spareBytes() + " bytes after the last whole row are left out");
        }
    }

    /** The stored rows as frames of the given type, which must be as large as an item. */
    public Samples samples(NumpyType type) {
        Samples samples = new Samples(type.type(), storedRows(), rowShape, (first, into) -> {
            read(first, into);
            type.swap(into);
        });
        return columnMajor ? samples.withGranule(COLUMN_RUN_BYTES / itemBytes) : samples;
    }

    /** Fills a little-endian buffer from index 0 to its limit with rows in row-major order. No bytes are swapped. */
    public void read(long firstRow, ByteBuffer into) throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            if (columnMajor) {
                readColumns(file, firstRow, into);
            } else {
                FileIo.read(file, start + firstRow * rowBytes, into.duplicate(), path);
            }
        }
    }

    private void readColumns(FileChannel file, long firstRow, ByteBuffer into) throws IOException {
        int rows = into.limit() / rowBytes;
        ByteBuffer run = Buffers.take(rows * itemBytes);
        for (int column = 0; column < rowBytes / itemBytes; column++) {
            FileIo.read(file, start + (column * statedRows + firstRow) * itemBytes, run.rewind(), path);
            spread(run, into, placeInRow(column));
        }
        Buffers.give(run);
    }

    /** Where the items of the nth stored column lie in a row-major row. */
    private int placeInRow(int column) {
        int rest = column;
        int index = 0;
        for (int extent : rowShape) {
            index = index * extent + rest % extent;
            rest /= extent;
        }
        return index * itemBytes;
    }

    /** Puts each item of a column into its row. */
    private void spread(ByteBuffer column, ByteBuffer rows, int place) {
        int count = column.limit() / itemBytes;
        for (int row = 0; row < count; row++) {
            int from = row * itemBytes;
            int to = row * rowBytes + place;
            switch (itemBytes) {
                case Byte.BYTES -> rows.put(to, column.get(from));
                case Short.BYTES -> rows.putShort(to, column.getShort(from));
                case Integer.BYTES -> rows.putInt(to, column.getInt(from));
                case Long.BYTES -> rows.putLong(to, column.getLong(from));
                default -> rows.put(to, column, from, itemBytes);
            }
        }
    }
}
