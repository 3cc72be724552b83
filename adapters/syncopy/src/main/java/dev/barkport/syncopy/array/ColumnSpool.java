package dev.barkport.syncopy.array;

import dev.barkport.common.FileIo;
import dev.barkport.format.Context;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.Table;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a table into pieces of adjacent columns, which are then read one after another. A table can only be read in whole
 * rows, so with many pieces it is read once, on first use, and kept piece by piece in a scratch file.
 */
public final class ColumnSpool {
    /** With so few pieces, reading the table for each costs less than the scratch file. */
    private static final int MAX_DIRECT_PIECES = 4;

    private final Table table;
    private final int pieceWidth;
    private final int pieceCount;
    private final Context context;

    private @Nullable Path file;

    /** Where each block begins in the file, and where the last ends. A block is one piece of one batch of rows. */
    private long[] blockStarts = new long[0];

    private ColumnSpool(Table table, int pieceWidth, Context context) {
        this.table = table;
        this.pieceWidth = pieceWidth;
        this.pieceCount = (table.columns().size() + pieceWidth - 1) / pieceWidth;
        this.context = context;
    }

    /** The pieces of {@code pieceWidth} columns each; the last may have fewer. */
    public static List<Table> split(Table table, int pieceWidth, Context context) {
        ColumnSpool spool = new ColumnSpool(table, pieceWidth, context);
        return IntStream.range(0, spool.pieceCount).mapToObj(spool::piece).toList();
    }

    private Table piece(int piece) {
        List<Column> columns = pieceOf(table.columns(), piece);
        if (pieceCount <= MAX_DIRECT_PIECES) {
            return new Table(columns, table.length(), (first, rows) -> pieceOf(table.read(first, rows), piece));
        }
        return new Table(columns, table.length(), (first, rows) -> read(piece, first, rows));
    }

    private <T> List<T> pieceOf(List<T> perColumn, int piece) {
        return perColumn.subList(piece * pieceWidth, Math.min(perColumn.size(), (piece + 1) * pieceWidth));
    }

    private List<Cells> read(int piece, long firstRow, int rows) throws IOException {
        Path path = spooled();
        List<Cells.Builder> columns = pieceOf(table.columns(), piece).stream()
                .map(column -> Cells.builder(column.type()))
                .toList();
        long end = firstRow + rows;
        try (FileChannel in = FileChannel.open(path)) {
            for (long batch = firstRow / table.batchRows(); batch * table.batchRows() < end; batch++) {
                int index = Math.toIntExact(batch * pieceCount + piece);
                ByteBuffer block = Matrices.allocate(Math.toIntExact(blockStarts[index + 1] - blockStarts[index]));
                FileIo.read(in, blockStarts[index], block, path);
                block.flip();
                for (long row = batch * table.batchRows(); row < end && block.hasRemaining(); row++) {
                    for (Cells.Builder column : columns) {
                        int length = block.getInt();
                        if (row >= firstRow) {
                            column.add(block, block.position(), length);
                        }
                        block.position(block.position() + length);
                    }
                }
            }
        }
        return columns.stream().map(Cells.Builder::build).toList();
    }

    private synchronized Path spooled() throws IOException {
        if (file == null) {
            Path path = Files.createTempFile(context.scratch(), "spy", ".columns");
            LongStream.Builder starts = LongStream.builder().add(0);
            try (FileChannel out = FileChannel.open(path, StandardOpenOption.WRITE)) {
                table.forEachBatch((first, batch) -> {
                    for (int piece = 0; piece < pieceCount; piece++) {
                        FileIo.write(out, out.size(), block(pieceOf(batch, piece)));
                        starts.add(out.size());
                    }
                });
            }
            blockStarts = starts.build().toArray();
            file = path;
        }
        return file;
    }

    /** The cells row by row, each after its length. */
    private static ByteBuffer block(List<Cells> columns) {
        int rows = columns.get(0).length();
        List<ByteBuffer> bytes = columns.stream().map(Cells::bytes).toList();
        long size = columns.stream()
                .mapToLong(cells -> cells.offset(rows) + (long) rows * Integer.BYTES)
                .sum();
        ByteBuffer block = Matrices.allocate(Math.toIntExact(size));
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns.size(); column++) {
                int start = columns.get(column).offset(row);
                int length = columns.get(column).offset(row + 1) - start;
                block.putInt(length);
                block.put(block.position(), bytes.get(column), start, length).position(block.position() + length);
            }
        }
        return block.flip();
    }
}
