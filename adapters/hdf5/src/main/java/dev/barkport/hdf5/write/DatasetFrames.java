package dev.barkport.hdf5.write;

import dev.barkport.hdf5.write.header.DatatypeEncoder;
import dev.barkport.hdf5.write.infrastructure.GlobalHeapWriter;
import dev.barkport.model.Cells;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** The content of a dataset as the file holds it, read by ranges of its first axis. A scalar is one frame. */
final class DatasetFrames {
    /** A frame must fit one buffer. */
    private static final int MAX_FRAME_BYTES = 1 << 30;

    private final WritableNode.Dataset dataset;
    private final long count;
    private final int elementBytes;
    private final int elementsPerFrame;
    private final boolean variable;

    /** The variable-length cells of some rows, which get their place only when it is those rows' turn to be written. */
    @FunctionalInterface
    interface PendingCells {
        PendingCells NOTHING = heap -> {};

        /** Stores the cells, and fills in the rows' references to them. */
        void store(GlobalHeapWriter heap) throws IOException;
    }

    DatasetFrames(WritableNode.Dataset dataset) {
        this.dataset = dataset;
        this.elementBytes = DatatypeEncoder.size(dataset.type());
        this.variable = dataset.type().size() == 0;
        List<Long> shape = dataset.hasNullDataspace() ? List.of(0L) : dataset.shape();
        List<Long> given = dataset.content() instanceof Samples samples
                ? samples.shape()
                : List.of(dataset.content().length());
        // Contiguous samples keep their own frames, since only chunks depend on where the file's frames end.
        List<Long> framing = shape.isEmpty() ? List.of(1L) : shape;
        if (dataset.content() instanceof Samples && !dataset.storage().growable()) {
            framing = given;
        }
        long elements = product(framing.subList(1, framing.size()));
        boolean fits = product(given) == product(shape)
                && (dataset.content() instanceof Table || given.get(0).equals(framing.get(0)));
        if (!fits || elements > MAX_FRAME_BYTES / elementBytes) {
            throw new IllegalArgumentException(dataset.content() + " cannot be written as " + shape);
        }
        this.count = framing.get(0);
        this.elementsPerFrame = (int) elements;
    }

    private static long product(List<Long> extents) {
        long product = 1;
        for (long extent : extents) {
            product = Math.multiplyExact(product, extent);
        }
        return product;
    }

    long count() {
        return count;
    }

    int elementBytes() {
        return elementBytes;
    }

    int frameBytes() {
        return elementsPerFrame * elementBytes;
    }

    /** About what a frame takes with its variable-length cells. */
    long bytesInMemory() {
        return dataset.content() instanceof Table table ? elementsPerFrame * table.rowBytes() : frameBytes();
    }

    long byteCount() {
        return count() * frameBytes();
    }

    /** Whether some cells live in the global heap. */
    boolean isVariable() {
        return variable;
    }

    /** How many frames the source likes to give at a time. */
    int blockFrames() {
        return dataset.content() instanceof Table table
                ? Math.max(1, table.batchRows() / Math.max(1, elementsPerFrame))
                : ((Samples) dataset.content()).blockFrames();
    }

    /** Puts frames at the start of a little-endian buffer. */
    PendingCells read(long first, int frames, ByteBuffer into) throws IOException {
        if (dataset.content() instanceof Samples samples) {
            samples.read(first, into.slice(0, frames * frameBytes()));
            return PendingCells.NOTHING;
        }
        List<Cells> columns = ((Table) dataset.content()).read(first * elementsPerFrame, frames * elementsPerFrame);
        int field = 0;
        for (Cells column : columns) {
            if (column.type().size() > 0) {
                scatter(column, into, field);
            }
            field += DatatypeEncoder.size(column.type());
        }
        return variable ? heap -> storeVariable(columns, into, heap) : PendingCells.NOTHING;
    }

    /** Copies each cell to its field of a row. */
    private void scatter(Cells column, ByteBuffer rows, int field) {
        ByteBuffer cells = column.bytes();
        int size = column.type().size();
        if (size == elementBytes) {
            rows.put(0, cells, 0, size * column.length());
            return;
        }
        for (int from = 0, to = field, end = size * column.length(); from < end; from += size, to += elementBytes) {
            switch (size) {
                case 1 -> rows.put(to, cells.get(from));
                case 2 -> rows.putShort(to, cells.getShort(from));
                case 4 -> rows.putInt(to, cells.getInt(from));
                case 8 -> rows.putLong(to, cells.getLong(from));
                default -> rows.put(to, cells, from, size);
            }
        }
    }

    private void storeVariable(List<Cells> columns, ByteBuffer rows, GlobalHeapWriter heap) throws IOException {
        int field = 0;
        for (Cells column : columns) {
            if (column.type().size() == 0) {
                store(column, rows, field, heap);
            }
            field += DatatypeEncoder.size(column.type());
        }
    }

    private void store(Cells column, ByteBuffer rows, int field, GlobalHeapWriter heap) throws IOException {
        long footprint = 0;
        for (int row = 0; row < column.length(); row++) {
            footprint += GlobalHeapWriter.footprint(column.offset(row + 1) - column.offset(row));
        }
        heap.expect(footprint);
        ByteBuffer cells = column.bytes();
        int unit = DatatypeEncoder.elementSize(column.type());
        for (int row = 0; row < column.length(); row++) {
            int from = column.offset(row);
            heap.put(cells, from, column.offset(row + 1) - from, unit, rows, row * elementBytes + field);
        }
    }
}
