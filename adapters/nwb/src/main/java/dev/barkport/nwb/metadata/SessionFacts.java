package dev.barkport.nwb.metadata;

import dev.barkport.common.Json;
import dev.barkport.common.Times;
import dev.barkport.common.Values;
import dev.barkport.format.Context;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.model.Value;
import dev.barkport.nwb.column.AttributeColumn;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What is known of a session and its subject. The metadata file comes first, then the root's attributes, then those that all entries share. */
public final class SessionFacts {
    /** What pynwb's users write where NWB requires a description. */
    private static final String NO_DESCRIPTION = "no description";

    private static final int NANOS_PER_MICRO = 1000;

    /** Python's dates have four digits; a day's margin allows for any UTC offset. */
    private static final Instant EARLIEST = Instant.parse("0001-01-02T00:00:00Z");

    private static final Instant LATEST = Instant.parse("9999-12-30T00:00:00Z");

    /** Texts, and lists of several texts. */
    private final Map<SessionFact, Value> values = new EnumMap<>(SessionFact.class);

    private FactSources sources = FactSources.NONE;
    private Recording recording;

    /** Collects the facts. {@code given} are those of the metadata file. */
    public SessionFacts(Recording source, Map<SessionFact, Value> given, Context context) {
        recording = source;
        List<Entry> entries = source.entries();
        for (SessionFact fact : SessionFact.values()) {
            Value stated = given.get(fact);
            if (stated != null && fact == SessionFact.SESSION_START_TIME) {
                // It becomes the reference time, and so shows in the entries' timestamps.
                continue;
            }
            // A given fact goes to the root even if the entries agree with it, so that it outlasts appending others.
            takeFromAttributes(fact, stated == null ? entries : List.of());
            if (stated != null && !stated.equals(values.get(fact))) {
                takeGiven(fact, stated, context);
            }
        }
        String uuids =
                entries.stream().map(entry -> entry.uuid().toString()).sorted().collect(Collectors.joining("\n"));
        fill(
                SessionFact.IDENTIFIER,
                entries.size() == 1 ? uuids : Entry.deriveUuid(uuids).toString());
        fill(SessionFact.SESSION_DESCRIPTION, NO_DESCRIPTION);
    }

    /** The source, with what the metadata file adds to it as attributes of the root. */
    public Recording recording() {
        return recording;
    }

    public Map<SessionFact, Value> values() {
        return Collections.unmodifiableMap(values);
    }

    public FactSources sources() {
        return sources;
    }

    public Optional<String> text(SessionFact fact) {
        return values.get(fact) instanceof Value.Text text ? Optional.of(text.value()) : Optional.empty();
    }

    /** A file has one subject, so it states none if only some entries name it, or if they name several. */
    public void warnOfUnclearSubject(Context context) {
        if (values.containsKey(SessionFact.SUBJECT_ID)) {
            return;
        }
        SessionFact.SUBJECT_ID.attributes().stream()
                .filter(name -> recording.entries().stream()
                        .anyMatch(entry -> stored(
                                        SessionFact.SUBJECT_ID,
                                        entry.attributes().get(name))
                                .isPresent()))
                .findFirst()
                .ifPresent(
                        name -> context.warn(
                                "unclear-subject",
                                "@" + name,
                                "the entries do not all name the same subject, so the file states none; make a file for each with --entry, or give the subject_id with -O nwb.metadata"));
    }

    /** Whether pynwb can hold this moment. */
    public static boolean isStorable(Instant instant) {
        return instant.isAfter(EARLIEST) && instant.isBefore(LATEST);
    }

    /** The moment to the microsecond, in UTC unless it has an offset of whole minutes, which is all that pynwb reads. */
    public static OffsetDateTime storableTime(Instant instant, @Nullable ZoneOffset offset) {
        return instant.truncatedTo(ChronoUnit.MICROS)
                .atOffset(offset != null && offset.getTotalSeconds() % 60 == 0 ? offset : ZoneOffset.UTC);
    }

