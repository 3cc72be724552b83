package dev.barkport.tag.write;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.barkport.model.Samples;
import dev.barkport.tag.buffer.RecordField;
import dev.barkport.tag.header.TagDevice;
import dev.barkport.tag.read.BufferSchedule;
import dev.barkport.tag.series.LongSeries;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/**
 * The samples and the schedule from which one device's buffers are made.
 *
 * @param records a frame of bytes for each sample
 */
public record BufferSource(TagDevice device, Samples records, BufferSchedule schedule) {
    /** How many bytes of records all sources together may read ahead. */
    private static final int AHEAD_BYTES = 16 << 20;

    /** Takes finished buffers. */
    @FunctionalInterface
    public interface BufferSink {
        /** The buffer is on the heap, lies between index 0 and the limit, and is reused after the call. */
        void accept(TagDevice device, ByteBuffer buffer) throws IOException;
    }

    /**
     * Makes the buffers of all sources. Within each list they come in the order of their schedules, and ties in the
     * order of the list. The two lists are interleaved by time, since a reader counts the clock's wraps across devices.
     */
    public static void merge(List<BufferSource> rebuilt, List<BufferSource> added, BufferSink sink) throws IOException {
        int aheadBytes = AHEAD_BYTES / Math.max(1, rebuilt.size() + added.size());
        PriorityQueue<BufferCursor> dueRebuilt = queue(rebuilt, aheadBytes);
        PriorityQueue<BufferCursor> dueAdded = queue(added, aheadBytes);
        int largest = Stream.concat(rebuilt.stream(), added.stream())
                .mapToInt(source -> source.device().bufferSize())
                .max()
                .orElse(0);
        ByteBuffer buffer = ByteBuffer.allocate(largest).order(LITTLE_ENDIAN);
        while (!dueRebuilt.isEmpty() || !dueAdded.isEmpty()) {
            boolean addedIsNext = dueRebuilt.isEmpty()
                    || (!dueAdded.isEmpty()
                            && dueAdded.element().time() < dueRebuilt.element().time());
            PriorityQueue<BufferCursor> due = addedIsNext ? dueAdded : dueRebuilt;
            BufferCursor next = due.remove();
            next.fill(buffer);
            sink.accept(next.device, buffer);
            if (next.advance()) {
                due.add(next);
            }
        }
    }

    private static PriorityQueue<BufferCursor> queue(List<BufferSource> sources, int aheadBytes) throws IOException {
        PriorityQueue<BufferCursor> due = new PriorityQueue<>();
        for (int rank = 0; rank < sources.size(); rank++) {
            BufferCursor cursor = new BufferCursor(sources.get(rank), rank, aheadBytes);
            if (cursor.advance()) {
                due.add(cursor);
            }
        }
        return due;
    }

    /** Steps through one source's buffers. Cursors compare by whose next buffer comes first. */
    private static final class BufferCursor implements Comparable<BufferCursor> {
        private final TagDevice device;
        private final Samples records;
        private final long buffers;
        private final int rank;
        private final int idOffset;
        private final List<RecordField> extraFields;
        private final LongSeries.Cursor ends;
        private final LongSeries.Cursor times;
        private final LongSeries.Cursor order;
        private final List<LongSeries.Cursor> extras;
        private final int aheadFrames;
        private ByteBuffer readAhead = ByteBuffer.allocate(0);
        private long index = -1;
        private long currentOrder;
        private long frame;

        BufferCursor(BufferSource source, int rank, int aheadBytes) {
            this.device = source.device();
            this.records = source.records();
            this.buffers = source.schedule().buffers();
            this.rank = rank;
            this.idOffset = device.idOffset();
            this.extraFields = device.extraFields();
            this.ends = source.schedule().ends().cursor();
            this.times = source.schedule().times().cursor();
            this.order = source.schedule().order().cursor();
            this.extras =
                    source.schedule().extras().stream().map(LongSeries::cursor).toList();
            this.aheadFrames = Math.min(records.blockFrames(), aheadBytes / records.frameBytes());
        }

        /** Moves to the next buffer, and tells whether there is one. */
        boolean advance() throws IOException {
            index++;
            if (index == buffers) {
                return false;
            }
            currentOrder = order.get(index);
            return true;
        }

        long time() throws IOException {
            return times.get(index);
        }

        /** Makes the current buffer, with null for padding and for samples that it lacks. */
        void fill(ByteBuffer buffer) throws IOException {
            Arrays.fill(buffer.array(), buffer.arrayOffset(), buffer.arrayOffset() + device.bufferSize(), (byte) 0);
            buffer.clear().put(idOffset, (byte) device.id());
            if (device.header().isTimed()) {
                buffer.putInt(device.header().timeOffset(), (int) time());
            }
            for (int i = 0; i < extras.size(); i++) {
                extraFields.get(i).put(buffer, 0, extras.get(i).get(index));
            }
            int start = device.header().size();
            read(buffer.position(start).limit(start + (int) (ends.get(index) - frame) * records.frameBytes()));
            buffer.clear().limit(device.bufferSize());
        }

        /** Copies the next records. Those for small buffers are read ahead in blocks, and the others directly. */
        private void read(ByteBuffer into) throws IOException {
            int size = records.frameBytes();
            while (into.hasRemaining()) {
                if (!readAhead.hasRemaining() && into.remaining() / size >= aheadFrames) {
                    int frames = into.remaining() / size;
                    records.read(frame, into);
                    frame += frames;
                    return;
                } else if (!readAhead.hasRemaining()) {
                    int bytes = (int) Math.min(aheadFrames, records.length() - frame) * size;
                    readAhead = (readAhead.capacity() < bytes ? ByteBuffer.allocate(bytes) : readAhead)
                            .clear()
                            .limit(bytes);
                    records.read(frame, readAhead);
                    readAhead.flip();
                }
                int bytes = Math.min(into.remaining(), readAhead.remaining());
                into.put(readAhead.slice(readAhead.position(), bytes));
                readAhead.position(readAhead.position() + bytes);
                frame += bytes / size;
            }
        }

        @Override
        public int compareTo(BufferCursor other) {
            return currentOrder != other.currentOrder
                    ? Long.compare(currentOrder, other.currentOrder)
                    : Integer.compare(rank, other.rank);
        }
    }
}
