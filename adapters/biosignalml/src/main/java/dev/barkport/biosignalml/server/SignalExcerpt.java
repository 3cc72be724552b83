package dev.barkport.biosignalml.server;

import dev.barkport.biosignalml.block.ContentLayout;
import dev.barkport.biosignalml.block.DataHeader;
import dev.barkport.biosignalml.block.DataRequest;
import dev.barkport.biosignalml.signal.SampleTimes;
import dev.barkport.biosignalml.signal.SignalSegment;
import dev.barkport.common.NumpyType;
import dev.barkport.format.BarkportException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The part of one signal that a request asks for, produced a block at a time and a segment after another. */
final class SignalExcerpt {
    /** Keeps a block below 1 MiB, which is the most that common WebSocket clients take in one message by default. */
    private static final int BLOCK_BYTES = 256 << 10;

    /** A sample cannot be split, so this bounds the memory that one connection holds. */
    private static final int MAX_SAMPLE_BYTES = 1 << 20;

    private static final ByteBuffer NO_BATCH = ByteBuffer.allocate(0);

    private final String uri;
    private final Iterator<SignalSegment> laterSegments;
    private final DataRequest request;
    private final RequestWindow window;
    private final boolean castMayFail;

    /** How many more samples the request's count allows. */
    private long remaining;

    private SignalSegment segment;

    /** The number of samples in the segments before this one. */
    private long segmentOffset;

    /** The samples of this segment that are still to be looked at: from {@code next} to just before {@code stop}. */
    private long next;

    private long stop;

    /** The samples from {@code batchStart} on. They are let go once used up, so that a waiting client holds none. */
    private ByteBuffer batch = NO_BATCH;

    private long batchStart;

    /** A signal with no samples gets one empty block, so that the client learns of it. */
    private boolean owesEmptyBlock;

    /** A block that is ready to be encoded. */
    record DataBlock(DataHeader header, ByteBuffer content) {}

    SignalExcerpt(String uri, List<SignalSegment> segments, DataRequest request) throws BarkportException {
        this.uri = uri;
        this.request = request;
        for (SignalSegment each : segments) {
            int sampleBytes =
                    Math.max(each.layout().valueBytes(), requestedLayout(each).valueBytes());
            if (sampleBytes > MAX_SAMPLE_BYTES) {
                throw new BarkportException(
                        "limit", uri, "one sample takes more than " + MAX_SAMPLE_BYTES + " bytes", "");
            }
        }
        castMayFail = segments.stream()
                .map(SignalSegment::layout)
                .anyMatch(stored -> RequestedCast.mayFail(stored.dtype(), request.dtype())
                        || RequestedCast.mayFail(stored.ctype(), request.ctype()));
        window = new RequestWindow(request);
        remaining = request.count() == DataRequest.TO_THE_END ? Long.MAX_VALUE : request.count();
        laterSegments = segments.iterator();
        enterNextSegment();
        owesEmptyBlock = segment.length() == 0;
    }

    private void enterNextSegment() {
        segment = laterSegments.next();
        stop = segment.length();
        next = Math.min(Math.max(0, request.offset() - segmentOffset), stop);
        // At a rate, the window's samples can be computed. Events need not be sorted, so each is looked at later.
        if (!segment.hasClock()) {
            SampleTimes times = segment.sampleTimes();
            next = Math.max(next, times.firstSampleFrom(window.from(), stop));
            if (window.hasEnd() && next < stop) {
                stop = times.firstSampleFrom(window.until(times.time(next)), stop);
            }
        }
    }

    /** A segment's layout with the types that the request names. A signal with a rate gets no clock. */
    private ContentLayout requestedLayout(SignalSegment of) {
        ContentLayout stored = of.layout();
        NumpyType ctype = of.hasClock() && request.ctype() != null ? request.ctype() : stored.ctype();
        return new ContentLayout(
                Objects.requireNonNullElse(request.dtype(), stored.dtype()), stored.dims(), ctype, stored.rate());
    }

    /** Whether only the values can tell if the requested types hold them. */
    boolean castMayFail() {
        return castMayFail;
    }

    boolean isDone() {
        return !owesEmptyBlock && (remaining == 0 || (next >= stop && !laterSegments.hasNext()));
    }

    /** Reads at most once, and returns the next block; null if this step found nothing to send. */
    @Nullable
    DataBlock step() throws IOException {
        if (next >= stop && !owesEmptyBlock) {
            segmentOffset += segment.length();
            enterNextSegment();
            return null;
        }
        owesEmptyBlock = false;
        if (batch.limit() == 0) {
            readBatch();
        }
        int batchLength = segment.layout().count(batch);
        int first = (int) (next - batchStart);
        while (first < batchLength && !isInWindow(first)) {
            first++;
        }
        int count = countInWindow(first, (int) Math.min(batchLength - first, Math.min(remaining, request.maxsize())));
        next = batchStart + first + count;
        remaining -= count;
        DataBlock block = count == 0 && batchLength > 0 ? null : toBlock(first, count);
        if (first + count == batchLength) {
            batch = NO_BATCH;
        }
        return block;
    }

    private void readBatch() throws IOException {
        long count = Math.min(
                segment.layout().samplesIn(BLOCK_BYTES),
                requestedLayout(segment).samplesIn(BLOCK_BYTES));
        count = Math.min(count, stop - next);
        // Events outside the window do not use up the request's count, so more of them may have to be read.
        if (!segment.hasClock()) {
            count = Math.min(count, remaining);
        }
        batchStart = next;
        batch = segment.read(next, (int) count);
    }

    /** How many samples in a row, from this one of the batch on, are in the window. */
    private int countInWindow(int first, int most) {
        if (!segment.hasClock()) {
            return most;
        }
        int count = 0;
        while (count < most && isInWindow(first + count)) {
            count++;
        }
        return count;
    }

    private boolean isInWindow(int indexInBatch) {
        return !segment.hasClock() || window.contains(segment.layout().time(batch, indexInBatch));
    }

    private DataBlock toBlock(int first, int count) throws BarkportException {
        ContentLayout stored = segment.layout();
        ContentLayout sent = requestedLayout(segment);
        long offset = segmentOffset + batchStart + first;
        double start = segment.time(batchStart, batch, first);
        if (sent.equals(stored) && count == stored.count(batch)) {
            return new DataBlock(new DataHeader(uri, start, offset, count, sent), batch);
        }
        ByteBuffer content = sent.allocate(count);
        if (stored.ctype() != null && sent.ctype() != null && count > 0) {
            cast(
                    stored.ctype(),
                    stored.times(batch, first, count),
                    "ctype",
                    sent.ctype(),
                    sent.times(content, 0, count));
            // The header must agree with the clock, whose first time may have been rounded.
            start = sent.time(content, 0);
            sent.ctype().swap(sent.times(content, 0, count));
        }
        cast(stored.dtype(), stored.values(batch, first, count), "dtype", sent.dtype(), sent.values(content, 0, count));
        sent.dtype().swap(sent.values(content, 0, count));
        return new DataBlock(new DataHeader(uri, start, offset, count, sent), content);
    }

    /** Leaves the target little-endian. {@code field} names the request's field in an error. */
    private void cast(NumpyType stored, ByteBuffer source, String field, NumpyType wanted, ByteBuffer target)
            throws BarkportException {
        if (stored.type() == wanted.type()) {
            target.put(source);
            return;
        }
        int size = stored.type().size();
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
