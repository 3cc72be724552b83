package dev.barkport.syncopy.hint;

import dev.barkport.common.Hint;
import dev.barkport.common.Values;
import dev.barkport.model.Value;
import dev.barkport.syncopy.view.ObjectView;
import java.util.Locale;

/** Where a node in the hints gets its data from. {@code toString()} is the spelling in the layout. */
public enum NodeRole {
    ENTRY,
    GROUP,
    LINK,
    /** One channel of one trial of the object. */
    CHANNEL,
    /** All channels of one trial. */
    TRIAL,
    /** One of the datasets of the object's {@link ObjectView}. */
    PART,
    /** From the {@link HintStore}, and the exact form of something that the object shows too. */
    EXACT,
    /** From the {@link HintStore}, and in no object. */
    STORED;

    private static final String KEY = "role";

    /** Throws {@link IllegalArgumentException} if the hint names no role. */
    static NodeRole of(Hint hint) {
        return valueOf(Values.text(hint.layout().get(KEY), "").toUpperCase(Locale.ROOT));
    }

    /** The hint with this role in its layout. */
    public Hint mark(Hint hint) {
        return hint.withLayout(KEY, Value.of(toString()));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
