package dev.barkport.labels;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Settings;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Format;
import dev.barkport.labels.text.LabelFileName;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingTest extends LabelTestBase {
    private static final String COLUMNS = "labels: start|stop|name";
    private static final String RAVEN = "Selection\tView\tChannel\tBegin Time (s)\tEnd Time (s)\t";
    private static final String GRID = "File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n0 9 <exists> ";

    @ParameterizedTest
    @CsvSource({
        "x.txt, x, labels",
        "x.Table.1.selections.txt, x, labels",
        "x.Table.2.selections.txt, x, labels_2",
        "x.selections.txt, x, labels",
        "x.audacity.txt, x, labels",
        "x.WAV.csv, x, labels",
        "x.BirdNET.selection.table.txt, x, labels",
        "bird.12.30.TextGrid, bird.12.30, labels",
        "a%3Ab.lbl, a:b, labels",
        "selections.txt, selections, labels",
        "x, x, labels"
    })
    void namesTheEntryForItsSound(String file, String entry, String dataset) {
        assertThat(LabelFileName.of(file)).isEqualTo(new LabelFileName(entry, dataset));
    }

    @Test
    void readsTheExamples() throws IOException {
        List<String> plain = List.of(COLUMNS, "0.005|0.02|a", "0.025|0.045|b", "0.048|0.048|click");
        assertThat(rows(TestFiles.testdata("labels/chirp.txt"))).isEqualTo(plain);
        assertThat(rows(TestFiles.testdata("labels/chirp.lbl"))).isEqualTo(plain);
        assertThat(rows(TestFiles.testdata("labels/chirp.csv"))).contains(COLUMNS + "|score", "0.025|0.045|b|0.75");
        assertThat(rows(TestFiles.testdata("labels/chirp.TextGrid")))
                .containsExactly(
                        "syllables: start|stop|name",
                        "0.005|0.02|a",
                        "0.025|0.045|b",
                        "clicks: start|name",
                        "0.048|click");
        assertThat(rows(TestFiles.testdata("labels/chirp.Table.1.selections.txt")))
                .containsExactly(
                        COLUMNS + "|Selection|Channel|low_freq|high_freq",
                        "0.005|0.02|a|1|1|500.0|2500.0",
                        "0.025|0.045|b|2|1|2000.0|6000.5");
    }

    @Test
    void tellsFormatsByContentAndIsNeverCertainOfPlainText() throws IOException {
        Path audacity = save("a.selections.txt", "1\t2\tstart\n");
        assertThat(rows(audacity)).containsExactly(COLUMNS, "1.0|2.0|start");
        assertThat(new AudacityFormat().detect(audacity)).isEqualTo(Format.Match.POSSIBLE);
        assertThat(new CsvFormat().detect(audacity)).isEqualTo(Format.Match.NO);
        assertThat(new CsvFormat().detect(save("b.csv", "start,stop\n1,2\n"))).isEqualTo(Format.Match.POSSIBLE);
        assertThat(new RavenFormat().detect(save("c.txt", RAVEN))).isEqualTo(Format.Match.CERTAIN);
        Path notes = save("notes.txt", "Each has a species,\ntime, and place.\n");
        for (Format format : barkport.formats()) {
            assertThat(format.detect(notes)).isEqualTo(Format.Match.NO);
            assertThat(format.detect(folder)).isEqualTo(Format.Match.NO);
            assertThat(format.holdsRecordings()).isFalse();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsAByteOrderMarkAndWindowsLines(String charset) throws IOException {
        Path file = Files.writeString(folder.resolve("a.txt"), "\ufeff0,5\t1,25\té\r\n\r\n", Charset.forName(charset));
        assertThat(rows(file)).containsExactly(COLUMNS, "0.5|1.25|é");
    }

    @Test
    void readsAudacitysBandsPointsAndQuotes() throws IOException {
        assertThat(rows(save("a.txt", "1\t2\t\"a\n\\\t-1.000000\t800.5\n3\t4\n5\tpeep\n")))
                .containsExactly(
                        COLUMNS + "|low_freq|high_freq",
                        "1.0|2.0|\"a|NaN|800.5",
                        "3.0|4.0||NaN|NaN",
                        "5.0|5.0|peep|NaN|NaN");
        assertThat(rows(save("b.txt", "0\t3\twren\t0.9\n"))).containsExactly(COLUMNS + "|column_4", "0.0|3.0|wren|0.9");
        assertThat(notices(save("c.txt", ""))).containsExactly("warning no-labels");
        assertThat(notices(save("d.txt", "1\t2\ta\n4\t3\tb\n"))).containsExactly("warning reversed-interval");
    }

    @Test
    void namesTheLineAndCauseOfAFault() throws IOException {
        assertRefused("a.txt", "1\t2\ta\n\n3\t4x\tb\n", "a.txt:3", "'4x' is not a time");
        assertRefused("a.txt", "1.5\t2\ta\n1,200\t1,300\tb\n", "a.txt:2", "decimal mark");
        assertRefused("a.txt", "1 2 a\n", "a.txt:1", "tabs");
        assertRefused("a.txt", "\\\t1\t2\n", "a.txt:1", "must follow a label");
        assertRefused("a.txt", "1\t2\ta\n\0\0", "a.txt:2", "null byte");
        assertRefused("a.csv", "1,2,a\n", "a.csv:1", "no header");
        assertRefused("a.csv", "start,name\n1,\"a\nb\"\n2,\"c\n3,d\n", "a.csv:4", "quote");
        assertRefused("a.csv", "start\n0,5\n", "a.csv:2", "2 cells");
        assertRefused("a.csv", "start,stop\n0:01,0:02\n", "a.csv:2", "'0:01' is not a time");
        assertRefused("a.lbl", "signal a\n#\n1.0 121 a\nb\n", "a.lbl:4");
        assertRefused("a.TextGrid", GRID + "1\n\"IntervalTier\" \"t\" 0 9 2\n0 1 \"a\"", "a.TextGrid:5", "ends");
        assertRefused(
                "a.TextGrid", GRID + "1\n\"TextTier\" \"t\" 0 9 1\n1 \"a\"\n2 \"b\"", "a.TextGrid:6", "more follows");
        assertRefused("a.TextGrid", GRID + "1\n\"TextTier\" \"t\" 0 9 1\n1 \"a \"b\" c\"", "a.TextGrid:5", "stray");
        assertRefused("a.TextGrid", "ooBinaryFile\bTextGrid\0", "binary", "Save as text file");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,start,stop\na,0.5,1.5",
                "sep=;\nStart;End;Label;\n0,5;1,5;a;\n;;;\n",
                "onset_s, offset_s, label\n0.5, 1.5, a\n",
                ",name,start_seconds,stop_seconds\n0,a,0.5,1.5\n",
                "\"Start Time (ms)\"\t\"Duration\"\t\"text\"\n500\t1000\t\"a\"\n",
                "tmin,text,tmax\r5e-1,a,1.5\r"
            })
    void readsTablesAsPeopleSaveThem(String text) throws IOException {
        assertThat(rows(save("a.csv", text))).containsExactly(COLUMNS, "0.5|1.5|a");
        assertThat(notices(folder.resolve("a.csv"))).isEmpty();
    }

    @Test
    void keepsTextThatLooksLikeNumbers() throws IOException {
        Path file = save("a.csv", "start,name,bird,n,id,gain\n1,1,007,3,9007199254740993,\n2,NA,12,-4,,1.5\n");
        assertThat(entry(file, new Settings()).events("labels").table().columns())
                .extracting(column -> column.type().toString())
                .containsExactly("float64", "text", "text", "int64", "text", "float64");
        assertThat(rows(file)).endsWith("1.0|1|007|3|9007199254740993|NaN", "2.0|NA|12|-4||1.5");
    }

    @Test
    void guessesNoUnitsSilently() throws IOException {
        assertRefused("a.csv", "onset_sample\n22050\n", "csv.rate");
        Path file = save("b.csv", "start,stop\n22050,44100\n");
        assertThat(notices(file)).containsExactly("warning assumed-seconds");
        assertThat(rows(file, new Settings().option("csv.rate", "44100"))).endsWith("0.5|1.0");
        assertThat(rows(file, new Settings().option("csv.units", "ms"))).endsWith("22.05|44.1");
        assertThat(notices(save("c.csv", "start\n\"1,200\"\n"))).containsExactly("warning assumed-decimal-comma");
    }

    @Test
    void warnsOfWhatATableLeavesUnclear() throws IOException {
        Path file = save("a.csv", "Start, 12 May\nstart,stop,name,file\n,,b,x\n1,,a,x\n2,3,a,y\n");
        assertThat(rows(file)).containsExactly(COLUMNS + "|file", "1.0|1.0|a|x", "2.0|3.0|a|y");
        assertThat(notices(file))
                .containsExactlyInAnyOrder("warning ignored-line", "warning missing-stop", "warning several-sounds");
    }

    @Test
    void joinsRavensViewsUnlessTheyDisagree() throws IOException {
        Path file = save(
                "a.txt",
                RAVEN + "Amp (U)\tPeak (Hz)\tCall\n"
                        + "1\tWaveform 1\t1\t1\t2\t7\t\t\"a, b\"\n2\tSpectrogram 1\t1\t3\t4\t\t10\t\"c\n"
                        + "1\tSpectrogram 1\t1\t1\t2\t\t90\t\"a, b\"\n2\tSpectrogram 2\t1\t3\t4\t\t20\n");
        assertThat(rows(file))
                .containsExactly(
                        COLUMNS + "|Selection|Channel|Amp (U)|Peak (Hz)",
                        "1.0|2.0|a, b|1|1|7.0|90",
                        "3.0|4.0|\"c|2|1|NaN|10",
                        "3.0|4.0||2|1|NaN|20");
        assertThat(notices(file)).containsExactly("warning repeated-selection", "warning assumed-labels");
        assertThat(rows(file, new Settings().option("raven.label", "Peak (Hz)")))
                .contains("1.0|2.0|90|1|1|7.0|a, b");
    }

    @Test
    void readsTiersWithCommentsQuotesAndLineBreaks() throws IOException {
        Path file = save(
                "a.TextGrid",
                GRID
                        + "2 ! 3 \"x\"\nitem [1]: \"IntervalTier\" \"pcm\" xmin=-0 9 3\n0 1e-3 \"\" 1e-3 2 \"\" 2 9 \"a \"\"b\"\"\r\n! c\"\n"
                        + "\"TextTier\" \"\" 0 9 1 4 \"\"");
        assertThat(rows(file))
                .containsExactly("pcm_2: start|stop|name", "2.0|9.0|a \"b\"\n! c", "tier: start|name", "4.0|");
        assertThat(notices(file)).containsExactlyInAnyOrder("note name-taken", "warning unlabelled-boundary");
        assertThat(rows(file, new Settings().option("textgrid.empty", "keep"))).contains("0.0|0.001|", "0.001|2.0|");
    }

    @Test
    void pairsTheEdgesOfLblIntervals() throws IOException {
        Path file = save(
                "a.lbl",
                "signal a\n#\n1 121 long-name-0\n2 121 b-0\n3 121 b-1\n4 121 long-name-1\n5 121 c-0\n6 121 two words\n");
        assertThat(rows(file))
                .containsExactly(COLUMNS, "1.0|4.0|long-name", "2.0|3.0|b", "5.0|5.0|c", "6.0|6.0|two words");
        assertThat(notices(file)).containsExactly("warning unpaired-edge");
    }

    @ParameterizedTest
    @ValueSource(strings = {"chirp.txt", "chirp.csv", "chirp.lbl", "chirp.TextGrid", "chirp.Table.1.selections.txt"})
    void aDamagedFileIsRefusedOrConvertsExactly(String name) throws IOException {
        String original = Files.readString(TestFiles.testdata("labels/" + name));
        List<String> inserts =
                List.of("\"", "\t", "\n", "\r", ",", "-", "1e999", "99999999999", "\\", "<", "[", "!", "=", " ", "");
        Random random = new Random(name.hashCode());
        for (int round = 0; round < 60 * Integer.getInteger("barkport.rounds", 1); round++) {
            StringBuilder text = new StringBuilder(original);
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(4), inserts.get(random.nextInt(inserts.size())));
            }
            try {
                Path target = folder.resolve("out" + WRITTEN.get(round % WRITTEN.size()));
                barkport.convert(save(name, text.toString()), target, verified().allowLoss(true));
            } catch (BarkportException refusal) {
                assertThat(refusal.code()).as("%s for %s", refusal, text).isIn("bad-labels", "nothing-to-write");
            }
        }
    }
}
