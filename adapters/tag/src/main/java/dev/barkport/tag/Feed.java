package dev.barkport.tag;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.barkport.model.Samples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/**
 * What it takes to write one device's buffers.
 *
 * @param records a frame of bytes for each sample
 */
record Feed(Device device, Samples records, Schedule schedule) {
    /** How many bytes of records all feeds together may read ahead. */
    private static final int AHEAD_BYTES = 16 << 20;

    /** Takes finished buffers. */
    @FunctionalInterface
    interface Sink {
        /** The buffer is on the heap, lies between index 0 and the limit, and is reused after the call. */
        void accept(Device device, ByteBuffer buffer) throws IOException;
    }

    /**
     * Makes the buffers of all feeds. Within each list they come in the order of their schedules, and ties in the order of
     * the list. The two lists are interleaved by time, since a reader counts the clock's wraps across devices.
     */
    static void merge(List<Feed> rebuilt, List<Feed> added, Sink sink) throws IOException {
        int aheadBytes = AHEAD_BYTES / Math.max(1, rebuilt.size() + added.size());
        PriorityQueue<Progress> dueRebuilt = queue(rebuilt, aheadBytes);
        PriorityQueue<Progress> dueAdded = queue(added, aheadBytes);
        int largest = Stream.concat(rebuilt.stream(), added.stream())
                .mapToInt(feed -> feed.device().bufferSize())
                .max()
                .orElse(0);
        ByteBuffer buffer = ByteBuffer.allocate(largest).order(LITTLE_ENDIAN);
        while (!dueRebuilt.isEmpty() || !dueAdded.isEmpty()) {
            boolean addedIsNext = dueRebuilt.isEmpty()
                    || (!dueAdded.isEmpty()
                            && dueAdded.element().time() < dueRebuilt.element().time());
            PriorityQueue<Progress> due = addedIsNext ? dueAdded : dueRebuilt;
            Progress next = due.remove();
            next.fill(buffer);
            sink.accept(next.device, buffer);
            if (next.advance()) {
                due.add(next);
            }
        }
    }

    private static PriorityQueue<Progress> queue(List<Feed> feeds, int aheadBytes) throws IOException {
        PriorityQueue<Progress> due = new PriorityQueue<>();
        for (int rank = 0; rank < feeds.size(); rank++) {
            Progress progress = new Progress(feeds.get(rank), rank, aheadBytes);
            if (progress.advance()) {
                due.add(progress);
            }
        }
        return due;
    }

    /** How far one feed has come. */
    private static final class Progress implements Comparable<Progress> {
        private final Device device;
        private final Samples records;
        private final long buffers;
        private final int rank;
        private final int idOffset;
        private final List<Field> extraFields;
        private final Series.Cursor ends;
        private final Series.Cursor times;
        private final Series.Cursor order;
        private final List<Series.Cursor> extras;
        private final int aheadFrames;
        private ByteBuffer ahead = ByteBuffer.allocate(0);
        private long index = -1;
        private long key;
        private long frame;

        Progress(Feed feed, int rank, int aheadBytes) {
            this.device = feed.device();
            this.records = feed.records();
            this.buffers = feed.schedule().buffers();
            this.rank = rank;
            this.idOffset = device.idOffset();
            this.extraFields = device.extras();
            this.ends = feed.schedule().ends().cursor();
            this.times = feed.schedule().times().cursor();
            this.order = feed.schedule().order().cursor();
            this.extras = feed.schedule().extras().stream().map(Series::cursor).toList();
            this.aheadFrames = Math.min(records.blockFrames(), aheadBytes / records.frameBytes());
        }

        boolean advance() throws IOException {
            key = ++index < buffers ? order.get(index) : 0;
            return index < buffers;
        }

        long time() throws IOException {
            return times.get(index);
        }

        void fill(ByteBuffer buffer) throws IOException {
            Arrays.fill(buffer.array(), buffer.arrayOffset(), buffer.arrayOffset() + device.bufferSize(), (byte) 0);
            buffer.clear().put(idOffset, (byte) device.id());
            if (device.header().isTimed()) {
                buffer.putInt(device.header().time(), (int) time());
            }
            for (int i = 0; i < extras.size(); i++) {
                extraFields.get(i).put(buffer, 0, extras.get(i).get(index));
            }
            int start = device.header().size();
            read(buffer.position(start).limit(start + (int) (ends.get(index) - frame) * records.frameBytes()));
            buffer.clear().limit(device.bufferSize());
        }

        private void read(ByteBuffer into) throws IOException {
            int size = records.frameBytes();
            while (into.hasRemaining()) {
                if (!ahead.hasRemaining() && into.remaining() / size >= aheadFrames) {
                    int frames = into.remaining() / size;
                    records.read(frame, into);
                    frame += frames;
                    return;
                } else if (!ahead.hasRemaining()) {
                    int bytes = (int) Math.min(aheadFrames, records.length() - frame) * size;
                    ahead = (ahead.capacity() < bytes ? ByteBuffer.allocate(bytes) : ahead)
                            .clear()
                            .limit(bytes);
                    records.read(frame, ahead);
                    ahead.flip();
                }
                int bytes = Math.min(into.remaining(), ahead.remaining());
                into.put(ahead.slice(ahead.position(), bytes));
                ahead.position(ahead.position() + bytes);
                frame += bytes / size;
            }
        }

        @Override
        public int compareTo(Progress other) {
            return key != other.key ? Long.compare(key, other.key) : Integer.compare(rank, other.rank);
        }
    }
}
