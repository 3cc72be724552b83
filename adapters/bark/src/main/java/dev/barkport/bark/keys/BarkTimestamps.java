package dev.barkport.bark.keys;

import dev.barkport.bark.spec.BarkKeys;
import dev.barkport.bark.spec.MetadataFileKind;
import dev.barkport.bark.yaml.YamlScalars;
import dev.barkport.common.Times;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The {@code timestamp} of an entry: a pair of integers by "Entries" in Bark 0.1, and ISO 8601 by "Entry metadata" in 0.2. */
public final class BarkTimestamps {
    private static final Pattern ISO_8601 = Pattern.compile(
            "([-+]?\\d{4,9}-\\d\\d-\\d\\d)[T ](\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?)(Z|[-+]\\d\\d:?\\d\\d)?");

    /** Beyond this many seconds from 1970, the year may be too large for Java to print. */
    private static final long MAX_SECONDS = 1L << 54;

    private static final long MICROS_PER_SECOND = 1_000_000;

    /** A single number counts seconds only from 1973 to 2286. One such as 20170227 is more likely a date. */
    private static final double MIN_LONE_SECONDS = 1e8;

    private static final double MAX_LONE_SECONDS = 1e10;

    private BarkTimestamps() {}

    /** Both versions stop at microseconds. In 0.2, {@code Z} says that the local offset is unknown. */
    static Value spell(Timestamp timestamp, MetadataFileKind version) {
        Instant instant = timestamp.instant().truncatedTo(ChronoUnit.MICROS);
        if (version == MetadataFileKind.V0_1 || Math.abs(instant.getEpochSecond()) > MAX_SECONDS) {
            return Value.of(List.of(Value.of(instant.getEpochSecond()), Value.of(instant.getNano() / 1000)));
        }
        ZoneOffset offset = timestamp.offset();
        // ISO 8601 has no seconds in an offset, so a hint carries such a one.
        boolean spellable = offset != null && offset.getTotalSeconds() % 60 == 0;
        return Value.of(new Timestamp(instant, spellable ? offset : null).toString());
    }

    /** Reads any spelling that is not ambiguous, and warns of what it assumes. */
    static Timestamp read(@Nullable Value value, String place, Context context) throws BarkportException {
        if (value == null) {
            return context.missingTimestamp(place);
        }
        Timestamp timestamp = readStated(value, place, context);
        if (Times.isUnlikely(timestamp.instant().getEpochSecond())) {
            context.warn(
                    "doubtful-timestamp",
                    place + "@" + BarkKeys.TIMESTAMP,
                    value + " is read as " + timestamp
                            + ", which is no time of a recording; if milliseconds were taken for seconds, correct it");
        }
        return timestamp;
    }

    private static Timestamp readStated(Value value, String place, Context context) throws BarkportException {
        String text = text(value);
        Optional<Timestamp> exact = parse(value);
        if (exact.isPresent()
                && value instanceof Value.Sequence pair
                && Values.integer(pair.items().get(1), 0) > MICROS_PER_SECOND) {
            context.warn(
                    "bad-timestamp",
                    place + "@" + BarkKeys.TIMESTAMP,
                    "the second number is taken for microseconds, though it makes more than a second; check that it is not nanoseconds");
        }
        if (exact.isPresent()
                && (text.isEmpty() || text.endsWith("Z") || exact.get().offset() != null)) {
            return exact.get();
        } else if (!text.isEmpty()) {
            Timestamp timestamp = Times.parse(text, place + "@" + BarkKeys.TIMESTAMP, context);
            if (Times.tryParse(text).isEmpty() && !context.userSets("timestamp")) {
                context.warn(
                        "assumed-start",
                        place + "@" + BarkKeys.TIMESTAMP,
                        "'" + text
                                + "' has no time of day, so the entry is taken to start at midnight; --timestamp sets the time");
            }
            return timestamp;
        }
        throw new BarkportException(
                "bad-timestamp",
                place + "@" + BarkKeys.TIMESTAMP,
                value + " is not a time",
                "write [seconds, microseconds] since 1970, or a date like 2024-10-26T14:15:00+02:00");
    }

    /** Reads seconds since 1970, alone or with microseconds, and ISO 8601, in which no offset means UTC. */
    public static Optional<Timestamp> parse(@Nullable Value value) {
        try {
            if (value instanceof Value.Sequence pair && pair.items().size() == 2) {
                return seconds(pair.items().get(0), 0)
                        .flatMap(whole -> seconds(pair.items().get(1), 6).map(whole::add))
                        .map(BarkTimestamps::since1970);
            } else if (value instanceof Value.Numeric) {

                return seconds(value, 0)
                        .filter(count -> count.signum() == 0
                                || (count.doubleValue() > MIN_LONE_SECONDS && count.doubleValue() < MAX_LONE_SECONDS))
                        .map(BarkTimestamps::since1970);
            }
            Matcher iso = ISO_8601.matcher(text(value));
            if (!iso.matches()) {
                return Optional.empty();
            }
            ZoneOffset offset = iso.group(3) == null || iso.group(3).equals("Z") ? null : ZoneOffset.of(iso.group(3));
            LocalDateTime local = LocalDate.parse(iso.group(1)).atTime(LocalTime.parse(iso.group(2)));
            return Optional.of(new Timestamp(local.toInstant(offset == null ? ZoneOffset.UTC : offset), offset));
        } catch (DateTimeException | ArithmeticException outOfRange) {
            return Optional.empty();
        }
    }

    private static Optional<BigDecimal> seconds(Value count, int decimals) {
        Value number = YamlScalars.asNumber(count);
        if (number instanceof Value.Int integer) {
            return Optional.of(new BigDecimal(integer.value(), decimals));
        }
        return number instanceof Value.Real real && Double.isFinite(real.value())
                ? Optional.of(BigDecimal.valueOf(real.value()).movePointLeft(decimals))
                : Optional.empty();
    }

    private static Timestamp since1970(BigDecimal seconds) {
        BigDecimal whole = seconds.setScale(0, RoundingMode.FLOOR);
        long nanos = seconds.subtract(whole).movePointRight(9).longValue();
        return new Timestamp(Instant.ofEpochSecond(whole.longValueExact(), nanos), null);
    }

    private static String text(@Nullable Value value) {
        return value instanceof Value.Date date ? date.text() : Values.text(value, "");
    }
}
