package dev.barkport.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Barkport;
import dev.barkport.Settings;
import dev.barkport.cli.output.Terminal;
import dev.barkport.format.BarkportException;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Makes the Nth change to the disk fail, for every N of a small conversion: once, and from then on for good. */
class FailingDiskTest {
    private static final Barkport BARKPORT = Barkport.load();

    @TempDir
    Path folder;

    private int runs;
    private Path source;
    private Path old;
    private Path whole;

    private static Recording recording(int value, int datasets) {
        Sampled pcm = Sampled.of("pcm", Samples.of(new short[] {1, 2, (short) value}), 1000, "V");
        return Recording.of(Entry.of("e", Instant.ofEpochSecond(1_500_000_000))
                .withMembers(List.of(pcm, pcm.withName("emg")).subList(0, datasets)));
    }

    private Path write(Recording recording, String place, String name) throws IOException {
        Path file = Files.createDirectories(folder.resolve(place)).resolve(name);
        BARKPORT.write(recording, file, new Settings().sync(false));
        return file;
    }

    @ParameterizedTest
    @CsvSource({
        "out.arf,true,1",
        "out.arf,false,1",
        "out.bark,true,1",
        "out.bark,false,1",
        "out.spy,true,1",
        "out.bin,true,1",
        "out.bsml,true,1",
        "out.wav,true,1",
        "out.wav,true,2"
    })
    void theTargetIsOldOrNewAndTheExitCodeSaysWhich(String name, boolean replaces, int datasets) throws IOException {
        source = write(recording(7, datasets), "source", "in.bark");
        Files.writeString(source.resolve("e/video.mp4"), "frames");
        old = replaces ? write(recording(3, 1), "old", name) : null;
        whole = write(recording(7, datasets), "whole", name);
        Map<String, ByteBuffer> sourceBefore = TestFiles.contents(source);

        List<String> changes = attempt(name, number -> false, true);
        assertThat(changes).contains("write", "flush", "rename", "delete");
        for (int n = 1; n <= changes.size(); n++) {
            int first = n;
            // A flush that fails must fail the run; only a failure to clean up may not.
            attempt(name, number -> number == first, !changes.get(n - 1).equals("flush"));
            attempt(name, number -> number >= first, !changes.get(n - 1).equals("flush"));
        }
        assertThat(TestFiles.contents(source)).isEqualTo(sourceBefore);
    }

    private List<String> attempt(String name, IntPredicate fails, boolean maySucceed) throws IOException {
        Path place = Files.createDirectory(folder.resolve("run" + runs++));
        Path target = old == null ? place.resolve(name) : TestFiles.copyInto(old, place);
        Path copy = place.resolve(name + ".files/e/video.mp4");
        FailingDisk disk = new FailingDisk(fails);

        Run run = convert(disk, target);

        String story = run + " after " + disk.changes();
        assertThat(run.code()).as(story).isIn(maySucceed ? List.of(0, 3, 4) : List.of(3, 4));
        if (run.code() != 3) {
            assertThat(TestFiles.contents(target)).as(story).isEqualTo(TestFiles.contents(whole));
            assertThat(copy).as(story).hasContent("frames");
            assertThat(run.err().contains("the target is the whole new one, but a power cut"))
                    .as(story)
                    .isEqualTo(run.code() == 4);
        } else if (old == null) {
            assertThat(target).as(story).doesNotExist();
        } else {
            Path kept = run.err().contains("could not be put back")
                    ? place.resolve("." + name + ".barkport-staging/old")
                    : target;
            assertThat(TestFiles.contents(kept)).as(story).isEqualTo(TestFiles.contents(old));
        }
        if (Files.exists(copy)) {
            assertThat(copy).as(story).hasContent("frames");
        }

        assertThat(convert(new FailingDisk(number -> false), target).code())
                .as("the run after %s", story)
                .isZero();
        assertThat(TestFiles.contents(target)).isEqualTo(TestFiles.contents(whole));
        assertThat(Run.names(place)).as(story).containsExactly(name, name + ".files");
        return disk.changes();
    }

    private Run convert(FailingDisk disk, Path target) throws IOException {
        try {
            BARKPORT.convert(
                    disk.wrap(source),
                    disk.wrap(target),
                    new Settings().overwrite(true).copyOtherFiles(true).threads(1));
            return new Run(0, "", "");
        } catch (BarkportException failure) {
            StringWriter err = new StringWriter();
            int code = Subcommand.report(failure, false, new Terminal(Writer.nullWriter(), err, false));
            return new Run(code, "", err.toString());
        }
    }
}
