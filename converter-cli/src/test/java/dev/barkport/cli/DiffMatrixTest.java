package dev.barkport.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Barkport;
import dev.barkport.Settings;
import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The smallest changes are caught in every format. */
@ParameterizedClass
@MethodSource("dev.barkport.cli.MatrixTest#formats")
class DiffMatrixTest {
    private static final Barkport BARKPORT = Barkport.load();
    private static final int MARK = 0x12345678;
    private static final Sampled PCM = Sampled.of("pcm", Samples.of(new int[] {1, 2, 3, MARK, 5}), 100, "V");
    private static final Events MARKS = Events.of("marks", 0.01, 0.02, 0.03);

    private final String format;

    @TempDir
    Path folder;

    DiffMatrixTest(String format) {
        this.format = format;
    }

    private Path write(String stem, String id, Node... members) throws IOException {
        Path path = MatrixTest.named(folder, stem, id);
        BARKPORT.write(
                Recording.of(Entry.of("e", Instant.EPOCH, members)),
                path,
                new Settings().option("nwb.compression", "none").allowLoss(true).sync(false));
        return path;
    }

    @Test
    void aFlippedBitOnDisk() throws IOException {
        Path original = write("a", format, PCM, MARKS);
        Path copy = TestFiles.copyInto(original, folder.resolve("copy"));
        Run.ok("diff", original, copy);
        for (Path file : TestFiles.filesOf(copy)) {
            Files.writeString(file, Files.readString(file, ISO_8859_1).replace("xV4\022", "yV4\022"), ISO_8859_1);
        }
        if (format.equals("spy") || format.equals("bsml")) {
            assertThat(Run.of("diff", original, copy).expect(3).err()).containsAnyOf("checksum", "SHA-1");
        }
        Path flipped = format.equals("bsml")
                ? write("b", format, PCM.withSamples(Samples.of(new int[] {1, 2, 3, MARK + 1, 5})), MARKS)
                : copy;
        assertThat(Run.of("diff", original, flipped, "-Ospy.checksum=ignore")
                        .expect(1)
                        .out())
                .contains("e/pcm: first differs at frame 3: " + MARK + " vs " + (MARK + 1));
    }

    @Test
    void aChangedAttribute() throws IOException {
        // A stream holds no attributes, so there the difference is to the recording that it was made from.
        Path first = write(
                "a",
                format.equals("bsml") ? "arf" : format,
                PCM.withAttributes(Attributes.NONE.with("gain", Value.of(1))));
        Path second = write("b", format, PCM.withAttributes(Attributes.NONE.with("gain", Value.of(2))));
        assertThat(Run.of("diff", first, second).expect(1).out())
                .contains("e/pcm@gain: attribute: 1 vs " + (format.equals("bsml") ? "none" : "2"));
    }

    @Test
    void aDroppedEvent() throws IOException {
        // Likewise, WAV holds no events.
        Path first = write("a", format.equals("wav") ? "arf" : format, PCM, MARKS);
        Path second = write("b", format, PCM, Events.of("marks", 0.01, 0.03));
        assertThat(Run.of("diff", first, second).expect(1).out())
                .contains(
                        format.equals("wav")
                                ? "e/marks: only in the first"
                                : "e/marks: first differs at row 1, column start: 0.02 vs 0.03");
    }

    @Test
    void aChangedRate() throws IOException {
        assertThat(Run.of("diff", write("a", format, PCM), write("b", format, PCM.withTimebase(Timebase.of(125))))
                        .expect(1)
                        .out())
                .containsPattern("e/pcm: rate: 100(\\.0)? vs 125");
    }
}
