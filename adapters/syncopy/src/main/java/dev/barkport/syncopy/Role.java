package dev.barkport.syncopy;

import dev.barkport.common.Hint;
import dev.barkport.common.Values;
import dev.barkport.model.Value;
import java.util.Locale;

/** How a node of the hints gets its data. {@code toString()} is the spelling in the layout. */
enum Role {
    ENTRY,
    GROUP,
    LINK,
    /** One channel of one trial of the object. */
    CHANNEL,
    /** All channels of one trial. */
    TRIAL,
    /** One of the datasets of the object's {@link NativeView}. */
    PART,
    /** From the {@link Store}, and the exact form of something that the object shows too. */
    EXACT,
    /** From the {@link Store}, and in no object. */
    STORED;

    static final String KEY = "role";

    /** Throws {@link IllegalArgumentException} if the hint names no role. */
    static Role of(Hint hint) {
        return valueOf(Values.text(hint.layout().get(KEY), "").toUpperCase(Locale.ROOT));
    }

    Hint mark(Hint hint) {
        return hint.withLayout(KEY, Value.of(toString()));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
