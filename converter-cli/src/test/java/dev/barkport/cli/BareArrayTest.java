package dev.barkport.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Barkport;
import dev.barkport.Report;
import dev.barkport.Settings;
import dev.barkport.format.Format;
import dev.barkport.format.Notice;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Bare arrays among the other formats. */
class BareArrayTest {
    private final Barkport barkport = Barkport.load();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"dat", "npy", "mda"})
    void aFileWithBarkMetadataIsBark(String extension) throws IOException {
        Path file = TestFiles.copyInto(TestFiles.testdata("arrays/tetrode." + extension), folder);
        assertThat(barkport.detect(file).map(Format::id)).contains(extension.replace("dat", "raw"));
        for (String metadata : List.of("dtype: <i2\nsampling_rate: 1000\n", "{damaged")) {
            Files.writeString(folder.resolve(file.getFileName() + ".meta.yaml"), metadata);
            assertThat(barkport.detect(file).map(Format::id)).contains("bark");
        }
    }

    /** The order is that of arfx-collect-sampled: CH2 before CH10, as stored, and rec_9 before rec_10. */
    @Test
    void channelsAndEntriesAreCollectedIntoOneFlatFile() throws Exception {
        Path flat = folder.resolve("flat.dat");
        Settings settings = new Settings()
                .dataset("CH*")
                .mergeChannels(true)
                .concatenate(true)
                .verify(true);
        Report report = barkport.convert(TestFiles.testdata("arrays/probe.arf"), flat, settings);
        ByteBuffer expected = ByteBuffer.allocate(1500 * 12 * 2).order(ByteOrder.LITTLE_ENDIAN);
        for (int frame = 0; frame < 1500; frame++) {
            for (int channel = 1; channel <= 12; channel++) {
                expected.putShort((short) (frame % 100 + 1000 * channel + (frame < 900 ? 0 : 500)));
            }
        }
        assertThat(flat).hasBinaryContent(expected.array());
        assertThat(report.notices()).extracting(Notice::code).contains("entry-table-dropped", "array-layout");
    }

    @Test
    void aBatchReadsAndWritesArraysWhenAskedTo() throws IOException {
        Path flat = folder.resolve("flat");
        Object[] command = {
            "batch", TestFiles.testdata("arrays"), flat, "--from", "mda", "--to", "raw", "-O", "mda.rate=1"
        };
        assertThat(Run.ok(command).out()).contains("1 recording, 1 converted");
        assertThat(flat.resolve("tetrode.dat")).hasSameBinaryContentAs(TestFiles.testdata("arrays/tetrode.dat"));
        assertThat(Run.ok(command).out()).doesNotContain("1 converted");
    }

    @Test
    void aRecordingIsKnownByItsContent() throws IOException {
        Path file = Files.copy(TestFiles.testdata("song.arf"), folder.resolve("song.dat"));
        assertThat(barkport.detect(file).map(Format::id)).contains("arf");
    }

    @ParameterizedTest
    @ValueSource(strings = {"flat.dat.meta", "flat.dat.meta.yaml"})
    void noArrayIsWrittenBesideMetadataOfItsName(String sidecar) throws IOException {
        Files.writeString(folder.resolve(sidecar), "dtype: <f4\n");
        Settings settings = new Settings().option("npy.rate", "1000").overwrite(true);
        Path target = folder.resolve("flat.dat");
        assertThatThrownBy(() -> barkport.convert(TestFiles.testdata("arrays/tetrode.npy"), target, settings))
                .hasMessageContaining(sidecar + " lies beside it, so it would be read as bark");
        assertThat(target).doesNotExist();
    }
}
