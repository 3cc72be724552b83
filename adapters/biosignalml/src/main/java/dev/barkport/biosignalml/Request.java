package dev.barkport.biosignalml;

import dev.barkport.common.NumpyType;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.model.Value;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a request block asks for.
 *
 * @param listed whether the URIs came as a list, which may name signals only
 * @param start null if only an offset is given
 * @param duration {@link #ALL} if it has no end
 * @param count {@link #ALL} if it has no end
 * @param indexed whether an offset or a count is given, which needs a single signal
 */
record Request(
        List<String> uris,
        boolean listed,
        @Nullable Double start,
        double duration,
        long offset,
        long count,
        boolean indexed,
        long maxsize,
        @Nullable NumpyType dtype,
        @Nullable NumpyType ctype) {
    static final int ALL = -1;
    static final String SUBPROTOCOL = "biosignalml-ssf";

    /**
     * The value of the HTTP header {@code Prefer} with which a client asks for what lies before time 0 too. A request
     * cannot say "from the beginning", and a start far in the past is not safe with other servers, which ignore this.
     */
    static final String FROM_THE_BEGINNING = "from-the-beginning";

    static final String SINGLE_SIGNAL_ONLY = "'offset' and 'count' can be used for a single signal only";

    private static final Set<String> NAMES =
            Set.of("uri", "start", "duration", "offset", "count", "maxsize", "dtype", "ctype");

    /** The block that asks for all of a recording or signal. */
    static ByteBuffer[] encode(String uri) {
        Value.Mapping header = Value.Mapping.EMPTY
                .with("uri", Value.of(uri))
                .with("start", Value.of(0.0))
                .with("duration", Value.of(ALL));
        return Block.encode(Block.REQUEST, header, ByteBuffer.allocate(0));
    }

    /** Reads a request. As the reference client means it, one with no end asks for the rest, and one with no bounds for all. */
    static Request of(Fields fields, long contentLength) throws BarkportException {
        List<String> uris = uris(fields);
        boolean indexed = fields.has("offset") || fields.has("count");
        if (contentLength > 0) {
            throw fields.fault("a request must have no content");
        } else if (!fields.otherThan(NAMES).isEmpty()) {
            throw fields.fault(
                    "a request cannot have the field " + fields.otherThan(NAMES).get(0));
        } else if (indexed && uris.size() > 1) {
            throw fields.fault(SINGLE_SIGNAL_ONLY);
        } else if (!fields.has("start") && !fields.has("offset") && (fields.has("duration") || fields.has("count"))) {
            throw fields.fault("a request needs 'start' or 'offset'");
        }
        return new Request(
                uris,
                fields.values().get("uri") instanceof Value.Sequence,
                fields.has("start") ? fields.number("start") : null,
                duration(fields),
                fields.has("offset") ? fields.integer("offset", 0) : 0,
                fields.has("count") ? fields.integer("count", ALL) : ALL,
                indexed,
                fields.has("maxsize") ? fields.integer("maxsize", 1) : Long.MAX_VALUE,
                fields.has("dtype") ? fields.dtype() : null,
                fields.has("ctype") ? fields.ctype() : null);
    }

    private static List<String> uris(Fields fields) throws BarkportException {
        if (!(fields.values().get("uri") instanceof Value.Sequence list)) {
            return List.of(fields.text("uri"));
        } else if (list.items().isEmpty() || !list.items().stream().allMatch(Value.Text.class::isInstance)) {
            throw fields.wrong("uri", "a URI or a list of URIs");
        }
        return Values.texts(list);
    }

    private static double duration(Fields fields) throws BarkportException {
        double duration = fields.has("duration") ? fields.number("duration") : ALL;
        if (duration < 0 && duration != ALL) {
            throw fields.wrong("duration", "-1, or 0 or more");
        }
        return duration;
    }

    /** The same request with no lower bound on time, if it has no upper one. */
    Request fromTheBeginning() {
        return duration == ALL
                ? new Request(uris, listed, null, duration, offset, count, indexed, maxsize, dtype, ctype)
                : this;
    }
}
