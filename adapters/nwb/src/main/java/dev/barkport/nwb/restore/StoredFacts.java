package dev.barkport.nwb.restore;

import dev.barkport.common.Values;
import dev.barkport.model.Attributes;
import dev.barkport.model.Value;
import dev.barkport.nwb.hint.ExportHint;
import dev.barkport.nwb.hint.ExportNames;
import dev.barkport.nwb.metadata.FactSources;
import dev.barkport.nwb.metadata.SessionFact;
import dev.barkport.nwb.read.view.NwbFile;
import dev.barkport.nwb.read.view.NwbObject;
import dev.barkport.nwb.schema.NwbNames;
import dev.barkport.nwb.schema.NwbTypes;
import java.io.IOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The facts of the session as the file now states them. */
final class StoredFacts {
    /** Far more than any list of experimenters or keywords. */
    private static final int MAX_TEXTS = 4096;

    private static final String PROCESSING = "processing";

    private StoredFacts() {}

    /** Reads them, and adds the paths of the objects that say no more than they do. */
    static Map<SessionFact, Value> read(NwbFile file, ExportHint hint, Set<String> dealtWith) throws IOException {
        Map<SessionFact, Value> facts = new EnumMap<>(SessionFact.class);
        for (SessionFact fact : SessionFact.values()) {
            String path = fact.section().group() + "/" + fact.key();
            NwbObject stored = fact.section().describesElectrodes()
                    ? null
                    : file.find(path)
                            .filter(found -> found.hasContent() && found.count() <= MAX_TEXTS)
                            .orElse(null);
            if (stored != null) {
                facts.put(fact, stored.readValue());
                dealtWith.add(path);
                // pynwb states the default whenever it writes an age.
                Value reference = stored.attribute(ExportNames.AGE_REFERENCE);
                if (fact == SessionFact.AGE
                        && reference instanceof Value.Text
                        && (!reference.equals(Value.of("birth"))
                                || hint.factSources().has(SessionFact.AGE_REFERENCE))) {
                    facts.put(SessionFact.AGE_REFERENCE, reference);
                }
            }
        }
        dealtWith.addAll(List.of(
                "/" + NwbNames.TIMESTAMPS_REFERENCE_TIME,
                "/" + ExportNames.FILE_CREATE_DATE,
                "/" + NwbNames.SPECIFICATIONS));
        for (Map.Entry<String, Value> written :
                Values.mapping(hint.layout().get(ExportHint.HARDWARE)).entries().entrySet()) {
            if (file.find(written.getKey())
                    .filter(found -> isUnchanged(found, Values.mapping(written.getValue())))
                    .isPresent()) {
                dealtWith.add(written.getKey());
            }
        }
        return FactSources.informative(facts, file.root().memberValue(NwbNames.TIMESTAMPS_REFERENCE_TIME));
    }

    /** The attributes that the reader of foreign files has found, without those of the modules that the writer made. */
    static Attributes withoutEmptyModules(Attributes found) {
        Map<String, Value> modules =
                new LinkedHashMap<>(Values.mapping(found.get(PROCESSING)).entries());
        modules.values()
                .removeIf(Value.of(Map.of(
                        NwbNames.NEURODATA_TYPE,
                        Value.of(NwbTypes.PROCESSING_MODULE),
                        NwbNames.DESCRIPTION,
                        Value.of(ExportNames.MODULE_DESCRIPTION)))::equals);
        return modules.isEmpty() ? found.without(PROCESSING) : found.with(PROCESSING, Value.of(modules));
    }

    /** The root's attributes that described a device or a group of electrodes, with the values that these now have. */
    static Attributes withEditedHardware(Attributes root, NwbFile file, ExportHint hint) throws IOException {
        Attributes edited = root;
        for (Map.Entry<String, Value> written :
                Values.mapping(hint.layout().get(ExportHint.HARDWARE)).entries().entrySet()) {
            NwbObject object = file.find(written.getKey()).orElse(null);
            for (SessionFact fact : SessionFact.values()) {
                String attribute = fact.attributes().get(0);
                Value given = Values.mapping(written.getValue()).get(fact.key());
                if (object != null
                        && given != null
                        && given.equals(root.get(attribute))
                        && fact.section().describesElectrodes()
                        && written.getKey().startsWith(fact.section().group())) {
                    Value now = object.attribute(fact.key());
                    if (!now.equals(given)) {
                        edited = now instanceof Value.Null ? edited.without(attribute) : edited.with(attribute, now);
                    }
                }
            }
        }
        return edited;
    }

    private static boolean isUnchanged(NwbObject object, Value.Mapping written) {
        Map<String, Value> now = new HashMap<>();
        object.attributes().forEach(attribute -> now.put(attribute.name(), object.attribute(attribute.name())));
        now.keySet().removeAll(Set.of(NwbNames.NAMESPACE, NwbNames.NEURODATA_TYPE, NwbNames.OBJECT_ID));
        return now.equals(written.entries());
    }
}
