package dev.barkport.common;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Timestamp;
import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads dates and times as people and programs spell them, and refuses those that could mean two things. */
public final class Times {
    private static final Pattern DATE_AND_TIME = Pattern.compile(
            "(?i)(?<date>.+?)(?:(?:T|_|,? +)(?<hour>\\d{1,2})(?::|(?=\\d{4}))(?<minute>\\d\\d)"
                    + "(?::?(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)? *(?<half>[AP]M)?"
                    + " *(?:(?<utc>Z|UTC|GMT)|(?:UTC|GMT)?(?<sign>[-+])(?<hours>\\d{1,2})(?::?(?<minutes>\\d\\d))?)?)?");
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})(?:[-/.:](\\d{1,2})[-/.:](\\d{1,2})|(\\d\\d)(\\d\\d))");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})([-/.])(\\d{1,2})\\2(\\d{4})");
    private static final List<String> NAMED_MONTHS =
            List.of("d MMM uuuu", "d MMMM uuuu", "d-MMM-uuuu", "MMM d[,] uuuu", "MMMM d[,] uuuu", "EEE, d MMM uuuu");

    /** Longer text is no date and time, and is not worth the search. */
    private static final int MAX_LENGTH = 80;

    /** A date and a time of day as they were written, with the UTC offset if one was. */
    public record WrittenTime(LocalDateTime local, @Nullable ZoneOffset offset) {
        /** The moment, with a time that names no zone taken as UTC. */
        public Timestamp assumingUtc() {
            return new Timestamp(local.toInstant(offset == null ? ZoneOffset.UTC : offset), offset);
        }

        /** The moment, with a time that names no zone taken as {@link Times#inUsersZone} does. */
        public Timestamp resolve(String text, String place, Context context) {
            return offset == null ? inUsersZone(local, text, place, context) : assumingUtc();
        }
    }

    /** No recording is this far from 1970, before 1653 or after 2286. Milliseconds that are taken for seconds are. */
    private static final long MAX_LIKELY_SECONDS = 10_000_000_000L;

    private Times() {}

    /** Whether a number of seconds since 1970 is too far from then to be the start of a recording. */
    public static boolean isUnlikely(long epochSeconds) {
        return Math.abs(epochSeconds) >= MAX_LIKELY_SECONDS;
    }

    /** What the text says, unless it is no date with a time of day, or could mean two things. Nothing is assumed. */
    public static Optional<WrittenTime> tryParse(String text) {
        try {
            Matcher parts = partsOf(text);
            return parts.group("hour") == null ? Optional.empty() : Optional.of(writtenTime(parts, ""));
        } catch (DateTimeException | BarkportException unreadable) {
            return Optional.empty();
        }
    }

    /** A time without a zone is taken in the user's zone, or else as UTC with a warning. */
    public static Timestamp parse(String text, String place, Context context) throws BarkportException {
        try {
            return writtenTime(partsOf(text), place).resolve(text, place, context);
        } catch (DateTimeException malformed) {
            throw new BarkportException(
                    "bad-timestamp",
                    place,
                    "'" + text + "' is not a date and time",
                    "write it like 2024-10-26T14:15:00+02:00",
                    malformed);
        }
    }

    /**
     * A time that names no zone, taken in the user's zone or else as UTC. Whatever is assumed gives a warning, which quotes
     * {@code text}.
     */
    public static Timestamp inUsersZone(LocalDateTime local, String text, String place, Context context) {
        if (context.zone().isEmpty()) {
            context.warn(
                    "assumed-timezone",
                    place,
                    "'" + text + "' names no time zone and is taken as UTC; --timezone sets one");
            return new Timestamp(local.toInstant(ZoneOffset.UTC), null);
        }
        ZoneId zone = context.zone().get();
        ZoneOffset offset = zone.getRules().getOffset(local);
        int instants = zone.getRules().getValidOffsets(local).size();
        if (instants != 1) {
            context.warn(
                    "ambiguous-time",
                    place,
                    "'" + text + "' " + (instants == 0 ? "never happened" : "happened twice") + " in " + zone
                            + ", where the clocks changed, and is taken at " + offset
                            + "; --timezone with the right offset settles it");
        }
        return new Timestamp(local.toInstant(offset), offset);
    }

    private static Matcher partsOf(String text) {
        Matcher parts = DATE_AND_TIME.matcher(text.strip());
        if (text.length() > MAX_LENGTH || !parts.matches()) {
            throw new DateTimeException("no date");
        }
        return parts;
    }

    private static WrittenTime writtenTime(Matcher parts, String place) throws BarkportException {
        return new WrittenTime(date(parts.group("date"), place).atTime(time(parts)), offset(parts));
    }

    private static LocalDate date(String text, String place) throws BarkportException {
        Matcher iso = YEAR_FIRST.matcher(text);
        if (iso.matches()) {
            int group = iso.group(2) == null ? 4 : 2;
            return LocalDate.of(number(iso.group(1)), number(iso.group(group)), number(iso.group(group + 1)));
        }
        Matcher local = YEAR_LAST.matcher(text);
        if (!local.matches()) {
            return withNamedMonth(text);
        }
        int first = number(local.group(1));
        int second = number(local.group(3));
        if (first != second && first <= 12 && second <= 12) {
            throw new BarkportException(
                    "bad-timestamp",
                    place,
                    "in '" + text + "' the day and the month could be either way round",
                    "write it as year-month-day");
        }
        return LocalDate.of(number(local.group(4)), Math.min(first, second), Math.max(first, second));
    }

    private static LocalDate withNamedMonth(String text) {
        for (String pattern : NAMED_MONTHS) {
            DateTimeFormatter format = new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(pattern)
                    .toFormatter(Locale.ENGLISH)
                    .withResolverStyle(ResolverStyle.STRICT);
            ParsePosition end = new ParsePosition(0);
            if (format.parseUnresolved(text, end) != null && end.getIndex() == text.length()) {
                return LocalDate.parse(text, format);
            }
        }
        throw new DateTimeException("no date");
    }

    private static LocalTime time(Matcher parts) {
        int hour = number(parts.group("hour"));
        if (parts.group("half") != null) {
            hour = hour % 12 + (parts.group("half").equalsIgnoreCase("PM") ? 12 : 0);
        }
        String fraction = Objects.requireNonNullElse(parts.group("fraction"), "");
        return LocalTime.of(
                hour,
                number(parts.group("minute")),
                number(parts.group("second")),
                number(fraction + "0".repeat(9 - fraction.length())));
    }

    private static @Nullable ZoneOffset offset(Matcher parts) {
        if (parts.group("sign") == null) {
            return parts.group("utc") == null ? null : ZoneOffset.UTC;
        }
        int sign = parts.group("sign").equals("-") ? -1 : 1;
        return ZoneOffset.ofHoursMinutes(sign * number(parts.group("hours")), sign * number(parts.group("minutes")));
    }

    private static int number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
