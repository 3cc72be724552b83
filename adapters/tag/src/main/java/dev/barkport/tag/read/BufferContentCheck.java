package dev.barkport.tag.read;

import dev.barkport.format.Context;
import dev.barkport.tag.buffer.BlankBytes;
import dev.barkport.tag.buffer.Float128;
import dev.barkport.tag.buffer.RecordField;
import dev.barkport.tag.buffer.RecordLayout;
import dev.barkport.tag.header.TagDevice;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;

/**
 * Reports what one device's buffers hold that its datasets will not: bytes in the padding, and digits beyond float64.
 */
final class BufferContentCheck {
    private final TagDevice device;
    private final Path path;
    private final Context context;

    // Each fault is reported once, and is not looked for after that.
    private List<RecordField> headerQuads;
    private List<RecordField> sampleQuads;
    private boolean paddingReported;

    BufferContentCheck(TagDevice device, Path path, Context context) {
        this.device = device;
        this.path = path;
        this.context = context;
        headerQuads = quads(device.header());
        sampleQuads = quads(device.sample());
    }

    private static List<RecordField> quads(RecordLayout layout) {
        return layout.values().stream().filter(field -> field.code() == 'F').toList();
    }

    /**
     * Checks the buffer at the index {@code at}, which lies at {@code position} in the file.
     *
     * @param samples how many of its samples are there
     * @param limit the index at which it ends, or at which unused space begins within it
     */
    void check(ByteBuffer bytes, int at, int samples, int limit, long position) {
        if (!paddingReported) {
            checkPadding(bytes, at, samples, limit, position);
        }
        if (reportRounding(headerQuads, bytes, at, position)) {
            headerQuads = List.of();
        }
        for (int i = 0; i < samples && !sampleQuads.isEmpty(); i++) {
            int offset = device.sampleOffset(i);
            if (reportRounding(sampleQuads, bytes, at + offset, position + offset)) {
                sampleQuads = List.of();
            }
        }
    }

    private void checkPadding(ByteBuffer bytes, int at, int samples, int limit, long position) {
        // The specification demands null in a header and in leftover bytes. In a sample, X may just mean "ignore".
        int leftover = at + device.sampleOffset(device.samplesPerBuffer());
        boolean valid = device.header().isPaddedWithNull(bytes, at, limit)
                && BlankBytes.isNull(bytes, leftover, limit - leftover);
        boolean allNull = valid;
        for (int i = 0; allNull && i < samples && !device.sample().padding().isEmpty(); i++) {
            allNull = device.sample().isPaddedWithNull(bytes, at + device.sampleOffset(i), limit);
        }
        if (!allNull) {
            paddingReported = true;
            String message = "from this buffer on, the padding of '" + device.name() + "' is not always null";
            context.warn(
                    "bad-padding",
                    BufferScanner.place(path, position),
                    message + "; it is not kept, so check the device's format");
            if (!valid) {
                context.violation("bad-padding", BufferScanner.place(path, position), message);
            }
        }
    }

    /** Reports the first of a record's {@code F} values that float64 cannot hold, and tells whether there was one. */
    private boolean reportRounding(List<RecordField> quads, ByteBuffer bytes, int at, long position) {
        for (int i = 0; i < quads.size(); i++) {
            int offset = quads.get(i).offset();
            if (!Float128.fitsDouble(bytes, at + offset)) {
                context.loss(
                        "rounded-quad",
                        BufferScanner.place(path, position + offset),
                        "float64 cannot hold this quadruple-precision value of '" + device.name()
                                + "', so it and any like it are rounded; a header with 4I for F keeps the bits");
                return true;
            }
        }
        return false;
    }
}
