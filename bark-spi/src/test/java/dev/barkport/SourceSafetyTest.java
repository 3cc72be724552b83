package dev.barkport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Notice;
import dev.barkport.format.Plan;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The converter accounts for a folder source and guards it, with no help from the adapter. */
class SourceSafetyTest {
    private static final Recording RECORDING = Recording.of(Entry.of("e", Instant.EPOCH, Events.of("calls", 1)));

    private final Barkport barkport = Barkport.of(new MemoryFormat());

    @TempDir
    Path folder;

    private Path source;
    private Path target;

    @BeforeEach
    void saveSource() throws IOException {
        source = MemoryFormat.save(RECORDING, folder.resolve("dir.mem"));
        target = folder.resolve("out.mem");
    }

    private Path put(String name) throws IOException {
        Files.createDirectories(source.resolve(name).getParent());
        return Files.writeString(source.resolve(name), "1234");
    }

    private static void assertRefused(String code, ThrowingCallable call) {
        assertThatThrownBy(call)
                .isInstanceOfSatisfying(
                        BarkportException.class,
                        refusal -> assertThat(refusal.code()).isEqualTo(code));
    }

    @Test
    void namesEveryFileAtAnyDepthButLitter() throws IOException {
        Path deep = put("a/b/c/d/.hidden.dat");
        Path readme = put("README.txt");
        Path link = Files.createSymbolicLink(source.resolve("elsewhere"), folder);
        for (String litter : List.of("a/._x.dat", "Thumbs.db", "__MACOSX/x.dat")) {
            put(litter);
        }

        Report report = barkport.convert(source, target);

        assertThat(report.leftBehind()).isEqualTo(Map.of(deep, 4L, readme, 4L, link, 0L));
        assertThat(report.notices())
                .extracting(notice -> notice.level() + " " + notice.place())
                .containsExactlyInAnyOrder("warning " + deep, "note " + readme, "warning " + link);
    }

    @Test
    void dataWithTheNameOfLitterOrOfANoteIsStillData() throws IOException {
        Path large = Files.write(source.resolve("._song.wav"), new byte[5000]);
        Files.write(source.resolve("._fork"), Arrays.copyOf(new byte[] {0, 5, 0x16, 7}, 5000));
        List<Path> data = List.of(large, put("._day/x.dat"), put("note_onsets.txt"));

        assertThat(barkport.convert(source, target).notices())
                .allMatch(notice -> notice.level() == Notice.Level.WARNING)
                .extracting(notice -> Path.of(notice.place()))
                .containsExactlyInAnyOrderElementsOf(data);
    }

    @Test
    void aFileThatIsReadThroughALinkIsNotLeftBehind() throws IOException {
        Files.move(source.resolve("key"), source.resolve("stored"));
        Files.createSymbolicLink(source.resolve("key"), Path.of("stored"));
        assertThat(barkport.convert(source, target).leftBehind()).isEmpty();
    }

    @Test
    void anAdaptersLossEndsOnceTheFilesAreCopiedOrTheEntryIsLeftOut() throws IOException {
        Path damaged = put("bad/x.dat");
        Barkport skipping = Barkport.of(new MemoryFormat() {
            @Override
            public Recording open(Path path, Context context) throws IOException {
                context.forEntry("bad").leaveBehind(Notice.Level.LOSS, "damaged", path.resolve("bad"), "it is damaged");
                return super.open(path, context);
            }
        });

        assertRefused("loss", () -> skipping.convert(source, target));
        Report selected = skipping.convert(
                source, target, new Settings().entry("e").strict(true).dryRun(true));
        assertThat(selected.leftBehind()).containsOnlyKeys(damaged);
        Report copied = skipping.convert(
                source, target, new Settings().copyOtherFiles(true).strict(true));
        assertThat(copied.leftBehind()).isEmpty();
        assertThat(folder.resolve("out.mem.files/bad/x.dat")).hasContent("1234");
    }

    @ParameterizedTest
    @CsvSource({"a/b/old.dat,true", "a/b/new.dat,true", "a/.DS_Store,false"})
    void aFolderIsWatchedForChanges(String name, boolean stops) throws IOException {
        put("a/b/old.dat");
        Barkport slow = Barkport.of(new MemoryFormat() {
            @Override
            public Plan plan(Recording recording, String targetName, Context context) {
                return new Plan(recording, staged -> {
                    save(recording, staged);
                    Files.writeString(source.resolve(name), "more samples");
                });
            }
        });
        if (stops) {
            assertRefused("source-changed", () -> slow.convert(source, target));
        } else {
            slow.convert(source, target);
        }
        assertThat(Files.exists(target)).isEqualTo(!stops);
    }

    @Test
    void theSourceIsKnownByAnyOfItsNames() throws IOException {
        Path file = MemoryFormat.save(RECORDING, folder.resolve("file.mem"));
        Settings overwrite = new Settings().overwrite(true);
        assertRefused(
                "target-overlaps-source",
                () -> barkport.convert(file, Files.createLink(folder.resolve("same.mem"), file), overwrite));
        assertRefused(
                "target-overlaps-source",
                () -> barkport.convert(source, Files.createLink(target, source.resolve("key")), overwrite));
    }

    @Test
    void aSourceInTheTargetsStagingFolderIsNotClearedAway() throws IOException {
        Path staged = Files.move(
                source,
                Files.createDirectory(folder.resolve(".out.mem.barkport-staging"))
                        .resolve("new"));
        assertRefused("target-overlaps-source", () -> barkport.convert(staged, target));
        assertThat(staged.resolve("key")).exists();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void namesThatDifferInCaseAreTwoFilesWhereTheDiskSaysSo() throws IOException {
        Path other = MemoryFormat.save(Recording.of(), folder.resolve("dir.MEM"));
        barkport.convert(source, other, new Settings().overwrite(true));
        assertThat(barkport.open(other).entries()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"private.mem,rw-------", "dir-private.mem,rwx------"})
    @DisabledOnOs(OS.WINDOWS)
    void aReplacedTargetKeepsItsPermissions(String name, String mode) throws IOException {
        Path old = Files.setPosixFilePermissions(
                MemoryFormat.save(RECORDING, folder.resolve(name)), PosixFilePermissions.fromString(mode));
        barkport.convert(source, old, new Settings().overwrite(true));
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(old)))
                .isEqualTo(mode);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aWriteProtectedPartOfTheOldTargetIsRemoved() throws IOException {
        Path old = MemoryFormat.save(RECORDING, folder.resolve("dir-old.mem"));
        Files.createDirectories(old.resolve("entry/inner"));
        Files.setPosixFilePermissions(old.resolve("entry"), PosixFilePermissions.fromString("r-xr-xr-x"));

        barkport.convert(source, old, new Settings().overwrite(true));

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("dir.mem", "dir-old.mem");
    }
}
