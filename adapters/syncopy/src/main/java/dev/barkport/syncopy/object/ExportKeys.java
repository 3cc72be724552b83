package dev.barkport.syncopy.object;

import dev.barkport.model.Value;
import org.jspecify.annotations.Nullable;

/** The keys that an export puts into the user's dictionary {@code info}. */
public final class ExportKeys {
    /** Per trial, the name of its entry. */
    public static final String ENTRIES = "entries";

    /** Per attribute of the entries, a list with its value in each trial. */
    public static final String ENTRY_ATTRIBUTES = "entry_attributes";

    /** Per attribute of sorted units, such as their label, a list with its value for each unit. */
    public static final String UNIT_ATTRIBUTES = "unit_attributes";

    /** The trials that are not empty for lack of a dataset. */
    public static final String TRIALS_WITH_DATA = "trials_with_data";

    /** Per channel, its units. */
    public static final String UNITS = "units";

    /** Per channel, the factor from stored values to its units. */
    public static final String SCALE = "scale";

    /** The axes that were flattened into channels. */
    public static final String FRAME_SHAPE = "frame_shape";

    /** The {@code eventid} of each label. */
    public static final String CODES = "codes";

    /** Longer texts of entries are left to the hints. */
    private static final int MAX_TEXT_LENGTH = 100;

    private ExportKeys() {}

    /** What {@code info} shows of an entry's name or attribute: a number, a boolean or a short text, and else null. */
    public static Value brief(@Nullable Value value) {
        Value plain = value == null ? Value.Null.INSTANCE : value.plain();
        boolean isBrief = plain instanceof Value.Bool
                || (plain instanceof Value.Numeric number && Double.isFinite(number.doubleValue()))
                || (plain instanceof Value.Text text && text.value().length() <= MAX_TEXT_LENGTH);
        return isBrief ? plain : Value.Null.INSTANCE;
    }
}
