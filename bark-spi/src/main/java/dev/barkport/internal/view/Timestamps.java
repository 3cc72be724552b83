package dev.barkport.internal.view;

import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.model.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.function.UnaryOperator;

/** Changes when and where entries start. */
public final class Timestamps {
    private Timestamps() {}

    /** Moves the earliest entry to {@code start}; the others keep their distance from it. */
    public static Recording startAt(Recording recording, Timestamp start) {
        Instant earliest = recording.entries().stream()
                .map(entry -> entry.timestamp().instant())
                .min(Comparator.naturalOrder())
                .orElse(start.instant());
        Duration shift = Duration.between(earliest, start.instant());
        return change(recording, old -> new Timestamp(old.instant().plus(shift), start.offset()));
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
