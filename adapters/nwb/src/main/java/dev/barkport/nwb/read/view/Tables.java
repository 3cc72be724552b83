package dev.barkport.nwb.read.view;

import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;

/** Builds lazy tables from arrays and from other tables, since NWB stores each column by itself. */
public final class Tables {

    private Tables() {}

    /** One column with a frame in each cell. A frame must not be empty. */
    public static Table of(String name, Samples samples) {
        DataType type = samples.frameShape().isEmpty()
                ? samples.type()
                : new DataType.Array(samples.type(), samples.frameShape());
        return new Table(
                List.of(Column.of(name, type, "")),
                samples.length(),
                (first, rows) -> List.of(Cells.of(type, samples.read(first, rows))));
    }

    /** A column for each channel of frames x channels. */
    public static Table ofChannels(List<Column> columns, Samples samples) {
        int size = samples.type().size();
        return new Table(columns, samples.length(), (first, rows) -> {
            ByteBuffer frames = samples.read(first, rows);
            List<Cells> batch = new ArrayList<>();
            for (int channel = 0; channel < columns.size(); channel++) {
                Cells.Builder cells = Cells.builder(samples.type());
                for (int row = 0; row < rows; row++) {
                    cells.add(frames, row * samples.frameBytes() + channel * size, size);
                }
                batch.add(cells.build());
            }
            return batch;
        });
    }

    /** One column that counts the rows from 0. */
    public static Table rowNumbers(Column column, long length) {
        return new Table(
                List.of(column.withType(ElementType.INT64)),
                length,
                (first, rows) ->
                        List.of(Cells.of(LongStream.range(first, first + rows).toArray())));
    }

    /** The same cells under columns that are changed in all but their types. */
    public static Table changed(Table table, UnaryOperator<Column> change) {
        return table.withColumns(table.columns().stream().map(change).toList());
    }

    /** Tables of one length, side by side. A column whose name an earlier one has gets a number. */
    public static Table join(List<Table> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        List<Table> kept = List.copyOf(parts);
        List<Column> columns = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (Table part : kept) {
            for (Column column : part.columns()) {
                String name = column.name();
                for (int number = 2; !names.add(name); number++) {
                    name = column.name() + "_" + number;
                }
                columns.add(column.withName(name));
            }
        }
        Table joined = new Table(columns, kept.get(0).length(), (first, rows) -> {
            List<Cells> batch = new ArrayList<>();
            for (Table part : kept) {
                batch.addAll(part.read(first, rows));
            }
            return batch;
        });
        return joined.withRowBytes(kept.stream().mapToLong(Table::rowBytes).sum());
    }
}
