package dev.barkport.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.barkport.Barkport;
import dev.barkport.Settings;
import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Several sources in one command, and appending. */
class SeveralSourcesTest {
    private static final Barkport BARKPORT = Barkport.load();
    private static final Instant NOON = Instant.parse("2024-05-01T12:00:00Z");

    @TempDir
    Path folder;

    private static Sampled sound(int... values) {
        short[] samples = new short[values.length];
        for (int i = 0; i < values.length; i++) {
            samples[i] = (short) values[i];
        }
        return Sampled.of("pcm", Samples.of(samples), 1000, "");
    }

    private Path write(String name, Node... members) throws IOException {
        BARKPORT.write(Recording.of(members), folder.resolve(name), new Settings().sync(false));
        return folder.resolve(name);
    }

    private static List<String> paths(Path recording) throws IOException {
        try (Recording read = BARKPORT.open(recording)) {
            return read.entries().stream()
                    .flatMap(entry -> entry.members().stream().map(member -> entry.name() + "/" + member.name()))
                    .toList();
        }
    }

    @Test
    void entriesOfOneNameBecomeOneAndKeepTheKnownStart() throws IOException {
        Path labels = write("labels.bark", Entry.of("a", Instant.EPOCH, Events.of("clicks", 0.001)));
        Entry dated =
                new Entry("a", new Timestamp(NOON, null), new UUID(0x4000, 7), Attributes.NONE, List.of(sound(1, 2)));
        Path sound = write("sound.arf", Entry.of("b", NOON.plusSeconds(9), sound(3)), dated);
        Path target = folder.resolve("all.arf");

        Run run = Run.ok("convert", labels, sound, target, "--verify", "--strict", "--json");

        assertThat(run.out()).contains("\"from\":\"bark,arf\"");
        assertThat(paths(target)).containsExactly("a/clicks", "a/pcm", "b/pcm");
        try (Recording read = BARKPORT.open(List.of(labels, sound), new Settings())) {
            assertThat(read.entry("a").timestamp().instant()).isEqualTo(NOON);
            assertThat(read.entry("a").uuid()).isEqualTo(dated.uuid());
        }
    }

    private Path copy(String testFile, String name) throws IOException {
        return Files.copy(TestFiles.testdata(testFile), folder.resolve(name));
    }

    @Test
    void soundFilesMeetTheirLabels() throws IOException {
        Path exported = folder.resolve("c.wav");
        Run.ok("convert", TestFiles.testdata("song.arf"), exported, "--entry", "zeta", "--dataset", "pcm");
        Path target = folder.resolve("song.arf");

        Run run = Run.ok(
                "convert",
                copy("wav/chirp.wav", "a.wav"),
                copy("labels/chirp.TextGrid", "a.TextGrid"),
                copy("labels/chirp.txt", "b.txt"),
                copy("wav/chirp.wav", "b.wav"),
                exported,
                copy("labels/chirp.txt", "c.txt"),
                copy("labels/chirp.txt", "d.txt"),
                copy("tag/dive.bin", "dive.bin"),
                target,
                "--verify");

        assertThat(paths(target))
                .startsWith(
                        "a/pcm", "a/syllables", "a/clicks", "b/labels", "b/pcm", "zeta/pcm", "zeta/labels", "d/labels")
                .anyMatch(path -> path.startsWith("dive/"));
        assertThat(run.err())
                .containsOnlyOnce("[labels-unpaired]")
                .contains("no entry with samples is named 'd'", "warning: a: no start time")
                .doesNotContain("zeta: no start time", "c: no start time");
    }

