package dev.barkport.arf;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Barkport;
import dev.barkport.Settings;
import dev.barkport.format.Notice;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArfValidatorTest {
    private final Barkport barkport = Barkport.of(new ArfFormat());

    @TempDir
    Path folder;

    private List<String> violations(Path file) throws IOException {
        return barkport.validate(file, new Settings()).stream()
                .filter(notice -> notice.level() == Notice.Level.VIOLATION)
                .map(notice -> notice.code() + " " + notice.place())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "song",
                "arf/dtypes",
                "arf/storage",
                "arf/latest",
                "arf/attributes",
                "arf/structure",
                "arf/uuid128",
                "arf/userblock"
            })
    void acceptsValidFilesAndTheirCopies(String name) throws IOException {
        Path original = TestFiles.testdata(name + ".arf");
        barkport.convert(original, folder.resolve("copy.arf"), new Settings().sync(false));
        assertThat(violations(original)).isEmpty();
        assertThat(violations(folder.resolve("copy.arf"))).isEmpty();
    }

    @Test
    void findsThatVersion1LacksUuidsAndThatItsCopyDoesNot() throws IOException {
        Path original = TestFiles.testdata("arf/version_1_1.arf");
        barkport.convert(original, folder.resolve("copy.arf"), new Settings().sync(false));
        assertThat(violations(original)).containsExactly("missing-attribute e1@uuid");
        assertThat(violations(folder.resolve("copy.arf"))).isEmpty();
    }

    @Test
    void namesWhatRealWritersGetWrong() throws IOException {
        assertThat(violations(TestFiles.testdata("arf/events.arf")))
                .containsExactlyInAnyOrder("bad-units e/scalar_units@units", "bad-units e/milliseconds@units");
        assertThat(violations(TestFiles.testdata("arf/off_spec.arf")))
                .containsExactlyInAnyOrder(
                        "bad-uuid raw_uuid@uuid",
                        "missing-attribute rec_0/channel0@datatype",
                        "bad-units rec_0/filtered@units",
                        "missing-attribute rec_0/spike_group0@datatype",
                        "missing-attribute rec_0/spike_group0@sampling_rate",
                        "bad-units rec_0/spike_group0@units", // one string for all fields
                        "bad-units rec_0/spike_group0@units"); // samples that are not whole
    }

    @Test
    void checksEntries() throws IOException {
        Path file = H5py.create(folder.resolve("entries.arf"), """
                del f.attrs['arf_version']
                entry('a', timestamp=None)
                entry('b', uuid=None)
                entry('c', timestamp=np.array([1, 2], 'i4'), uuid='1234')
                entry('d', timestamp=[1, 1000000], animal=7, recuri=np.bytes_(b'\\xe9'))
                entry('f', timestamp=[1.0, 2.0], protocol=['a'], experimenter=True)
                entry('g', timestamp=1, animal='Zoë', protocol=np.bytes_('Zoë'.encode()))
                """);
        assertThat(violations(file))
                .containsExactlyInAnyOrder(
                        "missing-version @arf_version",
                        "missing-attribute a@timestamp",
                        "missing-attribute b@uuid",
                        "bad-timestamp c@timestamp",
                        "bad-uuid c@uuid",
                        "bad-timestamp d@timestamp",
                        "bad-text d@animal",
                        "bad-text d@recuri",
                        "bad-timestamp f@timestamp",
                        "bad-text f@protocol",
                        "bad-text f@experimenter",
                        "bad-timestamp g@timestamp",
                        "bad-text g@protocol");
    }

    @Test
    void checksDatasets() throws IOException {
        Path file = H5py.create(folder.resolve("datasets.arf"), """
                dataset('e/a', units=None, datatype=None, sampling_rate=None)
                dataset('e/b', units=3, datatype=-1, sampling_rate=0, offset='x', uuid=5)
                dataset('e/c', units='samples', datatype=np.uint8(0), sampling_rate=None)
                dataset('e/d', records('stop'), units=['s'])
                dataset('e/e', records('start', 'stop'), units=['s'])
                dataset('e/f', records('x', 'start'), units=['s', 'V'])
                dataset('e/g', np.array([b'text']))
                dataset('e/h', np.ones((2, 2)), units='s')
                dataset('e/nested/free', units=None, datatype=None)
                dataset('free', units=None, datatype=None)
                """);
        assertThat(violations(file))
                .containsExactlyInAnyOrder(
                        "missing-attribute e/a@units",
                        "missing-attribute e/a@datatype",
                        "missing-attribute e/a@sampling_rate",
                        "bad-units e/b@units",
                        "bad-datatype e/b@datatype",
                        "bad-rate e/b@sampling_rate",
                        "bad-offset e/b@offset",
                        "bad-uuid e/b@uuid",
                        "bad-datatype e/c@datatype",
                        "missing-attribute e/c@sampling_rate",
                        "bad-type e/d",
                        "bad-units e/e@units",
                        "bad-units e/f@units",
                        "bad-type e/g",
                        "bad-units e/h@units");
    }

    @Test
    void checksHardLinks() throws IOException {
        Path file = H5py.create(folder.resolve("links.arf"), """
                e['again'] = entry('other')['pcm'] = dataset('e/pcm')
                e['log'] = dataset('log')
                f['twin'] = e
                """);
        assertThat(violations(file))
                .containsExactlyInAnyOrder("multiple-links other/pcm", "multiple-links e/log", "multiple-links twin");
    }
}
