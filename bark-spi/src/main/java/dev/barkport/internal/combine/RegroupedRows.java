package dev.barkport.internal.combine;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.barkport.format.Context;
import dev.barkport.model.Cells;
import dev.barkport.model.Table;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of an unsorted table, dealt into groups in a scratch file when the first is read. Reading all groups thus takes one
 * pass over the table, and not one for each.
 */
final class RegroupedRows {
    /** Rows wait in memory up to this size, so that those of one group are written together. Buffers take twice that. */
    private static final long WAITING_BYTES =
            Math.min(64L << 20, Runtime.getRuntime().maxMemory() / 32);

    private final Table source;
    private final int groups;
    private final Grouping grouping;
    private final Context context;
    private @Nullable ScratchCopy copy;

    /** Tells the groups that a row belongs to: none, one or several. */
    @FunctionalInterface
    interface Grouping {
        void forEachGroup(List<Cells> batch, int row, IntConsumer action);
    }

    /** Consecutive rows of one group in the file, no more than a batch. A cell of variable size follows its length. */
    private record Run(long position, int bytes, int rows) {}

    private record ScratchCopy(Path file, List<List<Run>> runsByGroup) {}

    RegroupedRows(Table source, int groups, Grouping grouping, Context context) {
        this.source = source;
        this.groups = groups;
        this.grouping = grouping;
        this.context = context;
    }

    /** The rows of a group, in the table's order. The caller has counted them. */
    Table group(int group, long rows) {
        return new Table(source.columns(), rows, (first, count) -> read(group, first, count))
                .withRowBytes(source.rowBytes());
    }

    private List<Cells> read(int group, long firstRow, int rows) throws IOException {
        ScratchCopy written = copy();
        List<Cells.Builder> builders = source.columns().stream()
                .map(column -> Cells.builder(column.type()))
                .toList();
        long runStart = 0;
        try (RandomAccessFile file = new RandomAccessFile(written.file().toFile(), "r")) {
            for (Run run : written.runsByGroup().get(group)) {
                if (runStart + run.rows() > firstRow && runStart < firstRow + rows) {
                    byte[] bytes = new byte[run.bytes()];
                    file.seek(run.position());
                    file.readFully(bytes);
                    decode(bytes, firstRow - runStart, Math.min(run.rows(), firstRow + rows - runStart), builders);
                }
                runStart += run.rows();
            }
        }
        return builders.stream().map(Cells.Builder::build).toList();
    }

    private void decode(byte[] run, long fromRow, long toRow, List<Cells.Builder> builders) {
        ByteBuffer bytes = ByteBuffer.wrap(run).order(LITTLE_ENDIAN);
        int[] sizes = source.columns().stream()
                .mapToInt(column -> column.type().size())
                .toArray();
        for (long row = 0; row < toRow; row++) {
            for (int i = 0; i < sizes.length; i++) {
                int size = sizes[i] == 0 ? bytes.getInt() : sizes[i];
                if (row >= fromRow) {
                    builders.get(i).add(bytes, bytes.position(), size);
                }
                bytes.position(bytes.position() + size);
            }
        }
    }

    private synchronized ScratchCopy copy() throws IOException {
        if (copy == null) {
            Path file = Files.createTempFile(context.scratch(), "events", "");
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
                RunWriter writer = new RunWriter(out);
                source.forEachBatch((first, batch) -> writer.add(batch));
                writer.writeWaiting();
                copy = new ScratchCopy(file, writer.runsByGroup);
            }
        }
        return copy;
    }

    /** Collects the rows of each group, and writes them as runs. */
    private final class RunWriter {
        private final OutputStream out;
        private final List<List<Run>> runsByGroup =
                Stream.<List<Run>>generate(ArrayList::new).limit(groups).toList();
        private final @Nullable ByteBuffer[] waiting = new ByteBuffer[groups];
        private final int[] waitingRows = new int[groups];
        private long waitingBytes;
        private long position;

        RunWriter(OutputStream out) {
            this.out = out;
        }

        void add(List<Cells> batch) throws IOException {
            context.checkCancelled();
            ByteBuffer[] columns = batch.stream().map(Cells::bytes).toArray(ByteBuffer[]::new);
            int batchRows = source.batchRows();
            List<Integer> full = new ArrayList<>();
            for (int i = 0; i < batch.get(0).length(); i++) {
                int row = i;
                grouping.forEachGroup(batch, row, group -> {
                    encode(batch, columns, row, group);
                    if (++waitingRows[group] == batchRows) {
                        full.add(group);
                    }
                });
                while (!full.isEmpty()) {
                    write(full.remove(full.size() - 1));
                }
                if (waitingBytes > WAITING_BYTES) {
                    writeWaiting();
                }
            }
        }

        private void encode(List<Cells> batch, ByteBuffer[] columns, int row, int group) {
            for (int i = 0; i < columns.length; i++) {
                Cells cells = batch.get(i);
                int size = cells.offset(row + 1) - cells.offset(row);
                ByteBuffer buffer = withRoom(group, Integer.BYTES + size);
                int before = buffer.position();
                if (cells.type().size() == 0) {
                    buffer.putInt(size);
                }
                buffer.put(buffer.position(), columns[i], cells.offset(row), size);
                buffer.position(buffer.position() + size);
                waitingBytes += buffer.position() - before;
            }
        }

        private ByteBuffer withRoom(int group, int bytes) {
            ByteBuffer buffer = waiting[group];
            if (buffer == null || buffer.remaining() < bytes) {
                ByteBuffer larger = ByteBuffer.allocate(bytes + (buffer == null ? 0 : 2 * buffer.position()))
                        .order(LITTLE_ENDIAN);
                buffer = buffer == null ? larger : larger.put(buffer.flip());
                waiting[group] = buffer;
            }
            return buffer;
        }

        void writeWaiting() throws IOException {
            for (int group = 0; group < groups; group++) {
                write(group);
            }
        }

        private void write(int group) throws IOException {
            ByteBuffer buffer = waiting[group];
            if (buffer != null) {
                out.write(buffer.array(), buffer.arrayOffset(), buffer.position());
                runsByGroup.get(group).add(new Run(position, buffer.position(), waitingRows[group]));
                position += buffer.position();
                waitingBytes -= buffer.position();
                waiting[group] = null;
                waitingRows[group] = 0;
            }
        }
    }
}
