package dev.barkport.wav.hint;

import dev.barkport.common.Hint;
import dev.barkport.common.Json;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Value;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The hint for the recording's own attributes, which lies within the hints of its files. */
public final class RootHint {
    /** Up to this length it goes into every file, so that it outlasts the deletion of any. */
    private static final int MAX_REPEATED_LENGTH = 4096;

    private RootHint() {}

    /** Whether a root hint, as it is stored, goes into every file and not only into the first. */
    public static boolean isInEveryFile(Value stored) {
        return Json.write(stored).length() <= MAX_REPEATED_LENGTH;
    }

    /** The attributes that the first file with a root hint gives. Files that seem to be of another recording get a warning. */
    public static Attributes restore(Map<Path, Value.Mapping> layouts, Context context) throws BarkportException {
        Value chosen = null;
        Attributes attributes = Attributes.NONE;
        List<String> filesWithout = new ArrayList<>();
        for (Map.Entry<Path, Value.Mapping> file : layouts.entrySet()) {
            Value stored = file.getValue().get(HintLayout.ROOT_HINT);
            String place = file.getKey().toString();
            if (stored == null) {
                filesWithout.add(place);
            } else if (chosen == null) {
                chosen = stored;
                attributes = Hint.decode(stored, place, context).restore(Attributes.NONE, place, context);
            } else if (!stored.equals(chosen)) {
                Hint.stale(context, place, "the attributes of the recording that this file came from");
            }
        }
        if (chosen != null && !attributes.values().isEmpty() && isInEveryFile(chosen)) {
            String message =
                    "the recording gets the attributes " + attributes.values().keySet() + " from other files,"
                            + " which were not written together with this one; if they do not hold for it, move it out";
            filesWithout.forEach(place -> context.warn("mixed-exports", place, message));
        }
        return attributes;
    }
}
