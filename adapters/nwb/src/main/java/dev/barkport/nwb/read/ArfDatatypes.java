package dev.barkport.nwb.read;

import dev.barkport.model.Value;
import dev.barkport.nwb.read.view.SeriesView;
import dev.barkport.nwb.schema.NwbTypes;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;

/** ARF's codes for the source of data, by which the other formats tell spikes from events and sound from voltage. */
final class ArfDatatypes {

    static final String ATTRIBUTE = "datatype";
    static final Value SPIKE_TIMES = Value.of(1001);

    private static final Value ACOUSTIC = Value.of(1);
    private static final Value LOCAL_FIELD = Value.of(3);
    private static final Value CURRENT_CLAMP = Value.of(5);
    private static final Value VOLTAGE_CLAMP = Value.of(6);
    private static final Value WIDE_BAND = Value.of(23);

    private ArfDatatypes() {}

    /** The code of a sampled series, if its type tells. */
    static Optional<Value> of(SeriesView series, String containerType) throws IOException {
        String type = series.group().type();
        if (series.isElectrical()) {
            boolean local = containerType.equals(NwbTypes.LFP)
                    || series.group().name().toUpperCase(Locale.ROOT).contains(NwbTypes.LFP);
            return Optional.of(local ? LOCAL_FIELD : WIDE_BAND);
        }
        return switch (type) {
            case NwbTypes.ACOUSTIC_WAVEFORM_SERIES -> Optional.of(ACOUSTIC);
            case NwbTypes.CURRENT_CLAMP_SERIES, NwbTypes.I_ZERO_CLAMP_SERIES -> Optional.of(CURRENT_CLAMP);
            case NwbTypes.VOLTAGE_CLAMP_SERIES -> Optional.of(VOLTAGE_CLAMP);
            default -> Optional.empty();
        };
    }
}
