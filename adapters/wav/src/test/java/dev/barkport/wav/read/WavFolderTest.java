package dev.barkport.wav.read;

import static dev.barkport.wav.WavBytes.MONO;
import static dev.barkport.wav.WavBytes.THREE_SAMPLES;
import static dev.barkport.wav.WavBytes.chunk;
import static dev.barkport.wav.WavBytes.hex;
import static dev.barkport.wav.WavBytes.wav;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Settings;
import dev.barkport.format.Format;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import dev.barkport.testkit.Foreign;
import dev.barkport.testkit.TestFiles;
import dev.barkport.wav.WavBytes;
import dev.barkport.wav.WavFormat;
import dev.barkport.wav.WavTestBase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class WavFolderTest extends WavTestBase {
    private static final byte[] SOUND = wav(MONO, chunk("data", THREE_SAMPLES));

    private Path card(String... names) throws IOException {
        for (String name : names) {
            save("card/" + name, SOUND);
        }
        return folder.resolve("card");
    }

    @Test
    void aFolderHasAnEntryForEachFileHiddenOrNot() throws IOException {
        Path card = card("b.wav", "a.WAV", "c%3A1.wav", ".d.wav", "notes.txt");
        save("card/._a.wav", hex("0005"));
        List<Entry> entries = entries(card, new Settings());
        assertThat(entries).extracting(Entry::name).containsExactly(".d", "a", "b", "c:1");
        assertThat(entries).extracting(Entry::uuid).doesNotHaveDuplicates();
        assertThat(notices(card)).containsExactly("note ignored-file");
        assertThat(new WavFormat().detect(card)).isEqualTo(Format.Match.POSSIBLE);
        assertThat(new WavFormat().files(card)).hasSize(4);
    }

    @Test
    void everyOtherFileIsNamedOnce() throws IOException {
        Path card = card("a.wav", "b.flac", ".hidden", "day/2/c.WAV", "day/README.md");
        assertThat(dryRun(card, new Settings().timestamp(Timestamp.EPOCH)).notices())
                .extracting(
                        notice -> notice.level() + " " + notice.code() + " " + card.relativize(Path.of(notice.place())))
                .containsExactlyInAnyOrder(
                        "warning ignored-file b.flac",
                        "warning ignored-file .hidden",
                        "loss sound-in-subfolder day/2/c.WAV",
                        "note ignored-file day/README.md");
    }

    @Test
    void whatIsCopiedIsNoLoss() throws IOException {
        Path card = card("a.wav", "day/b.wav");
        save("card/empty.wav", new byte[0]);
        Settings settings = verified().strict(true).copyOtherFiles(true).timestamp(Timestamp.EPOCH);
        assertThat(notices(barkport.convert(card, folder.resolve("out.wav"), settings)))
                .containsExactly("note not-wav", "note sound-in-subfolder");
    }

    @Test
    void aLinkIsFollowedOnlyWithinTheFolder() throws IOException {
        Path card = card("store/a.wav");
        Files.createSymbolicLink(card.resolve("a.wav"), Path.of("store/a.wav"));
        assertThat(notices(card)).isEmpty();
        Files.createSymbolicLink(card.resolve("b.wav"), save("elsewhere.wav", SOUND));
        Files.createSymbolicLink(card.resolve("loop"), card);
        assertThat(notices(card)).containsExactly("loss outside-source", "warning ignored-file");
    }

    @Test
    void aNameThatIsNotUtf8IsRefused() throws IOException {
        Path card = card("a.wav");
        Foreign.run("bash", "-c", "cp \"$0/a.wav\" \"$0/$(printf 'm\\374ller').wav\"", card);
        assertThatThrownBy(() -> barkport.open(card)).hasMessageContaining("not UTF-8");
    }

    @Test
    void aCutFileThatIsNotSelectedStopsNothing() throws IOException {
        Path card = card("a.wav");
        save("card/b.wav", WavBytes.declaring(100, THREE_SAMPLES));
        assertThat(entries(card, new Settings().entry("a"))).hasSize(1);
        assertThatThrownBy(() -> barkport.open(card, new Settings().entry("b"))).hasMessageContaining("3 of its 50");
    }

    @Test
    void damageCountsForTheEntryThatAFileIsPartOf() throws IOException {
        Path pooled = TestFiles.copyInto(TestFiles.testdata("cases/two_birds/pooled"), folder);
        byte[] whole = Files.readAllBytes(pooled.resolve("e_emg2.wav"));
        Files.write(pooled.resolve("e_emg2.wav"), Arrays.copyOf(whole, whole.length - 2));
        assertThat(entry(pooled, new Settings().entry("e")).members()).hasSize(2);
        assertThatThrownBy(() -> barkport.open(pooled, new Settings().entry("e~2")))
                .hasMessageContaining("e_emg2.wav");
        Files.write(pooled.resolve("e_a2.wav"), new byte[0]);
        assertThatThrownBy(() -> barkport.open(pooled, new Settings().entry("e")))
                .hasMessageContaining("e_a2.wav");
    }

    @Test
    void filesOfOneEntryMayStateDifferentTimes() throws IOException {
        Sampled dated = dataset(save("in.wav", WavBytes.described("Timestamp: 2022-06-01T22:10:05Z")));
        Sampled undated = Sampled.of("emg", Samples.of((short) 1), 100, "");
        Entry entry = entry(folder.resolve("in.wav"), new Settings()).withMembers(List.of(dated, undated));
        assertThat(entries(write(Recording.of(entry), "out.wav"), new Settings()))
                .hasSize(1);
    }

    @Test
    void aFileFromElsewhereDoesNotSilentlyGetAnExportsAttributes() throws IOException {
        Path export = folder.resolve("export.wav");
        barkport.convert(card("a.wav", "b.wav"), export, verified().set("@animal", Value.of("b1")));
        assertThat(notices(export)).doesNotContain("warning mixed-exports");
        Files.write(export.resolve("c.wav"), SOUND);
        assertThat(notices(export)).contains("warning mixed-exports");
    }
}
