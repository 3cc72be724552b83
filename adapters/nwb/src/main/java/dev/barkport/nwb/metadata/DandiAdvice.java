package dev.barkport.nwb.metadata;

import dev.barkport.format.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Tells what the DANDI archive requires of a file and would not find, by the rules of nwbinspector's DANDI settings. */
public final class DandiAdvice {
    private DandiAdvice() {}

    /** Gives one note, unless nothing is missing. */
    public static void note(SessionFacts facts, boolean hasStartTime, String place, Context context) {
        List<String> wanted = new ArrayList<>();
        for (SessionFact fact :
                List.of(SessionFact.SUBJECT_ID, SessionFact.SPECIES, SessionFact.SEX, SessionFact.AGE)) {
            Optional<String> value = facts.text(fact);
            if (value.isPresent() && !fact.form().accepts(value.get())) {
                wanted.add(fact.fullKey() + " (not '" + value.get() + "' but "
                        + fact.form().expectation() + ")");
            } else if (value.isEmpty()
                    && !(fact == SessionFact.AGE
                            && facts.text(SessionFact.DATE_OF_BIRTH).isPresent())) {
                wanted.add(fact.fullKey() + (fact == SessionFact.AGE ? " or date_of_birth" : ""));
            }
        }
        if (!hasStartTime) {
            wanted.add(SessionFact.SESSION_START_TIME.fullKey());
        }
        if (!wanted.isEmpty()) {
            context.note(
                    "dandi-metadata",
                    place,
                    "DANDI would ask for " + String.join(", ", wanted)
                            + "; give them in a file with -O nwb.metadata=FILE.yaml");
        }
    }
}
