package dev.barkport.biosignalml.block;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.util.Objects.requireNonNull;

import dev.barkport.common.NumpyType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Value;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The layout of a data block's content (specification, "Data block"): all the times if it has a clock, and then all the
 * values. A clock gives each sample a time of its own.
 *
 * @param dims the numbers in one sample; 0 for events that have a time and nothing else
 * @param ctype null if the samples come at a rate
 * @param rate 0 if they have a clock
 */
public record ContentLayout(
        NumpyType dtype, int dims, @Nullable NumpyType ctype, double rate) {
    public static ContentLayout withRate(ElementType type, int dims, double rate) {
        return new ContentLayout(new NumpyType(type, false), dims, null, rate);
    }

    public static ContentLayout withClock(ElementType type, int dims, ElementType clock) {
        return new ContentLayout(new NumpyType(type, false), dims, new NumpyType(clock, false), 0);
    }

    public ContentLayout littleEndian() {
        return ctype == null ? withRate(dtype.type(), dims, rate) : withClock(dtype.type(), dims, ctype.type());
    }

    /** The bytes of one sample's time. */
    public int timeBytes() {
        return ctype == null ? 0 : ctype.type().size();
    }

    /** The bytes of one sample's values. */
    public int valueBytes() {
        return dims * dtype.type().size();
    }

    public int sampleBytes() {
        return timeBytes() + valueBytes();
    }

    /** How many samples fit into so many bytes, but at least one. */
    public int samplesIn(int bytes) {
        return Math.max(1, bytes / sampleBytes());
    }

    public ByteBuffer allocate(int samples) {
        return ByteBuffer.allocate(samples * sampleBytes()).order(LITTLE_ENDIAN);
    }

    /** The number of samples in content that runs from index 0 to the buffer's limit. */
    public int count(ByteBuffer content) {
        return content.limit() / sampleBytes();
    }

    /** A view of the times of some of the content's samples. */
    public ByteBuffer times(ByteBuffer content, int first, int count) {
        return content.slice(first * timeBytes(), count * timeBytes()).order(LITTLE_ENDIAN);
    }

    /** A view of the values of some of the content's samples. */
    public ByteBuffer values(ByteBuffer content, int first, int count) {
        return content.slice(count(content) * timeBytes() + first * valueBytes(), count * valueBytes())
                .order(LITTLE_ENDIAN);
    }

    /** One time of little-endian content that has a clock. */
    public double time(ByteBuffer content, int sample) {
        return requireNonNull(ctype).type().getDouble(content, sample * timeBytes());
    }

    /** The header fields that state this layout. */
    public Map<String, Value> headerFields() {
        Map<String, Value> fields = new LinkedHashMap<>();
        if (dims != 1) {
            fields.put("dims", Value.of(dims));
        }
        fields.put("dtype", Value.of(dtype.toString()));
        if (ctype == null) {
            fields.put("rate", Value.of(rate));
        } else {
            fields.put("ctype", Value.of(ctype.toString()));
        }
        return fields;
    }
}
