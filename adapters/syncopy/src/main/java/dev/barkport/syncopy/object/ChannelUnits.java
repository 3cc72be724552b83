package dev.barkport.syncopy.object;

import dev.barkport.common.Values;
import dev.barkport.model.Channel;
import dev.barkport.model.Sampled;
import dev.barkport.model.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The units and scales of an object's channels, as two keys of its {@code info} state
 * them. Syncopy itself has no field for either.
 *
 * @param units one per channel; empty if the key is missing or unusable
 * @param scales one per channel; empty if the key is missing or unusable
 */
public record ChannelUnits(List<String> units, List<Double> scales) {
    /** Adds the keys to a dictionary. {@code scale} is left out unless some channel has one. */
    public static Value.Mapping addTo(Value.Mapping user, List<Channel> channels) {
        Value.Mapping withUnits = user.with(
                ExportKeys.UNITS,
                Values.texts(channels.stream().map(Channel::units).toList()));
        if (channels.stream().allMatch(channel -> channel.scale() == null)) {
            return withUnits;
        }
        return withUnits.with(
                ExportKeys.SCALE,
                Value.of(channels.stream()
                        .map(channel -> Value.of(scaleOf(channel)))
                        .toList()));
    }

    /** What the dictionary of an object with so many channels states. */
    public static ChannelUnits of(Value.Mapping user, int channelCount) {
        List<Value> units = perChannel(user.get(ExportKeys.UNITS), channelCount, Value.Text.class);
        List<Value> scales = perChannel(user.get(ExportKeys.SCALE), channelCount, Value.Numeric.class);
        return new ChannelUnits(
                Values.texts(Value.of(units)),
                scales.stream()
                        .map(scale -> ((Value.Numeric) scale).doubleValue())
                        .toList());
    }

    /** People also write one value for all channels. */
    private static List<Value> perChannel(@Nullable Value stated, int channelCount, Class<? extends Value> kind) {
        if (stated != null && kind.isInstance(stated)) {
            return Collections.nCopies(channelCount, stated);
        }
        List<Value> items = Values.items(stated);
        return items.size() == channelCount && items.stream().allMatch(kind::isInstance) ? items : List.of();
    }

    /** The keys that are usable. */
    public List<String> keys() {
        List<String> keys = new ArrayList<>();
        if (!units.isEmpty()) {
            keys.add(ExportKeys.UNITS);
        }
        if (!scales.isEmpty()) {
            keys.add(ExportKeys.SCALE);
        }
        return keys;
    }

    /** Whether all channels have the same units and scale. */
    public boolean isUniform() {
        return Set.copyOf(units).size() <= 1 && Set.copyOf(scales).size() <= 1;
    }

    /** Gives what is stated to a dataset whose channels are the object's from {@code firstColumn} on. */
    public Sampled applyTo(Sampled sampled, int firstColumn) {
        List<Channel> channels = new ArrayList<>(sampled.channels());
        for (int i = 0; i < channels.size(); i++) {
            int column = firstColumn + i;
            if (column < units.size()) {
                channels.set(i, channels.get(i).withUnits(units.get(column)));
            }
            // A channel without a scale is listed with 1, and stays without one.
            if (column < scales.size() && scales.get(column) != scaleOf(channels.get(i))) {
                channels.set(i, channels.get(i).withScale(scales.get(column)));
            }
        }
        return channels.equals(sampled.channels()) ? sampled : sampled.withChannels(channels);
    }

    public static double scaleOf(Channel channel) {
        return Objects.requireNonNullElse(channel.scale(), 1.0);
    }
}
