package dev.barkport.nwb;

import dev.barkport.format.Format;
import dev.barkport.testkit.Feature;
import dev.barkport.testkit.FormatContract;
import java.util.EnumSet;
import java.util.Set;

class NwbContractTest extends FormatContract {
    @Override
    protected Format format() {
        return new NwbFormat();
    }

    /** Columns of records and of opaque bytes come back too, but with a warning that pynwb shows only their bytes. */
    @Override
    protected Set<Feature> keeps() {
        return EnumSet.complementOf(EnumSet.of(Feature.COLUMN_TYPES));
    }
}
