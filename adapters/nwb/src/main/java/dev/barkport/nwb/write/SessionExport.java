package dev.barkport.nwb.write;

import static java.util.Objects.requireNonNull;

import dev.barkport.common.Values;
import dev.barkport.hdf5.write.WritableNode;
import dev.barkport.model.Value;
import dev.barkport.nwb.draft.NwbTree;
import dev.barkport.nwb.hint.ExportNames;
import dev.barkport.nwb.hint.SessionStart;
import dev.barkport.nwb.metadata.FactForm;
import dev.barkport.nwb.metadata.FactSources;
import dev.barkport.nwb.metadata.SessionFact;
import dev.barkport.nwb.metadata.SessionFacts;
import dev.barkport.nwb.schema.NwbNames;
import dev.barkport.nwb.schema.NwbTypes;
import dev.barkport.nwb.schema.NwbVersion;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The datasets that describe the session, and the {@code Subject}. */
final class SessionExport {
    private SessionExport() {}

    /** Adds them, and returns the facts that will be read there. */
    static Map<SessionFact, Value> add(SessionFacts facts, SessionStart start, NwbTree tree) {
        Value reference = Value.of(SessionFacts.spell(start.time()));
        Map<SessionFact, Value> stored = new EnumMap<>(SessionFact.class);
        stored.putAll(facts.values());
        stored.putIfAbsent(SessionFact.SESSION_START_TIME, reference);
        tree.attributesOf("").put(NwbVersion.NAME, Value.of(NwbWriter.VERSION));
        tree.add("", text(NwbNames.TIMESTAMPS_REFERENCE_TIME, Map.of(), reference));
        // The clock would make every conversion give other bytes.
        tree.add("", texts(ExportNames.FILE_CREATE_DATE, reference, tree));
        stored.forEach((fact, value) -> {
            if (fact.section() == SessionFact.Section.SUBJECT) {
                tree.attributesOf(fact.section().group())
                        .putAll(tree.typed(fact.section().group(), NwbTypes.SUBJECT, NwbNames.CORE));
            }
            if (fact == SessionFact.AGE && stored.containsKey(SessionFact.AGE_REFERENCE)) {
                tree.add(
                        fact.section().group(),
                        text(
                                fact.key(),
                                Map.of(
                                        ExportNames.AGE_REFERENCE,
                                        requireNonNull(stored.get(SessionFact.AGE_REFERENCE))),
                                value));
            } else if (fact != SessionFact.AGE_REFERENCE && !fact.section().describesElectrodes()) {
                tree.add(
                        fact.section().group(),
                        fact.form() == FactForm.TEXTS
                                ? texts(fact.key(), value, tree)
                                : text(fact.key(), Map.of(), value));
            }
        });
        return FactSources.informative(stored, reference);
    }

    private static WritableNode text(String name, Map<String, Value> attributes, Value value) {
        return NwbTree.scalar(name, attributes, NwbTree.texts(List.of(Values.text(value, ""))));
    }

    private static WritableNode texts(String name, Value value, NwbTree tree) {
        return tree.array(
                name,
                Map.of(),
                NwbTree.texts(value instanceof Value.Text text ? List.of(text.value()) : Values.texts(value)));
    }
}
