package dev.barkport.testkit;

/** Something a recording may hold and a format may or may not keep. Later releases may add more. */
public enum Feature {
    /** One entry with one int16 dataset of two channels, its names, rate, units, timestamp and uuid. */
    SAMPLES,
    /** Datasets of different rates and lengths in one entry. */
    SEVERAL_DATASETS,
    /** Entries that differ in their datasets, in an order that is not alphabetical. */
    SEVERAL_ENTRIES,
    /** Every element type. */
    ELEMENT_TYPES,
    /** Frames x 1, and arrays of three axes. */
    SHAPES,
    /** Names, units, scales and attributes that differ from channel to channel. */
    CHANNELS,
    /** Fractional rates, offsets in samples and in seconds, and timestamps with a UTC offset. */
    TIMEBASES,
    /** Events with numeric columns, timed in seconds and in samples. */
    EVENTS,
    /** Intervals with text labels that CSV readers and spreadsheets like to change. */
    LABELS,
    /** Columns of every type, and times that are unsorted, negative or past 2^53. */
    COLUMN_TYPES,
    /** Attributes of every kind at every level, some named like the fields of a format. */
    ATTRIBUTES,
    /** The origins of other formats. */
    ORIGINS,
    /** Datasets with no frames or rows, and an entry with no datasets. */
    EMPTY_PARTS,
    /** Logs, matrices and scalars, at the root and in an entry. */
    UNTIMED,
    /** Nested groups and links. */
    GROUPS_AND_LINKS,
    /** Names that are unsafe as file names, or that collide as such. */
    ODD_NAMES
}
