package dev.barkport.bark.keys;

import dev.barkport.bark.spec.BarkColumns;
import dev.barkport.bark.spec.BarkKeys;
import dev.barkport.bark.spec.BarkLimits;
import dev.barkport.bark.spec.MetadataFileKind;
import dev.barkport.bark.yaml.BarkMetadata;
import dev.barkport.bark.yaml.YamlScalars;
import dev.barkport.common.NumpyType;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.model.Channel;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The metadata of raw samples, by the section "Sampled data" of both specifications. */
public final class SampleKeys {

    private SampleKeys() {}

    /** Whether a value of {@link BarkKeys#N_SAMPLES} is a number other than that of the frames. */
    public static boolean contradictsLength(@Nullable Value stated, Samples samples) {
        return stated != null
                && YamlScalars.asNumber(stated.plain()) instanceof Value.Numeric count
                && !count.sameNumber(Value.of(samples.length()));
    }

    /** What one frame of a file consists of. */
    public record FrameFormat(NumpyType dtype, int values) {
        public static final FrameFormat BYTE = new FrameFormat(new NumpyType(ElementType.UINT8, false), 1);

        public long bytes() {
            return (long) values * dtype.type().size();
        }
    }

    /** Adds the keys that describe the samples of a dataset. */
    static void write(Dataset dataset, MetadataFileKind metaFile, Map<String, Value> keys) {
        Samples samples = (Samples) dataset.content();
        List<Channel> channels = new ArrayList<>();
        if (dataset instanceof Sampled sampled) {
            sampled.channels().forEach(channel -> channels.add(withoutTimeUnits(channel)));
        }
        if (metaFile == MetadataFileKind.V0_2 && samples.valuesPerFrame() <= BarkLimits.COLUMNS) {
            Map<String, Value> columns = new LinkedHashMap<>();
            for (int i = 0; i < samples.valuesPerFrame(); i++) {
                Channel channel = channels.isEmpty() ? Channel.UNKNOWN : channels.get(i % channels.size());
                columns.put(Integer.toString(i), ColumnDescriptions.write(channel, true));
            }
            keys.put(BarkKeys.DTYPE, Value.of(new NumpyType(samples.type(), false).toString()));
            keys.put(BarkKeys.COLUMNS, Value.of(columns));
            return;
        }
        keys.put(BarkKeys.FILETYPE, Value.of(BarkKeys.FILETYPE_RAW));
        keys.put(BarkKeys.DTYPE, Value.of(samples.type().toString()));
        keys.put(BarkKeys.N_CHANNELS, Value.of(samples.valuesPerFrame()));
        if (!channels.isEmpty()) {
            Channel first = channels.get(0);
            boolean differ = !channels.stream()
                    .allMatch(channel ->
                            channel.units().equals(first.units()) && Objects.equals(channel.scale(), first.scale()));
            ColumnDescriptions.write(channels, differ, keys);
        }
    }

    /** Bark tells events by the units {@code s} and {@code samples}, so a channel has those in the hint only. */
    private static Channel withoutTimeUnits(Channel channel) {
        return BarkColumns.isTimeUnit(channel.units()) ? channel.withUnits("") : channel;
    }

    /** Whether {@code columns} describes channels by their numbers, as in 0.2. */
    public static boolean hasNumberedColumns(BarkMetadata metadata) {
        Value.Mapping columns = Values.mapping(metadata.get(BarkKeys.COLUMNS));
        return (columns.get("0") != null || columns.get("1") != null) && columns.get(Events.START) == null;
    }

    public static FrameFormat frame(BarkMetadata metadata, String place) throws BarkportException {
        Value dtype = metadata.get(BarkKeys.DTYPE);
        NumpyType type = NumpyType.parse(Values.text(dtype, "").strip())
                .orElseThrow(() -> MetadataValues.malformed(
                        place,
                        BarkKeys.DTYPE,
                        dtype == null ? "sampled data has no dtype" : dtype + " is not a numeric type of known size",
                        "give one such as int16 or <f4"));
        return new FrameFormat(type, channelCount(metadata, place));
    }

    private static int channelCount(BarkMetadata metadata, String place) throws BarkportException {
        Value.Numeric stated = MetadataValues.number(metadata.get(BarkKeys.N_CHANNELS), BarkKeys.N_CHANNELS, place);
        if (hasNumberedColumns(metadata)) {
            Set<String> keys =
                    Values.mapping(metadata.get(BarkKeys.COLUMNS)).entries().keySet();
            for (int i = 0; i < keys.size(); i++) {
                if (!keys.contains(Integer.toString(i))) {
                    throw MetadataValues.malformed(
                            place,
                            BarkKeys.COLUMNS,
                            "there is no column " + i,
                            "number the channels from 0, with no gap");
                }
            }
            if (stated != null && !stated.sameNumber(Value.of(keys.size()))) {
                throw MetadataValues.malformed(
                        place,
                        BarkKeys.N_CHANNELS,
                        "it says " + stated + ", but 'columns' describes " + keys.size() + " channels",
                        "correct one of them");
            }
            return keys.size();
        } else if (stated == null) {
            throw MetadataValues.malformed(
                    place,
                    BarkKeys.N_CHANNELS,
                    "neither 'n_channels' nor 'columns' says how many channels there are",
                    "add one of them");
        }
        int count = (int) stated.doubleValue();
        if (count < 0 || !stated.sameNumber(Value.of(count))) {
            throw MetadataValues.malformed(
                    place, BarkKeys.N_CHANNELS, stated + " is not a number of channels", "correct it");
        }
        return count;
    }

    /** The channels of these samples; with more than two axes, the first value's description serves for all. */
    static List<Channel> describe(Samples samples, BarkMetadata metadata, String place) throws BarkportException {
        return describe(samples.valuesPerFrame(), samples.channelCount(), metadata, place);
    }

    public static List<Channel> describe(int values, int count, BarkMetadata metadata, String place)
            throws BarkportException {
        boolean numbered = hasNumberedColumns(metadata);
        if (!numbered && !ColumnDescriptions.hasLists(metadata)) {
            return Collections.nCopies(count, ColumnDescriptions.read(metadata, 0, place));
        } else if (!numbered && ColumnDescriptions.hasListOfOtherLength(metadata, values)) {
            throw MetadataValues.malformed(
                    place,
                    BarkKeys.UNITS,
                    "a list of units or scales does not have " + values + " items",
                    "give one per channel, or one value for all");
        }
        Value.Mapping columns = Values.mapping(metadata.get(BarkKeys.COLUMNS));
        List<Channel> channels = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Channel channel = numbered
                    ? ColumnDescriptions.completed(
                            ColumnDescriptions.read(columns.get(Integer.toString(i)), true, place), metadata, i, values)
                    : ColumnDescriptions.read(metadata, i, place);
            // Thousands of entries with hundreds of like channels each must fit in memory.
            channels.add(i > 0 && channel.equals(channels.get(i - 1)) ? channels.get(i - 1) : channel);
        }
        return channels;
    }
}
