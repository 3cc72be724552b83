package org.example.sig;

import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.Table;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * The form of a table: its columns, then batches of cells with their lengths. To stay short, this example reads a table
 * into memory; {@code new Table(columns, rows, reader)} would leave it in the file.
 */
final class SigTables {
    private SigTables() {}

    static void write(Table table, DataOutputStream out) throws IOException {
        out.writeShort(table.columns().size());
        for (Column column : table.columns()) {
            out.writeUTF(column.name());
            out.writeUTF(column.type().toString());
            out.writeUTF(column.units());
        }
        table.forEachBatch((firstRow, batch) -> {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            DataOutputStream rows = new DataOutputStream(bytes);
            for (int row = 0; row < batch.get(0).length(); row++) {
                for (Cells cells : batch) {
                    byte[] cell = new byte[cells.cell(row).remaining()];
                    cells.cell(row).get(cell);
                    writeBlock(cell, rows);
                }
            }
            writeBlock(bytes.toByteArray(), out);
        });
        // An empty batch ends the table.
        writeBlock(new byte[0], out);
    }

    static Table read(DataInputStream in) throws IOException {
        List<Column> columns = new ArrayList<>();
        for (int left = in.readUnsignedShort(); left > 0; left--) {
            columns.add(Column.of(in.readUTF(), DataType.parse(in.readUTF()), in.readUTF()));
        }
        List<Cells.Builder> builders =
                columns.stream().map(column -> Cells.builder(column.type())).toList();
        for (byte[] batch = readBlock(in); batch.length > 0 && !columns.isEmpty(); batch = readBlock(in)) {
            DataInputStream rows = new DataInputStream(new ByteArrayInputStream(batch));
            while (rows.available() > 0) {
                for (Cells.Builder cells : builders) {
                    cells.add(ByteBuffer.wrap(readBlock(rows)));
                }
            }
        }
        return Table.of(columns, builders.stream().map(Cells.Builder::build).toList());
    }

    /** Writes bytes after their length. */
    static void writeBlock(byte[] bytes, DataOutputStream out) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    /** Takes no more memory than the file has bytes, whatever length it states. */
    static byte[] readBlock(DataInputStream in) throws IOException {
        int length = in.readInt();
        byte[] bytes = in.readNBytes(length);
        if (bytes.length < length) {
            throw new EOFException();
        }
        return bytes;
    }
}
