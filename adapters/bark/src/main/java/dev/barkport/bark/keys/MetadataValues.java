package dev.barkport.bark.keys;

import dev.barkport.bark.spec.BarkKeys;
import dev.barkport.bark.yaml.BarkMetadata;
import dev.barkport.bark.yaml.YamlScalars;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.model.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the numbers and units in a dataset's metadata, and refuses what is neither. */
public final class MetadataValues {
    private MetadataValues() {}

    /** Turns text such as {@code 3e4}, which YAML 1.1 does not take for a number, into one where Bark wants a number. */
    public static BarkMetadata withNumbers(BarkMetadata metadata) {
        BarkMetadata repaired = metadata;
        for (String key : List.of(BarkKeys.SAMPLING_RATE, BarkKeys.OFFSET, BarkKeys.UNIT_SCALE, BarkKeys.N_CHANNELS)) {
            if (metadata.get(key) instanceof Value.Text text) {
                repaired = repaired.with(key, YamlScalars.asNumber(text));
            }
        }
        return repaired;
    }

    public static boolean isRate(@Nullable Value rate) {
        return rate instanceof Value.Numeric number
                && number.doubleValue() > 0
                && Double.isFinite(number.doubleValue());
    }

    /** Null if the value is absent or null. */
    static Value.@Nullable Numeric number(@Nullable Value value, String key, String place) throws BarkportException {
        if (value == null || value instanceof Value.Null) {
            return null;
        } else if (YamlScalars.asNumber(value) instanceof Value.Numeric number) {
            return number;
        }
        throw malformed(place, key, value + " is not a number", "write a plain number such as 30000 or 0.5");
    }

    /** Empty if unknown. */
    static String units(@Nullable Value value, String place) throws BarkportException {
        if (value instanceof Value.Sequence || value instanceof Value.Mapping) {
            throw malformed(
                    place, BarkKeys.UNITS, value + " is not the name of a unit", "write one such as s or uV, or null");
        }
        return value == null || value instanceof Value.Null ? "" : Values.text(value, value.toString());
    }

    public static BarkportException malformed(String place, String key, String problem, String remedy) {
        return new BarkportException("bad-metadata", place + "@" + key, problem, remedy);
    }
}
