package dev.barkport.wav.hint;

import dev.barkport.common.Hint;
import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Samples;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import dev.barkport.wav.recorder.StartTimes;
import dev.barkport.wav.recorder.StatedTime;
import java.io.IOException;
import java.util.List;
import java.util.UUID;

/**
 * What one file says of the entry that it belongs to.
 *
 * @param storedHint the entry's hint as it is stored, which is empty if there is none
 * @param stated the times in the file's chunks
 * @param known those of them that the writer of the hint knew
 */
public record EntryDescription(Value.Mapping storedHint, StartTimes stated, StartTimes known) {
    private static final String FIELDS = "fields";

    /** The version of the uuids that are derived from a name, which saves reading samples for all others. */
    private static final int DERIVED_UUID_VERSION = 3;

    /** The hint that restores an entry from the file of one of its datasets, whose chunks state these times. */
    public static Hint hintFor(Entry entry, Samples samples, StartTimes times) throws IOException {
        boolean isDerived = entry.members().size() == 1
                && entry.uuid().version() == DERIVED_UUID_VERSION
                && entry.uuid().equals(UnhintedReading.deriveUuid(entry.name(), samples));
        UUID uuid = isDerived ? UnhintedReading.DERIVED_UUID : entry.uuid();
        return Hint.between(
                UnhintedReading.entry(entry.name(), times),
                new Entry(entry.name(), entry.timestamp(), uuid, entry.attributes(), List.of()));
    }

    public static EntryDescription of(Hint fileHint, Attributes chunks) {
        StartTimes stated = StartTimes.of(chunks);
        StartTimes known = stated;
        // A hint of release 1.0.0 holds the difference from what that release reads, which may be no time at all.
        if (!fileHint.isEmpty() && fileHint.layout().get(HintLayout.TIMES) == null) {
            StartTimes ofFirstRelease = StartTimes.ofFirstRelease(chunks);
            known = ofFirstRelease.assumingUtc().equals(stated.assumingUtc()) ? stated : ofFirstRelease;
        }
        return new EntryDescription(Values.mapping(fileHint.layout().get(HintLayout.ENTRY_HINT)), stated, known);
    }

    /**
     * What files of one entry agree on, and files of two entries of the same name do not: the start, the uuid and the
     * attributes. Their hints may differ in the start that they expect their own chunks to give.
     */
    public List<Value> identity() {
        Value.Mapping fields = Values.mapping(storedHint.get(FIELDS));
        Value.Mapping correction = Values.mapping(fields.get("timestamp"));
        Value start = Value.of(known.assumingUtc().toString());
        if (start.equals(correction.get("read"))) {
            start = correction.entries().getOrDefault("was", start);
        }
        return List.of(start, Values.mapping(fields.get("uuid")), storedHint.with(FIELDS, Value.Mapping.EMPTY));
    }

    /** Whether the hint gives a start of its own. */
    public boolean correctsStart() {
        return Values.mapping(storedHint.get(FIELDS)).get("timestamp") != null;
    }

    /** The entry, as yet without members. Its uuid is derived from {@code samples} unless the hint gives one. */
    public Entry restore(String name, Samples samples, String place, Context context) throws IOException {
        Entry plain = UnhintedReading.entry(name, known);
        Entry restored = Hint.decode(storedHint, place, context).restore(plain, place, context);
        Timestamp start = restored.timestamp();
        // A time that only the hint's writer overlooked gets its own warning, since it is not missing.
        boolean onlyOverlooked = known.stated().isEmpty() && !known.equals(stated);
        if (start.equals(plain.timestamp()) && !onlyOverlooked) {
            start = known.resolve(place, context);
        }
        warnIfOverruled(start, place, context);
        UUID uuid = restored.uuid().equals(UnhintedReading.DERIVED_UUID)
                ? UnhintedReading.deriveUuid(name, samples)
                : restored.uuid();
        return new Entry(name, start, uuid, restored.attributes(), List.of());
    }

    private void warnIfOverruled(Timestamp start, String place, Context context) {
        StatedTime time = stated.chosen().orElse(null);
        if (time == null || time.agreesWith(start)) {
            return;
        }
        String outcome = ", so " + start + " is used; --timestamp sets another";
        if (!known.equals(stated)) {
            String cause = ", which barkport 1.0.0 did not read when it wrote this file's hint";
            context.warn("unchecked-hint", place, time.quote() + cause + outcome);
        } else if (start.equals(Timestamp.EPOCH)) {
            context.warn("conflicting-times", place, time.quote() + ", but the hint says it is unknown" + outcome);
        }
    }
}
