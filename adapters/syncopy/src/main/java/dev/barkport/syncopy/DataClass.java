package dev.barkport.syncopy;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** The classes of Syncopy's data objects. {@code toString()} gives Syncopy's name. */
enum DataClass {
    ANALOG("AnalogData", "time channel", "samplerate channel"),
    SPIKE("SpikeData", "sample channel unit", "samplerate channel unit"),
    EVENT("EventData", "sample eventid", "samplerate"),
    SPECTRAL("SpectralData", "time taper freq channel", "samplerate channel freq"),
    CROSSSPECTRAL("CrossSpectralData", "time freq channel_i channel_j", "samplerate channel_i channel_j freq"),
    TIMELOCK("TimeLockData", "time channel", "");

    static final String TIME = "time";
    static final String SAMPLE = "sample";

    private final String title;
    private final String dimord;
    private final String header;

    DataClass(String title, String dimord, String header) {
        this.title = title;
        this.dimord = dimord;
        this.header = header;
    }

    static Optional<DataClass> named(String title) {
        return Arrays.stream(values()).filter(kind -> kind.title.equals(title)).findFirst();
    }

    static Optional<DataClass> ofFile(String name) {
        return Arrays.stream(values())
                .filter(kind -> name.endsWith(kind.extension()))
                .findFirst();
    }

    /** The extension without its dot. */
    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    String extension() {
        return "." + word();
    }

    /** Whether the data has a row per event, so that {@code dimord} names columns instead of axes. */
    boolean isDiscrete() {
        return this == SPIKE || this == EVENT;
    }

    /** The axes or columns in their usual order. */
    List<String> dimord() {
        return List.of(dimord.split(" ", -1));
    }

    /** Whether Syncopy takes this order: the usual names once each, and for events any further columns. */
    boolean allows(List<String> order) {
        return order.containsAll(dimord())
                && Set.copyOf(order).size() == order.size()
                && (this == EVENT || order.size() == dimord().size());
    }

    /** The axes or columns that a field of the same name labels. */
    List<String> labelled() {
        return this == EVENT ? List.of() : dimord().subList(1, dimord().size());
    }

    /** The fields that the data file repeats as HDF5 attributes. */
    List<String> headerFields() {
        return List.of(("dimord _version _log " + header).strip().split(" ", -1));
    }

    /** Whether an HDF5 attribute of the root repeats a field, in this release of Syncopy or in another. */
    boolean repeatsInHeader(String attribute) {
        return headerFields().contains(attribute)
                || attribute.equals("samplerate")
                || labelled().contains(attribute);
    }

    @Override
    public String toString() {
        return title;
    }
}
