package dev.barkport.phy;

import dev.barkport.format.Format;
import dev.barkport.testkit.ReaderContract;
import dev.barkport.testkit.TestFiles;
import java.nio.file.Path;
import java.util.List;

class PhyContractTest extends ReaderContract {
    @Override
    protected Format format() {
        return new PhyFormat();
    }

    @Override
    protected List<Path> examples() {
        return List.of(TestFiles.testdata("phy/sorted"));
    }
}
