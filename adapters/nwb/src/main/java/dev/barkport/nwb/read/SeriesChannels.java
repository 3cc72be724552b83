package dev.barkport.nwb.read;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Channel;
import dev.barkport.model.Samples;
import dev.barkport.model.Value;
import dev.barkport.nwb.read.view.NwbObject;
import dev.barkport.nwb.read.view.SeriesView;
import dev.barkport.nwb.read.view.TableView;
import dev.barkport.nwb.schema.NwbNames;
import dev.barkport.nwb.schema.NwbTypes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Works out the names, units and scales of the channels of series. */
final class SeriesChannels {

    /** The symbols of the units that the schema fixes, and of their spellings before 2.1. */
    private static final Map<String, String> SYMBOLS = Map.of(
            "volts", "V", "volt", "V", "amperes", "A", "ampere", "A", "meters", "m", "meter", "m", "watts", "W", "watt",
            "W", "n/a", "");

    private static final List<String> SPATIAL_AXES = List.of("x", "y", "z");

    /**
     * Other formats repeat a channel's attributes in every dataset, and hold them all in memory. Beyond this many, an
     * electrode's location and group are in its table only.
     */
    private static final int MAX_ANNOTATED_CHANNELS = 16_384;

    /** A channel takes about 64 bytes, even in a series with no frames. Together they may have a quarter of the heap. */
    private static final long MAX_DISTINCT_CHANNELS = Runtime.getRuntime().maxMemory() / 256;

    private final Context context;

    /** By a table's path, a channel for each of its electrodes. */
    private final Map<String, List<Channel>> electrodeTables = new HashMap<>();

    /** Lets thousands of series from the same electrodes share one list. */
    private final Map<List<Channel>, List<Channel>> sharedLists = new HashMap<>();

    private long annotatedChannels;
    private long distinctChannels;

    SeriesChannels(Context context) {
        this.context = context;
    }

    /**
     * One for each of {@link Samples#channelCount}; empty, with a warning, if the factors do not fit the data.
     *
     * @param datasets how many the series is cut into
     */
    Optional<List<Channel>> of(SeriesView series, Samples samples, int datasets) throws IOException {
        // The second axis of a spike's snippet is its samples, unless there is a third.
        boolean hasChannelAxis =
                samples.frameShape().size() <= 1 && !series.group().type().equals(NwbTypes.SPIKE_EVENT_SERIES);
        double[] factors = series.channelConversion();
        boolean uniform = Arrays.stream(factors).distinct().count() <= 1;
        double[] scales = factors.length == 0
                ? new double[] {series.conversion()}
                : Arrays.stream(factors)
                        .map(factor -> factor * series.conversion())
                        .toArray();
        String fault = "";
        if (Arrays.stream(scales).anyMatch(scale -> scale == 0 || !Double.isFinite(scale))) {
            fault = "a conversion factor is 0 or no finite number";
        } else if (!uniform && !(hasChannelAxis && factors.length == samples.channelCount())) {
            fault = factors.length + " different factors cannot be the scales of data of the shape " + samples.shape();
        }
        if (!fault.isEmpty()) {
            context.warn(
                    "unapplied-conversion",
                    series.group().place(),
                    fault + ", so it has no units and no scale; the unit and the factors are carried as attributes");
            return Optional.empty();
        }
        String units = units(series);
        List<Channel> named = hasChannelAxis ? named(series, samples) : List.of();
        long wanted = (long) datasets * named.size();
        boolean annotated = annotatedChannels + wanted <= MAX_ANNOTATED_CHANNELS;
        annotatedChannels += annotated ? wanted : 0;
        List<Channel> channels = new ArrayList<>();
        for (int i = 0; i < samples.channelCount(); i++) {
            double scale = scales[uniform ? 0 : i];
            Channel channel = named.isEmpty() ? Channel.UNKNOWN : named.get(i);
            channels.add(new Channel(
                    channel.name(),
                    units,
                    scale == 1 ? null : scale,
                    annotated ? channel.attributes() : Attributes.NONE));
        }
        return Optional.of(shared(List.copyOf(channels), series));
    }

