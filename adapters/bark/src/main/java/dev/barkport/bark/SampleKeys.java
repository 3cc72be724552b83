package dev.barkport.bark;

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

/** The metadata of raw samples. */
final class SampleKeys {
    static final String RAW = "rawbinary";
    static final String DTYPE = "dtype";
    static final String CHANNELS = "n_channels";

    /** In no specification, but the 0.1 library writes it. It stays an attribute. */
    static final String LENGTH = "n_samples";

    private SampleKeys() {}

    /** Whether a value of {@link #LENGTH} is a number other than that of the frames. */
    static boolean contradictsLength(@Nullable Value stated, Samples samples) {
        return stated != null
                && YamlScalars.asNumber(stated.plain()) instanceof Value.Numeric count
                && !count.sameNumber(Value.of(samples.length()));
    }

    /** What one frame of a file consists of. */
    record Frame(NumpyType dtype, int values) {
        static final Frame BYTE = new Frame(new NumpyType(ElementType.UINT8, false), 1);

        long bytes() {
            return (long) values * dtype.type().size();
        }
    }

    static void write(Dataset dataset, MetaFile metaFile, Map<String, Value> keys) {
        Samples samples = (Samples) dataset.content();
        List<Channel> channels = new ArrayList<>();
        if (dataset instanceof Sampled sampled) {
            sampled.channels().forEach(channel -> channels.add(withoutTimeUnits(channel)));
        }
        if (metaFile == MetaFile.V0_2 && samples.valuesPerFrame() <= Limits.COLUMNS) {
            Map<String, Value> columns = new LinkedHashMap<>();
            for (int i = 0; i < samples.valuesPerFrame(); i++) {
                Channel channel = channels.isEmpty() ? Channel.UNKNOWN : channels.get(i % channels.size());
                columns.put(Integer.toString(i), Descriptions.write(channel, true));
            }
            keys.put(DTYPE, Value.of(new NumpyType(samples.type(), false).toString()));
            keys.put(DatasetKeys.COLUMNS, Value.of(columns));
            return;
        }
        keys.put(DatasetKeys.FILETYPE, Value.of(RAW));
        keys.put(DTYPE, Value.of(samples.type().toString()));
        keys.put(CHANNELS, Value.of(samples.valuesPerFrame()));
        if (!channels.isEmpty()) {
            Channel first = channels.get(0);
            boolean differ = !channels.stream()
                    .allMatch(channel ->
                            channel.units().equals(first.units()) && Objects.equals(channel.scale(), first.scale()));
            Descriptions.write(channels, differ, keys);
        }
    }

    /** To Bark, these units mark events. */
    private static Channel withoutTimeUnits(Channel channel) {
        return TableKeys.isTimeUnit(channel.units())
                ? new Channel(channel.name(), "", channel.scale(), channel.attributes())
                : channel;
    }

    static boolean hasNumberedColumns(Metadata metadata) {
        Value.Mapping columns = Values.mapping(metadata.get(DatasetKeys.COLUMNS));
        return (columns.get("0") != null || columns.get("1") != null) && columns.get(Events.START) == null;
    }

    static Frame frame(Metadata metadata, String place) throws BarkportException {
        Value dtype = metadata.get(DTYPE);
        NumpyType type = NumpyType.parse(Values.text(dtype, "").strip())
                .orElseThrow(() -> DatasetKeys.malformed(
                        place,
                        DTYPE,
                        dtype == null ? "sampled data has no dtype" : dtype + " is not a numeric type of known size",
                        "give one such as int16 or <f4"));
        return new Frame(type, channelCount(metadata, place));
    }

    private static int channelCount(Metadata metadata, String place) throws BarkportException {
        Value.Numeric stated = DatasetKeys.number(metadata.get(CHANNELS), CHANNELS, place);
        if (hasNumberedColumns(metadata)) {
            Set<String> keys =
                    Values.mapping(metadata.get(DatasetKeys.COLUMNS)).entries().keySet();
            for (int i = 0; i < keys.size(); i++) {
                if (!keys.contains(Integer.toString(i))) {
                    throw DatasetKeys.malformed(
                            place,
                            DatasetKeys.COLUMNS,
                            "there is no column " + i,
                            "number the channels from 0, with no gap");
                }
            }
            if (stated != null && !stated.sameNumber(Value.of(keys.size()))) {
                throw DatasetKeys.malformed(
                        place,
                        CHANNELS,
                        "it says " + stated + ", but 'columns' describes " + keys.size() + " channels",
                        "correct one of them");
            }
            return keys.size();
        } else if (stated == null) {
            throw DatasetKeys.malformed(
                    place,
                    CHANNELS,
                    "neither 'n_channels' nor 'columns' says how many channels there are",
                    "add one of them");
        }
        int count = (int) stated.doubleValue();
        if (count < 0 || !stated.sameNumber(Value.of(count))) {
            throw DatasetKeys.malformed(place, CHANNELS, stated + " is not a number of channels", "correct it");
        }
        return count;
    }

    /** The channels of these samples; with more than two axes, the first value's description serves for all. */
    static List<Channel> describe(Samples samples, Metadata metadata, String place) throws BarkportException {
        return describe(samples.valuesPerFrame(), samples.channelCount(), metadata, place);
    }

    static List<Channel> describe(int values, int count, Metadata metadata, String place) throws BarkportException {
        boolean numbered = hasNumberedColumns(metadata);
        if (!numbered && !Descriptions.hasLists(metadata)) {
            return Collections.nCopies(count, Descriptions.read(metadata, 0, place));
        } else if (!numbered && Descriptions.miscounts(metadata, values)) {
            throw DatasetKeys.malformed(
                    place,
                    DatasetKeys.UNITS,
                    "a list of units or scales does not have " + values + " items",
                    "give one per channel, or one value for all");
        }
        Value.Mapping columns = Values.mapping(metadata.get(DatasetKeys.COLUMNS));
        List<Channel> channels = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Channel channel = numbered
                    ? Descriptions.completed(
                            Descriptions.read(columns.get(Integer.toString(i)), true, place), metadata, i, values)
                    : Descriptions.read(metadata, i, place);
            // Thousands of entries with hundreds of like channels each must fit in memory.
            channels.add(i > 0 && channel.equals(channels.get(i - 1)) ? channels.get(i - 1) : channel);
        }
        return channels;
    }
}
