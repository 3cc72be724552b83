package dev.barkport.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Barkport;
import dev.barkport.model.Recording;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What a release wrote must read the same for good. Never change the files under testdata/compat, or their digests. */
class CompatibilityTest {
    static Stream<Arguments> frozen() throws IOException {
        List<Arguments> files = new ArrayList<>();
        for (String release : Run.names(TestFiles.testdata("compat"))) {
            Path folder = TestFiles.testdata("compat").resolve(release);
            for (String line : Files.readAllLines(folder.resolve("digests.txt"))) {
                String[] digestAndName = line.split(" ", 2);
                files.add(Arguments.of(folder.resolve(digestAndName[1]), digestAndName[0]));
            }
        }
        return files.stream();
    }

    @ParameterizedTest
    @MethodSource("frozen")
    void readsAsItDid(Path file, String digest) throws IOException {
        Barkport barkport = Barkport.load();
        try (Recording recording = barkport.open(file)) {
            assertThat(barkport.digest(recording)).isEqualTo(digest);
        }
        assertThat(Run.ok("validate", file).err()).doesNotContain("stale-hint");
    }

    /** The digest leaves origins out; they show when a recording goes back to its first format. */
    @ParameterizedTest
    @CsvSource({
        "1.0.0/v02.arf,bark/v02.bark",
        "1.0.0/dive.bark,tag/dive.bin",
        "1.0.0/transposed_overlap.arf,spy/transposed_overlap.spy",
        "1.0.0/chirp.bark,wav/chirp.wav",
        "1.0.0/jill.spy,arf/jill.arf"
    })
    void goesBackToItsOrigin(String file, String origin, @TempDir Path folder) throws IOException {
        Path name = TestFiles.testdata(origin).getFileName();
        Path direct = Files.createDirectory(folder.resolve("direct")).resolve(name);
        Run.ok("convert", TestFiles.testdata(origin), direct, "--no-sync");
        Run.ok("convert", TestFiles.testdata("compat/" + file), folder.resolve(name), "--no-sync");
        assertThat(TestFiles.contents(folder.resolve(name))).isEqualTo(TestFiles.contents(direct));
    }
}