    @Test
    void labelsReturnToTheirPlaceBesideASoundThatStartsLate() throws IOException {
        Path song = TestFiles.testdata("song.arf");
        Path sound = folder.resolve("zeta.wav");
        Path labels = folder.resolve("zeta.txt");
        Run.ok("convert", song, sound, "--entry", "zeta", "--dataset", "pcm", "--start", "0.04");
        Run.ok("convert", song, labels, "--entry", "zeta", "--dataset", "labels", "--start", "0.04");

        Run.ok("convert", sound, labels, folder.resolve("at-once.arf"));
        Run.ok("convert", sound, folder.resolve("appended.arf"));
        Run.ok("convert", labels, folder.resolve("appended.arf"), "--append");

        for (String name : List.of("at-once.arf", "appended.arf")) {
            try (Recording read = BARKPORT.open(folder.resolve(name))) {
                assertThat(read.entry("zeta").events("labels").startSeconds()[0])
                        .isCloseTo(0.05, within(1e-9));
            }
        }
        Run.ok("convert", labels, folder.resolve("zeta.TextGrid"), "--strict");
    }

    @Test
    void labelsWithoutTheirSoundAreNamedAlsoWhenCutting() throws IOException {
        Path sound = copy("wav/chirp.wav", "a.wav");
        Path labels = copy("labels/chirp.txt", "b.txt");
        Path target = folder.resolve("pieces.arf");
        assertThat(Run.ok("convert", sound, labels, target, "--split-every", "1", "--dry-run")
                        .err())
                .contains("no entry with samples is named 'b'");
        assertThat(Run.ok("convert", sound, labels, target, "--entry", "a").err())
                .doesNotContain("labels-unpaired");
    }

    @Test
    void aBatchNamesTheTargetOfALabelFileByItsStem() {
        Run.ok("batch", TestFiles.testdata("labels"), folder.resolve("out"), "--from", "textgrid", "--to", "csv");
        assertThat(folder.resolve("out/chirp.csv")).isRegularFile();
    }

    @Test
    void aCompressedArchiveStaysCompressed() throws IOException {
        Path target = folder.resolve("all.arf");
        Run.ok(
                "convert",
                write("first.arf", Entry.of("a", NOON, sound(new int[500_000]))),
                target,
                "-O",
                "arf.compression=gzip");
        Run.ok("convert", write("second.arf", Entry.of("b", NOON, sound(new int[500_000]))), target, "--append");
        assertThat(Files.size(target)).isLessThan(100_000);
    }

    @Test
    void aFileThatWasConvertedAloneIsNotAppendedAgain() throws IOException {
        Path sound = copy("wav/chirp.wav", "a.wav");
        Path target = folder.resolve("song.arf");
        Run.ok("convert", sound, target);

        Run.ok("convert", sound, copy("labels/chirp.txt", "a.txt"), copy("wav/chirp.wav", "b.wav"), target, "--append");

        assertThat(paths(target)).containsExactly("recording/pcm", "recording/labels", "b/pcm");
    }

    @Test
    void flagsMayStandBetweenThePaths() throws IOException {
        Path first = write("first.arf", Entry.of("a", NOON, sound(1)));
        Path second = write("second.arf", Entry.of("b", NOON, sound(2)));

        Run.ok("convert", first, "--verify", folder.resolve("one.arf"));
        Run.ok(
                "convert",
                "--no-sync",
                first,
                "--verify",
                second,
                "--set",
                "day=1",
                folder.resolve("two.arf"),
                "--strict");
        Run.ok("preview", first, "--entry", "a", folder.resolve("one.html"));

        assertThat(paths(folder.resolve("two.arf"))).containsExactly("a/pcm", "b/pcm");
        assertThat(Run.of("convert", first, "--verify").expect(2).err()).contains("DST");
    }

    @Test
    void anyOtherClashNamesBothSources() throws IOException {
        Entry entry = Entry.of("a", NOON, sound(1, 2)).withAttributes(Attributes.NONE.with("animal", Value.of("x")));
        Path first = write("first.arf", entry);
        Map<String, Node> clashes = Map.of(
                "frame 1", entry.withMembers(List.of(sound(1, 3))),
                "timestamp", entry.withTimestamp(new Timestamp(NOON.plusMillis(1), null)),
                "\"x\" vs \"y\"", entry.withAttributes(Attributes.NONE.with("animal", Value.of("y"))),
                "kind", sound(1).withName("a"));
        for (Map.Entry<String, Node> clash : clashes.entrySet()) {
            Path second = write("second.arf", clash.getValue());
            Run run = Run.of("convert", first, second, folder.resolve("all.arf"), "--allow-loss")
                    .expect(3);
            assertThat(run.err()).contains(first + " and " + second, clash.getKey());
            assertThat(folder.resolve("all.arf")).doesNotExist();
            Files.delete(second);
        }
    }

