package dev.barkport.bark.spec;

import java.util.Set;
import java.util.UUID;

/** The keys that have a meaning in Bark's metadata, by the sections "Entries" and "Dataset attributes" of Bark 0.1. */
public final class BarkKeys {
    public static final String TIMESTAMP = "timestamp";
    public static final String UUID = "uuid";

    public static final String FILETYPE = "filetype";
    public static final String DTYPE = "dtype";
    public static final String N_CHANNELS = "n_channels";
    public static final String UNITS = "units";
    public static final String UNIT_SCALE = "unit_scale";
    public static final String SAMPLING_RATE = "sampling_rate";
    public static final String OFFSET = "offset";
    public static final String OFFSET_UNITS = "offset_units";

    /** Describes each channel or column, by the section "Dataset metadata" of Bark 0.2. */
    public static final String COLUMNS = "columns";

    /** In no specification, but early versions of the library write it. It stays an attribute. */
    public static final String N_SAMPLES = "n_samples";

    /** The {@link #FILETYPE} of a table. */
    public static final String FILETYPE_CSV = "csv";

    /** The {@link #FILETYPE} of samples. */
    public static final String FILETYPE_RAW = "rawbinary";

    /** The keys of an entry that are not its attributes. */
    public static final Set<String> OF_ENTRY = Set.of(TIMESTAMP, UUID);

    /** The keys of a dataset that are not its attributes. */
    public static final Set<String> OF_DATASET =
            Set.of(FILETYPE, COLUMNS, UNITS, UNIT_SCALE, SAMPLING_RATE, OFFSET, OFFSET_UNITS, DTYPE, N_CHANNELS);

    private BarkKeys() {}
}
