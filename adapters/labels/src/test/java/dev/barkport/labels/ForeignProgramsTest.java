package dev.barkport.labels;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.labels.text.LabelText;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import dev.barkport.testkit.Foreign;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForeignProgramsTest extends LabelTestBase {
    private static final Recording AWKWARD = entryOf(
            Events.intervals("song", new double[] {2, -0.5, 1, 3, 3}, new double[] {4, 1, 2.5, 3, 3}, new String[] {
                "\"b", "é, x", "=1+1", "p", "q"
            }));

    @Test
    void praatReadsOverlapsFromFurtherTiers() throws IOException {
        assertThat(write(AWKWARD, "a.TextGrid", verified())).containsExactly("note further-tiers");
        Path script = save("list.praat", """
                Read from file: "a.TextGrid"
                Down to Table: "no", 2, "yes", "no"
                Save as tab-separated file: "a.tsv"
                """);
        Foreign.run("praat", "--utf8", "--run", script);
        assertThat(LabelText.head(folder.resolve("a.tsv")).lines())
                .containsExactlyInAnyOrder(
                        "tmin\ttier\ttext\ttmax",
                        "-0.50\tsong\té, x\t1.00",
                        "1.00\tsong\t=1+1\t2.50",
                        "2.00\tsong_2\t\"b\t4.00",
                        "3.00\tsong_points\tp\t3.00",
                        "3.00\tsong_points_2\tq\t3.00");
    }

    @ParameterizedTest
    @CsvSource({"a.csv, ',', stop, name", "a.selections.txt, '\t', End Time (s), Annotation"})
    void pandasReadsTheTables(String name, String separator, String stop, String label) throws IOException {
        write(AWKWARD, name, verified());
        String script = "import pandas, sys; t = pandas.read_csv(sys.argv[1], sep=sys.argv[2]);"
                + " print(*t[sys.argv[3]], *t[sys.argv[4]], sep='|')";
        assertThat(Foreign.python("pandas", "-c", script, folder.resolve(name), separator, stop, label))
                .isEqualToIgnoringNewLines("4.0|1.0|2.5|3.0|3.0|\"b|é, x|'=1+1|p|q");
    }
}
