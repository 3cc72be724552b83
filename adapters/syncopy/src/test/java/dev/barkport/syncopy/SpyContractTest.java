package dev.barkport.syncopy;

import dev.barkport.format.Format;
import dev.barkport.testkit.Feature;
import dev.barkport.testkit.FormatContract;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SpyContractTest extends FormatContract {
    @Override
    protected Format format() {
        return new SpyFormat();
    }

    @Override
    protected Set<Feature> keeps() {
        return EnumSet.allOf(Feature.class);
    }

    /** Syncopy cannot follow a link into another file, so writing one gives a warning, though it comes back. */
    @Override
    @ParameterizedTest
    @EnumSource(value = Feature.class, mode = EnumSource.Mode.EXCLUDE, names = "GROUPS_AND_LINKS")
    public void keepsAFeatureOrGivesNotice(Feature feature, @TempDir Path folder) throws IOException {
        super.keepsAFeatureOrGivesNotice(feature, folder);
    }

    @Override
    protected List<Path> examples() {
        return List.of(TestFiles.testdata("spy/monkeyB_1.spy"), TestFiles.testdata("spy/transposed_overlap.spy"));
    }
}
