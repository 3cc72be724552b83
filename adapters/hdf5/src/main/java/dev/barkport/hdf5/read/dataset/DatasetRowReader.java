package dev.barkport.hdf5.read.dataset;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.format.Buffers;
import dev.barkport.hdf5.base.StridedBuffer;
import dev.barkport.hdf5.read.datatype.ElementConverter;
import dev.barkport.hdf5.read.datatype.StoredType;
import dev.barkport.hdf5.read.datatype.StoredType.Member;
import dev.barkport.hdf5.read.file.Hdf5Input;
import dev.barkport.hdf5.read.file.Hdf5Limits;
import dev.barkport.hdf5.read.file.MetadataCursor;
import dev.barkport.hdf5.read.header.ObjectPaths;
import dev.barkport.hdf5.read.infrastructure.GlobalHeap;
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
public record DatasetRowReader(Hdf5Input input, String path, StoredType type, ElementStorage storage)
        implements Table.Reader {
    /** How many rows are looked at to estimate the size of a row. */
    private static final int SAMPLED_ROWS = 64;

    public static Table table(Hdf5Input input, String path, StoredType type, ElementStorage storage, long rows)
            throws IOException {
        List<Column> columns = new ArrayList<>();
        for (Member field : fields(type)) {
            columns.add(Column.of(field.name(), field.type().model().orElseThrow(), ""));
        }
        DatasetRowReader reader = new DatasetRowReader(input, path, type, storage);
        Table table = new Table(columns, rows, reader);
        // In a file that is smaller than the limit on a batch, no batch can exceed it.
        boolean mayBeLong =
                rows > 1 && type.model().orElseThrow().size() == 0 && input.size() > Hdf5Limits.METADATA_BYTES;
        return mayBeLong ? table.withRowBytes(table.rowBytes() + reader.variableBytesPerRow(rows)) : table;
    }

    /** The mean of the first rows, from their lengths alone, so that a batch of long rows stays within the limit. */
    private long variableBytesPerRow(long rows) throws IOException {
        int count = ElementStorage.elementsPerConversion(type, (int) Math.min(rows, SAMPLED_ROWS));
        ByteBuffer stored = ByteBuffer.allocate(count * type.size()).order(LITTLE_ENDIAN);
        storage.read(0, stored);
        long bytes = 0;
        for (Member field : fields(type)) {
            if (field.type().model().orElseThrow().size() == 0 && field.type().kind() != StoredType.Kind.REFERENCE) {
                int itemBytes = field.type().members().isEmpty()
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
    public static Optional<String> obstacle(StoredType type) {
        for (Member field : fields(type)) {
            DataType model = field.type().model().orElseThrow();
            if (model.size() == 0 && !(model instanceof DataType.Text || model instanceof DataType.Ragged)) {
                return Optional.of("its type (" + model + ") has parts of variable length inside a column");
            }
        }
        return Optional.empty();
    }

    private static List<Member> fields(StoredType type) {
        return type.kind() == StoredType.Kind.COMPOUND ? type.members() : List.of(new Member("", 0, type));
    }

    @Override
    public List<Cells> read(long firstRow, int rows) throws IOException {
        GlobalHeap heap = new GlobalHeap(input);
        List<ColumnCollector> columns = new ArrayList<>();
        for (Member field : fields(type)) {
            DataType model = field.type().model().orElseThrow();
            if (model.size() > 0) {
                columns.add(FixedSizeColumn.of(field, model, rows));
            } else if (field.type().kind() == StoredType.Kind.REFERENCE) {
                columns.add(new ReferenceColumn(field, Cells.builder(model), ObjectPaths.of(input)));
            } else {
                columns.add(new VariableLengthColumn(field, Cells.builder(model), heap));
            }
        }
        return input.translateFailures(path, () -> collect(firstRow, rows, columns));
    }

    private List<Cells> collect(long firstRow, int rows, List<ColumnCollector> columns) throws IOException {
        int step = ElementStorage.elementsPerConversion(type, rows);
        ByteBuffer stored = Buffers.take(step * type.size());
        try {
            for (int done = 0; done < rows; done += step) {
                int count = Math.min(step, rows - done);
                storage.read(firstRow + done, stored.limit(count * type.size()));
                for (ColumnCollector column : columns) {
                    column.add(new MetadataCursor(input, 0, stored), type.size(), done, count);
                }
            }
        } finally {
            Buffers.give(stored);
        }
        return columns.stream().map(ColumnCollector::cells).toList();
    }

    /** Gathers the cells of one column. */
    private interface ColumnCollector {
        /** Takes its field from {@code count} stored rows, which follow the {@code done} that it has. */
        void add(MetadataCursor rows, int rowBytes, int done, int count) throws IOException;

        Cells cells();
    }

    private record FixedSizeColumn(Member field, DataType model, ByteBuffer packed) implements ColumnCollector {
        static FixedSizeColumn of(Member field, DataType model, int rows) {
            return new FixedSizeColumn(
                    field,
                    model,
                    ByteBuffer.allocate(Math.multiplyExact(rows, model.size())).order(LITTLE_ENDIAN));
        }

        @Override
        public void add(MetadataCursor rows, int rowBytes, int done, int count) {
            StridedBuffer stored = new StridedBuffer(rows.bytes(), field.offset(), rowBytes);
            field.type()
                    .converter()
                    .convert(stored, new StridedBuffer(packed, done * model.size(), model.size()), count);
        }

        @Override
        public Cells cells() {
            return Cells.of(model, packed);
        }
    }

    private record ReferenceColumn(Member field, Cells.Builder builder, ObjectPaths paths) implements ColumnCollector {
        @Override
        public void add(MetadataCursor rows, int rowBytes, int done, int count) throws IOException {
            for (int row = 0; row < count; row++) {
                String path = paths.resolve(rows.seek((long) row * rowBytes + field.offset()));
                builder.add(ByteBuffer.wrap(path.getBytes(UTF_8)));
            }
        }

        @Override
        public Cells cells() {
            return builder.build();
        }
    }

    private record VariableLengthColumn(Member field, Cells.Builder builder, GlobalHeap heap)
            implements ColumnCollector {
        @Override
        public void add(MetadataCursor rows, int rowBytes, int done, int count) throws IOException {
            for (int row = 0; row < count; row++) {
                rows.seek((long) row * rowBytes + field.offset());
                if (field.type().kind() == StoredType.Kind.VARIABLE_STRING) {
                    int length = heap.fetchText(rows);
                    builder.add(heap.bytes(), heap.start(), length);
                } else {
                    addNumbers(
                            field.type().element(),
                            heap.fetch(rows, field.type().element().size()));
                }
            }
        }

        private void addNumbers(StoredType element, int count) {
            if (element.converter() instanceof ElementConverter.Verbatim) {
                builder.add(heap.bytes(), heap.start(), count * element.size());
            } else {
                builder.add(element.convert(heap.bytes(), heap.start(), count));
            }
        }

        @Override
        public Cells cells() {
            return builder.build();
        }
    }
}
