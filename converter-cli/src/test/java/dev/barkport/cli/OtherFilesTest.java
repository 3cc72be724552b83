package dev.barkport.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Barkport;
import dev.barkport.Listener;
import dev.barkport.Settings;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Files beside and inside recordings are named, or copied on request. */
class OtherFilesTest {
    @TempDir
    Path folder;

    private Path archive;
    private Path tree;
    private Path migrated;

    @BeforeEach
    void fillArchive() throws IOException {
        archive = Files.createDirectory(folder.resolve("archive"));
        migrated = folder.resolve("migrated");
        tree = archive.resolve("song.bark");
        Run.ok("convert", TestFiles.testdata("song.arf"), tree, "--no-sync");
        put(tree.resolve("zeta/video/cage.mp4"), "v".repeat(2000));
        put(tree.resolve("notes.txt"), "sang well");
        put(tree.resolve("zeta/.DS_Store"), "litter");
    }

    private static void put(Path file, String content) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, content);
    }

    private Run batch(Object... flags) {
        return Run.of(
                Stream.concat(Stream.of("batch", archive, migrated, "--to", "arf", "--no-sync"), Arrays.stream(flags))
                        .toArray());
    }

    @Test
    void theSummaryAndJsonSayWhatTheProofDoesNotCover() {
        assertThat(Run.ok("convert", tree, folder.resolve("a.arf"), "--verify").out())
                .endsWith("verified; 2 files (2.01 kB) not converted\n");
        assertThat(Run.ok("convert", tree, folder.resolve("b.arf"), "--json").out())
                .contains("\"left_behind\":{\"files\":2,\"bytes\":2009,", "cage.mp4", "notes.txt");
        assertThat(Run.ok("convert", tree, folder.resolve("c.wav"), "--verify", "--entry", "zeta", "--allow-loss")
                        .out())
                .containsPattern("verified; only the selection; \\d+ losses allowed; 2 files");
    }

    @Test
    void whatMayBeDataStopsAStrictRunAndANoteDoesNot() throws IOException {
        assertThat(Run.of("convert", tree, folder.resolve("a.arf"), "--strict")
                        .expect(3)
                        .err())
                .contains("video", "nothing was written to");
        Files.delete(tree.resolve("zeta/video/cage.mp4"));
        assertThat(Run.ok("convert", tree, folder.resolve("a.arf"), "--strict").err())
                .contains("note: ", "notes.txt");
    }

    @Test
    void copiesKeepTheirPathsBesideTheTarget() throws IOException {
        Path target = folder.resolve("a.arf");
        Path copies = folder.resolve("a.arf.files");
        Run.ok("convert", tree, target, "--copy-other-files", "--dry-run");
        assertThat(copies).doesNotExist();

        assertThat(Run.ok("convert", tree, target, "--copy-other-files", "--verify", "--strict")
                        .out())
                .endsWith("verified; 2 files (2.01 kB) copied to " + copies + "\n");
        assertThat(TestFiles.contents(copies)).containsOnlyKeys("notes.txt", "zeta/video/cage.mp4");
        assertThat(copies.resolve("zeta/video/cage.mp4")).hasSameBinaryContentAs(tree.resolve("zeta/video/cage.mp4"));
    }

    @Test
    void aCopyReplacesAnotherFileOnlyWhenAsked() throws IOException {
        put(folder.resolve("a.arf.files/notes.txt"), "sang ill!");
        Run.of("convert", tree, folder.resolve("a.arf"), "--copy-other-files").expect(3);
        assertThat(folder.resolve("a.arf.files/notes.txt")).hasContent("sang ill!");
        assertThat(folder.resolve("a.arf")).doesNotExist();

        Run.ok("convert", tree, folder.resolve("a.arf"), "--copy-other-files", "--overwrite");
        assertThat(folder.resolve("a.arf.files/notes.txt")).hasContent("sang well");
    }

    @Test
    void aLinkAmongTheCopiesCannotLeadIntoTheSource() throws IOException {
        Files.createSymbolicLink(
                Files.createDirectory(folder.resolve("a.arf.files")).resolve("zeta"), tree);
        Map<String, ByteBuffer> before = TestFiles.contents(tree);
        Run.of("convert", tree, folder.resolve("a.arf"), "--copy-other-files", "--overwrite")
                .expect(3);
        assertThat(TestFiles.contents(tree)).isEqualTo(before);
    }

    @Test
    void aWholeArchiveMigratesWithNothingLeftOver() throws IOException {
        put(archive.resolve("2016/protocol.pdf"), "pages");
        put(archive.resolve(".git/HEAD"), "main");
        TestFiles.copyInto(TestFiles.testdata("wav/chirp.wav"), tree.resolve("stimuli"));
        assertThat(batch("--timestamp", "2020-01-01T00:00:00Z").expect(0).out())
                .contains("2 converted; 4 files (2.02 kB) not converted");

        for (String result : List.of("2 converted", "2 skipped")) {
            assertThat(batch("--timestamp", "2020-01-01T00:00:00Z", "--copy-other-files", "--strict")
                            .expect(0)
                            .out())
                    .contains(result + "; 4 files (2.02 kB) copied;");
        }
        assertThat(TestFiles.contents(migrated).keySet())
                .filteredOn(name -> !name.contains("barkport-report"))
                .containsExactlyInAnyOrder(
                        "song.arf",
                        "song.bark/stimuli/chirp.arf",
                        "song.arf.files/notes.txt",
                        "song.arf.files/zeta/video/cage.mp4",
                        "2016/protocol.pdf",
                        ".git/HEAD");
    }

    @Test
    void shardsShareTheCopies() throws IOException {
        for (int i = 0; i < 12; i++) {
            put(archive.resolve("videos/" + i + ".mp4"), "frames");
        }
        batch("--copy-other-files", "--strict", "--shard", "1/2").expect(0);
        assertThat(Run.names(migrated.resolve("videos"))).hasSizeBetween(1, 11);
        batch("--copy-other-files", "--strict", "--shard", "2/2").expect(0);
        assertThat(TestFiles.contents(migrated.resolve("videos")))
                .isEqualTo(TestFiles.contents(archive.resolve("videos")));
    }

    @Test
    void aCopyNeverTakesThePlaceOfATarget() throws IOException {
        TestFiles.copyInto(TestFiles.testdata("arf/jill.arf"), archive);
        Files.copy(archive.resolve("jill.arf"), archive.resolve("song.arf"));

        assertThat(batch("--copy-other-files", "--overwrite", "--from", "bark")
                        .expect(3)
                        .err())
                .contains("would collide with the target of song.bark");
        Run.ok("diff", tree, migrated.resolve("song.arf"));
        assertThat(migrated.resolve("jill.arf")).hasSameBinaryContentAs(archive.resolve("jill.arf"));
        assertThat(migrated.resolve("barkport-left-behind.txt"))
                .hasContent(archive.resolve("song.arf").toString());
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void namesThatAreNotUtf8AreRefused() throws IOException {
        Files.copy(TestFiles.testdata("song.arf"), Path.of(URI.create(archive.toUri() + "caf%E9.arf")));

        assertThat(batch().expect(3).err()).contains("this name is not UTF-8");
        assertThat(Run.of("convert", tree, migrated.resolve("caf\uFFFD.arf"))
                        .expect(3)
                        .err())
                .contains("not UTF-8");
        assertThat(Run.names(migrated)).noneMatch(name -> name.startsWith("caf"));
    }

    @Test
    void aLinkThatLeavesTheSourceIsCopiedWithAWarning() throws IOException {
        put(folder.resolve("store/far.mp4"), "frames");
        Files.createSymbolicLink(tree.resolve("near.mp4"), Path.of("zeta/video/cage.mp4"));
        Files.createSymbolicLink(tree.resolve("far.mp4"), Path.of("../../store/far.mp4"));

        assertThat(Run.of("convert", tree, folder.resolve("a.arf"), "--copy-other-files", "--strict")
                        .expect(3)
                        .err())
                .contains("far.mp4: only this link is copied")
                .doesNotContain("near.mp4: only");
        assertThat(batch("--copy-other-files", "--strict").expect(3).err())
                .contains("far.mp4: only this link is copied");
        assertThat(migrated.resolve("song.arf.files/near.mp4")).isSymbolicLink().hasSize(2000);
    }

    @Test
    void aFolderArrivesUnderItsOwnNameAndALinkToItAsALink() throws IOException {
        TestFiles.copyInto(TestFiles.testdata("song.arf"), archive.resolve("zz"));
        Files.createSymbolicLink(archive.resolve("best"), Path.of("zz"));

        batch("--copy-other-files", "--strict").expect(0);

        assertThat(migrated.resolve("zz/song.arf")).isRegularFile();
        assertThat(Files.readSymbolicLink(migrated.resolve("best"))).hasToString("zz");
    }

    @Test
    void aFailedConversionLeavesEarlierCopiesAndADryRunForeseesAClash() throws IOException {
        Path target = folder.resolve("a.arf");
        put(folder.resolve("a.arf.files/notes.txt"), "sang ill!");
        Run.of("convert", tree, target, "--copy-other-files", "--dry-run").expect(3);
        Listener cancelling = new Listener() {
            private volatile boolean writing;

            @Override
            public void progress(Stage stage, long done, long total) {
                writing = true;
            }

            @Override
            public boolean cancelled() {
                return writing;
            }
        };

        assertThatThrownBy(() -> Barkport.load()
                        .convert(
                                tree,
                                target,
                                new Settings()
                                        .copyOtherFiles(true)
                                        .overwrite(true)
                                        .listener(cancelling)))
                .hasMessageContaining("cancelled");
        assertThat(folder.resolve("a.arf.files/notes.txt")).hasContent("sang ill!");
    }

    @Test
    void aFileThatTheSourceNeedsIsNeverReplaced() throws IOException {
        Path linked = TestFiles.copyInto(TestFiles.testdata("cases/external_link"), folder);
        Path header = TestFiles.copyInto(TestFiles.testdata("tag/no_header.json"), folder);

        assertThat(Run.of("convert", linked.resolve("in.arf"), linked.resolve("raw.arf"), "--overwrite")
                        .expect(3)
                        .err())
                .contains("needs raw.arf");
        Run.of(
                        "convert",
                        TestFiles.testdata("tag/no_header.bin"),
                        header,
                        "--to",
                        "arf",
                        "--overwrite",
                        "-O",
                        "tag.header=" + header)
                .expect(3);
        assertThat(linked.resolve("raw.arf")).hasSameBinaryContentAs(TestFiles.testdata("cases/external_link/raw.arf"));
        assertThat(header).hasSameBinaryContentAs(TestFiles.testdata("tag/no_header.json"));
    }
}
