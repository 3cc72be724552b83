package dev.barkport.nwb.hint;

import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * The moment from which all times in a file count.
 *
 * @param local whether its UTC offset is that of the place of recording
 */
public record SessionStart(OffsetDateTime time, boolean local) {
    /** The name of an entry that is the whole session, and no trial. */
    public static final String SESSION = "session";

    private static final double MICROS_PER_SECOND = 1e6;
    private static final double NANOS_PER_SECOND = 1e9;

    /** Times that differ by no more than a timestamp's usual step are the same moment. */
    public static boolean sameMoment(double first, double second) {
        return Math.abs(first - second) <= 1 / MICROS_PER_SECOND + 4 * Math.ulp(first);
    }

    public double secondsTo(Instant instant) {
        Duration since = Duration.between(time.toInstant(), instant);
        return (double) since.getSeconds() + since.getNano() / NANOS_PER_SECOND;
    }

    /** To the microsecond. */
    public Timestamp timestampAt(double seconds) {
        return new Timestamp(
                time.toInstant().plus(Math.round(seconds * MICROS_PER_SECOND), ChronoUnit.MICROS),
                local ? time.getOffset() : null);
    }

    /** An entry as it is read, before its hint is applied. Its own attributes come before those that all entries have. */
    public Entry entry(
            String name, double seconds, UUID uuid, Map<String, Value> ofAllEntries, Map<String, Value> own) {
        Map<String, Value> attributes = new LinkedHashMap<>(ofAllEntries);
        attributes.putAll(own);
        return new Entry(name, timestampAt(seconds), uuid, Attributes.of(attributes), List.of());
    }
}
