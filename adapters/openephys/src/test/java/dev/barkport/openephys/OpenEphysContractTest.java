package dev.barkport.openephys;

import dev.barkport.format.Format;
import dev.barkport.testkit.ReaderContract;
import dev.barkport.testkit.TestFiles;
import java.nio.file.Path;
import java.util.List;

class OpenEphysContractTest extends ReaderContract {
    @Override
    protected Format format() {
        return new OpenEphysFormat();
    }

    @Override
    protected List<Path> examples() {
        return List.of(
                TestFiles.testdata("openephys/2019-03-04_10-15-00"),
                TestFiles.testdata("openephys/2024-05-01_06-00-00/Record Node 101/experiment1/recording1"));
    }
}
