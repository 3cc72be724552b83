package dev.barkport.wav.hint;

import static dev.barkport.wav.WavBytes.join;
import static dev.barkport.wav.WavBytes.number;
import static dev.barkport.wav.WavBytes.replace;
import static dev.barkport.wav.WavBytes.text;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Settings;
import dev.barkport.model.Attributes;
import dev.barkport.model.Channel;
import dev.barkport.model.Entry;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Value;
import dev.barkport.testkit.TestFiles;
import dev.barkport.wav.WavBytes;
import dev.barkport.wav.WavTestBase;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** After any edit, what the files state reads the same with their hints as without them, or there is a warning. */
class EditedExportTest extends WavTestBase {
    /** Where the writer puts these fields of the fmt chunk. */
    private static final int FORMAT_TAG_AT = 20;

    private static final int CHANNELS_AT = 22;
    private static final int RATE_AT = 24;
    private static final int BYTE_RATE_AT = 28;
    private static final int FRAME_BYTES_AT = 32;
    private static final int BITS_AT = 34;

    static LongStream seeds() {
        return LongStream.range(0, 72);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anEditWinsOrIsAWarning(long seed) throws IOException {
        Random random = new Random(seed);
        Path export = export("b1", random);
        Path file = TestFiles.filesOf(export).get(random.nextInt(2));
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(LITTLE_ENDIAN);
        switch ((int) (seed % 6)) {
            case 0 -> {
                bytes.putInt(RATE_AT, 2 * bytes.getInt(RATE_AT)).putInt(BYTE_RATE_AT, 2 * bytes.getInt(BYTE_RATE_AT));
                Files.write(file, bytes.array());
                assertSameOrWarned(file, entry -> sampled(entry).timebase().hertz());
            }
            case 1 -> {
                bytes.putShort(CHANNELS_AT, (short) 1).putShort(FRAME_BYTES_AT, (short) 2);
                Files.write(
                        file,
                        bytes.putInt(BYTE_RATE_AT, 2 * bytes.getInt(RATE_AT)).array());
                assertSameOrWarned(
                        file,
                        entry -> List.of(
                                sampled(entry).samples().shape(),
                                sampled(entry).channels().stream()
                                        .map(Channel::name)
                                        .toList()));
            }
            case 2 -> {
                Files.write(file, withTime(bytes.array(), random));
                assertSameOrWarned(file, Entry::timestamp);
            }
            case 3 -> {
                Files.move(file, export.resolve("renamed.wav"));
                assertSameOrWarned(export, entry -> entry.name().equals("renamed"));
            }
            case 4 -> {
                bytes.putShort(FORMAT_TAG_AT, (short) 3)
                        .putShort(BITS_AT, (short) 32)
                        .putShort(FRAME_BYTES_AT, (short) 8);
                Files.write(
                        file,
                        bytes.putInt(BYTE_RATE_AT, 8 * bytes.getInt(RATE_AT)).array());
                assertThat(dataset(file).channels()).containsExactly(Channel.of("left", ""), Channel.of("right", ""));
                assertThat(notices(file)).contains("warning stale-hint");
                // The same with a hint that names no type, like those of release 1.0.0.
                Files.write(file, replace(bytes.array(), text("\"type\""), text("\"none\"")));
                assertThat(notices(file)).contains("warning unchecked-hint");
            }
            default -> assertPooledFilesKeepTheirBird(export, export("b2", random));
        }
    }

    /** An entry {@code e} of two stereo datasets, whose samples spell the bird's number. */
    private Path export(String bird, Random random) throws IOException {
        List<Node> datasets = new ArrayList<>();
        for (String name : List.of("mic", "emg")) {
            Samples samples =
                    Samples.of(new short[] {(short) bird.charAt(1), 2, 3, 4}).reshape(List.of(2));
            Sampled dataset = Sampled.of(name + bird, samples, random.nextBoolean() ? 24414.0625 : 8000, "uV")
                    .withChannelNames("left", "right")
                    .withScale(0.195);
            Value guano = Value.of("Timestamp: 2019-01-01T00:00:00Z");
            datasets.add(
                    random.nextBoolean() ? dataset : dataset.withAttributes(Attributes.NONE.with("wav_guan", guano)));
        }
        Instant start = Instant.parse(random.nextBoolean() ? "2019-01-01T00:00:00Z" : "2020-02-02T00:00:00Z");
        Entry entry = Entry.of("e", start)
                .withMembers(datasets)
                .withAttributes(Attributes.NONE.with("animal", Value.of(bird)));
        return write(Recording.of(entry), bird + ".wav");
    }

    /** Changes the time that the file states, or adds one. */
    private static byte[] withTime(byte[] file, Random random) {
        if (new String(file, ISO_8859_1).contains("Timestamp: 2019")) {
            return replace(file, text("Timestamp: 2019"), text("Timestamp: 2021"));
        }
        byte[] chunk = random.nextBoolean()
                ? WavBytes.guano("Timestamp: 2021-05-02 21:10:00+0100")
                : WavBytes.infoItem("ICMT", "Recorded at 21:10:00 02/05/2021 (UTC)");
        return replace(join(file, chunk), number(file.length - 8, 4), number(file.length - 8 + chunk.length, 4));
    }

    private void assertSameOrWarned(Path source, Function<Entry, Object> fact) throws IOException {
        Path stripped = TestFiles.copyInto(source, Files.createDirectory(folder.resolve("stripped")));
        for (Path file : TestFiles.filesOf(stripped.getParent())) {
            Files.write(file, replace(Files.readAllBytes(file), text("barkport\n"), text("stripped\n")));
        }
        List<Object> hinted = entries(source, new Settings()).stream().map(fact).toList();
        List<Object> plain =
                entries(stripped, new Settings()).stream().map(fact).toList();
        if (!hinted.equals(plain)) {
            assertThat(notices(source)).as("%s against %s", hinted, plain).contains("warning stale-hint");
        }
    }

    private void assertPooledFilesKeepTheirBird(Path export, Path other) throws IOException {
        for (Path file : TestFiles.filesOf(other)) {
            Files.move(file, export.resolve(file.getFileName()));
        }
        List<Entry> entries = entries(export, new Settings());
        assertThat(entries).hasSize(2);
        for (Entry entry : entries) {
            assertThat(entry.members()).hasSize(2);
            for (Node member : entry.members()) {
                char number = (char) ((Sampled) member).samples().readLongs(0, 1)[0];
                assertThat(entry.attributes().text("animal")).contains("b" + number);
            }
        }
    }

    private static Sampled sampled(Entry entry) {
        return (Sampled) entry.members().get(0);
    }
}
