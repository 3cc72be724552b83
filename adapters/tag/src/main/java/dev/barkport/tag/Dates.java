package dev.barkport.tag;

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
final class Dates {
    static final String KEY = "date";

    private Dates() {}

    /** A date that cannot be understood must not make the samples unreadable, so it only gives a warning. */
    static Timestamp read(Value.Mapping metadata, String utcOffset, String file, Context context) {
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
            if (parse(text.strip() + " 00:00Z", context).isPresent()) {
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
    static Optional<Timestamp> asRead(@Nullable Value date, String utcOffset, Context context) {
        if (date == null) {
            return Optional.empty();
        }
        String text = Values.text(date, date.toString());
        return inZone(text, utcOffset.isEmpty() ? "Z" : utcOffset, context)
                .map(time -> utcOffset.isEmpty() ? new Timestamp(time.instant(), null) : time)
                .or(() -> parse(text, context));
    }

    /** Empty unless the text is a date that names no zone. */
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

    /** The hint that a date needs to give this timestamp's zone; empty if it needs none. */
    static String utcOffset(@Nullable Value date, Timestamp start, Context context) {
        ZoneOffset offset = start.offset();
        return offset != null
                        && inZone(Values.text(date, ""), offset.getId(), context)
                                .isPresent()
                ? offset.getId()
                : "";
    }

    /** A date with its zone, so that no reader has to assume one. */
    static Value spell(Timestamp start) {
        return Value.of(start.toString().replace('T', ' ').replace("Z", "+00:00"));
    }
}