    @Test
    void aDatasetIsHeldAlreadyIfTheTargetOnlyKnowsMoreOfIt() throws IOException {
        Path target = write(
                "all.arf", Entry.of("a", NOON, sound(1).withAttributes(Attributes.NONE.with("mic", Value.of("left")))));
        Path plain = write("plain.arf", Entry.of("a", NOON, sound(1)));
        Path other = write(
                "other.arf",
                Entry.of("a", NOON, sound(1).withAttributes(Attributes.NONE.with("mic", Value.of("right")))));
        assertThat(Run.ok("convert", plain, target, "--append", "--json").out()).contains("\"unchanged\"");
        assertThat(Run.of("convert", other, target, "--append").expect(3).err())
                .contains("a/pcm@mic: ", "\"left\" vs \"right\"");
    }

    @Test
    void aSelectionOrASettingGetsPastAClash() throws IOException {
        Path first = write(
                "first.arf",
                Entry.of("a", NOON, sound(1), Events.of("log", 1))
                        .withAttributes(Attributes.NONE.with("animal", Value.of("x"))));
        Path second = write(
                "second.arf",
                Entry.of("a", NOON, sound(2).withName("emg"), Events.of("log", 2))
                        .withAttributes(Attributes.NONE.with("animal", Value.of("y"))));
        Path target = folder.resolve("all.arf");

        Run.ok("convert", first, second, target, "--dataset", "pcm", "--dataset", "emg", "--set", "animal=z");

        assertThat(paths(target)).containsExactly("a/pcm", "a/emg");
        assertThat(Run.ok("info", target).out()).contains("@animal = \"z\"");
    }

    @Test
    void theTargetMayBeNoneOfTheSources() throws IOException {
        Path first = write("first.arf", Entry.of("a", NOON, sound(1)));
        Path second = write("second.arf", Entry.of("b", NOON, sound(2)));
        for (String flag : List.of("--overwrite", "--append")) {
            assertThat(Run.of("convert", first, second, second, flag).expect(3).err())
                    .contains("inside the source");
        }
        assertThat(paths(second)).containsExactly("b/pcm");
    }

