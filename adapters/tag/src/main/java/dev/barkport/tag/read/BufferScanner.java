package dev.barkport.tag.read;

import dev.barkport.format.Context;
import dev.barkport.tag.buffer.BlankBytes;
import dev.barkport.tag.buffer.RecordField;
import dev.barkport.tag.buffer.RecordLayout;
import dev.barkport.tag.clock.WrappingClock;
import dev.barkport.tag.header.TagDevice;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;

/** Goes once through a file's buffers ("Overall Structure" in the specification), indexes them, and reports damage. */
public final class BufferScanner {
    /** Fewer blank samples than this before the unused space are likely to be data. */
    private static final int DOUBTFUL_SAMPLES = 4;

    private final Path path;
    private final FileWindow window;
    private final RecordingIndex index;
    private final Context context;
    private final BufferFinder finder;
    private final BufferContentCheck[] checksById = new BufferContentCheck[TagDevice.MAX_ID + 1];

    /** Where the unused space at the end of the file begins. */
    private final long dataEnd;

    private BufferScanner(
            Path path, FileWindow window, long start, List<TagDevice> devices, RecordingIndex index, Context context)
            throws IOException {
        this.path = path;
        this.window = window;
        this.index = index;
        this.context = context;
        this.dataEnd = window.startOfBlankTail(start);
        this.finder = new BufferFinder(devices, window, index.clock(), dataEnd);
        for (TagDevice device : devices) {
            checksById[device.id()] = new BufferContentCheck(device, path, context);
        }
    }

    public static void scan(
            FileChannel file, Path path, long start, List<TagDevice> devices, RecordingIndex index, Context context)
            throws IOException {
        int largest = devices.stream().mapToInt(TagDevice::bufferSize).max().orElse(0);
        try (FileWindow window = new FileWindow(file, path, largest, context)) {
            new BufferScanner(path, window, start, devices, index, context).scanFrom(start);
        }
    }

    private void scanFrom(long start) throws IOException {
        long position = start;
        while (position < dataEnd) {
            position = scanAt(position);
        }
        if (position < window.fileSize()) {
            context.note(
                    "blank-tail",
                    place(position),
                    "the last " + (window.fileSize() - position) + " bytes are unused card space");
        }
    }

    /** Deals with what starts at a position, and returns the position after it. */
    private long scanAt(long position) throws IOException {
        TagDevice device = finder.deviceAt(position);
        if (device == null) {
            return skipUnknown(position);
        }
        int length = (int) Math.min(device.bufferSize(), window.fileSize() - position);
        long next = position + length;
        // Zeros between buffers would pass for buffers of the device with the id 0.
        if (device.id() == 0 && BlankBytes.isBlank(window.bytes(), window.cover(position, length), length)) {
            return skipBlanks(position, next);
        }
        // Taking in the next id too saves a separate read for it.
        window.cover(position, (int) Math.min(length + 1L, window.fileSize() - position));
        long other = finder.afterMistakenId(device, position);
        if (other != BufferFinder.NONE) {
            return skip(position, other, "this buffer has the id of '" + device.name() + "', but not its size");
        }
        addBuffer(device, position, length);
        return next;
    }

    /** Skips what starts with no known id, and returns the position of the next buffer. */
    private long skipUnknown(long position) throws IOException {
        if (finder.endsBeforeId(position)) {
            reportCut(position, "the file ends within a buffer's header", false);
            return window.fileSize();
        }
        String reason = startsHeader(position)
                ? "the header of a second recording seems to begin here, where the file should be split"
                : "no device has the id of the buffer here, whose first byte is " + (window.peek(position, 1) & 0xff);
        long next = finder.afterOneBuffer(position);
        long afterBlanks = window.afterBlanks(position);
        if (next == BufferFinder.NONE || afterBlanks > next) {
            next = finder.search(position + 1);
        }
        return afterBlanks >= next ? skipBlanks(position, next) : skip(position, next, reason);
    }

    private boolean startsHeader(long position) throws IOException {
        return position + 1 < dataEnd && window.peek(position, 1) == '{' && window.peek(position + 1, 1) == '"';
    }

    private long skipBlanks(long position, long next) {
        String message = (next - position) + " blank bytes lie between buffers";
        context.warn("blank-space", place(position), message + ", and are skipped");
        context.violation("blank-space", place(position), message);
        return next;
    }

