package dev.barkport.nwb.read.view;

import dev.barkport.model.Samples;
import dev.barkport.model.Value;
import dev.barkport.nwb.schema.NwbNames;
import dev.barkport.nwb.schema.NwbTypes;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A {@code TimeSeries}, or any type that extends it. A value in {@link #unit} is data x {@link #conversion} x {@link
 * #channelConversion} + {@link #offset}. Soft links to the data and the timestamps of other series are followed.
 */
public final class SeriesView {

    /** Bounds the lists that describe channels, which are held in memory. */
    public static final int MAX_CHANNELS = 1 << 17;

    private final NwbObject group;
    private final @Nullable NwbObject data;
    private final @Nullable NwbObject timestamps;
    private final @Nullable NwbObject startingTime;

    private SeriesView(NwbObject group) throws IOException {
        this.group = group;
        this.data = group.dataset(NwbNames.DATA).orElse(null);
        this.timestamps = group.dataset(NwbNames.TIMESTAMPS).orElse(null);
        this.startingTime = group.dataset(NwbNames.STARTING_TIME).orElse(null);
    }

    /** Empty unless the object is a typed group with times, or with data that has a unit. */
    public static Optional<SeriesView> of(NwbObject group) throws IOException {
        if (group.type().isEmpty() || group.type().equals(NwbTypes.PROCESSING_MODULE)) {
            return Optional.empty();
        }
        SeriesView series = new SeriesView(group);
        boolean isSeries = series.timestamps != null
                || series.startingTime != null
                || !series.unit().isEmpty();
        return isSeries ? Optional.of(series) : Optional.empty();
    }

    public NwbObject group() {
        return group;
    }

    /** Empty if it is absent, lies in another file, or cannot be read. */
    public Optional<NwbObject> data() {
        return Optional.ofNullable(data);
    }

    /** The dataset that gives the time of each frame, in seconds. */
    public Optional<NwbObject> timestamps() {
        return Optional.ofNullable(timestamps);
    }

    /** The time of the first frame, in seconds; NaN if it is not stated. */
    public double startingTime() throws IOException {
        return group.memberValue(NwbNames.STARTING_TIME) instanceof Value.Numeric seconds
                ? seconds.doubleValue()
                : Double.NaN;
    }

    /** Frames per second; NaN if it is not stated. */
    public double rate() {
        return startingTime == null ? Double.NaN : startingTime.number(NwbNames.RATE, Double.NaN);
    }

    /** As it is spelled in the file; empty if it is not stated. */
    public String unit() {
        return data == null ? "" : data.text(NwbNames.UNIT);
    }

    public double conversion() {
        return data == null ? 1 : data.number(NwbNames.CONVERSION, 1);
    }

    public double offset() {
        return data == null ? 0 : data.number(NwbNames.OFFSET, 0);
    }

    /** A further factor for each channel; none if there are none. */
    public double[] channelConversion() throws IOException {
        Optional<Samples> factors = channelList(NwbNames.CHANNEL_CONVERSION);
        return factors.isPresent()
                ? factors.get().readDoubles(0, (int) factors.get().length())
                : new double[0];
    }

    /** Whether it names electrodes, as an {@code ElectricalSeries} does. */
    public boolean isElectrical() throws IOException {
        return group.children().containsKey(NwbNames.ELECTRODES);
    }

    /** For each channel, its row in the {@link #electrodeTablePath}; none if they are not stated. */
    public long[] electrodeRows() throws IOException {
        Optional<Samples> rows = channelList(NwbNames.ELECTRODES);
        if (rows.isEmpty()) {
            return new long[0];
        }
        // MatNWB may store the numbers as floats. No table has so many rows that a double could not tell them apart.
        return Arrays.stream(rows.get().readDoubles(0, (int) rows.get().length()))
                .mapToLong(row -> row == Math.rint(row) ? (long) row : -1)
                .toArray();
    }

    /** Where the table of its electrodes is; empty if that is not stated. */
    public String electrodeTablePath() throws IOException {
        return group.member(NwbNames.ELECTRODES)
                .map(region -> region.text(NwbNames.TABLE))
                .orElse("");
    }

    private Optional<Samples> channelList(String name) throws IOException {
        Optional<NwbObject> list = group.dataset(name).filter(dataset -> dataset.count() <= MAX_CHANNELS);
        return list.isPresent() ? list.get().vector() : Optional.empty();
    }
}
