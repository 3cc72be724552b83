package dev.barkport.tag;

import dev.barkport.common.FileIo;
import dev.barkport.format.Buffers;
import dev.barkport.format.Context;
import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Reads one device's samples, as they are stored, out of its buffers. */
final class Records {
    /** Reading past this much of other devices' buffers is cheaper than another system call. */
    private static final int MAX_SKIPPED_BYTES = 4 << 10;

    private static final int SPAN_BYTES = 256 << 10;

    /** Up to this many runs each read the records for themselves, which is cheaper than spooling them. */
    private static final int MAX_PASSES = 4;

    private final FileChannel file;
    private final Path path;
    private final Track track;
    private final int size;

    private Records(FileChannel file, Path path, Track track) {
        this.file = file;
        this.path = path;
        this.track = track;
        this.size = track.device().sample().size();
    }

    /** A frame of bytes for each sample. */
    static Samples of(FileChannel file, Path path, Track track) {
        Records records = new Records(file, path, track);
        return new Samples(ElementType.UINT8, track.frames(), List.of(records.size), records::read);
    }

    /** The frames of each run. However many runs there are, reading them all reads the records only a few times. */
    static List<Samples> decode(Samples records, List<Run> runs, Context context) {
        if (runs.size() <= MAX_PASSES) {
            return runs.stream().map(run -> run.decode(records, run.start())).toList();
        }
        List<Integer> widths = new ArrayList<>();
        List<Integer> parts = new ArrayList<>();
        int end = 0;
        for (Run run : runs) {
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
        Series.Cursor ends = track.schedule().ends().cursor();
        Series.Cursor positions = track.positions().cursor();
        long endFrame = firstFrame + into.limit() / size;
        long lastBuffer = bufferOf(endFrame - 1, ends);
        ByteBuffer span = Buffers.take(
                Math.max(SPAN_BYTES, Math.min(into.limit(), track.device().bufferSize())));
        int room = span.limit();
        long spanStart = 0;
        span.limit(0);
        long frame = firstFrame;
        for (long buffer = bufferOf(firstFrame, ends); buffer <= lastBuffer; buffer++) {
            long skipped = frame - (buffer == 0 ? 0 : ends.get(buffer - 1));
            long position = positions.get(buffer) + track.device().header().size() + skipped * size;
            int length = (int) (Math.min(endFrame, ends.get(buffer)) - frame) * size;
            if (position + length > spanStart + span.limit()) {
                spanStart = position;
                long spanEnd = Math.max(position + length, spanEnd(buffer, lastBuffer, position + room, positions));
                FileIo.read(file, spanStart, span.clear().limit((int) (spanEnd - spanStart)), path);
            }
            into.put((int) (frame - firstFrame) * size, span, (int) (position - spanStart), length);
            frame += length / size;
        }
        Buffers.give(span);
    }

    /** The end of the buffers that lie close together from this one on, short of the last, which may be cut. */
    private long spanEnd(long first, long last, long limit, Series.Cursor positions) throws IOException {
        long end = 0;
        for (long buffer = first; buffer < last; buffer++) {
            long start = positions.get(buffer);
            if (start + track.device().bufferSize() > limit || (end > 0 && start - end > MAX_SKIPPED_BYTES)) {
                break;
            }
            end = start + track.device().bufferSize();
        }
        return end;
    }

    private long bufferOf(long frame, Series.Cursor ends) throws IOException {
        long low = frame / track.device().capacity();
        long high = track.isUnevenlyFilled() ? track.schedule().buffers() - 1 : low;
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
