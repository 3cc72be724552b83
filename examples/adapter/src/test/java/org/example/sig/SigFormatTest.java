package org.example.sig;

import dev.barkport.format.Format;
import dev.barkport.testkit.Feature;
import dev.barkport.testkit.FormatContract;
import java.util.EnumSet;
import java.util.Set;

class SigFormatTest extends FormatContract {
    @Override
    protected Format format() {
        return new SigFormat();
    }

    @Override
    protected Set<Feature> keeps() {
        return EnumSet.complementOf(EnumSet.of(Feature.UNTIMED, Feature.GROUPS_AND_LINKS));
    }
}
