package dev.barkport.internal.view;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.model.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Changes when and where entries start. */
public final class TimestampViews {
    /** A source with no date counts from 1970-01-01, so a time this near to that day is no date. */
    private static final Duration UNDATED_SPAN = Duration.ofDays(365);

    private TimestampViews() {}

    /**
     * Moves the earliest entry to {@code start}; the others keep their distance from it. Where only some entries lack a
     * date, just those are moved.
     */
    public static Recording startAt(Recording recording, Timestamp start, Context context) {
        List<Timestamp> all = recording.entries().stream().map(Entry::timestamp).toList();
        boolean someUndated = all.stream().anyMatch(TimestampViews::isUndated);
        Predicate<Timestamp> moves = time -> !someUndated || isUndated(time);
        Instant earliest = all.stream()
                .filter(moves)
                .map(Timestamp::instant)
                .min(Comparator.naturalOrder())
                .orElse(start.instant());
        long timeless = all.stream()
                .filter(time -> time.instant().equals(Instant.EPOCH))
                .count();
        if (timeless > 1) {
            context.note("shared-timestamp", "", timeless + " entries have no start time, and all get the same one");
        }
        Duration shift = Duration.between(earliest, start.instant());
        return change(
                recording, old -> moves.test(old) ? new Timestamp(old.instant().plus(shift), start.offset()) : old);
    }

    /** The instant that the user means by a time in their zone. */
    public static Timestamp resolve(LocalDateTime local, Context context) throws BarkportException {
        ZoneId zone = context.zone()
                .orElseThrow(() -> new BarkportException(
                        BarkportException.USAGE,
                        "--timestamp",
                        "'" + local + "' names no time zone",
                        "end it in Z or an offset such as -06:00, or give --timezone"));
        ZonedDateTime taken = local.atZone(zone);
        if (zone.getRules().getValidOffsets(local).size() != 1) {
            context.warn(
                    "ambiguous-time",
                    "--timestamp",
                    "the clocks in " + zone + " changed around '" + local + "', which is taken as "
                            + taken.toOffsetDateTime() + "; end it in its offset to settle that");
        }
        return new Timestamp(taken.toInstant(), null);
    }

    /** Whether this is no date, but a time counted from an unknown start. */
    public static boolean isUndated(Timestamp time) {
        return Duration.between(Instant.EPOCH, time.instant()).abs().compareTo(UNDATED_SPAN) < 0;
    }

    /** Gives each timestamp that has no UTC offset the one of this zone. No instant changes. */
    public static Recording inZone(Recording recording, ZoneId zone) {
        return change(
                recording,
                old -> old.offset() == null
                        ? new Timestamp(old.instant(), zone.getRules().getOffset(old.instant()))
                        : old);
    }

    private static Recording change(Recording recording, UnaryOperator<Timestamp> change) {
        return recording.withMembers(recording.members().stream()
                .map(member ->
                        member instanceof Entry entry ? entry.withTimestamp(change.apply(entry.timestamp())) : member)
                .toList());
    }
}
