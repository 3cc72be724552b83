package dev.barkport.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.barkport.Barkport;
import dev.barkport.Settings;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Format;
import dev.barkport.format.Notice;
import dev.barkport.model.Content;
import dev.barkport.model.Dataset;
import dev.barkport.model.Recording;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The tests that a format must pass if it is only read. One that is also written extends {@link FormatContract}. */
public abstract class ReaderContract {
    /** Damage may declare more data than anyone can read, which is no fault of the reader. */
    private static final long MAX_READ = 1 << 16;

    protected ReaderContract() {}

    protected abstract Format format();

    /** Small, undamaged files or folders. */
    protected abstract List<Path> examples() throws IOException;

    @Test
    public void isFoundAsAService() {
        assertThat(Barkport.load().formats()).extracting(Format::id).contains(format().id());
    }

    @Test
    public void recognizesAndReadsItsExamples() throws IOException {
        for (Path example : examples()) {
            assertThat(format().detect(example)).as("%s", example).isNotEqualTo(Format.Match.NO);
            assertThat(format().files(example)).isNotEmpty().allMatch(Files::isRegularFile);
            assertThat(Barkport.of(format()).validate(example, new Settings())).noneMatch(Notice::isFault);
        }
    }

    @Test
    public void claimsNoForeignFile(@TempDir Path folder) throws IOException {
        assertThat(format().detect(folder)).isEqualTo(Format.Match.NO);
        assertThat(format().detect(Files.writeString(folder.resolve("notes"), "plain words")))
                .isEqualTo(Format.Match.NO);
    }

    @TestFactory
    public Stream<DynamicTest> endsInAResultOrAClearErrorOnDamagedInput(@TempDir Path folder) throws IOException {
        return damageTests(format(), Barkport.of(format()), examples(), folder);
    }

    static Stream<DynamicTest> damageTests(Format format, Barkport barkport, List<Path> examples, Path folder) {
        return IntStream.range(0, 150 * FormatContract.ROUNDS)
                .mapToObj(seed -> dynamicTest("seed " + seed, () -> {
                    Random random = new Random(seed * 7919L);
                    Path damaged =
                            TestFiles.copyInto(examples.get(seed % examples.size()), folder.resolve("seed" + seed));
                    List<Path> files = TestFiles.filesOf(damaged);
                    Path file = files.get(random.nextInt(files.size()));
                    Files.write(file, FileDamage.of(Files.readAllBytes(file), random));
                    assertTimeoutPreemptively(Duration.ofMinutes(2), () -> readDamaged(format, barkport, damaged));
                }));
    }

    private static void readDamaged(Format format, Barkport barkport, Path damaged) throws IOException {
        format.detect(damaged);
        Settings lenient = new Settings().from(format.id()).allowLoss(true);
        try (Recording read = barkport.open(damaged, lenient)) {
            List<Dataset> datasets = FormatContract.datasets(read);
            for (Dataset dataset : datasets) {
                Content content = dataset.content();
                long step = content instanceof Samples samples ? samples.blockFrames() : ((Table) content).batchRows();
                FormatContract.bytes(content, 0, (int) Math.min(content.length(), step), 0);
            }
            if (datasets.stream().allMatch(dataset -> dataset.content().length() < MAX_READ)) {
                barkport.validate(damaged, lenient);
            }
        } catch (BarkportException refusal) {
            assertThat(refusal.place()).as("place of: %s", refusal.getMessage()).isNotEmpty();
            assertThat(refusal.getMessage()).doesNotContain("java.lang.", "\tat ");
        }
    }
}
