package dev.barkport.model;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import org.jspecify.annotations.Nullable;

/**
 * The moment at which an entry starts.
 *
 * @param offset the UTC offset of the place of recording, if known
 */
public record Timestamp(Instant instant, @Nullable ZoneOffset offset) {
    /** What an entry gets when its source does not tell the time. */
    public static final Timestamp EPOCH = new Timestamp(Instant.EPOCH, null);

    /** ISO 8601. It ends in {@code Z} if the offset is unknown, and in {@code +00:00} if that is known to be 0. */
    @Override
    public String toString() {
        return offset == null
                ? instant.toString()
                : instant.atOffset(offset)
                        .format(DateTimeFormatter.ISO_OFFSET_DATE_TIME)
                        .replace("Z", "+00:00");
    }
}
