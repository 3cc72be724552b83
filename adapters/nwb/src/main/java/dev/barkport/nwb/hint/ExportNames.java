package dev.barkport.nwb.hint;

/** The names of the objects and columns that the writer adds of its own, and that the way back looks for. */
public final class ExportNames {
    public static final String TRIALS = "/intervals/trials";
    public static final String UNITS = "/units";
    public static final String ELECTRODES = "/general/extracellular_ephys/electrodes";

    public static final String ENTRY_NAME = "entry_name";
    public static final String ENTRY_UUID = "entry_uuid";
    public static final String TRIAL_ID = "trial_id";

    /** For spikes that were divided among units or sorted: the row that each had before. */
    public static final String SOURCE_ROW = "source_row";

    public static final String GROUP = "group";
    public static final String NOTES = "notes";
    public static final String FILE_CREATE_DATE = "file_create_date";
    public static final String AGE_REFERENCE = "reference";
    public static final String MODULE_DESCRIPTION = "Data that was computed from other data.";

    /** The attribute in which the reader of foreign files notes where a dataset lay. */
    public static final String SOURCE_PATH = "nwb_path";

    /** The attribute for ARF's code of the kind of data, and its value for spike times. */
    public static final String DATATYPE = "datatype";

    public static final int SPIKE_DATATYPE = 1001;

    /** Stands for a unit or a location that NWB requires and the source does not tell. */
    public static final String UNKNOWN = "unknown";

    private ExportNames() {}
}
