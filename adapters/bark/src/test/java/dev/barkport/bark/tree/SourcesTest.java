package dev.barkport.bark.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Settings;
import dev.barkport.bark.BarkFormat;
import dev.barkport.bark.TreeFixture;
import dev.barkport.format.Format;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.model.Timestamp;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What counts as a source, what belongs to it, and what is refused. */
class SourcesTest extends TreeFixture {
    private final Format format = new BarkFormat();

    @Test
    void anEntryOrADatasetIsASource() throws IOException {
        Path day = TestFiles.testdata("bark/v02.bark/day1");
        Entry whole = BARKPORT.open(day.getParent()).entry("day1");
        assertThat(BARKPORT.diff(Recording.of(whole), BARKPORT.open(day.resolve("."))))
                .isEmpty();
        assertThat(BARKPORT.diff(
                        Recording.of(whole.withMembers(List.of(whole.sampled("hvc")))),
                        BARKPORT.open(day.resolve("hvc.dat"))))
                .isEmpty();
        assertThat(format.files(day.resolve("hvc.dat")))
                .extracting(FolderListing::name)
                .containsExactlyInAnyOrder("meta.yaml", "hvc.dat", "hvc.dat.meta.yaml");
    }

    @Test
    void anArchiveOfTreesIsNoRecording() throws IOException {
        Path archive = folder.resolve("archive");
        Path second =
                Files.move(TestFiles.copyInto(TestFiles.testdata("bark/v02.bark"), archive), archive.resolve("bird2"));
        Path first =
                Files.move(TestFiles.copyInto(TestFiles.testdata("bark/v01.bark"), archive), archive.resolve("bird1"));
        Files.writeString(first.resolve("meta"), ENTRY);
        assertThat(format.detect(first)).isEqualTo(Format.Match.CERTAIN);
        assertThat(format.detect(second)).isEqualTo(Format.Match.CERTAIN);
        assertThat(format.detect(archive)).isEqualTo(Format.Match.NO);
        assertThat(format.detect(folder)).isEqualTo(Format.Match.NO);
        TestFiles.copyInto(second.resolve("day1"), archive);
        assertThat(format.detect(archive)).isEqualTo(Format.Match.POSSIBLE);
        assertThatThrownBy(() -> BARKPORT.open(archive)).hasMessageContaining("tree of its own");
    }

    @Test
    void ignoresOtherFilesAndSubfolders() throws IOException {
        putEntry();
        putSamples("e/pcm.dat", PCM);
        put("e/pcm.flac", "x");
        put("videos/cage.mp4", "x");
        putSamples("e/old/pcm.dat", PCM);
        assertThat(names(read())).containsExactly("e");
        assertThat(names(read().entry("e"))).containsExactly("pcm");
        assertThat(notices()).hasSize(3).containsOnly("warning left-behind");
        assertThat(format.files(root))
                .extracting(FolderListing::name)
                .containsExactlyInAnyOrder("meta", "meta", "pcm.dat", "pcm.dat.meta");
    }

    @Test
    void makesUpForAnEntryWithoutMetadata() throws IOException {
        putEntry();
        putSamples("day2/pcm.dat", PCM);
        assertThat(read().entry("day2").timestamp()).isEqualTo(Timestamp.EPOCH);
        assertThat(notices()).containsExactly("warning missing-timestamp", "warning missing-uuid");
        assertThat(BARKPORT.open(TestFiles.copyInto(root, folder.resolve("moved")))
                        .entry("day2")
                        .uuid())
                .isEqualTo(read().entry("day2").uuid());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            n_channels: 2      | n_channels: 3          | loss         | 8 bytes are no whole number of frames of 3 x int16
            n_channels: 2      | n_channels: 0          | bad-metadata | @n_channels
            n_channels: 2      | n_channels: 2.5        | bad-metadata | @n_channels
            n_channels: 2      | n_channels: 2000000000 | limit        | a frame
            n_channels: 2      | trial: 1               | bad-metadata | how many channels
            n_channels: 2      | columns: {0: , 2: }    | bad-metadata | no column 1
            dtype: int16       | dtype: int             | bad-metadata | @dtype
            sampling_rate: 100 | sampling_rate: 0       | bad-metadata | @sampling_rate
            sampling_rate: 100 | sampling_rate: 1 kHz   | bad-metadata | not a number
            sampling_rate: 100 | rate: 100              | bad-metadata | no rate
            units: V           | units: [V, V, V]       | bad-metadata | 2 items
            """)
    void refusesSamplesThatItsMetadataDoesNotDescribe(String from, String to, String code, String cause)
            throws IOException {
        putEntry();
        putSamples("e/pcm.dat", PCM.replace(from, to));
        assertRefused(code, "pcm.dat", cause);
    }

    @Test
    void followsLinksOnlyWithinTheSource() throws IOException {
        putEntry();
        putSamples("e/pcm.dat", PCM);
        Files.createSymbolicLink(root.resolve("e/twin.dat"), Path.of("pcm.dat"));
        put("e/twin.dat.meta", PCM);
        Files.createSymbolicLink(root.resolve("e/loop"), Path.of(".."));
        Files.createSymbolicLink(root.resolve("videos"), Files.createDirectory(folder.resolve("videos")));
        assertThat(names(read().entry("e"))).containsExactly("pcm", "twin");
        Files.createSymbolicLink(root.resolve("e/far.dat"), Files.write(folder.resolve("far.dat"), new byte[4]));
        put("e/far.dat.meta", PCM);
        assertThat(notices()).contains("loss link-not-followed");
        assertThat(names(BARKPORT.open(root, new Settings().allowLoss(true)).entry("e")))
                .containsExactly("pcm", "twin");
    }
}
