package dev.barkport.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Barkport;
import dev.barkport.model.Recording;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchTest {
    @TempDir
    Path folder;

    private Path archive;
    private Path migrated;

    @BeforeEach
    void fillArchive() throws IOException {
        archive = folder.resolve("archive");
        migrated = folder.resolve("migrated");
        TestFiles.copyInto(TestFiles.testdata("song.arf"), archive.resolve("2016/bk196"));
        TestFiles.copyInto(TestFiles.testdata("arf/jill.arf"), archive);
        TestFiles.copyInto(TestFiles.testdata("bark/v02.bark"), archive.resolve("2017"));
        TestFiles.copyInto(TestFiles.testdata("spy/monkeyB_1.spy"), archive.resolve("2017"));
        TestFiles.copyInto(TestFiles.testdata("tag/dive.bin"), archive.resolve("sea"));
    }

    private Run batch(String... flags) {
        return Run.of(
                Stream.concat(Stream.of("batch", archive, migrated, "--to", "bark", "--no-sync"), Arrays.stream(flags))
                        .toArray());
    }

    private List<String> report() throws IOException {
        return Files.readAllLines(migrated.resolve("barkport-report.jsonl"));
    }

    @Test
    void mirrorsTheTreeAndReportsEachDigest() throws IOException {
        Files.writeString(archive.resolve("README.txt"), "about the birds");
        Files.createSymbolicLink(archive.resolve("2016/loop"), archive);
        Run run = batch().expect(0);
        assertThat(run.out()).contains("5 recordings, 5 converted");
        assertThat(run.err()).contains("loop: this is not converted or copied");
        assertThat(migrated.resolve("barkport-left-behind.txt"))
                .hasContent(archive.resolve("2016/loop") + "\n" + archive.resolve("README.txt"));
        assertThat(Run.names(migrated.resolve("2017"))).containsExactly("monkeyB_1.bark", "v02.bark");
        try (Recording song = Barkport.load().open(TestFiles.testdata("song.arf"))) {
            assertThat(report())
                    .hasSize(5)
                    .first()
                    .asString()
                    .contains(
                            "\"source\":\"2016/bk196/song.arf\"",
                            "\"target\":\"2016/bk196/song.bark\"",
                            "\"source_bytes\":84831",
                            Barkport.load().digest(song));
        }
    }

    @Test
    void aSecondRunRedoesOnlyWhatChanged() throws IOException {
        batch().expect(0);
        Files.writeString(archive.resolve("2017/v02.bark/day2/meta.yaml"), "cage: 4\n", StandardOpenOption.APPEND);
        assertThat(batch().expect(0).out()).contains("converted 2017/v02.bark", "1 converted, 4 skipped");
        assertThat(report()).hasSize(5).allMatch(line -> line.contains("\"digest\":\"sha256:"));
        Run.ok("diff", archive.resolve("2017/v02.bark"), migrated.resolve("2017/v02.bark"));
    }

    @Test
    void keepsTheTargetOfAnEarlierRecordingOfTheSameName() throws IOException {
        batch().expect(0);
        Files.copy(
                TestFiles.testdata("arf/events.arf"), archive.resolve("jill.arf"), StandardCopyOption.REPLACE_EXISTING);
        batch("--dry-run").expect(0);
        Run.ok("diff", TestFiles.testdata("arf/jill.arf"), migrated.resolve("jill.bark"));
        assertThat(batch().expect(0).err()).contains("[target-replaced]");
        Path replaced = migrated.resolve("barkport-replaced");
        Run.ok(
                "diff",
                TestFiles.testdata("arf/jill.arf"),
                replaced.resolve(Run.names(replaced).get(0)).resolve("jill.bark"));
        Run.ok("diff", TestFiles.testdata("arf/events.arf"), migrated.resolve("jill.bark"));
    }

    @Test
    void aLaterRunNeitherHidesNorErasesAnEarlierLoss() throws IOException {
        TestFiles.copyInto(TestFiles.testdata("tag/unknown_id.bin"), archive);
        batch("--allow-loss").expect(0);
        assertThat(batch().expect(3).err()).contains("unknown_id.bark: an earlier run lost data");
        batch("--allow-loss", "--entry", "typo").expect(3);
        assertThat(batch("--allow-loss").expect(0).out()).contains("6 skipped");
        assertThat(report()).hasSize(6).last().asString().contains("\"level\":\"loss\"", "sha256:");
    }

    @Test
    void refusesALinkIntoItsOwnOutput() throws IOException {
        Files.createSymbolicLink(
                archive.resolve("z.arf"), TestFiles.copyInto(TestFiles.testdata("song.arf"), migrated));
        assertThat(batch("--overwrite").expect(3).err()).contains("z.arf: this source is, holds or lies inside");
    }

    @Test
    void wrongUsageIsReportedOnce() {
        assertThat(batch("--from", "nope").expect(2).err()).hasLineCount(2);
        assertThat(batch("--set", "uuid=1").expect(2).err()).hasLineCount(2);
    }

    @Test
    void sparesATargetThatWasEditedOrMadeWithOtherFlags() throws IOException {
        batch().expect(0);
        assertThat(batch("--stop", "0.01", "--from", "arf").expect(3).out()).contains("2 failed");
        Path labels = migrated.resolve("2016/bk196/song.bark/zeta/labels.csv");
        Files.writeString(labels, "0.5,0.6,mine\n", StandardOpenOption.APPEND);
        assertThat(batch().expect(3).err()).contains("song.bark: the target exists");
        batch("--dry-run").expect(3);
        assertThat(labels).content().contains("mine");
    }

    @Test
    void provesTargetsThatAKilledRunDidNotReport() throws IOException {
        batch().expect(0);
        Files.writeString(
                migrated.resolve("barkport-report.jsonl"),
                report().get(0) + "\n" + report().get(1).substring(0, 50));
        assertThat(batch().expect(0).out()).contains("4 converted, 1 skipped");
    }

    @Test
    void goesOnPastBadFilesAndSharedTargets() throws IOException {
        Files.writeString(archive.resolve("broken.arf"), "no HDF5");
        Files.copy(archive.resolve("sea/dive.bin"), archive.resolve("jill.bin"));
        Run run = batch().expect(3);
        assertThat(run.out()).contains("7 recordings, 4 converted, 3 failed");
        assertThat(run.err())
                .contains("error: broken.arf", "collides with that of jill.arf", "collides with that of jill.bin");
        assertThat(migrated.resolve("jill.bark")).doesNotExist();
    }

    @Test
    void shardsCoverEachRecordingOnce() {
        List<String> converted = Stream.of("1/3", "2/3", "3/3")
                .flatMap(shard -> batch("--shard", shard).expect(0).out().lines())
                .filter(line -> line.startsWith("converted "))
                .toList();
        assertThat(converted).hasSize(5).doesNotHaveDuplicates();
        assertThat(batch().expect(0).out()).contains("5 skipped");
        batch("--shard", "0/3").expect(2);
    }

    @Test
    void aDryRunWritesNothing() {
        assertThat(batch("--dry-run").expect(0).out()).contains("5 planned");
        assertThat(migrated).doesNotExist();
        Run.of("batch", archive, archive.resolve("out"), "--to", "bark").expect(3);
    }

    /** Makes the report that of a release whose readers noticed nothing. */
    private void forgetChecks() throws IOException {
        Files.write(
                migrated.resolve("barkport-report.jsonl"),
                report().stream()
                        .map(line -> line.replaceFirst("\"checks\":.*", "\"notices\":[]}"))
                        .toList());
    }

    @Test
    void theWorkOfAnEarlierReleaseIsCheckedOnce() throws IOException {
        TestFiles.copyInto(TestFiles.testdata("cases/writer_died/in.arf"), archive);
        batch("--allow-loss").expect(0);
        forgetChecks();

        Run run = batch().expect(3);

        assertThat(run.out()).contains("1 failed, 5 skipped");
        assertThat(run.err()).contains("unfinished-file");
        assertThat(report())
                .filteredOn(line -> line.contains("\"skipped\""))
                .hasSize(5)
                .allMatch(line -> line.contains("\"checks\":2"));
        assertThat(batch("--allow-loss").expect(0).out()).contains("6 skipped; 1 loss allowed");
    }

    @Test
    void theSummaryTellsOfASelection() {
        assertThat(batch("--stop", "0.1").out()).contains("; only the selection");
    }
}
