package dev.barkport.arf;

import dev.barkport.common.Values;
import dev.barkport.model.Content;
import dev.barkport.model.Events;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import java.util.List;
import java.util.Map;

/** What a stored dataset is, which ARF leaves to be told from its type, its shape and its attributes. */
enum Kind {
    SAMPLED,
    /** Simple events: an array of times. */
    TIMES,
    /** Complex events: records with a field {@code start}. */
    RECORDS,
    UNTIMED;

    /**
     * Tells the kind.
     *
     * @param foreign whether another program wrote the file, which may have spelled out the units of events
     */
    static Kind of(Map<String, Value> attributes, Content content, List<Long> shape, boolean foreign) {
        if (content instanceof Table table) {
            int start = table.indexOf(Events.START);
            return shape.size() == 1
                            && start >= 0
                            && Spec.isTimeType(table.columns().get(start).type())
                    ? RECORDS
                    : UNTIMED;
        }
        boolean hasRate = Spec.isRate(attributes.get(Spec.RATE));
        boolean timesFit = shape.size() == 1 && Spec.isTimeType(((Samples) content).type());
        if (timesFit && saysEvents(attributes, hasRate, foreign)) {
            return TIMES;
        }
        return hasRate && !shape.isEmpty() ? SAMPLED : UNTIMED;
    }

    /** The units decide, except that a code of sampled data overrules them, and a code of events stands in for them. */
    private static boolean saysEvents(Map<String, Value> attributes, boolean hasRate, boolean foreign) {
        long code = Spec.code(attributes.get(Spec.DATATYPE));
        String units = Values.text(Spelling.scalar(attributes.get(Spec.UNITS)), "");
        // With a rate and no code of events, 'seconds' may be what a time series measures.
        if (foreign && (!hasRate || code >= Spec.EVENT)) {
            units = Timebase.symbol(units);
        }
        if (code > Spec.UNDEFINED && code < Spec.EVENT) {
            return !hasRate && units.equals(Timebase.SECONDS);
        } else if (code >= Spec.EVENT) {
            return !hasRate || Spec.isTimeUnits(units);
        }
        return Spec.isEventUnits(units) || (!hasRate && Spec.isTimeUnits(units));
    }
}
