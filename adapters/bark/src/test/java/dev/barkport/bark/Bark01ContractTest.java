package dev.barkport.bark;

import dev.barkport.format.Format;
import dev.barkport.testkit.Feature;
import dev.barkport.testkit.FormatContract;
import dev.barkport.testkit.TestFiles;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

class Bark01ContractTest extends FormatContract {
    @Override
    protected Format format() {
        return new BarkFormat();
    }

    @Override
    protected Set<Feature> keeps() {
        return EnumSet.allOf(Feature.class);
    }

    @Override
    protected List<Path> examples() {
        return Stream.of("v01", "v02", "edited")
                .map(name -> TestFiles.testdata("bark/" + name + ".bark"))
                .toList();
    }
}
