package dev.barkport.syncopy.hint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Settings;
import dev.barkport.format.BarkportException;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.ElementType;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.syncopy.Containers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Exports that were changed afterwards convert by what they then hold. */
class ChangedExportTest {
    private static Path song(Path folder) throws IOException {
        return Containers.write(Containers.song(), folder);
    }

    @Test
    void newTrialsMakeTheObjectSyncopysOwn(@TempDir Path folder) throws IOException {
        Path container = song(folder);
        Containers.edit(container.resolve("rec_ch.analog"), "file['trialdefinition'][0, 1] = 2");

        assertThat(Containers.objections(container)).contains("stale-hint");
        try (Recording read = Containers.BARKPORT.open(container)) {
            assertThat(Containers.names(read)).containsExactly("zeta", "alpha", "calibration", "session");
            assertThat(Containers.names(read.entry("zeta"))).containsExactly("u1", "u2", "labels");
            assertThat(read.entry("session").sampled("ch").samples().readLongs(0, 5))
                    .containsExactly(1, 4, 2, 5, 3, 6, 7, 9, 8, 10);
        }
    }

    private static Path savedInPlace(Path folder, String afterHashing) throws IOException {
        Path file = song(folder).resolve("rec_ch.analog");
        Containers.python("save_in_place.py", file, "file['trialdefinition'][0, 1] = 2", afterHashing);
        return file;
    }

    @Test
    void anExportThatWasSavedInPlacePassesItsChecksum(@TempDir Path folder) throws IOException {
        try (Recording read = Containers.BARKPORT.open(savedInPlace(folder, ""))) {
            assertThat(read.entry("session")
                            .events("ch_trials")
                            .table()
                            .read(0, 1)
                            .get(1)
                            .getLong(0))
                    .isEqualTo(2);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "file['data'][0, 0] = 9",
                "file['trialdefinition'][0, 1] = 1",
                "file['barkport/store0'][0] = 9",
                "file['more'] = [1]",
                "file.attrs['note'] = 1",
                "file['new'] = file['data'][()] + 1; kept = file['data']; del file['data']; file.move('new', 'data')"
            })
    void whatChangesAfterSavingInPlaceFailsTheChecksum(String change, @TempDir Path folder) throws IOException {
        Path file = savedInPlace(folder, change);
        assertThatThrownBy(() -> Containers.BARKPORT.open(file))
                .isInstanceOfSatisfying(
                        BarkportException.class,
                        refusal -> assertThat(refusal.code()).isEqualTo("checksum-mismatch"));
    }

    @Test
    void newTrialsLeaveTheExactEventsInTheirEntries(@TempDir Path folder) throws IOException {
        Path container = song(folder);
        Containers.edit(container.resolve("rec_spikes.spike"), "file['trialdefinition'][0, 1] = 2");
        try (Recording read = Containers.BARKPORT.open(container)) {
            assertThat(Containers.BARKPORT.diff(
                            Containers.song(), read.withMembers(read.members().subList(0, 3))))
                    .isEmpty();
            assertThat(Containers.names(read.entry("session"))).containsExactly("spikes", "spikes_trials");
        }
    }

    @Test
    void columnsThatOnlyTheHintsOfEditedEventsHoldAreALoss(@TempDir Path folder) throws IOException {
        Table table = Table.of(
                List.of(Column.of("start", ElementType.FLOAT64, "s"), Column.of("peak", ElementType.FLOAT64, "uV")),
                List.of(Cells.of(0.1, 0.2), Cells.of(40.5, 38.0)));
        Path container = Containers.write(
                Recording.of(Containers.entry(
                        "e",
                        Containers.sampled("pcm", 10, 1, 2),
                        new Events("clicks", table, Timebase.NONE, Attributes.NONE))),
                folder);
        copyObject(container, "rec_clicks.event", "rec_a.event");
        Containers.edit(container.resolve("rec_a.event"), "file['data'][0, 0] = 5");
        assertThat(Containers.objections(container)).contains("stale-hint").doesNotContain("dropped-columns");
        Containers.edit(container.resolve("rec_clicks.event"), "file['data'][0, 0] = 5");
        assertThat(Containers.objections(container)).contains("dropped-columns");
        for (String name : List.of("rec_a.event", "rec_clicks.event")) {
            Containers.edit(container.resolve(name), "del file['barkport']");
        }
        assertThat(Containers.objections(container)).contains("missing-hint");
    }

    @Test
    void addedFieldsAndHdf5AttributesAreKept(@TempDir Path folder) throws IOException {
        Path container = song(folder);
        Containers.edit(container.resolve("rec_ch.analog"), "file['data'].attrs['gain'] = 2; info['rig'] = 'B'");
        try (Recording read = Containers.BARKPORT.open(container)) {
            Attributes attributes = read.entry("zeta").sampled("ch1").attributes();
            assertThat(attributes.get("other_fields")).hasToString("{rig=\"B\"}");
            assertThat(attributes.get("hdf5_attributes")).hasToString("{data={gain=2}}");
        }
    }

