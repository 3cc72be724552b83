package dev.barkport.syncopy.object;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Report;
import dev.barkport.Settings;
import dev.barkport.format.Notice;
import dev.barkport.model.Cells;
import dev.barkport.model.Channel;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.syncopy.Containers;
import dev.barkport.syncopy.SpyFormat;
import dev.barkport.testkit.Foreign;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Objects that other programs than Syncopy's Python package wrote, and folders that hold more than objects. */
class OtherWritersTest {
    private static final Path COLUMN_MAJOR = TestFiles.testdata("cases/column_major/f.spy");
    private static final Path MATLAB = TestFiles.testdata("cases/matlab_labels/column.spy");

    private static Path edited(Path container, String file, String code, Path folder) throws IOException {
        Path copy = TestFiles.copyInto(container, folder);
        Containers.edit(copy.resolve(file), code);
        return copy;
    }

    @Test
    void readsAColumnMajorArray(@TempDir Path folder) throws IOException {
        Path copy = folder.resolve("copy.spy");
        Containers.BARKPORT.convert(COLUMN_MAJOR, copy, Containers.verified());
        for (Path container : List.of(COLUMN_MAJOR, copy)) {
            try (Recording read = Containers.openStrictly(container)) {
                Sampled data = read.entry("session").sampled("a");
                assertThat(data.samples()).hasToString("float32 [20, 3]");
                assertThat(data.samples().readDoubles(0, 20))
                        .containsExactly(IntStream.range(0, 60).asDoubleStream().toArray());
                assertThat(data.channels()).extracting(Channel::name).containsExactly("a", "b", "c");
            }
            assertThat(Containers.BARKPORT.validate(container, new Settings())).noneMatch(Notice::isFault);
        }
    }

    @Test
    void readsColumnMajorEventsAndTrials(@TempDir Path folder) throws IOException {
        Path container = edited(Containers.MONKEY, "monkeyB_1_marker.event", """
                put('data', np.array([[5, 1], [7, 2], [9, 3]]).T)
                put('trialdefinition', np.array([[0, 6, 0], [6, 10, -1]]).T)
                info.update(order='F', data_shape=[3, 2], trl_shape=[2, 3])
                """, folder);

        try (Recording read = Containers.openStrictly(container)) {
            Entry entry = read.entry("session");
            assertThat(entry.events("marker").table().readColumn("start").bytes())
                    .isEqualTo(Cells.of(5L, 7L, 9L).bytes());
            assertThat(entry.events("marker_trials").table().readColumn("stop").bytes())
                    .isEqualTo(Cells.of(6L, 10L).bytes());
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "put('data', np.zeros((20, 3)))|assumed-order|[20, 3]",
                "put('data', np.zeros((3, 3))); info['data_shape'] = [3, 3]|assumed-order|[3, 3]",
                "put('data', np.zeros((12, 3))); info['order'] = 'C'|untrue-shape|[12, 3]"
            })
    void warnsWhereTheStatedShapeLeavesDoubt(String edit, String code, String shape, @TempDir Path folder)
            throws IOException {
        Path container = edited(COLUMN_MAJOR, "f_a.analog", edit, folder);

        assertThat(Containers.objections(container)).contains(code);
        try (Recording read = Containers.BARKPORT.open(container)) {
            assertThat(read.entry("session").sampled("a").samples().shape()).hasToString(shape);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pass",
                "info['channel'] = [['site1'], ['site2'], ['site3']]; del file.attrs['channel']",
                "info['channel'] = '[300 element cell]'",
                "del info['channel'], info['samplerate']",
                "info['dimord'] = [info['dimord']]",
                "file.move('data', 'AnalogData')"
            })
    void readsWhatSyncopyMatlabWrites(String edit, @TempDir Path folder) throws IOException {
        try (Recording read = Containers.openStrictly(edited(MATLAB, "column.analog", edit, folder))) {
            Sampled data = read.entry("session").sampled("analog");
            assertThat(Containers.names(read.entry("session"))).containsExactly("analog", "analog_trials");
            assertThat(data.samples()).hasToString("float32 [4, 3]");
            assertThat(data.timebase().hertz()).isEqualTo(1000);
            assertThat(data.channels()).extracting(Channel::name).containsExactly("site1", "site2", "site3");
        }
    }

    @Test
    void takesWhatSyncopyMatlabShortensFromTheDataFile(@TempDir Path folder) throws IOException {
        Path container = edited(MATLAB, "column.analog", """
                file.attrs.update(_log='x' * 300, samplerate=[24414.0625 / 24])
                info.update(_log='[300 element char]', samplerate=1017.252604)
                """, folder);

        try (Recording read = Containers.openStrictly(container)) {
            Sampled data = read.entry("session").sampled("analog");
            assertThat(data.timebase().hertz()).isEqualTo(24414.0625 / 24);
            assertThat(data.attributes().text("_log")).hasValue("x".repeat(300));
        }
    }

    @Test
    void warnsOfLabelsAndRatesThatAreNowhere(@TempDir Path folder) throws IOException {
        Path container = edited(
                MATLAB,
                "column.analog",
                "info['channel'] = ['a']; del file.attrs['channel'], file.attrs['samplerate'], info['samplerate']",
                folder);

        assertThat(Containers.objections(container)).contains("bad-labels", "missing-rate");
    }

    @Test
    void namesWhatLiesBesideTheObjects(@TempDir Path folder) throws IOException {
        Path container = TestFiles.copyInto(Containers.MONKEY, folder);
        Files.write(container.resolve("monkeyB_1_lfp.analog"), new byte[0]);
        Files.writeString(Files.createDirectory(container.resolve("raw")).resolve("a.dat"), "samples");

        Report report = Containers.BARKPORT.convert(
                container, folder.resolve("out.spy"), Containers.verified().allowLoss(true));

        assertThat(report.notices())
                .extracting(notice -> notice.level() + " " + notice.code())
                .contains("loss missing-file", "warning ignored-file")
                .doesNotContain("warning left-behind");
        assertThat(new SpyFormat().files(container)).hasSize(10);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void refusesANameThatIsNotUtf8(@TempDir Path folder) throws IOException {
        Path container = TestFiles.copyInto(COLUMN_MAJOR, folder);
        Foreign.python("os", "-c", """
                import os, sys
                os.chdir(sys.argv[1])
                for name in os.listdir(b'.'):
                    os.rename(name, name.replace(b'_a', b'_' + bytes([0xfc])))
                """, container);

        assertThatThrownBy(() -> Containers.BARKPORT.open(container)).hasMessageContaining("not UTF-8");
    }
}
