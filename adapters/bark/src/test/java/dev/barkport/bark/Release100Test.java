package dev.barkport.bark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Trees that release 1.0.0 wrote, with names and units that are read differently now. The digests are its own. */
class Release100Test extends TreeFixture {
    private static final Path TREES = TestFiles.testdata("written-by-1.0.0/bark");

    static List<String> digestsAndNames() throws IOException {
        return Files.readAllLines(TREES.resolve("digests.txt"));
    }

    @ParameterizedTest
    @MethodSource("digestsAndNames")
    void readsAsItDid(String line) throws IOException {
        String[] digestAndName = line.split(" ", 2);
        root = TREES.resolve(digestAndName[1]);
        assertThat(BARKPORT.digest(read())).isEqualTo(digestAndName[0]);
        assertThat(notices()).doesNotContain("warning stale-hint");
    }

    @Test
    void bracketsAreEscapedOnceTheTreeIsWrittenAgain() throws IOException {
        BARKPORT.convert(TREES.resolve("edges-0.2.bark"), root, settings());
        assertThat(root.resolve("site %5B1%5D/mic%5B0%5D.dat")).exists();
    }
}
