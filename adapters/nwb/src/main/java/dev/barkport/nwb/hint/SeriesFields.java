package dev.barkport.nwb.hint;

import dev.barkport.model.Attributes;
import dev.barkport.model.Channel;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import dev.barkport.nwb.schema.NwbNames;
import java.util.List;

/**
 * What a time series says of itself, apart from its data and times. The writer and the way back both turn it into a
 * dataset here, so that a hint is made for exactly what will be read.
 *
 * @param offset what is added to the scaled values
 */
public record SeriesFields(String description, String comments, double offset, double resolution) {
    public static final String NO_COMMENTS = "no comments";
    public static final double NO_RESOLUTION = -1;
    public static final String OFFSET = "value_offset";
    public static final String RESOLUTION = "resolution";

    /** A channel of a plain time series. */
    public static Channel channel(String unit, double conversion) {
        return Channel.of("", unit.equals(ExportNames.UNKNOWN) ? "" : unit)
                .withScale(conversion == 1 ? null : Double.valueOf(conversion));
    }

    /** One piece of the series, before its hint is applied. */
    public Sampled asRead(Samples samples, double rate, List<Channel> channels) {
        Attributes attributes = Attributes.NONE.with(NwbNames.DESCRIPTION, Value.of(description));
        if (!comments.equals(NO_COMMENTS)) {
            attributes = attributes.with(NwbNames.COMMENTS, Value.of(comments));
        }
        if (offset != 0) {
            attributes = attributes.with(OFFSET, Value.of(offset));
        }
        if (resolution != NO_RESOLUTION) {
            attributes = attributes.with(RESOLUTION, Value.of(resolution));
        }
        return new Sampled("", samples, Timebase.of(rate), channels, attributes);
    }
}
