package dev.barkport.tag;

import dev.barkport.format.Format;
import dev.barkport.testkit.Feature;
import dev.barkport.testkit.FormatContract;
import dev.barkport.testkit.TestFiles;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

class TagContractTest extends FormatContract {
    @Override
    protected Format format() {
        return new TagFormat();
    }

    @Override
    protected Set<Feature> keeps() {
        return EnumSet.complementOf(EnumSet.of(
                Feature.SEVERAL_ENTRIES,
                Feature.LABELS,
                Feature.COLUMN_TYPES,
                Feature.EMPTY_PARTS,
                Feature.UNTIMED,
                Feature.GROUPS_AND_LINKS));
    }

    @Override
    protected List<Path> examples() {
        return Stream.of("dive", "clock_wraps", "dropped_buffer", "zero_tail", "power_cut")
                .map(name -> TestFiles.testdata("tag/" + name + ".bin"))
                .toList();
    }
}
