package dev.barkport.arf.attribute;

import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The attributes that have a meaning in ARF, and the values they may take (specification, "Entries", "Dataset
 * attributes" and "Datatypes").
 */
public final class ArfSpec {
    public static final String FORMAT_ID = "arf";

    public static final String TIMESTAMP = "timestamp";
    public static final String UUID = "uuid";
    public static final String UNITS = "units";
    public static final String DATATYPE = "datatype";
    public static final String RATE = "sampling_rate";
    public static final String OFFSET = "offset";

    /** Not in the specification; Bark's tools put it there. */
    public static final String SCALE = "unit_scale";

    /** Not in the specification, which has no place for the names of channels. */
    public static final String CHANNEL_NAMES = "channel_names";

    /** Not in the specification; Bark states the units of an offset so. */
    public static final String OFFSET_UNITS = "offset_units";

    /** Not in the specification; early versions of Bark state the length of sampled data so. */
    public static final String N_SAMPLES = "n_samples";

    /** The attributes of a dataset that the model has fields for. */
    public static final List<String> DATASET_FIELDS = List.of(UNITS, RATE, OFFSET, SCALE, CHANNEL_NAMES);

    /** The optional attributes of an entry, which must be strings. */
    public static final List<String> ENTRY_TEXTS = List.of("animal", "experimenter", "protocol", "recuri");

    // Codes of the attribute datatype.
    public static final int UNDEFINED = 0;

    /** The codes of sampled data lie below this one. */
    public static final int EVENT = 1000;

    public static final int INTERVAL = 2000;

    /** The units of time by which events are recognised. Files that barkport wrote rely on this very set. */
    private static final Set<String> TIME_UNITS =
            Set.of(Timebase.SECONDS, Timebase.SAMPLES, "ms", "us", "µs", "μs", "ns");

    private ArfSpec() {}

    /** Whether these are the units that events must have, and that sampled data must not. */
    public static boolean isEventUnits(String units) {
        return units.equals(Timebase.SECONDS) || units.equals(Timebase.SAMPLES);
    }

    /** Also true of units such as {@code ms}, which some writers use. */
    public static boolean isTimeUnits(String units) {
        return TIME_UNITS.contains(units);
    }

    /** Whether event times can have this type. */
    public static boolean isTimeType(DataType type) {
        return type instanceof ElementType number && (number.isInteger() || number.isFloat());
    }

    public static boolean isRate(@Nullable Value stored) {
        return AttributeValues.scalar(stored) instanceof Value.Numeric rate
                && rate.doubleValue() > 0
                && Double.isFinite(rate.doubleValue());
    }

    /** Whether a value of {@link #N_SAMPLES} is a number other than this length. */
    public static boolean contradictsLength(@Nullable Value stored, long length) {
        return AttributeValues.scalar(stored) instanceof Value.Numeric count && !count.sameNumber(Value.of(length));
    }

    /** Whether this is a whole number from 0 up, in a type that holds every defined code. */
    public static boolean isDatatype(@Nullable Value stored) {
        return code(stored) >= 0
                && !(stored instanceof Value.Typed typed && typed.type().size() < 2);
    }

    /** The value of a {@code datatype} attribute, or -1. */
    public static long code(@Nullable Value stored) {
        double code = AttributeValues.scalar(stored) instanceof Value.Numeric number ? number.doubleValue() : -1;
        return code >= 0 && code == Math.rint(code) ? (long) code : -1;
    }

    public static boolean isText(Value stored) {
        return stored.plain() instanceof Value.Text;
    }
}
