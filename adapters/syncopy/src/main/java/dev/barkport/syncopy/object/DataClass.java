package dev.barkport.syncopy.object;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The classes of Syncopy's data objects. {@code toString()} gives Syncopy's name. */
@SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
public enum DataClass {
    ANALOG("AnalogData", List.of("time", "channel"), List.of("samplerate", "channel")),
    SPIKE("SpikeData", List.of("sample", "channel", "unit"), List.of("samplerate", "channel", "unit")),
    EVENT("EventData", List.of("sample", "eventid"), List.of("samplerate")),
    SPECTRAL("SpectralData", List.of("time", "taper", "freq", "channel"), List.of("samplerate", "channel", "freq")),
    CROSSSPECTRAL(
            "CrossSpectralData",
            List.of("time", "freq", "channel_i", "channel_j"),
            List.of("samplerate", "channel_i", "channel_j", "freq")),
    TIMELOCK("TimeLockData", List.of("time", "channel"), List.of());

    public static final String TIME = "time";
    public static final String SAMPLE = "sample";

    private final String className;
    private final List<String> dimord;
    private final List<String> headerFields;

    DataClass(String className, List<String> dimord, List<String> ownHeaderFields) {
        this.className = className;
        this.dimord = dimord;
        this.headerFields = Stream.concat(Stream.of("dimord", "_version", "_log"), ownHeaderFields.stream())
                .toList();
    }

    public static Optional<DataClass> ofName(String className) {
        return Arrays.stream(values())
                .filter(kind -> kind.className.equals(className))
                .findFirst();
    }

    static Optional<DataClass> ofFile(String name) {
        return Arrays.stream(values())
                .filter(kind -> name.endsWith(kind.extension()))
                .findFirst();
    }

    /** The extension without its dot. */
    public String lowerCaseName() {
        return name().toLowerCase(Locale.ROOT);
    }

    String extension() {
        return "." + lowerCaseName();
    }

    /** Whether the data has a row per event, so that {@code dimord} names columns instead of axes. */
    public boolean isDiscrete() {
        return this == SPIKE || this == EVENT;
    }

    /** The axes or columns in their usual order. */
    public List<String> dimord() {
        return dimord;
    }

    /** Whether Syncopy takes this order: the usual names once each, and for events any further columns. */
    public boolean allowsDimord(List<String> order) {
        return order.containsAll(dimord())
                && Set.copyOf(order).size() == order.size()
                && (this == EVENT || order.size() == dimord().size());
    }

    /** The axes or columns that a field of the same name labels. */
    public List<String> labelledAxes() {
        return this == EVENT ? List.of() : dimord().subList(1, dimord().size());
    }

    /** The fields that the data file repeats as HDF5 attributes. */
    List<String> headerFields() {
        return headerFields;
    }

    /** Whether an HDF5 attribute of the root repeats a field, in this release of Syncopy or in another. */
    public boolean repeatsInHeader(String attribute) {
        return headerFields().contains(attribute)
                || attribute.equals("samplerate")
                || labelledAxes().contains(attribute);
    }

    @Override
    public String toString() {
        return className;
    }
}
