package dev.barkport.syncopy;

import dev.barkport.format.Format;
import dev.barkport.testkit.Feature;
import dev.barkport.testkit.FormatContract;
import dev.barkport.testkit.TestFiles;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

class SpyContractTest extends FormatContract {
    @Override
    protected Format format() {
        return new SpyFormat();
    }

    @Override
    protected Set<Feature> keeps() {
        return EnumSet.allOf(Feature.class);
    }

    @Override
    protected List<Path> examples() {
        return List.of(TestFiles.testdata("spy/monkeyB_1.spy"), TestFiles.testdata("spy/transposed_overlap.spy"));
    }
}
