package dev.barkport.nwb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Settings;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Notice;
import dev.barkport.model.Attributes;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Value;
import dev.barkport.testkit.Foreign;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AppendingTest {
    private static final Instant DAWN = Instant.parse("2024-05-01T06:00:00Z");

    @TempDir
    private Path folder;

    private static Entry entry(String name, int seconds) {
        return Entry.of(
                name,
                DAWN.plusSeconds(seconds),
                Sampled.of("pcm", Samples.of(new short[] {1, 2, 3}), 10, "Pa"),
                Events.intervals("song", new double[] {0.1}, new double[] {0.2}, new String[] {"a"}));
    }

    private static Settings appending() {
        return new Settings().sync(false).append(true);
    }

    private static List<Notice> append(Exported nwb, Entry entry, Settings settings) throws IOException {
        return Exported.BARKPORT
                .write(Recording.of(entry), nwb.file(), settings)
                .notices();
    }

    private static void edit(Exported nwb, String statements) throws IOException {
        Foreign.python(
                "h5py", "-c", "import h5py, sys\nwith h5py.File(sys.argv[1], 'r+') as f: " + statements, nwb.file());
    }

    @Test
    void givesTheFileThatAllEntriesWouldHaveGivenAtOnce() throws IOException {
        Path facts = Files.writeString(folder.resolve("facts.yaml"), """
                session_start_time: 2024-05-01T07:00:00+02:00
                keywords: [song, finch]
                subject: {subject_id: bk196, sex: M, age: P90D}
                device: {name: amplifier}
                """);
        String[] options = {"entries", "apart", "compression", "gzip:9", "metadata", facts.toString()};
        Exported nwb = Exported.of(Recording.of(entry("a", 0)), folder, options);
        Exported whole = Exported.of(Recording.of(entry("a", 0), entry("b", 60)), folder, options);

        for (int repeat = 0; repeat < 2; repeat++) {
            append(nwb, entry("b", 60), appending().strict(true));
            assertThat(nwb.file()).hasSameBinaryContentAs(whole.file());
        }
        assertThat(nwb.members("/acquisition")).containsExactly("a_pcm", "b_pcm");
        assertThat(nwb.numbers("/intervals/trials/start_time")).containsExactly(3600, 3660);
    }

    @Test
    void keepsTheUtcOffsetWhenAnEarlierEntryMovesTheStart() throws IOException {
        Exported nwb = new Exported(folder.resolve("rec.nwb"), List.of());
        append(nwb, entry("b", 60), appending().zone(ZoneId.of("Europe/Berlin")));
        append(nwb, entry("a", 0), appending());

        assertThat(nwb.texts("/session_start_time")).containsExactly("2024-05-01T08:00:00+02:00");
        assertThat(nwb.numbers("/intervals/song/start_time")).containsExactly(0.1, 60.1);
    }

    @Test
    void keepsAGivenFactThatOnlyTheFirstEntriesShare() throws IOException {
        Path facts = Files.writeString(folder.resolve("facts.yaml"), "subject: {subject_id: bk196}");
        Entry named = entry("a", 0).withAttributes(Attributes.NONE.with("animal", Value.of("bk196")));
        Exported nwb = Exported.of(Recording.of(named), folder, "metadata", facts.toString());
        append(nwb, entry("b", 60), appending().strict(true));

        assertThat(nwb.texts("/general/subject/subject_id")).containsExactly("bk196");
    }

    @Test
    void letsTheUsersOptionsWin() throws IOException {
        Exported nwb = Exported.of(Recording.of(entry("a", 0), entry("b", 60)), folder, "entries", "apart");
        append(nwb, entry("c", 120), appending().option("nwb.entries", "joined"));

        assertThat(nwb.members("/acquisition")).containsExactly("pcm");
    }

    @Test
    void warnsIfTheSubjectOrTheStartNoLongerFits() throws IOException {
        Path facts = Files.writeString(folder.resolve("facts.yaml"), "session_start_time: 2024-05-01T06:00:00Z");
        Entry named = entry("a", 0).withAttributes(Attributes.NONE.with("animal", Value.of("bk196")));
        Exported nwb = Exported.of(Recording.of(named), folder, "metadata", facts.toString());

        assertThat(append(nwb, entry("b", -60), appending()))
                .extracting(Notice::code)
                .contains("unclear-subject", "before-session");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            del f['scratch/barkport']                                       | no hint from barkport
            f['acquisition/pcm'].attrs['neurodata_type'] = 'SpatialSeries'  | /acquisition/pcm would no longer have
            f['acquisition/pcm'].attrs['namespace'] = 'ndx-sound'           | ndx-sound
            f.copy('acquisition/pcm', 'acquisition/filtered')               | such as 'filtered'
            f.create_group('processing/behavior').attrs['description'] = '' | /processing/behavior would not be there
            f['general/source_script'] = 'sort.py'                          | /general/source_script would not be there
            """)
    void refusesAFileThatWouldNotComeBackAsItIs(String statement, String problem) throws IOException {
        Exported nwb = Exported.of(Recording.of(entry("a", 0), entry("b", 60)), folder);
        edit(nwb, statement);
        byte[] before = Files.readAllBytes(nwb.file());

        assertThatThrownBy(() -> append(nwb, entry("c", 120), appending().allowLoss(true)))
                .isInstanceOfSatisfying(
                        BarkportException.class,
                        refusal -> assertThat(refusal.code()).isEqualTo("cannot-append"))
                .hasMessageContaining(problem);
        assertThat(nwb.file()).hasBinaryContent(before);
    }

    @Test
    void keepsEditedValuesAndNamesWhatItCannotKeep() throws IOException {
        Exported nwb = Exported.of(Recording.of(entry("a", 0), entry("b", 60)), folder);
        edit(
                nwb,
                "t = f['intervals/song']; t['label'][1] = 'z'; t['start_time'][1] = 60.15; t['id'][1] = 7; t['trial_id'].attrs['description'] = 'mine'");

        assertThat(append(nwb, entry("c", 120), appending().allowLoss(true)))
                .filteredOn(notice -> notice.code().equals("append-alters"))
                .extracting(Notice::place)
                .containsExactly("intervals/song/id", "intervals/song/trial_id@description");
        assertThat(nwb.texts("/intervals/song/label")).containsExactly("a", "z", "a");
        assertThat(nwb.numbers("/intervals/song/start_time")).containsExactly(0.1, 60.15, 120.1);
    }
}
