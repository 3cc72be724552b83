package dev.barkport.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Barkport;
import dev.barkport.Settings;
import dev.barkport.model.Recording;
import dev.barkport.testkit.Foreign;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sorted spikes on their way into archives. */
class RigTest {
    private static final Barkport BARKPORT = Barkport.load();
    private static final Path SESSION = TestFiles.testdata("openephys/2024-05-01_06-00-00");
    private static final Path SORTED = TestFiles.testdata("phy/sorted");

    @TempDir
    Path folder;

    @Test
    void clustersAreUnitsWithTheirLabelsInSyncopy() throws IOException {
        Path target = folder.resolve("units.spy");
        BARKPORT.convert(SORTED, target, new Settings().verify(true));
        String script = "import json, sys; info = json.load(open(sys.argv[1]));"
                + " print(*map(':'.join, zip(info['unit'], info['info']['unit_attributes']['label'])))";
        assertThat(Foreign.python("json", "-c", script, target.resolve("units_spikes.spike.info"))
                        .strip())
                .isEqualTo("cluster_0:good cluster_3:noise cluster_4:mua cluster_5:unsorted");
    }

    @Test
    void spikesAreAppendedOnTheAxisOfTheArchiveItself() throws IOException {
        Path archive = folder.resolve("day.arf");
        BARKPORT.convert(SESSION, archive);
        Settings settings = new Settings()
                .append(true)
                .verify(true)
                .strict(true)
                .option("phy.recording", archive.toString())
                .option("phy.entry", "*recording2");
        BARKPORT.convert(SORTED, archive, settings);
        try (Recording read = BARKPORT.open(archive)) {
            assertThat(read.entries()).hasSize(2);
            assertThat(read.entries()
                            .get(1)
                            .events("Neuropix-PXI-100.ProbeA_cluster_4")
                            .startSeconds())
                    .containsExactly(0.004, 0.016);
        }
    }
}
