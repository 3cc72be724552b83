package dev.barkport.nwb.draft;

import static java.util.Objects.requireNonNull;

import dev.barkport.model.Entry;
import dev.barkport.model.Timestamp;
import dev.barkport.nwb.hint.SessionStart;
import dev.barkport.nwb.metadata.SessionFacts;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Puts the entries of a recording on the one time axis of an NWB file. */
public final class SessionTimeline {
    private final SessionStart start;
    private final Map<String, Trial> trials = new LinkedHashMap<>();

    /** The session starts with its first entry, unless the user says when. */
    public SessionTimeline(List<Entry> entries, Optional<OffsetDateTime> given, ZoneId zone) {
        Optional<Timestamp> earliest = entries.stream()
                .filter(SessionTimeline::isTimed)
                .map(Entry::timestamp)
                .min(Comparator.comparing(Timestamp::instant));
        Timestamp first = earliest.orElse(Timestamp.EPOCH);
        Instant instant = first.instant();
        ZoneOffset offset =
                first.offset() != null ? first.offset() : zone.getRules().getOffset(instant);
        OffsetDateTime time = given.orElse(SessionFacts.storableTime(instant, offset));
        start = new SessionStart(time, time.getOffset().equals(first.offset()));
        entries.stream()
                .sorted(Comparator.comparingDouble(this::secondsTo))
                .forEachOrdered(entry -> trials.put(
                        entry.name(), new Trial(trials.size(), entry.name(), secondsTo(entry), isTimed(entry))));
    }

    public SessionStart start() {
        return start;
    }

    /** In the order of time, which is that of their ids. */
    public List<Trial> trials() {
        return List.copyOf(trials.values());
    }

    public Trial trialOf(Entry entry) {
        return requireNonNull(trials.get(entry.name()));
    }

    private double secondsTo(Entry entry) {
        return isTimed(entry) ? start.secondsTo(entry.timestamp().instant()) : 0;
    }

    private static boolean isTimed(Entry entry) {
        Instant instant = entry.timestamp().instant();
        return !instant.equals(Instant.EPOCH) && SessionFacts.isStorable(instant);
    }
}
