package dev.barkport.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.barkport.Barkport;
import dev.barkport.Difference;
import dev.barkport.Settings;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Format;
import dev.barkport.format.Notice;
import dev.barkport.format.Workers;
import dev.barkport.model.Container;
import dev.barkport.model.Content;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TimeZone;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * What every adapter that reads and writes must do. Extend it in a test class, and say which format it is and what that
 * keeps. What a format does not claim to keep, it must still not lose in silence.
 *
 * <p>The system property {@code barkport.rounds} multiplies the number of seeds.
 */
@Timeout(value = 10, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
public abstract class FormatContract {
    static final int ROUNDS = Integer.getInteger("barkport.rounds", 1);

    protected FormatContract() {}

    protected abstract Format format();

    /** The features that come back exactly, with no warning. */
    protected abstract Set<Feature> keeps();

    /** Undamaged files or folders that other programs wrote. */
    protected List<Path> examples() throws IOException {
        return List.of();
    }

    /** New settings for each write; override this to test an option. */
    protected Settings settings() {
        return new Settings();
    }

    @Test
    public void isFoundAsAService() {
        assertThat(Barkport.load().formats()).extracting(Format::id).contains(format().id());
        assertThat(format().id()).matches("[a-z][a-z0-9]*");
        assertThat(format().extension()).matches("\\.[a-z0-9.]+");
    }

    @ParameterizedTest
    @EnumSource(Feature.class)
    public void keepsAFeatureOrGivesNotice(Feature feature, @TempDir Path folder) throws IOException {
        roundTrip(Recordings.with(feature), folder, keeps().contains(feature));
    }

    @TestFactory
    public Stream<DynamicTest> keepsAGeneratedRecordingOrGivesNotice(@TempDir Path folder) {
        boolean lossless = keeps().equals(EnumSet.allOf(Feature.class));
        return IntStream.range(0, 40 * ROUNDS)
                .mapToObj(seed -> dynamicTest(
                        "seed " + seed,
                        () -> roundTrip(Recordings.random(seed), folder.resolve("seed" + seed), lossless)));
    }

    @Test
    public void rewritesItsOwnFilesWithoutChange(@TempDir Path folder) throws IOException {
        int round = 0;
        for (Path example : examplesAndOwn(folder)) {
            Path first = target(folder.resolve("first" + round));
            Path second = target(folder.resolve("second" + round++));
            barkport().convert(example, first, settings().sync(false).verify(true));
            barkport().convert(first, second, settings().sync(false));
            assertThat(TestFiles.contents(second))
                    .as("second generation of %s", example)
                    .isEqualTo(TestFiles.contents(first));
        }
    }

    @Test
    public void recognizesItsFilesByContent(@TempDir Path folder) throws IOException {
        for (Path example : examplesAndOwn(folder)) {
            assertThat(format().detect(example)).as("%s", example).isNotEqualTo(Format.Match.NO);
            assertThat(format().files(example)).isNotEmpty().allMatch(Files::isRegularFile);
        }
        Path own = write(Recordings.with(Feature.SAMPLES), folder.resolve("listed"), settings());
        assertThat(format().files(own)).containsExactlyInAnyOrderElementsOf(TestFiles.filesOf(own));
    }

    @Test
    public void refusesWhatIsNotItsOwn(@TempDir Path folder) throws IOException {
        Path prose = Files.writeString(
                folder.resolve("prose" + format().extension()), "Dear diary,\nthe finches sang.\n".repeat(40));
        Path notes = Files.createDirectory(folder.resolve("notes"));
        Files.writeString(notes.resolve("todo.txt"), "feed the finches");
        for (Path foreign : List.of(prose, notes)) {
            assertThat(format().detect(foreign)).isEqualTo(Format.Match.NO);
            assertThatThrownBy(() -> barkport().open(foreign, new Settings().from(format().id())))
                    .isInstanceOf(BarkportException.class)
                    .hasMessageContaining(foreign.getFileName().toString());
        }
    }

    @Test
    public void writesTheSameBytesWithAnyThreadsLocaleAndZone(@TempDir Path folder) throws IOException {
        Path first = write(large(), folder.resolve("a"), settings().threads(1));
        Locale locale = Locale.getDefault();
        TimeZone zone = TimeZone.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
            TimeZone.setDefault(TimeZone.getTimeZone("Asia/Kathmandu"));
            assertThat(TestFiles.contents(
                            write(large(), folder.resolve("b"), settings().threads(4))))
                    .isEqualTo(TestFiles.contents(first));
        } finally {
            Locale.setDefault(locale);
            TimeZone.setDefault(zone);
        }
    }

    @Test
    public void readsAnyRangeFromAnyThread(@TempDir Path folder) throws IOException {
        try (Recording read = barkport().open(write(large(), folder, settings().verify(true)))) {
            assertThat(datasets(read)).isNotEmpty();
            for (Dataset dataset : datasets(read)) {
                int length = (int) dataset.content().length();
                new Workers(4).forEach(24, seed -> {
                    Random random = new Random(seed * 7919);
                    int first = random.nextInt(length);
                    int count = 1 + random.nextInt(Math.min(length - first, 40_000));
                    int lead = Math.min(first, random.nextInt(5000));
                    assertThat(bytes(dataset.content(), first, count, 0))
                            .isEqualTo(bytes(dataset.content(), first - lead, count + lead, lead));
                });
            }
        }
    }

    @TestFactory
    public Stream<DynamicTest> endsInAResultOrAClearErrorOnDamagedInput(@TempDir Path folder) throws IOException {
        return ReaderContract.damageTests(format(), barkport(), examplesAndOwn(folder), folder);
    }

    private void roundTrip(Recording recording, Path folder, boolean exact) throws IOException {
        Path target = target(folder);
        List<Notice> objections;
        try {
            objections =
                    barkport()
                            .write(
                                    recording,
                                    target,
                                    settings().sync(false).allowLoss(true).verify(true))
                            .notices()
                            .stream()
                            .filter(notice -> notice.level() != Notice.Level.NOTE)
                            .toList();
        } catch (BarkportException refusal) {
            if (exact || refusal.code().equals("verify-failed")) {
                throw refusal;
            }
            assertThat(refusal.remedy())
                    .as("remedy of: %s", refusal.getMessage())
                    .isNotEmpty();
            return;
        }
        assertThat(barkport().validate(target, new Settings())).noneMatch(Notice::isFault);
        try (Recording read = barkport().open(target)) {
            List<Difference> differences = barkport().diff(recording, read);
            if (exact) {
                assertThat(objections).isEmpty();
                assertThat(differences).isEmpty();
                assertThat(origins(read)).isEqualTo(origins(recording));
                assertThat(barkport().digest(read)).isEqualTo(barkport().digest(recording));
            } else if (objections.isEmpty()) {
                assertThat(differences).as("what changed without notice").isEmpty();
            }
        }
    }

    /** Several blocks of samples, and of events if the format keeps those. */
    private Recording large() {
        List<Node> members = new ArrayList<>(
                List.of(Sampled.of("pcm", Recordings.synthetic(ElementType.INT16, 400_003, List.of(2)), 20_000, "V")));
        if (keeps().contains(Feature.EVENTS)) {
            members.add(Events.of(
                    "spikes",
                    IntStream.range(0, 150_001).mapToDouble(i -> i / 7919.0).toArray()));
        }
        return Recording.of(Entry.of("e", Instant.ofEpochSecond(1_500_000_000), members.toArray(Node[]::new)));
    }

    private List<Path> examplesAndOwn(Path folder) throws IOException {
        List<Path> examples = new ArrayList<>(examples());
        examples.add(write(Recordings.with(Feature.SAMPLES), folder.resolve("own"), settings()));
        for (Feature feature : List.of(Feature.COLUMN_TYPES, Feature.CHANNELS, Feature.SEVERAL_ENTRIES)) {
            if (keeps().contains(feature)) {
                examples.add(write(Recordings.with(feature), folder.resolve(feature.name()), settings()));
            }
        }
        return examples;
    }

    /** The bytes of some frames, or of each column of some rows, without the first {@code skipped}. */
    static List<ByteBuffer> bytes(Content content, long first, int count, int skipped) throws IOException {
        if (content instanceof Table table) {
            return table.read(first, count).stream()
                    .map(cells -> cells.bytes().position(cells.offset(skipped)))
                    .toList();
        }
        Samples samples = (Samples) content;
        return List.of(samples.read(first, count).position(skipped * samples.frameBytes()));
    }

    static List<Dataset> datasets(Container container) {
        List<Dataset> datasets = new ArrayList<>(container.datasets());
        container.members().stream()
                .filter(Container.class::isInstance)
                .forEach(inner -> datasets.addAll(datasets((Container) inner)));
        return datasets;
    }

    private static List<Map<String, Value.Mapping>> origins(Container container) {
        List<Map<String, Value.Mapping>> origins =
                new ArrayList<>(List.of(container.attributes().origins()));
        for (Node member : container.members()) {
            origins.addAll(
                    member instanceof Container inner
                            ? origins(inner)
                            : List.of(member.attributes().origins()));
        }
        return origins;
    }

    private Path write(Recording recording, Path folder, Settings settings) throws IOException {
        Path target = target(folder);
        barkport().write(recording, target, settings.sync(false).allowLoss(true));
        return target;
    }

    private Path target(Path folder) throws IOException {
        return Files.createDirectories(folder).resolve("rec" + format().extension());
    }

    private Barkport barkport() {
        return Barkport.of(format());
    }
}
