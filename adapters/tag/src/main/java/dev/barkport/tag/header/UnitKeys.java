package dev.barkport.tag.header;

import dev.barkport.format.Context;
import dev.barkport.model.Attributes;
import dev.barkport.model.Channel;
import dev.barkport.model.Dataset;
import dev.barkport.model.Sampled;
import dev.barkport.model.Value;
import java.util.List;

/**
 * The keys {@code units} and {@code unit_scale} of a device. The specification does not define them, so they are
 * attributes like any {@link CustomKeys}, but whoever adds them means them to describe the samples.
 */
public final class UnitKeys {
    private static final String UNITS = "units";
    private static final String SCALE = "unit_scale";

    private UnitKeys() {}

    /** Whether the dataset has units or scales of its own, and these keys say something else. */
    public static boolean contradict(Attributes keys, Dataset dataset) {
        return dataset instanceof Sampled sampled
                && sampled.channels().stream()
                        .anyMatch(channel -> !channel.units().isEmpty() || channel.scale() != null)
                && !unapplied(keys, sampled).isEmpty();
    }

    /** The dataset's attributes, without those that would contradict its channels if they were keys of its device. */
    public static Attributes agreeingAttributes(Dataset dataset) {
        Attributes attributes = dataset.attributes();
        return contradict(attributes, dataset) ? attributes.without(UNITS).without(SCALE) : attributes;
    }

    /** Warns of each key that the channels do not follow; {@code --set} calls the dataset {@code datasetPath}. */
    public static void report(TagDevice device, Sampled dataset, String datasetPath, String place, Context context) {
        String instead = contradict(CustomKeys.of(device), dataset) ? ", and the hint's units and scales are used" : "";
        for (String key : unapplied(CustomKeys.of(device), dataset)) {
            String setting = datasetPath + "@" + key;
            if (!context.userSets(setting)) {
                context.warn(
                        "unapplied-units",
                        place,
                        "the header gives " + key + " as " + device.json().get(key) + ", but the format defines no such"
                                + " key, so it is only kept as an attribute" + instead
                                + "; to apply it, give its value with --set '"
                                + setting.replace("'", "'\\''") + "=VALUE'");
            }
        }
    }

    private static List<String> unapplied(Attributes keys, Sampled dataset) {
        return keys.values().entrySet().stream()
                .filter(key -> key.getKey().equals(UNITS) || key.getKey().equals(SCALE))
                .filter(key -> !dataset.channels().stream()
                        .allMatch(channel ->
                                follows(channel, key.getKey(), key.getValue().plain())))
                .map(key -> key.getKey())
                .toList();
    }

    private static boolean follows(Channel channel, String key, Value value) {
        if (value instanceof Value.Null) {
            return true;
        } else if (key.equals(UNITS)) {
            return value.equals(Value.of(channel.units()));
        }
        Double scale = channel.scale();
        return value instanceof Value.Numeric number && number.doubleValue() == (scale == null ? 1 : scale);
    }
}
