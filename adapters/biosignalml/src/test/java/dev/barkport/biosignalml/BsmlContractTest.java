package dev.barkport.biosignalml;

import dev.barkport.format.Format;
import dev.barkport.testkit.Feature;
import dev.barkport.testkit.FormatContract;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

class BsmlContractTest extends FormatContract {
    @Override
    protected Format format() {
        return new BsmlFormat();
    }

    /** Every feature comes with a timestamp and a uuid, for which a stream has no place. */
    @Override
    protected Set<Feature> keeps() {
        return Set.of();
    }

    @Override
    protected List<Path> examples() {
        return List.of(BsmlFixtures.corpus("uniform"), BsmlFixtures.corpus("clock_dims"));
    }
}