    private List<Channel> shared(List<Channel> channels, SeriesView series) throws BarkportException {
        List<Channel> known = sharedLists.putIfAbsent(channels, channels);
        if (known != null) {
            return known;
        }
        distinctChannels += channels.size();
        if (distinctChannels > MAX_DISTINCT_CHANNELS) {
            throw new BarkportException(
                    "limit",
                    series.group().place(),
                    "with this series, the file has over " + MAX_DISTINCT_CHANNELS + " channels",
                    "check that time is the first axis of its data; if so, allow more memory, as in BARKPORT_OPTS=-Xmx4g");
        }
        return channels;
    }

    /** The usual symbol of one of NWB's units; any other text as it is. */
    static String symbol(String unit) {
        return SYMBOLS.getOrDefault(unit.toLowerCase(Locale.ROOT), unit);
    }

    private String units(SeriesView series) {
        String units = symbol(series.unit());
        if (series.group().type().equals(NwbTypes.ELECTRICAL_SERIES) && !units.equals("V")) {
            context.warn(
                    "doubtful-unit",
                    series.group().place(),
                    "its unit is '" + units
                            + "' and is read so, but NWB fixes it to volts, which is what pynwb reports");
        }
        return units;
    }

    /** A channel with only a name and attributes for each column of the data; none if the file does not name them. */
    private List<Channel> named(SeriesView series, Samples samples) throws IOException {
        int count = samples.channelCount();
        if (series.group().type().equals(NwbTypes.SPATIAL_SERIES) && count > 1 && count <= SPATIAL_AXES.size()) {
            return SPATIAL_AXES.stream()
                    .limit(count)
                    .map(axis -> Channel.of(axis, ""))
                    .toList();
        }
        long[] rows = series.electrodeRows();
        if (rows.length == 0) {
            return List.of();
        }
        List<Channel> electrodes = electrodes(series);
        String fault;
        if (rows.length != count) {
            fault = "it has " + count + " channels, but names " + rows.length + " electrodes"
                    + (rows.length == samples.length() ? ", so time may not be its first axis as NWB demands" : "");
        } else if (Arrays.stream(rows).anyMatch(row -> row < 0 || row >= electrodes.size())) {
            fault = "its electrodes are not all among the " + electrodes.size() + " rows of their table";
        } else {
            return Arrays.stream(rows)
                    .mapToObj(row -> electrodes.get((int) row))
                    .toList();
        }
        context.warn("electrode-mismatch", series.group().place(), fault + "; the channels get no names");
        return List.of();
    }

    private List<Channel> electrodes(SeriesView series) throws IOException {
        String path = series.electrodeTablePath();
        List<Channel> electrodes = electrodeTables.get(path);
        if (electrodes == null) {
            Optional<NwbObject> group = series.group().find(path);
            Optional<TableView> table = group.isPresent() ? TableView.of(group.get()) : Optional.empty();
            boolean usable = table.isPresent() && table.get().length() <= SeriesView.MAX_CHANNELS;
            electrodes = usable ? channelsOf(table.get()) : List.of();
            electrodeTables.put(path, electrodes);
        }
        return electrodes;
    }

    /** Names may repeat from probe to probe, so they need not be unique in the table. */
    private static List<Channel> channelsOf(TableView table) throws IOException {
        List<String> names = table.readTexts(NwbNames.CHANNEL_NAME);
        if (names.isEmpty()) {
            names = table.readRowNames("label", NwbNames.ID).orElse(List.of());
        }
        List<String> locations = table.readTexts(NwbNames.LOCATION);
        List<String> groups = table.readTexts(NwbNames.GROUP_NAME);
        List<Channel> channels = new ArrayList<>();
        for (int row = 0; row < table.length(); row++) {
            Metadata attributes = new Metadata()
                    .add(NwbNames.LOCATION, Value.of(locations.isEmpty() ? "" : locations.get(row)))
                    .add(NwbNames.GROUP_NAME, Value.of(groups.isEmpty() ? "" : groups.get(row)));
            channels.add(new Channel(names.isEmpty() ? "" : names.get(row), "", null, attributes.toAttributes()));
        }
        return channels;
    }
}
