package dev.barkport.syncopy.hint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Settings;
import dev.barkport.model.Cells;
import dev.barkport.model.Channel;
import dev.barkport.model.ElementType;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.syncopy.Containers;
import dev.barkport.testkit.Recordings;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a user changes in the {@code info} of an export wins over its hints. */
class InfoEditsTest {
    private static final String ANALOG = "rec_ch.analog";

    private static Path song(String file, String edit, Path folder) throws IOException {
        Path container = Containers.write(Containers.song(), folder);
        Containers.edit(container.resolve(file), edit);
        return container;
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void unitsAndScaleAreThoseOfInfo(boolean hints, @TempDir Path folder) throws IOException {
        Path container = TestFiles.copyInto(TestFiles.testdata("cases/rescaled_in_syncopy/in.spy"), folder);
        if (!hints) {
            Containers.edit(container.resolve("in_lfp.analog"), "del file['barkport']");
        }

        try (Recording read =
                Containers.BARKPORT.open(container, new Settings().strict(hints).allowLoss(!hints))) {
            Sampled lfp = read.entries().get(0).sampled("lfp");
            assertThat(lfp.channels().get(0).units()).isEqualTo("mV");
            assertThat(lfp.readScaled(0)).containsOnly(0.195f);
        }
    }

    @Test
    void oneChannelMayGetOtherUnitsAndAScale(@TempDir Path folder) throws IOException {
        try (Recording read = Containers.openStrictly(
                song(ANALOG, "info['info'].update(units=['uV', 'Pa'], scale=[1, 0.5])", folder))) {
            assertThat(read.entry("alpha").sampled("ch1").channels()).containsExactly(Channel.of("", "uV"));
            assertThat(read.entry("alpha").sampled("ch2").channels())
                    .containsExactly(Channel.of("", "Pa").withScale(0.5));
        }
    }

    @Test
    void removedUnitsAreDroppedWithAWarning(@TempDir Path folder) throws IOException {
        Path container = song(ANALOG, "del info['info']['units']", folder);

        assertThat(Containers.objections(container)).containsExactly("stale-hint");
        try (Recording read = Containers.BARKPORT.open(container)) {
            assertThat(read.entry("zeta").sampled("ch1").channels().get(0).units())
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {ANALOG, "rec_spikes.spike", "rec_labels.event"})
    void anyObjectMayRenameEntriesAndChangeTheirAttributes(String file, @TempDir Path folder) throws IOException {
        Path container = song(
                file,
                "info['info'].update(entries=['zeta', 'beta'], entry_attributes={'stimulus': [None, 'B2'], 'good': [True, None]})",
                folder);

        try (Recording read = Containers.BARKPORT.open(container, new Settings().strict(true))) {
            assertThat(Containers.names(read)).containsExactly("zeta", "beta", "calibration");
            assertThat(read.entry("zeta").attributes()).hasToString("{good=true}");
            assertThat(read.entry("beta").attributes()).hasToString("{stimulus=\"B2\"}");
            assertThat(read.entry("beta").uuid())
                    .isEqualTo(Containers.song().entry("alpha").uuid());
        }
    }

    @Test
    void editsThatContradictGiveAWarning(@TempDir Path folder) throws IOException {
        Path container = song(ANALOG, "info['info']['entries'][0] = 'a'", folder);
        Containers.edit(container.resolve("rec_labels.event"), "info['info']['entries'][0] = 'b'");

        assertThat(Containers.objections(container)).containsExactly("unapplied-edit");
    }

    @ParameterizedTest
    @ValueSource(strings = {"units=['uV']", "scale='big'", "entries=['one']", "entry_attributes={'stimulus': 3}"})
    void anEditThatDoesNotFitIsKeptWithAWarning(String edit, @TempDir Path folder) throws IOException {
        Path container = song(ANALOG, "info['info'].update(" + edit + ")", folder);

        assertThat(Containers.objections(container)).containsExactly("unapplied-edit");
        try (Recording read = Containers.BARKPORT.open(container)) {
            assertThat(read.entry("zeta").sampled("ch1").attributes().get("info"))
                    .asString()
                    .startsWith("{" + edit.substring(0, 5));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"info['channel'].reverse()", "info['info']['entries'].reverse()"})
    void channelsOrTrialsThatChangedPlacesOutdateTheHints(String edit, @TempDir Path folder) throws IOException {
        Path container = song(ANALOG, edit, folder);

        assertThat(Containers.objections(container)).contains("stale-hint");
        try (Recording read = Containers.BARKPORT.open(container)) {
            assertThat(Containers.names(read.entry("zeta"))).containsExactly("u1", "u2", "labels");
            assertThat(read.entry("session").sampled("ch").channels())
                    .extracting(Channel::units)
                    .containsExactly("uV", "uV");
        }
    }

    @Test
    void renamedCodesRenameTheLabelsOfTheExactTables(@TempDir Path folder) throws IOException {
        Path container = song("rec_labels.event", "info['info']['codes'] = {'a': 2, 'intro': 1}", folder);

        try (Recording read = Containers.openStrictly(container)) {
            Cells names = read.entry("zeta").events("labels").table().readColumn("name");
            assertThat(List.of(names.getText(0), names.getText(1))).containsExactly("intro", "a");
            assertThat(read.entry("alpha").events("labels").stopSeconds()).containsExactly(0.2);
        }
    }

    @Test
    void framesTakeTheEditedShape(@TempDir Path folder) throws IOException {
        Sampled video = Sampled.of("video", Recordings.synthetic(ElementType.UINT8, 2, List.of(2, 3)), 25, "");
        Path container = Containers.write(Recording.of(Containers.entry("e", video)), folder);
        Containers.edit(container.resolve("rec_video.analog"), "info['info']['frame_shape'] = [3, 2]");

        try (Recording read = Containers.openStrictly(container)) {
            assertThat(read.entry("e").sampled("video").samples().frameShape()).containsExactly(3, 2);
        }
    }

    @Test
    void editedSpikesLoseTheirExactTimes(@TempDir Path folder) throws IOException {
        assertThat(Containers.objections(song("rec_spikes.spike", "file['data'][0, 2] = 1", folder)))
                .contains("dropped-columns");
    }
}
