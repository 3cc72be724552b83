package dev.barkport.hdf5.read;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.barkport.format.Buffers;
import dev.barkport.hdf5.read.Hdf5Type.Part;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.Table;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads the elements of a dataset as rows, and sorts their fields into columns. */
record RowReader(Source source, String path, Hdf5Type type, Storage storage) implements Table.Reader {
    private static final int SAMPLED_ROWS = 64;

    static Table table(Source source, String path, Hdf5Type type, Storage storage, long rows) throws IOException {
        List<Column> columns = new ArrayList<>();
        for (Part field : fields(type)) {
            columns.add(Column.of(field.name(), field.type().model().orElseThrow(), ""));
        }
        RowReader reader = new RowReader(source, path, type, storage);
        Table table = new Table(columns, rows, reader);
        boolean mayBeLong = rows > 1 && type.model().orElseThrow().size() == 0 && source.size() > Limits.BLOCK_BYTES;
        return mayBeLong ? table.withRowBytes(table.rowBytes() + reader.variableBytesPerRow(rows)) : table;
    }

    /** The mean of the first rows, from their lengths alone, so that a batch of long rows stays within the limit. */
    private long variableBytesPerRow(long rows) throws IOException {
        int count = Storage.elementsPerSlab(type, (int) Math.min(rows, SAMPLED_ROWS));
        ByteBuffer stored = ByteBuffer.allocate(count * type.size()).order(LITTLE_ENDIAN);
        storage.read(0, stored);
        long bytes = 0;
        for (Part field : fields(type)) {
            if (field.type().model().orElseThrow().size() == 0) {
                int itemBytes = field.type().parts().isEmpty()
                        ? 1
                        : field.type().element().size();
                for (int row = 0; row < count; row++) {
                    bytes += itemBytes * Integer.toUnsignedLong(stored.getInt(row * type.size() + field.offset()));
                }
            }
        }
        return bytes / count;
    }

    /** Why elements of this type, which the model has, cannot be rows. */
    static Optional<String> obstacle(Hdf5Type type) {
        for (Part field : fields(type)) {
            DataType model = field.type().model().orElseThrow();
            if (model.size() == 0 && !(model instanceof DataType.Text || model instanceof DataType.Ragged)) {
                return Optional.of("its type (" + model + ") has parts of variable length inside a column");
            }
        }
        return Optional.empty();
    }

    private static List<Part> fields(Hdf5Type type) {
        return type.kind() == Hdf5Type.Kind.COMPOUND ? type.parts() : List.of(new Part("", 0, type));
    }

    @Override
    public List<Cells> read(long firstRow, int rows) throws IOException {
        GlobalHeap heap = new GlobalHeap(source);
        List<Collector> columns = new ArrayList<>();
        for (Part field : fields(type)) {
            DataType model = field.type().model().orElseThrow();
            columns.add(
                    model.size() > 0 ? Fixed.of(field, model, rows) : new Variable(field, Cells.builder(model), heap));
        }
        return source.guard(path, () -> collect(firstRow, rows, columns));
    }

    private List<Cells> collect(long firstRow, int rows, List<Collector> columns) throws IOException {
        int step = Storage.elementsPerSlab(type, rows);
        ByteBuffer stored = Buffers.take(step * type.size());
        try {
            for (int done = 0; done < rows; done += step) {
                int count = Math.min(step, rows - done);
                storage.read(firstRow + done, stored.limit(count * type.size()));
                for (Collector column : columns) {
                    column.add(new Block(source, 0, stored), type.size(), done, count);
                }
            }
        } finally {
            Buffers.give(stored);
        }
        return columns.stream().map(Collector::cells).toList();
    }

    /** Gathers the cells of one column. */
    private interface Collector {
        /** Takes its field from {@code count} stored rows, which follow the {@code done} that it has. */
        void add(Block rows, int rowBytes, int done, int count) throws IOException;

        Cells cells();
    }

    private record Fixed(Part field, DataType model, ByteBuffer packed) implements Collector {
        static Fixed of(Part field, DataType model, int rows) {
            return new Fixed(
                    field,
                    model,
                    ByteBuffer.allocate(Math.multiplyExact(rows, model.size())).order(LITTLE_ENDIAN));
        }

        @Override
        public void add(Block rows, int rowBytes, int done, int count) {
            Strided stored = new Strided(rows.bytes(), field.offset(), rowBytes);
            field.type().packer().pack(stored, new Strided(packed, done * model.size(), model.size()), count);
        }

        @Override
        public Cells cells() {
            return Cells.of(model, packed);
        }
    }

    private record Variable(Part field, Cells.Builder builder, GlobalHeap heap) implements Collector {
        @Override
        public void add(Block rows, int rowBytes, int done, int count) throws IOException {
            for (int row = 0; row < count; row++) {
                rows.seek((long) row * rowBytes + field.offset());
                if (field.type().kind() == Hdf5Type.Kind.VARIABLE_STRING) {
                    int length = heap.fetchText(rows);
                    builder.add(heap.bytes(), heap.start(), length);
                } else {
                    addNumbers(
                            field.type().element(),
                            heap.fetch(rows, field.type().element().size()));
                }
            }
        }

        private void addNumbers(Hdf5Type element, int count) {
            if (element.packer() instanceof Packer.Copy) {
                builder.add(heap.bytes(), heap.start(), count * element.size());
            } else {
                builder.add(element.pack(heap.bytes(), heap.start(), count));
            }
        }

        @Override
        public Cells cells() {
            return builder.build();
        }
    }
}