    @Test
    void theOtherFilesOfEachSourceGetAFolderOfTheirOwn() throws IOException {
        Files.writeString(write("one.bark", Entry.of("a", NOON, sound(1))).resolve("video.mp4"), "1");
        Files.writeString(write("two.bark", Entry.of("b", NOON, sound(2))).resolve("video.mp4"), "2");

        Run.ok(
                "convert",
                folder.resolve("one.bark"),
                folder.resolve("two.bark"),
                folder.resolve("all.arf"),
                "--copy-other-files",
                "--strict");

        assertThat(folder.resolve("all.arf.files/one.bark/video.mp4")).hasContent("1");
        assertThat(folder.resolve("all.arf.files/two.bark/video.mp4")).hasContent("2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"all.arf", "all.bark", "all.spy", "all.wav"})
    void appendingAddsOnceAndThenLeavesTheTargetUntouched(String name) throws IOException {
        Path monday =
                write("monday.arf", Entry.of("a", NOON, sound(1, 2)), Entry.of("b", NOON.plusSeconds(5), sound(3)));
        Path tuesday = write("tuesday.arf", Entry.of("c", NOON.plusSeconds(9), sound(4, 5)));
        Path target = folder.resolve(name);

        assertThat(Run.ok("convert", monday, target, "--append").out()).startsWith("wrote");
        assertThat(Run.ok("convert", monday, tuesday, target, "--append").out())
                .startsWith("added to")
                .contains("3 entries", "verified");
        Object identity =
                Files.readAttributes(target, BasicFileAttributes.class).fileKey();
        assertThat(Run.ok("convert", tuesday, target, "--append", "--json").out())
                .contains("\"result\":\"unchanged\"");

        assertThat(Files.readAttributes(target, BasicFileAttributes.class).fileKey())
                .isEqualTo(identity);
        try (Recording expected = BARKPORT.open(List.of(monday, tuesday), new Settings());
                Recording read = BARKPORT.open(target)) {
            assertThat(BARKPORT.diff(expected, read)).isEmpty();
        }
        assertThat(Run.names(folder)).containsExactlyInAnyOrder("monday.arf", "tuesday.arf", name);
    }

    @Test
    void aClashOrADryRunLeavesTheOldTarget() throws IOException {
        Path target = write("all.arf", Entry.of("a", NOON, sound(1, 2)));
        byte[] before = Files.readAllBytes(target);
        Path changed = write("changed.arf", Entry.of("b", NOON, sound(1)), Entry.of("a", NOON, sound(1, 3)));

        assertThat(Run.of("convert", changed, target, "--append").expect(3).err())
                .contains(target + " and " + changed);
        assertThat(Run.ok("convert", changed, target, "--append", "--entry", "b", "--dry-run")
                        .out())
                .startsWith("would add to");
        Run.of("convert", changed, target, "--append", "--overwrite").expect(2);

        assertThat(target).hasBinaryContent(before);
    }

    @Test
    void selectionsAndChangesTouchOnlyWhatIsAdded() throws IOException {
        Path target = write("all.arf", Entry.of("a", NOON, sound(1, 2), Events.of("clicks", 0)));
        Path more =
                write("more.arf", Entry.of("b", NOON, sound(1), Events.of("clicks", 0)), Entry.of("c", NOON, sound(1)));

        Run.ok("convert", more, target, "--append", "--entry", "b", "--dataset", "pcm", "--set", "day=2");

        assertThat(paths(target)).containsExactly("a/pcm", "a/clicks", "b/pcm");
        assertThat(Run.ok("info", target).out()).containsOnlyOnce("@day = 2");
    }

    @Test
    void aFolderKeepsTheUsersFilesAndIsReachedThroughALink() throws IOException {
        Path target = write("all.bark", Entry.of("a", NOON, sound(1)));
        Files.writeString(target.resolve("a/video.mp4"), "frames");
        Files.createDirectories(target.resolve("a/videos/cut"));
        Path link = Files.createSymbolicLink(folder.resolve("current"), target);

        Run.ok("convert", write("more.arf", Entry.of("b", NOON, sound(2))), link, "--append", "--strict");

        assertThat(link).isSymbolicLink();
        assertThat(target.resolve("a/video.mp4")).hasContent("frames");
        assertThat(target.resolve("a/videos/cut")).isEmptyDirectory();
        assertThat(paths(target)).containsExactly("a/pcm", "b/pcm");
    }

    @Test
    void aTreeKeepsItsVersionAndItsCommentsAreNotDroppedUnasked() throws IOException {
        Path target = folder.resolve("all.bark");
        Run.ok(
                "convert",
                write(
                        "first.arf",
                        Entry.of("a", NOON, sound(1)).withAttributes(Attributes.NONE.with("cage", Value.of("no #4")))),
                target,
                "-O",
                "bark.version=0.2");
        Run.ok("convert", write("second.arf", Entry.of("b", NOON, sound(2))), target, "--append", "--strict");
        assertThat(target.resolve("b/meta.yaml")).exists();

        Files.writeString(target.resolve("a/meta.yaml"), "# ask about the noise\n", StandardOpenOption.APPEND);
        Path third = write("third.arf", Entry.of("c", NOON, sound(3)));
        assertThat(Run.of("convert", third, target, "--append").expect(3).err()).contains("'# ask about the noise'");
        assertThat(Run.of("convert", third, target.resolve("b"), "--append")
                        .expect(3)
                        .err())
                .contains("not the root");
    }

    @Test
    void aTargetKeepsItsLinksToOtherFiles() throws IOException {
        Path target = copy("cases/external_link/in.arf", "all.arf");
        Run.ok("convert", write("more.arf", Entry.of("new", NOON, sound(2))), target, "--append");
        try (Recording read = BARKPORT.open(target)) {
            assertThat(read.entry("e").members()).contains(new Link("pcm", "/e/pcm", "raw.arf"));
        }
        assertThat(paths(target)).contains("new/pcm");
    }

    @Test
    void theTargetsLocalTimesAreInTheGivenZone() throws IOException {
        Path target = folder.resolve("all.bark");
        Run.ok("convert", write("first.arf", Entry.of("a", NOON, sound(1))), target, "-O", "bark.version=0.2");
        Files.writeString(
                target.resolve("a/meta.yaml"), "timestamp: '2024-05-01T07:00:00'\nuuid: " + new UUID(0x4000, 7));
        Path more = write("more.arf", Entry.of("b", NOON, sound(2)));
        Run.ok("convert", more, target, "--append", "--timezone", "America/Chicago", "--strict");
        try (Recording read = BARKPORT.open(target)) {
            assertThat(read.entry("a").timestamp().instant()).isEqualTo(NOON);
        }
    }

    @Test
    void labelsMeetTheOnlySoundOfATargetOfTheirName() throws IOException {
        Path target = folder.resolve("chirp.arf");
        Run.ok("convert", TestFiles.testdata("wav/chirp.wav"), target);
        Run.ok("convert", TestFiles.testdata("labels/chirp.txt"), target, "--append");
        assertThat(paths(target)).containsExactly("recording/pcm", "recording/labels");
        assertThat(Run.ok("convert", TestFiles.testdata("labels/chirp.txt"), target, "--append", "--json")
                        .out())
                .contains("\"unchanged\"");
    }

    @Test
    void aFileDoesNotBecomeAFolderUnremarked() throws IOException {
        Path target = write("a.wav", Entry.of("a", NOON, sound(1)));
        Path more = write("more.arf", Entry.of("b", NOON, sound(2)));
        assertThat(Run.of("convert", more, target, "--append", "--strict")
                        .expect(3)
                        .err())
                .contains("[target-becomes-folder]");
        assertThat(target).isRegularFile();
    }

    @Test
    void aDoubtAboutTheTargetIsOnlyAWarning() throws IOException {
        Path target = Files.copy(TestFiles.testdata("arf/version_1_1.arf"), folder.resolve("all.arf"));
        Run run = Run.ok("convert", write("more.arf", Entry.of("new", NOON, sound(2))), target, "--append");
        assertThat(run.err()).contains("warning", "[missing-uuid]");
    }

    @Test
    void dataThatTheTargetWouldLoseStopsEvenIfLossIsAllowed() throws IOException {
        Path target = Files.copy(TestFiles.testdata("cases/writer_died/in.arf"), folder.resolve("all.arf"));
        byte[] before = Files.readAllBytes(target);

        Run run = Run.of(
                        "convert",
                        write("more.arf", Entry.of("new", NOON, sound(2))),
                        target,
                        "--append",
                        "--allow-loss")
                .expect(3);

        assertThat(run.err()).contains("appending would lose data that the target holds");
        assertThat(target).hasBinaryContent(before);
    }

    @Test
    void whatIsNoRecordingIsLeftAlone() throws IOException {
        Path more = write("more.arf", Entry.of("b", NOON, sound(2)));
        Path file = Files.writeString(folder.resolve("thesis.arf"), "words");
        Path notes = Files.createDirectory(folder.resolve("notes.bark"));
        Files.writeString(notes.resolve("todo.txt"), "words");

        for (Path target : List.of(file, notes)) {
            assertThat(Run.of("convert", more, target, "--append").expect(3).err())
                    .contains("--append leaves it alone");
        }
        assertThat(file).hasContent("words");
    }
}