    private long skip(long position, long next, String reason) {
        context.loss(
                "unknown-id",
                place(position),
                reason + ", so " + (next - position) + " bytes are skipped, up to "
                        + (next < dataEnd ? "the next buffer at byte " + next : "the end of the data")
                        + "; check that the header belongs to this recording");
        context.violation("unknown-id", place(position), reason);
        return next;
    }

    /** Indexes the buffer at a position, of which {@code length} bytes are in the file. */
    private void addBuffer(TagDevice device, long position, int length) throws IOException {
        int at = window.cover(position, length);
        int whole =
                Math.max(0, length - device.header().size()) / device.sample().size();
        if (length < device.bufferSize()) {
            int rest = length - device.sampleOffset(whole);
            reportCut(
                    position,
                    "the file ends " + length + " bytes into this buffer of '" + device.name() + "', after " + whole
                            + " of its " + device.samplesPerBuffer() + " samples",
                    whole < device.samplesPerBuffer() && holdsValues(device, at + length - rest, rest));
        }
        if (position + length < window.fileSize()) {
            whole = samplesBeforeBlankTail(device, at, whole, position);
        }
        if (whole > 0) {
            int limit = at + (int) Math.min(length, dataEnd - position);
            checksById[device.id()].check(window.bytes(), at, whole, limit, position);
            index.add(device, window.bytes(), at, whole, position);
        }
    }

    /**
     * How many of a buffer's samples to keep. If unused space begins within it, the power may have failed while it was
     * written.
     */
    private int samplesBeforeBlankTail(TagDevice device, int at, int whole, long position) {
        RecordLayout sample = device.sample();
        long written = Math.max(0, dataEnd - position - device.header().size());
        if (written >= (long) whole * sample.size()) {
            return whole;
        }
        // The sample in which the unused space begins, and how many of its bytes come before that.
        int sampleIndex = (int) written / sample.size();
        int part = (int) written % sample.size();
        if (!sample.isTimed()) {
            int blank = whole - sampleIndex - Integer.signum(part);
            if (blank >= DOUBTFUL_SAMPLES) {
                reportPossibleCut(
                        device, "the last " + blank + " samples are blank; they are kept, but may be no data");
            }
        } else if (part > 0
                && sampleIndex > 0
                && part < sample.timeOffset() + Integer.BYTES
                && isTimeCut(device, at, sampleIndex)) {
            reportCut(
                    position,
                    "the data ends within the time of sample " + sampleIndex + " in this buffer of '" + device.name()
                            + "'",
                    holdsValues(device, at + device.sampleOffset(sampleIndex), part));
            return sampleIndex;
        } else if (part > 0
                && sampleIndex < whole - 1
                && sample.values().stream().anyMatch(field -> field.offset() >= part)) {
            reportPossibleCut(device, "the last sample ends in blank values; it is kept, but may be incomplete");
        }
        return whole;
    }

    /** Whether a sample's time was only partly written, which shows if it does not follow on from the one before. */
    private boolean isTimeCut(TagDevice device, int at, int sampleIndex) {
        int size = device.sample().size();
        int time = at + device.sampleOffset(sampleIndex) + device.sample().timeOffset();
        int raw = window.bytes().getInt(time);
        int before = window.bytes().getInt(time - size);
        return raw - before < 0 || !WrappingClock.isClose(raw, before);
    }

    private void reportPossibleCut(TagDevice device, String message) {
        context.warn(
                "cut-buffer",
                place(dataEnd),
                "unused card space begins within this buffer of '" + device.name() + "', so " + message);
    }

    /** Whether the first bytes of a sample, which is all that is left of it, hold some of its values. */
    private boolean holdsValues(TagDevice device, int at, int length) {
        List<RecordField> values = device.sample().values();
        return !values.isEmpty() && values.get(0).offset() < length && !BlankBytes.isBlank(window.bytes(), at, length);
    }

    private void reportCut(long position, String message, boolean dropsValues) {
        if (dropsValues) {
            context.loss(
                    "cut-buffer",
                    place(position),
                    message + "; every whole sample is kept, but not the part of one that follows");
        } else {
            context.warn("cut-buffer", place(position), message + "; every whole sample is kept");
        }
        context.violation("cut-buffer", place(position), message);
    }

    private String place(long position) {
        return place(path, position);
    }

    static String place(Path file, long position) {
        return file + ", byte " + position;
    }
}
