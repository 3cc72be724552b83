package dev.barkport.bark.spec;

import dev.barkport.model.Events;
import dev.barkport.model.Timebase;

/** The columns and units that have a meaning in a table, by the section "Event data" of Bark 0.1. */
public final class BarkColumns {
    /** The column in which labels stand, by convention. */
    public static final String LABEL = "name";

    private BarkColumns() {}

    public static boolean isTime(String columnName) {
        return columnName.equals(Events.START) || columnName.equals(Events.STOP);
    }

    /** Whether these are {@code s} or {@code samples}, the only units that Bark allows for times. */
    public static boolean isTimeUnit(String units) {
        return units.equals(Timebase.SECONDS) || units.equals(Timebase.SAMPLES);
    }
}