    /** As Python spells it, so that the text is the same after pynwb has written it again. */
    public static String spell(OffsetDateTime time) {
        return time.format(DateTimeFormatter.ofPattern(
                "uuuu-MM-dd'T'HH:mm:ss" + (time.getNano() < NANOS_PER_MICRO ? "" : ".SSSSSS") + "xxx", Locale.ROOT));
    }

    private void takeFromAttributes(SessionFact fact, List<Entry> entries) {
        for (String name : fact.attributes()) {
            Value ofRoot = recording.attributes().get(name);
            // Where there are trials, a stimulus is a fact of each.
            boolean ofTrials = fact == SessionFact.STIMULUS && entries.size() > 1;
            Optional<Value> value = stored(fact, ofRoot != null || ofTrials ? ofRoot : shared(name, entries));
            if (value.isPresent() && (fact != SessionFact.AGE_REFERENCE || values.containsKey(SessionFact.AGE))) {
                take(fact, value.get(), ofRoot != null, name);
                return;
            }
        }
    }

    private void takeGiven(SessionFact fact, Value stated, Context context) {
        String name = fact.attributes().get(0);
        Value earlier = recording.attributes().get(name);
        if (earlier != null) {
            context.warn(
                    "overruled-attribute",
                    "@" + name,
                    "its value " + earlier + " gives way to " + stated + " from the metadata file");
        }
        take(fact, stated, true, name);
        recording = recording.withAttributes(recording.attributes().with(name, stated));
    }

    private void take(SessionFact fact, Value value, boolean ofRoot, String attribute) {
        values.put(fact, value);
        // The way back does not read the facts about electrodes, and finds those attributes where others are.
        if (!fact.section().describesElectrodes()) {
            sources = sources.withAttribute(fact, ofRoot, attribute);
        }
    }

    private void fill(SessionFact fact, String placeholder) {
        if (values.putIfAbsent(fact, Value.of(placeholder)) == null) {
            sources = sources.withDefault(fact, Value.of(placeholder));
        }
    }

    private static @Nullable Value shared(String name, List<Entry> entries) {
        Value first = entries.isEmpty() ? null : entries.get(0).attributes().get(name);
        return first != null
                        && entries.stream()
                                .allMatch(
                                        entry -> first.equals(entry.attributes().get(name)))
                ? first
                : null;
    }

    /** The attribute as the file would hold it; empty if it cannot be this fact. */
    private static Optional<Value> stored(SessionFact fact, @Nullable Value attribute) {
        Value value = attribute == null ? Value.Null.INSTANCE : attribute.plain();
        if (fact.form() == FactForm.TIME) {
            return Times.tryParse(Values.text(Json.asRead(value), ""))
                    .filter(time -> time.offset() != null)
                    .map(Times.WrittenTime::assumingUtc)
                    .filter(time -> isStorable(time.instant()))
                    .map(time -> Value.of(spell(storableTime(time.instant(), time.offset()))));
        } else if (fact.form() == FactForm.ID && value instanceof Value.Int) {
            return Optional.of(Value.of(value.toString()));
        }
        List<String> texts = fact.form() == FactForm.TEXTS && value instanceof Value.Sequence
                ? Values.texts(value)
                : List.of(Values.text(value, ""));
        boolean usable = !texts.isEmpty()
                && texts.stream().allMatch(text -> !text.isBlank() && AttributeColumn.isStorable(text));
        // pynwb cannot read a subject with any other reference.
        return usable && (fact != SessionFact.AGE_REFERENCE || fact.form().accepts(texts.get(0)))
                ? Optional.of(oneOrSeveral(texts))
                : Optional.empty();
    }

    static Value oneOrSeveral(List<String> texts) {
        return texts.size() == 1 ? Value.of(texts.get(0)) : Values.texts(texts);
    }
}
