package dev.barkport.nwb.hint;

import dev.barkport.model.Value;
import java.util.List;

/**
 * Something that the writer put into the file, and the datasets that it was made of.
 *
 * @param layout what holds for all its pieces
 */
public record HintedObject(Kind kind, String path, Value.Mapping layout, List<Piece> pieces) {
    /** In the layout of spikes: the {@code unit_name} of each of their rows of the units table. */
    public static final String UNIT_NAMES = "unit_names";

    /** In the layout of spikes: the {@code id} of each of those rows. */
    public static final String UNIT_IDS = "unit_ids";

    /** In the layout of spikes: the columns of the units table by which one dataset was divided into several units. */
    public static final String UNIT_KEYS = "unit_keys";

    /** In the layout of a series: the rate of its pieces, which timestamps do not state. */
    public static final String RATE = "rate";

    /** In the layout of spikes: a checksum of their {@code obs_intervals}. */
    public static final String OBSERVED = "observed";

    /** In the layout of events: whether a column tells each row's trial. */
    public static final String HAS_TRIALS = "has_trials";

    /** What an object is, which decides what the place of a piece holds. */
    public enum Kind {
        /** A time series. The place is the numbers of frames and of channels, and the start in the session. */
        SERIES,
        /** A table of events or intervals. The place is the trial's id, and the dataset's time 0 in the session. */
        EVENTS,
        /** Rows of the units table. The place is as for events. */
        SPIKES,
        /** An untimed table. */
        TABLE,
        /** An untimed array. */
        ARRAY,
        /** Links and datasets without values, which the hint alone describes. */
        NOTHING
    }
}
