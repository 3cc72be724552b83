package dev.barkport.nwb.schema;

/** The values of {@code neurodata_type} that barkport treats specially. */
public final class NwbTypes {

    public static final String NWB_FILE = "NWBFile";
    public static final String SUBJECT = "Subject";
    public static final String PROCESSING_MODULE = "ProcessingModule";
    public static final String IMAGES = "Images";
    public static final String LFP = "LFP";

    public static final String ELECTRICAL_SERIES = "ElectricalSeries";
    public static final String SPIKE_EVENT_SERIES = "SpikeEventSeries";
    public static final String SPATIAL_SERIES = "SpatialSeries";
    public static final String INTERVAL_SERIES = "IntervalSeries";
    public static final String INDEX_SERIES = "IndexSeries";
    public static final String CURRENT_CLAMP_SERIES = "CurrentClampSeries";
    public static final String I_ZERO_CLAMP_SERIES = "IZeroClampSeries";
    public static final String VOLTAGE_CLAMP_SERIES = "VoltageClampSeries";

    /** From the extension ndx-sound. */
    public static final String ACOUSTIC_WAVEFORM_SERIES = "AcousticWaveformSeries";

    public static final String CLUSTERING = "Clustering";
    public static final String EVENT_DETECTION = "EventDetection";
    public static final String FEATURE_EXTRACTION = "FeatureExtraction";

    public static final String VECTOR_INDEX = "VectorIndex";
    public static final String DYNAMIC_TABLE_REGION = "DynamicTableRegion";

    private NwbTypes() {}
}
