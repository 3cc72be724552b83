package dev.barkport.tag;

import dev.barkport.format.Context;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Walks once through a file's buffers, hands them to a survey, and reports what is wrong with them. */
final class Scanner {
    /** Fewer blank samples than this before the unused space are likely to be data. */
    private static final int DOUBTFUL_SAMPLES = 4;

    private final Path path;
    private final Window window;
    private final Survey survey;
    private final Context context;
    private final long end;
    private final Framing framing;

    /** By id: the {@code F} fields of a sample and of a header, until one is found not to fit. */
    private final List<List<Field>> sampleQuads = new ArrayList<>(Collections.nCopies(Device.MAX_ID + 1, List.of()));

    private final List<List<Field>> headerQuads = new ArrayList<>(sampleQuads);

    /** By id: whether the user was told that its padding holds something. */
    private final boolean[] badlyPadded = new boolean[Device.MAX_ID + 1];

    private Scanner(Path path, Window window, long start, List<Device> devices, Survey survey, Context context)
            throws IOException {
        this.path = path;
        this.window = window;
        this.survey = survey;
        this.context = context;
        this.end = window.blankTail(start);
        this.framing = new Framing(devices, window, survey.clock(), end);
        for (Device device : devices) {
            sampleQuads.set(device.id(), quads(device.sample()));
            headerQuads.set(device.id(), quads(device.header()));
        }
    }

    static void scan(FileChannel file, Path path, long start, List<Device> devices, Survey survey, Context context)
            throws IOException {
        int largest = devices.stream().mapToInt(Device::bufferSize).max().orElse(0);
        try (Window window = new Window(file, path, largest, context)) {
            new Scanner(path, window, start, devices, survey, context).walk(start);
        }
    }

    private static List<Field> quads(Layout layout) {
        return layout.values().stream().filter(field -> field.code() == 'F').toList();
    }

    private void walk(long start) throws IOException {
        long position = start;
        while (position < end) {
            position = step(position);
        }
        if (position < window.size()) {
            context.note(
                    "blank-tail",
                    place(position),
                    "the last " + (window.size() - position) + " bytes are unused card space");
        }
    }

    /** Deals with what starts at a position, and returns the position after it. */
    private long step(long position) throws IOException {
        Device device = framing.deviceAt(position);
        if (device == null) {
            return skipUnknown(position);
        }
        int length = (int) Math.min(device.bufferSize(), window.size() - position);
        long next = position + length;
        if (device.id() == 0 && Blank.is(window.bytes(), window.cover(position, length), length)) {
            return skipBlanks(position, next);
        }
        window.cover(position, (int) Math.min(length + 1L, window.size() - position));
        long other = framing.afterMistakenId(device, position);
        if (other != Framing.NONE) {
            return skip(position, other, "this buffer has the id of '" + device.name() + "', but not its size");
        }
        take(device, position, length);
        return next;
    }

    private long skipUnknown(long position) throws IOException {
        if (framing.endsBeforeId(position)) {
            cut(position, "the file ends within a buffer's header", false);
            return window.size();
        }
        String reason = startsHeader(position)
                ? "the header of a second recording seems to begin here, where the file should be split"
                : "no device has the id of the buffer here, whose first byte is " + (window.peek(position, 1) & 0xff);
        long next = framing.afterOneBuffer(position);
        long afterBlanks = window.afterBlanks(position);
        if (next == Framing.NONE || afterBlanks > next) {
            next = framing.search(position + 1);
        }
        return afterBlanks >= next ? skipBlanks(position, next) : skip(position, next, reason);
    }

