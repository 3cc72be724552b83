package org.example.sig;

import dev.barkport.format.Format;
import dev.barkport.testkit.Feature;
import dev.barkport.testkit.FormatContract;
import java.util.Set;

class SigFormatTest extends FormatContract {
    @Override
    protected Format format() {
        return new SigFormat();
    }

    @Override
    protected Set<Feature> keeps() {
        return Set.of(
                Feature.SAMPLES,
                Feature.SEVERAL_DATASETS,
                Feature.SEVERAL_ENTRIES,
                Feature.ELEMENT_TYPES,
                Feature.SHAPES,
                Feature.ODD_NAMES);
    }
}
