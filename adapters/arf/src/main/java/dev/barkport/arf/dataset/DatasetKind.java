package dev.barkport.arf.dataset;

import dev.barkport.arf.attribute.ArfSpec;
import dev.barkport.arf.attribute.AttributeValues;
import dev.barkport.common.Values;
import dev.barkport.model.Events;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import java.util.Map;

/**
 * What a stored dataset is. ARF has no attribute for this: it follows from the type, the shape and the units
 * (specification, "Sampled data" and "Event data").
 */
public enum DatasetKind {
    SAMPLED,
    /** Simple events: an array of times. */
    TIMES,
    /** Complex events: records with a field {@code start}. */
    RECORDS,
    UNTIMED;

    /**
     * Tells the kind.
     *
     * @param foreign whether another program wrote the file, and so may have spelled out the units of events.
     *     barkport writes their symbols, and counts on other data not being taken for events
     */
    public static DatasetKind of(NativeDataset dataset, boolean foreign) {
        boolean oneAxis = dataset.shape().size() == 1;
        if (dataset.content() instanceof Table table) {
            int start = table.indexOf(Events.START);
            boolean hasTimes =
                    start >= 0 && ArfSpec.isTimeType(table.columns().get(start).type());
            return oneAxis && hasTimes ? RECORDS : UNTIMED;
        }
        boolean hasRate = ArfSpec.isRate(dataset.attributes().get(ArfSpec.RATE));
        boolean mayBeTimes = oneAxis && ArfSpec.isTimeType(((Samples) dataset.content()).type());
        if (mayBeTimes && saysEvents(dataset.attributes(), hasRate, foreign)) {
            return TIMES;
        }
        return hasRate && !dataset.shape().isEmpty() ? SAMPLED : UNTIMED;
    }

    /** Whether numbers are event times. The units decide, unless {@code datatype} has a code of sampled data or of events. */
    private static boolean saysEvents(Map<String, Value> attributes, boolean hasRate, boolean foreign) {
        long code = ArfSpec.code(attributes.get(ArfSpec.DATATYPE));
        String units = Values.text(AttributeValues.scalar(attributes.get(ArfSpec.UNITS)), "");
        // With a rate and no code of events, 'seconds' may be what a time series measures.
        if (foreign && (!hasRate || code >= ArfSpec.EVENT)) {
            units = Timebase.symbol(units);
        }
        if (code > ArfSpec.UNDEFINED && code < ArfSpec.EVENT) {
            return !hasRate && units.equals(Timebase.SECONDS);
        } else if (code >= ArfSpec.EVENT) {
            return !hasRate || ArfSpec.isTimeUnits(units);
        }
        return ArfSpec.isEventUnits(units) || (!hasRate && ArfSpec.isTimeUnits(units));
    }
}
