package dev.barkport.biosignalml;

import dev.barkport.format.BarkportException;
import dev.barkport.model.Value;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * The header of a data block.
 *
 * @param offset {@link #NO_OFFSET} where it is missing, as in all that the reference library writes
 */
record DataHeader(String uri, double start, long offset, long count, Layout layout) {
    static final long NO_OFFSET = -1;
    static final Set<String> NAMES = Set.of("uri", "start", "offset", "count", "dims", "dtype", "rate", "ctype");

    /** Reads a header, and checks it against the length of the content. */
    static DataHeader of(Fields fields, long contentLength) throws BarkportException {
        String uri = fields.text("uri");
        double start = fields.number("start");
        long offset = fields.has("offset") ? fields.integer("offset", 0) : NO_OFFSET;
        long count = fields.integer("count", 0);
        Layout layout = layout(fields);
        if (count > contentLength || count * layout.sampleBytes() != contentLength) {
            throw fields.fault("the content has a length of " + contentLength + " bytes, which is not " + count
                    + " samples of " + layout.sampleBytes());
        }
        return new DataHeader(uri, start, offset, count, layout);
    }

    private static Layout layout(Fields fields) throws BarkportException {
        boolean clocked = fields.has("ctype");
        if (clocked == fields.has("rate")) {
            throw fields.fault(
                    "the header must have either 'rate' or 'ctype', and has " + (clocked ? "both" : "neither"));
        }
        long dims = fields.has("dims") ? fields.integer("dims", clocked ? 0 : 1) : 1;
        if (dims > Limits.DIMS) {
            throw new BarkportException(
                    "limit",
                    fields.place(),
                    "'dims' is " + dims + ", and the limit is " + Limits.DIMS,
                    "have it written as several signals");
        } else if (clocked) {
            return new Layout(fields.dtype(), (int) dims, fields.ctype(), 0);
        } else if (fields.number("rate") <= 0) {
            throw fields.wrong("rate", "above 0");
        }
        return new Layout(fields.dtype(), (int) dims, null, fields.number("rate"));
    }

    /** The whole block. JSON has no number for a time that is not finite, so only the clock tells of one. */
    ByteBuffer[] encode(ByteBuffer content) {
        Map<String, Value> fields = new LinkedHashMap<>();
        fields.put("uri", Value.of(uri));
        fields.put("start", Value.of(Double.isFinite(start) ? start : 0));
        fields.put("offset", Value.of(offset));
        fields.put("count", Value.of(count));
        fields.putAll(layout.fields());
        return Block.encode(Block.DATA, Value.of(fields), content);
    }
}