    private boolean startsHeader(long position) throws IOException {
        return position + 1 < end && window.peek(position, 1) == '{' && window.peek(position + 1, 1) == '"';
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
                        + (next < end ? "the next buffer at byte " + next : "the end of the data")
                        + "; check that the header belongs to this recording");
        context.violation("unknown-id", place(position), reason);
        return next;
    }

    private void take(Device device, long position, int length) throws IOException {
        int at = window.cover(position, length);
        int whole =
                Math.max(0, length - device.header().size()) / device.sample().size();
        if (length < device.bufferSize()) {
            int rest = length - device.header().size() - whole * device.sample().size();
            cut(
                    position,
                    "the file ends " + length + " bytes into this buffer of '" + device.name() + "', after " + whole
                            + " of its " + device.capacity() + " samples",
                    whole < device.capacity() && holdsValues(device, at + length - rest, rest));
        }
        if (position + length < window.size()) {
            whole = beforeBlankTail(device, at, whole, position);
        }
        if (whole > 0) {
            checkPadding(device, at, whole, length, position);
            checkQuads(device, headerQuads, at, position);
            for (int i = 0; i < whole && !sampleQuads.get(device.id()).isEmpty(); i++) {
                int offset = device.header().size() + i * device.sample().size();
                checkQuads(device, sampleQuads, at + offset, position + offset);
            }
            survey.add(device, window.bytes(), at, whole, position);
        }
    }

    /** The power may have failed within a buffer that unused space runs into. Returns how many samples to take. */
    private int beforeBlankTail(Device device, int at, int whole, long position) {
        Layout sample = device.sample();
        long written = Math.max(0, end - position - device.header().size());
        if (written >= (long) whole * sample.size()) {
            return whole;
        }
        int index = (int) written / sample.size();
        int part = (int) written % sample.size();
        if (!sample.isTimed()) {
            int blank = whole - index - Integer.signum(part);
            if (blank >= DOUBTFUL_SAMPLES) {
                doubt(device, "the last " + blank + " samples are blank; they are kept, but may be no data");
            }
        } else if (part > 0 && index > 0 && part < sample.time() + Integer.BYTES && isTorn(device, at, index)) {
            cut(
                    position,
                    "the data ends within the time of sample " + index + " in this buffer of '" + device.name() + "'",
                    holdsValues(device, at + device.header().size() + index * sample.size(), part));
            return index;
        } else if (part > 0
                && index < whole - 1
                && sample.values().stream().anyMatch(field -> field.offset() >= part)) {
            doubt(device, "the last sample ends in blank values; it is kept, but may be incomplete");
        }
        return whole;
    }

    /** Whether a sample's time does not follow on from that of the one before it. */
    private boolean isTorn(Device device, int at, int index) {
        int size = device.sample().size();
        int time = at + device.header().size() + index * size + device.sample().time();
        int raw = window.bytes().getInt(time);
        int before = window.bytes().getInt(time - size);
        return raw - before < 0 || !Clock.isClose(raw, before);
    }

    private void doubt(Device device, String message) {
        context.warn(
                "cut-buffer",
                place(end),
                "unused card space begins within this buffer of '" + device.name() + "', so " + message);
    }

    /** Whether the first bytes of a sample, which is all that is left of it, hold some of its values. */
    private boolean holdsValues(Device device, int at, int length) {
        List<Field> values = device.sample().values();
        return !values.isEmpty() && values.get(0).offset() < length && !Blank.is(window.bytes(), at, length);
    }

    private void cut(long position, String message, boolean dropsValues) {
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

    private void checkPadding(Device device, int at, int whole, int length, long position) {
        if (badlyPadded[device.id()]) {
            return;
        }
        ByteBuffer bytes = window.bytes();
        Layout sample = device.sample();
        // Unused space may begin within the last buffer, and may be 0xff.
        int limit = at + (int) Math.min(length, end - position);
        int leftover = at + device.header().size() + device.capacity() * sample.size();
        boolean framed = device.header().isPaddedWithNull(bytes, at, limit)
                && Blank.isFilled(bytes, leftover, limit - leftover, (byte) 0);
        boolean clean = framed;
        for (int i = 0; clean && i < whole && !sample.padding().isEmpty(); i++) {
            clean = sample.isPaddedWithNull(bytes, at + device.header().size() + i * sample.size(), limit);
        }
        if (!clean) {
            badlyPadded[device.id()] = true;
            String message = "from this buffer on, the padding of '" + device.name() + "' is not always null";
            context.warn("bad-padding", place(position), message + "; it is not kept, so check the device's format");
            if (!framed) {
                context.violation("bad-padding", place(position), message);
            }
        }
    }

    private void checkQuads(Device device, List<List<Field>> quads, int at, long position) {
        List<Field> fields = quads.get(device.id());
        for (int i = 0; i < fields.size(); i++) {
            int offset = fields.get(i).offset();
            if (!Quad.fitsDouble(window.bytes(), at + offset)) {
                context.loss(
                        "rounded-quad",
                        place(position + offset),
                        "float64 cannot hold this quadruple-precision value of '" + device.name()
                                + "', so it and any like it are rounded; a header with 4I for F keeps the bits");
                quads.set(device.id(), List.of());
                return;
            }
        }
    }

    private String place(long position) {
        return path + ", byte " + position;
    }
}
