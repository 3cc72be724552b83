package dev.barkport.nwb.column;

import dev.barkport.format.Context;
import dev.barkport.model.Cells;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Table;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.BitSet;

/** Puts the rows of a column into another order, in a temporary file, so that the heap need not hold them. */
public final class RowScatter {
    /** Less than this is not worth a file. */
    private static final int MAX_HEAP_BYTES = 64 << 10;

    private RowScatter() {}

    /** Whether the column's cells have a fixed size, and fit one mapping of a file. */
    public static boolean canHold(Table column) {
        int size = ColumnViews.type(column).size();
        return size > 0 && column.length() <= Integer.MAX_VALUE / size;
    }

    /** Whether a column names each of its own rows once. */
    public static boolean isOrder(Table positions) throws IOException {
        if (!canHold(positions) || !(ColumnViews.type(positions) instanceof ElementType type && type.isInteger())) {
            return false;
        }
        BitSet named = new BitSet();
        positions.forEachBatch((first, batch) -> {
            for (int row = 0; row < batch.get(0).length(); row++) {
                long position = batch.get(0).getLong(row);
                if (position >= 0 && position < positions.length()) {
                    named.set((int) position);
                }
            }
        });
        return named.cardinality() == positions.length();
    }

    /** The column with each row moved to the position that {@code destinations} gives for it. Each must occur once. */
    public static Table scatter(Table column, Table destinations, Context context) throws IOException {
        DataType type = ColumnViews.type(column);
        int size = type.size();
        ByteBuffer moved = temporary((int) column.length() * size, context);
        column.forEachBatch((first, batch) -> {
            ByteBuffer cells = batch.get(0).bytes();
            Cells to = ColumnViews.read(destinations, first, batch.get(0).length());
            for (int row = 0; row < to.length(); row++) {
                moved.put((int) to.getLong(row) * size, cells, row * size, size);
            }
        });
        return ColumnViews.of(Cells.of(type, moved));
    }

    /** A little-endian buffer outside the heap. It is filled first, so that a full disk is an ordinary error. */
    public static ByteBuffer temporary(int bytes, Context context) throws IOException {
        if (bytes <= MAX_HEAP_BYTES) {
            return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
        }
        Path file = Files.createTempFile(context.scratch(), "rows", ".bin");
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            ByteBuffer zeros = ByteBuffer.allocate(MAX_HEAP_BYTES);
            while (channel.position() < bytes) {
                channel.write(zeros.clear());
            }
            return channel.map(FileChannel.MapMode.READ_WRITE, 0, bytes).order(ByteOrder.LITTLE_ENDIAN);
        }
    }
}
