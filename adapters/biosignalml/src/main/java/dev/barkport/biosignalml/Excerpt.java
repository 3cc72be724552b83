package dev.barkport.biosignalml;

import dev.barkport.common.NumpyType;
import dev.barkport.format.BarkportException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The part of one signal that a request asks for, produced a block at a time. */
final class Excerpt {
    private static final int BLOCK_BYTES = 256 << 10;
    private static final int MAX_SAMPLE_BYTES = 1 << 20;
    private static final ByteBuffer NOTHING = ByteBuffer.allocate(0);

    private final String uri;
    private final List<Signal> segments;
    private final Request request;
    private final double from;
    private double until;

    /** How many more samples the request's count allows. */
    private long remaining;

    private int segment;
    private Signal signal;
    private Layout sent;

    /** The number of samples in the segments before this one. */
    private long segmentOffset;

    /** The samples of this segment that are still to be looked at: from {@code next} to just before {@code stop}. */
    private long next;

    private long stop;

    /** The samples from {@code batchStart} on, let go once they are used up so that a waiting client holds none. */
    private ByteBuffer batch = NOTHING;

    private long batchStart;

    /** A signal with no samples gets one empty block, so that the client learns of it. */
    private boolean owesEmptyBlock;

    /** Samples as they are sent. */
    record Run(DataHeader header, ByteBuffer content) {}

    Excerpt(String uri, List<Signal> segments, Request request) throws BarkportException {
        this.uri = uri;
        this.segments = segments;
        this.request = request;
        for (Signal each : segments) {
            if (Math.max(
                            sent(each.layout(), request).valueBytes(),
                            each.layout().valueBytes())
                    > MAX_SAMPLE_BYTES) {
                throw new BarkportException(
                        "limit", uri, "one sample takes more than " + MAX_SAMPLE_BYTES + " bytes", "");
            }
        }
        Double start = request.start();
        from = start == null ? Double.NEGATIVE_INFINITY : boundary(start, 0);
        until = start == null ? Double.NaN : boundary(start, request.duration());
        remaining = request.count() == Request.ALL ? Long.MAX_VALUE : request.count();
        enterSegment();
        owesEmptyBlock = signal.length() == 0;
    }

    private void enterSegment() {
        signal = segments.get(segment);
        sent = sent(signal.layout(), request);
        stop = signal.length();
        next = Math.min(Math.max(0, request.offset() - segmentOffset), stop);
        if (!signal.hasClock()) {
            Grid grid = signal.grid();
            next = Math.max(next, grid.firstFrom(from, stop));
            if (request.duration() != Request.ALL && next < stop) {
                stop = grid.firstFrom(end(grid.time(next)), stop);
            }
        }
    }

    private static Layout sent(Layout stored, Request request) {
        NumpyType ctype = stored.ctype() == null || request.ctype() == null ? stored.ctype() : request.ctype();
        return new Layout(
                Objects.requireNonNullElse(request.dtype(), stored.dtype()), stored.dims(), ctype, stored.rate());
    }

    /**
     * A sample that misses a boundary by the rounding of a float64 counts as on it. So 0.1 + 0.2 ends where 0.3 starts,
     * and consecutive windows neither share a sample nor skip one. After a negative start, the rounding is that of the terms and not of their small sum.
     */
    private static double boundary(double start, double duration) {
        double time = start + duration;
        return Double.isInfinite(time) ? time : time - 4 * Math.max(Math.ulp(time), Math.ulp(start));
    }

    /** With no start in the request, the duration counts from the first sample. */
    private double end(double firstTime) {
        if (Double.isNaN(until)) {
            until = boundary(firstTime, request.duration());
        }
        return until;
    }

    /** Whether only the values can tell if the requested types hold them. */
    boolean mayNotFit() {
        return segments.stream()
                .map(Signal::layout)
                .anyMatch(stored -> RequestedCast.mayFail(stored.dtype(), request.dtype())
                        || RequestedCast.mayFail(stored.ctype(), request.ctype()));
    }

    boolean isDone() {
        return !owesEmptyBlock && (remaining == 0 || (next >= stop && segment == segments.size() - 1));
    }

    /** Reads at most once, and returns the next block; null if nothing that was read lies in the window. */
    @Nullable
    Run step() throws IOException {
        if (next >= stop && !owesEmptyBlock) {
            segmentOffset += signal.length();
            segment++;
            enterSegment();
            return null;
        }
        owesEmptyBlock = false;
        if (batch.limit() == 0) {
            readBatch();
        }
        int size = signal.layout().count(batch);
        int first = (int) (next - batchStart);
        while (first < size && !isWanted(first)) {
            first++;
        }
        int count = runLength(first, (int) Math.min(size - first, Math.min(remaining, request.maxsize())));
        next = batchStart + first + count;
        remaining -= count;
        Run run = count == 0 && size > 0 ? null : run(first, count);
        if (first + count == size) {
            batch = NOTHING;
        }
        return run;
    }

    private void readBatch() throws IOException {
        int most = Math.min(signal.layout().samplesIn(BLOCK_BYTES), sent.samplesIn(BLOCK_BYTES));
        long left = Math.min(stop - next, signal.hasClock() ? Long.MAX_VALUE : remaining);
        batchStart = next;
        batch = signal.read(next, (int) Math.min(most, left));
    }

    private int runLength(int first, int most) {
        int count = signal.hasClock() ? 0 : most;
        while (count < most && isWanted(first + count)) {
            count++;
        }
        return count;
    }

    /** Events need not be sorted, so each is looked at. One with no time belongs to any window that has no end. */
    private boolean isWanted(int index) {
        if (!signal.hasClock()) {
            return true;
        }
        double time = signal.layout().time(batch, index);
        return !(time < from) && (request.duration() == Request.ALL || time < end(time));
    }

    private Run run(int first, int count) throws BarkportException {
        Layout stored = signal.layout();
        long offset = segmentOffset + batchStart + first;
        double start = signal.time(batchStart, batch, first);
        if (sent.equals(stored) && count == stored.count(batch)) {
            return new Run(new DataHeader(uri, start, offset, count, sent), batch);
        }
        ByteBuffer content = sent.allocate(count);
        if (stored.ctype() != null && sent.ctype() != null) {
            cast(
                    stored.ctype(),
                    stored.times(batch, first, count),
                    "ctype",
                    sent.ctype(),
                    sent.times(content, 0, count));
            // The header must agree with the clock, whose first time may have been rounded.
            start = count == 0 ? start : sent.time(content, 0);
            sent.ctype().swap(sent.times(content, 0, count));
        }
        cast(stored.dtype(), stored.values(batch, first, count), "dtype", sent.dtype(), sent.values(content, 0, count));
        sent.dtype().swap(sent.values(content, 0, count));
        return new Run(new DataHeader(uri, start, offset, count, sent), content);
    }

    private void cast(NumpyType stored, ByteBuffer source, String field, NumpyType wanted, ByteBuffer target)
            throws BarkportException {
        int size = stored.type().size();
        if (stored.type() == wanted.type()) {
            target.put(source);
        } else {
            int misfit = RequestedCast.convert(stored.type(), source, wanted.type(), target, source.limit() / size);
            if (misfit >= 0) {
                throw new BarkportException(
                        "value-does-not-fit",
                        uri,
                        "the " + field + " " + wanted + " cannot hold "
                                + stored.type().decode(source.slice(misfit * size, size)) + " of " + uri
                                + ", which is stored as " + stored,
                        "");
            }
        }
    }
}
