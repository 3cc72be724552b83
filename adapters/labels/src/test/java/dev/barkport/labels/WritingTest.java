package dev.barkport.labels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Settings;
import dev.barkport.format.BarkportException;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WritingTest extends LabelTestBase {
    private static final Column SCORE = Column.of("score", ElementType.FLOAT64, "dB");

    /** Two seconds at 1 kHz. */
    private static Sampled sound(String name, double offset) {
        Sampled sound = Sampled.of(name, Samples.of(new double[2000]), 1000, "");
        return sound.withTimebase(sound.timebase().withOffset(Value.of(offset), Timebase.SECONDS));
    }

    private void assertTimes(String file, double start, double stop) throws IOException {
        Events events =
                (Events) entry(folder.resolve(file), new Settings()).datasets().get(0);
        assertThat(events.startSeconds()).as(file).containsExactly(start);
        assertThat(events.stopSeconds()).as(file).containsExactly(stop);
    }

    @Test
    void timesAreSecondsFromTheFirstSampleOfTheSound() throws IOException {
        Column start = Column.of("start", ElementType.INT64, Timebase.SAMPLES).withScale(2.0);
        Events events = new Events(
                "labels",
                Table.of(
                        List.of(start, Column.of("stop", ElementType.INT64, "ms")),
                        List.of(Cells.of(50L), Cells.of(700L))),
                Timebase.of(500).withOffset(Value.of(50), Timebase.SAMPLES),
                Attributes.NONE);
        for (String ending : WRITTEN) {
            assertThat(write(entryOf(sound("pcm", 0.1), events), "a" + ending, verified()))
                    .contains("warning labels-only", "note labels-shifted");
            assertTimes("a" + ending, 0.2, 0.7);
        }
    }

    @Test
    void labelsFollowASoundThatIsCutAndNotSelected() throws IOException {
        Recording recording = entryOf(sound("pcm", 0), label("labels", 0.6, 0.75, "a"));
        assertThat(write(recording, "a.TextGrid", verified().dataset("labels").window(0.5, 1.5)))
                .containsExactly("note labels-shifted");
        assertTimes("a.TextGrid", 0.1, 0.25);
        assertThat(text("a.TextGrid")).contains("\nxmin = 0.0\nxmax = 1.0\n");
    }

    @Test
    void theSoundIsTheOneMarkedOrSelected() throws IOException {
        Sampled mic = sound("mic", 0.5);
        Events labels = label("labels", 1, 2, "a");
        Recording unclear = entryOf(sound("emg", 0), mic, labels);
        assertThat(write(unclear, "a.txt", verified())).contains("warning assumed-sound");
        assertTimes("a.txt", 1, 2);
        assertThat(write(unclear, "a.txt", verified().dataset("mic").dataset("labels")))
                .doesNotContain("warning assumed-sound");
        assertTimes("a.txt", 0.5, 1.5);
        write(
                entryOf(sound("emg", 0), mic.withAttributes(Attributes.NONE.with("datatype", Value.of(1))), labels),
                "b.txt",
                verified());
        assertTimes("b.txt", 0.5, 1.5);
    }

    @Test
    void severalEntriesNeedAChoiceOrAColumn() throws IOException {
        Recording two = Recording.of(
                Entry.of("one", Instant.EPOCH, sound("pcm", 0), label("labels", 0.5, 1, "a")),
                Entry.of("two", Instant.EPOCH.plusSeconds(60), sound("pcm", 0), label("labels", 0.25, 1, "b")));
        assertThatThrownBy(() -> write(two, "a.txt", verified())).hasMessageContainingAll("--entry", "--concatenate");
        write(two, "a.csv", verified());
        assertThat(text("a.csv")).isEqualTo("start,stop,name,entry\n0.5,1.0,a,one\n0.25,1.0,b,two\n");
        write(two, "a.txt", verified().dataset("labels").concatenate(true));
        assertThat(text("a.txt")).isEqualTo("0.5\t1.0\ta\n2.25\t3.0\tb\n0.0\t2.0\tone\n2.0\t4.0\ttwo\n");
    }

    @Test
    void severalDatasetsBecomeTiersAColumnOrOneList() throws IOException {
        Recording recording = entryOf(label("song", 1, 2, "a"), Events.of("spikes", 0.00001));
        assertThat(write(recording, "a.txt", verified())).containsExactly("warning datasets-merged");
        assertThat(text("a.txt")).isEqualTo("1.0\t2.0\ta\n0.00001\t0.00001\tspikes\n");
        assertThat(write(recording, "a.csv", verified())).isEmpty();
        assertThat(text("a.csv")).isEqualTo("start,stop,name,dataset\n1.0,2.0,a,song\n0.00001,0.00001,,spikes\n");
        assertThat(write(recording, "a.selections.txt", verified())).containsExactly("note whole-band");
        assertThat(text("a.selections.txt"))
                .startsWith(
                        "Selection\tView\tChannel\tBegin Time (s)\tEnd Time (s)\tLow Freq (Hz)\tHigh Freq (Hz)\tAnnotation\tDataset\n")
                .endsWith("\n2\tSpectrogram 1\t1\t0.00001\t0.00001\t0.0\t20000.0\t\tspikes\n");
        assertThat(write(recording, "a.TextGrid", verified())).isEmpty();
        assertThat(rows(folder.resolve("a.TextGrid")))
                .containsExactly("song: start|stop|name", "1.0|2.0|a", "spikes: start|name", "1.0E-5|");
    }

    @Test
    void aColumnWithNoPlaceIsALoss() throws IOException {
        Recording recording = entryOf(with(label("labels", 1, 2, "a"), SCORE.withScale(0.5), Cells.of(3.0)));
        assertThatThrownBy(() -> write(recording, "a.txt", verified())).isInstanceOf(BarkportException.class);
        assertThat(write(recording, "a.txt", verified().allowLoss(true).option("audacity.label", "score")))
                .containsExactly("loss column-dropped");
        assertThat(text("a.txt")).isEqualTo("1.0\t2.0\t1.5\n");
        assertThat(write(recording, "a.csv", verified())).isEmpty();
        assertThat(text("a.csv")).isEqualTo("start,stop,name,score (dB)\n1.0,2.0,a,1.5\n");
    }

    @Test
    void bandsGoFromRavenToAudacityAndBack() throws IOException {
        barkport.convert(
                TestFiles.testdata("labels/chirp.Table.1.selections.txt"), folder.resolve("a.txt"), verified());
        assertThat(text("a.txt")).isEqualTo("0.005\t0.02\ta\n\\\t500.0\t2500.0\n0.025\t0.045\tb\n\\\t2000.0\t6000.5\n");
        barkport.convert(folder.resolve("a.txt"), folder.resolve("a.selections.txt"), verified());
        assertThat(text("a.selections.txt")).endsWith("\n2\tSpectrogram 1\t1\t0.025\t0.045\t2000.0\t6000.5\tb\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {"=1+1|'=1+1", "@SUM(A1)|'@SUM(A1)", "'=x|''=x", "-|-", "-1.5|-1.5", "'a|'a"})
    void formulasStayTextInASpreadsheet(String label, String cell) throws IOException {
        for (String name : List.of("a.csv", "a.selections.txt")) {
            write(entryOf(label("labels", 1, 2, label)), name, verified());
            assertThat(text(name)).containsAnyOf("," + cell + "\n", "\t" + cell + "\n");
            assertThat(rows(folder.resolve(name)).get(1)).startsWith("1.0|2.0|" + label);
        }
        write(entryOf(label("labels", 1, 2, label)), "b.csv", verified().option("csv.text", "verbatim"));
        assertThat(text("b.csv")).endsWith("," + label + "\n");
    }

    @Test
    void saysWhatItAltersOrDrops() throws IOException {
        Settings lossy = verified().allowLoss(true);
        assertThat(write(entryOf(label("labels", 1, 2, "a\tb\r\nc")), "a.txt", lossy))
                .containsExactly("loss text-altered");
        assertThat(text("a.txt")).isEqualTo("1.0\t2.0\ta b c\n");
        assertThat(write(entryOf(Events.of("spikes", Double.NaN, 1)), "a.csv", lossy))
                .containsExactly("loss label-dropped");
        assertThat(text("a.csv")).isEqualTo("start\n1.0\n");
        assertThat(write(entryOf(label("labels", 2, 1, "a")), "a.TextGrid", lossy))
                .containsExactly("loss label-dropped");
        assertThat(write(entryOf(label("calls", 1, 2, "")), "a.TextGrid", verified()))
                .containsExactly("warning unlabelled-interval");
        assertThat(rows(folder.resolve("a.TextGrid"))).endsWith("1.0|2.0|calls");
        assertThatThrownBy(() -> write(entryOf(sound("pcm", 0)), "a.txt", lossy))
                .hasMessageContaining("no events");
    }

    @Test
    void anyLabelsVerifyAndKeepTheirTimes() throws IOException {
        List<String> parts =
                List.of("\"", "\t", "\n", "\r", ",", ";", "=", "'", " ", "\\", "é", "1", "start", "\0", "!");
        List<String> columns =
                List.of("end", "duration", "label", "View", "Selection", "Channel", "low_freq", "=x", "", "entry");
        Random random = new Random(1);
        Supplier<String> text = () -> random.ints(random.nextInt(4), 0, parts.size())
                .mapToObj(parts::get)
                .collect(Collectors.joining());
        for (int round = 0; round < 40 * Integer.getInteger("barkport.rounds", 1); round++) {
            int rows = random.nextInt(6);
            double[] starts = random.doubles(rows)
                    .map(value -> Math.scalb(value - 0.1, random.nextInt(60) - 30))
                    .toArray();
            double[] stops = Arrays.stream(starts)
                    .map(start -> start + random.nextInt(3))
                    .toArray();
            Events events = random.nextBoolean()
                    ? Events.of("labels", starts)
                    : Events.intervals(
                            "labels",
                            starts,
                            stops,
                            Stream.generate(text).limit(rows).toArray(String[]::new));
            Cells more = random.nextBoolean()
                    ? Cells.of(Stream.generate(text).limit(rows).toArray(String[]::new))
                    : Cells.of(random.longs(rows, -1, 3).toArray());
            events = with(events, Column.of(columns.get(random.nextInt(columns.size())), more.type(), ""), more);
            for (String ending : WRITTEN) {
                write(entryOf(events), "a" + ending, verified().allowLoss(true));
                List<Double> read = new ArrayList<>();
                for (Dataset dataset :
                        entry(folder.resolve("a" + ending), new Settings()).datasets()) {
                    Arrays.stream(((Events) dataset).startSeconds()).forEach(read::add);
                }
                assertThat(read)
                        .containsExactlyInAnyOrderElementsOf(
                                Arrays.stream(starts).boxed().toList());
            }
        }
    }
}
