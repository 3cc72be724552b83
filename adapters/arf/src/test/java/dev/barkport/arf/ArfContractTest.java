package dev.barkport.arf;

import dev.barkport.format.Format;
import dev.barkport.testkit.Feature;
import dev.barkport.testkit.FormatContract;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

class ArfContractTest extends FormatContract {
    static List<Path> corpus() throws IOException {
        List<Path> files = new ArrayList<>(TestFiles.filesOf(TestFiles.testdata("arf")));
        files.add(TestFiles.testdata("song.arf"));
        return files;
    }

    @Override
    protected Format format() {
        return new ArfFormat();
    }

    @Override
    protected Set<Feature> keeps() {
        return EnumSet.allOf(Feature.class);
    }

    @Override
    protected List<Path> examples() throws IOException {
        return corpus();
    }
}
