package dev.barkport.arf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Barkport;
import dev.barkport.Settings;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Format;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Group;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Timebase;
import dev.barkport.model.Untimed;
import dev.barkport.model.Value;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArfReaderTest {
    private static final String UUID = "b05c865d-fb68-44de-86fc-1e95b273159c";

    private final Barkport barkport = Barkport.of(new ArfFormat());

    @TempDir
    Path folder;

    private Recording open(String name) throws IOException {
        return barkport.open(TestFiles.testdata(name));
    }

    private List<String> notices(Path source) throws IOException {
        return barkport
                .convert(
                        source,
                        folder.resolve("out.arf"),
                        new Settings().sync(false).allowLoss(true))
                .notices()
                .stream()
                .map(notice -> notice.level() + " " + notice.code() + " " + notice.place())
                .toList();
    }

    @Test
    void readsTheSong() throws IOException {
        try (Recording song = open("song.arf")) {
            assertThat(song.entries()).extracting(Entry::name).containsExactly("zeta", "alpha", "mid");
            assertThat(song.attributes().values()).isEmpty();
            Entry zeta = song.entry("zeta");
            assertThat(zeta.timestamp().instant()).isEqualTo(Instant.ofEpochSecond(1452891725, 250_001_000));
            assertThat(zeta.sampled("emg").samples().shape()).containsExactly(400L, 2L);
            assertThat(zeta.sampled("emg").timebase())
                    .isEqualTo(new Timebase(Value.of(2000.0), Value.of(4), "samples"));
            assertThat(zeta.events("spikes").timeUnits()).isEqualTo("s");
            assertThat(zeta.events("clicks").timeUnits()).isEqualTo("samples");
            Cells names = zeta.events("labels").table().read(0, 4).get(2);
            assertThat(IntStream.range(0, 4).mapToObj(names::getText)).containsExactly("a", "007", "NA", "b,\"c\"");
        }
    }

    @Test
    void readsEntriesInTheirOrderOfCreation() throws IOException {
        try (Recording latest = open("arf/latest.arf")) {
            assertThat(latest.entries()).extracting(Entry::name).hasSize(40).startsWith("e0", "e17", "e34");
        }
    }

    @Test
    void readsWhatWasNeverWrittenAsTheFillValue() throws IOException {
        try (Recording storage = open("arf/storage.arf")) {
            assertThat(storage.entry("e").sampled("holes").samples().readLongs(0, 1000))
                    .containsOnly(-7);
            assertThat(storage.entry("e").sampled("never_written").samples().readDoubles(0, 100))
                    .containsOnly(0);
        }
    }

    /** The plugins themselves wrote this file, with chunks that end in a short block and in loose elements. */
    @ParameterizedTest
    @ValueSource(strings = {"lz4", "lz4_shuffled", "bitshuffle", "bitshuffle_lz4"})
    void readsWhatTheCompressionPluginsWrote(String name) throws IOException {
        try (Recording read = open("cases/plugin_filters/in.arf")) {
            assertThat(read.entry("e").sampled(name).samples().readLongs(0, 6000))
                    .isEqualTo(LongStream.range(0, 6000)
                            .map(i -> i * i % 251 - 125)
                            .toArray());
        }
    }

    @Test
    void readsOldUuids() throws IOException {
        try (Recording integer = open("arf/uuid128.arf");
                Recording raw = open("arf/off_spec.arf")) {
            assertThat(integer.entry("e").uuid()).hasToString(UUID);
            assertThat(raw.entry("raw_uuid").uuid()).hasToString(UUID);
        }
    }

    @Test
    void readsOneUnitsStringAsThatOfTheTimes() throws IOException {
        try (Recording jill = open("arf/jill.arf")) {
            Events triggers = jill.entry("jrecord_0000").events("trig_in");
            assertThat(triggers.table().columns()).extracting(Column::units).containsExactly("samples", "", "");
            assertThat(triggers.attributes().origin("arf").entries())
                    .containsOnly(Map.entry("sampling_rate", Value.of("uint32")));
            assertThat(jill.datasets()).singleElement().isInstanceOf(Untimed.class);
        }
    }

    @Test
    void carriesDoubtfulTimebasesUnchangedAndWarns() throws IOException {
        try (Recording offSpec = open("arf/off_spec.arf")) {
            Entry entry = offSpec.entry("rec_0");
            assertThat(entry.sampled("filtered").samples().shape()).containsExactly(250L, 2L);
            assertThat(entry.sampled("CH1").timebase().offset()).isEqualTo(Value.of(12.3456));
            assertThat(entry.events("spike_group0").timebase()).isEqualTo(Timebase.NONE);
        }
        assertThat(notices(TestFiles.testdata("arf/off_spec.arf")))
                .containsExactlyInAnyOrder(
                        "note unapplied-scale rec_0/channel0@bit_volts",
                        "warning doubtful-offset rec_0/CH1@offset",
                        "warning doubtful-times rec_0/spike_group0");
    }

    @Test
    void derivesTheSameUuidForVersion1WhereverTheFileLies() throws IOException {
        Path original = TestFiles.testdata("arf/version_1_1.arf");
        try (Recording here = barkport.open(original);
                Recording there = barkport.open(Files.copy(original, folder.resolve("moved.arf")))) {
            assertThat(here.entry("e1").uuid()).isEqualTo(there.entry("e1").uuid());
            assertThat(here.entry("e1").sampled("pcm").timebase().hertz()).isEqualTo(20_000);
        }
        assertThat(notices(original)).containsExactly("warning missing-uuid e1");
    }

    @Test
    void tellsTheKindOfADatasetFromItsAttributes() throws IOException {
        Path file = H5py.create(folder.resolve("kinds.arf"), """
                dataset('e/seconds', units='s')
                dataset('e/milliseconds', units='ms', sampling_rate=None)
                dataset('e/coded', units=None, datatype=1001, sampling_rate=None)
                dataset('e/counts', units='samples', datatype=2)
                dataset('e/durations', units='ms')
                dataset('e/psth', units='Hz', datatype=1001)
                dataset('e/no_rate', sampling_rate=None)
                dataset('e/zero_rate', sampling_rate=0)
                dataset('e/no_start', records('begin'))
                """);
        try (Recording read = barkport.open(file)) {
            assertThat(read.entry("e").members())
                    .extracting(member -> member.getClass().getSimpleName())
                    .containsExactly(
                            "Events", "Events", "Events", "Sampled", "Sampled", "Sampled", "Untimed", "Untimed",
                            "Untimed");
        }
    }

    @Test
    void takesGroupsWithDataForEntries() throws IOException {
        Path file = H5py.create(folder.resolve("groups.arf"), "dataset('bare/pcm')\nf.create_group('notes')");
        try (Recording read = barkport.open(file)) {
            assertThat(read.entries()).extracting(Entry::name).containsExactly("bare", "e");
            assertThat(read.members().get(2)).isInstanceOf(Group.class);
        }
        assertThat(notices(file))
                .containsExactlyInAnyOrder("warning missing-uuid bare", "warning missing-timestamp bare");
    }

    @Test
    void endsCyclesAndReportsHardLinks() throws IOException {
        Path file = H5py.create(folder.resolve("linked.arf"), """
                later = entry('later')
                later['pcm'] = dataset('e/pcm')
                e['self'], e['root'], e['next'], f['twin'] = e, f['/'], later, e
                e['loop'] = h5py.SoftLink('/e/loop')
                """);
        try (Recording read = barkport.open(file)) {
            assertThat(read.entry("e").members().subList(1, 5))
                    .containsExactly(
                            link("self", "/e"), link("root", "/"), link("next", "/later"), link("loop", "/e/loop"));
            assertThat(read.entry("later").sampled("pcm").samples().readLongs(0, 4))
                    .containsExactly(0, 1, 2, 3);
            assertThat(read.members()).contains(link("twin", "/e"));
        }
        assertThat(notices(file)).contains("warning hard-link e/self");
    }

    private static Node link(String name, String target) {
        return new Link(name, target, "");
    }

    @Test
    void givesNoticeOfWhatTheModelCannotHold() throws IOException {
        Path file = H5py.create(folder.resolve("exotic.arf"), """
                dataset('e/references', np.array([e.ref], dtype=h5py.ref_dtype))
                e.attrs['reference'] = e.ref
                f['type'] = np.dtype('i4')
                """);
        assertThat(notices(file))
                .containsExactlyInAnyOrder(
                        "loss unreadable-dataset e/references",
                        "warning unreadable-attribute e@reference",
                        "warning named-type type");
    }

    @Test
    void warnsOfAUserBlockOnlyIfItHoldsSomething() throws IOException {
        byte[] bytes = Files.readAllBytes(TestFiles.testdata("arf/userblock.arf"));
        Arrays.fill(bytes, 0, 512, (byte) 0);
        assertThat(notices(Files.write(folder.resolve("blank.arf"), bytes))).isEmpty();
        Files.delete(folder.resolve("out.arf"));
        bytes[511] = 'x';
        assertThat(notices(Files.write(folder.resolve("used.arf"), bytes)))
                .singleElement()
                .asString()
                .startsWith("warning user-block");
    }

    @Test
    void refusesForeignNewerAndEndlessFiles() throws IOException {
        Path foreign = H5py.create(folder.resolve("foreign.h5"), "del f['e'], f.attrs['arf_version']\nf['data'] = [1]");
        assertThat(new ArfFormat().detect(foreign)).isEqualTo(Format.Match.POSSIBLE);
        assertRefused(foreign, "not-arf");
        Path newer = H5py.create(folder.resolve("newer.h5"), "f.attrs['arf_version'] = '3.0'");
        assertThat(new ArfFormat().detect(newer)).isEqualTo(Format.Match.CERTAIN);
        assertRefused(newer, "newer-version");
        assertRefused(H5py.create(folder.resolve("deep.arf"), "e.create_group('g/' * 5000)"), "too-large");
    }

    private void assertRefused(Path file, String code) {
        assertThatThrownBy(() -> barkport.open(file))
                .isInstanceOfSatisfying(
                        BarkportException.class,
                        refusal -> assertThat(refusal.code()).isEqualTo(code));
    }
}
