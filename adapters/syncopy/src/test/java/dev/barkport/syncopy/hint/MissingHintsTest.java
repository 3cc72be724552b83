package dev.barkport.syncopy.hint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.Recording;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Untimed;
import dev.barkport.syncopy.Containers;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Hints that are gone are a loss wherever the objects show that there were some. */
class MissingHintsTest {
    private static final Path BY_FIRST_RELEASE = TestFiles.testdata("written-by-1.0.0/spy");

    /** Makes a new file of the arrays, as Syncopy does on saving anywhere but in place. */
    private static void saveAnew(Path from, Path to, String kind) throws IOException {
        Containers.python("save_anew.py", from, to, kind);
    }

    private static Path onlyObject(Path folder) throws IOException {
        Untimed log = Untimed.of(
                "log", Table.of(List.of(Column.of("", DataType.Text.VARIABLE, "")), List.of(Cells.of("lights on"))));
        return Containers.write(Recording.of(Containers.entry("e", Containers.sampled("pcm", 10, 1, 2)), log), folder)
                .resolve("rec_pcm.analog");
    }

    @Test
    void deletingTheOnlyHintsIsALoss(@TempDir Path folder) throws IOException {
        Path file = onlyObject(folder);
        Containers.edit(file, "del file['barkport']");

        assertThat(Containers.objections(folder.resolve("rec.spy"))).contains("missing-hint");
        assertThatThrownBy(() -> Containers.BARKPORT.open(file)).hasMessageContaining("hints were deleted");
    }

    @ParameterizedTest
    @ValueSource(strings = {"copy", "result"})
    void overwritingEveryObjectIsALossAlsoInAnOldExport(String kind, @TempDir Path folder) throws IOException {
        Path container = TestFiles.copyInto(TestFiles.testdata("compat/1.0.0/jill.spy"), folder);
        for (String name : List.of("jill_pcm_000.analog", "jill_trig_in.event")) {
            saveAnew(container.resolve(name), container.resolve(name), kind);
        }

        assertThat(Containers.objections(container)).contains("missing-hint");
    }

    @ParameterizedTest
    @ValueSource(strings = {"copy", "result"})
    void savingBesideTheExportIsNoLossUntilThatIsDeleted(String kind, @TempDir Path folder) throws IOException {
        Path file = onlyObject(folder);
        saveAnew(file, file.resolveSibling("rec_new.analog"), kind);
        assertThat(Containers.objections(folder.resolve("rec.spy"))).containsExactly("missing-timestamp");

        Files.delete(file);
        Files.delete(Path.of(file + ".info"));
        assertThat(Containers.objections(folder.resolve("rec.spy"))).contains("missing-hint");
    }

    @Test
    void aResultInAnotherContainerIsNoLoss(@TempDir Path folder) throws IOException {
        Path results = Files.createDirectory(folder.resolve("results.spy"));
        saveAnew(onlyObject(folder), results.resolve("results.analog"), "result");

        assertThat(Containers.objections(results)).containsExactly("missing-timestamp");
    }

    @Test
    void whatWasSalvagedConvertsWithoutLoss(@TempDir Path folder) throws IOException {
        Containers.edit(onlyObject(folder), "del file['barkport']");
        Path salvaged = folder.resolve("salvaged.spy");
        Containers.BARKPORT.convert(
                folder.resolve("rec.spy"), salvaged, Containers.verified().allowLoss(true));

        assertThat(Containers.objections(salvaged)).isEmpty();
        assertThat(Containers.view(salvaged).at("salvaged_pcm.analog", "info", "units"))
                .isEqualTo("['uV']");
    }

    @Test
    void anObjectFromSyncopyShowsThatItsHintsHeldData(@TempDir Path folder) throws IOException {
        Path container;
        try (Recording own = Containers.BARKPORT.open(Containers.TRANSPOSED)) {
            container =
                    Containers.write(Recording.of(own.entry("session"), Untimed.of("gains", Samples.of(0.5))), folder);
        }
        saveAnew(container.resolve("rec.analog"), container.resolve("rec.analog"), "copy");

        assertThat(Containers.objections(container)).contains("missing-hint");
    }

    /** The second has {@code _version: barkport} and units in its {@code info}, but never had hints. */
    @ParameterizedTest
    @CsvSource({
        "scaled.spy,sha256:ef4d5d8dd46687d44c63c7917c85e91be563274f97737a12e4520a834731b5ed",
        "unhinted.spy,sha256:e6f4380e75893638483df4876f4e245b981ec2c20d0acc467267d0442ca4848b"
    })
    void whatTheFirstReleaseWroteReadsAsItDid(String name, String digest, @TempDir Path folder) throws IOException {
        Path container = TestFiles.copyInto(BY_FIRST_RELEASE.resolve(name), folder);

        assertThat(Containers.objections(container)).isSubsetOf("missing-timestamp");
        try (Recording read = Containers.BARKPORT.open(container)) {
            assertThat(Containers.BARKPORT.digest(read)).isEqualTo(digest);
        }
    }

    @Test
    void swappedChannelsShowInAnOldExport(@TempDir Path folder) throws IOException {
        Path container = TestFiles.copyInto(BY_FIRST_RELEASE.resolve("scaled.spy"), folder);
        Containers.edit(
                container.resolve("scaled_ch.analog"),
                "info['channel'].reverse(); file.attrs['channel'] = info['channel']");

        assertThat(Containers.objections(container)).contains("stale-hint");
    }
}
