package dev.barkport.tag.header;

import dev.barkport.common.Times;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import java.time.ZoneOffset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Relates {@code metadata.date}, the moment at which the clock read 0, to an entry's timestamp. */
public final class StartDate {
    public static final String KEY = "date";

    private StartDate() {}

    /**
     * The entry's timestamp. A date that cannot be understood gives only a warning, so that the samples stay readable.
     *
     * @param utcOffset the zone that a hint gives the date, or empty
     */
    public static Timestamp read(Value.Mapping metadata, String utcOffset, String file, Context context) {
        String place = file + ", metadata '" + KEY + "'";
        Value date = metadata.get(KEY);
        if (date == null || date instanceof Value.Null) {
            return context.missingTimestamp(file);
        }
        String text = Values.text(date, date.toString());
        Optional<Timestamp> hinted = utcOffset.isEmpty() ? Optional.empty() : inZone(text, utcOffset, context);
        try {
            if (hinted.isPresent()) {
                return hinted.get();
            }
            Timestamp start = Times.parse(text, place, context);
            // Only a date without a time of day can take another one.
            if (!context.userSets("timestamp")
                    && parse(text.strip() + " 00:00Z", context).isPresent()) {
                context.warn(
                        "assumed-start",
                        place,
                        "'" + text
                                + "' has no time of day, so the clock is taken to start at midnight; --timestamp sets the time");
            }
            return start;
        } catch (BarkportException unclear) {
            context.warn(unclear.code(), place, unclear.problem() + ", so it stays an attribute only");
            return context.missingTimestamp(file);
        }
    }

    /** What {@link #read} gives when the user names no zone, without its notices; empty if it is no date. */
    public static Optional<Timestamp> asRead(@Nullable Value date, String utcOffset, Context context) {
        if (date == null) {
            return Optional.empty();
        }
        String text = Values.text(date, date.toString());
        Optional<Timestamp> local = utcOffset.isEmpty()
                ? inZone(text, "Z", context).map(time -> new Timestamp(time.instant(), null))
                : inZone(text, utcOffset, context);
        return local.or(() -> parse(text, context));
    }

    /** The date with the given zone appended. That fails, and gives nothing, if it names a zone of its own. */
    private static Optional<Timestamp> inZone(String text, String utcOffset, Context context) {
        return parse(text.strip() + utcOffset, context).or(() -> parse(text.strip() + " 00:00" + utcOffset, context));
    }

    private static Optional<Timestamp> parse(String text, Context context) {
        try {
            return Optional.of(Times.parse(text, KEY, context));
        } catch (BarkportException noDate) {
            return Optional.empty();
        }
    }

    /** The UTC offset that a hint must add to the date to give this timestamp; empty if it needs none. */
    public static String hintedOffset(@Nullable Value date, Timestamp start, Context context) {
        ZoneOffset offset = start.offset();
        if (offset == null
                || inZone(Values.text(date, ""), offset.getId(), context).isEmpty()) {
            return "";
        }
        return offset.getId();
    }

    /** A date with its zone, so that no reader has to assume one. */
    public static Value withZone(Timestamp start) {
        return Value.of(start.toString().replace('T', ' ').replace("Z", "+00:00"));
    }
}
