package dev.barkport.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Barkport;
import dev.barkport.Settings;
import dev.barkport.format.Format;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A name such as {@code x.dat} says little, so bare arrays yield to every format of recordings. */
class BareArrayDetectionTest {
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
