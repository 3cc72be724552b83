package dev.barkport.bark.keys;

import dev.barkport.bark.spec.BarkKeys;
import dev.barkport.bark.yaml.BarkMetadata;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.model.Attributes;
import dev.barkport.model.Channel;
import dev.barkport.model.Dataset;
import dev.barkport.model.Sampled;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The units, scales and attributes of channels and columns: as lists in 0.1, and under {@code columns} in 0.2. */
public final class ColumnDescriptions {
    private static final String NAME = "name";

    private static final Set<String> COLUMN_KEYS = Set.of(BarkKeys.UNITS, BarkKeys.UNIT_SCALE);
    private static final Set<String> CHANNEL_KEYS = Set.of(BarkKeys.UNITS, BarkKeys.UNIT_SCALE, NAME);

    private ColumnDescriptions() {}

    /** Adds the keys of 0.1: as lists with an item for each, or else as the single values of the first. */
    static void write(List<Channel> each, boolean lists, Map<String, Value> keys) {
        List<Value> units = new ArrayList<>();
        List<Value> scales = new ArrayList<>();
        for (Channel channel : lists ? each : each.subList(0, Math.min(1, each.size()))) {
            units.add(units(channel));
            scales.add(channel.scale() == null ? Value.Null.INSTANCE : Value.of(channel.scale()));
        }
        keys.put(BarkKeys.UNITS, units.size() == 1 ? units.get(0) : Value.of(units));
        if (Collections.frequency(scales, Value.Null.INSTANCE) < scales.size()) {
            keys.put(BarkKeys.UNIT_SCALE, scales.size() == 1 ? scales.get(0) : Value.of(scales));
        }
    }

    /** One entry of {@code columns}; only a channel has its name in there. */
    static Value write(Channel described, boolean named) {
        Map<String, Value> keys = new LinkedHashMap<>();
        if (named && !described.name().isEmpty()) {
            keys.put(NAME, Value.of(described.name()));
        }
        keys.put(BarkKeys.UNITS, units(described));
        if (described.scale() != null) {
            keys.put(BarkKeys.UNIT_SCALE, Value.of(described.scale()));
        }
        return Value.of(BarkMetadata.of(keys, described.attributes(), named ? CHANNEL_KEYS : COLUMN_KEYS)
                .values());
    }

    private static Value units(Channel channel) {
        return channel.units().isEmpty() ? Value.Null.INSTANCE : Value.of(channel.units());
    }

    /** Reads one entry of {@link BarkKeys#COLUMNS}. */
    static Channel read(@Nullable Value column, boolean named, String place) throws BarkportException {
        if (!(column == null || column instanceof Value.Null || column instanceof Value.Mapping)) {
            throw MetadataValues.malformed(
                    place, BarkKeys.COLUMNS, column + " does not describe a column", "write it like {units: s}");
        }
        BarkMetadata keys = new BarkMetadata(Values.mapping(column).entries(), Set.of());
        Channel plain = read(keys.get(BarkKeys.UNITS), keys.get(BarkKeys.UNIT_SCALE), place);
        Value name = named ? keys.get(NAME) : null;
        return new Channel(
                name == null ? "" : Values.text(name, name.toString()),
                plain.units(),
                plain.scale(),
                keys.attributes(named ? CHANNEL_KEYS : COLUMN_KEYS));
    }

    /** What the keys of 0.1 say of the column at an index; a list that is too short says nothing. */
    static Channel read(BarkMetadata metadata, int index, String place) throws BarkportException {
        return read(item(metadata.get(BarkKeys.UNITS), index), item(metadata.get(BarkKeys.UNIT_SCALE), index), place);
    }

    /**
     * Fills in what {@code columns} leaves open from the units and the scale of the whole dataset. The library's writers
     * leave every column's units null, and put those that their caller gives beside {@code columns}.
     *
     * @param count how many columns there are; a list of another length says nothing
     */
    static Channel completed(Channel own, BarkMetadata metadata, int index, int count) {
        if (hasListOfOtherLength(metadata, count)) {
            return own;
        }
        String units = Values.text(item(metadata.get(BarkKeys.UNITS), index), "");
        Channel channel = own.units().isEmpty() ? own.withUnits(units) : own;
        boolean sameUnits = units.isEmpty() || units.equals(channel.units());
        return sameUnits
                        && own.scale() == null
                        && item(metadata.get(BarkKeys.UNIT_SCALE), index) instanceof Value.Numeric scale
                ? channel.withScale(scale.doubleValue())
                : channel;
    }

    private static @Nullable Value item(@Nullable Value value, int index) {
        if (value instanceof Value.Sequence list) {
            return index < list.items().size() ? list.items().get(index) : null;
        }
        return value;
    }

    private static Channel read(@Nullable Value units, @Nullable Value scale, String place) throws BarkportException {
        Value.Numeric factor = MetadataValues.number(scale, BarkKeys.UNIT_SCALE, place);
        return new Channel(
                "", MetadataValues.units(units, place), factor == null ? null : factor.doubleValue(), Attributes.NONE);
    }

    /** Whether {@code units} or {@code unit_scale} is a list of another length. */
    static boolean hasListOfOtherLength(BarkMetadata metadata, int count) {
        return (metadata.get(BarkKeys.UNITS) instanceof Value.Sequence units
                        && units.items().size() != count)
                || (metadata.get(BarkKeys.UNIT_SCALE) instanceof Value.Sequence scales
                        && scales.items().size() != count);
    }

    /** Whether {@code columns} says only that the units are unknown. */
    static boolean areBlank(BarkMetadata metadata) {
        return columns(metadata)
                .allMatch(column -> Collections.frequency(column.entries().values(), Value.Null.INSTANCE)
                        == column.entries().size());
    }

    /** Whether the dataset's channels or columns have all that {@code units} or {@code unit_scale} states. */
    static boolean isApplied(String key, BarkMetadata metadata, Dataset dataset) {
        List<Channel> described = new ArrayList<>();
        if (dataset instanceof Sampled sampled) {
            described.addAll(sampled.channels());
        } else if (dataset.content() instanceof Table table) {
            table.columns()
                    .forEach(column ->
                            described.add(Channel.of("", column.units()).withScale(column.scale())));
        }
        Set<Value> applied = new HashSet<>(List.of(Value.Null.INSTANCE, Value.of("")));
        for (Channel channel : described) {
            if (key.equals(BarkKeys.UNITS)) {
                applied.add(Value.of(channel.units()));
            } else if (channel.scale() != null) {
                applied.addAll(List.of(Value.of(channel.scale()), Value.Numeric.of(channel.scale())));
            }
        }
        Value stated = metadata.get(key);
        return stated instanceof Value.Sequence list ? applied.containsAll(list.items()) : applied.contains(stated);
    }

    private static Stream<Value.Mapping> columns(BarkMetadata metadata) {
        return Values.mapping(metadata.get(BarkKeys.COLUMNS)).entries().values().stream()
                .map(Values::mapping);
    }

    /** Whether {@code units} or {@code unit_scale} is a list. */
    public static boolean hasLists(BarkMetadata metadata) {
        return metadata.get(BarkKeys.UNITS) instanceof Value.Sequence
                || metadata.get(BarkKeys.UNIT_SCALE) instanceof Value.Sequence;
    }
}
