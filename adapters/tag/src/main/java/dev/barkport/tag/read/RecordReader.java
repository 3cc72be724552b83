package dev.barkport.tag.read;

import dev.barkport.common.FileIo;
import dev.barkport.format.Buffers;
import dev.barkport.format.Context;
import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
import dev.barkport.tag.buffer.ChannelRun;
import dev.barkport.tag.series.LongSeries;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Reads one device's samples, as they are stored, out of its buffers. */
public final class RecordReader {
    /** Reading past this much of other devices' buffers is cheaper than another system call. */
    private static final int MAX_SKIPPED_BYTES = 4 << 10;

    /** Neighbouring buffers are read together, up to this much, which still fits a processor's cache. */
    private static final int SPAN_BYTES = 256 << 10;

    /** Up to this many runs each read the records for themselves, which is cheaper than spooling them. */
    private static final int MAX_PASSES = 4;

    private final FileChannel file;
    private final Path path;
    private final DeviceIndex index;
    private final int recordBytes;

    private RecordReader(FileChannel file, Path path, DeviceIndex index) {
        this.file = file;
        this.path = path;
        this.index = index;
        this.recordBytes = index.device().sample().size();
    }

    /** The device's records: for each sample, a frame of its bytes as they are stored. */
    public static Samples of(FileChannel file, Path path, DeviceIndex index) {
        RecordReader records = new RecordReader(file, path, index);
        return new Samples(ElementType.UINT8, index.frames(), List.of(records.recordBytes), records::read);
    }

    /** The frames of each run. However many runs there are, reading them all reads the records only a few times. */
    public static List<Samples> decode(Samples records, List<ChannelRun> runs, Context context) {
        if (runs.size() <= MAX_PASSES) {
            return runs.stream().map(run -> run.decode(records, run.start())).toList();
        }
        // Cut each record into the bytes of the runs and those between them. parts says which pieces are runs.
        List<Integer> widths = new ArrayList<>();
        List<Integer> parts = new ArrayList<>();
        int end = 0;
        for (ChannelRun run : runs) {
            if (run.start() > end) {
                widths.add(run.start() - end);
            }
            parts.add(widths.size());
            widths.add(run.width());
            end = run.start() + run.width();
        }
        if (end < records.frameBytes()) {
            widths.add(records.frameBytes() - end);
        }
        List<Samples> bytes = context.split(records, widths);
        return IntStream.range(0, runs.size())
                .mapToObj(i -> runs.get(i).decode(bytes.get(parts.get(i)), 0))
                .toList();
    }

    private void read(long firstFrame, ByteBuffer into) throws IOException {
        LongSeries.Cursor ends = index.schedule().ends().cursor();
        LongSeries.Cursor positions = index.positions().cursor();
        long endFrame = firstFrame + into.limit() / recordBytes;
        long lastBuffer = bufferOf(endFrame - 1, ends);
        ByteBuffer span = Buffers.take(
                Math.max(SPAN_BYTES, Math.min(into.limit(), index.device().bufferSize())));
        int room = span.limit();
        long spanStart = 0;
        span.limit(0);
        long frame = firstFrame;
        for (long buffer = bufferOf(firstFrame, ends); buffer <= lastBuffer; buffer++) {
            long skipped = frame - (buffer == 0 ? 0 : ends.get(buffer - 1));
            long position = positions.get(buffer) + index.device().header().size() + skipped * recordBytes;
            int length = (int) (Math.min(endFrame, ends.get(buffer)) - frame) * recordBytes;
            if (position + length > spanStart + span.limit()) {
                spanStart = position;
                long spanEnd = Math.max(position + length, spanEnd(buffer, lastBuffer, position + room, positions));
                FileIo.read(file, spanStart, span.clear().limit((int) (spanEnd - spanStart)), path);
            }
            into.put((int) (frame - firstFrame) * recordBytes, span, (int) (position - spanStart), length);
            frame += length / recordBytes;
        }
        Buffers.give(span);
    }

    /**
     * Where one read should end that takes in the buffers close behind {@code first}. It leaves out {@code last}, which
     * may be cut.
     */
    private long spanEnd(long first, long last, long limit, LongSeries.Cursor positions) throws IOException {
        long end = 0;
        for (long buffer = first; buffer < last; buffer++) {
            long start = positions.get(buffer);
            if (start + index.device().bufferSize() > limit || (end > 0 && start - end > MAX_SKIPPED_BYTES)) {
                break;
            }
            end = start + index.device().bufferSize();
        }
        return end;
    }

    /** The index of the buffer that holds a frame. It has to be searched for only if some buffers are not full. */
    private long bufferOf(long frame, LongSeries.Cursor ends) throws IOException {
        long low = frame / index.device().samplesPerBuffer();
        long high = index.isUnevenlyFilled() ? index.schedule().buffers() - 1 : low;
        while (low < high) {
            long middle = (low + high) >>> 1;
            if (ends.get(middle) > frame) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
