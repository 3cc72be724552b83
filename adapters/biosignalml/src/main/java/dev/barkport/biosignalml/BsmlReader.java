package dev.barkport.biosignalml;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.barkport.common.NumpyType;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.ElementType;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes a recording of the blocks of a stream, whose content stays in a file until it is asked for. */
final class BsmlReader {
    /** A time that is off by less was only rounded by its writer, and is not worth a warning. */
    private static final double ROUNDING_SECONDS = 1e-3;

    private static final Set<String> BLOCK_FAULTS = Set.of("bad-checksum", "bad-header", "error-block");
    private static final Set<String> FRAMING_FAULTS = Set.of("truncated", "bad-block", "bad-version", "bad-header");

    private final BlockFile file;
    private long endOfLastBlock;
    private final String stream;
    private final Context context;
    private final Limits limits = new Limits();
    private final List<Segment> segments = new ArrayList<>();
    private final Map<String, Segment> latest = new HashMap<>();
    private final Assembly assembly = new Assembly();
    private final Map<String, Context> contextByUri = new HashMap<>();
    private @Nullable BarkportException firstFault;
    private boolean sawRequest;

    BsmlReader(BlockFile file, String stream, Context context) {
        this.file = file;
        this.stream = stream;
        this.context = context;
    }

    static Recording open(Path path, Context context) throws IOException {
        BlockFile file = BlockFile.open(path);
        try {
            BsmlReader reader = new BsmlReader(file, path.toString(), context);
            reader.salvage();
            return reader.recording();
        } catch (IOException | RuntimeException failure) {
            file.close();
            throw failure;
        }
    }

    /** Reads what can be read of a file, which may be the only copy. Each part that cannot is a loss. */
    private void salvage() throws IOException {
        try {
            file.scan(context, this::acceptOrSkip);
        } catch (BarkportException fault) {
            if (!FRAMING_FAULTS.contains(fault.code())) {
                throw fault;
            }
            reportLoss(fault, ", so the last " + (file.channel().size() - endOfLastBlock) + " bytes cannot be read");
        }
        if (segments.isEmpty() && firstFault != null) {
            throw firstFault;
        }
    }

    private void acceptOrSkip(Block block, boolean intact) throws IOException {
        endOfLastBlock = block.signedEnd() + block.checksum().length() + 1;
        try {
            accept(block, intact);
        } catch (BarkportException fault) {
            if (!BLOCK_FAULTS.contains(fault.code())) {
                throw fault;
            }
            reportLoss(fault, "");
        }
    }

    private void reportLoss(BarkportException fault, String consequence) {
        if (firstFault == null) {
            firstFault = fault;
        }
        context.violation(fault.code(), fault.place(), fault.problem());
        context.loss(fault.code(), fault.place(), fault.problem() + consequence + "; " + fault.remedy());
    }

    /** Takes the next block, all of which is in the file. */
    void accept(Block block, boolean intact) throws IOException {
        limits.countBlocks(1, block.place());
        if (!intact) {
            throw block.badChecksum();
        }

        switch (block.type()) {
            case Block.DATA -> addData(block);
            case Block.REQUEST -> {
                sawRequest = true;
                if (block.length() == 0) {
                    context.note("request-skipped", block.place(), "a request block holds no data, and is passed over");
                } else {
                    context.loss(
                            "request-skipped",
                            block.place(),
                            "a request block has " + block.length()
                                    + " bytes of content, which cannot be read as data");
                }
            }
            case Block.ERROR ->
                throw new BarkportException(
                        "error-block",
                        block.place(),
                        "the server reported an error: " + Fields.printable(file.message(block)),
                        "mend its cause, and request the data again");
            default ->
                context.loss(
                        "unknown-block",
                        block.place(),
                        "a block of the unknown type '" + block.type() + "' cannot be read");
        }
    }

    private void addData(Block block) throws IOException {
        Fields fields = block.fields();
        DataHeader header = DataHeader.of(fields, block.length());
        Context notices = contextByUri.computeIfAbsent(
                header.uri(), uri -> context.forEntry(assembly.entryName(SignalUri.parse(uri))));
        for (String name : fields.otherThan(DataHeader.NAMES)) {
            notices.warn("unknown-field", stream, "the header field " + name + " is unknown, and is left behind");
        }
        Segment segment = latest.get(header.uri());
        if (segment != null && header.count() == 0) {
            return;
        } else if (segment == null || !segment.signal().isContinuedBy(header.layout(), header.start())) {
            segment = beginSegment(header, block, notices);
        } else {
            checkContinuation(segment, header, block, notices);
        }
        segment.add(header, block.contentPosition());
        checkClock(header, block, notices);
    }

    private static void checkContinuation(Segment segment, DataHeader header, Block block, Context notices) {
        if (Math.min(segment.nextOffset(), header.offset()) >= 0 && segment.nextOffset() != header.offset()) {
            notices.warn(
                    "offset-jump",
                    block.place(),
                    "the offset is " + header.offset() + " where " + segment.nextOffset()
                            + " is due, so samples may be missing or repeated");
        }
        Signal signal = segment.signal();
        if (!signal.hasClock()) {
            // At a low rate, the small part of a sample that is no jump can be a long time.
            double due = signal.grid().time(signal.length());
            if (Math.abs(header.start() - due) > ROUNDING_SECONDS) {
                notices.warn(
                        "start-moved",
                        block.place(),
                        "'start' is " + header.start() + ", and is taken as " + due
                                + ", where the signal's rate puts it");
            }
        }
    }

    private Segment beginSegment(DataHeader header, Block block, Context notices) throws BarkportException {
        limits.countDataset(header.uri(), header.layout(), block.place());
        Segment segment = new Segment(file, header);
        segments.add(segment);
        if (latest.put(header.uri(), segment) != null) {
            notices.note(
                    "new-segment",
                    block.place(),
                    "the signal " + Fields.quote(header.uri())
                            + " jumps in time or changes its form, and goes on as a new dataset");
        }
        return segment;
    }

    private void checkClock(DataHeader header, Block block, Context notices) throws IOException {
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
            case FLOAT16 -> 0x1p-10;
            case FLOAT32 -> Math.ulp(1f);
            default -> Math.ulp(1d);
        };
    }

    /** The recording of the blocks so far. Closing it closes the file. */
    Recording recording() throws IOException {
        if (segments.isEmpty()) {
            throw new BarkportException(
                    "no-data",
                    stream,
                    sawRequest ? "the stream holds a request, and no data block" : "the stream holds no data block",
                    "name a stream that has signals in it");
        }
        for (Segment segment : segments) {
            assembly.add(SignalUri.parse(segment.uri()), segment.signal());
        }
        return new Recording(
                Attributes.NONE,
                assembly.entries(entry -> context.forEntry(entry).missingTimestamp(entry)),
                file);
    }
}