    @Test
    void editedSamplesRatesAndLabelsWin(@TempDir Path folder) throws IOException {
        Path container = song(folder);
        Containers.edit(
                container.resolve("rec_ch.analog"),
                "file['data'][3, 1] = 99; info['samplerate'] = 20.0; info['channel'][1] = 'hvc'; info['info']['by'] = 'me'");

        try (Recording read = Containers.BARKPORT.open(container)) {
            Sampled edited = read.entry("alpha").sampled("hvc");
            assertThat(edited.samples().readLongs(0, 2)).containsExactly(99, 10);
            assertThat(edited.timebase().hertz()).isEqualTo(20);
            assertThat(edited.attributes().get("info")).hasToString("{by=\"me\"}");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "file['data'][0, 1] = 2",
                "info['info']['codes']['a'] = 7",
                "del info['info']['codes']",
                "info['samplerate'] = 20.0"
            })
    void editedEventsReplaceTheExactTables(String edit, @TempDir Path folder) throws IOException {
        Path container = song(folder);
        Containers.edit(container.resolve("rec_labels.event"), edit);

        assertThat(Containers.objections(container)).contains("stale-hint").doesNotContain("dropped-columns");
        try (Recording read = Containers.BARKPORT.open(container)) {
            assertThat(Containers.names(read.entry("zeta"))).doesNotContain("labels");
            assertThat(read.entry("session").events("labels").table())
                    .hasToString("[start:int64, eventid:int64, duration:int64] x 3");
        }
    }

    @Test
    void aSelectionUnderANewTagComesBesideTheOriginal(@TempDir Path folder) throws IOException {
        Path container = song(folder);
        copyObject(container, "rec_ch.analog", "rec_a.analog");
        Containers.edit(
                container.resolve("rec_a.analog"),
                "del file['barkport']; put('data', file['data'][3:]); put('trialdefinition', [[0, 2, 0, 1]]);"
                        + "info.update(data_shape=[2, 2], trl_shape=[1, 4])");

        assertThat(Containers.objections(container)).containsExactly("missing-timestamp");
        try (Recording read = Containers.BARKPORT.open(container)) {
            assertThat(Containers.BARKPORT.diff(
                            Containers.song(), read.withMembers(read.members().subList(0, 3))))
                    .isEmpty();
            assertThat(read.entry("session").sampled("a").samples().readLongs(0, 2))
                    .containsExactly(7, 9, 8, 10);
        }
        Path again = folder.resolve("again.spy");
        Containers.BARKPORT.convert(container, again, Containers.verified());
        assertThat(Containers.view(again).at("again_ch.analog", "info", "entries"))
                .isEqualTo("['zeta','alpha']");
    }

    @Test
    void aCopiedFileIsNotLost(@TempDir Path folder) throws IOException {
        Path container = song(folder);
        copyObject(container, "rec_ch.analog", "rec_copy.analog");

        try (Recording read = Containers.BARKPORT.open(container)) {
            assertThat(Containers.names(read.entry("session"))).containsExactly("copy", "copy_trials");
        }
    }

    @Test
    void aDeletedObjectIsALossAndLeavesTheOthers(@TempDir Path folder) throws IOException {
        Path container = song(folder);
        Files.delete(container.resolve("rec_spikes.spike"));
        assertThat(Containers.objections(container)).contains("missing-file");
        Files.delete(container.resolve("rec_spikes.spike.info"));

        assertThat(Containers.objections(container)).containsExactly("missing-hint");
        try (Recording read = Containers.BARKPORT.open(container, new Settings().allowLoss(true))) {
            assertThat(Containers.names(read.entry("alpha"))).containsExactly("ch2", "ch1", "labels");
        }
    }

    @Test
    void overwritingTheObjectThatHeldUntimedDataIsALoss(@TempDir Path folder) throws IOException {
        Path container = song(folder);
        Containers.edit(container.resolve("rec_ch.analog"), "del file['barkport']");
        assertThat(Containers.objections(container)).contains("missing-hint");
        assertThatThrownBy(() -> Containers.BARKPORT.convert(container, folder.resolve("b.spy"), Containers.verified()))
                .hasMessageContaining("hints were deleted");
    }

    @Test
    void oneDataFileGivesItsPartOfEachEntry(@TempDir Path folder) throws IOException {
        try (Recording read = Containers.BARKPORT.open(song(folder).resolve("rec_spikes.spike"))) {
            assertThat(Containers.names(read.entry("alpha"))).containsExactly("u1", "u2");
            assertThat(read.entry("alpha").uuid())
                    .isEqualTo(Containers.song().entry("alpha").uuid());
        }
    }

    @Test
    void renamingTheFolderChangesNothingAndRenamingAFileItsDatasets(@TempDir Path folder) throws IOException {
        Path container = Files.move(song(folder), folder.resolve("day2.spy"));
        try (Recording read = Containers.BARKPORT.open(container)) {
            assertThat(Containers.BARKPORT.diff(Containers.song(), read)).isEmpty();
        }
        for (String ending : List.of(".event", ".event.info")) {
            Files.move(container.resolve("rec_labels" + ending), container.resolve("day2_motifs" + ending));
        }

        try (Recording read = Containers.BARKPORT.open(container)) {
            assertThat(Containers.names(read.entry("zeta"))).contains("motifs");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "file['barkport/nodes'][1, 0] = 99",
                "file['barkport/nodes'][1, 2] = -4",
                "file['barkport/nodes'][1, 3] = 1 << 40",
                "del file['barkport/store0']",
                "put('barkport/hints', [1, 2])",
                "put('barkport/nodes', np.zeros((0, 5), 'i8'))"
            })
    void damagedHintsCountAsALoss(String edit, @TempDir Path folder) throws IOException {
        Path container = song(folder);
        Containers.edit(container.resolve("rec_ch.analog"), edit);

        assertThat(Containers.objections(container)).contains("damaged-hint");
    }

    private static void copyObject(Path container, String from, String to) throws IOException {
        Files.copy(container.resolve(from), container.resolve(to));
        Files.copy(container.resolve(from + ".info"), container.resolve(to + ".info"));
    }
}
