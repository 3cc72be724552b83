package dev.barkport.biosignalml.block;

import dev.barkport.format.BarkportException;
import dev.barkport.model.Value;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * The header of a data block (specification, "Data block").
 *
 * @param offset {@link #NO_OFFSET} where it is missing, as in all that the reference library writes
 */
public record DataHeader(String uri, double start, long offset, long count, ContentLayout layout) {
    public static final long NO_OFFSET = -1;
    public static final Set<String> FIELD_NAMES =
            Set.of("uri", "start", "offset", "count", "dims", "dtype", "rate", "ctype");

    /** Reads a header, and checks it against the length of the content. */
    public static DataHeader of(HeaderFields fields, long contentLength) throws BarkportException {
        String uri = fields.text("uri");
        double start = fields.number("start");
        long offset = fields.has("offset") ? fields.integer("offset", 0) : NO_OFFSET;
        long count = fields.integer("count", 0);
        ContentLayout layout = layout(fields);
        // The first test keeps the product in the second from overflowing.
        if (count > contentLength || count * layout.sampleBytes() != contentLength) {
            throw fields.fault("the content has a length of " + contentLength + " bytes, which is not " + count
                    + " samples of " + layout.sampleBytes());
        }
        return new DataHeader(uri, start, offset, count, layout);
    }

    private static ContentLayout layout(HeaderFields fields) throws BarkportException {
        boolean clocked = fields.has("ctype");
        if (clocked == fields.has("rate")) {
            throw fields.fault(
                    "the header must have either 'rate' or 'ctype', and has " + (clocked ? "both" : "neither"));
        }
        // Events may be times with no values, but a signal with a rate would then be nothing at all.
        int leastDims = clocked ? 0 : 1;
        long dims = fields.has("dims") ? fields.integer("dims", leastDims) : 1;
        if (dims > BsmlLimits.DIMS) {
            throw new BarkportException(
                    "limit",
                    fields.place(),
                    "'dims' is " + dims + ", and the limit is " + BsmlLimits.DIMS,
                    "have it written as several signals");
        } else if (clocked) {
            return new ContentLayout(fields.dtype(), (int) dims, fields.ctype(), 0);
        } else if (fields.number("rate") <= 0) {
            throw fields.badField("rate", "above 0");
        }
        return new ContentLayout(fields.dtype(), (int) dims, null, fields.number("rate"));
    }

    /** The whole block, in the parts of {@link StreamBlock#encode}. */
    public ByteBuffer[] encode(ByteBuffer content) {
        Map<String, Value> fields = new LinkedHashMap<>();
        fields.put("uri", Value.of(uri));
        // JSON has no number for a time that is not finite. The clock in the content still has it.
        fields.put("start", Value.of(Double.isFinite(start) ? start : 0));
        fields.put("offset", Value.of(offset));
        fields.put("count", Value.of(count));
        fields.putAll(layout.headerFields());
        return StreamBlock.encode(StreamBlock.DATA, Value.of(fields), content);
    }
}
