package dev.barkport.biosignalml.signal;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.barkport.biosignalml.block.BlockFile;
import dev.barkport.biosignalml.block.BsmlLimits;
import dev.barkport.biosignalml.block.DataHeader;
import dev.barkport.biosignalml.block.HeaderFields;
import dev.barkport.biosignalml.block.StreamBlock;
import dev.barkport.biosignalml.block.UntrustedText;
import dev.barkport.common.NumpyType;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.ElementType;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes a recording of the blocks of a file or a download. Their content stays in the file until it is asked for. */
public final class BlockCollector {
    /** A time that is off by less was only rounded by its writer, and is not worth a warning. */
    private static final double ROUNDING_SECONDS = 1e-3;

    /** A float16 has 10 bits of fraction. */
    private static final double FLOAT16_PRECISION = 0x1p-10;

    private final BlockFile file;
    private final String stream;
    private final Context context;
    private final BsmlLimits limits = new BsmlLimits();
    private final EntryAssembler assembler = new EntryAssembler();
    private final List<SegmentIndex> segments = new ArrayList<>();
    private final Map<String, SegmentIndex> latestByUri = new HashMap<>();

    /** Where each signal's notices go. They are dropped if the user leaves its entry out. */
    private final Map<String, Context> noticesByUri = new HashMap<>();

    private boolean sawRequest;

    /** {@code stream} names the file or the server in messages. */
    public BlockCollector(BlockFile file, String stream, Context context) {
        this.file = file;
        this.stream = stream;
        this.context = context;
    }

    /** Takes the next block, all of which is in the file, and is told whether it matches its checksum. */
    public void accept(StreamBlock block, boolean intact) throws IOException {
        limits.countBlocks(1, block.place());
        if (!intact) {
            throw block.badChecksum();
        }
        switch (block.type()) {
            case StreamBlock.DATA -> addData(block);
            case StreamBlock.REQUEST -> skipRequest(block);
            case StreamBlock.ERROR ->
                throw new BarkportException(
                        "error-block",
                        block.place(),
                        "the server reported an error: " + UntrustedText.printable(file.errorText(block)),
                        "mend its cause, and request the data again");
            default ->
                context.loss(
                        "unknown-block",
                        block.place(),
                        "a block of the unknown type '" + block.type() + "' cannot be read");
        }
    }

    private void skipRequest(StreamBlock block) {
        sawRequest = true;
        if (block.contentLength() == 0) {
            context.note("request-skipped", block.place(), "a request block holds no data, and is passed over");
        } else {
            context.loss(
                    "request-skipped",
                    block.place(),
                    "a request block has " + block.contentLength() + " bytes of content, which cannot be read as data");
        }
    }

    private void addData(StreamBlock block) throws IOException {
        HeaderFields fields = block.parseHeader();
        DataHeader header = DataHeader.of(fields, block.contentLength());
        Context notices = noticesByUri.computeIfAbsent(
                header.uri(), uri -> context.forEntry(assembler.entryName(SignalUri.parse(uri))));
        for (String name : fields.unknownNames(DataHeader.FIELD_NAMES)) {
            notices.warn("unknown-field", stream, "the header field " + name + " is unknown, and is left behind");
        }
        SegmentIndex index = latestByUri.get(header.uri());
        if (index != null && header.count() == 0) {
            // An empty block only tells that a signal exists, which is known already.
            return;
        } else if (index != null && index.segment().isContinuedBy(header.layout(), header.start())) {
            checkContinuation(index, header, block, notices);
        } else {
            index = beginSegment(header, block, notices);
        }
        index.add(header, block.contentPosition());
        checkClock(header, block, notices);
    }

    private static void checkContinuation(SegmentIndex index, DataHeader header, StreamBlock block, Context notices) {
        // Either is negative if a block had no offset.
        if (index.nextOffset() >= 0 && header.offset() >= 0 && index.nextOffset() != header.offset()) {
            notices.warn(
                    "offset-jump",
                    block.place(),
                    "the offset is " + header.offset() + " where " + index.nextOffset()
                            + " is due, so samples may be missing or repeated");
        }
        SignalSegment segment = index.segment();
        if (!segment.hasClock()) {
            // At a low rate, the small part of a sample that is no jump can be a long time.
            double due = segment.sampleTimes().time(segment.length());
            if (Math.abs(header.start() - due) > ROUNDING_SECONDS) {
                notices.warn(
                        "start-moved",
                        block.place(),
                        "'start' is " + header.start() + ", and is taken as " + due
                                + ", where the signal's rate puts it");
            }
        }
    }

    private SegmentIndex beginSegment(DataHeader header, StreamBlock block, Context notices) throws BarkportException {
        limits.countDataset(header.uri(), header.layout(), block.place());
        SegmentIndex index = new SegmentIndex(file, header);
        segments.add(index);
        if (latestByUri.put(header.uri(), index) != null) {
            notices.note(
                    "new-segment",
                    block.place(),
                    "the signal " + UntrustedText.quote(header.uri())
                            + " jumps in time or changes its form, and goes on as a new dataset");
        }
        return index;
    }

    /** A block with a clock states its first time twice: in the header, and in the content. */
    private void checkClock(DataHeader header, StreamBlock block, Context notices) throws IOException {
        NumpyType ctype = header.layout().ctype();
        if (ctype == null || header.count() == 0) {
            return;
        }
        ByteBuffer bytes = ByteBuffer.allocate(ctype.type().size()).order(LITTLE_ENDIAN);
        file.read(block.contentPosition(), bytes);
        ctype.swap(bytes);
        double first = ctype.type().getDouble(bytes, 0);
        if (Math.abs(first - header.start()) > Math.max(ROUNDING_SECONDS, precision(ctype.type()) * Math.abs(first))) {
            String problem = "'start' is " + header.start() + ", but the first time of the clock is " + first;
            context.violation("clock-mismatch", block.place(), problem);
            notices.warn("clock-mismatch", block.place(), problem + "; the clock is taken as it is");
        }
    }

    /** The relative step between the values of a clock's type. A header may give its start with more digits. */
    private static double precision(ElementType clock) {
        return switch (clock) {
            case FLOAT16 -> FLOAT16_PRECISION;
            case FLOAT32 -> Math.ulp(1f);
            default -> Math.ulp(1d);
        };
    }

    public boolean hasData() {
        return !segments.isEmpty();
    }

    /** The recording, once all blocks have been accepted. Closing it closes the file. */
    public Recording toRecording() throws IOException {
        if (!hasData()) {
            throw new BarkportException(
                    "no-data",
                    stream,
                    sawRequest ? "the stream holds a request, and no data block" : "the stream holds no data block",
                    "name a stream that has signals in it");
        }
        for (SegmentIndex index : segments) {
            assembler.add(SignalUri.parse(index.uri()), index.segment());
        }
        return new Recording(
                Attributes.NONE,
                assembler.entries(entry -> context.forEntry(entry).missingTimestamp(entry)),
                file);
    }
}
