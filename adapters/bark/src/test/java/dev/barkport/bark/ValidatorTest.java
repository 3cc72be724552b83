package dev.barkport.bark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Settings;
import dev.barkport.format.Notice;
import dev.barkport.testkit.Feature;
import dev.barkport.testkit.Recordings;
import dev.barkport.testkit.TestFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValidatorTest extends TreeFixture {
    private List<String> violations(Path source) throws IOException {
        return BARKPORT.validate(source, new Settings()).stream()
                .filter(notice -> notice.level() == Notice.Level.VIOLATION)
                .map(notice -> notice.code() + " "
                        + notice.place().replace(source + File.separator, "").replace(source.toString(), "."))
                .toList();
    }

    @Test
    void judgesTheCorpus() throws IOException {
        assertThat(violations(TestFiles.testdata("bark/v02.bark"))).isEmpty();
        assertThat(violations(TestFiles.testdata("bark/v01.bark")))
                .containsExactlyInAnyOrder(
                        "dataset-units day1/song.label.meta@units", "dataset-units day2_run2/song.label.meta@units");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.1 | e/meta                | timestamp: [       | timestamp: [0,            | entry-timestamp e/meta@timestamp
            0.1 | e/meta                | uuid:              | id:                       | entry-uuid e/meta@uuid
            0.1 | e/pcm.dat.meta        | filetype:          | kind:                     | dataset-filetype e/pcm.dat.meta@filetype
            0.1 | e/pcm.dat.meta        | units: V           | units: s                  | dataset-units e/pcm.dat.meta@units
            0.1 | e/pcm.dat.meta        | units: V           | trial: 1                  | dataset-units e/pcm.dat.meta@units
            0.1 | e/pcm.dat.meta        | int16              | ">i2"                     | dataset-dtype e/pcm.dat.meta@dtype
            0.1 | e/pcm.dat.meta        | rate: 2000         | rate: 2e3                 | dataset-sampling-rate e/pcm.dat.meta@sampling_rate
            0.1 | e/pcm.dat.meta        | units: V           | units: V\\noffset: 1      | dataset-offset-units e/pcm.dat.meta@offset_units
            0.1 | e/pcm.dat.meta        | units: V           | units: V\\nuuid: 5        | dataset-uuid e/pcm.dat.meta@uuid
            0.1 | e/pcm.dat.meta        | n_channels: 2      | n_channels: 7             | bad-size e/pcm.dat
            0.1 | e/spikes.csv.meta     | units: s           | units: ms                 | dataset-units e/spikes.csv.meta@units
            0.1 | e/spikes.csv.meta     | units: s           | units: samples\\nsampling_rate: 5 | dataset-units e/spikes.csv.meta@units
            0.1 | e/spikes.csv.meta     | units: s           | units: s\\noffset: 1\\noffset_units: ms | dataset-offset-units e/spikes.csv.meta@offset_units
            0.1 | e/clicks.csv.meta     | sampling_rate      | rate                      | dataset-sampling-rate e/clicks.csv.meta@sampling_rate
            0.1 | e/clicks.csv.meta     | uV]                | uV]\\nunit_scale: 2       | dataset-unit-scale e/clicks.csv.meta@unit_scale
            0.1 | e/clicks.csv          | ,                  | ;                         | csv-delimiter e/clicks.csv
            0.1 | e/spikes.csv          | start              | Start                     | csv-header e/spikes.csv:1
            0.1 | e/spikes.csv          | start              | time                      | csv-header e/spikes.csv:1
            0.2 | e/meta.yaml           | timestamp:         | timestamp: [1, 2]\\nwas:  | entry-timestamp e/meta.yaml@timestamp
            0.2 | e/pcm.dat.meta.yaml   | units: V           | name: x                   | dataset-columns e/pcm.dat.meta.yaml@columns
            0.2 | e/clicks.csv.meta.yaml | mark2:\\n         | other:\\n                 | dataset-columns e/clicks.csv.meta.yaml@columns
            """)
    void namesABrokenRule(String version, String file, String from, String to, String expected) throws IOException {
        write(Recordings.with(Feature.EVENTS), version);
        edit(file, from.translateEscapes(), to.translateEscapes());
        assertThat(violations(root))
                .contains(expected)
                .allMatch(found -> found.contains(file.replaceAll("\\.meta.*", "")));
    }

    @Test
    void listsEveryFaultOfATree() throws IOException {
        putSamples("stray.dat", PCM);
        put("e/meta", ENTRY);
        put("e/inner/meta", ENTRY);
        put("e/gone.dat.meta", PCM);
        putSamples("e/a.dat", PCM.replace("2", "3"));
        putSamples("e/b.dat", "[");
        putSamples("f/pcm.dat", PCM);
        assertThat(violations(root))
                .containsExactlyInAnyOrder(
                        "missing-metadata .",
                        "root-dataset stray.dat",
                        "nested-entry e/inner",
                        "missing-dataset e/gone.dat.meta",
                        "bad-size e/a.dat",
                        "bad-yaml e/b.dat.meta:1",
                        "missing-metadata f");
    }
}
