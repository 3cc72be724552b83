package dev.barkport.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.barkport.Barkport;
import dev.barkport.Settings;
import dev.barkport.testkit.Foreign;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** NWB files of other programs go on to the other archive formats, with the values that h5py reads in them. */
class ForeignNwbTest {

    @TempDir
    Path folder;

    @Test
    void aFileFromPynwb() throws IOException {
        assertConverted(List.of(TestFiles.testdata("nwb/pynwb.nwb")));
    }

    @Test
    void thePublicFiles() throws IOException {
        Path corpus = TestFiles.testdata("../../shared/corpus/public/nwb").normalize();
        assumeTrue(Files.isDirectory(corpus), "needs the public NWB files in " + corpus);
        assertConverted(TestFiles.filesOf(corpus).stream()
                .filter(file -> file.toString().endsWith(".nwb"))
                .toList());
    }

    private void assertConverted(List<Path> sources) throws IOException {
        Barkport barkport = Barkport.load();
        List<Object> arguments = new ArrayList<>(List.of("src/test/python/holds_nwb.py"));
        for (Path source : sources) {
            String stem = "copy" + arguments.size();
            for (String extension : List.of(".arf", ".bark", ".spy")) {
                barkport.convert(source, folder.resolve(stem + extension), new Settings().verify(true));
            }
            arguments.addAll(List.of(source, folder.resolve(stem + ".arf")));
        }
        assertThat(Foreign.python("h5py", arguments.toArray()).lines()).hasSameSizeAs(sources);
    }
}
