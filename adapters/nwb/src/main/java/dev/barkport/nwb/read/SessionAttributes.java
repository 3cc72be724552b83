package dev.barkport.nwb.read;

import dev.barkport.common.Times;
import dev.barkport.common.Values;
import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import dev.barkport.nwb.schema.NwbNames;
import dev.barkport.nwb.schema.NwbTypes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** Arranges the facts about a session and its subject as the attributes of an entry. */
final class SessionAttributes {

    /** ARF's name for the subject's id. Its {@code experimenter} and {@code protocol} are NWB's too. */
    private static final String ANIMAL = "animal";

    /** Facts about the subject whose names would be taken for facts about the session. */
    private static final Set<String> AMBIGUOUS =
            Set.of(NwbNames.DESCRIPTION, NwbNames.NEURODATA_TYPE, NwbNames.NAMESPACE);

    private SessionAttributes() {}

    /** Lifts what lies in {@code general} and {@code general/subject} to the top, and drops what the timestamp says. */
    static Attributes of(Map<String, Value> root, Timestamp start) {
        Map<String, Value> session = new LinkedHashMap<>(root);
        session.remove(NwbNames.NEURODATA_TYPE, Value.of(NwbTypes.NWB_FILE));
        for (String name : List.of(NwbNames.SESSION_START_TIME, NwbNames.TIMESTAMPS_REFERENCE_TIME)) {
            if (Times.tryParse(Values.text(session.get(name), ""))
                    .map(Times.WrittenTime::assumingUtc)
                    .equals(Optional.of(start))) {
                session.remove(name);
            }
        }
        Map<String, Value> general = takeMapping(session, NwbNames.GENERAL);
        Map<String, Value> subject = takeMapping(general, NwbNames.SUBJECT);
        subject.remove(NwbNames.NEURODATA_TYPE, Value.of(NwbTypes.SUBJECT));

        Metadata attributes = new Metadata();
        subject.forEach((name, value) -> {
            boolean ambiguous = AMBIGUOUS.contains(name) || general.containsKey(name) || session.containsKey(name);
            attributes.add(name.equals(NwbNames.SUBJECT_ID) ? ANIMAL : ambiguous ? "subject_" + name : name, value);
        });
        // Both the root and "general" have a member "stimulus". The text in "general" keeps the name.
        return attributes.addAll(general).addAll(session).toAttributes();
    }

    private static Map<String, Value> takeMapping(Map<String, Value> from, String name) {
        return from.get(name) instanceof Value.Mapping
                ? new LinkedHashMap<>(Values.mapping(from.remove(name)).entries())
                : new LinkedHashMap<>();
    }

    /** The file's identifier if that is a UUID, and else one derived from it. */
    static UUID uuid(String identifier, Timestamp start) {
        return identifier.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")
                ? UUID.fromString(identifier)
                : Entry.deriveUuid("nwb\n" + identifier + "\n" + start.instant());
    }
}
