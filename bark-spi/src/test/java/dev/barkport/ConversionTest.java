package dev.barkport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Notice;
import dev.barkport.format.Plan;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConversionTest {
    private static final Recording OLD = recording(1, 2, 3);
    private static final Recording NEW = recording(4, 5, 6);

    private final Barkport barkport = Barkport.of(new MemoryFormat());

    @TempDir
    Path folder;

    private static Recording recording(int... values) {
        return Recording.of(Entry.of("e", Instant.EPOCH, Sampled.of("pcm", Samples.of(values), 10, "V")));
    }

    private static Barkport planning(BiFunction<Recording, Context, Plan> plan) {
        return Barkport.of(new MemoryFormat() {
            @Override
            public Plan plan(Recording recording, String targetName, Context context) {
                return plan.apply(recording, context);
            }
        });
    }

    private static void assertRefused(String code, ThrowingCallable call) {
        assertThatThrownBy(call)
                .isInstanceOfSatisfying(
                        BarkportException.class,
                        refusal -> assertThat(refusal.code()).isEqualTo(code));
    }

    private void assertHolds(Path path, Recording recording) throws IOException {
        assertThat(barkport.diff(barkport.open(path), recording)).isEmpty();
    }

    private List<String> names() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"file.mem", "dir.mem"})
    void replacesATargetOnlyWhenAsked(String name) throws IOException {
        Path target = MemoryFormat.save(OLD, folder.resolve(name));
        assertRefused("target-exists", () -> barkport.write(NEW, target));
        assertHolds(target, OLD);
        barkport.write(NEW, target, new Settings().overwrite(true).verify(true));
        assertHolds(target, NEW);
        assertThat(names()).containsExactly(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"file.mem", "dir.mem"})
    void aFullDiskLeavesTheOldTarget(String name) throws IOException {
        Path target = MemoryFormat.save(OLD, folder.resolve(name));
        Barkport failing = planning((recording, context) -> new Plan(recording, staged -> {
            MemoryFormat.save(recording, staged);
            throw new IOException("No space left on device");
        }));
        assertRefused("disk-full", () -> failing.write(NEW, target, new Settings().overwrite(true)));
        assertHolds(target, OLD);
        assertThat(names()).containsExactly(name);
    }

    @Test
    void verificationDiscardsAWrongOutput() throws IOException {
        Barkport careless = planning((recording, context) ->
                new Plan(recording, staged -> MemoryFormat.save(recording(4, 5, 7), staged)));
        assertThatThrownBy(() -> careless.write(NEW, folder.resolve("a.mem"), new Settings().verify(true)))
                .hasMessageContaining("e/pcm: first differs at frame 2: 6 vs 7");
        assertThat(names()).isEmpty();
    }

    @Test
    void theDigestIsGivenIfAskedFor() throws IOException {
        Report report = barkport.write(NEW, folder.resolve("a.mem"), new Settings().digest(true));
        assertThat(report.digest()).contains(barkport.digest(NEW));
        assertThat(barkport.write(NEW, folder.resolve("b.mem"), new Settings().verify(true))
                        .digest())
                .isEmpty();
    }

    @Test
    void lossesAndStrictWarningsStopBeforeWriting() throws IOException {
        Barkport lossy = planning((recording, context) -> {
            IntStream.range(0, 5000).forEach(i -> context.warn("no-place", "e" + i, "an attribute has no place"));
            context.loss("dropped", "e/x", "x is dropped");
            return new Plan(recording, staged -> MemoryFormat.save(recording, staged));
        });
        Path target = folder.resolve("a.mem");
        assertRefused("loss", () -> lossy.write(NEW, target));
        assertRefused(
                "strict",
                () -> lossy.write(NEW, target, new Settings().allowLoss(true).strict(true)));
        Report planned = lossy.write(NEW, target, new Settings().allowLoss(true).dryRun(true));
        assertThat(names()).isEmpty();
        assertThat(planned.notices()).extracting(Notice::count).containsExactly(1L, 1L, 1L, 1L, 1L, 1L, 1L, 4993L, 1L);
    }

    @Test
    void aLossFoundWhileWritingStopsTheRename() throws IOException {
        Barkport late = planning((recording, context) -> new Plan(recording, staged -> {
            MemoryFormat.save(recording, staged);
            context.loss("rounded", "e/pcm", "a value was rounded");
        }));
        assertRefused("loss", () -> late.write(NEW, folder.resolve("a.mem")));
        assertThat(names()).isEmpty();
    }

    @Test
    void cancellingLeavesNothing() throws IOException {
        AtomicBoolean cancelled = new AtomicBoolean();
        Barkport reading = planning((recording, context) -> new Plan(recording, staged -> {
            MemoryFormat.save(recording, staged);
            cancelled.set(true);
            recording.entry("e").sampled("pcm").samples().read(0, 1);
            throw new AssertionError("the read was not stopped");
        }));
        Listener listener = new Listener() {
            @Override
            public boolean cancelled() {
                return cancelled.get();
            }
        };
        assertRefused(
                "cancelled", () -> reading.write(NEW, folder.resolve("a.mem"), new Settings().listener(listener)));
        assertThat(names()).isEmpty();
    }

    @Test
    void aSecondRunToOneTargetIsRefused() throws IOException {
        Path target = folder.resolve("a.mem");
        planning((recording, context) -> new Plan(recording, staged -> {
                    assertRefused("target-busy", () -> barkport.write(OLD, target));
                    MemoryFormat.save(recording, staged);
                }))
                .write(NEW, target);
        assertHolds(target, NEW);
    }

    @Test
    void aRunKilledBetweenItsTwoRenamesGetsItsOldTargetBack() throws IOException {
        Path staging = Files.createDirectory(folder.resolve(".dir.mem.barkport-staging"));
        Files.move(MemoryFormat.save(OLD, folder.resolve("dir.mem")), staging.resolve("old"));
        MemoryFormat.save(NEW, Files.createDirectory(staging.resolve("new")).resolve("dir.mem"));
        Files.createFile(staging.resolve("lock"));

        assertRefused("target-exists", () -> barkport.write(NEW, folder.resolve("dir.mem")));
        assertHolds(folder.resolve("dir.mem"), OLD);
        assertThat(names()).containsExactly("dir.mem");
    }

    @Test
    void overwritingSparesTheUsersOwnFiles() throws IOException {
        Settings overwrite = new Settings().overwrite(true);
        Path target = MemoryFormat.save(OLD, folder.resolve("dir.mem"));
        Files.writeString(Files.createDirectory(target.resolve("videos")).resolve("cage.mp4"), "frames");
        assertRefused("target-holds-other-files", () -> barkport.write(NEW, target, overwrite));
        Files.delete(target.resolve("key"));
        assertRefused("target-not-recording", () -> barkport.write(NEW, target, overwrite));
        assertThat(target.resolve("videos/cage.mp4")).hasContent("frames");
    }

    @Test
    void refusesATargetAtInsideOrAboveTheSource() throws IOException {
        Path above = Files.createDirectory(folder.resolve("above.mem"));
        Path source = MemoryFormat.save(OLD, above.resolve("dir.mem"));
        Path alias = Files.createSymbolicLink(folder.resolve("alias.mem"), source);
        for (Path target : List.of(source, source.resolve("in.mem"), above, alias, alias.resolve("in.mem"))) {
            assertRefused(
                    "target-overlaps-source", () -> barkport.convert(source, target, new Settings().overwrite(true)));
        }
        assertHolds(source, OLD);
    }

    @Test
    void refusesASourceThatChangesMeanwhile() throws IOException {
        Path source = MemoryFormat.save(OLD, folder.resolve("live.mem"));
        Barkport slow = planning((recording, context) -> new Plan(recording, staged -> {
            MemoryFormat.save(recording, staged);
            Files.writeString(source, "more", StandardOpenOption.APPEND);
        }));
        assertRefused("source-changed", () -> slow.convert(source, folder.resolve("copy.mem")));
    }

    @Test
    void namesMistakesInTheRequest() {
        assertRefused("usage", () -> barkport.write(NEW, folder.resolve("a.txt")));
        assertRefused(
                "usage", () -> barkport.write(NEW, folder.resolve("a.mem"), new Settings().option("mem.level", "9")));
        assertRefused("not-found", () -> barkport.convert(folder.resolve("none.mem"), folder.resolve("a.mem")));
        assertRefused("not-found", () -> barkport.write(NEW, folder.resolve("none/a.mem")));
    }
}
