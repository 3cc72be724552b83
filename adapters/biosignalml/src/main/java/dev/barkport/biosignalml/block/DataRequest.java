package dev.barkport.biosignalml.block;

import dev.barkport.common.NumpyType;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.model.Value;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a request block asks for (specification, "Data request").
 *
 * @param urisAreList whether the URIs came as a list, which may name signals only
 * @param start null if there is no lower bound on time
 * @param duration {@link #TO_THE_END} if it has no end
 * @param count {@link #TO_THE_END} if it has no end
 * @param byIndex whether an offset or a count is given, which needs a single signal
 * @param dtype null for the type in which the values are stored; likewise {@code ctype} for the times
 */
public record DataRequest(
        List<String> uris,
        boolean urisAreList,
        @Nullable Double start,
        double duration,
        long offset,
        long count,
        boolean byIndex,
        long maxsize,
        @Nullable NumpyType dtype,
        @Nullable NumpyType ctype) {
    public static final int TO_THE_END = -1;
    public static final String SINGLE_SIGNAL_ONLY = "'offset' and 'count' can be used for a single signal only";
    public static final String NEEDS_BEGINNING = "a request needs 'start' or 'offset'";

    private static final Set<String> FIELD_NAMES =
            Set.of("uri", "start", "duration", "offset", "count", "maxsize", "dtype", "ctype");

    /** The block that asks for all of a recording or signal. */
    public static ByteBuffer[] encodeForAll(String uri) {
        Value.Mapping header = Value.Mapping.EMPTY
                .with("uri", Value.of(uri))
                .with("start", Value.of(0.0))
                .with("duration", Value.of(TO_THE_END));
        return StreamBlock.encode(StreamBlock.REQUEST, header, ByteBuffer.allocate(0));
    }

    /**
     * Reads a request. As the reference client means it, one with no end asks for the rest, and one with no bounds for
     * all.
     */
    public static DataRequest of(HeaderFields fields, long contentLength) throws BarkportException {
        List<String> uris = uris(fields);
        List<String> unknown = fields.unknownNames(FIELD_NAMES);
        boolean byIndex = fields.has("offset") || fields.has("count");
        boolean hasBeginning = fields.has("start") || fields.has("offset");
        boolean hasEnd = fields.has("duration") || fields.has("count");
        if (contentLength > 0) {
            throw fields.fault("a request must have no content");
        } else if (!unknown.isEmpty()) {
            throw fields.fault("a request cannot have the field " + unknown.get(0));
        } else if (byIndex && uris.size() > 1) {
            throw fields.fault(SINGLE_SIGNAL_ONLY);
        } else if (hasEnd && !hasBeginning) {
            throw fields.fault(NEEDS_BEGINNING);
        }
        return new DataRequest(
                uris,
                fields.values().get("uri") instanceof Value.Sequence,
                fields.has("start") ? fields.number("start") : null,
                duration(fields),
                fields.has("offset") ? fields.integer("offset", 0) : 0,
                fields.has("count") ? fields.integer("count", TO_THE_END) : TO_THE_END,
                byIndex,
                fields.has("maxsize") ? fields.integer("maxsize", 1) : Long.MAX_VALUE,
                fields.has("dtype") ? fields.dtype() : null,
                fields.has("ctype") ? fields.ctype() : null);
    }

    private static List<String> uris(HeaderFields fields) throws BarkportException {
        if (!(fields.values().get("uri") instanceof Value.Sequence list)) {
            return List.of(fields.text("uri"));
        } else if (list.items().isEmpty() || !list.items().stream().allMatch(Value.Text.class::isInstance)) {
            throw fields.badField("uri", "a URI or a list of URIs");
        }
        return Values.texts(list);
    }

    private static double duration(HeaderFields fields) throws BarkportException {
        double duration = fields.has("duration") ? fields.number("duration") : TO_THE_END;
        if (duration < 0 && duration != TO_THE_END) {
            throw fields.badField("duration", "-1, or 0 or more");
        }
        return duration;
    }

    /** The same request with no lower bound on time, if it has no upper one. */
    public DataRequest fromTheBeginning() {
        return duration == TO_THE_END
                ? new DataRequest(uris, urisAreList, null, duration, offset, count, byIndex, maxsize, dtype, ctype)
                : this;
    }
}
