package dev.barkport.nwb.schema;

/** The names of attributes, members and columns. */
public final class NwbNames {

    // Attributes of any typed object.
    public static final String NEURODATA_TYPE = "neurodata_type";
    public static final String NAMESPACE = "namespace";
    public static final String OBJECT_ID = "object_id";
    public static final String DESCRIPTION = "description";

    // Namespaces.
    public static final String CORE = "core";
    public static final String HDMF_COMMON = "hdmf-common";

    // The root, and the subject in its group "general".
    public static final String IDENTIFIER = "identifier";
    public static final String SESSION_START_TIME = "session_start_time";
    public static final String TIMESTAMPS_REFERENCE_TIME = "timestamps_reference_time";
    public static final String SPECIFICATIONS = "specifications";
    public static final String GENERAL = "general";
    public static final String ANALYSIS = "analysis";
    public static final String SCRATCH = "scratch";
    public static final String SUBJECT = "subject";
    public static final String SUBJECT_ID = "subject_id";

    // A series.
    public static final String DATA = "data";
    public static final String TIMESTAMPS = "timestamps";
    public static final String STARTING_TIME = "starting_time";
    public static final String RATE = "rate";
    public static final String UNIT = "unit";
    public static final String CONVERSION = "conversion";
    public static final String CHANNEL_CONVERSION = "channel_conversion";
    public static final String OFFSET = "offset";
    public static final String RESOLUTION = "resolution";
    public static final String CONTINUITY = "continuity";
    public static final String COMMENTS = "comments";
    public static final String ELECTRODES = "electrodes";
    public static final String EXTERNAL_FILE = "external_file";

    // A table and its columns.
    public static final String COLNAMES = "colnames";
    public static final String ID = "id";
    public static final String INDEX_SUFFIX = "_index";
    public static final String TARGET = "target";
    public static final String TABLE = "table";
    public static final String ELEMENTS = "elements";
    public static final String START_TIME = "start_time";
    public static final String STOP_TIME = "stop_time";
    public static final String TIMESTAMP = "timestamp";
    public static final String DURATION = "duration";
    public static final String SPIKE_TIMES = "spike_times";
    public static final String OBS_INTERVALS = "obs_intervals";
    public static final String LOCATION = "location";
    public static final String GROUP_NAME = "group_name";

    // Columns that the schema lacks, but NeuroConv and SpikeInterface agree on.
    public static final String CHANNEL_NAME = "channel_name";
    public static final String UNIT_NAME = "unit_name";

    /** The place of barkport's hint, which is not data. */
    public static final String HINT_PATH = "/scratch/barkport";

    private NwbNames() {}
}
