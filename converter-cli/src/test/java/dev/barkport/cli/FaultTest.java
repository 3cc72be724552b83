package dev.barkport.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Barkport;
import dev.barkport.Settings;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.testkit.Recordings;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real processes, stopped while they write. */
@Timeout(300)
class FaultTest {
    @TempDir
    static Path sources;

    private static Path large;

    @TempDir
    Path folder;

    @BeforeAll
    static void writeManyEntries() throws IOException {
        large = sources.resolve("large.arf");
        Sampled pcm = Sampled.of("pcm", Recordings.synthetic(ElementType.INT16, 2000, List.of()), 20_000, "V");
        Barkport.load()
                .write(
                        Recording.of(IntStream.range(0, 1000)
                                .mapToObj(i -> Entry.of("e" + i, Instant.EPOCH, pcm))
                                .toArray(Node[]::new)),
                        large,
                        new Settings().sync(false));
    }

    /** Starts to replace a small recording at the target, and returns once the new one has begun to grow. */
    private Process startOverwriting(Path target) throws Exception {
        Run.ok("convert", TestFiles.testdata("song.arf"), target, "--no-sync");
        Process process = Run.start(sources.resolve("log"), "convert", large, target, "--overwrite", "--verify");
        Path staged = folder.resolve("." + target.getFileName() + ".barkport-staging/new")
                .resolve(target.getFileName());
        while (!Files.exists(staged)) {
            assertThat(process.isAlive())
                    .as(Files.readString(sources.resolve("log")))
                    .isTrue();
            Thread.sleep(1);
        }
        return process;
    }

    private void assertOldOrNew(Path target) {
        assertThat(Stream.of(TestFiles.testdata("song.arf"), large)
                        .map(whole -> Run.of("diff", whole, target).code()))
                .containsExactlyInAnyOrder(0, 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.bark", "out.arf"})
    void aRerunAfterAKillClearsWhatWasLeft(String name) throws Exception {
        Path target = folder.resolve(name);
        startOverwriting(target).destroyForcibly().waitFor();
        assertOldOrNew(target);
        Run.ok("convert", TestFiles.testdata("arf/jill.arf"), target, "--overwrite", "--no-sync");
        assertThat(Run.names(folder)).containsExactly(name);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void anInterruptedRunCleansUpItself() throws Exception {
        Process process = startOverwriting(folder.resolve("out.bark"));
        process.destroy();
        process.waitFor();
        assertOldOrNew(folder.resolve("out.bark"));
        assertThat(Run.names(folder)).containsExactly("out.bark");
    }

    @Test
    void aSecondProcessCannotDisturbTheFirst() throws Exception {
        Path target = folder.resolve("out.bark");
        Process first = startOverwriting(target);
        assertThat(Run.of("convert", TestFiles.testdata("arf/jill.arf"), target)
                        .expect(3)
                        .err())
                .containsAnyOf("another barkport", "target exists");
        assertThat(first.waitFor()).isZero();
        Run.ok("diff", large, target);
    }
}
