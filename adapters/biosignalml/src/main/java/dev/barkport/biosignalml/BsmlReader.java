package dev.barkport.biosignalml;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.barkport.common.NumpyType;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes a recording of the blocks of a stream, whose content stays in a file until it is asked for. */
final class BsmlReader {
    /** Wide enough for a start that was written with more digits than a float16 clock has. */
    private static final double CLOCK_TOLERANCE = 1e-3;

    private final BlockFile file;
    private final String stream;
    private final Context context;
    private final Limits limits = new Limits();
    private final List<Segment> segments = new ArrayList<>();
    private final Map<String, Segment> latest = new HashMap<>();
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
            file.scan(context, reader::accept);
            return reader.recording();
        } catch (IOException | RuntimeException failure) {
            file.close();
            throw failure;
        }
    }

    /** Takes the next block, all of which is in the file. */
    void accept(Block block, boolean intact) throws IOException {
        if (!intact) {
            throw block.badChecksum();
        }
        limits.countBlocks(1, block.place());
        switch (block.type()) {
            case Block.DATA -> addData(block);
            case Block.REQUEST -> {
                sawRequest = true;
                context.note("request-skipped", block.place(), "a request block holds no data, and is passed over");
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
        for (String name : fields.otherThan(DataHeader.NAMES)) {
            context.warn("unknown-field", stream, "the header field " + name + " is unknown, and is left behind");
        }
        Segment segment = latest.get(header.uri());
        if (segment != null && header.count() == 0) {
            return;
        } else if (segment == null || !segment.signal().isContinuedBy(header.layout(), header.start())) {
            segment = beginSegment(header, block);
        } else if (Math.min(segment.nextOffset(), header.offset()) >= 0 && segment.nextOffset() != header.offset()) {
            context.warn(
                    "offset-jump",
                    block.place(),
                    "the offset is " + header.offset() + " where " + segment.nextOffset()
                            + " is due, so samples may be missing or repeated");
        }
        segment.add(header, block.contentPosition());
        checkClock(header, block);
    }

    private Segment beginSegment(DataHeader header, Block block) throws BarkportException {
        limits.countDataset(header.uri(), header.layout(), block.place());
        Segment segment = new Segment(file, header);
        segments.add(segment);
        if (latest.put(header.uri(), segment) != null) {
            context.note(
                    "new-segment",
                    block.place(),
                    "the signal " + Fields.quote(header.uri())
                            + " jumps in time or changes its form, and goes on as a new dataset");
        }
        return segment;
    }

    private void checkClock(DataHeader header, Block block) throws IOException {
        NumpyType ctype = header.layout().ctype();
        if (ctype == null || header.count() == 0) {
            return;
        }
        ByteBuffer bytes = ByteBuffer.allocate(ctype.type().size()).order(LITTLE_ENDIAN);
        file.read(block.contentPosition(), bytes);
        ctype.swap(bytes);
        double first = ctype.type().getDouble(bytes, 0);
        if (Math.abs(first - header.start()) > CLOCK_TOLERANCE * Math.max(1, Math.abs(first))) {
            String problem = "'start' is " + header.start() + ", but the first time of the clock is " + first;
            context.violation("clock-mismatch", block.place(), problem);
            context.warn("clock-mismatch", block.place(), problem + "; the clock is taken as it is");
        }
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
        Assembly assembly = new Assembly();
        for (Segment segment : segments) {
            assembly.add(SignalUri.parse(segment.uri()), segment.signal());
        }
        return new Recording(Attributes.NONE, assembly.entries(context::missingTimestamp), file);
    }
}
