package dev.barkport.syncopy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Settings;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Notice;
import dev.barkport.model.Recording;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checksums, the rules of the specification, and {@code .info} files as people save them. */
class ValidationTest {
    private static final String LFP = "monkeyB_1_lfp.analog";

    private static List<String> violations(Path source) throws IOException {
        return Containers.BARKPORT.validate(source, new Settings()).stream()
                .filter(notice -> notice.level() == Notice.Level.VIOLATION)
                .map(notice -> notice.code() + " " + notice.place().replace(source + "/monkeyB_1_", ""))
                .toList();
    }

    private static Path lfp(Path folder) throws IOException {
        return TestFiles.copyInto(Containers.MONKEY, folder).resolve(LFP);
    }

    @Test
    void whatSyncopyWritesIsValid() throws IOException {
        assertThat(violations(Containers.MONKEY)).isEmpty();
        assertThat(violations(Containers.TRANSPOSED)).isEmpty();
    }

    @Test
    void oneFlippedBitStopsAConversion(@TempDir Path folder) throws IOException {
        Path file = lfp(folder);
        Path container = folder.resolve("monkeyB_1.spy");
        byte[] bytes = Files.readAllBytes(file);
        bytes[3000] ^= 1;
        Files.write(file, bytes);

        assertThatThrownBy(() -> Containers.BARKPORT.open(container))
                .isInstanceOf(BarkportException.class)
                .hasMessageContaining(LFP)
                .hasMessageContaining("-O spy.checksum=ignore");
        assertThat(violations(container)).containsOnly("checksum-mismatch lfp.analog");
        try (Recording ignored = Containers.BARKPORT.open(container, new Settings().option("spy.checksum", "ignore"));
                Recording described = Containers.BARKPORT.describe(container, new Settings());
                Recording original = Containers.BARKPORT.open(Containers.MONKEY)) {
            assertThat(Containers.BARKPORT.diff(original, ignored)).hasSize(1);
            assertThat(described.entries()).hasSize(1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"MD5", "SHA-1", "SHA-256", "SHA-512", "SHA3-512"})
    void theLengthOfAChecksumPicksItsAlgorithm(String algorithm, @TempDir Path folder) throws Exception {
        Path file = lfp(folder);
        String sum = HexFormat.of()
                .withUpperCase()
                .formatHex(MessageDigest.getInstance(algorithm).digest(Files.readAllBytes(file)));
        Containers.editInfo(file, text -> text.replaceFirst("[0-9a-f]{40}", sum));

        assertThat(violations(file)).isEmpty();
    }

    @Test
    void listsEveryViolationWithItsPlace(@TempDir Path folder) throws IOException {
        Path container = TestFiles.copyInto(Containers.MONKEY, folder);
        Containers.edit(container.resolve(LFP), """
                del info['_log']
                info.update(cfg=[], order='X', data_offset=8, data_dtype='int8', trl_shape=[1], channel=['a'])
                file['trialdefinition'][2, 1] = 1001
                """);
        Containers.edit(container.resolve("monkeyB_1_vprobe.spike"), "file['data'][5, 0] = 0; info['unit'] = []");
        Containers.edit(container.resolve("monkeyB_1_erp.timelock"), "file['trialdefinition'][0, 2] = 3");
        Containers.edit(container.resolve("monkeyB_1_marker.event"), "info.update(filename='x', samplerate=0.5)");
        Files.delete(container.resolve("monkeyB_1_coh.crossspectral.info"));

        assertThat(violations(container))
                .containsExactlyInAnyOrder(
                        "missing-file coh.crossspectral.info",
                        "missing-field lfp.analog.info@_log",
                        "bad-field lfp.analog.info@cfg",
                        "bad-field lfp.analog.info@order",
                        "untrue-field lfp.analog.info@data_offset",
                        "untrue-field lfp.analog.info@data_dtype",
                        "untrue-field lfp.analog.info@trl_shape",
                        "bad-labels lfp.analog.info@channel",
                        "bad-trials lfp.analog, trialdefinition",
                        "unsorted-events vprobe.spike, data, row 5",
                        "bad-labels vprobe.spike.info@unit",
                        "bad-trials erp.timelock, trialdefinition",
                        "untrue-field marker.event.info@filename",
                        "bad-field marker.event.info@samplerate");
    }

    @Test
    void aRenamedContainerIsReadButNotValid(@TempDir Path folder) throws IOException {
        Path container = Files.move(TestFiles.copyInto(Containers.TRANSPOSED, folder), folder.resolve("other.spy"));

        assertThat(violations(container)).singleElement().asString().startsWith("bad-name");
        try (Recording read = Containers.BARKPORT.open(container)) {
            assertThat(Containers.names(read.entry("session"))).contains("transposed_overlap");
        }
    }

    @Test
    void readsTheFieldsOfTheSpecificationsExample(@TempDir Path folder) throws IOException {
        Path file = lfp(folder);
        Containers.edit(file, """
                del info['info'], info['_hdfFileDatasetProperties']
                put('trialdefinition', np.array([[0, 10, 0]]))
                info.update(_version='0.1a', channel=['ecogLfp_000', '...'], cfg={'...': '...'})
                """);
        Path loose = Files.move(file, folder.resolve("example.c1a8.analog"));
        Files.move(Path.of(file + ".info"), Path.of(loose + ".info"));
        Path copy = folder.resolve("copy.spy");
        Containers.BARKPORT.convert(loose, copy, Containers.verified());

        assertThat(Containers.view(copy).at("copy_example_c1a8.analog", "_version"))
                .isEqualTo("'0.1a'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void readsInfoFilesAsEditorsSaveThem(String charset, @TempDir Path folder) throws IOException {
        Path info = Path.of(lfp(folder) + ".info");
        String text = Files.readString(info).replace("eye x", "Auge ü").replace("\n", "\r\n");
        Files.write(info, ((charset.equals("UTF-8") ? "\uFEFF" : "") + text).getBytes(charset));

        try (Recording read = Containers.BARKPORT.open(info)) {
            assertThat(read.entry("session").sampled("lfp").channels().get(3).name())
                    .isEqualTo("Auge ü");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"samplerate\": 1000.0|\"samplerate\": \"1,000\"|.info@samplerate",
                "\"samplerate\": 1000.0|\"samplerate\": -1|.info@samplerate",
                "\"time\"|\"freq\"|.info@dimord",
                "\"AnalogData\"|\"Analog\"|.info@dataclass",
                "\"order\": \"C\",|\"order\": \"C\"|.info:18"
            })
    void namesTheFieldOrLineThatItCannotRead(String good, String bad, String place, @TempDir Path folder)
            throws IOException {
        Path file = lfp(folder);
        Containers.editInfo(file, text -> text.replace(good, bad));

        assertThatThrownBy(() -> Containers.BARKPORT.open(file)).hasMessageContaining(LFP + place + ": ");
    }

    @Test
    void refusesWhatIsPastItsLimits(@TempDir Path folder) throws IOException {
        Path file = lfp(folder);
        Containers.edit(
                file,
                "del file['trialdefinition']; file.create_dataset('trialdefinition', (1 << 28, 3), 'f8', chunks=True)");
        assertThatThrownBy(() -> Containers.BARKPORT.open(file)).hasMessageContaining("past the limit");

        Containers.editInfo(file, text -> "[" + "0,".repeat(2 << 20) + "0]");
        assertThatThrownBy(() -> Containers.BARKPORT.open(file)).hasMessageContaining("more than 1048576 values");
    }

    @Test
    void listsOnlyTheFilesOfItsObjects(@TempDir Path folder) throws IOException {
        Path container = TestFiles.copyInto(Containers.TRANSPOSED, folder);
        List<Path> own = TestFiles.filesOf(container);
        Files.writeString(container.resolve("notes.txt"), "mine");
        Files.writeString(container.resolve("._transposed_overlap.analog"), "from macOS");

        assertThat(new SpyFormat().files(container)).isEqualTo(own);
        assertThat(new SpyFormat().files(own.get(0))).isEqualTo(own);
        assertThat(Containers.objections(container)).containsExactly("missing-timestamp");
    }
}
