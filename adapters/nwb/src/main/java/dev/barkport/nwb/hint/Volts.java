package dev.barkport.nwb.hint;

import dev.barkport.model.Channel;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** The factors that turn samples into the volts of an {@code ElectricalSeries}. */
public final class Volts {
    public static final String SYMBOL = "V";

    /** As NWB spells it. */
    public static final String UNIT = "volts";

    /** Symbols are matched in their own case, since MV is not mV; uv is a common slip that means nothing else. */
    private static final Map<String, Double> PER_VOLT =
            Map.of("V", 1.0, "mV", 1e3, "uV", 1e6, "uv", 1e6, "µV", 1e6, "μV", 1e6, "nV", 1e9);

    private static final Map<String, Double> WORDS =
            Map.of("volt", 1.0, "millivolt", 1e3, "microvolt", 1e6, "nanovolt", 1e9);

    private Volts() {}

    /** NaN if the channel is not measured in volts. */
    public static double factor(Channel channel) {
        String word = channel.units().strip().toLowerCase(Locale.ROOT).replaceFirst("s$", "");
        double perVolt = PER_VOLT.getOrDefault(channel.units().strip(), WORDS.getOrDefault(word, Double.NaN));
        return Objects.requireNonNullElse(channel.scale(), 1.0) / perVolt;
    }
}
