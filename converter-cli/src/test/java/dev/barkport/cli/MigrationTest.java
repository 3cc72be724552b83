package dev.barkport.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.testkit.Foreign;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Whole trips through other formats, judged by h5py and by the files themselves. */
class MigrationTest {
    private static final Path SAME_ARF = Run.inProject("adapters/arf/src/test/python/same_arf.py");

    @TempDir
    Path folder;

    static List<Path> arfFiles() throws IOException {
        return Stream.concat(
                        Stream.of(TestFiles.testdata("song.arf")),
                        TestFiles.filesOf(TestFiles.testdata("arf")).stream())
                .toList();
    }

    private Path through(Path source, String middle, String... flags) throws IOException {
        Path trip = Files.createTempDirectory(folder, "trip");
        Run.ok(Stream.concat(
                        Stream.of("convert", source, trip.resolve(middle), "--no-sync", "--verify"),
                        Arrays.stream(flags))
                .toArray());
        Path back = trip.resolve(source.getFileName());
        Run.ok("convert", trip.resolve(middle), back, "--no-sync");
        Run.ok("diff", source, back);
        return back;
    }

    @ParameterizedTest
    @MethodSource("arfFiles")
    void arfComesBackForH5py(Path original) throws IOException {
        for (Path back : List.of(
                through(original, "m.bark"),
                through(original, "m.bark", "-Obark.version=0.2"),
                through(original, "m.spy"))) {
            Foreign.python("h5py", SAME_ARF, original, back);
            assertThat(Foreign.run("h5dump", back)).doesNotContain("h5dump error");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "v01.bark,m.arf",
        "v02.bark,m.arf",
        "edited.bark,m.arf",
        "v01.bark,m.spy",
        "v02.bark,m.spy",
        "edited.bark,m.spy"
    })
    void barkComesBackWithItsFileNames(String name, String middle) throws IOException {
        Path original = TestFiles.testdata("bark/" + name);
        Map<String, ByteBuffer> before = TestFiles.contents(original);
        before.keySet().removeAll(List.of("day1/notes.txt", "day1/._emg.dat.meta"));
        Map<String, ByteBuffer> after = TestFiles.contents(through(original, middle));
        assertThat(after).containsOnlyKeys(before.keySet());
        before.keySet().removeIf(file -> !file.endsWith(".dat"));
        assertThat(after).containsAllEntriesOf(before);
    }

    @ParameterizedTest
    @CsvSource({
        "monkeyB_1.spy,m.arf",
        "monkeyB_1.spy,m.bark",
        "transposed_overlap.spy,m.arf",
        "transposed_overlap.spy,m.bark"
    })
    void syncopyComesBackWithItsFileNames(String name, String middle) throws IOException {
        Path original = TestFiles.testdata("spy/" + name);
        assertThat(Run.names(through(original, middle))).isEqualTo(Run.names(original));
    }

    @ParameterizedTest
    @CsvSource({
        "dive.bin,m.arf",
        "dive.bin,m.bark",
        "dive.bin,m.spy",
        "clock_wraps.bin,m.arf",
        "clock_wraps.bin,m.bark",
        "clock_wraps.bin,m.spy"
    })
    void aTagComesBackWithItsBuffers(String name, String middle) throws IOException {
        Path original = TestFiles.testdata("tag/" + name);
        assertThat(afterHeader(through(original, middle))).isEqualTo(afterHeader(original));
    }

    private static String afterHeader(Path tag) throws IOException {
        return Files.readString(tag, ISO_8859_1).split("\n", 2)[1];
    }

    @Test
    void editsInBarkShowUpInArf() throws IOException {
        Path bark = folder.resolve("song.bark");
        Run.ok("convert", TestFiles.testdata("song.arf"), bark);
        edit(
                bark.resolve("zeta/labels.csv"),
                text -> text.replace("007", "a label of more than sixteen bytes") + "0.5,0.6,new\n");
        edit(bark.resolve("zeta/pcm.dat.meta"), text -> text.replace("20000", "22050"));
        Files.delete(bark.resolve("zeta/emg.dat"));
        Files.delete(bark.resolve("zeta/emg.dat.meta"));
        Run.ok("convert", bark, folder.resolve("song.arf"));
        assertThat(Foreign.python("h5py", "-c", """
                import h5py, sys
                zeta = h5py.File(sys.argv[1])["zeta"]
                print(*zeta, zeta["pcm"].attrs["sampling_rate"], *(name.decode() for name in zeta["labels"]["name"]), sep="|")
                """, folder.resolve("song.arf")))
                .isEqualToIgnoringNewLines(
                        "pcm|spikes|clicks|labels|22050|a|a label of more than sixteen bytes|NA|b,\"c\"|new");
    }

    private static void edit(Path file, UnaryOperator<String> change) throws IOException {
        Files.writeString(file, change.apply(Files.readString(file)));
    }
}
