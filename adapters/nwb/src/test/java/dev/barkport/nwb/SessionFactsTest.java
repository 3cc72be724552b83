package dev.barkport.nwb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Notice;
import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SessionFactsTest {
    private static final Instant DAWN = Instant.parse("2024-05-01T06:00:00Z");

    @TempDir
    private Path folder;

    private static Entry entry(String name, Instant start, String animal) {
        return Entry.of(name, start, Sampled.of("pcm", Samples.of(1, 2), 2, "Pa"))
                .withAttributes(Attributes.NONE.with("animal", Value.of(animal)));
    }

    private Exported withMetadata(Recording recording, String yaml) throws IOException {
        return Exported.of(
                recording,
                folder,
                "metadata",
                Files.writeString(folder.resolve("facts.yaml"), yaml).toString());
    }

    @Test
    void takesTheSubjectFromWhatAllEntriesShare() throws IOException {
        Exported nwb =
                Exported.of(Recording.of(entry("a", DAWN, "bk196"), entry("b", DAWN.plusSeconds(5), "bk196")), folder);

        assertThat(nwb.members("/general/subject")).containsExactly("subject_id");
        assertThat(nwb.texts("/general/subject/subject_id")).containsExactly("bk196");
        assertThat(nwb.notices())
                .singleElement()
                .extracting(Notice::message)
                .asString()
                .startsWith("DANDI would ask for subject.species, subject.sex, subject.age or date_of_birth;");
    }

    @Test
    void namesNoSubjectWhereEntriesDiffer() throws IOException {
        Exported nwb =
                Exported.of(Recording.of(entry("a", DAWN, "bk196"), entry("b", DAWN.plusSeconds(5), "or12")), folder);

        assertThat(nwb.members("/general")).isEmpty();
        assertThat(nwb.texts("/intervals/trials/animal")).containsExactly("bk196", "or12");
    }

    @Test
    void takesValuesAsTheyAreTypedAndBringsThemBack() throws IOException {
        Exported nwb = withMetadata(Recording.of(entry("a", Instant.EPOCH, "bk196")), """
                session_start_time: 2024-05-01 08:00:00+02:00
                experimenter: [A, B]
                lab: no
                notes:
                subject:
                  subject_id: 0123
                  species: Taeniopygia guttata
                  sex: F
                  date_of_birth: 2023-12-24
                """);

        assertThat(nwb.notices()).isEmpty();
        assertThat(nwb.texts("/general/subject/subject_id")).containsExactly("0123");
        assertThat(nwb.texts("/general/subject/date_of_birth")).containsExactly("2023-12-24T00:00:00+00:00");
        assertThat(nwb.texts("/general/experimenter")).containsExactly("A", "B");
        assertThat(nwb.members("/general")).doesNotContain("notes");
        try (Recording read = Exported.BARKPORT.open(nwb.file())) {
            assertThat(read.attributes().text("lab")).contains("no");
            assertThat(read.entry("a").timestamp()).hasToString("2024-05-01T08:00:00+02:00");
            assertThat(read.entry("a").attributes().text("animal")).contains("bk196");
        }
    }

    @Test
    void countsTimesFromAGivenStart() throws IOException {
        Exported nwb = withMetadata(
                Recording.of(entry("a", DAWN, "bk196")), "NWBFile:\n  session_start_time: 2024-05-01T05:59:00Z");

        assertThat(nwb.numbers("/acquisition/pcm/starting_time")).containsExactly(60);
    }

    @Test
    void warnsWhereTheFileOverrulesAnAttribute() throws IOException {
        Recording source =
                Recording.of(entry("a", DAWN, "bk196")).withAttributes(Attributes.NONE.with("lab", Value.of("old")));
        Exported nwb = withMetadata(source, "lab: new");

        assertThat(nwb.texts("/general/lab")).containsExactly("new");
        assertThat(nwb.codes()).containsExactly("overruled-attribute");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            lab: x;experimentor: y        | 2 | did you mean 'experimenter'?
            species: Mus musculus         | 1 | indent it below a line 'subject:'
            subject:;  lab: x             | 2 | take away its indent
            subject:;  sex: M;  age: 90   | 3 | such as P90D
            subject:;  sex: male          | 2 | M, F, U
            subject:;  species: mouse     | 2 | a Latin name
            subject: bk196                | 1 | subject must hold keys and values
            lab: x;lab: y                 | 2 | given in line 1 already
            lab: x;notes: a: b            | 2 | not valid YAML
            lab: [x, y]                   | 1 | holds a list
            session_start_time: yesterday | 1 | a date and time
            """)
    void namesAMistakeWithItsLine(String lines, int line, String advice) {
        assertThatThrownBy(() -> withMetadata(Recording.of(), lines.replace(';', '\n')))
                .isInstanceOf(BarkportException.class)
                .hasMessageContainingAll("facts.yaml:" + line + ":", advice);
    }
}
