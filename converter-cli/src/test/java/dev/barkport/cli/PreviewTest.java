package dev.barkport.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Barkport;
import dev.barkport.Settings;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Channel;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import dev.barkport.testkit.Feature;
import dev.barkport.testkit.Foreign;
import dev.barkport.testkit.Recordings;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PreviewTest {
    @TempDir
    Path folder;

    private String preview(Recording recording, String... flags) throws IOException {
        Barkport.load()
                .write(
                        recording,
                        folder.resolve("in.arf"),
                        new Settings().sync(false).overwrite(true));
        return preview(folder.resolve("in.arf"), flags);
    }

    private String preview(Path source, String... flags) throws IOException {
        Run.ok(Stream.concat(Stream.of("preview", source, folder.resolve("out.html"), "--overwrite"), Stream.of(flags))
                .toArray());
        return Files.readString(folder.resolve("out.html"));
    }

    private static Sampled noise(String name, int frames, int datatype) {
        Random random = new Random(1);
        double[] values = random.doubles(frames).toArray();
        return Sampled.of(name, Samples.of(values), 20_000, "V")
                .withAttributes(Attributes.NONE.with("datatype", Value.of(datatype)));
    }

    /** The names of the datasets that have a spectrogram. */
    private static List<String> withSpectrogram(String page) {
        return Stream.of(page.split("<h3>"))
                .filter(part -> part.contains("<img"))
                .map(part -> part.substring(0, part.indexOf('<')))
                .toList();
    }

    private static Events interval(double start, double stop, String label) {
        return new Events(
                "labels",
                Table.of(
                        List.of(
                                Column.of("start", ElementType.FLOAT64, "s"),
                                Column.of("stop", ElementType.FLOAT64, "s"),
                                Column.of("name", DataType.Text.VARIABLE, "")),
                        List.of(Cells.of(start), Cells.of(stop), Cells.of(label))),
                Timebase.NONE,
                Attributes.NONE);
    }

    @Test
    void putsSamplesAndEventsOnOneAxis() throws IOException {
        Timebase late = Timebase.NONE.withOffset(Value.of(2.0), "s");
        Sampled pulse = Sampled.of("pcm", Samples.of(0.0, 0.0, 1.0, 0.0), 1, "V")
                .withTimebase(Timebase.of(1).withOffset(Value.of(1), "samples"));
        String page = preview(Recording.of(
                Entry.of("e", Instant.EPOCH, pulse, interval(1, 2, "song").withTimebase(late), Events.of("click", 3))));
        // The axis runs from 1 s to 5 s over 800 units, so the pulse, the label and the click at 3 s all lie at 400.
        assertThat(page)
                .contains(
                        "d=\"m0 50 200 0 200-48 200 48",
                        "style=\"left:50%;width:25%\" title=\"song\">song<",
                        "d=\"M400 4v18h1V4z\"");
    }

    @Test
    void keepsTheLabelOfALastPointOnThePage() throws IOException {
        String page = preview(Recording.of(
                Entry.of("e", Instant.EPOCH, interval(0, 0, "on").withName("first"), interval(1, 1, "off"))));
        assertThat(page).contains("class=\"point\" style=\"left:0%", "class=\"point last\" style=\"left:100%");
    }

    @Test
    void escapesAllText() throws IOException {
        String attack = "<script>\"&";
        Sampled sampled = new Sampled(
                attack,
                Samples.of(1.0, 2.0, 0.0, 5.0),
                Timebase.of(1),
                List.of(Channel.of(attack, attack)),
                Attributes.NONE.with(attack, Value.of(attack)));
        String page = preview(
                Recording.of(Entry.of(attack, Instant.EPOCH, sampled, interval(0, 1, attack)))
                        .withAttributes(sampled.attributes()),
                "--spectrogram",
                "*");
        assertThat(withSpectrogram(page)).hasSize(1);
        assertThat(page)
                .doesNotContain("<script", "href=")
                .doesNotContainPattern("src=(?!\"data:image/png)")
                .contains("&lt;script&gt;&quot;&amp;");
    }

    @Test
    void staysSmall() throws IOException {
        Sampled probe = Sampled.of("probe", Recordings.synthetic(ElementType.INT16, 2000, List.of(300)), 1000, "uV");
        String page = preview(Recording.of(IntStream.range(0, 6)
                .mapToObj(i -> Entry.of("e" + i, Instant.EPOCH, probe))
                .toArray(Node[]::new)));
        assertThat(page).hasSizeLessThan(5_000_000).contains("88 more channels", "4 more entries are not drawn");
    }

    @Test
    void drawsSpectrogramsOfSoundAndOfWhatIsNamed() throws IOException {
        Recording recording = Recording.of(Entry.of(
                "e",
                Instant.EPOCH,
                noise("mic", 900, 1),
                noise("pcm", 900, 0),
                noise("pcm_hvc", 900, 2),
                noise("emg", 900, 0),
                Events.of("clicks", 0.01)));
        assertThat(withSpectrogram(preview(recording))).containsExactly("mic", "pcm");
        assertThat(withSpectrogram(preview(recording, "--spectrogram", "e/em?")))
                .containsExactly("mic", "pcm", "emg");
        assertThat(Run.of("preview", folder.resolve("in.arf"), folder.resolve("x.html"), "--spectrogram", "clicks")
                        .expect(3)
                        .err())
                .contains("--spectrogram: no dataset matches 'clicks'", "there are: mic, pcm, pcm_hvc, emg");
    }

    @Test
    void takesWhatASoundFileHoldsForSoundUnlessItSaysOtherwise() throws IOException {
        Path sounds = folder.resolve("sounds");
        Recording recording = Recording.of(Entry.of("e", Instant.EPOCH, noise("left", 900, 0), noise("hvc", 900, 2)));
        Barkport.load().write(recording, sounds, new Settings().to("wav").sync(false));
        assertThat(withSpectrogram(preview(sounds))).containsExactly("left");
        assertThat(withSpectrogram(preview(sounds, "--from", "wav"))).containsExactly("left");
    }

    @Test
    void putsLabelsOverTheSpectrogramOnItsAxis() throws IOException {
        Sampled late = noise("mic", 20_000, 1).withTimebase(Timebase.of(20_000).withOffset(Value.of(1.0), "s"));
        String page = preview(
                Recording.of(Entry.of("e", Instant.EPOCH, late, interval(0, 1.5, "a"))), "--max-frequency", "5000");
        assertThat(page)
                .containsSubsequence(
                        "style=\"left:0%;width:75%\" title=\"a\"",
                        "bottom:40%\">2 kHz",
                        "bottom:100%\">5 kHz",
                        "<img alt=\"spectrogram\" style=\"left:50%;width:50%;bottom:0.39%;height:100%\"",
                        "d=\"M0 0v1M600 0v1\"",
                        "Hann window of 512 samples (25.6 ms)");
        Run.of("preview", folder.resolve("in.arf"), folder.resolve("x.html"), "--max-frequency", "0")
                .expect(2);
    }

    @Test
    void putsALabelFileOverItsSound() throws IOException {
        Path labels = Files.writeString(folder.resolve("chirp.txt"), "0.01\t0.02\tchip\n");
        Path page = folder.resolve("out.html");
        Path sound = folder.resolve("chirp.wav");
        Barkport.load()
                .write(
                        Recording.of(Entry.of("chirp", Instant.EPOCH, noise("left", 900, 0))),
                        sound,
                        new Settings().sync(false));
        Run.ok("preview", sound, labels, page);
        assertThat(Files.readString(page)).containsSubsequence("<h1>chirp.wav and 1 more source", ">chip<", "<img");
    }

    @Test
    void agreesWithScipy() throws IOException {
        Path sound = folder.resolve("finch.wav");
        Run.ok("convert", TestFiles.testdata("preview/finch.arf"), sound, "--dataset", "mic", "--no-sync");
        assertThat(preview(sound)).isEqualTo(preview(sound));
        Path script = Run.inProject("converter-cli/src/test/python/check_spectrogram.py");
        assertThat(Foreign.python("scipy", script, folder.resolve("out.html"), sound))
                .contains("153600 pixels agree");
    }

    @Test
    void saysThatAConstantHasNoSignal() throws IOException {
        Sampled constant = Sampled.of("pcm", Samples.of(0.1, 0.1, 0.1, 0.1, 0.1), 20_000, "V");
        assertThat(preview(Recording.of(Entry.of("e", Instant.EPOCH, constant))))
                .contains(">no signal<")
                .doesNotContain("<img");
    }

    @Test
    void limitsEntriesAndSpectrograms() throws IOException {
        Sampled stereo = Sampled.of("pcm", noise("", 600, 0).samples().reshape(List.of(2)), 20_000, "V");
        String page = preview(Recording.of(IntStream.range(0, 103)
                .mapToObj(i -> Entry.of("e" + i, Instant.EPOCH, stereo))
                .toArray(Node[]::new)));
        assertThat(page.split("<img", -1)).hasSize(101);
        assertThat(page).contains("100 more spectrograms are not drawn", "3 more entries", "the next is e100");
    }

    @ParameterizedTest
    @EnumSource(Feature.class)
    void drawsAnyRecording(Feature feature) throws IOException {
        assertThat(preview(Recordings.with(feature), "--spectrogram", "*"))
                .contains("class=\"envelope\"")
                .doesNotContainPattern(" (d|style)=\"[^\"]*(NaN|Infinity)");
    }
}
